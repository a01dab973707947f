//! Plain Rust. The products are taken on bytes, in a form that the compiler vectorises.

use mrmm_gen::Word;

const PIECE: usize = 128;

pub fn run<W: Word, const SUMMED: bool>(taps: &[[usize; 2]], source: &[u8], mut sum: W, out: &mut [u8]) {
    for (index, piece) in out.chunks_mut(PIECE).enumerate() {
        let window = |tap: usize| &source[index * PIECE + tap * size_of::<W>()..][..PIECE];
        let mut terms = [0; PIECE];
        for &[a, b] in taps {
            terms.iter_mut().zip(window(a)).zip(window(b)).for_each(|((term, a), b)| *term ^= a & b);
        }
        for (bytes, term) in piece.chunks_exact_mut(size_of::<W>()).zip(terms.chunks_exact(size_of::<W>())) {
            sum = if SUMMED { sum ^ W::read_le(term) } else { W::read_le(term) };
            sum.write_le(bytes);
        }
    }
}
