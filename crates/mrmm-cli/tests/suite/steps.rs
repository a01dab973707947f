//! `analyse`, `jump` and `search` on typed steps, and the options of `design` and `emit` that go with them.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::json;

use crate::common::{run, says, text, value};

const XOROSHIRO: &str = "t=x^y;x=rotl(x,24)^t^t<<16;y=rotl(t,37);";

#[test]
fn an_update_is_analysed_and_jumped() {
    let step = format!("-m 64 -n 2 --variables x,y --step {XOROSHIRO}");
    let found = value(&format!("analyse {step} --output x^y --json"), "", 0);
    assert_eq!(
        [&found["period"], &found["n"], &found["weight"]],
        [&json!(u128::MAX.to_string()), &json!(2), &json!(53)]
    );
    assert!(found["polynomial"].as_str().unwrap().starts_with("x^128 + "));
    says(&format!("analyse {step}return~x+y;"), "", 0, &["the output is not linear", "2^128 - 1"]);
    says(&format!("analyse {step} --output x+y"), "", 2, &["--output", "not linear"]);
    says(&format!("design {step}"), "", 2, &["analyse, jump and search"]);
    says(
        "jump -m 64 -n 2 --variables x,y --step @- --by 2^64",
        XOROSHIRO,
        0,
        &["0xdf900294d8f554a5, 0x170865df4b3201fc"],
    );
    let found = value(&format!("jump {step} --by 2^128 --state 1,0 --json"), "", 0);
    assert_eq!(found["state"], json!(["0x0000000001010001", "0x0000002000000000"]));
    says(&format!("jump {step} --by 1 --state 1"), "", 2, &["must be 2"]);
}

#[test]
fn a_design_jumps_as_its_stream_skips() {
    for kind in ["-m 32", "-m 8 --kind tsr", "-m 3 -q 3"] {
        let design = text(&format!("design {kind} -n 3 --json"), "", 0);
        let found = value("jump --design - --by 10^20 --state 1,2,3 --json", &design, 0);
        let words = found["state"]
            .as_array()
            .unwrap()
            .iter()
            .map(|word| u64::from_str_radix(&word.as_str().unwrap()[2..], 16).unwrap());
        let skipped = text("stream --design - --state 1,2,3 --skip 10^20 --words 3 --format dec", &design, 0);
        assert!(words.eq(skipped.lines().map(|word| word.parse::<u64>().unwrap())), "{kind}");
    }
}

#[test]
fn a_search_lists_its_answers_and_keeps_them_when_time_runs_out() {
    let search = "search -m 16 -n 1 --step s[0]^=s[0]<<a;s[0]^=s[0]>>9;s[0]^=s[0]<<c; --vary a=7 --vary";
    let found = value(&format!("{search} c=8..16 --json"), "", 0);
    assert_eq!(
        [&found[0]["values"], &found[1]["values"]],
        [&json!({"a": 7, "c": 8}), &json!({"a": 7, "c": 13})]
    );
    says(&format!("{search} c=8..16"), "", 0, &["a=7 c=8  weight", "9 candidates, of which 1"]);
    says(&format!("{search} c=9"), "", 1, &["found 0"]);
    says(&format!("{search} c=16..99"), "", 2, &["from 0 to 15"]);
    says(&format!("{search} d=1"), "", 2, &["not in the step"]);
    let endless =
        "search -m 64 -n 1 --step s[0]>>1^(s[0]&1)*mask --vary mask=2^63..2^64-1 --time-limit 1 --json";
    assert!(value(endless, "", 3)[0]["defect"].is_u64());
}

#[test]
fn a_design_may_be_asked_for_a_defect() {
    for kind in ["sigma", "dense"] {
        let design = text(&format!("design -m 16 -n 2 --kind {kind} --defect 1 --json"), "", 0);
        assert!(value("analyse --design - --json", &design, 0)["defect"].as_u64() <= Some(1));
    }
    says("design -m 32 -n 16 --kind tsr", "", 0, &["defect", ">> 1) ^ ((t0 & 1) * 0x"]);
    says("design -m 32 -n 4 --kind tsr --defect 0 --time-limit 1", "", 3, &["the least defect so far"]);
    says("design -m 32 -n 4 --defect 4", "", 2, &["--kind"]);
}

#[test]
fn slow_emitted_jumps_pass_their_self_tests() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    for (shape, form) in
        [("-m 32 -n 6", ""), ("-m 12 -n 5", " --tuned"), ("-m 128 -n 2 --kind sigma", " --tuned")]
    {
        let design = text(&format!("design {shape} --json"), "", 0);
        for (language, file, compiler, flags) in [
            ("c", "jump.c", "cc", &["-DMRMM_SELF_TEST", "-Wall", "-Wextra", "-Werror"][..]),
            ("rust", "jump.rs", "rustc", &["-Dwarnings"]),
        ] {
            if which::which(compiler).is_err() {
                assert!(std::env::var_os("MRMM_REQUIRE_TOOLS").is_none(), "cannot run {compiler}");
                continue;
            }
            fs::write(
                folder.join(file),
                text(&format!("emit --design - --lang {language} --jump 2^40+3{form}"), &design, 0),
            )
            .unwrap();
            assert!(
                Command::new(compiler)
                    .args(flags)
                    .args([file, "-o", "jump"])
                    .current_dir(folder)
                    .status()
                    .unwrap()
                    .success()
            );
            assert_eq!(Command::new(folder.join("jump")).output().unwrap().stdout, b"PASS\n", "{shape}");
        }
    }
    let design = run("design -m 8 -n 6 --json", b"").1;
    for options in ["verilog", "c --tweak 312132"] {
        says(
            &format!("emit --design - --jump 9 --lang {options}"),
            str::from_utf8(&design).unwrap(),
            2,
            &["does not apply"],
        );
    }
}
