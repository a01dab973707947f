//! General recurrences on the table engine, the tweak on narrow words, and `recover`. It prints tables.
#![allow(missing_docs)]

use std::hint::black_box;
use std::time::Instant;

use gf_poly::Field;
use horner_mrmm::{Design, MatrixMrmm, Recurrence, Register};
use langford::TweakedStream;
use mrmm_benches::Aligned;
use mrmm_gen::{Backend, DesignStream};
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

/// The register of SNOW 2.0 and SNOW 3G, as docs/tutorials/register.md explains it.
fn snow() -> Result<MatrixMrmm, Failure> {
    let times_root =
        |byte: u8, power: u32| (0..power).fold(byte, |value, _| (value << 1) ^ (0xa9 * (value >> 7)));
    let spread = |byte: u8, powers: [u32; 4]| u32::from_be_bytes(powers.map(|power| times_root(byte, power)));
    Ok(MatrixMrmm::from_step(32, 16, |s| {
        let (oldest, third, twelfth) = (s[0] as u32, s[2] as u32, s[11] as u32);
        let times_alpha = (oldest << 8) ^ spread((oldest >> 24) as u8, [23, 245, 48, 239]);
        let over_alpha = (twelfth >> 8) ^ spread(twelfth as u8, [16, 39, 6, 64]);
        (times_alpha ^ third ^ over_alpha).into()
    })?)
}

fn main() -> Result<(), Failure> {
    let dense = |m: usize, n: usize| MatrixMrmm::random_primitive(&Field::BINARY, m, n, 1);
    println!("| 16 KiB fills | MB/s | Share of xoshiro256++ |\n|---|--:|--:|");
    for (name, recurrence) in [
        ("SNOW's register", snow()?),
        (
            "xorshift128",
            MatrixMrmm::parse(32, 4, "t = s[0] ^ (s[0] << 11); s[3] ^ (s[3] >> 19) ^ t ^ (t >> 8)")?,
        ),
        ("dense, m = 32, n = 4", dense(32, 4)?),
        ("dense, m = 32, n = 16", dense(32, 16)?),
    ] {
        let mut register = Register::from_seed(recurrence, 1);
        compare(name, |out| register.fill_bytes(out).expect("the words are whole"));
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
