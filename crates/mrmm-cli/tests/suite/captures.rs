//! Sequences in tables and hex dumps.

use crate::common::{encodings, layouts, run, said, says, value};
use serde_json::json;

#[track_caller]
fn measures(options: &str, input: &str, terms: usize, complexity: usize) {
    let found = value(&format!("complexity - --json{options}"), input, 0);
    assert_eq!([&found["terms"], &found["complexity"]], [&json!(terms), &json!(complexity)], "{input}");
}

/// Two periods of the sequence of x^3 + x + 1, each bit held while the clock rises.
fn clocked() -> String {
    let rows = "10010111001011".chars().map(|bit| format!("0,{bit}\n1,{bit}\n"));
    "CLK,DATA\n".to_string() + &rows.collect::<String>()
}

#[test]
fn columns_are_never_interleaved() {
    let capture = clocked();
    for table in [
        capture.clone(),
        capture.replace(',', " "),
        format!("# {capture}"),
        format!("; by sigrok\n{capture}"),
    ] {
        says("complexity -", &table, 2, &["1 \"CLK\", 2 \"DATA\"", "--column"]);
        measures(" --column data --clock CLK", &table, 14, 3);
    }
    measures(" --clock 1", &capture, 14, 3);
    measures(" --column 2 --clock 1 --take 9", &capture.replace("CLK,DATA\n", ""), 9, 3);
    let fibonacci = "index,value\n0,1\n1,1\n2,2\n3,3\n4,5\n5,1";
    says("complexity - -q 7", fibonacci, 2, &["--column"]);
    measures(" -q 7 --column value", fibonacci, 6, 2);
    says("complexity -", "t=0 d=1\nt=1 d=0", 2, &["--column"]);
    measures(" --column d", "t=0 d=1\nt=1 d=0", 2, 1);
    says("complexity - --column 1 --clock clk", &capture, 2, &["the same column"]);
    says("complexity - --clock a", "a,b\n1,0\n1,1", 2, &["never rises"]);
    says("complexity - --clock a", "a,b\n0,0\n2,1", 2, &["line 3, column 1"]);
}

#[test]
fn rows_without_a_header_are_one_sequence() {
    for input in [
        "1,0\n0,1\n0,1\n1",
        "Some bits\n1,0,0,1,\n0,1,1",
        "value,,\n1,,\n0,,\n0\n1\n0\n1\n1",
        "Bits, in order\n1,0,0,1,0,1,1",
    ] {
        measures("", input, 7, 3);
    }
    says("complexity - -q 7", "0,1\n1,1\n2,2\n3,3", 2, &["--column all", "counts the rows"]);
    says("complexity - -q 7 --column all", "0,1\n1,1\n2,2\n3,3", 0, &["8 over"]);
    says("complexity -", "Test bits\n1 0\n0 1", 2, &["--column all", "a word for each column"]);
    says("complexity - --column all", "Test bits\n1 0\n0 1", 0, &["4 over"]);
}

#[test]
fn an_analysers_export() {
    let rows = |times: [u32; 7]| {
        times
            .iter()
            .zip("1001011".chars())
            .map(|(time, bit)| format!("0.0000{time}0,{bit}\n"))
            .collect::<String>()
    };
    for head in ["Time [s],Channel 0\n", "Model,LA16\nRate,1e5\n\nTime [s],Channel 0\ns,V\n"] {
        let even = head.to_string() + &rows([0, 1, 2, 3, 4, 5, 6]);
        says("complexity -", &even, 2, &["--column"]);
        measures(" --column channel~0", &even, 7, 3);
        measures(" --column 2", &even.replace(',', ";").replace('.', ","), 7, 3);
        assert!(!said("complexity - --column 2", even.as_bytes()).1.contains("warning"));
        let uneven = head.to_string() + &rows([0, 1, 3, 4, 7, 8, 9]);
        says("complexity - --column 2", &uneven, 2, &["uneven", "--recover-clock", "--every 1"]);
        measures(" --column 2 --every 1", &uneven, 7, 3);
    }
    measures(" --column b", "a,b\n1,-1\n2,1\n3,+1.0\n4,-1\n5,1\n6,-1\n7,-1", 7, 3);
    measures(" --column b --hex --bit-order msb", "a,b\n1,0x97\n2,2e\n3,5c", 24, 3);
}

#[test]
fn no_term_vanishes() {
    for (input, place) in [
        ("1,0,,1,0,1,1", "line 1: a value is missing: cell 3"),
        ("1\t0\t\t1", "cell 3"),
        ("1,0,1\n,1,0\n1,1,0", "line 2"),
        ("1,0,1\n1,0,\n1,1,0", "line 2"),
        ("1\n0\n#N/A\n1", "line 3: a value is missing"),
        ("NaN\n1\n0", "line 1: a value is missing"),
        ("NaN,1,0,1", "line 1"),
        ("x = [nan 1 0 1]", "line 1"),
    ] {
        says("complexity -", input, 2, &[place]);
    }
    for row in ["2,", "2", "2,NaN", "#N/A,#N/A", "2,x", "2,10", "2,1,0"] {
        says("complexity - --column b", &format!("a,b\n{row}\n3,1\n4,0\n5,1"), 2, &["line 2"]);
    }
    says("complexity - --column b", "a,b\n1,0\n2,-1", 2, &["zeros and signs"]);
    says("complexity - --take 9", "101", 0, &["asks for 9"]);
    measures("", "1E+00\n0E+00", 2, 1);
    measures("", "```text\n1001011\n```", 7, 3);
    measures("", "1\t\t0\t\t0", 3, 1);
}

#[test]
fn both_polynomials_are_named() {
    let prbs7 = "11111110000001000001100001010001";
    says("complexity -", prbs7, 0, &["x^7 + x + 1 (characteristic)", "feedback           x^7 + x^6 + 1"]);
    let found = value("complexity - --json", prbs7, 0);
    assert_eq!([&found["polynomial"], &found["feedback"]], ["x^7 + x + 1", "x^7 + x^6 + 1"]);
}

/// The dumps are as GNU od, xxd and util-linux's hexdump write them.
#[test]
fn hex_dumps() {
    for dump in [
        "000000 97 2e 5c b9 72 e5 cb\n000007\n",
        "0000000 97 2e 5c b9 72 e5 cb  >..\\.r..<\n0000007\n",
        "00000000: 972e 5cb9 72e5 cb                        ..\\.r..\n",
        "$ hexdump -C\n00000000  97 2e 5c b9 72 e5 cb                              |..\\.r..|\n00000007\n",
    ] {
        measures(" --hex", dump, 56, 24);
        says("complexity -", dump, 2, &["--hex"]);
    }
    let ones = " ff".repeat(16);
    measures(" --hex", &format!("0000000{ones}\n*\n0000100 ff\n0000101\n"), 520, 1);
    for (dump, cause) in [
        (format!("000000{ones}\n000010{ones}\n000030 ff\n"), "line 3 of the hex dump has an offset"),
        (format!("000000{ones}\n*\nffffffffff\n"), "beyond the limit"),
        ("0000000 2e97 b95c e572 00cb\n0000007\n".into(), "byte order"),
        ("000000 97 2e 5c".into(), "offsets"),
    ] {
        says("complexity - --hex", &dump, 2, &[cause]);
    }
    says("complexity - --hex", "00000000 00000001\n00000004 00000003", 0, &["128 over"]);
}

/// The C/A code of GPS satellite 1, from the two registers of IS-GPS-200. Its first ten chips are 1440 in octal.
#[test]
fn padding_gets_a_hint() {
    let (mut first, mut second) = (0x3ff_u32, 0x3ff_u32);
    let step = |state: &mut u32, taps: u32| *state = (*state << 1 | (*state & taps).count_ones() & 1) & 0x3ff;
    let mut chips = Vec::new();
    for _ in 0..1023 {
        chips.push((first >> 9 ^ second >> 1 ^ second >> 5) & 1);
        step(&mut first, 0x204);
        step(&mut second, 0x3a6);
    }
    assert_eq!(chips[..10], [1, 1, 0, 0, 1, 0, 0, 0, 0, 0]);
    chips.push(0);
    let hex: String =
        chips.chunks(4).map(|bits| format!("{:x}", bits.iter().fold(0, |sum, bit| 2 * sum + bit))).collect();
    says("complexity - --hex --bit-order msb", &hex, 0, &["complexity  1004", "padding, give --take 1023"]);
    measures(" --hex --bit-order msb --take 1023", &hex, 1023, 20);
}

#[test]
fn every_layout_and_encoding_gives_one_result() {
    let capture = clocked();
    let measured = |bytes: &[u8]| run("complexity - --json --column DATA --clock CLK", bytes).1;
    let expected = run("complexity - --json", b"10010111001011").1;
    for bytes in encodings(&capture).into_iter().chain(layouts(&capture).into_iter().map(String::into_bytes))
    {
        assert!(measured(&bytes) == expected, "{}", String::from_utf8_lossy(&bytes));
        assert_eq!(run("complexity -", &bytes).0, 2, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn data_that_races_the_clock_needs_a_choice() {
    let bits: Vec<char> = "10010111001011".chars().collect();
    let table = |is_early: fn(usize) -> bool| {
        let rows =
            (1..14).map(|k| format!("0,{}\n1,{}\n", bits[if is_early(k) { k } else { k - 1 }], bits[k]));
        "clk,data\n".to_string() + &rows.collect::<String>()
    };
    measures(" --clock clk", &table(|_| false), 13, 3);
    let mixed = table(|k| k % 3 == 0);
    says("complexity - --clock clk", &mixed, 2, &["in the very row", "--sample before", "--sample after"]);
    measures(" --clock clk --sample after", &mixed, 13, 3);
    let wrong_after = bits.iter().map(|bit| format!("0,{bit}\n1,1\n")).collect::<String>();
    measures(" --column 2 --clock 1 --sample before", &wrong_after, 14, 3);
}

#[test]
fn levels_keep_their_fractions() {
    let levels = |low: &str, high: &str| -> String {
        "10010111001011".chars().map(|bit| format!("{}\n", if bit == '1' { high } else { low })).collect()
    };
    for text in
        [levels("1,602", "1,712"), levels("0,02", "3,3"), "Voltage\n".to_string() + &levels("1,6", "1,7")]
    {
        measures(" --threshold 1.65", &text, 14, 3);
        measures(" --threshold 1.65 --column 1", &text, 14, 3);
    }
}

#[test]
fn an_array_may_wrap_and_words_may_be_letters() {
    let row = "1, 0, 0, 1, 0, 1, 1, ".repeat(3);
    let repr = format!("array([{row}\n{}       1, 0], dtype=uint8)\n", format!("       {row}\n").repeat(8));
    measures("", &repr.replace(" \n", "\n"), 191, 3);
    for head in ["", "ADC\n"] {
        says("complexity - --hex --word-bits 12", &format!("{head}FFF\nFFF\n001\n"), 0, &["36 over"]);
    }
}

#[test]
fn text_is_utf_8_or_has_a_mark() {
    let table = |name: &[u8]| [b"Time [\xb5s],", name, b"\n0,1\n1,0\n2,1\n"].concat();
    assert_eq!(run("complexity - --column data", &table(b"data")).0, 0);
    let unmarked: Vec<u8> = "1 0 1".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (line, bytes) in [
        ("complexity - --column dätä", &table(b"d\xe4t\xe4")[..]),
        ("complexity -", b"1\xa00\xa01"),
        ("complexity -", &unmarked),
        ("check --file -", b"x\xb2 + x + 1"),
        ("check --file -", b"name,poly\n\xb5,0x13"),
    ] {
        assert!(matches!(said(line, bytes), (2, all) if all.contains("UTF-8")), "{line}");
    }
}
