//! What the programs in `bin/` share. Each holds one generator, and exports `seed` and `next` and nothing else.
#![no_std]

use langford::FixedArrangement;
use mrmm_gen::{FixedDesign, Tables};

/// What `mrmm design -m 32 -n 4` finds.
pub struct Four;

impl FixedDesign for Four {
    type Words = [u32; 4];
    const TABLES: &'static Tables<[u32; 4]> = &Tables::new([0xfba177d9, 0x896e630b, 0x3bf6546c, 0x25ec0420]);
}

/// What `mrmm design -m 32 -n 8` finds, and an arrangement for it.
pub struct Eight;

impl FixedDesign for Eight {
    type Words = [u32; 8];
    const TABLES: &'static Tables<[u32; 8]> = &Tables::new([
        0xf6e22044, 0x68dd62ff, 0x467a73fb, 0xe8f73d00, 0x560dc6f4, 0xbd72ba79, 0xd3a565c6, 0xcfafc5c0,
    ]);
}

impl FixedArrangement for Eight {
    const ARRANGEMENT: &'static [u32] = &[4, 1, 3, 1, 2, 4, 3, 2];
}

/// Defines the program for a generator.
#[macro_export]
macro_rules! program {
    ($generator:ty) => {
        use core::mem::MaybeUninit;

        use mrmm_gen::rand_core::{Rng, SeedableRng};

        static mut STATE: MaybeUninit<$generator> = MaybeUninit::uninit();

        // SAFETY: no other symbol has this name.
        #[unsafe(no_mangle)]
        extern "C" fn seed(value: u64) {
            // SAFETY: the program has one thread, and no reference to the state outlives a call.
            unsafe { (&raw mut STATE).write(MaybeUninit::new(<$generator>::seed_from_u64(value))) }
        }

        /// # Safety
        /// `seed` must have been called.
        // SAFETY: no other symbol has this name.
        #[unsafe(no_mangle)]
        unsafe extern "C" fn next() -> u32 {
            // SAFETY: as in `seed`, which has initialised the state.
            unsafe { &mut *(&raw mut STATE).cast::<$generator>() }.next_u32()
        }

        /// The linker keeps this only if something can panic.
        // SAFETY: no other symbol has this name.
        #[unsafe(no_mangle)]
        #[inline(never)]
        extern "C" fn panicked() -> ! {
            loop {
                core::hint::spin_loop();
            }
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            core::hint::black_box(panicked as extern "C" fn() -> !)()
        }
    };
}
