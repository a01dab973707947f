//! Whatever is accepted must be a Langford arrangement.
#![no_main]

use langford::Arrangement;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(arrangement) = text.parse::<Arrangement>() else { return };
    assert!(
        arrangement
            .positions()
            .into_iter()
            .zip(1..)
            .all(|((left, right), k)| left > 0 && right == left + k + 1)
    );
    assert_eq!(arrangement.reversed().to_string().parse(), Ok(arrangement.reversed()));
});
