//! `mrmm langford`

use std::io::Write;
use std::path::PathBuf;
use std::sync::Mutex;

use langford::{Arrangement, Error, TweakComplexity};

use crate::failure::{Failure, Status, note};
use crate::options::ProofOptions;
use crate::{input, number, progress, report};

const EXAMPLES: &str = "\
Examples:
  mrmm langford 16
  mrmm langford 12 --count
  mrmm langford --check 41312432
  mrmm langford --check 41312432 --design design.json";

/// Make, list, count or check Langford arrangements
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The number of pairs, which must be 0 or 3 modulo 4
    #[arg(required_unless_present = "check", value_parser = number::small::<usize>)]
    g: Option<usize>,
    /// Print how many arrangements there are; one and its reversal count once
    #[arg(long, group = "action")]
    count: bool,
    /// Print all arrangements in descending order, without their reversals
    #[arg(long, group = "action")]
    all: bool,
    /// Print a random arrangement, from this seed
    #[arg(long, group = "action", value_parser = number::small::<u64>)]
    seed: Option<u64>,
    /// Check this arrangement, and print the places of its pairs
    #[arg(long, value_name = "ARRANGEMENT", group = "action", conflicts_with = "g")]
    check: Option<Arrangement>,
    /// Also print the exact linear complexity of the tweak on this design
    #[arg(long, value_name = "FILE", conflicts_with_all = ["count", "all"])]
    design: Option<PathBuf>,
    #[command(flatten)]
    proof: ProofOptions,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    args.proof.limit.start();
    let g = args.g.unwrap_or(0);
    if args.count {
        writeln!(out, "{}", count(g)?)?;
    } else if args.all {
        Arrangement::all(g)?.try_for_each(|arrangement| writeln!(out, "{arrangement}"))?;
    } else {
        let arrangement = match (&args.check, args.seed) {
            (Some(given), _) => given.clone(),
            (None, Some(seed)) => Arrangement::random(g, seed)?,
            (None, None) => Arrangement::construct(g)?,
        };
        let design =
            args.design.as_ref().map(|path| input::design(path, args.proof.prover()?)).transpose()?;
        let complexity = design
            .as_ref()
            .map(|design| TweakComplexity::of(&design.horner_twin(), &arrangement))
            .transpose()?;
        writeln!(out, "{arrangement}")?;
        if args.check.is_some() {
            arrangement
                .positions()
                .iter()
                .zip(1..)
                .try_for_each(|((l, r), k): (_, u32)| writeln!(out, "l_{k} = {l}, r_{k} = {r}"))?;
        }
        if let Some(found) = complexity {
            let relation = if found.meets_bound() { "meets" } else { "falls short of" };
            writeln!(
                out,
                "linear complexity {}: it {relation} the bound d(d+1)/2 = {}",
                found.value, found.bound
            )?;
        }
        if let Some(copies) = design.as_ref().and_then(report::copies) {
            writeln!(out, "{copies}")?;
        }
    }
    Ok(Status::Success)
}

fn count(g: usize) -> Result<u128, Error> {
    if let Err(reason @ Error::Impossible(_)) = langford::check_exists(g) {
        note(reason);
    }
    let bar = progress::spinner();
    let done = Mutex::new(0.0);
    langford::count_with_progress(g, |share| {
        if let Ok(mut done) = done.lock() {
            *done += share;
            bar.set_message(format!("counting {:.1}%", 100.0 * *done));
            bar.tick();
        }
    })
}
