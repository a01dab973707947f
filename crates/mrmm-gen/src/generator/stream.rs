//! What every generator has, and the adapters are written over.

use crate::kernel::bytes::{bytes_of_mut, reverse_words_if_big_endian};
use crate::kernel::word::Word;

/// A generator as a stream of bytes.
pub(crate) trait Stream: Clone {
    fn read<const N: usize>(&mut self) -> [u8; N];

    fn read_into(&mut self, out: &mut [u8]);

    /// Skips a multiple of 16 bytes.
    #[cfg(feature = "rayon")]
    fn skip(&mut self, bytes: usize);

    #[inline]
    fn read_words<W: Word>(&mut self, words: &mut [W]) {
        let bytes = bytes_of_mut(words);
        self.read_into(bytes);
        reverse_words_if_big_endian(bytes, size_of::<W>());
    }
}
