//! Saved generators. Those in the `format-*` folders must open in every release.
#![cfg(feature = "serde")]

use std::collections::BTreeSet;

use mrmm_gen::rand_core::Rng;
use mrmm_gen::{Mrmm, Mrmm32, Mrmm64, Mrmm128, RuntimeDesign, Wide2Rng};
use serde_json::{Value, json};

/// `next` comes from a separate implementation in Python.
macro_rules! opens {
    ($generator:ty, $file:literal, $next:literal) => {
        let text = include_str!(concat!("../format-1/", $file));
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
    opens!(Mrmm<RuntimeDesign<u32>>, "run-time.json", 0xdcc3da85397e4826f3fc904de600ddb7);
}

#[test]
fn bad_values_are_refused() {
    for (field, value, expected) in [
        ("format", json!(2), "reads only format 1"),
        ("output", json!("wide2"), "has \"wide2\" output"),
        ("m", json!(32), "has 32-bit words"),
        ("columns", json!(vec!["0x1"; 8]), "another design"),
        ("arrangement", json!([3, 1, 2, 1, 3, 2]), "takes no arrangement"),
        ("words", json!(vec!["0x0"; 8]), "all zero"),
        ("words", json!(["0x1"]), "needs 8 words"),
        ("words", json!(vec!["0x10000000000000000"; 8]), "not a 64-bit hex word"),
        ("offset", json!(8), "out of range"),
        ("sum", json!("0x1"), "keeps none"),
    ] {
        let mut saved: Value = serde_json::to_value(Mrmm64::new(1)).unwrap();
        saved[field] = value;
        let error = serde_json::from_value::<Mrmm64>(saved).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

const WIDE2: &str = include_str!("../format-1-wide2/wide2.json");
const WIDE: &str = include_str!("../format-1-wide/wide.json");
const MIXED: &str = include_str!("../format-1/mrmm.json");

fn with(text: &str, key: &str, value: Value) -> Result<Wide2Rng, serde_json::Error> {
    let mut saved: Value = serde_json::from_str(text).unwrap();
    saved[key] = value;
    serde_json::from_value(saved)
}

/// The fixtures are seed 42 after 4 and 1001 bytes, and a separate implementation in Python wrote them.
#[test]
fn the_recommended_generator_opens_at_its_position() {
    let mut rng = Wide2Rng::new(42);
    rng.next_u32();
    assert_eq!(serde_json::to_string(&rng).unwrap(), WIDE2.trim());
    assert_eq!(serde_json::from_str::<Wide2Rng>(WIDE2).unwrap(), rng);
    rng.fill_bytes(&mut [0; 997]);
    assert_eq!(
        serde_json::from_str::<Wide2Rng>(include_str!("../format-1-wide2/wide2-later.json")).unwrap(),
        rng
    );
}

#[test]
fn wide_output_opens_with_its_register_and_offset() {
    let rng: Wide2Rng = serde_json::from_str(WIDE).unwrap();
    let mut expected: Value = serde_json::from_str(WIDE).unwrap();
    expected["output"] = "wide2".into();
    assert_eq!(serde_json::to_value(&rng).unwrap(), expected);
    assert_eq!(serde_json::from_value::<Wide2Rng>(expected).unwrap(), rng);
}

/// The lanes come from a separate implementation of the hash in Python.
#[test]
fn mixed_output_opens_as_a_hash_of_its_position() {
    let mut rng: Wide2Rng = serde_json::from_str(MIXED).unwrap();
    assert_eq!(
        (rng.state().words[0], rng.state().words[31], rng.state().offset),
        (0x87c1022ba8b72896, 0x129a1899e2ce0315, 0)
    );
    rng.next_u32();
    assert_eq!(serde_json::from_value::<Wide2Rng>(serde_json::to_value(&rng).unwrap()).unwrap(), rng);
    assert!(serde_json::from_str::<Mrmm<RuntimeDesign<u64>>>(MIXED).is_err());
}

#[test]
fn different_checkpoints_open_as_streams_that_share_no_word() {
    let one_bit = |bit: usize| {
        (0..16).map(|word| format!("{:#x}", u64::from(word == bit / 64) << (bit % 64))).collect::<Value>()
    };
    let offsets = (0..128).map(|offset| with(MIXED, "offset", offset.into()));
    let registers = (0..1024).map(|bit| with(MIXED, "words", one_bit(bit)));
    let mut seen = BTreeSet::new();
    for mut rng in offsets.chain(registers).chain([serde_json::from_str(WIDE)]).map(Result::unwrap) {
        assert!((0..64).all(|_| seen.insert(rng.next_u64())));
    }
    assert_ne!(with(WIDE, "offset", 5.into()).unwrap(), serde_json::from_str(WIDE).unwrap());
}

#[test]
fn bad_values_of_the_recommended_generator_are_refused() {
    for (text, words, offset) in [(WIDE2, 32, 64), (WIDE, 32, 64), (MIXED, 16, 128)] {
        for (key, value, cause) in [
            ("words", json!(vec!["0x0"; words]), "all zero"),
            ("words", json!(vec!["0x1"; words - 1]), &format!("needs {words} words")),
            ("offset", json!(offset), &format!("below {offset}")),
            ("sum", json!("0x1"), "running sum"),
            ("m", json!(32), "32-bit words"),
            ("arrangement", json!([3, 1, 2, 1, 3, 2]), "no arrangement"),
            ("output", json!("raw"), "\"raw\" output"),
        ] {
            let error = with(text, key, value).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
    assert!(with(WIDE2, "columns", json!(["0x1"])).unwrap_err().to_string().contains("no columns"));
}
