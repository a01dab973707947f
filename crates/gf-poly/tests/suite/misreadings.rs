//! Inputs that are easily misread, or wrongly refused.

use gf_poly::{Error, Field, Line, Packing, Poly, Reader, Sequence};

fn degrees(text: &str) -> Vec<Option<usize>> {
    let degree =
        |line| if let Line::Row(row) = line { Some(row.poly.ok().and_then(|f| f.degree())) } else { None };
    Reader::new(&Field::BINARY).lines(text).filter_map(degree).collect()
}

#[test]
fn a_width_is_never_ignored() {
    for text in [
        "width=16 poly=0x3d65",
        "poly=0x3d65, width=16",
        "width: 16, poly: 0x3d65",
        "degree=16 g=0x3d65",
        "width=16  poly=0x3d65  init=0x0000  refin=true  xorout=0xffff  name=\"CRC-16/DNP\"",
        "poly,width\n0x3d65,16",
        "width=16 poly=0x13d65",
    ] {
        assert_eq!(degrees(text), [Some(16)], "{text}");
    }
    assert_eq!(degrees("width=16 poly=x^13+x+1\nwidth=8 poly=0x3d65"), [None, None]);
}

#[test]
fn columns_are_not_interleaved() {
    for header in
        ["clk,data", "Run 3\nclk;data\ns;V", "clk\tdata", "clk data", "# clk data", "\"clk\",\"data\""]
    {
        let mark = header.chars().rfind(|c| ",;\t ".contains(*c)).unwrap();
        let text = format!("{header}\n0{mark}1\n1{mark}1\n0{mark}0\n");
        let Err(Error::Line { error, .. }) = Sequence::parse(&Field::BINARY, &text) else {
            panic!("{header}")
        };
        assert!(matches!(*error, Error::Columns { names, .. } if names == ["clk", "data"]), "{header}");
    }
    assert!(Sequence::parse_hex(&Field::BINARY, "addr,byte\n00,ff\n01,48\n", Packing::Lsb).is_err());
    assert_eq!(Sequence::parse(&Field::BINARY, "Some bits\n0 1\n1 1\n").unwrap().terms, [0, 1, 1, 1]);
    let columns = |row: &str| Sequence::parse(&Field::BINARY, &row.repeat(20)).unwrap().columns;
    assert_eq!(["0,1\n", "01 10\n", "1\n", "0 1 1 0 1 0 0 1\n"].map(columns), [Some(2), None, None, None]);
}

#[test]
fn a_value_change_dump_is_refused() {
    let vcd = "$timescale 1ns $end\n#0\n1!\n";
    assert!(matches!(Sequence::parse(&Field::BINARY, vcd), Err(Error::Format(_))));
    assert!(matches!(Sequence::from_bytes(vcd.as_bytes(), Packing::Lsb), Err(Error::Format(_))));
}

/// Modulo x^8 + x^4 + x^3 + x^2 + 1, the inverse of x is x^7 + x^3 + x^2 + x, or 142; that of x + 1 is 244.
#[test]
fn roots_have_inverses_and_other_names() {
    let field = Field::new(256).unwrap();
    let read =
        |text: &str| Poly::parse(&field, text).map(|f| [2, 1, 0].map(|exponent| f.coefficient(exponent)));
    for inverse in ["a^-1", "a^{-1}", "a^(-1)", "α⁻¹", "a**-1", "β^-1", "\\beta^{254}", "θ^254"] {
        assert_eq!(read(&format!("x^2 + {inverse} x + 1")), Ok([1, 142, 1]), "{inverse}");
    }
    assert_eq!(read("x^2 + βx + (β + 1)^-1"), Ok([1, 2, 244]));
    assert_eq!(read("aβ^2 + β + a"), Ok([2, 1, 2]));
    for wrong in ["x^-1 + 1", "x + (a + a)^-1", "x + 2^8", "x + 3^2", "x + 2^-1", "x + a^-"] {
        assert!(matches!(read(wrong), Err(Error::Parse { .. })), "{wrong}");
    }
}

#[test]
fn a_power_of_a_number_is_a_coefficient() {
    let field = Field::new(65537).unwrap();
    let expected = Poly::from_coefficients(&field, &[257, 1024, 1]);
    for text in ["x^2 + 2^10 x + 2^8 + 1", "x**2 + 2**10*x + 257", "x² + 2¹⁰x + (2⁸ + 1)"] {
        assert_eq!(Poly::parse(&field, text), expected, "{text}");
    }
    for wrong in ["x + 2^17", "x + 2^99999999999999999999", "x + 2^3 + 8", "x + 2 + 1"] {
        assert!(Poly::parse(&field, wrong).is_err(), "{wrong}");
    }
}
