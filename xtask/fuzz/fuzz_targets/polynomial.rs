//! Whatever is read as a polynomial must print and read back. The first byte picks the field and the notation.
#![no_main]

use std::sync::LazyLock;

use gf_poly::{Field, Notation, Poly, Row};

static FIELDS: LazyLock<[Field; 4]> =
    LazyLock::new(|| [2, 3, 256, u64::MAX - 58].map(|q| Field::new(q).unwrap()));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, bytes)) = data.split_first() else { return };
    let field = &FIELDS[usize::from(choice % 4)];
let notation = Notation::ALL.get(usize::from(choice / 4 % 16)).copied();
    let Ok(text) = gf_poly::text::decode(bytes) else { return };
    for f in Row::read_all(field, &text, notation)
        .filter_map(|row| row.poly.ok())
        .filter(|f| f.degree() < Some(2000))
    {
        assert_eq!(Poly::parse(field, &f.to_string()).as_ref(), Ok(&f));
        for &notation in Notation::ALL {
            assert!(
                f.to_notation(notation)
                    .ok()
                    .is_none_or(|text| Poly::parse_as(field, &text, notation).as_ref() == Ok(&f))
            );
        }
    }
});
