//! The wide register: four words of 512 bits, and its jumps.
//!
//! A step T satisfies the register's polynomial f. So if g is x^k modulo f, then g(T) is k steps, and it costs 2048
//! steps whatever k is. For example, with f = x^3 + x + 1, x^5 is x^2 + x + 1, so the state after five steps is the
//! sum of those after none, one and two.
//!
//! Invariant: the state is not zero, once a generator has it.

#[rustfmt::skip]
mod constants;

use constants::{JUMP, JUMP_FOR_POWERS, LONG_JUMP, POLYNOMIAL};

use super::distance::Distance;
use super::power;
use crate::kernel::buffer::BlockSource;
use crate::kernel::bytes::LINE;
use crate::kernel::modulus::{Limb, Modulus};
use crate::kernel::montgomery::montgomery;
use crate::kernel::vector::Backend;
use crate::kernel::wide::{self, Lanes, ORDER};

const DEGREE: usize = 8 * LINE * ORDER;

/// A step gives 2^STRIDE_BITS words of output.
const STRIDE_BITS: usize = 3;

/// A polynomial of degree up to `DEGREE`.
type Residue = [Limb; DEGREE / 64 + 1];

static MODULUS: [u8; Modulus::size(DEGREE)] = {
    let mut bytes = [0; _];
    bytes.split_at_mut(size_of::<Residue>()).0.copy_from_slice(residue(&POLYNOMIAL).as_flattened());
    bytes[DEGREE / 8] = 1;
    Modulus::complete(DEGREE, &mut bytes);
    bytes
};

const fn residue(limbs: &[u64]) -> Residue {
    let mut residue = [[0; 8]; _];
    let mut i = 0;
    while i < limbs.len() {
        residue[i] = limbs[i].to_le_bytes();
        i += 1;
    }
    residue
}

#[derive(Clone)]
#[repr(C, align(16))]
pub struct WideRegister {
    pub lanes: Lanes,
    /// `None` stands for the best one, which a `const` cannot know.
    pub backend: Option<Backend>,
}

impl BlockSource for WideRegister {
    #[inline]
    fn block_bytes(&self) -> usize {
        LINE
    }

    #[inline]
    fn fill(&mut self, out: &mut [u8]) {
        wide::fill(self.backend(), &mut self.lanes, out);
    }
}

impl WideRegister {
    #[inline]
    pub fn backend(&self) -> Backend {
        self.backend.unwrap_or_else(Backend::best)
    }

    /// Takes `steps` steps, one at a time.
    fn walk(&mut self, steps: usize) {
        wide::walk(self.backend(), &mut self.lanes, steps);
    }

    /// Undoes `steps` steps, one at a time.
    #[inline]
    pub fn walk_back(&mut self, steps: usize) {
        if steps > 0 {
            wide::walk_back(self.backend(), &mut self.lanes, steps);
        }
    }

    /// Moves a reader who is `offset` bytes into this step's output, and returns the new offset.
    pub fn advance(&mut self, words: Distance<'_>, offset: usize) -> usize {
        self.leap(words);
        let rest = (0..STRIDE_BITS).map(|i| usize::from(words.bit(i)) << i).sum::<usize>() * size_of::<u64>();
        if words.is_backward() {
            self.walk_back((offset < rest).into());
            return (offset + LINE - rest) % LINE;
        }
        if offset + rest >= LINE {
            self.walk(1);
        }
        (offset + rest) % LINE
    }

    /// Moves by the whole steps in `words`.
    fn leap(&mut self, words: Distance<'_>) {
        let exponent = (STRIDE_BITS..words.bits()).rev().map(|index| words.bit(index));
        // A squaring costs about as much as 2048 steps, so a distance of up to 2^15 steps is quicker to walk.
        if !words.is_backward() && exponent.len() <= 15 {
            self.walk(exponent.fold(0, |steps, bit| 2 * steps + usize::from(bit)));
        } else {
            let [mut power, mut scratch] = [residue(&[]); 2];
            power::multiplier(
                self.backend(),
                modulus(),
                exponent,
                words.is_backward(),
                &mut power,
                &mut scratch,
            );
            self.apply_montgomery(&power);
        }
    }

    /// Moves by `count` times 2^1024 words.
    pub fn jump(&mut self, count: u64) {
        // The powers cost at least as much as eight jumps.
        if count <= 8 {
            for _ in 0..count {
                self.apply(&const { residue(&JUMP) });
            }
        } else {
            let [mut power, mut scratch] = [residue(&[]); 2];
            power::power(
                self.backend(),
                modulus(),
                &residue(&JUMP_FOR_POWERS),
                count,
                &mut power,
                &mut scratch,
            );
            self.apply_montgomery(&power);
        }
    }

    /// Moves by 2^1536 words.
    pub fn long_jump(&mut self) {
        self.apply(&const { residue(&LONG_JUMP) });
    }

    fn apply_montgomery(&mut self, power: &Residue) {
        let mut plain = residue(&[]);
        montgomery(self.backend(), modulus(), power, &residue(&[1]), &mut plain);
        self.apply(&plain);
    }

    fn apply(&mut self, polynomial: &Residue) {
        wide::apply(self.backend(), &mut self.lanes, polynomial);
    }
}

fn modulus() -> Modulus<'static> {
    Modulus::new(DEGREE, &MODULUS)
}
