//! A step that is accepted must be written as a text that reads back to the same matrices.
#![no_main]

use horner_mrmm::{MatrixMrmm, Recurrence};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [m, n, text @ ..] = data else { return };
    let (m, n) = (usize::from(*m), usize::from(n % 5));
    if let Some(step) = str::from_utf8(text).ok().and_then(|text| MatrixMrmm::parse(m, n, text).ok()) {
        // The first keeps the parsed operations, and the second has only the matrices.
        for same in [step.clone(), MatrixMrmm::new(step.matrices().unwrap()).unwrap()] {
            assert_eq!(MatrixMrmm::parse(m, n, &same.to_text().unwrap()).as_ref(), Ok(&step));
        }
    }
});
