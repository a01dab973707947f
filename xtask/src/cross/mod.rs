//! `cargo xtask cross`

mod toolchain;

use anyhow::Result;
use clap::ValueEnum;
pub use toolchain::Toolchain;
use xshell::{Shell, cmd};

use crate::install::require;
use crate::places::target;

/// Run the libraries' tests for another processor under an emulator, or a probe where there is no `std`
#[derive(clap::Args)]
pub struct Args {
    /// The processor
    target: Target,
    /// Test only the kernels
    #[arg(long)]
    kernels: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// 64-bit ARM, with NEON and PMULL
    Aarch64,
    /// 32-bit x86
    I686,
    /// 32-bit PowerPC, which is big-endian
    Powerpc,
    /// WebAssembly, with and without simd128
    Wasm32,
    /// Cortex-M0, which has no atomic counters and no floating point
    Thumbv6m,
}

pub const LIBRARIES: &str = "-p gf-poly -p horner-mrmm -p mrmm-gen -p langford -p mrmm-lfsr";

/// The tests that compare each kernel with its plain twin. The one at the largest order takes an emulator too long.
pub const KERNEL_TESTS: &str = "-p gf-poly -p mrmm-gen -p langford --no-default-features --features langford/alloc,langford/generator,mrmm-gen/horner \
    --lib --test suite -- tests:: kernels:: strided:: wide2:: samplers:: simulation:: each:: formulas:: generator:: compact:: --skip the_largest_order --skip slow_";

pub fn run(sh: &Shell, args: &Args) -> Result<()> {
    match args.target {
        Target::Aarch64 => tests(sh, "aarch64", "aarch64", "arm64", args.kernels),
        Target::I686 => tests(sh, "i686", "i386", "i386", args.kernels),
        Target::Powerpc => tests(sh, "powerpc", "ppc", "powerpc", args.kernels),
        Target::Wasm32 => wasm(sh),
        Target::Thumbv6m => thumb(sh),
    }?;
    println!("all passed");
    Ok(())
}

/// Rust, QEMU and Debian each have their own name for a processor.
fn tests(sh: &Shell, rust: &str, qemu: &str, debian: &str, kernels: bool) -> Result<()> {
    let triple = format!("{rust}-unknown-linux-gnu");
    let linker = format!("{rust}-linux-gnu-gcc");
    let emulator = format!("qemu-{qemu}");
    require(sh, &linker, &format!("gcc-{rust}-linux-gnu libc6-dev-{debian}-cross"))?;
    let root = format!("/usr/{rust}-linux-gnu");
    // Most x86-64 systems run 32-bit programs themselves, given their loader.
    let loader = format!("{root}/lib/ld-linux.so.2");
    let runner = if cmd!(sh, "{loader} --version").output().is_ok() {
        format!("{loader} --library-path {root}/lib")
    } else {
        require(sh, &emulator, "qemu-user")?;
        format!("{emulator} -L {root}")
    };
    let prefix = format!("CARGO_TARGET_{}", triple.to_uppercase().replace('-', "_"));
    let cargo = Toolchain::find(sh, &triple)?.cargo("test", "std");
    let selection = if kernels {
        KERNEL_TESTS.into()
    } else {
        format!("{LIBRARIES} --all-features --tests -- --skip slow_")
    };
    cargo
        .arg("--locked")
        .args(selection.split(' '))
        .env(format!("{prefix}_LINKER"), linker)
        .env(format!("{prefix}_RUNNER"), runner)
        .run()?;
    Ok(())
}

/// Checks that the libraries compile without `std`, with these packages and features.
fn build(toolchain: &Toolchain, arguments: &str) -> Result<()> {
    Ok(toolchain
        .cargo("check", "core,alloc")
        .args(["--no-default-features", "--locked"])
        .args(arguments.split(' '))
        .run()?)
}

/// Builds `xtask/probe`, which compares the generators with their pinned words.
fn build_probe(toolchain: &Toolchain, flags: &str) -> Result<()> {
    let cargo = toolchain.cargo("build", "core,alloc").args([
        "--release",
        "--manifest-path",
        "xtask/probe/Cargo.toml",
    ]);
    Ok(cargo.env("RUSTFLAGS", format!("{} {flags}", toolchain.linker_flag()?)).run()?)
}

fn wasm(sh: &Shell) -> Result<()> {
    const TRIPLE: &str = "wasm32-unknown-unknown";
    const SCRIPT: &str = "WebAssembly.instantiate(require('fs').readFileSync(process.argv[1]))
        .then(probe => process.exit(probe.instance.exports.failures()))";
    require(sh, "node", "nodejs")?;
    let toolchain = Toolchain::find(sh, TRIPLE)?;
    build(&toolchain, &format!("{LIBRARIES} --features horner-mrmm/serde,langford/serde,langford/horner"))?;
    for flags in ["", "-C target-feature=+simd128"] {
        build_probe(&toolchain, &format!("-C link-arg=--export=failures {flags}"))?;
        cmd!(sh, "node -e {SCRIPT}").arg(target(&format!("cross/{TRIPLE}/release/probe.wasm"))).run()?;
    }
    Ok(())
}

fn thumb(sh: &Shell) -> Result<()> {
    const TRIPLE: &str = "thumbv6m-none-eabi";
    require(sh, "qemu-arm", "qemu-user")?;
    let toolchain = Toolchain::find(sh, TRIPLE)?;
    // `gf-poly` and `horner-mrmm` need atomic counters.
    build(&toolchain, "-p mrmm-gen -p langford --features mrmm-gen/serde,langford/alloc,langford/serde")?;
    build_probe(&toolchain, "")?;
    Ok(sh.cmd("qemu-arm").arg(target(&format!("cross/{TRIPLE}/release/probe"))).run()?)
}
