//! Saved generators. Those in `format-1` must open in every release.
#![cfg(feature = "serde")]

use mrmm_gen::{Mrmm, Mrmm32, Mrmm64, Mrmm128, MrmmRng, RuntimeDesign};
use serde_json::{Value, json};

/// `next` comes from a separate implementation in Python.
macro_rules! opens {
    ($generator:ty, $file:literal, $next:literal) => {
        let text = include_str!(concat!("format-1/", $file));
        let mut rng: $generator = serde_json::from_str(text).unwrap();
        assert_eq!(serde_json::to_string(&rng).unwrap(), text.trim());
        assert_eq!(rng.next_u128(), $next);
        assert_eq!(serde_json::from_value::<$generator>(serde_json::to_value(&rng).unwrap()).unwrap(), rng);
    };
}

#[test]
fn format_1_opens_whole() {
    opens!(Mrmm32, "mrmm32.json", 0x91ce375bc8fbbcbde5c0994164d8399f);
    opens!(Mrmm64, "mrmm64.json", 0xd464138a62332553fc1ea36f17fd374);
    opens!(Mrmm128, "mrmm128.json", 0x11cc9dea959c212e9c82b1478c281d68);
    opens!(MrmmRng, "mrmm.json", 0xb0d69a7c5d830c3677043e15e3733b36);
    opens!(Mrmm<RuntimeDesign<u32>>, "run-time.json", 0xdcc3da85397e4826f3fc904de600ddb7);
}

#[test]
fn bad_values_are_refused() {
    for (field, value, expected) in [
        ("format", json!(2), "reads only format 1"),
        ("output", json!("raw"), "has \"raw\" output"),
        ("m", json!(32), "has 32-bit words"),
        ("columns", json!(vec!["0x1"; 16]), "another design"),
        ("arrangement", json!([3, 1, 2, 1, 3, 2]), "takes no arrangement"),
        ("words", json!(vec!["0x0"; 16]), "all zero"),
        ("words", json!(["0x1"]), "needs 16 words"),
        ("words", json!(vec!["0x10000000000000000"; 16]), "not a 64-bit hex word"),
        ("offset", json!(128), "out of range"),
        ("sum", json!("0x1"), "keeps none"),
    ] {
        let mut saved: Value = serde_json::to_value(MrmmRng::new(1)).unwrap();
        saved[field] = value;
        let error = serde_json::from_value::<MrmmRng>(saved).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
