//! A generator whose words a test chooses.

use mrmm_gen::rand_core::{Infallible, TryRng};

/// Gives these bytes again and again, and counts them.
pub struct Script(pub Vec<u8>, pub usize);

pub fn script(words: &[u64], size: usize) -> Script {
    Script(words.iter().flat_map(|word| word.to_le_bytes().into_iter().take(size)).collect(), 0)
}

impl TryRng for Script {
    type Error = Infallible;
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        panic!("the samplers read only bytes")
    }
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        panic!("the samplers read only bytes")
    }
    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        for byte in out {
            *byte = self.0[self.1 % self.0.len()];
            self.1 += 1;
        }
        Ok(())
    }
}

pub fn filled<T: Default + Clone>(length: usize, fill: impl FnOnce(&mut [T])) -> Vec<T> {
    let mut values = vec![T::default(); length];
    fill(&mut values);
    values
}
