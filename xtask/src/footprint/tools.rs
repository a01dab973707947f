//! Measuring one generator with the compilers, emulators and synthesis tools.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::cross::Toolchain;
use crate::install::require;
use crate::places::{target, workspace};
use crate::python::Environment;

/// Each program is run from this seed, for so many words.
pub const SEED: u64 = 42;
pub const WORDS: usize = 1024;

fn own(file: &str) -> PathBuf {
    workspace("xtask/footprint").join(file)
}

/// A shell in a scratch folder that holds this file.
fn beside(sh: &Shell, name: &str, text: &str) -> Result<Shell> {
    let sh = sh.clone();
    sh.change_dir(target("footprint"));
    sh.write_file(name, text)?;
    Ok(sh)
}

fn numbers<T: std::str::FromStr, const N: usize>(text: &str) -> Result<[T; N]> {
    let found: Vec<T> = text.split_whitespace().map_while(|item| item.parse().ok()).take(N).collect();
    found.try_into().ok().with_context(|| format!("expected {N} numbers but found {text:?}"))
}

/// A program for the Cortex-M0 that holds only `seed`, `next`, and what they need.
pub struct Firmware(PathBuf);

pub struct Cycles {
    pub mean: u64,
    pub worst: u64,
    pub stack: u64,
    pub last_word: u64,
}

impl Firmware {
    /// Builds the programs in `xtask/footprint`, and returns a way to name one.
    pub fn of_rust(sh: &Shell) -> Result<impl Fn(&str) -> Self + use<>> {
        const TRIPLE: &str = "thumbv6m-none-eabi";
        require(sh, "arm-none-eabi-gcc", "gcc-arm-none-eabi")?;
        let toolchain = Toolchain::find(sh, TRIPLE)?;
        let cargo = toolchain
            .cargo("build", "core")
            .args(["--quiet", "--release", "--manifest-path"])
            .arg(own("Cargo.toml"));
        let flags =
            format!("{} -C link-arg=--entry=seed -C link-arg=--undefined=next", toolchain.linker_flag()?);
        cargo.env("RUSTFLAGS", flags).run()?;
        Ok(|name: &str| Self(target(&format!("cross/{TRIPLE}/release/{name}"))))
    }

    /// Builds emitted C with `-Os`. The program lasts until the next is built.
    pub fn of_c(sh: &Shell, source: &str) -> Result<Self> {
        const ENTRIES: &str = "static mrmm_state state;
            void seed(uint64_t value) { mrmm_seed(&state, value); }
            uint32_t next(void) { return mrmm_next(&state); }\n";
        const FLAGS: &str = "-mcpu=cortex-m0 -mthumb -Os -flto -ffreestanding -nostdlib -ffunction-sections -fdata-sections \
            -Wl,--gc-sections,--entry=seed,--undefined=next firmware.c -lgcc -o firmware";
        require(sh, "arm-none-eabi-gcc", "gcc-arm-none-eabi")?;
        let sh = beside(sh, "firmware.c", &format!("{source}{ENTRIES}"))?;
        sh.cmd("arm-none-eabi-gcc").args(FLAGS.split(' ')).quiet().run()?;
        Ok(Self(sh.current_dir().join("firmware")))
    }

    /// The bytes of flash, and of the state.
    pub fn sizes(&self, sh: &Shell) -> Result<[u64; 2]> {
        let table = sh.cmd("arm-none-eabi-size").arg(&self.0).read()?;
        let [text, data, zeroed]: [u64; 3] = numbers(table.lines().last().unwrap_or_default())?;
        Ok([text + data, data + zeroed])
    }

    pub fn can_panic(&self, sh: &Shell) -> Result<bool> {
        Ok(sh.cmd("arm-none-eabi-nm").arg(&self.0).read()?.contains("panicked"))
    }

    pub fn cycles(&self, emulator: &Emulator) -> Result<Cycles> {
        let python = emulator
            .0
            .program("python")
            .arg(own("cycles.py"))
            .arg(&self.0)
            .args([SEED.to_string(), WORDS.to_string()]);
        let [mean, worst, stack, last_word] = numbers(&python.read()?)?;
        Ok(Cycles { mean, worst, stack, last_word })
    }
}

/// A Python environment with the emulator `unicorn`.
pub struct Emulator(Environment);

impl Emulator {
    pub fn new(sh: &Shell) -> Result<Self> {
        let environment = Environment::new(sh, Path::new("python3"), "footprint/environment")?;
        environment.pip().args(["pyelftools", "unicorn>=2,<3"]).run()?;
        Ok(Self(environment))
    }
}

/// The mean cycles of a call on an ATmega328P in simavr, and the last word.
pub fn avr_cycles(sh: &Shell, source: &str) -> Result<[u64; 2]> {
    require(sh, "avr-gcc", "gcc-avr avr-libc")?;
    require(sh, "simavr", "simavr")?;
    let sh = beside(sh, "generator.c", source)?;
    let (driver, seed, count) = (own("avr.c"), SEED.to_string(), WORDS.to_string());
    cmd!(sh, "avr-gcc -mmcu=atmega328p -Os -std=gnu99 -I. -o avr {driver} -DSEED={seed} -DCOUNT={count}")
        .quiet()
        .run()?;
    let run = cmd!(sh, "simavr -m atmega328p -f 16000000 avr").ignore_status().output()?;
    let all = String::from_utf8_lossy(&[run.stdout, run.stderr].concat()).into_owned();
    numbers(all.split(['<', '>']).nth(1).with_context(|| format!("simavr wrote {all:?}"))?)
}

/// The nanoseconds for a word of emitted C with `-O2` on this processor; and if `is_xorshift`, of a loop by hand.
pub fn host_times(sh: &Shell, source: &str, is_xorshift: bool) -> Result<[f64; 2]> {
    let sh = beside(sh, "generator.c", source)?;
    let (driver, definition) = (own("host.c"), is_xorshift.then_some("-DXORSHIFT"));
    cmd!(sh, "cc -O2 -I. -o host {definition...} {driver}").quiet().run()?;
    numbers(&sh.cmd(sh.current_dir().join("host")).read()?)
}

/// The Verilog of the peer.
pub fn xoshiro_verilog() -> Result<String> {
    Ok(fs::read_to_string(own("xoshiro.v"))?)
}

/// The LUT4s and the flip-flops on an iCE40, for a module of 32-bit words that is given a constant seed.
pub fn logic(sh: &Shell, module: &str, state_bits: usize) -> Result<[u64; 2]> {
    require(sh, "yosys", "yosys")?;
    let top = format!(
        "module top (input clk, load, enable, output [31:0] word);
         mrmm generator (.clk(clk), .load(load), .enable(enable), .seed({{{}{{32'h9e3779b9}}}}), .word(word));
         endmodule\n",
        state_bits / 32
    );
    let sh = beside(sh, "logic.v", &format!("{module}{top}"))?;
    let script = "read_verilog logic.v; synth_ice40 -top top; tee -q -o cells.txt stat";
    cmd!(sh, "yosys -q -p {script}").quiet().run()?;
    let cells = sh.read_file("cells.txt")?;
    let count = |cell: &str| -> u64 {
        let items = cells.lines().filter(|line| line.contains(cell)).flat_map(str::split_whitespace);
        items.filter_map(|item| item.parse::<u64>().ok()).sum()
    };
    ensure!(count("SB_LUT4") > 0, "yosys reported no LUTs");
    Ok([count("SB_LUT4"), count("SB_DFF")])
}
