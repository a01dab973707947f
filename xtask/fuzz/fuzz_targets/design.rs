//! A design file that is accepted must be saved and opened again as the same design.
#![no_main]

use std::ops::ControlFlow;

use gf_poly::Prover;
use horner_mrmm::{DesignFile, ProvedDesign};

/// Gives up on long proofs, which are not what is being tested.
fn open(text: &str) -> Option<ProvedDesign> {
    let mut reports = 0..5000;
    let mut prover = Prover::new()
        .with_effort(0)
        .with_monitor(move |_| reports.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(())));
    serde_json::from_str::<DesignFile>(text).ok()?.prove_any(&mut prover).ok()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some(design) = mrmm_cli::internals::decoded(data, 16).ok().and_then(|text| open(&text)) {
        assert_eq!(open(&serde_json::to_string(&design).unwrap()), Some(design));
    }
});
