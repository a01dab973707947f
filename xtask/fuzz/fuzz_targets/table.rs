//! Each line of a table must be accounted for, and a row's text must be its polynomial. The first byte picks the field
//! and the notation.
#![no_main]

use std::sync::LazyLock;

use gf_poly::{Field, Line, Notation, Reader};

static FIELDS: LazyLock<[Field; 2]> = LazyLock::new(|| [2, 9].map(|q| Field::new(q).unwrap()));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, bytes)) = data.split_first() else { return };
    let reader = Reader::new(&FIELDS[usize::from(choice % 2)])
        .with_notation(Notation::every().nth(usize::from(choice / 2 % 32)));
    let Ok(text) = mrmm_cli::internals::decoded(bytes, 16) else { return };
    let number = |line: Line<'_>| match line {
        Line::Row(row) => {
            let again =
                || reader.with_notation(Some(row.notation)).read(row.text).map(|reading| reading.poly);
            assert!(row.poly.is_err() || again() == row.poly);
            row.line
        }
        Line::Title(number) | Line::Comment(number) | Line::Blank(number) => number,
        _ => 0,
    };
    let mut numbers: Vec<usize> = reader.lines(&text).map(number).collect();
    numbers.dedup();
    assert!(numbers.into_iter().eq(1..=text.lines().count()));
});
