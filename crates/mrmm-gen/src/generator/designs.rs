// Written by `cargo xtask codegen`. Do not edit.

use crate::kernel::bytes::Aligned;
use crate::register::{FixedDesign, Tables};

/// The design of [`Mrmm32`](crate::Mrmm32): a primitive polynomial with 257 terms, which
/// `mrmm design -m 32 -n 16 --method paper --seed 32` finds.
///
/// ```
/// use mrmm_gen::FixedDesign;
///
/// assert_eq!(mrmm_gen::presets::Design32::TABLES.columns().len(), 16);
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Design32;

impl FixedDesign for Design32 {
    type Words = [u32; 16];
    const TABLES: &'static Tables<Self::Words> = {
        static TABLES: Aligned<Tables<[u32; 16]>> = Aligned(Tables::new([
            0xcf46a9a1, 0x2c29e64e, 0xe0868df9, 0xe6100ae5, 0x2fbee51d, 0x40e7346b, 0x9888f9c1, 0x2c4c29c2,
            0x164b643e, 0x7603ffbe, 0x38293d01, 0xfda8a995, 0xa0b0f3bd, 0x65f2570d, 0x1c43acb9, 0xf7ab6b2c,
        ]));
        &TABLES.0
    };
    const IS_ALIGNED: bool = true;
    const JUMPS: Option<[&'static [u64]; 2]> = Some([
        &[
            0x1659ef001eff58aa, 0x2733d8301091351c, 0x56db3e238f776978, 0xe613ca8437024b54,
            0x6667f97dcdb5dca1, 0x550431933d1194ff, 0xf0da0887634b5b9b, 0xfcc9ff179a73ae04,
        ],
        &[
            0x739fe36076a13fb9, 0x26b905e20602cdf5, 0x8008f4805e18e97c, 0x55ed8d3d9ec4dd35,
            0x1c7a567210bcfaa6, 0xc8c2f7fc13944d2f, 0xf6a9f8801eb3c5a2, 0xcc884d7250eba783,
        ],
    ]);
}

/// The design of [`Mrmm64`](crate::Mrmm64): a primitive polynomial with 257 terms, which
/// `mrmm design -m 64 -n 8 --method paper --seed 64` finds.
///
/// ```
/// use mrmm_gen::FixedDesign;
///
/// assert_eq!(mrmm_gen::presets::Design64::TABLES.columns().len(), 8);
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Design64;

impl FixedDesign for Design64 {
    type Words = [u64; 8];
    const TABLES: &'static Tables<Self::Words> = {
        static TABLES: Aligned<Tables<[u64; 8]>> = Aligned(Tables::new([
            0xc1871fcc31321b14, 0x2023f2da128a3801, 0x35aacf7eef7b5358, 0xd3dfaee1d90d8c2a,
            0xc71d64180bc828e5, 0xdd31db8d4b7787af, 0x3657a5607764f720, 0xd9da6820a55f8e4b,
        ]));
        &TABLES.0
    };
    const IS_ALIGNED: bool = true;
    const JUMPS: Option<[&'static [u64]; 2]> = Some([
        &[
            0x8713b30dc18ebf52, 0x828a664eb3dc6cfc, 0x7e69455dab3e7f5d, 0xb70381accced677a,
            0x718649777b08ef9d, 0xd0f4a709dd1a96c1, 0xdd9288453800317a, 0x7b0e7770711e6959,
        ],
        &[
            0x89c15d3afe82d0f6, 0xfe44a486f9e17187, 0x044e497194048ff6, 0x423e5fc5ac20014a,
            0x669cd710605ff49f, 0x27e921e82be36dbc, 0x3b831aa5da018bd7, 0x07b27de5cc87ce10,
        ],
    ]);
}

/// The design of [`Mrmm128`](crate::Mrmm128): a primitive polynomial with 543 terms, which
/// `mrmm design -m 128 -n 8 --method paper --seed 128` finds.
///
/// ```
/// use mrmm_gen::FixedDesign;
///
/// assert_eq!(mrmm_gen::presets::Design128::TABLES.columns().len(), 8);
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Design128;

impl FixedDesign for Design128 {
    type Words = [u128; 8];
    const TABLES: &'static Tables<Self::Words> = {
        static TABLES: Aligned<Tables<[u128; 8]>> = Aligned(Tables::new([
            0xdf30f7a53bc575701d4d9de97617e294, 0x166770845ac38fc3e8fc2e1aa015af81,
            0xdd4fcfc3b31a4a0754fc6d774fb66836, 0x06beba674b2c744ffdb1a1b6f279a1d9,
            0xeaf00b2baeab869f576c03d305effc0d, 0x301e9dd4bd0b2a031d225284826d51d7,
            0x61c99d21bb1003e19c29e77d98db9b5b, 0x4f37f78c45b060f6e7de3cfb5cfbdba6,
        ]));
        &TABLES.0
    };
    const IS_ALIGNED: bool = true;
    const JUMPS: Option<[&'static [u64]; 2]> = Some([
        &[
            0xf8dff61663ac531d, 0x7afa4ebbd038457a, 0x5ac4ef45ef51e55d, 0x37e441505ae7e29f,
            0xe7af076bd098a679, 0x448c5d5b056a9d77, 0x6fdfd5b57b1468cf, 0x8a426a80cc4f580b,
            0x7412b0556d6bddda, 0xe2efeb162210ee9c, 0x079b5ce6b0f3b442, 0x72f4643c76ab4737,
            0x2838759847b78a5b, 0xef92502a623fe432, 0x9e8a3d82e3875cdc, 0x2d96a5b5d40f4029,
        ],
        &[
            0xa82a55045dba7b5d, 0x28c7662a5b8400b8, 0x63493e15e193741c, 0xfd88cc2cf4136a00,
            0xd298457ac8c10ebb, 0x4db12294548e7038, 0xdc029eeb1cdc40a8, 0x74879305b45507fb,
            0x56103331daa6654d, 0x509c94f076c11efe, 0x8a3ef3f3970430a3, 0x7daeb94911b111c7,
            0xa2ff1a578183e556, 0x4ee9e07db6c12276, 0xc8a55fd5b6214c79, 0x135f559d838b8caa,
        ],
    ]);
}
