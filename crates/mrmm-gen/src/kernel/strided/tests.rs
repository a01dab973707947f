//! The kernel against sums of columns, with every vector of this processor and with a model of GFNI's.
#![allow(unsafe_code)]

use rand_core::Rng;

use super::*;
use crate::generator::Wide2Rng;
use crate::kernel::vector::{BlockForm, BlockKernel, Blocks};

/// A vector of AVX-512, with its instructions as Intel's manual defines them.
#[derive(Clone, Copy)]
struct Model([u8; 64]);

impl Blocks for Model {
    const FORM: BlockForm = BlockForm::Rows;
    type Factor = [u8; 64];

    unsafe fn read(source: *const u8) -> Self {
        // SAFETY: the caller vouches for the pointer.
        Self(unsafe { *source.cast() })
    }

    unsafe fn write(self, target: *mut u8) {
        // SAFETY: the caller vouches for the pointer.
        unsafe { *target.cast() = self.0 }
    }

    unsafe fn plus(self, other: Self) -> Self {
        Self(core::array::from_fn(|k| self.0[k] ^ other.0[k]))
    }

    unsafe fn factor(self) -> [u8; 64] {
        self.0
    }

    unsafe fn block(source: *const u8) -> [u8; 64] {
        // SAFETY: the caller vouches for 8 bytes.
        core::array::from_fn(|k| unsafe { *source.add(k % 8) })
    }

    unsafe fn product(bytes: [u8; 64], block: [u8; 64]) -> Self {
        Self(bytes.map(|byte| {
            (0..8).fold(0, |sum, bit| sum | ((block[7 - bit] & byte).count_ones() as u8 & 1) << bit)
        }))
    }

    unsafe fn zip(self, other: Self) -> [Self; 2] {
        [0, 8].map(|half| {
            Self(core::array::from_fn(|k| [self, other][k % 2].0[k / 16 * 16 + half + k % 16 / 2]))
        })
    }
}

#[test]
fn rows_are_sums_of_columns() {
    let mut rng = Wide2Rng::new(1);
    for (size, order) in (1..=16).flat_map(|size| [(size, 1), (size, 5)]) {
        let mut random = || rng.next_u128() >> (128 - 8 * size);
        let shared: Vec<u128> = (0..8 * size).map(|_| random()).collect();
        // Two words share a matrix, and the others have zero, the identity, and blocks of zeros.
        let column = |index: usize| match (index / (8 * size), index % (8 * size)) {
            (0 | 3, bit) => shared[bit],
            (1, _) => 0,
            (2, bit) => 1 << bit,
            _ => random() & 0xffff,
        };
        let columns: Vec<u128> = (0..8 * size * order).map(column).collect();
        let mut words: Vec<u128> = (0..LANES * order).map(|_| random()).collect();
        for first in 0..BATCH / size + 300 {
            let is_set =
                |index: &usize| words[first + index / (8 * size) * LANES] >> (index % (8 * size)) & 1 == 1;
            words.push((0..columns.len()).filter(is_set).fold(0, |sum, index| sum ^ columns[index]));
        }
        let expected: Vec<u8> =
            words.iter().flat_map(|word| word.to_le_bytes().into_iter().take(size)).collect();
        for backend in Backend::available() {
            let plan =
                Arc::new(Plan::new(&columns, size, backend.block_form().unwrap_or((BlockForm::Rows, 64))));
            let (mut lanes, mut found) =
                (Lanes::new(Arc::clone(&plan), &expected[..plan.start_bytes()]), vec![0; expected.len()]);
            for piece in found.chunks_mut(1 + rng.next_u32() as usize % 3000) {
                lanes = lanes.clone();
                match backend.block_form() {
                    Some(_) => lanes.fill(backend, piece),
                    // SAFETY: the model runs on any processor.
                    None => lanes.fill_by(&mut |rows| unsafe { rows.run::<Model, 1>() }, piece),
                }
            }
            assert!(found == expected, "{backend}, {size} bytes, order {order}");
        }
    }
}
