//! Design files. Those in `format-1` must open in every release.
#![cfg(feature = "serde")]

use horner_mrmm::gf_poly::{Field, Prover};
use horner_mrmm::{Design, DesignFile, Recurrence};
use serde_json::Value;

const PAPER: &str = include_str!("format-1/paper.json");

#[test]
fn format_1_opens_whole() {
    let others = [include_str!("format-1/own-modulus.json"), include_str!("format-1/own-factors.json")];
    for (text, shape) in [PAPER].into_iter().chain(others).zip([(2, 4, 3), (256, 2, 2), (13, 41, 1)]) {
        // With no effort, the file's own factors must suffice.
        let design = serde_json::from_str::<DesignFile>(text)
            .unwrap()
            .prove(&mut Prover::new().with_effort(0))
            .unwrap();
        assert_eq!((design.field().order(), design.word_size(), design.order()), shape);
        assert_eq!(serde_json::to_value(&design).unwrap(), serde_json::from_str::<Value>(text).unwrap());
    }
}

#[test]
fn designs_come_back() {
    for q in [2, 4, 7, 18_446_744_073_709_551_557] {
        let design = Design::random(&Field::new(q).unwrap(), 2, 1, 3).unwrap();
        assert_eq!(serde_json::from_str::<Design>(&serde_json::to_string(&design).unwrap()).unwrap(), design);
    }
    let least = r#"{"format": 1, "q": 2, "m": 4, "n": 3, "polynomial": "0x1ca5", "note": "mine"}"#;
    assert_eq!(
        serde_json::from_str::<Design>(least).unwrap(),
        serde_json::from_str::<Design>(PAPER).unwrap()
    );
}

#[test]
fn damaged_and_newer_files_are_refused() {
    for (old, new, expected) in [
        (r#""format":1"#, r#""format":2"#, "has format 2, but this version reads only format 1"),
        ("0xd", "0xc", "`columns` are not those of `polynomial`"),
        (r#","0xd""#, "", "`columns` are not those of `polynomial`"),
        ("x^7", "y^7", "in `polynomial`, expected a term in x but found 'y'"),
        (r#""n":3"#, r#""n":4"#, "must be 16, but is 12"),
        (r#""q":2"#, r#""q":6"#, "no field of order 6"),
        ("null", r#""x^2 + x + 1""#, "the modulus of GF(2) must have degree 1, but has degree 2"),
        ("null", r#""x + y""#, "in `modulus`, expected a term in x"),
        (r#"+ 1","columns":["0x8""#, r#"","columns":["0x0""#, "the polynomial is reducible"),
        (r#""m":4,"#, "", "missing field `m`"),
    ] {
        let error = serde_json::from_str::<Design>(&PAPER.replace(old, new)).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
