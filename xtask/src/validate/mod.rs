//! `cargo xtask validate`. This file runs the claims and reports them; the others state them.

mod chain;
mod corrections;
mod examples;
mod known_answers;
mod outside;
mod presets;
mod registers;
mod samplers;
mod tables;
mod theorems;
mod tools;
mod wide;

use std::path::PathBuf;
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, ensure};
use mrmm_gen::{Backend, Wide2Rng};
use serde_json::json;

/// Check each claim of the paper, and each agreement between the crates
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cargo xtask validate\n  cargo xtask validate --seed 7 --design design.json --json"
)]
pub struct Args {
    /// The seed of the random cases
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Try more and larger cases, which takes minutes
    #[arg(long)]
    full: bool,
    /// Also check this design file
    #[arg(long, value_name = "FILE")]
    design: Option<PathBuf>,
    /// Check only the claims whose names contain this
    #[arg(long, value_name = "TEXT", default_value = "")]
    only: String,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Args {
    fn rng(&self) -> Wide2Rng {
        Wide2Rng::new(self.seed)
    }

    fn pick<T>(&self, quick: T, full: T) -> T {
        if self.full { full } else { quick }
    }
}

/// A name, and a check that says what it checked.
type Claim = (&'static str, fn(&Args) -> Result<String>);

/// A fault may make a search endless or a kernel panic, so each check has a thread and a time limit.
fn attempt(check: fn(&Args) -> Result<String>, args: &Arc<Args>) -> Result<String> {
    let (sender, receiver) = mpsc::channel();
    let shared = Arc::clone(args);
    let limit = Duration::from_secs(args.pick(120, 3600));
    std::thread::spawn(move || sender.send(check(&shared)));
    receiver.recv_timeout(limit).map_err(|error| match error {
        mpsc::RecvTimeoutError::Timeout => anyhow!("no answer in {} s", limit.as_secs()),
        mpsc::RecvTimeoutError::Disconnected => anyhow!("the check panicked"),
    })?
}

pub fn run(args: Args) -> Result<()> {
    let args = Arc::new(args);
    let own = if args.design.is_some() { chain::OWN_DESIGN } else { &[] };
    let groups = [
        tables::CLAIMS,
        examples::CLAIMS,
        theorems::CLAIMS,
        corrections::CLAIMS,
        known_answers::CLAIMS,
        chain::CLAIMS,
        presets::CLAIMS,
        wide::CLAIMS,
        samplers::standard::CLAIMS,
        samplers::fit::CLAIMS,
        samplers::independence::CLAIMS,
        samplers::choices::CLAIMS,
        registers::CLAIMS,
        outside::CLAIMS,
        own,
    ];
    let mut records = Vec::new();
    let mut failed = Vec::new();
    for (name, check) in groups.concat().into_iter().filter(|claim| claim.0.contains(&args.only)) {
        let start = Instant::now();
        let result = attempt(check, &args);
        let passed = result.is_ok();
        let detail = result.unwrap_or_else(|error| format!("{error:#}"));
        if !args.json {
            println!("{} {name:34} {detail}", if passed { "ok  " } else { "FAIL" });
        }
        records.push(json!({"claim": name, "passed": passed, "detail": detail, "seconds": start.elapsed().as_secs_f64()}));
        failed.extend((!passed).then_some(name));
    }
    ensure!(!records.is_empty(), "no claim's name contains {:?}", args.only);
    let skipped: Vec<&str> =
        Backend::NAMES.iter().copied().filter(|name| name.parse::<Backend>().is_err()).collect();
    if args.json {
        println!(
            "{:#}",
            json!({"passed": failed.is_empty(), "seed": args.seed, "full": args.full, "skipped_backends": skipped, "claims": records})
        );
    } else {
        for name in skipped.iter() {
            println!("skip {:34} this processor cannot run it", format!("backend/{name}"));
        }
        println!("{} of {} claims hold (seed {})", records.len() - failed.len(), records.len(), args.seed);
    }
    ensure!(failed.is_empty(), "failed: {}", failed.join(", "));
    Ok(())
}
