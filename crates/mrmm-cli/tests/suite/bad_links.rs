//! Links that are bad, and good ones whose capture is awkward.

use std::fs::{self, OpenOptions};
use std::io::Write;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::common::{run, said, says, spawn, text, value};

fn pattern(name: &str, count: usize) -> Vec<u8> {
    text(&format!("lfsr {name} --bits {count}"), "", 0).trim().bytes().map(|digit| digit - b'0').collect()
}

fn digits(bits: &[u8]) -> String {
    bits.iter().map(|bit| char::from(b'0' + bit)).collect()
}

fn raw(line: &str, bits: &[u8]) -> (i32, Value) {
    let bytes: Vec<u8> =
        bits.chunks_exact(8).map(|byte| byte.iter().rfold(0, |sum, bit| sum << 1 | bit)).collect();
    let (status, output, messages) = run(&format!("{line} - --raw --json"), &bytes);
    (status, serde_json::from_slice(&output).expect(&messages))
}

fn hints(found: &Value, option: &str) -> bool {
    found["hint"].as_str().is_some_and(|hint| hint.contains(option))
}

/// So many samples of each bit.
fn sampled(bits: &[u8], samples: f64) -> Vec<u8> {
    (0..(bits.len() as f64 * samples) as usize).map(|k| bits[(k as f64 / samples) as usize]).collect()
}

#[test]
fn a_dead_line_fails() {
    let bits = [pattern("prbs31", 20_000), vec![0; 8_000_000]].concat();
    let (status, found) = raw("ber prbs31", &bits);
    assert_eq!((status, &found["losses"], &found["compared"]), (1, &json!(1), &json!(8_020_000)));
    assert!((0.49..0.5).contains(&found["rate"].as_f64().unwrap()));
    says("ber prbs31 -", &digits(&bits[..60_000]), 1, &["OUTAGE", "rate is above"]);
    says("ber prbs31 -", &digits(&[&[0; 3000], &bits[..2000]].concat()), 1, &["before the first lock"]);
}

#[test]
fn held_bits_and_frequent_slips_fail() {
    for (name, samples) in [("prbs15", 2.0), ("prbs31", 4.0)] {
        let (status, found) = raw(&format!("ber {name}"), &sampled(&pattern(name, 50_000), samples));
        assert!(status == 1 && hints(&found, &format!("--every {samples}")), "{found}");
    }
    let slipping: Vec<u8> =
        pattern("prbs31", 402_000)[201_000..].chunks(201).flat_map(|run| &run[..200]).copied().collect();
    let (status, found) = raw("ber prbs31", &slipping);
    assert!(status == 1 && found["slips"].as_u64() > Some(990), "{found}");
}

#[test]
fn a_stuck_line_of_a_bus_is_found() {
    let mut bits = pattern("prbs31", 40_000);
    let errors = bits.iter_mut().skip(5).step_by(8).map(std::mem::take).filter(|&bit| bit == 1).count();
    let (_, found) = raw("identify", &bits);
    assert!(found["name"] == "prbs31" && found["errors"] == errors && hints(&found, "--lanes 8"), "{found}");
    assert_eq!(raw("ber prbs31 --lanes 8", &bits).1["lane_errors"], json!([0, 0, 0, 0, 0, errors, 0, 0]));
}

#[test]
fn another_clock_is_followed() {
    let drifting = sampled(&pattern("prbs15", 60_000), 8.000_16);
    for (name, samples) in [("prbs15", &drifting), ("prbs9", &sampled(&pattern("prbs9", 3000), 8.68))] {
        let (status, found) = raw(&format!("ber {name} --recover-clock --lanes 1"), samples);
        assert_eq!((status, &found["errors"], &found["slips"]), (0, &json!(0), &json!(0)));
        assert!(hints(&raw(&format!("ber {name}"), samples).1, "--recover-clock"));
        assert!(hints(&raw("identify", samples).1, "--recover-clock"));
        assert_eq!(raw("identify --recover-clock 8", samples).1["name"], name);
    }
    assert!(hints(&raw("ber prbs15 --every 8:4", &drifting).1, "--recover-clock"));
    let bits = pattern("prbs9", 2000);
    let changes = (0..2000).filter(|&k| k == 0 || bits[k] != bits[k - 1]);
    let table: String = changes.map(|k| format!("{:.7},{}\n", k as f64 / 115_200.0, bits[k])).collect();
    let found = value("ber prbs9 - --column 2 --recover-clock --json", &format!("Time [s],RX\n{table}"), 0);
    assert!(
        found["errors"] == 0 && found["slips"] == 0 && found["compared"].as_u64() > Some(1990),
        "{found}"
    );
}

/// The second capture is the scrambler's output in JESD204B.
#[test]
fn words_have_further_layouts() {
    let levels = pattern("prbs13", 4000)
        .chunks(2)
        .map(|pair| format!("{} ", 2 * pair[0] + (pair[0] ^ pair[1])))
        .collect::<String>();
    says("ber prbs13 - --word-bits 2", &levels, 0, &["errors        0", "compared      4000", "Gray"]);
    let words = "f0002800 c00c2002 02ff802a 280c0c02 22f2f028 aaeacc2c";
    says("identify - --hex --word-bits 32", words, 0, &["x^15 + x^14 + 1", "lowest byte"]);
    let bytes = run("lfsr ble --bits 384 --format raw", b"").1;
    let words: String =
        bytes.as_chunks().0.iter().map(|&word| format!("{:08x} ", u32::from_le_bytes(word))).collect();
    says("identify - --hex", &words, 0, &["--word-bits 32"]);
    says("ber prbs23 - --word-bits 14", "0x3FD7 0x0002 0x26E0 0x0A3D 0x1CA6", 1, &["too short"]);
}

#[test]
fn a_stop_within_a_row_or_a_word_keeps_the_figures() {
    let bits = pattern("prbs15", 1600);
    let rows: String = bits.iter().enumerate().map(|(k, bit)| format!("{k},{bit}\n")).collect();
    let bytes = run("lfsr prbs15 --bits 1600 --format raw", b"").1;
    let hex: String = bytes.iter().map(|byte| format!("{byte:02x} ")).collect();
    let inputs = [
        ("--column data", format!("t,data\n{rows}1600,").into_bytes()),
        ("--hex", format!("{hex}f").into_bytes()),
        ("--raw --word-bits 32", [&bytes[..], &[7]].concat()),
    ];
    let children = inputs.map(|(options, input)| {
        let mut child = spawn(&format!("ber prbs15 - {options} --time-limit 2 --json"));
        child.stdin.as_mut().unwrap().write_all(&input).unwrap();
        (child.stdin.take(), child)
    });
    for (_open, child) in children {
        let found: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
        assert_eq!((&found["compared"], &found["errors"]), (&json!(1600), &json!(0)));
    }
}

#[test]
fn a_scrambler_does_not_write_to_its_input() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("own-output.bin");
    fs::write(&path, "payload").unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_mrmm"));
    command
        .args(["scramble", "ccsds"])
        .arg(&path)
        .stdout(OpenOptions::new().append(true).open(&path).unwrap());
    assert_eq!(
        (command.output().unwrap().status.code(), fs::read(&path).unwrap()),
        (Some(2), b"payload".to_vec())
    );
}

/// The bits are those of ETSI EN 300 421, CCSDS 131.0-B, IEEE 802.3's clause 120, and the Bluetooth Core Specification.
#[test]
fn names_give_their_standards_bits() {
    assert_eq!(text("lfsr dvb --bits 32 --format hex", "", 0), "03f60834\n");
    for name in ["dvb", "ccsds", "ccsds17", "sonet", "ble", "pn9", "pcie", "sata", "802.11"] {
        assert_eq!(
            run(&format!("lfsr {name} --bits 32 --format raw"), b""),
            run(&format!("scramble {name}"), &[0; 4])
        );
    }
    assert_eq!(text("lfsr prbs13 --seed 0b1101010100000 --bits 26", "", 0), "01001001101100111100010101\n");
    assert_eq!(run("scramble ble --channel 38", &[0; 4]).1, [0xd6, 0xc5, 0x44, 0x20]);
    for line in ["scramble ble --seed 38", "lfsr ble --channel 40 --bits 1", "scramble dvb --channel 1"] {
        assert!(matches!(said(line, b""), (2, all) if all.contains("--channel")), "{line}");
    }
}

#[test]
fn taps_may_be_a_mask_or_delays() {
    let line = "lfsr 0x80000057 --form galois-right --state 1 --states 3";
    says(line, "", 2, &["--notation koopman"]);
    says(&format!("{line} --notation koopman"), "", 0, &["0x80000057\n0xc000007c"]);
    let line = run("scramble 1~+~x^-14~+~x^-17 --self-sync --state 0", &[0xff; 8]).1;
    assert_eq!(line, [0xff, 0x3f, 0xfe, 0x0f, 0xfc, 0xe3, 0xf8, 0x00]);
}
