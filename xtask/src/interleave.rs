//! `cargo xtask interleave`

use std::io::{self, ErrorKind, Write};

use mrmm_gen::MrmmRng;
use mrmm_gen::rand_core::Rng;

/// Write 16 MrmmRng generators, a word from each in turn, for a statistical battery
#[derive(clap::Args)]
pub struct Args {
    /// Which generators
    #[arg(value_enum)]
    kind: Kind,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// Streams 0 to 15 of seed 1
    Streams,
    /// Seeds 0 to 15
    Seeds,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    let mut generators: [MrmmRng; 16] = std::array::from_fn(|k| match args.kind {
        Kind::Streams => MrmmRng::new(1).stream(k as u64),
        Kind::Seeds => MrmmRng::new(k as u64),
    });
    let mut buffer = vec![[0; 8]; 1 << 13];
    loop {
        buffer
            .iter_mut()
            .enumerate()
            .for_each(|(i, word)| *word = generators[i % 16].next_u64().to_le_bytes());
        match io::stdout().write_all(buffer.as_flattened()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => return Ok(()),
            other => other?,
        }
    }
}
