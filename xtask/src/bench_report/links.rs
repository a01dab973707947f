//! The speed of `mrmm ber` and `mrmm scramble` on a long capture, beside that of `cat`.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::time::Instant;

use anyhow::{Result, ensure};
use mrmm_lfsr::{BitOrder, Lfsr};
use serde_json::Value;
use xshell::Shell;

use crate::places::target;

/// The capture is so many pieces of 10^6 bits, each with one error.
const PIECES: usize = 8000;
const PIECE: usize = 125_000;

const TURNS: usize = 5;

const COMMANDS: [&str; 8] = [
    "ber prbs31 --raw",
    "scramble prbs31",
    "scramble ccsds --restart 8920",
    "scramble pcie",
    "scramble 64b66b",
    "scramble 64b66b --undo",
    "scramble g3ruh",
    "scramble g3ruh --undo",
];

fn write_capture(path: &Path) -> Result<()> {
    let (mut file, mut register, mut piece) = (File::create(path)?, Lfsr::named("prbs31")?, vec![0; PIECE]);
    for index in 0..PIECES {
        register.fill(&mut piece, BitOrder::Lsb);
        piece[1000 + index * 7919 % (PIECE - 2000)] ^= 1 << (index % 8);
        file.write_all(&piece)?;
    }
    Ok(file.sync_all()?)
}

/// The table, for the command at `program`. The commands take turns with `cat`, and each keeps its best time.
pub fn measure(sh: &Shell, program: &Path) -> Result<String> {
    let capture = target("tmp/capture.bin");
    write_capture(&capture)?;
    let command =
        |program: &Path, arguments: &str| sh.cmd(program).args(arguments.split_whitespace()).arg(&capture);
    let count: Value = serde_json::from_str(&command(program, COMMANDS[0]).arg("--json").read()?)?;
    ensure!(count["errors"] == PIECES, "ber miscounted: {count}");
    let ours = COMMANDS.map(|arguments| command(program, arguments));
    let commands = [command("cat".as_ref(), "")].into_iter().chain(ours);
    let commands: Vec<_> = commands.map(|command| command.ignore_stdout().ignore_stderr().quiet()).collect();
    let mut speeds = vec![0.0_f64; commands.len()];
    for _ in 0..TURNS {
        for (command, speed) in commands.iter().zip(&mut speeds) {
            let start = Instant::now();
            command.run()?;
            *speed = speed.max((PIECES * PIECE) as f64 / start.elapsed().as_secs_f64() / 1e9);
        }
    }
    fs::remove_file(&capture)?;
    let row =
        |(name, speed): (&&str, &f64)| format!("| `mrmm {name}` | {speed:.2} | {:.2} |\n", speed / speeds[0]);
    let rows: String = COMMANDS.iter().zip(&speeds[1..]).map(row).collect();
    Ok(format!("| command | GB/s | share of `cat`'s {:.1} GB/s |\n|---|--:|--:|\n{rows}", speeds[0]))
}
