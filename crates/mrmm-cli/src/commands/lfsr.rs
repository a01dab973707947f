//! `mrmm lfsr`

use std::io::Write;

use gf_poly::{BigUint, Notation};
use mrmm_lfsr::BitOrder::{Lsb, Msb};
use mrmm_lfsr::internals::{SELF_SYNCHRONISING, Start, Taps};
use mrmm_lfsr::{Form, Lfsr, Pattern};

use super::taps::{TapOptions, forms};
use crate::failure::{Failure, Status, note};
use crate::number;
use crate::options::{BitOrder, ProofOptions};

const EXAMPLES: &str = "\
Examples:
  mrmm lfsr prbs7 --bits 32
  mrmm lfsr ccsds --bits 40 --format hex
  mrmm lfsr 802.11 --seed 0b1011101 --bits 24
  mrmm lfsr 16,14,13,11 --form galois-right --state 0xace1 --states 4
  mrmm lfsr prbs31 --position 0x12345678
  mrmm lfsr prbs31 --emit verilog --width 64 --checker > lfsr_checker.v

POLY is the feedback polynomial, which lists the taps: PRBS7 is x^7 + x^6 + 1.
The output is the bit that leaves the register, so a Fibonacci register starts with its state.";

/// The bytes that are made at once.
const PIECE: usize = 1 << 16;

/// Run a bit-serial register, such as a PRBS or a scrambler, or write it as Verilog
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = clap::ArgGroup::new("job").required(true))]
pub struct Args {
    /// A name from --list, or a polynomial over GF(2)
    #[arg(value_name = "NAME|POLY", required_unless_present = "list")]
    register: Option<String>,
    #[command(flatten)]
    taps: TapOptions,
    /// How the register is wired [default: fibonacci-left, or a standard's own]
    #[arg(long, value_parser = forms())]
    form: Option<Form>,
    /// Use XNOR feedback, which complements the states and the output
    #[arg(long)]
    xnor: bool,
    /// Complement the output alone
    #[arg(long)]
    invert: bool,
    /// The first state [default: all ones, or a standard's own; the complement with --xnor]
    #[arg(long, value_name = "S", value_parser = number::big)]
    state: Option<BigUint>,
    /// A scrambler's seed as its standard gives it, with stage 1 in bit 0; for other registers, the same as --state
    #[arg(long, value_name = "S", conflicts_with = "state", value_parser = number::big)]
    seed: Option<BigUint>,
    /// The channel's index, from 0 to 39, which gives the seed of `ble` [default: 37]
    #[arg(long, value_name = "INDEX", value_parser = number::small::<u64>)]
    channel: Option<u64>,
    /// Start this many steps later
    #[arg(long, value_name = "N", value_parser = number::big)]
    skip: Option<BigUint>,
    /// Print N bits of output
    #[arg(long, value_name = "N", group = "job", value_parser = number::small::<u64>)]
    bits: Option<u64>,
    /// How the bits are written [default: text]
    #[arg(long, value_enum, conflicts_with_all = ["states", "position", "emit"])]
    format: Option<Format>,
    /// Which bit of a byte comes first, in hex and raw [default: the standard's order, or lsb]
    #[arg(long, value_enum, value_name = "ORDER", conflicts_with_all = ["states", "position", "emit"])]
    bit_order: Option<BitOrder>,
    /// Print N states in hex, the start first
    #[arg(long, value_name = "N", group = "job", value_parser = number::small::<u64>)]
    states: Option<u64>,
    /// Print the number of steps from the start to this state
    #[arg(long, value_name = "STATE", group = "job", value_parser = number::big)]
    position: Option<BigUint>,
    /// Write a generator as source code
    #[arg(long, value_enum, value_name = "LANGUAGE", group = "job", requires = "width")]
    emit: Option<Language>,
    /// How many bits the module handles in each clock cycle, from 1 to 1024
    #[arg(long, value_name = "W", conflicts_with_all = ["bits", "states", "position"], value_parser = number::small::<usize>)]
    width: Option<usize>,
    /// Write a checker, which locks on to the pattern and counts errors
    #[arg(long, conflicts_with_all = ["bits", "states", "position"])]
    checker: bool,
    /// The module's name [default: lfsr, or lfsr_checker]
    #[arg(long, conflicts_with_all = ["bits", "states", "position"])]
    name: Option<String>,
    /// List the named patterns
    #[arg(long, group = "job", exclusive = true)]
    list: bool,
    #[command(flatten)]
    proof: ProofOptions,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// One line of 0 and 1
    Text,
    /// One line of bytes in hex
    Hex,
    /// Bytes
    Raw,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    Verilog,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    args.proof.limit.start();
    let Some(text) = &args.register else { return list(out) };
    let taps = args.taps.read(text)?;
    let mut register = args.start(&taps)?;
    if let Some(count) = args.bits {
        let order = args.bit_order.map(Into::into).or(taps.pattern().and_then(Pattern::bit_order));
        write_bits(&mut register, count, order.unwrap_or(Lsb), args, out)?;
    } else if let Some(count) = args.states {
        for _ in 0..count {
            writeln!(out, "{}", number::hex(&register.state(), register.degree()))?;
            register.step();
        }
    } else if let Some(state) = &args.position {
        let steps = register.position_with(state, &mut args.proof.prover()?)?;
        let never = || Failure::new(Status::Negative, "the register never gets from its start to that state");
        writeln!(out, "{}", steps.ok_or_else(never)?)?;
    } else {
        let (width, name) = (args.width.unwrap_or_default(), args.name.as_deref());
        let source = if args.checker {
            register.verilog_checker(width, name.unwrap_or("lfsr_checker"))?
        } else {
            register.verilog_generator(width, name.unwrap_or("lfsr"))?
        };
        out.write_all(source.as_bytes())?;
    }
    Ok(Status::Success)
}

impl Args {
    /// The register, at its first output.
    fn start(&self, taps: &Taps) -> Result<Lfsr, Failure> {
        let start = Start {
            xnor: self.xnor,
            invert: self.invert,
            state: self.state.as_ref(),
            seed: self.seed.as_ref(),
            channel: self.channel,
        };
        let (mut register, warnings) = start.apply(taps.register(self.form)?, taps.pattern(), ["--", ""])?;
        for warning in warnings {
            note(format_args!("warning: {warning}"));
        }
        if let Some(steps) = &self.skip {
            register.advance(steps);
        }
        Ok(register)
    }
}

fn list(out: &mut dyn Write) -> Result<Status, Failure> {
    let mut row = |[name, taps, inverted, form, start, seed, order, source]: [&str; 8]| {
        // A long name takes its room from the taps.
        let head = format!("{name:8} {taps}");
        writeln!(out, "{head:25} {inverted:8} {form:15} {start:10} {seed:10} {order:9} {source}")
    };
    row(["name", "taps", "inverted", "form", "start", "seed", "bit order", "source"])?;
    for pattern in Pattern::all() {
        let register = pattern.register(pattern.form());
        let taps = register.feedback().to_notation(Notation::Taps)?;
        let inverted = if register.is_inverted() { "yes" } else { "no" };
        let start = number::hex(&register.state(), register.degree());
        let seed = pattern.seed().map_or(start.clone(), |seed| number::hex(&seed, register.degree()));
        let order = pattern.bit_order().map_or("-", mrmm_lfsr::BitOrder::name);
        row([
            pattern.name(),
            &taps,
            inverted,
            pattern.form().name(),
            &start,
            &seed,
            order,
            pattern.source(),
        ])?;
    }
    for entry in SELF_SYNCHRONISING {
        let taps = entry.feedback().to_notation(Notation::Taps)?;
        row([entry.name, &taps, "no", "self-sync", "ones", "ones", entry.bit_order.name(), entry.source])?;
    }
    Ok(Status::Success)
}

fn write_bits(
    register: &mut Lfsr,
    count: u64,
    order: mrmm_lfsr::BitOrder,
    args: &Args,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let format = args.format.unwrap_or(Format::Text);
    if format == Format::Text && args.bit_order.is_some() {
        return Err(Failure::bad("--bit-order needs --format hex or raw; text has the earliest bit first"));
    }
    if format != Format::Text && !count.is_multiple_of(8) {
        note(format_args!("warning: the last byte is padded with {} zero bits", 8 - count % 8));
    }
    let order = if format == Format::Text { Lsb } else { order };
    let (mut buffer, mut left) = (vec![0; PIECE], count);
    while left > 0 {
        let bits = left.min(8 * PIECE as u64) as usize;
        let bytes = &mut buffer[..bits.div_ceil(8)];
        register.fill(bytes, order);
        let padding = 8 * bytes.len() - bits;
        bytes[(bits - 1) / 8] &= match order {
            Lsb => u8::MAX >> padding,
            Msb => u8::MAX << padding,
        };
        match format {
            Format::Raw => out.write_all(bytes)?,
            Format::Hex => {
                let digits = bytes
                    .iter()
                    .flat_map(|byte| [byte >> 4, byte & 15].map(|half| DIGITS[usize::from(half)]));
                out.write_all(&digits.collect::<Vec<u8>>())?;
            }
            Format::Text => {
                let digits = (0..bits).map(|bit| b'0' + ((bytes[bit / 8] >> (bit % 8)) & 1));
                out.write_all(&digits.collect::<Vec<u8>>())?;
            }
        }
        left -= bits as u64;
    }
    if format != Format::Raw {
        writeln!(out)?;
    }
    Ok(())
}
