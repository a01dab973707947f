//! `mrmm validate`, and the streams of designs.

use crate::common::{run, says, text, value};
use horner_mrmm::{Design, Register};
use mrmm_gen::DesignStream;
use serde_json::json;

const SHAPES: [&str; 7] = ["-m 8", "-m 20", "-m 24", "-m 64", "-m 200", "-q 7 -m 4", "-q 4 -m 1"];

#[test]
fn the_library_and_the_command_stream_the_same_words() {
    for shape in SHAPES {
        let file = text(&format!("design {shape} -n 6 --json"), "", 0);
        let design: Design = serde_json::from_str(&file).unwrap();
        let mut stream = DesignStream::new(&design, 3).unwrap();
        let size = stream.word_bytes();
        let mut found = vec![0; 1000 * size];
        stream.fill_bytes(&mut found[..77 * size]).unwrap();
        stream.advance(&23_u8.into());
        stream.fill_bytes(&mut found).unwrap();
        assert!(
            found == run("stream --design - --seed 3 --skip 100 --words 1000", file.as_bytes()).1,
            "{shape}"
        );
        // Machine words are seeded as the generators for `rand` are, and all others as a register is.
        let mut expected = vec![0; 1100 * size];
        if shape == "-m 64" {
            let mut rng =
                mrmm_gen::Mrmm::from_design(mrmm_gen::RuntimeDesign::<u64>::try_from(&design).unwrap(), 3);
            mrmm_gen::rand_core::Rng::fill_bytes(&mut rng, &mut expected);
        } else {
            Register::from_seed(&design, 3).fill_bytes(&mut expected).unwrap();
        }
        assert!(expected.ends_with(&found), "{shape}");
        says("validate -", &file, 0, &["valid: -", "proved primitive", "tweak"]);
    }
}

#[test]
fn one_wrong_bit_fails() {
    let file = |f: &str| format!(r#"{{"format": 1, "q": 2, "m": 4, "n": 3, "polynomial": "{f}"}}"#);
    let valid = &value("validate - --json", &file("0x1ca5"), 0)[0];
    assert_eq!([&valid["verdict"], &valid["m"]], [&json!("valid"), &json!(4)]);
    says("validate -", &file("0x1ca7"), 1, &["invalid", "reducible"]);
    says(
        "validate -",
        &text("design -m 4 -n 3 --poly 0x1ca5 --json", "", 0).replace("0xd", "0xc"),
        2,
        &["`columns`"],
    );
    let both = value("validate absent.json - --json", &file("0x1ca7"), 2);
    assert_eq!([&both[0]["verdict"], &both[1]["verdict"]], ["unreadable", "invalid"]);
    let hard = r#"{"format": 1, "q": 13, "m": 41, "n": 1, "polynomial": "x^41+8x^3+7"}"#;
    says("validate - --effort 0", hard, 3, &["undecided", "--factors"]);
    says("check --file -", &file("0x1ca5"), 2, &["mrmm validate"]);
}

/// The words are those of `known_words`: 1, 0, 0, 8 in binary, and 3, 0, 1, 7 in ternary.
#[test]
fn one_coordinate() {
    let paper = text("design -m 4 -n 3 --poly 0x1ca5 --json", "", 0);
    let ternary = text("design -q 3 -m 2 -n 2 --poly x^4+2x^3+x^2+x+2 --json", "", 0);
    let terms = |design: &str, options: &str| text(&format!("stream --design - {options}"), design, 0);
    assert_eq!(terms(&paper, "--state 1,0,0 --words 4 --coordinate 0"), "0\n0\n0\n1\n");
    assert_eq!(terms(&paper, "--state 1,0,0 --words 4 --coordinate 3"), "1\n0\n0\n0\n");
    assert_eq!(terms(&ternary, "--state 3,0 --words 4 --coordinate 0"), "1\n0\n0\n2\n");
    says(
        "complexity - -q 3",
        &terms(&ternary, "--words 20 --coordinate 1"),
        0,
        &["x^4 + 2x^3 + x^2 + x + 2"],
    );
    says("stream --generator mrmm32 --coordinate 32", "", 2, &["from 0 to 31"]);
}

#[test]
fn copies_are_avoided_in_a_search_and_reported_in_a_given_polynomial() {
    let copies = |design: &str| {
        let found: serde_json::Value =
            serde_json::from_str(&crate::common::text("analyse --design - --json", design, 0)).unwrap();
        found["copies"].to_string()
    };
    assert_eq!(copies(&crate::common::text("design -m 32 -n 6 --json", "", 0)), "[]");
    let given = crate::common::text("design -m 3 -n 6 --poly x^18+x^5+x^2+x+1 --json", "", 0);
    assert_eq!(copies(&given), "[[0,1,2]]");
    for line in ["analyse --design -", "langford 3 --design -"] {
        assert!(
            crate::common::text(line, &given, 0)
                .contains("delayed copies, with or without a tweak: 0 = 1 = 2")
        );
    }
}
