//! The traits of `rand_core` 0.10 and, behind features, of 0.9 and 0.6.

use core::convert::Infallible;

use crate::generator::{ConstOutput, Mrmm, Output, lanes_of};
use crate::register::{AnyDesign, FixedDesign};

impl<D: AnyDesign, O: Output<D>> rand_core::TryRng for Mrmm<D, O> {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(u32::from_le_bytes(self.read()))
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(u64::from_le_bytes(self.read()))
    }

    #[inline]
    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        self.read_into(out);
        Ok(())
    }
}

// `from_seed` hashes, so the provided `from_rng` and `fork` never copy a parent's state.
macro_rules! seedable {
    ($version:ident) => {
        impl<F: FixedDesign, O: ConstOutput<F>> $version::SeedableRng for Mrmm<F, O> {
            type Seed = [u8; 32];

            #[inline]
            fn from_seed(seed: [u8; 32]) -> Self {
                Self::from_lanes(lanes_of(seed))
            }

            #[inline]
            fn seed_from_u64(seed: u64) -> Self {
                Self::new(seed)
            }
        }
    };
}

seedable!(rand_core);

#[cfg(any(feature = "rand_core_06", feature = "rand_core_09"))]
macro_rules! older_traits {
    ($version:ident $(, $extra:item)?) => {
        seedable!($version);

        impl<D: AnyDesign, O: Output<D>> $version::RngCore for Mrmm<D, O> {
            #[inline]
            fn next_u32(&mut self) -> u32 {
                u32::from_le_bytes(self.read())
            }

            #[inline]
            fn next_u64(&mut self) -> u64 {
                u64::from_le_bytes(self.read())
            }

            #[inline]
            fn fill_bytes(&mut self, out: &mut [u8]) {
                self.read_into(out);
            }

            $($extra)?
        }
    };
}

#[cfg(feature = "rand_core_09")]
older_traits!(rand_core_09);

#[cfg(feature = "rand_core_06")]
older_traits!(
    rand_core_06,
    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), rand_core_06::Error> {
        self.read_into(out);
        Ok(())
    }
);
