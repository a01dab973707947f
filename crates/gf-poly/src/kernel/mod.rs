//! Carry-less products of short operands: all of the crate's unsafe code. This file only dispatches.

mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

/// The most limbs in an operand of [`Kernel::product`].
pub const MAX_LIMBS: usize = 32;

/// Functions that this processor can run: holding one proves the support.
#[derive(Clone, Copy, Debug)]
pub struct Kernel(&'static Functions);

#[derive(Debug)]
struct Functions {
    name: &'static str,
    /// Above this many limbs, Karatsuba's method is faster.
    threshold: usize,
    product: unsafe fn(&[u64], &[u64], usize, &mut [u64]),
    add_scaled: unsafe fn(&mut [u64], &[u64], u64),
    square: unsafe fn(&[u64], &mut [u64]),
}

impl Kernel {
    /// Every kernel that this processor supports, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        core::cfg_select! {
            all(target_arch = "x86_64", target_feature = "sse2") => {
                x86::available().chain([&portable::FUNCTIONS]).map(Self)
            }
            _ => { [Self(&portable::FUNCTIONS)].into_iter() }
        }
    }

    #[inline]
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self(&portable::FUNCTIONS))
    }

    pub fn name(self) -> &'static str {
        self.0.name
    }

    pub fn threshold(self) -> usize {
        self.0.threshold
    }

    /// Sets `out` to the limbs of `a * b` from number `first` on.
    #[inline]
    pub fn product(self, a: &[u64], b: &[u64], first: usize, out: &mut [u64]) {
        assert!(a.len() <= MAX_LIMBS && b.len() <= MAX_LIMBS && first + out.len() <= a.len() + b.len());
        // SAFETY: `self` proves support, and the assertion checks the lengths.
        unsafe { (self.0.product)(a, b, first, out) }
    }

    /// Adds `a * factor` to the first `a.len() + 1` limbs of `out`.
    #[inline]
    pub fn add_scaled(self, out: &mut [u64], a: &[u64], factor: u64) {
        // SAFETY: `self` proves support.
        unsafe { (self.0.add_scaled)(&mut out[..=a.len()], a, factor) }
    }

    /// Sets the first `2 * a.len()` limbs of `out` to the square of `a`.
    #[inline]
    pub fn square(self, a: &[u64], out: &mut [u64]) {
        // SAFETY: `self` proves support.
        unsafe { (self.0.square)(a, &mut out[..2 * a.len()]) }
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use alloc::vec;
    use alloc::vec::Vec;

    use rand_core::{Rng, SeedableRng};

    use super::{Kernel, MAX_LIMBS};

    fn plain_product(a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut out = vec![0; a.len() + b.len()];
        for bit in (0..64 * a.len()).filter(|bit| (a[bit / 64] >> (bit % 64)) & 1 == 1) {
            for (j, &limb) in b.iter().enumerate() {
                let shifted = u128::from(limb) << (bit % 64);
                out[bit / 64 + j] ^= shifted as u64;
                out[bit / 64 + j + 1] ^= (shifted >> 64) as u64;
            }
        }
        out
    }

    #[test]
    fn every_kernel_equals_shift_and_add() {
        let mut rng = rand_xoshiro::SplitMix64::seed_from_u64(1);
        let mut limbs =
            |n| (0..n).map(|_| rng.next_u64()).map(|r| if r % 8 == 0 { !0 } else { r }).collect::<Vec<_>>();
        std::eprintln!("kernels here: {:?}", Kernel::available().map(Kernel::name).collect::<Vec<_>>());
        for (m, n) in (1..=MAX_LIMBS).flat_map(|m| (1..=MAX_LIMBS).map(move |n| (m, n))) {
            let (a, b) = (limbs(m), limbs(n));
            let expected = plain_product(&a, &b);
            let by_karatsuba = crate::binary::products_by_kernel(&a, &b);
            assert!(by_karatsuba.iter().all(|found| found.1 == expected));
            assert_eq!(by_karatsuba.last().unwrap().0, "portable");
            for kernel in Kernel::available() {
                for range in [0..m + n, 0..m, m..m + n, n / 2..n + m / 2] {
                    let mut out = vec![7; range.len()];
                    kernel.product(&a, &b, range.start, &mut out);
                    assert_eq!(out, expected[range], "{kernel:?}, {m} by {n}");
                }
                let mut out = vec![7; 2 * m];
                kernel.square(&a, &mut out);
                assert_eq!(out, plain_product(&a, &a));
                let mut out = vec![7; m + 1];
                kernel.add_scaled(&mut out, &a, b[0]);
                assert!(out.iter().map(|limb| limb ^ 7).eq(plain_product(&a, &b[..1])));
            }
        }
    }
}
