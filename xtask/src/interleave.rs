//! `cargo xtask interleave`

use std::array;
use std::io::{self, ErrorKind, Write};

use anyhow::Result;
use mrmm_gen::Wide2Rng;
use mrmm_gen::rand_core::Rng;

/// Write words from several generators, or from one lane of one, for a statistical battery
#[derive(clap::Args)]
pub struct Args {
    /// Which words
    #[arg(value_enum)]
    kind: Kind,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// A word from each of streams 0 to 15 of seed 1, in turn
    Streams,
    /// A word from each of seeds 0 to 15, in turn
    Seeds,
    /// A word from each of children 0 to 15 of seed 1, in turn
    Children,
    /// The first 8 words of seeds 0, 1, 2, ...
    FirstWords,
    /// The first 8 words of children 0, 1, 2, ... of seed 1
    ChildrenFirstWords,
    /// Every eighth word of seed 1
    Lane,
}

type Bytes = [u8; 8];

pub fn run(args: &Args) -> Result<()> {
    let root = Wide2Rng::new(1);
    match args.kind {
        Kind::Streams => in_turn(|index| root.stream(index)),
        Kind::Seeds => in_turn(Wide2Rng::new),
        Kind::Children => in_turn(|key| root.child(key)),
        Kind::FirstWords => first_words(Wide2Rng::new),
        Kind::ChildrenFirstWords => first_words(|key| root.child(key)),
        Kind::Lane => one_lane(root),
    }
}

fn in_turn(numbered: impl Fn(u64) -> Wide2Rng) -> Result<()> {
    let mut generators: [Wide2Rng; 16] = array::from_fn(|k| numbered(k as u64));
    write_forever(|words| {
        for (k, word) in words.iter_mut().enumerate() {
            *word = generators[k % 16].next_u64().to_le_bytes();
        }
    })
}

fn first_words(numbered: impl Fn(u64) -> Wide2Rng) -> Result<()> {
    let mut numbers = 0..;
    write_forever(|words| {
        for (first, number) in words.chunks_mut(8).zip(&mut numbers) {
            numbered(number).fill_bytes(first.as_flattened_mut());
        }
    })
}

fn one_lane(mut rng: Wide2Rng) -> Result<()> {
    let mut steps: [[Bytes; 8]; 256] = [[[0; 8]; 8]; 256];
    write_forever(|words| {
        for piece in words.chunks_mut(steps.len()) {
            rng.fill_bytes(steps.as_flattened_mut().as_flattened_mut());
            for (word, step) in piece.iter_mut().zip(&steps) {
                *word = step[0];
            }
        }
    })
}

/// Writes until the reader closes the pipe.
fn write_forever(mut fill: impl FnMut(&mut [Bytes])) -> Result<()> {
    let mut words = vec![[0; 8]; 1 << 13];
    loop {
        fill(&mut words);
        match io::stdout().write_all(words.as_flattened()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => return Ok(()),
            other => other?,
        }
    }
}
