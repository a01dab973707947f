//! Whatever is read as a sequence must be elements, which print and read back. The first byte picks the field and the
//! form.
#![no_main]

use std::sync::LazyLock;

use gf_poly::{Field, Packing, Sequence};

static FIELDS: LazyLock<[Field; 4]> =
    LazyLock::new(|| [2, 9, 256, u64::MAX - 58].map(|q| Field::new(q).unwrap()));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, bytes)) = data.split_first() else { return };
    let field = &FIELDS[usize::from(choice % 4)];
    let Ok(text) = mrmm_cli::internals::decoded(bytes, 16) else { return };
    let read = match [Packing::Lsb, Packing::Msb, Packing::Unpacked].get(usize::from(choice / 4 % 8)) {
        Some(&packing) => Sequence::parse_hex(field, &text, packing),
        None => Sequence::parse(field, &text),
    };
    let Ok(Sequence { terms, .. }) = read else { return };
    assert!(terms.iter().all(|&term| term < field.order()));
    assert_eq!(Sequence::parse(field, &format!("{terms:?}")).unwrap().terms, terms);
});
