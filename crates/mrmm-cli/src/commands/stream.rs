//! `mrmm stream`

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use gf_poly::BigUint;
use horner_mrmm::Recurrence;
use mrmm_gen::presets::{Design32, Design64, Design128};

use super::source::{Request, Source};
use crate::failure::{Failure, Status, note};
use crate::options::ProofOptions;
use crate::{input, number};

const EXAMPLES: &str = "\
Examples:
  mrmm stream --generator wide2 --seed 1 --bytes 2^30 > random.bin
  mrmm stream --design design.json --skip 2^100+5 --words 4 --format hex
  mrmm stream --generator mrmm64 --tweak 4,1,3,1,2,4,3,2 --words 4 --format dec
  mrmm stream --design design.json --coordinate 0 --words 2000 | mrmm complexity -";

/// Write a generator's output, without end unless a length is given
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("which").required(true))]
pub struct Args {
    /// A design file, which is proved again first
    #[arg(long, value_name = "FILE", group = "which")]
    design: Option<PathBuf>,
    /// A named generator
    #[arg(long, value_name = "NAME", value_enum, group = "which")]
    generator: Option<Name>,
    #[command(flatten)]
    request: Request,
    /// Stop after this many words
    #[arg(long, value_name = "N", value_parser = number::small::<u128>)]
    words: Option<u128>,
    /// Stop after this many bytes of raw output
    #[arg(long, value_name = "N", value_parser = number::small::<u128>, conflicts_with = "words")]
    bytes: Option<u128>,
    /// How to write words [default: raw, or hex on a terminal]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write only this coordinate of each word, one a line, as `complexity` reads them; 0 is the most significant
    #[arg(long, value_name = "J", value_parser = number::small::<usize>, conflicts_with_all = ["bytes", "format"])]
    coordinate: Option<usize>,
    /// Say on standard error which vector code runs
    #[arg(short, long)]
    verbose: bool,
    #[command(flatten)]
    proof: ProofOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Name {
    /// The recommended generator
    Wide2,
    /// The paper's raw sequence, in words of 32 bits
    Mrmm32,
    /// The paper's raw sequence, in words of 64 bits
    Mrmm64,
    /// The paper's raw sequence, in words of 128 bits
    Mrmm128,
    /// The Langford tweak on a register of 32 words
    Langford,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// Little-endian, each word in the fewest whole bytes
    Raw,
    /// One word a line, in hex
    Hex,
    /// One word a line, in decimal
    Dec,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    args.proof.limit.start();
    let design = args.design.as_ref().map(|path| input::design(path, args.proof.prover()?)).transpose()?;
    let request = &args.request;
    let source = match (&design, args.generator) {
        (Some(design), _) => Source::of_design(design, request),
        (_, Some(Name::Mrmm32)) => Source::of_preset::<Design32>(request),
        (_, Some(Name::Mrmm64)) => Source::of_preset::<Design64>(request),
        (_, Some(Name::Mrmm128)) => Source::of_preset::<Design128>(request),
        (_, Some(Name::Langford)) => Source::langford(request),
        (_, Some(Name::Wide2) | None) => Source::wide2(request),
    }?;
    if args.verbose {
        note(format_args!("kernel: {}", (source.engine)()));
    }
    if let Some(index) = args.coordinate {
        let (q, m) =
            design.as_ref().map_or((2, source.bits), |design| (design.field().order(), design.word_size()));
        if index >= m {
            return Err(Failure::bad(format!("--coordinate must be from 0 to {}, as a word has {m}", m - 1)));
        }
        let place = BigUint::from(q).pow((m - 1 - index) as u32);
        let size = source.bits.div_ceil(8);
        let bytes = args.words.unwrap_or(u128::MAX).saturating_mul(size as u128);
        let write = |words: &[u8]| {
            words
                .chunks(size)
                .try_for_each(|word| writeln!(out, "{}", BigUint::from_bytes_le(word) / &place % q))
        };
        return for_each_piece(source, bytes, write).map(|()| Status::Success);
    }
    let format = args.format.unwrap_or(if io::stdout().is_terminal() { Format::Hex } else { Format::Raw });
    let size = source.bits.div_ceil(8) as u128;
    let is_binary = design.as_ref().is_none_or(|design| design.field().characteristic() == 2);
    if format == Format::Raw && !(is_binary && source.bits.is_multiple_of(8)) {
        note(format_args!(
            "warning: these words do not fill their {size} byte(s), so a test battery would see the padding; \
             --format hex and dec have none"
        ));
    }
    match args.bytes {
        Some(bytes) if format != Format::Raw && !bytes.is_multiple_of(size) => Err(Failure::bad(format!(
            "--bytes must be a multiple of {size}, the size of a word, unless --format is raw"
        ))),
        Some(bytes) => write_bytes(source, format, bytes, out),
        None => write_words(source, format, args.words, out),
    }
    .map(|()| Status::Success)
}

pub fn write_words(
    source: Source,
    format: Format,
    words: Option<u128>,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let bytes = words.unwrap_or(u128::MAX).saturating_mul(source.bits.div_ceil(8) as u128);
    write_bytes(source, format, bytes, out)
}

fn write_bytes(source: Source, format: Format, bytes: u128, out: &mut dyn Write) -> Result<(), Failure> {
    let bits = source.bits;
    for_each_piece(source, bytes, |piece| {
        let mut words = piece.chunks(bits.div_ceil(8)).map(BigUint::from_bytes_le);
        match format {
            Format::Raw => out.write_all(piece),
            Format::Hex => words.try_for_each(|word| writeln!(out, "{}", number::hex(&word, bits))),
            Format::Dec => words.try_for_each(|word| writeln!(out, "{word}")),
        }
    })
}

/// Hands `write` the source's next `left` bytes, in pieces that are whole words but for the last.
fn for_each_piece(
    mut source: Source,
    mut left: u128,
    mut write: impl FnMut(&[u8]) -> io::Result<()>,
) -> Result<(), Failure> {
    let size = source.bits.div_ceil(8);
    let capacity = (1_usize << 16).next_multiple_of(size);
    // Vector stores are faster if the buffer starts on a cache line.
    let mut space = vec![0; capacity + 64];
    let start = space.as_ptr().addr().wrapping_neg() % 64;
    let buffer = &mut space[start..][..capacity];
    // The first fills are short, so that a slow design does not keep a reader waiting.
    let mut most = size;
    while left > 0 {
        most = buffer.len().min(2 * most);
        let length = left.min(most as u128) as usize;
        (source.fill)(&mut buffer[..length.next_multiple_of(size)]);
        write(&buffer[..length])?;
        left -= length as u128;
    }
    Ok(())
}
