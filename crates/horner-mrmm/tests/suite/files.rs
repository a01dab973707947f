//! Design files. Those in `format-1` and `format-2` must open in every release.
#![cfg(feature = "serde")]

use horner_mrmm::gf_poly::{Field, Prover};
use horner_mrmm::{Design, DesignFile, MatrixDesign, ProvedDesign, Recurrence};
use serde_json::Value;

const PAPER: &str = include_str!("../format-1/paper.json");

#[test]
fn format_1_opens_whole() {
    let others = [include_str!("../format-1/own-modulus.json"), include_str!("../format-1/own-factors.json")];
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
        (r#""format":1"#, r#""format":3"#, "has format 3, but this version reads only formats 1 and 2"),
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

#[test]
fn format_2_opens_whole() {
    let files = [
        include_str!("../format-2/xorshift128.json"),
        include_str!("../format-2/matrices.json"),
        include_str!("../format-2/own-modulus.json"),
    ];
    for (text, shape) in files.into_iter().zip([(2, 32, 4), (3, 2, 3), (256, 2, 1)]) {
        let design: MatrixDesign = serde_json::from_str(text).unwrap();
        assert_eq!((design.field().order(), design.word_size(), design.order()), shape);
        assert_eq!(serde_json::to_value(&design).unwrap(), serde_json::from_str::<Value>(text).unwrap());
        assert_eq!(serde_json::from_str::<ProvedDesign>(text).unwrap(), design.into());
        assert!(serde_json::from_str::<Design>(text).unwrap_err().to_string().contains("general design"));
    }
    assert!(serde_json::from_str::<MatrixDesign>(PAPER).unwrap_err().to_string().contains("Horner design"));
}

/// Row by row, C_0 first: the companion matrix of x^2 + x + 2 over GF(3), which takes (1, 0) to (0, 1).
#[test]
fn matrices_are_as_the_recurrence_has_them() {
    let text = r#"{"format": 2, "q": 3, "m": 2, "n": 1, "matrices": [[[0, 1], [1, "2"]]]}"#;
    let design: MatrixDesign = serde_json::from_str(text).unwrap();
    assert_eq!(design.polynomial().to_string(), "x^2 + x + 2");
    for (old, new, expected) in [
        ("[0, 1]", "[0, 1, 1]", "differ in length"),
        ("[0, 1]", "[0, 3]", "not an element"),
        ("[0, 1]", "[0, 0]", "reducible"),
        (r#""n": 1"#, r#""n": 2"#, "must be 2, but is 1"),
        (r#""m": 2"#, r#""m": 3"#, "must be 3, but is 2"),
        ("matrices", "other", "one of `step` and `matrices`"),
        (r#""matrices""#, r#""step": "s[0]", "other""#, "for GF(2)"),
        (r#""n": 1"#, r#""n": 1, "n": 1"#, "duplicate"),
    ] {
        let error = serde_json::from_str::<MatrixDesign>(&text.replace(old, new)).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

/// A binary format stores the fields in their order, without names, as this array does.
#[test]
fn format_1_keeps_its_order_and_ignores_the_keys_of_format_2() {
    let paper: Design = serde_json::from_str(PAPER).unwrap();
    let in_order = r#"[1, 2, null, 4, 3, "0x1ca5", ["0x8", "0x3", "0xd"], ["3"]]"#;
    for text in [in_order, &PAPER.replace(r#""m":4"#, r#""m":4,"step":7,"matrices":"mine""#)] {
        assert_eq!(serde_json::from_str::<Design>(text).unwrap(), paper);
    }
}
