//! Designs with any matrices, the tweak on narrow words, and `recover`. It prints tables.
#![allow(missing_docs)]

use std::hint::black_box;
use std::time::Instant;

use gf_poly::Field;
use horner_mrmm::{Design, MatrixDesign, MatrixMrmm, RandomSearch, Recurrence, Register};
use langford::TweakedStream;
use mrmm_benches::Aligned;
use mrmm_gen::{Backend, DesignStream, MatrixRng};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const FILL: usize = 16 << 10;
const TURNS: usize = 2000;

type Failure = Box<dyn std::error::Error>;

/// Prints the speed of `fill` beside that of xoshiro256++. Each is the best of many turns, taken alternately.
fn compare(name: &str, mut fill: impl FnMut(&mut [u8])) {
    let (mut buffer, mut peer) = (Aligned::new(FILL), Xoshiro256PlusPlus::seed_from_u64(1));
    let mut seconds = |fill: &mut dyn FnMut(&mut [u8])| {
        let start = Instant::now();
        fill(black_box(buffer.get(FILL)));
        start.elapsed().as_secs_f64()
    };
    let (mut ours, mut theirs) = (f64::MAX, f64::MAX);
    for _ in 0..TURNS {
        ours = ours.min(seconds(&mut fill));
        theirs = theirs.min(seconds(&mut |out| peer.fill_bytes(out)));
    }
    println!("| {name} | {:.0} | {:.2} |", FILL as f64 / ours / 1e6, theirs / ours);
}

/// The products of a byte with four powers of the root of SNOW's field, as docs/tutorials/register.md explains them.
fn spread(byte: u8, powers: [u32; 4]) -> u32 {
    u32::from_be_bytes(
        powers.map(|power| (0..power).fold(byte, |value, _| (value << 1) ^ (0xa9 * (value >> 7)))),
    )
}

/// The register of SNOW 2.0 and SNOW 3G, from its oldest, third and twelfth words.
fn snow() -> impl Fn(u32, u32, u32) -> u32 {
    let [up, down] = [[23, 245, 48, 239], [16, 39, 6, 64]]
        .map(|powers| std::array::from_fn::<u32, 256, _>(|byte| spread(byte as u8, powers)));
    move |oldest, third, twelfth| {
        (oldest << 8) ^ up[oldest as usize >> 24] ^ third ^ (twelfth >> 8) ^ down[twelfth as usize & 255]
    }
}

/// A loop as one would write it by hand: a whole turn of the ring at a time, so that every index is a constant.
fn by_hand<const N: usize>(step: impl Fn(&[u32; N], usize) -> u32) -> impl FnMut(&mut [u8]) {
    let mut kept: [u32; N] = std::array::from_fn(|j| j as u32 + 1);
    move |out| {
        let mut ring = kept;
        for turn in out.as_chunks_mut::<4>().0.as_chunks_mut::<N>().0 {
            for (j, word) in turn.iter_mut().enumerate() {
                *word = ring[j].to_le_bytes();
                ring[j] = step(&ring, j);
            }
        }
        kept = ring;
    }
}

fn main() -> Result<(), Failure> {
    let dense = |m: usize, n: usize| MatrixMrmm::random_primitive(&Field::BINARY, m, n, 1);
    let snow = snow();
    println!("| 16 KiB fills of `MatrixRng` | MB/s | Share of xoshiro256++ |\n|---|--:|--:|");
    compare("SNOW's register, by hand", by_hand::<16>(|s, j| snow(s[j], s[(j + 2) % 16], s[(j + 11) % 16])));
    compare(
        "xorshift128, by hand",
        by_hand::<4>(|s, j| {
            let (t, w) = (s[j] ^ s[j] << 11, s[(j + 3) % 4]);
            w ^ w >> 19 ^ t ^ t >> 8
        }),
    );
    for (name, recurrence) in [
        (
            "SNOW's register",
            MatrixMrmm::from_step(32, 16, |s| snow(s[0] as u32, s[2] as u32, s[11] as u32).into())?,
        ),
        (
            "xorshift128",
            MatrixMrmm::parse(32, 4, "t = s[0] ^ (s[0] << 11); s[3] ^ (s[3] >> 19) ^ t ^ (t >> 8)")?,
        ),
        ("a TSR, 32 by 16", RandomSearch::new(32, 16).tsr(&Field::BINARY, 1)?.recurrence),
        ("sigma, 32 by 16", RandomSearch::new(32, 16).word_ops(12, 1)?.recurrence),
        ("dense, 32 by 4", dense(32, 4)?),
        ("dense, 32 by 16", dense(32, 16)?),
        ("dense, 64 by 4", dense(64, 4)?),
        ("dense, 8 by 16", dense(8, 16)?),
        ("dense, 128 by 4", dense(128, 4)?),
    ] {
        let rng = MatrixRng::new(&MatrixDesign::new(recurrence)?, 1)?;
        for backend in Backend::available() {
            let mut rng = rng.clone().with_backend(backend);
            compare(&format!("{name}, {backend}"), |out| rng.fill_bytes(out));
        }
    }
    let raw = DesignStream::new(MatrixDesign::new(dense(32, 8)?)?, 1)?;
    for backend in Backend::available() {
        let mut tweaked = TweakedStream::new(raw.clone().with_backend(backend), &"41312432".parse()?)?;
        compare(&format!("dense, 32 by 8, with the tweak, {backend}"), |out| {
            tweaked.fill_bytes(out).expect("the words are whole")
        });
    }
    let raw = DesignStream::new(&Design::random(&Field::BINARY, 16, 8, 1)?, 1)?;
    for backend in Backend::available() {
        let mut tweaked = TweakedStream::new(raw.clone().with_backend(backend), &"41312432".parse()?)?;
        let name = format!("Horner, m = 16, n = 8, with the tweak, {backend}");
        compare(&name, |out| tweaked.fill_bytes(out).expect("the words are whole"));
    }
    println!("\n| `recover`, dense, 4,096 bits of state | Seconds |\n|---|--:|");
    for (m, n) in [(1, 4096), (8, 512), (32, 128), (128, 32)] {
        let recurrence = dense(m, n)?;
        let words = Register::from_seed(&recurrence, 1).take(recurrence.degree() + n + 64);
        let words: Vec<u128> = words.filter_map(|word| word.to_u128()).collect();
        let start = Instant::now();
        assert_eq!(MatrixMrmm::recover(m, &words)?.recurrence, recurrence);
        println!("| m = {m} | {:.2} |", start.elapsed().as_secs_f64());
    }
    Ok(())
}
