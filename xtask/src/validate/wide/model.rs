//! `Wide2Rng` from its definition, with room to weaken it.

use std::array;

use mrmm_gen::rand_core::Rng;

pub type Word = [u64; 8];

const LOW: u64 = 0xffff_ffff;

#[derive(Clone, Copy)]
pub struct Shape {
    pub permutation: [usize; 16],
    pub shifts: [u32; 8],
    /// A lane of output, from those of s\[i\], s\[i+1\] and s\[i+2\], and that of P(s\[i\]).
    pub output: fn([u64; 3], u64) -> u64,
}

pub const WIDE2: Shape = Shape {
    permutation: [15, 14, 11, 8, 13, 12, 9, 10, 5, 4, 1, 0, 3, 2, 7, 6],
    shifts: [11, 11, 15, 15, 18, 18, 10, 10],
    output: |[oldest, second, third], permuted| {
        third ^ product(oldest, permuted) ^ product(second, permuted).rotate_left(32)
    },
};

/// The control: with one product the output passes the usual batteries, but has three defects.
pub const ONE_PRODUCT: Shape =
    Shape { output: |[oldest, second, _], permuted| second.wrapping_add(product(oldest, permuted)), ..WIDE2 };

/// The outputs of a real generator, eight words at a time.
pub fn outputs_of(mut rng: impl Rng) -> impl Iterator<Item = Word> {
    std::iter::repeat_with(move || {
        let mut bytes = [[0; 8]; 8];
        rng.fill_bytes(bytes.as_flattened_mut());
        bytes.map(u64::from_le_bytes)
    })
}

pub fn product(a: u64, b: u64) -> u64 {
    (a & LOW) * (b & LOW)
}

impl Shape {
    pub fn permuted(&self, word: &Word) -> Word {
        let half = |k: usize| (word[self.permutation[k] / 2] >> (32 * (self.permutation[k] % 2))) & LOW;
        array::from_fn(|k| half(2 * k) | (half(2 * k + 1) << 32))
    }

    /// The next word of the register: P(`oldest`) XOR R(`second`).
    pub fn feedback(&self, oldest: &Word, second: &Word) -> Word {
        let permuted = self.permuted(oldest);
        array::from_fn(|k| permuted[k] ^ (second[k] >> self.shifts[k]))
    }

    /// The states from this one on.
    pub fn states(self, lanes: [u64; 32]) -> impl Iterator<Item = [Word; 4]> {
        let start = array::from_fn(|j| lanes.as_chunks().0[j]);
        std::iter::successors(Some(start), move |&[a, b, c, d]| Some([b, c, d, self.feedback(&a, &b)]))
    }

    pub fn outputs(self, lanes: [u64; 32]) -> impl Iterator<Item = Word> {
        self.states(lanes).map(move |[oldest, second, third, _]| {
            let permuted = self.permuted(&oldest);
            array::from_fn(|k| (self.output)([oldest[k], second[k], third[k]], permuted[k]))
        })
    }
}
