//! Inputs that are easily misread, or wrongly refused.

use std::fs;
use std::path::Path;

use crate::common::{run, said, says, text, value};

const PRBS4: &str = "100110101111000100110101111000";

fn rows(row: impl Fn(usize, char) -> String) -> String {
    PRBS4.chars().enumerate().map(|(index, bit)| row(index, bit) + "\n").collect()
}

#[track_caller]
fn reads_prbs4(options: &str, input: &str) {
    let found = value(&format!("complexity - --json {options}"), input, 0);
    assert_eq!((&found["terms"], &found["complexity"]), (&30.into(), &4.into()));
}

#[test]
fn the_header_of_pandas_is_no_term() {
    let table = format!(",0\n{}", rows(|index, bit| format!("{index},{bit}")));
    reads_prbs4("--column 2", &table);
    reads_prbs4("--column 3", &format!("\t0\t1\n{}", rows(|index, bit| format!("{}\t0\t{bit}", index + 9))));
    says("complexity -", &table, 2, &["--column"]);
    says("check --file - --column 2", ",0\n0,x^4+x+1\n1,x^3+x+1\n", 0, &["total: 2 primitive"]);
}

#[test]
fn narrow_rows_without_a_header_need_a_choice() {
    let bits = text("lfsr prbs15 --bits 600", "", 0);
    let wrapped = |width: usize| -> String {
        let cells: Vec<String> = bits.trim().chars().map(String::from).collect();
        cells.chunks(width).map(|row| row.join(",") + "\n").collect()
    };
    says("identify -", &wrapped(2), 2, &["--column NUMBER", "--column all"]);
    says("identify - --column all", &wrapped(2), 0, &["prbs15"]);
    assert_eq!(run("identify -", wrapped(8).as_bytes()).2, "");
}

#[test]
fn a_table_may_start_late_or_have_long_rows() {
    let body = rows(|index, bit| format!("{index},{bit}"));
    for length in [45, 395, 400, 5000] {
        for line in ["Instrument setting", "Setting number 12 is on", "# a comment", "key,12"] {
            let preamble = format!("{line}\n").repeat(length);
            reads_prbs4("--column data", &format!("{preamble}t,data\n{body}"));
            reads_prbs4("--column 2", &format!("{preamble}t,data\n{body}"));
        }
        let table = "Instrument setting\n".repeat(length) + &"a,x^4+x+1\n".repeat(60);
        says("check --file - --column 2", &table, 0, &["total: 60 primitive"]);
    }
    let long =
        rows(|index, bit| format!("{index},{bit},{}", "n".repeat(if index == 0 { 300_000 } else { 1 })));
    reads_prbs4("--column data", &format!("t,data,note\n{long}"));
    reads_prbs4("--column 2", &long);
}

#[test]
fn slow_take_reads_the_start_of_a_text_that_is_too_long() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("too-long.txt");
    for (unit, repeats, options) in
        [("1", (1 << 24) + 1, ""), ("ff", (1 << 21) + 1, " --hex"), ("1, ", 23 << 20, "")]
    {
        fs::write(&path, unit.repeat(repeats)).unwrap();
        assert_eq!(
            value(&format!("complexity too-long.txt --take 100 --json{options}"), "", 0)["terms"],
            100
        );
        says(&format!("complexity too-long.txt{options}"), "", 2, &["limit"]);
    }
    fs::remove_file(path).unwrap();
}

#[test]
fn json_is_valid_when_time_runs_out() {
    for line in ["factor x^1048575+x+1", "find 44497", "design -m 1 -n 44497"] {
        assert_eq!(value(&format!("{line} --time-limit 1 --json"), "", 3)["verdict"], "undecided");
    }
    // These wait for input that never comes, so only the watchdog can end them.
    let lines = ["identify -", "complexity -", "analyse --design -", "check --file -", "validate -"];
    for mut child in lines.map(|line| crate::common::spawn(&format!("{line} --time-limit 1 --json"))) {
        let _open = child.stdin.take();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(3));
        serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap();
    }
}

/// The polynomial of the stream cipher ZUC, which its specification states to be primitive.
#[test]
fn coefficients_may_be_powers() {
    for constant in ["257", "(2^8+1)"] {
        let zuc = format!("x^16~-~2^15~x^15~-~2^17~x^13~-~2^21~x^10~-~2^20~x^4~-~{constant}");
        assert_eq!(value(&format!("check -q 2^31-1 {zuc} --json"), "", 0)["verdict"], "primitive");
    }
}

#[test]
fn a_hint_is_never_of_a_reducible_reading() {
    let (status, all) = said("check 0x361e4 --degree 20", b"");
    assert!(status == 1 && !all.contains("--notation"), "{all}");
}

#[test]
fn levels_are_shown_whole() {
    for level in ["3.3", "6.07e-01", "6.070000000000000062e-01"] {
        says("identify - --column v", &format!("t,v\n0,{level}\n1,0\n"), 2, &[level, "must be 0 and 1"]);
        says("identify -", &format!("0 {level} 1"), 2, &[level, "must be 0 and 1"]);
    }
}

#[test]
fn other_formats_are_named() {
    let vcd = "$date today $end\n$var wire 1 ! d $end\n$enddefinitions $end\n#0\n0!\n#20\n1!\n";
    for options in ["", " --raw", " --hex", " --column 1"] {
        says(&format!("identify -{options}"), vcd, 2, &["VCD"]);
        says(&format!("complexity -{options}"), vcd, 2, &["VCD"]);
    }
    let wave = b"RIFF\x24\x00\x00\x00WAVEfmt \x10\x00\x00\x00";
    for (line, status) in [("complexity -", 2), ("complexity - --raw", 0)] {
        assert!(matches!(said(line, wave), (found, all) if found == status && all.contains("WAV")));
    }
}

/// The bits are those of IEEE 802.11's example of scrambling, and DVB's first bytes.
#[test]
fn a_seed_is_as_its_standard_gives_it() {
    for form in ["", " --form galois-right"] {
        let found = run(&format!("lfsr 802.11 --seed 0b1011101 --bits 24{form}"), b"");
        assert_eq!(found, (0, b"011011000001100110101001\n".to_vec(), String::new()));
    }
    assert_eq!(text("lfsr dvb --seed 0xa9 --bits 32 --format hex --bit-order msb", "", 0), "03f60834\n");
    says("lfsr 802.11 --state 0x5d --bits 7", "", 0, &["1011101\n", "warning", "--seed"]);
    for register in ["prbs7", "7,6 --xnor", "pcie"] {
        let start = |option: &str| run(&format!("lfsr {register} --{option} 0b101~0011 --bits 40"), b"");
        assert_eq!((start("seed"), start("seed").0), (start("state"), 0));
    }
    says("lfsr dvb --seed 0 --bits 1", "", 2, &["stuck"]);
    says("lfsr dvb --seed 2^15 --bits 1", "", 2, &["too wide"]);
    says("lfsr dvb --seed 1 --state 1 --bits 1", "", 2, &["cannot be used"]);
    says("lfsr --list", "", 0, &["seed", "0x00a9"]);
}

#[test]
fn a_comment_is_no_part_of_a_keyed_row_or_of_an_entry_of_a_map() {
    for (row, label) in [
        ("width=4 poly=0x3 name=\"CRC-4/ITU\" # of G.704", "CRC-4/ITU"),
        ("name=\"a=b #c\" poly=0x13", "a=b #c"),
        ("4 -> Seq(Set(4, 1)), % four", "4"),
    ] {
        let found = &value("check --file - --json", row, 0)[0];
        assert_eq!((&found["polynomial"], &found["label"]), (&"x^4 + x + 1".into(), &label.into()), "{row}");
    }
}

#[test]
fn definitions_at_the_end_of_a_list_are_rows() {
    let header = "#ifndef TAPS_H\n#define TAPS_H\n#define WIDE 0x11d\n#define POLY 0x13\n#endif\n";
    says("check --file -", header, 0, &["line 3 (WIDE)", "line 4 (POLY)", "total: 2 primitive"]);
}
