//! A step that is accepted must be written as a text that reads back to the same matrices.
#![no_main]

use horner_mrmm::{MatrixMrmm, Recurrence, StepText};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [m, n, text @ ..] = data else { return };
    let (m, n) = (usize::from(*m), usize::from(n % 5));
    let Ok(text) = str::from_utf8(text) else { return };
    if let Ok(update) = StepText::new(m, n, text).read() {
        assert_eq!(update.shape(), (m, n));
    }
    // An update gives one word that holds the whole state.
    if let Some(step) = MatrixMrmm::parse(m, n, text).ok().filter(|step| step.word_size() <= 128) {
        let (m, n) = (step.word_size(), step.order());
        // The first keeps the parsed operations, and the second has only the matrices.
        for same in [step.clone(), MatrixMrmm::new(step.matrices().unwrap()).unwrap()] {
            assert_eq!(MatrixMrmm::parse(m, n, &same.to_text().unwrap()).as_ref(), Ok(&step));
        }
    }
});
