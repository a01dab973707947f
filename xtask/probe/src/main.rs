//! A program without `std` whose exit status is the number of checks that fail. `cargo xtask cross` runs it.
#![no_std]
#![no_main]

mod generators;
#[path = "../../../crates/mrmm-gen/tests/suite/common/pinned.rs"]
mod pinned;
#[cfg(target_arch = "wasm32")]
#[path = "../../../crates/mrmm-gen/tests/suite/common/pinned_alloc.rs"]
mod pinned_alloc;

/// Only WebAssembly gets a heap, so that the other target shows that the rest needs none.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static HEAP: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

// SAFETY: no other symbol has this name.
#[unsafe(no_mangle)]
extern "C" fn failures() -> u32 {
    let backend = mrmm_gen::Backend::best();
    let checks =
        generators::checks().chain(pinned::samples(backend)).chain(pinned::simulation_samples(backend));
    let checks = checks.chain(pinned::samples_with_slices(backend)).chain(pinned::formulas(backend));
    #[cfg(target_arch = "wasm32")]
    let checks = checks.chain(pinned_alloc::samples(backend));
    checks.map(|passed| u32::from(!passed)).sum()
}

/// Where QEMU starts a program for ARM.
#[cfg(target_arch = "arm")]
// SAFETY: no other symbol has this name.
#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    exit(failures())
}

#[cfg(target_arch = "arm")]
fn exit(status: u32) -> ! {
    // SAFETY: this is Linux's call number 1, which QEMU answers by ending the program.
    unsafe { core::arch::asm!("movs r7, #1", "svc #0", in("r0") status, options(noreturn)) }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    #[cfg(target_arch = "arm")]
    exit(101);
    #[cfg(target_arch = "wasm32")]
    core::arch::wasm32::unreachable();
    #[cfg(not(any(target_arch = "arm", target_arch = "wasm32")))]
    loop {
        core::hint::spin_loop();
    }
}
