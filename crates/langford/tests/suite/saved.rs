//! Saved generators. Those in `format-1` must open in every release.
#![cfg(feature = "serde")]

use langford::mrmm_gen::Mrmm;
use langford::mrmm_gen::presets::Design64;
use langford::{LangfordRng, Tweak};

/// The next 16 bytes come from a separate implementation in Python.
#[test]
fn format_1_opens_whole() {
    let texts = [
        include_str!("../format-1/langford.json"),
        include_str!("../format-1/tweak.json"),
        include_str!("../format-1/terms.json"),
    ];
    let mut preset: LangfordRng = serde_json::from_str(texts[0]).unwrap();
    let mut sums: Mrmm<Design64, Tweak> = serde_json::from_str(texts[1]).unwrap();
    let mut terms: Mrmm<Design64, Tweak<false>> = serde_json::from_str(texts[2]).unwrap();
    let again = [serde_json::to_string(&preset), serde_json::to_string(&sums), serde_json::to_string(&terms)];
    assert_eq!(again.map(Result::unwrap), texts.map(str::trim));
    assert_eq!(
        [preset.next_u128(), sums.next_u128(), terms.next_u128()],
        [
            0xf8a3069da646a0c2d0a2f9a53016b43e,
            0x24d1fd6420690d3127b00d51f4b6698d,
            0x1f698cd246ca37252379b7eaef9834ab
        ]
    );
}

#[test]
fn a_wrong_arrangement_is_refused() {
    for (numbers, expected) in
        [("4,1,3,1,2,4,2,3", "not a Langford arrangement"), ("3,1,2,1,3,2", "one place for each word")]
    {
        let text = include_str!("../format-1/tweak.json").replace("4,1,3,1,2,4,3,2", numbers);
        assert!(
            serde_json::from_str::<Mrmm<Design64, Tweak>>(&text).unwrap_err().to_string().contains(expected)
        );
    }
    let text = include_str!("../format-1/langford.json").replace("[7,13,", "[13,7,");
    assert!(
        serde_json::from_str::<LangfordRng>(&text).unwrap_err().to_string().contains("another arrangement")
    );
}

/// The columns are those of x^192 + 1.
#[test]
fn a_design_that_cannot_jump_is_refused() {
    let saved = serde_json::json!({
        "format": 1, "output": "langford", "m": 32, "columns": ["0x80000000", "0x0", "0x0", "0x0", "0x0", "0x0"],
        "arrangement": [3, 1, 2, 1, 3, 2], "words": vec!["0x1"; 6], "offset": 0, "sum": "0x0",
    });
    let error =
        serde_json::from_value::<Mrmm<langford::mrmm_gen::RuntimeDesign<u32>, Tweak>>(saved).unwrap_err();
    assert_eq!(error.to_string(), "the saved design does not have full period");
}
