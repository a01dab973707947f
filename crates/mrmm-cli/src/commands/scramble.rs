//! `mrmm scramble`

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use gf_poly::BigUint;
use mrmm_lfsr::Form;
use mrmm_lfsr::internals::{Filter, FilterOptions};
use same_file::Handle;

use super::taps::{TapOptions, forms};
use crate::failure::{Failure, Status, note};
use crate::options::{BitOrder, TimeLimit};
use crate::{input, number};

const EXAMPLES: &str = "\
Examples:
  mrmm scramble ccsds frames.bin --restart 8920 > line.bin
  mrmm scramble 64b66b --undo < line.bin > payload.bin
  mrmm scramble 'x^43 + 1' --self-sync --bit-order msb < cells.bin > line.bin

An additive scrambler XORs the data with a register's output, so the same command undoes it.
A self-synchronising scrambler feeds the line back into its register, and --undo reverses that.";

/// Scramble or descramble bytes, and write them to standard output
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A name from `mrmm lfsr --list`, or the feedback polynomial
    #[arg(value_name = "NAME|POLY")]
    register: String,
    /// The bytes to read
    #[arg(default_value = "-")]
    file: PathBuf,
    #[command(flatten)]
    taps: TapOptions,
    /// Use the taps in a self-synchronising scrambler, and not in an additive one
    #[arg(long)]
    self_sync: bool,
    /// Descramble; this matters only for a self-synchronising scrambler
    #[arg(long)]
    undo: bool,
    /// The register's first state; if self-synchronising, the line's last bits, with the latest in bit 0
    /// [default: all ones, or a standard's own]
    #[arg(long, value_name = "S", value_parser = number::big)]
    state: Option<BigUint>,
    /// The seed as the standard gives it, with stage 1 in bit 0; without a standard's seed, the same as --state
    #[arg(long, value_name = "S", conflicts_with = "state", value_parser = number::big)]
    seed: Option<BigUint>,
    /// The channel's index, from 0 to 39, which gives the seed of `ble` [default: 37]
    #[arg(long, value_name = "INDEX", value_parser = number::small::<u64>)]
    channel: Option<u64>,
    /// How an additive scrambler is wired [default: fibonacci-left, or a standard's own]
    #[arg(long, value_parser = forms())]
    form: Option<Form>,
    /// Start an additive scrambler again after this many bits, as each frame does
    #[arg(long, value_name = "BITS", value_parser = number::small::<u64>)]
    restart: Option<u64>,
    /// Which bit of a byte comes first [default: the standard's order, or lsb]
    #[arg(long, value_enum, value_name = "ORDER")]
    bit_order: Option<BitOrder>,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    args.limit.start();
    let options = FilterOptions {
        self_sync: args.self_sync,
        undo: args.undo,
        form: args.form,
        state: args.state.as_ref(),
        seed: args.seed.as_ref(),
        channel: args.channel,
        restart: args.restart,
        order: args.bit_order.map(Into::into),
    };
    let (mut filter, warnings) = Filter::new(&args.taps.read(&args.register)?, options, ["--", ""])?;
    if io::stdout().is_terminal() {
        return Err(Failure::bad(
            "the output is bytes, which a terminal cannot show; send it to a file or a pipe",
        ));
    }
    // Opening a named pipe twice would upset its writer.
    let input = if args.file.as_os_str() == "-" {
        Handle::stdin().ok()
    } else {
        args.file.is_file().then(|| Handle::from_path(&args.file).ok()).flatten()
    };
    let is_file = |input: &Handle| input.as_file().metadata().is_ok_and(|found| found.is_file());
    if input.filter(is_file).is_some_and(|input| Handle::stdout().is_ok_and(|output| output == input)) {
        return Err(Failure::bad("the input file is the output file"));
    }
    for warning in warnings {
        note(format_args!("warning: {warning}"));
    }
    let (mut source, buffer) = (input::open(&args.file)?, &mut input::Piece::new().0);
    loop {
        let length =
            input::read_some(&mut source, buffer).map_err(|error| input::unreadable(&args.file, &error))?;
        if length == 0 {
            return Ok(Status::Success);
        }
        filter.apply(&mut buffer[..length]);
        out.write_all(&buffer[..length])?;
        // The other end of a live link should not wait for more input.
        out.flush()?;
    }
}
