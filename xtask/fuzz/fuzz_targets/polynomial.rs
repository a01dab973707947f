//! Whatever is read as a polynomial must print and read back, and so must its factors. The first byte picks the field and
//! the notation.
#![no_main]

use std::sync::LazyLock;

use gf_poly::{Field, Notation, Poly, Reader};

static FIELDS: LazyLock<[Field; 4]> =
    LazyLock::new(|| [2, 3, 256, u64::MAX - 58].map(|q| Field::new(q).unwrap()));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, bytes)) = data.split_first() else { return };
    let field = &FIELDS[usize::from(choice % 4)];
    let reader = Reader::new(field)
        .with_notation(Notation::every().nth(usize::from(choice / 4 % 32)))
        .with_degree((choice > 127).then_some(8));
    let Ok(text) = mrmm_cli::internals::decoded(bytes, 16) else { return };
    let Some(f) = reader.read(&text).ok().map(|reading| reading.poly).filter(|f| f.degree() < Some(500))
    else {
        return;
    };
    assert!(reader.alternatives(&text).iter().all(|other| other.1 != f));
    assert_eq!(Poly::parse(field, &f.to_string()).as_ref(), Ok(&f));
    if (Some(0)..Some(24)).contains(&f.degree()) {
        assert_eq!(Poly::parse(field, &f.factor().unwrap().to_string()).as_ref(), Ok(&f));
    }
    for notation in Notation::every() {
        let text = f.to_notation(notation).ok();
        assert!(text.is_none_or(|text| Poly::parse_as(field, &text, notation).as_ref() == Ok(&f)));
    }
});
