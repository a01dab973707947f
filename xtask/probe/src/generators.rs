//! Each named generator against word 10,000 of seed 42, which a separate implementation in Python gave.

use langford::{CompactTweak, LangfordDesign, LangfordRng, LangfordTweak};
use mrmm_gen::presets::{Design32, Design64, Design128};
use mrmm_gen::rand_core::Rng;
use mrmm_gen::{Compact, Mrmm32, Mrmm64, Mrmm128, Wide2Rng};

/// Whether the word is reached by reading, in pieces that go through the buffer and past it, and by a jump.
fn reaches<G: Rng + Clone>(mut reader: G, jump: fn(&mut G), word: &[u8]) -> bool {
    let mut jumper = reader.clone();
    jump(&mut jumper);
    let mut bytes = [0; 1000];
    for _ in 0..5 * word.len() {
        reader.fill_bytes(&mut bytes[..3]);
        reader.fill_bytes(&mut bytes[3..]);
        reader.fill_bytes(&mut bytes);
    }
    [reader, jumper].iter_mut().all(|rng| {
        rng.fill_bytes(&mut bytes);
        bytes.starts_with(word)
    })
}

pub fn checks() -> impl Iterator<Item = bool> {
    macro_rules! pinned {
        ($generator:ty, $word:literal) => {
            reaches(<$generator>::new(42), |rng| rng.advance(10_000), &$word.to_le_bytes())
        };
    }
    macro_rules! compact {
        ($generator:ty, $word:literal) => {{
            let mut rng = <$generator>::new(42);
            core::iter::repeat_with(|| rng.next_word()).nth(10_000) == Some($word)
        }};
    }
    [
        compact!(Compact<Design32>, 0xb3b3_ae36),
        compact!(Compact<Design64>, 0xd022_89a9_1493_a8d2),
        compact!(Compact<Design128>, 0x3522_5ad0_1029_ed79_9a10_cbb0_820e_22b1),
        compact!(CompactTweak<LangfordDesign, LangfordTweak>, 0xf105_5297_ccec_f858),
        pinned!(Wide2Rng, 0x603c_1181_7a25_ecd7_u64),
        Wide2Rng::new(42).child(1).child(2).next_u64() == 0xab44_cefd_8ff1_f7a1,
        pinned!(Mrmm32, 0xb3b3_ae36_u32),
        pinned!(Mrmm64, 0xd022_89a9_1493_a8d2_u64),
        pinned!(Mrmm128, 0x3522_5ad0_1029_ed79_9a10_cbb0_820e_22b1_u128),
        pinned!(LangfordRng, 0xf105_5297_ccec_f858_u64),
    ]
    .into_iter()
}
