//! `mrmm validate`

use std::io::Write;
use std::path::{Path, PathBuf};

use gf_poly::Prover;
use horner_mrmm::Recurrence;
use mrmm_gen::Backend;
use serde_json::{Value, json};

use crate::deadline::JsonArray;
use crate::failure::{Failure, Status, unless_failed};
use crate::input;
use crate::options::ProofOptions;
use crate::validation::check_design;

const EXAMPLES: &str = "\
Examples:
  mrmm validate designs/*.json
  mrmm design -m 32 -n 4 --json | mrmm validate - --json

The exit status is 0 if all designs are valid, and 1 if one is not primitive or a fast path gives wrong words.
It is 2 if a file is unreadable, and 3 if a proof is undecided.";

/// The words that are compared.
const WORDS: usize = 3000;

/// Prove design files again, and check every engine, backend and jump against the plain recurrence
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The design files
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print a JSON array with one object for each file
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    proof: ProofOptions,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let mut prover = args.proof.prover()?;
    let mut array = args.json.then(JsonArray::new);
    let mut statuses = Vec::new();
    let mut written = Ok(());
    for path in &args.files {
        let (status, mut report) = match validate(path, &mut prover) {
            Ok(report) => (Status::Success, report),
            Err(failure) => (failure.status(), json!({"detail": failure.message()})),
        };
        let verdict = ["valid", "invalid", "unreadable", "undecided"][status as usize];
        statuses.push(status);
        (report["file"], report["verdict"]) = (path.to_string_lossy().into(), verdict.into());
        written = written.and_then(|()| match &mut array {
            Some(array) => array.push(report, out),
            None => writeln!(out, "{verdict}: {}", report["detail"].as_str().unwrap_or_default())
                .and_then(|()| out.flush()),
        });
    }
    let closed = array.map_or(Ok(()), |array| array.close(out));
    unless_failed(written.and(closed), Status::worst(&statuses))
}

fn validate(path: &Path, prover: &mut Prover<'_>) -> Result<Value, Failure> {
    let design = input::design_file(path)?.prove_any(prover).map_err(|error| match error {
        horner_mrmm::Error::Poly(gf_poly::Error::NotPrimitive(_)) => Failure::new(Status::Negative, error),
        _ => error.into(),
    });
    let design = design.map_err(|failure| failure.within(path.display()))?;
    let checked = check_design(&design, 1, WORDS).map_err(|failure| failure.within(path.display()))?;
    let (m, n, field) = (design.word_size(), design.order(), design.field());
    let backends: Vec<&str> = Backend::available().map(Backend::name).collect();
    let detail = format!(
        "{}: m = {m}, n = {n} over {field}: proved primitive; {}",
        path.display(),
        checked.join(", ")
    );
    Ok(
        json!({"q": field.order(), "m": m, "n": n, "checked": checked, "backends": backends, "detail": detail}),
    )
}
