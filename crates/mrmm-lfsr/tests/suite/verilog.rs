//! The modules, simulated against the library and linted. A missing tool is reported and skipped, unless
//! `MRMM_REQUIRE_TOOLS` is set.

use std::io::Write;
use std::path::PathBuf;
use std::process::Command;

use crate::common::*;
use mrmm_lfsr::{Error, Form, Lfsr};
use rand::RngExt;

/// What a shell line prints in a folder with these files, or `None` without its first tool. It must not warn.
fn run(folder: &str, files: &[(&str, &str)], line: &str) -> Option<String> {
    let tool = line.split(' ').next().unwrap();
    if which::which(tool).is_err() {
        assert!(std::env::var_os("MRMM_REQUIRE_TOOLS").is_none(), "cannot run {tool}");
        // The harness would swallow `eprintln!`.
        let test = std::thread::current();
        let _ = writeln!(std::io::stderr(), "\nSKIPPED {}: {tool} is not installed", test.name().unwrap());
        return None;
    }
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("lfsr-{folder}"));
    std::fs::create_dir_all(&folder).unwrap();
    for (name, text) in files {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let output = Command::new("sh").args(["-c", line]).current_dir(folder).output().unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Some(String::from_utf8(output.stdout).unwrap())
}

fn cases() -> Vec<(Lfsr, usize)> {
    let named = [("prbs7", 1), ("prbs7", 7), ("prbs7", 127), ("o150-31", 8), ("prbs31", 64), ("pcie", 1024)];
    let rng = &mut rng(1);
    let dense = Lfsr::new(&feedback(&random_taps(100, 50, rng)), Form::GaloisRight).unwrap();
    let odd = Lfsr::new(&feedback(&[16, 12, 5]), Form::GaloisLeft).unwrap();
    let others = [(dense.clone(), 33), (dense.invert(), 130), (odd.invert(), 5)];
    named.map(|(name, width)| (Lfsr::named(name).unwrap(), width)).into_iter().chain(others).collect()
}

fn binary(word: &[bool]) -> String {
    word.iter().rev().map(|&bit| if bit { '1' } else { '0' }).collect()
}

/// The lines that `show` prints after a reset, and after each word. A clock with enable low comes before each word.
fn simulate(
    folder: &str,
    module: &str,
    ports: &str,
    show: &str,
    line: &[bool],
    width: usize,
) -> Option<Vec<String>> {
    let words: Vec<String> = line.chunks_exact(width).map(binary).collect();
    let (top, last) = (width - 1, words.len() - 1);
    let bench = format!(
        "module bench; reg clk = 0, rst = 1, enable = 0; reg [{top}:0] words [0:{last}], sent; wire [{top}:0] made;
        wire locked; wire [31:0] errors; wire [15:0] losses; integer k;
        tested tested(.clk(clk), .rst(rst), .enable(enable), {ports});
        task tick; begin #1 clk = 1; #1 clk = 0; end endtask
        initial begin $readmemb(\"words\", words); tick; rst = 0; $display({show});
            for (k = 0; k <= {last}; k = k + 1) begin
                enable = 0; sent = ~words[k]; tick; enable = 1; sent = words[k]; tick; $display({show});
            end
        end endmodule\n"
    );
    let files = [("tested.v", module), ("bench.v", &bench), ("words", &words.join("\n"))];
    Some(
        run(folder, &files, "iverilog -g2001 -Wall tested.v bench.v && vvp a.out")?
            .lines()
            .map(String::from)
            .collect(),
    )
}

#[test]
fn the_generator_gives_the_library_s_bits() {
    for (register, width) in cases() {
        let bits = output(&register, width * (20 + 300 / width));
        let module = register.verilog_generator(width, "tested").unwrap();
        let Some(lines) = simulate("generator", &module, ".data(made)", "\"%b\", made", &bits, width) else {
            return;
        };
        assert_eq!(
            lines[..lines.len() - 1],
            bits.chunks(width).map(binary).collect::<Vec<_>>(),
            "{register:?}"
        );
    }
}

/// Whether the checker is locked, its errors and its losses, after each word.
fn check(folder: &str, register: &Lfsr, line: &[bool], width: usize) -> Option<Vec<(bool, usize, usize)>> {
    let module = register.verilog_checker(width, "tested").unwrap();
    let ports = ".data(sent), .locked(locked), .errors(errors), .losses(losses)";
    let lines = simulate(folder, &module, ports, "\"%b%0d %0d\", locked, errors, losses", line, width)?;
    let count = |line: &str, index| line[1..].split(' ').nth(index).unwrap().parse().unwrap();
    Some(lines[1..].iter().map(|line| (line.starts_with('1'), count(line, 0), count(line, 1))).collect())
}

#[test]
fn the_checker_locks_counts_each_wrong_bit_once_and_recovers_from_a_slip() {
    let rng = &mut rng(2);
    for (register, width) in cases() {
        let locking = register.degree().div_ceil(width) + (register.degree() + 32).div_ceil(width);
        let (words, after) = (locking + 3 + 400 / width, 2 * locking + 6 + 1500 / width);
        let mut line = output(&register, 5000 + width * (words + after) + 1).split_off(5000);
        line.remove(width * words);
        let mut expected = vec![0; words];
        for t in (width * locking..width * words).filter(|&t| t == width * locking || rng.random_bool(0.03)) {
            line[t] ^= true;
            for count in &mut expected[t / width..] {
                *count += 1;
            }
        }
        let Some(seen) = check("errors", &register, &line, width) else { return };
        assert_eq!(
            seen[..words].iter().map(|pair| pair.1).collect::<Vec<_>>(),
            expected,
            "{register:?}, {width}"
        );
        assert!(!seen[0].0 && seen[locking - 1..words].iter().all(|pair| pair.0));
        let [.., before, last] = seen[..] else { unreachable!() };
        assert!(
            seen[words..].iter().any(|pair| !pair.0) && last.0 && before == last && last.2 == 1,
            "{register:?}, {width}"
        );
    }
}

#[test]
fn the_checker_counts_through_an_outage() {
    for (register, width) in cases() {
        let part = width * (8 + 1500 / width);
        let clean = output(&register, 5000 + 4 * part).split_off(5000);
        let line =
            [&clean[..part], &random_bits(part, &mut rng(4)), &clean[2 * part..3 * part], &vec![false; part]]
                .concat();
        let errors = line.iter().zip(&clean).filter(|pair| pair.0 != pair.1).count();
        let Some(seen) = check("outage", &register, &line, width) else { return };
        assert_eq!(seen.last(), Some(&(false, errors, 2)), "{register:?}, {width}");
    }
}

#[test]
fn the_checker_never_locks_on_a_stuck_line_or_on_noise() {
    for (register, width) in cases() {
        let part = width * (4 + 400 / width);
        let line =
            [vec![false; part], vec![true; part], random_bits(part, &mut rng(3)), vec![false; part]].concat();
        let Some(seen) = check("stuck", &register, &line, width) else { return };
        assert!(seen.iter().all(|&pair| pair == (false, 0, 0)), "{register:?}, {width}");
    }
}

#[test]
fn verilator_finds_nothing() {
    let smallest = Lfsr::new(&feedback(&[1]), Form::GaloisLeft).unwrap();
    for (register, width) in cases().into_iter().chain([(smallest, 1)]) {
        for module in [register.verilog_generator(width, "tested"), register.verilog_checker(width, "tested")]
        {
            let printed =
                run("lint", &[("tested.v", &module.unwrap())], "verilator --lint-only -Wall tested.v");
            assert!(!printed.unwrap_or_default().contains('%'));
        }
    }
}

#[test]
fn bad_names_and_sizes_are_refused() {
    let register = Lfsr::named("prbs7").unwrap();
    for name in ["", "7up", "a b", "x; endmodule", "@W@", "wire", "logic", "data", "level"] {
        assert!(matches!(register.verilog_checker(8, name), Err(Error::ModuleName { .. })), "{name}");
    }
    for width in [0, 1025] {
        assert!(matches!(register.verilog_generator(width, "a"), Err(Error::Limit { limit: 1024, .. })));
    }
    let long = Lfsr::new(&feedback(&[4097, 1]), Form::GaloisLeft).unwrap();
    assert!(matches!(long.verilog_generator(8, "a"), Err(Error::Limit { limit: 4096, .. })));
}
