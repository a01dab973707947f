//! `mrmm lfsr` and `mrmm identify`.

use crate::common::*;
use serde_json::json;

fn lfsr(line: &str) -> String {
    text(&format!("lfsr {line}"), "", 0).trim().into()
}

#[test]
fn known_bits_and_states() {
    let cases = [
        ("7,6 --bits 32", "11111110000001000001100001010001"),
        ("x^7+x+1 --characteristic --bits 16", "1111111000000100"),
        ("0xb400 --notation koopman --form galois-right --state 0xace1 --skip 1 --states 1", "0xe270"),
        ("7,6 --skip 100 --states 1", "0x69"),
        ("prbs7 --position 0x69", "100"),
        ("prbs7 --skip 2^70*127+99 --position 0x69", "1"),
        ("prbs7 --xnor --states 3", "0x00\n0x01\n0x03"),
        ("prbs7 --invert --bits 9", "000000011"),
        ("o150-15 --invert --bits 16", "1111111111111110"),
        ("16,14,13,11 --form galois-right --state 0xace1 --states 2", "0xace1\n0xe270"),
        ("16,14,13,11 --form fibonacci-right --state 0xace1 --states 2", "0xace1\n0x5670"),
        ("16,13,12,11 --form galois-left --skip 8 --states 1", "0xe817"),
        ("pcie --skip 16 --states 1", "0x0328"),
        ("16,13,12,11 --form galois-left --bits 64 --format hex", "ff17c014b2e70282"),
        ("8,5,3,1 --bits 40 --format hex --bit-order msb", "ff480ec09a"),
        ("8,5,3,1 --bits 36 --format hex --bit-order msb", "ff480ec090"),
        ("9,4 --bits 64 --format hex --bit-order lsb", "ffe11d9aed853324"),
        ("7,4 --skip 7 --bits 32 --format hex --bit-order msb", "0ef2c902"),
        ("802.11 --bits 32 --format hex --bit-order msb", "0ef2c902"),
    ];
    for (line, expected) in cases {
        assert_eq!(lfsr(line), expected, "{line}");
    }
    assert_eq!(lfsr("prbs23 --bits 600001")[600_000 - 40..], lfsr("prbs23 --skip 599960 --bits 41"));
    says("lfsr --list", "", 0, &["o150-31  31,28            yes", "ITU-T O.150"]);
    says(
        "lfsr prbs7 --emit verilog --width 8 --name mine",
        "",
        0,
        &["module mine", "output wire [7:0] data"],
    );
    says("lfsr prbs7 --emit verilog --width 8 --checker", "", 0, &["module lfsr_checker", "locked"]);
}

#[test]
fn what_is_refused_or_doubtful() {
    let cases = [
        ("prbs7 --state 0 --bits 8", 2, "stuck"),
        ("prbs7 --xnor --state 0x7f --bits 8", 2, "stuck"),
        ("prbs7 --state 0x80 --bits 8", 2, "too wide"),
        ("x^7+x^6 --bits 8", 2, "constant term"),
        ("4,2,1 --xnor --bits 8", 2, "even number of taps"),
        ("prbs8 --bits 8", 2, "prbs7, prbs9"),
        ("802.3 --bits 8", 2, "802.11"),
        ("prbs7 --characteristic --bits 8", 2, "not a name"),
        ("prbs7", 2, "--bits"),
        ("prbs7 --bits 8 --states 8", 2, "cannot be used with"),
        ("prbs7 --bits 8 --checker", 2, "cannot be used with"),
        ("prbs7 --bits 8 --bit-order msb", 2, "--format"),
        ("prbs7 --emit verilog --width 1025", 2, "1 to 1024"),
        ("prbs7 --emit verilog --width 8 --name wire", 2, "reserves"),
        ("4,2 --position 1", 1, "never"),
        ("127,1 --position 0xdeadbeef --effort 1", 3, "undecided"),
        ("4,2,1 --bits 8", 0, "constant"),
        ("0xb401 --bits 8", 0, "read as"),
        ("prbs7 --bits 9 --format hex", 0, "padded with 7"),
    ];
    for (line, status, part) in cases {
        says(&format!("lfsr {line}"), "", status, &[part]);
    }
}

#[test]
fn captures_that_complexity_cannot_explain() {
    let inverted = lfsr("prbs7 --invert --bits 200");
    let mut spoiled = lfsr("prbs31 --bits 10000");
    spoiled.replace_range(5000..5001, if &spoiled[5000..5001] == "0" { "1" } else { "0" });
    let prbs15 = lfsr("prbs15 --bits 4000");
    let mut cases = vec![(inverted, "prbs7", true, 0, 0), (spoiled, "prbs31", false, 1, 0)];
    for resumed in [2001, 1999, 2005, 1990] {
        cases.push(([&prbs15[..2000], &prbs15[resumed..]].concat(), "prbs15", false, 0, 1));
    }
    for (bits, name, inverted, errors, slips) in cases {
        says("complexity -", &bits, 0, &[name, "mrmm identify"]);
        let found = value("identify - --json", &bits, 0);
        let seen = ["name", "inverted", "errors", "terms"].map(|key| found[key].clone());
        assert_eq!(seen, [json!(name), json!(inverted), json!(errors), json!(bits.len())]);
        let places = found["slips"].as_array().unwrap();
        assert!(
            places.len() == slips
                && places.iter().all(|place| (2000..2015).contains(&place.as_u64().unwrap()))
        );
    }
    let random = run("stream --generator wide2 --bytes 2000", b"").1;
    for (line, bytes) in
        [("identify - --raw", &random[..]), ("identify -", b"0000000000"), ("identify -", b"")]
    {
        let (status, all) = said(line, bytes);
        assert!(status == 1 && all.contains("no register"), "{all}");
    }
    assert!(!said("complexity - --raw", &random).1.contains("identify"));
    assert!(!said("complexity -", prbs15.as_bytes()).1.contains("identify"));
}

#[test]
fn the_command_that_identify_prints_gives_the_capture() {
    let cases = [
        ("pcie --skip 77 --invert --bits 500", ""),
        ("o150-23 --skip 12345 --bits 800 --format raw --bit-order msb", " --raw"),
        ("40,38,21,19 --xnor --skip 99 --bits 800 --format raw", " --raw"),
        ("(x^9+x^4+1)^33*(x^7+x+1)^7*(x^5+x^2+1)^21 --form galois-left --state 1 --bits 1000", ""),
    ];
    for (line, flags) in cases {
        let capture = run(&format!("lfsr {line}"), b"").1;
        let found: serde_json::Value =
            serde_json::from_slice(&run(&format!("identify - --json{flags}"), &capture).1).unwrap();
        let command = found["command"].as_str().unwrap().replace(" + ", "+").replace('\'', "");
        assert_eq!(run(command.strip_prefix("mrmm ").unwrap(), b"").1, capture, "{command}");
    }
}

#[test]
fn identify_reads_what_complexity_reads() {
    let bits = lfsr("prbs9 --bits 100");
    let clocked: String = bits.chars().map(|bit| format!("0,{bit}\n1,{bit}\n")).collect();
    says(
        "identify - --column data --clock clk",
        &format!("clk,data\n{clocked}"),
        0,
        &["prbs9", "terms           100"],
    );
    says(
        "identify -",
        &bits.replace('1', "-x ").replace('0', "1 ").replace('x', "1"),
        0,
        &["prbs9", "signs"],
    );
    let found = value("identify - --hex --take 37 --json", "ff 48 0e c0 9f", 0);
    assert_eq!(
        [&found["name"], &found["bit_order"], &found["errors"]],
        [&json!("ccsds"), &json!("msb"), &json!(0)]
    );
    assert_eq!(found["characteristic"], "x^8 + x^7 + x^5 + x^3 + 1");
    says("identify - --hex --bit-order lsb", "ff 48 0e c0 9a", 1, &["--bit-order msb"]);
    says("identify -", "0 1 2 1", 2, &["error"]);
}
