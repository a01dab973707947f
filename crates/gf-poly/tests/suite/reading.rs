//! What other tools and printed tables write.

use crate::common::{ORDERS, field, random, seeded};
use gf_poly::{Error, Field, Line, Notation, Packing, Poly, Reader, Remark, Sequence};
use proptest::prelude::*;

fn read(q: u64, text: &str) -> String {
    Poly::parse(&field(q), text).map_or_else(|error| format!("error: {error}"), |f| f.to_string())
}

#[test]
fn one_polynomial_from_many_tools() {
    for text in [
        "19",
        "0o23",
        "0x13U",
        "0x13ULL,",
        "0x1_3_u32;",
        "0b1'0011",
        "4'h3",
        "4'b0011",
        "4'd3",
        "'h13",
        "x\"13\"",
        "D^4+D^1+1",
        "t^4 + t + 1",
        "X4 + X + 1",
        "λ⁴ ⊕ λ ⊕ 1",
        "$x^{4} + x + 1$",
        "(x^4 + x + 1)",
        "x^4 + x + 1.",
        "f(x) = x^4 + x + 1",
        "p := x^4 + x + 1;",
        "x^4 + x + 1 = 0",
        "const uint8_t POLY = 0x13;",
        "localparam [3:0] P = 4'h3;",
        "x^4 + x + 1 over GF(2)",
        "x^4 + x + 1 (mod 2)",
        "Poly(x^4 + x + 1, GF(2))",
        "Poly(x**4 + x + 1, x, modulus=2)",
        "galois.Poly.Degrees([4, 1, 0])",
        "galois.Poly([1, 0, 0, 1, 1])",
        "Poly.Str(\"x^4 + x + 1\")",
        "Poly.Int(19)",
        "Polynomial([1, 1, 0, 0, 1])",
        "Mod(1, 2) * (x^4 + x + 1)",
        "Mod(1, 2)*x^4 + Mod(1, 2)*x + Mod(1, 2)",
        "[1 0 0 1 1]",
        "1, 0, 0, 1, 1",
        "array([1., 0., 0., 1., 1.])",
    ] {
        assert_eq!(read(2, text), "x^4 + x + 1", "{text}");
    }
    for text in ["x^2 + x + a", "x^2 + x + α", "t^2 + t + z2", "x² + α³x + (α^2 + 1)", "x^2 + a^3*x + 1*a"]
    {
        assert_eq!(read(4, text), "x^2 + x + 2", "{text}");
    }
    assert_eq!([read(9, "x^2 + ax - (2*a + 1)"), read(4, "a^2 + a + 1")], ["x^2 + 3x + 5", "x^2 + x + 1"]);
    assert_eq!(
        [read(3, "[1 0 0 1 -1]"), read(3, "86"), read(5, "[4 3 0 2]")],
        ["x^4 + x + 2", "x^4 + x + 2", "x^4 + x^3 + x^2 + 1"]
    );
}

#[test]
fn what_is_doubtful_is_refused() {
    for (q, text, cause) in [
        (2, "10011", "binary or in decimal"),
        (2, "0435", "octal or in decimal"),
        (2, "1B", "in hex or"),
        (2, "B400", "in hex or"),
        (3, "10012", "coefficients or in decimal"),
        (2, "x^4 + t + 1", "found 't'"),
        (2, "x^2 + x + a", "found 'a'"),
        (4, "x^2 + a*x + w", "found 'w'"),
        (2, "Poly(x^4 + x + 1, GF(3))", "over GF(3)"),
        (4, "x^2 + x + 1 over GF(2^3)", "over GF(8)"),
        (2, "Mod(1, 3)*x + 1", "over GF(3)"),
        (2, "x^4 = x + 1", "column 5"),
        (2, "(x + 1)(x^2 + x + 1", "column 20"),
        (3, "Poly.Degrees([4, 1, 0], [1, 1, 2])", "column"),
        (2, "4'h13", "4 bits"),
        (2, "99999999999'h1", "limit"),
        (2, "[1 0.5 1]", "whole number"),
    ] {
        assert!(
            read(q, text).starts_with("error") && read(q, text).contains(cause),
            "{text}: {}",
            read(q, text)
        );
    }
    assert!(read(3, &"7".repeat(1 << 20)).contains("limit"));
}

#[test]
fn a_degree_implies_a_missing_top_term() {
    let reader = Reader::new(&Field::BINARY).with_degree(Some(8));
    for text in
        ["0x71", "8'h71", "9'h171", "0x171", "113", "[6, 5, 4]", "x^6 + x^5 + x^4 + 1", "[0 1 1 1 0 0 0 1]"]
    {
        assert_eq!(reader.read(text).unwrap().poly, Poly::from_limbs(&[0x171]), "{text}");
    }
    assert!(matches!(reader.read("0x271"), Err(Error::OtherDegree { stated: 8, found: 9, .. })));
}

fn lines(text: &str) -> Vec<String> {
    let show = |line| match line {
        Line::Row(row) => {
            let poly = row.poly.map_or("error".into(), |f| f.to_notation(Notation::Hex).unwrap());
            format!("{}={poly}", row.label.unwrap_or_default())
        }
        Line::Title(_) => "title".into(),
        Line::Comment(_) => "comment".into(),
        _ => "blank".into(),
    };
    Reader::new(&Field::BINARY).lines(text).map(show).collect()
}

#[test]
fn a_first_line_is_a_row_if_it_holds_something_like_a_polynomial() {
    for (line, expected) in [
        ("PRBS7 = x^7 + x^6 + 1", "PRBS7=0xc1"),
        ("PRBS-7: x^7 + x^6 + 1 (ITU)", "PRBS-7=0xc1"),
        ("PRBS7 7,6", "PRBS7=0xc1"),
        ("PRBS7,7,7,6", "PRBS7,7=0xc1"),
        ("\"PRBS7\",\"7,6\",\"used in PCIe\"", "PRBS7=0xc1"),
        ("CRC8\t8\t8'h1d\tnotes on 8 bits", "CRC8\t8=0x11d"),
        ("CRC8\t8\t0x1d", "CRC8\t8=error"),
        ("CRC8: 285", "CRC8=0x11d"),
        ("| AES | x^8 + x^4 + x^3 + x + 1 | 0x1b | GF(2^8) |", "AES=0x11b"),
        ("#define POLY 0x11dU /* RS */", "POLY=0x11d"),
        ("static const int polys[] = {0xb, 0x13};", "=0xb =0x13"),
        ("3 0xb    4 0x13", "3=0xb 4=0x13"),
        ("We use x^4 + x + 1 here", "We use=0x13"),
        ("P: x^4 + x + 1 over GF(3)", "P=error"),
        ("P: x^4 + x 1", "P=error"),
        ("P: x^4 x + 1", "P=error"),
        ("PRBS7,#REF!,x^7 + x^6 + 1", "PRBS7,#REF!=0xc1"),
        ("poly #3: 0x13 #4 is next", "poly #3=0x13"),
        ("\"A\",\"1 + x\"", "A=0x3"),
        ("f(x) = x;", "f(x)=0x2"),
        ("5: [5]", "5=0x21"),
        ("3\t", "=error"),
        ("8,6,5,four", "=error"),
        ("8: [7, 6, 1]", "8=error"),
        ("Primitive polynomials over GF(2^8)", "title"),
        ("Taps n, a mean x^n + x^a + 1", "title"),
        ("n\tP(x)", "title"),
        ("GF(2)", "title"),
        ("May 30, 2004", "title"),
        ("Table 3", "title"),
        ("#define WIDTH 8", "comment"),
        ("% 0x13", "comment"),
        ("/* a\n0x11\nb */ 0x13", "comment comment =0x13"),
        ("0x13 /* never closed\n0x11", "=0x13 =0x11"),
        ("11\n13", "=0xb =0xd"),
    ] {
        assert_eq!(lines(line).join(" "), expected, "{line}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_notation_reads_back(q in prop::sample::select(&ORDERS[..]), length in prop_oneof![0..4usize, 0..150usize], seed: u64) {
        let f = random(&field(q), length, seed);
        for notation in Notation::every() {
            let Ok(text) = f.to_notation(notation) else { continue };
            let reader = Reader::new(f.field()).with_notation(Some(notation));
            for text in [format!("f(x) = {text};"), text] {
                prop_assert_eq!(&reader.read(&text)?.poly, &f);
                let lines: Vec<Line> = reader.lines(&text).collect();
                prop_assert!(f.is_zero() || matches!(&lines[..], [Line::Row(row)] if row.poly.as_ref() == Ok(&f)), "{text}");
            }
        }
    }

    #[test]
    fn no_line_of_a_mixed_file_goes_unaccounted_for(
        parts in prop::collection::vec((0..14usize, 0..5usize, 8..5000u64, "[ -~]{0,12}"), 0..12),
    ) {
        let mut text = String::new();
        for (layout, notation, bits, noise) in &parts {
            let notation = [Notation::Algebraic, Notation::Hex, Notation::Taps, Notation::Exponents, Notation::Octal][*notation];
            let f = Poly::from_limbs(&[bits | 3]).to_notation(notation)?;
            let layouts = ["@", "P1 = @", "name\t@\tnote", "| A-1 | @ |", "p(x): @ # c", "\"n\",\"@\"", "The taps: @"];
            let others = ["", "# note", "Some words", "-----", "// 0x13", "x^3 + + 1"];
            text += &match layouts.get(*layout) {
                Some(layout) => layout.replace('@', &f),
                None => others.get(layout - layouts.len()).map_or(noise.replace('*', ""), |line| line.to_string()),
            };
            text += "\n";
        }
        let mut seen = vec![false; parts.len()];
        for line in Reader::new(&Field::BINARY).lines(&text) {
            let (number, poly) = match line {
                Line::Row(row) => (row.line, row.poly.ok()),
                Line::Title(number) | Line::Comment(number) | Line::Blank(number) => (number, None),
                _ => unreachable!(),
            };
            let (layout, _, bits, _) = parts[number - 1];
            prop_assert!(layout >= 7 || poly == Some(Poly::from_limbs(&[bits | 3])), "line {number} of {text}");
            seen[number - 1] = true;
        }
        prop_assert!(seen.into_iter().all(|seen| seen));
    }
}

fn terms(q: u64, text: &str) -> String {
    let digits = |found: Sequence| found.terms.iter().map(u64::to_string).collect();
    Sequence::parse(&field(q), text).map_or_else(|error| format!("error: {error}"), digits)
}

#[test]
fn one_sequence_from_many_tools() {
    for text in [
        "(1, 0, 0, 1, 0, 1, 1)",
        "{1,0,0,1,0,1,1}",
        "1. 0. 0. 1. 0. 1. 1.",
        "-1 1 1 -1 +1 −1 -1.0",
        "0b1001011",
        "Out[3]: array([1, 0, 0, 1,\n   0, 1, 1],\n  dtype=int8)",
        "GF([1, 0, 0, 1, 0, 1, 1], order=2)",
        "array([ True, False, False,  True, False,  True,  True])",
        "1.0e+00\n0.0e+00\n0\n1\n0\n1\n1",
        "[np.int64(1), np.int64(0), 0, 1, 0, 1, 1]",
        "[1] 1 0 0 1\n[5] 0 1 1",
        "int s[7] = {1, 0, 0, 1, 0, 1, 1};",
        "ans =\n Columns 1 through 4\n 1 0 0 1\n Columns 5 through 7\n 0 1 1",
        "seq: 1001\n011",
        "bits 1 0 0 1\n0 1 1",
        "Length: 111\nRun 1 of 2, May 30, 2004\n1001011 // end",
        "a: 1001\nb: 011",
        "The output is 10010\n11",
    ] {
        assert_eq!(terms(2, text), "1001011", "{text}");
    }
    assert_eq!(
        [terms(7, "1 -1 1 -1"), terms(3, "0121 1002 1"), terms(101, "s0 = 5\ns1 = 77")],
        ["1616", "012110021", "577"]
    );
    for (q, text, cause) in [
        (9, "1 1 2 3 5 8 13 21", "13 is not an element"),
        (9, "1\n2\n13", "line 3: 13 is not"),
        (256, "ff 00 01\n01 00 01", "line 1: \"ff\" is not a decimal number"),
        (2, "97 2E 5C", "looks like hex"),
        (2, "array([1, 0, ..., 1])", "ellipsis"),
        (2, "1 -1 0", "+1 or -1"),
        (2, "1 0.5", "expected a number"),
        (2, "1 0\nand so on", "line 2"),
        (2, "GF([1, 0], order=3)", "over GF(3)"),
        (7, "-7", "not an element"),
    ] {
        assert!(terms(q, text).contains(cause), "{text}: {}", terms(q, text));
    }
}

#[test]
fn bytes_and_hex() {
    let hex = |q, text, packing| Sequence::parse_hex(&field(q), text, packing).map(|found| found.terms);
    let bits = [1, 0, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 0];
    for text in ["970e", "97 0E", "0x97, 0xe", "key = b'\\x97\\x0e'", "0x970e", "Dump\n97\n0e"] {
        assert_eq!(hex(2, text, Packing::Msb), Ok(bits.to_vec()), "{text}");
    }
    assert_eq!(Sequence::from_bytes(&[0xe9, 0x70], Packing::Lsb).unwrap().terms, bits);
    assert_eq!(
        [hex(256, "ff0a 1", Packing::Lsb), hex(2, "01 00", Packing::Unpacked)],
        [Ok(vec![255, 10, 1]), Ok(vec![1, 0])]
    );
    assert!(hex(2, "972", Packing::Lsb).is_err() && hex(2, "01 02", Packing::Unpacked).is_err());
    assert_eq!(Sequence::from_bytes(b"0110\n", Packing::Lsb).unwrap().remark, Some(Remark::Text));
}
