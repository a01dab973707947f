//! General designs on the command line, and `recover`.

use crate::common::{run, says, text, value};
use serde_json::json;

const XORSHIFT: &str = "t=s[0]^(s[0]<<11);s[3]^(s[3]>>19)^t^(t>>8)";

fn xorshift() -> String {
    text(&format!("design -m 32 -n 4 --step {XORSHIFT} --json"), "", 0)
}

/// Marsaglia's state, and the first outputs that are often quoted for it.
#[test]
fn a_step_is_proved_saved_and_run() {
    let design = xorshift();
    let state = "--state 123456789,362436069,521288629,88675123";
    assert_eq!(
        text(&format!("stream --design - {state} --skip 4 --words 3 --format dec"), &design, 0),
        "3701687786\n458299110\n2500872618\n"
    );
    says("validate -", &design, 0, &["valid", "proved primitive"]);
    assert_eq!(value("analyse --design - --json", &design, 0)["period"], u128::MAX.to_string());
    says("stream --design - --stream 1 --words 1", &design, 2, &["--stream", "Horner"]);
    says("validate -", &design.replace("<< 11", "<< 12"), 2, &["`polynomial` is not that of"]);
    says(
        "validate -",
        r#"{"format": 2, "q": 2, "m": 8, "n": 1, "step": "s[0]"}"#,
        1,
        &["invalid", "reducible"],
    );
    says("check --file -", &design, 2, &["design file"]);
}

#[test]
fn a_step_that_is_not_primitive_can_be_analysed() {
    says("design -m 8 -n 1 --step rotl(s[0],1)", "", 2, &["not primitive", "period 8"]);
    says("design -m 8 -n 2 --step s[0]+s[1]", "", 2, &["not linear", "column 5"]);
    let found = value("analyse -m 8 -n 1 --step rotl(s[0],1) --json", "", 0);
    assert_eq!(
        [&found["verdict"], &found["period"], &found["lead_in"]],
        [&json!("reducible"), &json!("8"), &json!(0)]
    );
    // PRBS7 in a byte, whose top bit is never read.
    let found = value("analyse -m 8 -n 1 --step s[0]<<1|(s[0]>>6^s[0]>>5)&1 --json", "", 0);
    assert_eq!(
        [&found["period"], &found["eventual_period"], &found["lead_in"]],
        [&json!(null), &json!("127"), &json!(1)]
    );
    assert_eq!(value("analyse -m 4 -n 2 --step 0 --json", "", 0)["eventual_period"], "1");
}

#[test]
fn every_kind_takes_every_command() {
    for shape in ["-m 16 -n 8", "-m 5 -n 8", "-m 2 -n 8 -q 4", "-m 1 -n 8 -q 3"] {
        for kind in ["horner", "sigma", "tsr", "dense"]
            .iter()
            .filter(|&&kind| kind != "sigma" || !shape.contains('q'))
        {
            let design = text(&format!("design {shape} --kind {kind} --seed 1 --json"), "", 0);
            assert!(design.contains(if *kind == "horner" { "\"format\": 1" } else { "\"format\": 2" }));
            says(&format!("design {shape} --kind {kind} --seed 1"), "", 0, &["proved primitive"]);
            says("validate -", &design, 0, &["tweak"]);
            says("analyse --design -", &design, 0, &["period"]);
            says("langford 4 --design -", &design, 0, &["linear complexity"]);
            for options in ["", " --tweak 41312432", " --tweak 41312432 --terms"] {
                let words = |range: &str| {
                    text(&format!("stream --design - --seed 9 --format dec {range}{options}"), &design, 0)
                };
                assert!(words("--words 600").ends_with(&words("--skip 300 --words 300")));
            }
        }
    }
}

#[test]
fn a_search_says_what_does_not_apply_and_ends_in_time() {
    says("design -m 8 -n 2 --operations 5", "", 2, &["--kind sigma"]);
    says("design -m 4 -n 3 --kind tsr --poly 0x1ca5", "", 2, &["--kind horner"]);
    says("design -m 8 -n 2 --kind sigma -q 3", "", 2, &["GF(2)"]);
    says("design -m 129 -n 1 --kind dense", "", 2, &["128"]);
    says("design -m 8 -n 2 --kind sigma --operations 1", "", 3, &["--operations"]);
    says("design -m 128 -n 32 --kind sigma --operations 2 --time-limit 1", "", 3, &["time limit"]);
}

#[test]
fn a_narrow_tweak_runs_on_the_vector_kernels() {
    let design = text("design -m 16 -n 8 --json", "", 0);
    says(
        "stream --design - --tweak 41312432 --words 1 -v --backend portable",
        &design,
        0,
        &["kernel: portable"],
    );
}

#[test]
fn words_are_recovered_however_they_are_written() {
    for design in [xorshift(), text("design -m 32 -n 4 --json", "", 0)] {
        let stream =
            |options: &str| run(&format!("stream --design - --seed 1 {options}"), design.as_bytes()).1;
        let hex = String::from_utf8(stream("--words 203 --format hex")).unwrap();
        let (words, next) = (
            hex.lines().take(200).map(|word| u32::from_str_radix(&word[2..], 16).unwrap()),
            hex.lines().skip(200),
        );
        let each = |show: &dyn Fn(u32) -> String| words.clone().map(show).collect::<String>().into_bytes();
        let raw = stream("--words 200 --format raw");
        let dump: String = (0..)
            .zip(raw.chunks(16))
            .map(|(row, bytes)| {
                format!(
                    "{:07x} {}\n",
                    16 * row,
                    bytes.iter().map(|byte| format!(" {byte:02x}")).collect::<String>()
                )
            })
            .collect();
        for (options, input) in [
            ("", each(&|word| format!("{word}\n"))),
            ("", format!("words = {:?}", words.clone().collect::<Vec<u32>>()).into()),
            ("", each(&|word| format!("{}, ", word as i32))),
            ("", each(&|word| format!("{word:#010x}U,\r\n"))),
            (" --hex", each(&|word| format!("{word:X} "))),
            (" --hex", each(&|word| format!("{word:08x}"))),
            (" --hex", dump.into()),
            (" --column value", [b"t,value\n".to_vec(), each(&|word| format!("0.5,{word}\n"))].concat()),
            (" --raw", raw),
        ] {
            let (status, output, messages) =
                run(&format!("recover - -m 32 --next 3 --json{options}"), &input);
            assert_eq!(status, 0, "{options}: {messages}");
            let found: serde_json::Value = serde_json::from_slice(&output).unwrap();
            assert_eq!(
                [&found["order"], &found["degree"], &found["verdict"]],
                [&json!(4), &json!(128), &json!("primitive")]
            );
            assert_eq!(found["next"], next.clone().collect::<serde_json::Value>());
        }
    }
}

/// LoRa's whitening table starts ff fe fc f8 f0 e1 c2 85.
#[test]
fn a_whitening_table_is_a_recurrence_of_order_one() {
    let table = text("lfsr 8,6,5,4 --states 255", "", 0).replace("0x", "").replace('\n', " ");
    assert!(table.starts_with("ff fe fc f8 f0 e1 c2 85"));
    let found = value("recover - -m 8 --hex --json", &table, 0);
    assert_eq!(
        [&found["order"], &found["degree"], &found["verdict"]],
        [&json!(1), &json!(8), &json!("primitive")]
    );
    says(
        &format!("design -m 8 -n 1 --step {}", found["step"].as_str().unwrap().replace(' ', "~")),
        "",
        0,
        &["255"],
    );
}

#[test]
fn what_recover_cannot_do_is_said() {
    let random = text("stream --generator wide2 --words 200 --format dec", "", 0);
    says("recover - -m 64", &random, 1, &["up to 3 is ruled out", "order 4 needs 261 words"]);
    assert_eq!(value("recover - -m 64 --json", &random, 1)["order"], json!(null));
    says("recover - -m 32", &random, 2, &["line 1", "32 bits"]);
    says("recover - -m 8", "0 0 0", 1, &["zero"]);
    says("recover - -m 8", "", 2, &["number of words"]);
    says("recover - -m 8", "ff fe fc", 2, &["--hex"]);
    says("recover - -m 8", "1 2.5 3", 2, &["2.5"]);
    says("recover - -m 8", "t,x\n1,2\n2,3\n", 2, &["--column"]);
    says("recover - -m 16 --raw", "abc", 2, &["whole words"]);
    says("recover - -m 129", "1", 2, &["128"]);
}
