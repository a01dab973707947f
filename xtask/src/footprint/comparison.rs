//! `cargo xtask compare`: the paper's central comparison.

use std::time::Instant;

use anyhow::{Result, ensure};
use gf_poly::{Field, Prover};
use horner_mrmm::internals::{Kind, find_design};
use horner_mrmm::{Emitter, Equidistribution, Language, MatrixDesign, MatrixMrmm, ProvedDesign, Recurrence};
use xshell::Shell;

use super::tools::{self, Emulator, Firmware};

/// Compare Horner designs with sigma-LFSRs and TSRs: search time, speed, logic and equidistribution
///
/// The searches are timed, so run it as `cargo run --release -p xtask -- compare`.
#[derive(clap::Args)]
pub struct Args {
    /// The designs of each kind and shape. Each figure is their median
    #[arg(long, default_value_t = 9, value_parser = clap::value_parser!(u64).range(1..))]
    designs: u64,
}

const XORSHIFT: &str = "t = s[0] ^ (s[0] << 11); s[3] ^ (s[3] >> 19) ^ t ^ (t >> 8)";

/// The milliseconds to find a design, the nanoseconds and the Cortex-M0's cycles for a word, the LUTs and the defect.
fn measure(sh: &Shell, kind: Kind, order: usize, seed: u64, emulator: &Emulator) -> Result<[f64; 5]> {
    let start = Instant::now();
    let design = find_design(kind, &Field::BINARY, (32, order), seed, Prover::new())?;
    let search = start.elapsed().as_secs_f64() * 1e3;
    // Each kind gets the better of its two forms.
    let (mut time, mut cycles) = (f64::MAX, u64::MAX);
    for is_tuned in [false, true] {
        let source = Emitter::new(Language::C).with_tuned(is_tuned).emit(&design)?;
        time = time.min(tools::host_times(sh, &source, false)?[0]);
        let found = Firmware::of_c(sh, &source)?.cycles(emulator)?;
        ensure!(
            found.last_word == super::last_word(&design, None)?,
            "the emitted C gives other words on the Cortex-M0"
        );
        cycles = cycles.min(found.mean);
    }
    let [luts, _] = tools::logic(sh, &Emitter::new(Language::Verilog).emit(&design)?, design.degree())?;
    let defect = Equidistribution::of(&design.to_general()?, 32, |state| state[0])?.defect();
    Ok([search, time, cycles as f64, luts as f64, defect as f64])
}

pub fn run(sh: &Shell, args: &Args) -> Result<()> {
    let emulator = Emulator::new(sh)?;
    println!("| m = 32 | n | Search, ms | C here, ns a word | Cortex-M0, cycles a word | LUT4s | Defect |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for order in [4, 16] {
        for (name, kind) in [("Horner", Kind::Horner), ("sigma-LFSR", Kind::Sigma(None)), ("TSR", Kind::Tsr)]
        {
            let rows = (0..args.designs).map(|seed| measure(sh, kind, order, seed, &emulator));
            let rows = rows.collect::<Result<Vec<[f64; 5]>>>()?;
            let [search, time, cycles, luts, defect] = std::array::from_fn(|column| {
                let mut values: Vec<f64> = rows.iter().map(|row| row[column]).collect();
                values.sort_by(f64::total_cmp);
                values[values.len() / 2]
            });
            println!("| {name} | {order} | {search:.2} | {time:.2} | {cycles} | {luts} | {defect} |");
        }
    }
    let xorshift = ProvedDesign::from(MatrixDesign::new(MatrixMrmm::parse(32, 4, XORSHIFT)?)?);
    let [emitted, by_hand] = tools::host_times(sh, &Emitter::new(Language::C).emit(&xorshift)?, true)?;
    println!(
        "\nEmitted C for xorshift128 takes {emitted:.2} ns a word: {:.2} of the speed of a loop by hand.",
        by_hand / emitted
    );
    Ok(())
}
