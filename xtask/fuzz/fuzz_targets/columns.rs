//! The command's readers of tables: no panic, and line endings make no difference.
#![no_main]

use gf_poly::Field;
use mrmm_cli::internals::{polynomials_of, terms_of};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, bytes @ ..] = data else { return };
    let choice = usize::from(*choice);
    let column = [None, Some("1"), Some("2"), Some("data")][choice % 4];
    let clock = [None, None, Some("1"), Some("clk")][choice / 4 % 4];
    let (flag, field) = (choice & 16 != 0, Field::new([2, 7][choice / 32 % 2]).unwrap());
    let terms = terms_of(bytes, &field, [column, clock], flag).ok();
    assert!(terms.iter().flatten().all(|&term| term < field.order()));
    let Ok(text) = mrmm_cli::internals::decoded(bytes, 16) else { return };
    if !text.ends_with('\x1a') {
        assert_eq!(
            terms_of(text.replace('\n', "\r\n").as_bytes(), &field, [column, clock], flag).ok(),
            terms
        );
    }
    let entries = polynomials_of(&text, column, flag).unwrap_or_default();
    assert!(
        entries.is_sorted_by_key(|entry| entry.0)
            && entries.iter().all(|entry| entry.0 <= text.lines().count())
    );
});
