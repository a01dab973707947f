//! `ber`, `scramble`, captures of words and levels, and the hints of `identify`.

use std::io::Write;
use std::path::Path;

use crate::common::*;
use serde_json::{Value, json};

/// The first words of the scrambler, from Serial ATA, annex A.2.4.
const SATA: &str = "C2D2768D 1F26B368 A508436C 3452D354 8A559502 BB1ABE1B FA56B73D 53F60B1B F0809C41 747FC34A \
    BE865291 7A6FA7B6 3163E6D6 F036FE0C 1EF3EA29 EB342694 53853B17 E94ADC4D 5D200E88 6901EDD0 FA9E38DE 68DB4B07 \
    450A437B 960DD708 3F35E698 FE7698A5 C80EF715 666090AF FAF0D5CB 2B82009F 0E317491 76F46A1E";

fn bits(line: &str) -> String {
    text(line, "", 0).trim().into()
}

fn object(line: &str, input: &[u8]) -> Value {
    let (_, output, messages) = run(line, input);
    serde_json::from_slice(&output).expect(&messages)
}

#[track_caller]
fn has(found: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&found[key], value, "{key} in {found}");
    }
}

/// What the command in the hint of `identify` gives, after a check that it has this part.
#[track_caller]
fn follow_hint(options: &str, input: &[u8], part: &str) -> Value {
    let found = object(&format!("identify - {options}--json"), input);
    let hint = found["hint"].as_str().unwrap_or_else(|| panic!("no hint in {found}"));
    assert!(
        hint.contains(part) && said(format!("identify - {options}").trim(), input).1.contains(hint),
        "{hint}"
    );
    object(&format!("{} --json", hint.split('`').nth(1).unwrap().strip_prefix("mrmm ").unwrap()), input)
}

#[test]
fn words_are_read_in_both_bit_orders() {
    let sata =
        json!({"feedback": "x^16 + x^12 + x^3 + x + 1", "bit_order": "lsb", "name": "sata", "errors": 0});
    for words in [&SATA[..35], SATA] {
        has(&value("identify - --hex --word-bits 32 --json", words, 0), sata.clone());
        has(&follow_hint("--hex ", words.as_bytes(), "--word-bits 32"), sata.clone());
    }
    has(&value("ber sata - --hex --word-bits 32 --json", SATA, 0), json!({"compared": 1024, "errors": 0}));
    has(&value("complexity - --hex --word-bits 32 --json", SATA, 0), json!({"complexity": 16}));
    says(
        "complexity - --hex --word-bits 32 --bit-order msb",
        SATA,
        0,
        &["--bit-order lsb the complexity is only 16"],
    );

    let pattern = bits("lfsr prbs15 --bits 2000");
    let word = |digits: &[u8]| u16::from_str_radix(str::from_utf8(digits).unwrap(), 2).unwrap();
    let words: Vec<u16> = pattern.as_bytes().chunks(10).map(word).collect();
    let expected = json!({"name": "prbs15", "bit_order": "msb", "errors": 0, "terms": 1995});
    has(&value("identify - --word-bits 10 --take 1995 --json", &format!("{words:?}"), 0), expected.clone());
    let raw: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    has(&object("identify - --raw --word-bits 10 --take 1995 --json", &raw), expected);
    says("identify - --word-bits 9", &format!("{words:?}"), 2, &["does not fit in a word of 9 bits"]);
    says("identify -", "3 700 12", 2, &["--word-bits"]);
    says(
        "identify - --hex --word-bits 32",
        "ff 48 0e c0 9a 0d 70 bc 8e 2c",
        1,
        &["no word has more than 8 bits"],
    );
}

#[test]
fn hints_lead_to_the_simple_register() {
    let lora = text("lfsr 8,6,5,4 --states 255", "", 0);
    has(&value("identify - --hex --json", &lora, 0), json!({"degree": 64}));
    has(
        &follow_hint("--hex ", lora.as_bytes(), "recover -m 8"),
        json!({"order": 1, "degree": 8, "verdict": "primitive"}),
    );

    let words = run("stream --generator mrmm32 --words 600 --format raw", b"").1;
    has(&follow_hint("--raw ", &words, "recover -m 32"), json!({"order": 16, "degree": 512}));

    let held: String = bits("lfsr pn9 --invert --bits 600").chars().flat_map(|bit| [bit; 5]).collect();
    has(&value("identify - --json", &held, 0), json!({"feedback": "x^45 + x^20 + 1"}));
    let pn9 = json!({"feedback": "x^9 + x^4 + 1", "inverted": true, "errors": 0});
    has(&follow_hint("", held.as_bytes(), "--every 5 "), pn9.clone());
    // Every ninth edge comes late.
    let late =
        |(place, bit): (usize, char)| if place % 45 == 5 { held.as_bytes()[place - 1].into() } else { bit };
    has(&follow_hint("", held.char_indices().map(late).collect::<String>().as_bytes(), "--every 5:2"), pn9);

    let lanes = ["prbs23", "prbs7", "prbs31"].map(|name| bits(&format!("lfsr {name} --bits 900")));
    let mixed: Vec<u8> = (0..2700).map(|place| lanes[place % 3].as_bytes()[place / 3]).collect();
    has(&follow_hint("", &mixed, "--every 3:1"), json!({"name": "prbs7"}));

    let level = |bit: char| if bit == '1' { 1_f32 } else { -1.0 }.to_le_bytes();
    let floats: Vec<u8> = bits("lfsr prbs7 --bits 600").chars().flat_map(level).collect();
    assert!(
        said("identify - --raw", &floats).1.contains("in words of 32 bits, most bit places never change")
    );
    has(&follow_hint("--raw ", &floats, "--every 32:"), json!({"name": "prbs7"}));
}

#[test]
fn a_plain_pattern_and_noise_get_no_hint() {
    let sources =
        ["lfsr prbs31 --bits 8000 --format raw", "lfsr 8,6,5,4 --bits 8000 --format raw"].map(String::from);
    let noise =
        (0..20).map(|seed| format!("stream --generator wide2 --seed {seed} --bytes {}", 40 + 200 * seed));
    for source in sources.into_iter().chain(noise) {
        assert_eq!(object("identify - --raw --json", &run(&source, b"").1)["hint"], Value::Null, "{source}");
    }
}

#[test]
fn levels_are_compared_with_the_threshold() {
    let pattern = bits("lfsr prbs9 --bits 300");
    let volts = |place: usize, is_high: bool| if is_high { 0.4 } else { -1.1 } + (place % 7) as f64 / 50.0;
    let levels: Vec<f64> = pattern.char_indices().map(|(place, bit)| volts(place, bit == '1')).collect();
    let expected = json!({"compared": 300, "errors": 0, "inverted": false});
    has(&value("ber prbs9 - --threshold -0.3 --json", &format!("{levels:?}"), 0), expected.clone());
    let row = |place: usize| format!("{place},{:e},{:.3}\n", volts(place, place % 2 == 1), levels[place / 2]);
    let table = format!("t,CLK,CH1\n{}", (0..600).map(row).collect::<String>());
    for layout in layouts(&table).into_iter().chain([table.replace(',', ";").replace('.', ",")]) {
        for sampling in ["--clock clk", "--every 2:1"] {
            let line = format!("ber prbs9 - --column ch1 {sampling} --threshold -0.3 --json");
            has(&value(&line, &layout, 0), expected.clone());
        }
    }
    says("identify - --column 2 --threshold 1650", "t;mV\n0;12\n1;3,300\n2;8\n", 2, &["line 3", "3,300"]);
    says("identify - --column ch1 --threshold 0", &format!("{table}Total,1,-90\n"), 2, &["line 602 sums up"]);
    says("identify - --column ch1", &table, 2, &["give --threshold V"]);
    says("identify - --threshold 0", table.split_once('\n').unwrap().1, 2, &["--column"]);
    for bad in ["nan", "inf", "1.2V"] {
        says("identify - --threshold 0", &format!("0.5\n-0.5\n{bad}\n0.5\n"), 2, &["line 3"]);
    }
    for options in
        ["--threshold nan", "--threshold 1 --raw", "--every 0", "--word-bits 0", "--threshold 1 -q 3"]
    {
        says(&format!("complexity - {options}"), "1 0", 2, &["error"]);
    }
    has(
        &value("complexity - -q 5 --every 2:1 --take 3 --json", "0 1 0 2 0 4 0 0", 0),
        json!({"complexity": 1, "terms": 3}),
    );
}

#[test]
fn a_capture_of_100_megabytes_is_counted() {
    let mut bytes = Vec::new();
    for skip in [0, 200_000_001, 400_000_000, 599_999_997] {
        bytes.extend(run(&format!("lfsr prbs31 --skip {skip} --bits 200000000 --format raw"), b"").1);
    }
    // Some of these are the first or the last byte of a read.
    for error in 1..=800 {
        bytes[(error - 1) * 122_880 + 4096 * (error % 2) - error % 2 + 8192] ^= 1 << (error % 8);
    }
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("link.bin");
    std::fs::write(&path, &bytes).unwrap();
    let expected =
        json!({"terms": 800_000_000, "compared": 800_000_000, "errors": 800, "slips": 3, "rate": 1e-6});
    has(&value("ber prbs31 link.bin --raw --json", "", 0), expected.clone());
    std::fs::remove_file(path).unwrap();
    has(&object("ber prbs31 - --raw --json", &bytes), expected);
}

#[test]
fn ber_reads_every_form() {
    let pattern = bits("lfsr o150-15 --bits 1003");
    let expected = json!({"terms": 1003, "compared": 1003, "errors": 0, "slips": 0, "inverted": true});
    let unpacked: Vec<u8> = pattern.bytes().map(|digit| digit - b'0').collect();
    let raw = run("lfsr o150-15 --bits 1003 --format raw --bit-order msb", b"").1;
    has(&value("ber prbs15 - --json", &pattern, 0), expected.clone());
    has(&object("ber prbs15 - --raw --unpacked --json", &unpacked), expected.clone());
    has(&object("ber prbs15 - --raw --take 1003 --json", &raw), expected.clone());
    has(&object("ber prbs15 - --raw --take 1003 --every 1 --json", &raw), expected);
    has(&object("ber prbs15 - --raw --json", &raw), json!({"bit_order": "msb"}));
    assert_eq!(run("ber prbs15 - --raw --bit-order lsb", &raw).0, 1);
    assert!(said("ber prbs15 - --raw --unpacked", &[0, 1, 7]).1.contains("byte 2 is 7"));
    assert!(said("ber prbs15 - --raw", &unpacked).1.contains("every byte is 0 or 1"));
    has(&value("ber prbs7 - --json", &pattern, 1), json!({"terms": 1003, "compared": 0, "rate": null}));
    for command in ["ber 64b66b -", "lfsr g3ruh --bits 8"] {
        says(command, "", 2, &["self-synchronising", "scramble"]);
    }
}

#[test]
fn an_endless_pipe_gives_the_figures_so_far() {
    let bytes = run("lfsr prbs23 --bits 80000000 --format raw", b"").1;
    for limit in if cfg!(unix) { &[1, 0][..] } else { &[1] } {
        let mut child = spawn(&format!("ber prbs23 - --raw --json --time-limit {limit}"));
        let mut pipe = child.stdin.take().unwrap();
        // On a busy machine the time may be up before all is written.
        let _ = pipe.write_all(&bytes);
        if *limit == 0 {
            std::process::Command::new("sh")
                .args(["-c", &format!("kill -INT {}", child.id())])
                .status()
                .unwrap();
        }
        let output = child.wait_with_output().unwrap();
        let found: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            (output.status.code(), &found["compared"], &found["errors"]),
            (Some(0), &found["terms"], &json!(0))
        );
    }
}

#[test]
fn scramble_gives_the_standards_bytes() {
    let words = |words: [u64; 3]| words.map(u64::to_le_bytes).concat();
    let line = words([0x7bff_f080_0000_001e, 0x6230_16aa_aaad_1578, 0x6a76_7c6e_c581_e108]);
    let data = words([0x1e, 0xd555_5555_5555_5578, 0x8b0e_3805_7720_0008]);
    assert_eq!(run("scramble 64b66b --undo", &line).1, data);
    assert_eq!(run("scramble 58,39 - --self-sync", &data).1, line);
    assert_eq!(run("scramble ccsds --restart 24", &[0; 5]).1, [0xff, 0x48, 0x0e, 0xff, 0x48]);
    assert_eq!(run("scramble ble --channel 38", &[0; 4]).1, [0xd6, 0xc5, 0x44, 0x20]);
    says("scramble 64b66b --restart 64", "", 2, &["does not restart"]);
    says("scramble dvb --restart 0", "", 2, &["0 bits"]);
    says("scramble dvb missing.bin", "", 2, &["cannot read"]);
    says("lfsr --list", "", 0, &["bit order", "0x7f       msb", "64b66b   58,39"]);
}
