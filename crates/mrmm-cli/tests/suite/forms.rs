//! The forms that people really bring, and `find`.

use std::io::{Read, Write};

use crate::common::{run, said, says, spawn, text, value};
use serde_json::json;

#[test]
fn polynomials() {
    let check = |text: &str, status, parts: &[&str]| says(&format!("check {text}"), "", status, parts);
    for text in ["285", "0o435", "0x11dU", "0x11dULL", "0x11d,", "0x1_1d"] {
        check(text, 0, &["x^8 + x^4 + x^3 + x^2 + 1 over"]);
    }
    for text in [
        "D^4+D^1+1",
        "t^4~+~t~+~1",
        "f(x)~=~x^4~+~x~+~1",
        "Poly(x^4~+~x~+~1,~GF(2))",
        "X4~+~X~+~1",
        "-x^4-x-1",
    ] {
        check(text, 0, &["x^4 + x + 1 over"]);
    }
    for text in ["0x71 --degree 8", "8'h71", "0x171 --degree 8"] {
        check(text, 0, &["x^8 + x^6 + x^5 + x^4 + 1 over"]);
    }
    check("3525 --notation octal", 0, &["x^10 + x^9 + x^8 + x^6 + x^4 + x^2 + 1 over"]);
    check("10011", 2, &["0b10011", "--notation decimal"]);
    check("x^4+t+1", 2, &["column 5"]);
    check("Poly(x^4+x+1,GF(3))", 2, &["-q 3"]);
    check("[1~1~0~0~1]", 0, &["x^4 + x^3 + 1 over", "the constant term last"]);
    check("1,~1,~0,~0,~1", 0, &["the constant term last"]);
    check("-q 5 [4~3~0~2]", 1, &["read as exponents", "primitive with --notation coefficients"]);
    check("-q 4 x^2~+~x~+~a", 0, &["x^2 + x + 2 over"]);
    check("-q 4 x^2~+~x~+~α", 0, &["x^2 + x + 2 over"]);
    check("8'h71", 0, &["with x^8 implied"]);
    check("0x71", 1, &["reducible", "primitive with --degree 8"]);
    check("0x8029", 1, &["reducible", "primitive with --notation koopman"]);
    check("9'h11d", 1, &["primitive with --degree 8"]);
    check("[7,~6,~1] --degree 8", 0, &["x^8 + x^7 + x^6 + x + 1 over"]);
    check("-q3 x^4+x+2", 0, &["primitive"]);
    check("--jsno 0x13", 2, &["'--jsno'", "'--json'"]);
    check("0x13 --notation HEX", 0, &["read as hex"]);
}

/// PARI/GP's `fforder` gives the orders of the factors.
#[test]
fn a_reducible_polynomial_has_an_order() {
    assert_eq!(value("check x^14+x+1 --json", "", 1)["order"], "11811");
    // (x^2 + x + 1)^3 (x + 1)
    assert_eq!(value("check x^7+x^5+x^4+x^3+x^2+1 --json", "", 1)["order"], "12");
    assert_eq!(value("check x^3+x --json", "", 1).get("order"), None);
    assert_eq!(value("check x^10007+x+1 --json", "", 1)["factor"], "x^2 + x + 1");
}

#[test]
fn no_row_vanishes() {
    let rows = value("check --file - --json", "PRBS7 = x^7 + x^5 + 1\nx^4+x+1", 1);
    assert_eq!(
        [&rows[0]["label"], &rows[0]["verdict"], &rows[1]["verdict"]],
        ["PRBS7", "reducible", "primitive"]
    );
    let table =
        "Some CRCs\nname\twidth\tpoly\tnotes\n# from a data sheet\nCRC8\t8\t8'h1d\tnotes\nCRC5\t5\t0x05\n";
    says(
        "check --file -",
        table,
        0,
        &["(CRC8): x^8 + x^4", "(CRC5): x^5 + x^2 + 1", "2 title lines and 1 comment line"],
    );
    says(
        "check --file -",
        &table.replace("name\twidth", "kind\tn"),
        2,
        &["(CRC8 8): x^8 + x^4", "--degree 5", "2 title lines and 1 comment line"],
    );
    says("check --file -", "8: [7, 6, 1]", 2, &["--degree 8"]);
    // The first rows of two tables by Joerg Arndt, which leave out the top term or not.
    says("check --file - --degree 64", "0x1b\n0x1d\n0x15c58bd921319bbf5ULL\n", 0, &["total: 3 primitive"]);
    for row in ["5 3 2 1 1 1\n", "6 4 1 1 1 3 3\n"] {
        let (status, output, messages) =
            run("check --file -", (row.to_owned() + "5 3 2\n").repeat(10_000).as_bytes());
        assert!(
            status == 2
                && output.is_empty()
                && messages.contains(row.trim())
                && messages.lines().count() < 10
        );
    }
}

#[test]
fn a_closed_pipe_is_no_success() {
    for (row, expected) in [("0x11b\n", 1), ("0x11d\n", 3)] {
        let mut child = spawn("check --file -");
        child.stdin.take().unwrap().write_all(row.repeat(20_000).as_bytes()).unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        assert_eq!(child.wait_with_output().unwrap().status.code(), Some(expected));
    }
}

#[test]
fn sequences() {
    let measured = |options: &str, input: &str, terms: usize, complexity: usize| {
        let found = value(&format!("complexity - --json{options}"), input, 0);
        assert_eq!([&found["terms"], &found["complexity"]], [&json!(terms), &json!(complexity)], "{input}");
    };
    let dump = "01 00 00 01 00 01 01 01 00 00 01 00 01 01";
    let signs = "-1 1 1 -1 1 -1 -1";
    measured("", "seq: [0 0 0 0 0 1\n1 1 1 1 1 1]", 12, 6);
    measured(" -q 256 --hex", "ff 00 01\n01 00 01", 6, 3);
    measured("", "1001 0111", 8, 3);
    measured(" --hex --unpacked", dump, 14, 3);
    measured(" -q 7", "1 -1 1 -1", 4, 1);
    for input in [
        "(1, 0, 0, 1, 0, 1, 1)",
        "{1,0,0,1,0,1,1}",
        "array([1, 0, 0, 1, 0, 1, 1], dtype=int8)",
        "1. 0. 0. 1. 0. 1. 1.",
        signs,
    ] {
        measured("", input, 7, 3);
    }
    for input in ["972e5c", "97 2E 5C", "0x97, 0x2e, 0x5c"] {
        measured(" --hex --bit-order msb", input, 24, 3);
        says("complexity - --hex", input, 0, &["with --bit-order msb the complexity is only 3"]);
        says("complexity -", input, 2, &["give --hex"]);
    }
    says("complexity - -q 256", "ff 00 01\n01 00 01", 2, &["--hex"]);
    says("complexity - -q 9", "1 1 2 3 5 8 13 21", 2, &["13 is not an element"]);
    says("complexity -", dump, 2, &["--column all", "--hex --unpacked"]);
    says("complexity - --column all", dump, 0, &["28 over"]);
    says("complexity - --raw", "\x01\0\0\x01", 2, &["--bit-order lsb", "--raw --unpacked"]);
    says("complexity - --raw --bit-order lsb", "\x01\0\0\x01", 0, &["32 over"]);
    says("complexity -", signs, 0, &["-1 is bit 1"]);
    says("complexity -", "", 0, &["no terms"]);
    says("complexity -", "# a\n# b", 0, &["no terms", "2 comment lines"]);
    says("complexity -", "Bits\n101", 0, &["1 title line", "line 1: Bits"]);
}

#[test]
fn a_raw_stream_warns_of_padding() {
    for (shape, warns) in
        [("-m 4 -n 3", true), ("-q 3 -m 5 -n 1", true), ("-m 16 -n 1", false), ("-q 16 -m 2 -n 1", false)]
    {
        let design = text(&format!("design {shape} --json"), "", 0);
        assert_eq!(
            said("stream --design - --words 2", design.as_bytes()).1.contains("padding"),
            warns,
            "{shape}"
        );
    }
}

/// The counts are OEIS A011260, A027385 and A001037, and the trinomials are in Zierler and Brillhart's table.
#[test]
fn find() {
    let count = |line: &str| text(&format!("find {line} --all"), "", 0).lines().count();
    assert_eq!(["1", "6", "10", "4 -q 3", "2 -q 4", "8 --irreducible"].map(count), [1, 6, 60, 8, 4, 30]);
    for (line, expected) in [
        ("127 --sparse", "x^127 + x + 1\n"),
        ("521 --sparse", "x^521 + x^32 + 1\n"),
        ("8 --sparse --notation taps", "8,4,3,2\n"),
        ("8 --smallest --irreducible --notation hex", "0x11b\n"),
    ] {
        assert_eq!(text(&format!("find {line}"), "", 0), expected);
    }
    assert_eq!(value("find 1024 --sparse --json", "", 0)["terms"], 5);
    assert_eq!(value("find 5 --all --json", "", 0).as_array().unwrap().len(), 6);
    assert_ne!(text("find 64", "", 0), text("find 64 --seed 1", "", 0));
    says("find 1277 --effort 0", "", 3, &["--factors"]);
    says("find 0", "", 2, &["1 or more"]);
    says("find 4 -q 3 --notation hex", "", 2, &["needs GF(2)"]);
    says("find 4 --all --sparse", "", 2, &["cannot be used with"]);
}

#[test]
fn check_reads_back_what_find_prints() {
    for notation in gf_poly::Notation::every() {
        let found = text(&format!("find 7 --all --notation {notation}"), "", 0);
        says(&format!("check --file - --notation {notation}"), &found, 0, &["total: 18 primitive"]);
        if notation != gf_poly::Notation::Koopman {
            says("check --file -", &found, 0, &["total: 18 primitive"]);
        }
    }
    for notation in ["algebraic", "decimal", "coefficients"] {
        let found = text(&format!("find 2 -q 9 --all --notation {notation}"), "", 0);
        says(&format!("check --file - -q 9 --notation {notation}"), &found, 0, &["total: 16 primitive"]);
    }
}
