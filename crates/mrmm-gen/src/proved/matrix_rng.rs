//! A general binary design as a generator for `rand`.

use core::fmt;

use horner_mrmm::{MatrixDesign, Recurrence, Register};

use super::general::General;
use crate::error::Error;
use crate::kernel::buffer::{BlockSource, Buffer};
use crate::kernel::vector::Backend;

const BUFFER: usize = 1024;

/// The raw words of a binary [`MatrixDesign`], as a generator for `rand` and [`FillExt`](crate::FillExt). Needs the
/// feature `horner`.
///
/// The output is one stream of bits: the m bits of each word, the lowest first. Where m is a multiple of 8, those are the
/// bytes of `mrmm stream`. It is linear, so it fails statistical tests, and it is not cryptographic. After some thousands of words
/// it moves to vector code. To jump, advance a
/// [`Register`] and convert that.
///
/// ```
/// use horner_mrmm::{MatrixDesign, MatrixMrmm};
/// use rand::RngExt;
///
/// let step = MatrixMrmm::parse(32, 4, "t = s[0] ^ (s[0] << 11); s[3] ^ (s[3] >> 19) ^ t ^ (t >> 8)")?;
/// let mut rng = mrmm_gen::MatrixRng::new(&MatrixDesign::new(step)?, 7)?;
/// assert!((1..=6).contains(&rng.random_range(1..=6)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct MatrixRng {
    buffer: Buffer<[u8; BUFFER]>,
    source: Packed,
}

/// A register whose words are packed with no gaps. Eight of them are a block of m bytes.
#[derive(Clone)]
struct Packed(General<MatrixDesign>);

impl MatrixRng {
    /// The generator that starts where [`Register::from_seed`] does. Every seed is good.
    ///
    /// # Errors
    /// [`Error::NotBinary`].
    pub fn new(design: &MatrixDesign, seed: u64) -> Result<Self, Error> {
        Register::from_seed(design.clone(), seed).try_into()
    }

    /// The same generator on another backend. The output does not change.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.source.0.set_backend(backend);
        self
    }

    #[inline]
    pub(crate) fn read<const N: usize>(&mut self) -> [u8; N] {
        self.buffer.read(&mut self.source)
    }

    #[inline]
    pub(crate) fn read_into(&mut self, out: &mut [u8]) {
        self.buffer.read_into(&mut self.source, out);
    }
}

/// The register from its present state on.
impl TryFrom<Register<MatrixDesign>> for MatrixRng {
    type Error = Error;

    fn try_from(register: Register<MatrixDesign>) -> Result<Self, Error> {
        match register.recurrence().field().order() {
            2 => {
                Ok(Self { buffer: Buffer::new([0; BUFFER], BUFFER), source: Packed(General::new(register)) })
            }
            order => Err(Error::NotBinary(order)),
        }
    }
}

impl BlockSource for Packed {
    fn block_bytes(&self) -> usize {
        self.0.recurrence().word_size()
    }

    fn fill(&mut self, out: &mut [u8]) {
        const WHOLE: &str = "a block holds whole words";
        let (m, size) = (self.block_bytes(), self.0.recurrence().word_bytes());
        if m == 8 * size {
            return self.0.fill(out, out.len() / size);
        }
        let mut padded = [0; 4 * BUFFER];
        for piece in out.chunks_mut(padded.len() / (8 * size) * m) {
            let words = &mut padded[..piece.len() / m * 8 * size];
            self.0.fill(words, words.len() / size);
            let (mut pending, mut count, mut bytes) = (0_u16, 0, piece.iter_mut());
            for word in words.chunks_exact(size) {
                for (index, &byte) in word.iter().enumerate() {
                    pending |= u16::from(byte) << count;
                    count += (m - 8 * index).min(8);
                    if count >= 8 {
                        *bytes.next().expect(WHOLE) = pending as u8;
                        (pending, count) = (pending >> 8, count - 8);
                    }
                }
            }
        }
    }
}

impl fmt::Debug for MatrixRng {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let design = self.source.0.recurrence();
        f.debug_struct("MatrixRng")
            .field("m", &design.word_size())
            .field("n", &design.order())
            .finish_non_exhaustive()
    }
}
