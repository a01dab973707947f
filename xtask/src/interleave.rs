//! `cargo xtask interleave`

use std::io::{self, ErrorKind, Write};

use mrmm_gen::rand_core::{Rng, SeedableRng};
use mrmm_gen::{MrmmRng, WideRng};

/// Write words from several generators, or from one lane of one, for a statistical battery
#[derive(clap::Args)]
pub struct Args {
    /// Which words
    #[arg(value_enum)]
    kind: Kind,
    /// Which generator
    #[arg(long, value_enum, default_value = "mrmm")]
    generator: Generator,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// A word from each of streams 0 to 15 of seed 1, in turn
    Streams,
    /// A word from each of seeds 0 to 15, in turn
    Seeds,
    /// The first 8 words of seeds 0, 1, 2, ...
    FirstWords,
    /// Every eighth word of seed 1
    Lane,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Generator {
    Wide,
    Mrmm,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let result = match args.generator {
        Generator::Wide => write(args.kind, WideRng::stream),
        Generator::Mrmm => write(args.kind, MrmmRng::stream),
    };
    match result {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => Ok(other?),
    }
}

fn write<G: Rng + SeedableRng>(kind: Kind, stream: fn(&G, u64) -> G) -> io::Result<()> {
    let mut generators: [G; 16] = std::array::from_fn(|k| match kind {
        Kind::Streams | Kind::Lane => stream(&G::seed_from_u64(1), k as u64),
        Kind::Seeds | Kind::FirstWords => G::seed_from_u64(k as u64),
    });
    let mut seeds = 0..;
    let mut words = vec![[0; 8]; 1 << 13];
    let mut lines = [[[0; 8]; 8]; 256];
    loop {
        match kind {
            Kind::Streams | Kind::Seeds => {
                for turn in words.chunks_mut(16) {
                    turn.iter_mut()
                        .zip(&mut generators)
                        .for_each(|(word, rng)| *word = rng.next_u64().to_le_bytes());
                }
            }
            Kind::FirstWords => {
                for (first, seed) in words.chunks_mut(8).zip(&mut seeds) {
                    G::seed_from_u64(seed).fill_bytes(first.as_flattened_mut());
                }
            }
            Kind::Lane => {
                for piece in words.chunks_mut(lines.len()) {
                    generators[0].fill_bytes(lines.as_flattened_mut().as_flattened_mut());
                    piece.iter_mut().zip(&lines).for_each(|(word, line)| *word = line[0]);
                }
            }
        }
        io::stdout().write_all(words.as_flattened())?;
    }
}
