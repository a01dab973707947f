//! A saved generator that is accepted must run, and be saved again at the same place.
#![no_main]

use langford::mrmm_gen::{AnyDesign, Mrmm, Output, RuntimeDesign, Wide2Rng};
use langford::{LangfordRng, Tweak};

fn check<D: AnyDesign, O: Output<D>>(loaded: serde_json::Result<Mrmm<D, O>>) {
    let Ok(mut rng) = loaded else { return };
    rng.next_u128();
    let mut again: Mrmm<D, O> = serde_json::from_str(&serde_json::to_string(&rng).unwrap()).unwrap();
    assert_eq!(again.next_u128(), rng.next_u128());
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(mut rng) = serde_json::from_slice::<Wide2Rng>(data) {
        rng.next_u128();
        assert_eq!(serde_json::from_str::<Wide2Rng>(&serde_json::to_string(&rng).unwrap()).unwrap(), rng);
    }
    check(serde_json::from_slice::<LangfordRng>(data));
    check(serde_json::from_slice::<Mrmm<RuntimeDesign<u64>>>(data));
    check(serde_json::from_slice::<Mrmm<RuntimeDesign<u64>, Tweak>>(data));
});
