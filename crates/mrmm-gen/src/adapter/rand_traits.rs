//! The traits of `rand_core` 0.10 and, behind features, of 0.9 and 0.6.

use core::convert::Infallible;

use crate::generator::{Compact, CompactOutput, ConstOutput, Mrmm, Output, Stream, Wide2Rng, lanes_of};
use crate::register::{AnyDesign, FixedDesign};

// `from_seed` hashes, so the provided `from_rng` and `fork` never copy a parent's state.
macro_rules! seedable {
    ($version:ident, [$($bounds:tt)*] $generator:ty) => {
        impl<$($bounds)*> $version::SeedableRng for $generator {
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

/// The methods of `RngCore`, as the older versions call the trait.
#[cfg(any(feature = "rand_core_06", feature = "rand_core_09"))]
macro_rules! older_methods {
    () => {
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
    };
}

/// Takes the bounds under which a generator runs, and any under which a seed alone makes one.
macro_rules! adapt {
    ($generator:ty, [$($running:tt)*] $(, $seeded:tt)?) => {
        impl<$($running)*> rand_core::TryRng for $generator {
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

        #[cfg(feature = "rand_core_09")]
        impl<$($running)*> rand_core_09::RngCore for $generator {
            older_methods!();
        }

        #[cfg(feature = "rand_core_06")]
        impl<$($running)*> rand_core_06::RngCore for $generator {
            older_methods!();

            fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), rand_core_06::Error> {
                self.read_into(out);
                Ok(())
            }
        }

        $(
            seedable!(rand_core, $seeded $generator);
            #[cfg(feature = "rand_core_09")]
            seedable!(rand_core_09, $seeded $generator);
            #[cfg(feature = "rand_core_06")]
            seedable!(rand_core_06, $seeded $generator);
        )?
    };
}

adapt!(Wide2Rng, [], []);
adapt!(Compact<D, O>, [D: FixedDesign, O: CompactOutput<D>], [D: FixedDesign, O: CompactOutput<D>]);
adapt!(Mrmm<D, O>, [D: AnyDesign, O: Output<D>], [D: FixedDesign, O: ConstOutput<D>]);
#[cfg(feature = "horner")]
adapt!(crate::proved::MatrixRng, []);
