//! Reading and printing.

use crate::common::{ORDERS, binary, field, random, seeded};
use gf_poly::{Error, Field, Notation, Poly, Row};
use proptest::prelude::*;

#[test]
fn one_polynomial_in_many_spellings() {
    for text in [
        "1 - x^2",
        "X**2+1",
        "x²+1",
        "X^{2} + 1",
        "[2, 0]",
        "0b101",
        "0x5",
        "1*x^(2) − x^0",
        "(2)",
        " 2 0 ",
        "0x^3+x^2+1",
    ] {
        assert_eq!(binary(text), Poly::from_limbs(&[5]), "{text}");
    }
    assert_eq!(Poly::parse(&field(3), "-x^4 + 2*x - 2").unwrap().to_string(), "2x^4 + 2x + 1");
    let f = binary("16,14,13,11");
    let printed: Vec<String> =
        Notation::ALL.iter().map(|&notation| f.to_notation(notation).unwrap()).collect();
    let expected = [
        "x^16 + x^14 + x^13 + x^11 + 1",
        "[16, 14, 13, 11, 0]",
        "16,14,13,11",
        "0x16801",
        "0b10110100000000001",
        "0xb400",
    ];
    assert_eq!(printed, expected);
    assert_eq!((Notation::detect("16,14,13,11"), "Koopman".parse()), (Notation::Taps, Ok(Notation::Koopman)));
}

#[test]
fn errors_point_at_the_place() {
    for (text, expected) in [
        ("8,1,1,0", "exponent 1 is repeated at column 5"),
        ("x^3 + y", "expected a term in x but found 'y' at column 7"),
        ("x^3 ++ 1", "expected a term in x but found '+' at column 6"),
        ("x² + x^", "expected an exponent but found the end at column 8"),
        ("1* + x", "expected x but found '+' at column 4"),
        ("x^3 x", "expected + or - but found 'x' at column 5"),
        ("x^{3) + 1", "expected '}' but found ')' at column 5"),
        ("2x + 1", "coefficient 2 is not an element of GF(2) at column 1"),
        ("0x1g", "expected a hex digit but found 'g' at column 4"),
        ("[3, -1]", "expected an exponent but found '-' at column 5"),
        ("", "expected a term in x but found the end at column 1"),
        ("x^99999999999 + 1", "the degree is above the limit of 1048576 for this field"),
        ("999999999999999999999999,1", "the degree is above the limit of 1048576 for this field"),
    ] {
        assert_eq!(text.parse::<Poly>().unwrap_err().to_string(), expected);
    }
    assert!(matches!(Poly::parse(&field(3), "0x5"), Err(Error::Inexpressible { .. })));
    let koopman = |text| binary(text).to_notation(Notation::Koopman).map_err(|error| error.to_string());
    let refusal = Err("koopman notation needs a constant term of 1, and another term".into());
    assert_eq!(["x^2 + x", "1", "x + 1"].map(koopman), [refusal.clone(), refusal, Ok("0x1".into())]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn what_is_printed_reads_back(q in prop::sample::select(&ORDERS[..]), length in 0..150usize, seed: u64) {
        let f = random(&field(q), length, seed);
        prop_assert_eq!(&Poly::parse(f.field(), &f.to_string())?, &f);
        for &notation in Notation::ALL {
            if let Ok(text) = f.to_notation(notation) {
                prop_assert_eq!(&Poly::parse_as(f.field(), &text, notation)?, &f);
            }
        }
    }
}

fn rows(text: &str) -> Vec<String> {
    let show = |row: Row| {
        format!("{} {}", row.line, row.poly.map_or("error".into(), |f| f.to_notation(Notation::Hex).unwrap()))
    };
    crate::common::rows(&Field::BINARY, text).map(show).collect()
}

#[test]
fn tables_with_titles_labels_and_comments() {
    let table = "Table 3: taps\nn\ttaps\n-----\n\n3\t3,2\n4: x^4 + x + 1 # good\n\"5\",\"5,3\"\n6\t5\n| 7 | 0x83 |\n8,8,6,5,4,,\n3;3,2";
    assert_eq!(rows(table), ["5 0xd", "6 0x13", "7 0x29", "8 0x61", "9 0x83", "10 0x171", "11 0xd"]);
    assert_eq!(
        rows("x^3 + why\n9\t8,6,5,4\nwords\n8,8,4,0\n1 + x"),
        ["1 error", "2 error", "3 error", "4 error", "5 0x3"]
    );
}

#[test]
fn a_label_is_not_part_of_the_polynomial() {
    assert_eq!(rows("Taps\t1\n7 5 3\n4,3,1\n16 16,14,13,11"), ["2 0xa9", "3 0x1b", "4 0x16801"]);
    let row = crate::common::rows(&Field::BINARY, "3 : x^3 + y").next().unwrap();
    assert_eq!((row.text, row.poly.is_err()), ("x^3 + y", true));
    assert_eq!(rows("ab + 1\nx"), ["1 error", "2 0x2"]);
}

#[test]
fn a_damaged_first_row_is_not_a_title() {
    for labelled in ["NaN\t3,2", "about 3,\"3,2\""] {
        assert_eq!(rows(&format!("XAPP052 taps\n2024 edition\n{labelled}")), ["3 0xd"], "{labelled}");
    }
    for row in ["0xbad!", "[three, 0]", "1 + why", "X^three"] {
        assert_eq!(rows(&format!("XAPP052 taps\n2024 edition\n{row}")), ["3 error"], "{row}");
    }
}
