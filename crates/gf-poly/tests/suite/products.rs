//! Products and powers in algebraic text. The expansions are PARI/GP's.

use crate::common::{binary, field};
use gf_poly::{Error, Field, Poly, Row};

#[test]
fn products_and_powers_are_multiplied_out() {
    for (q, text, expansion) in [
        (2, "(x+1)^2 (x^2+x+1)", "x^4 + x^3 + x + 1"),
        (2, "(x + 1)**2*(x**2 + x + 1)", "x^4 + x^3 + x + 1"),
        (2, "g(D) = (1+D)²·(1+D+D²)", "x^4 + x^3 + x + 1"),
        (2, "$(x+1)^{2}(x^2+x+1)$", "x^4 + x^3 + x + 1"),
        (2, "Poly((x+1)^2*(x^2+x+1), GF(2))", "x^4 + x^3 + x + 1"),
        (2, "x(x+1)(x^2+x+1)", "x^4 + x"),
        (2, "x (x+1) (x^2+x+1) = 0", "x^4 + x"),
        (2, "D(D+1)", "x^2 + x"),
        (2, "(x+1)x^3", "x^4 + x^3"),
        (2, "x^2 * x^3 + 1", "x^5 + 1"),
        (2, "1 + x(1 + x(1 + x))", "x^3 + x^2 + x + 1"),
        (2, "(x+1)^0 + x", "x + 1"),
        (2, "f(x^4 + x + 1)", "x^4 + x + 1"),
        (5, "2(x + 1)^2 - (x - 1)(x + 3)", "x^2 + 2x"),
        (5, "-(x + 1) * 3", "2x + 2"),
        (5, "Mod(2, 5)*(x + 1)*(x + 2)", "2x^2 + x + 4"),
        (4, "a(x + 1)", "2x + 2"),
        (4, "ax(x + 1)", "2x^2 + 2x"),
        (4, "(x + a) * (x + a + 1)", "x^2 + x + 1"),
        (4, "(a + 1)^2 (x + a)", "2x + 3"),
        (4, "(z2 + 1) * (x + z2)", "3x + 1"),
    ] {
        assert_eq!(Poly::parse(&field(q), text).map(|f| f.to_string()), Ok(expansion.into()), "{text}");
    }
}

#[test]
fn doubtful_products_are_errors() {
    for (q, text, cause) in [
        (2, "x^4 x + 1", "expected + or - but found 'x' at column 5"),
        (2, "x^4 + x + 1 (x^4 + x^3 + 1)", "at column 13"),
        (5, "(x^2 + 2) (3)", "at column 11"),
        (5, "(x + 1)2", "at column 8"),
        (2, "(x + 1)(x^2 + x + 1", "expected ')'"),
        (2, "(x + 1)(y + 1)", "a term in x"),
        (2, "(x + x)(x + 1)", "exponent 1 is repeated"),
        (4, "x + a + a", "exponent 0 is repeated"),
        (2, "(x + 1)^-1", "an exponent"),
        (5, "(2)^99999999999999999999 x", "too large"),
    ] {
        let error = Poly::parse(&field(q), text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn limits_are_checked_before_anything_is_multiplied() {
    let read = |text: &str| Poly::parse(&Field::BINARY, text);
    let nested = |depth: usize| format!("{}x{}", "1 + x(".repeat(depth), ")".repeat(depth));
    assert_eq!(read(&nested(32)).unwrap().degree(), Some(33));
    for text in [nested(33), "(".repeat(1 << 20) + "x"] {
        assert!(read(&text).unwrap_err().to_string().contains("nested more than 32 deep"));
    }
    assert_eq!(read("(x + 1)^1048576"), Ok(binary("x^1048576 + 1")));
    for text in ["(x + 1)^1048577", "((x^2 + 1)^4294967296)^4294967296", "x(x + 1)^1048576"] {
        assert_eq!(read(text), Err(Error::DegreeLimit { limit: 1 << 20 }), "{text}");
    }
    let many = ["(x^2 + x + 1)^499999"; 10_000].join(" + ");
    assert!(read(&many).unwrap_err().to_string().contains("add up to more than"));
    assert_eq!(read(&"(x + 1)".repeat(1 << 15)), Ok(binary("x^32768 + 1")));
}

#[test]
fn a_table_keeps_its_columns_apart_from_factors() {
    for (q, line, label, expected) in [
        (2, "CRC-4: (x + 1) (x^3 + x + 1)", Some("CRC-4"), &["x^4 + x^3 + x^2 + 1"][..]),
        (2, "even x (x + 1)^2", Some("even"), &["x^3 + x"]),
        (4, "pair (x + a) (x^2 + 1)", Some("pair"), &["x^3 + 2x^2 + x + 2"]),
        (2, "(x + 1)\t(x^3 + x + 1)", None, &["x + 1", "x^3 + x + 1"]),
        (5, "2 (x^2 + x + 2)", Some("2"), &["x^2 + x + 2"]),
    ] {
        let field = field(q);
        let rows: Vec<Row<'_>> = crate::common::rows(&field, line).collect();
        let found: Vec<String> = rows.iter().map(|row| row.poly.as_ref().unwrap().to_string()).collect();
        assert!(rows[0].label == label && found == expected, "{line}: {rows:?}");
    }
}
