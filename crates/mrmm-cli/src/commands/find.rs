//! `mrmm find`

use std::io::Write;

use gf_poly::{Error, Notation, Poly, Search};
use serde_json::json;

use crate::deadline::JsonArray;
use crate::failure::{Failure, Status};
use crate::number;
use crate::options::{FieldOptions, ProofOptions, notations};

const EXAMPLES: &str = "\
Examples:
  mrmm find 64 --seed 7 --notation hex
  mrmm find 521 --sparse
  mrmm find 4 -q 3 --all | mrmm check -q 3 --file -";

/// Find a primitive polynomial, or all of them
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("which"))]
pub struct Args {
    /// The degree
    #[arg(value_parser = number::small::<usize>)]
    degree: usize,
    #[command(flatten)]
    field: FieldOptions,
    /// Find one at random, from this seed [default: 0]
    #[arg(long, group = "which", value_parser = number::small::<u64>)]
    seed: Option<u64>,
    /// Find the smallest, reading the coefficients as the digits of a number
    #[arg(long, group = "which")]
    smallest: bool,
    /// Find the smallest among those with the fewest terms
    #[arg(long, group = "which")]
    sparse: bool,
    /// List all of them, starting with the smallest
    #[arg(long, group = "which")]
    pub all: bool,
    /// Find irreducible polynomials, primitive or not; this needs no factors of q^d - 1
    #[arg(long)]
    irreducible: bool,
    /// The notation to print in
    #[arg(long, value_name = "NAME", default_value = "algebraic", ignore_case = true, value_parser = notations())]
    notation: Notation,
    #[command(flatten)]
    proof: ProofOptions,
    /// Print JSON: one object, or with --all an array of objects
    #[arg(long)]
    pub json: bool,
}

type Found<'a> = Box<dyn Iterator<Item = Result<Poly, Error>> + 'a>;

impl Args {
    fn list<'a>(&self, search: &'a mut Search<'_>, terms: Option<usize>) -> Found<'a> {
        if self.irreducible {
            Box::new(search.irreducibles(terms))
        } else {
            Box::new(search.primitives(terms).map(|found| found.map(Poly::from)))
        }
    }

    fn one(&self, search: &mut Search<'_>) -> Result<Poly, Error> {
        let seed = self.seed.unwrap_or(0);
        let found = match (self.smallest, self.sparse) {
            (true, _) => self.list(search, None).next(),
            (_, true) => (1..=self.degree + 1).find_map(|terms| self.list(search, Some(terms)).next()),
            _ if self.irreducible => Some(search.random_irreducible(seed)),
            _ => Some(search.random_primitive(seed).map(Poly::from)),
        };
        found.expect("every degree has a primitive polynomial")
    }

    fn show(&self, f: &Poly) -> Result<String, Error> {
        let text = f.to_notation(self.notation)?;
        let object = || {
            json!({
                "polynomial": f.to_string(), "text": text, "notation": self.notation.name(),
                "q": f.field().order(), "degree": f.degree(), "terms": f.weight(),
            })
        };
        Ok(if self.json { object().to_string() } else { text })
    }
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let field = args.field.field()?;
    // A notation that the field does not have is refused before the search.
    Poly::from_coefficients(&field, &[1, 1])?.to_notation(args.notation)?;
    let mut search = Search::new(&field, args.degree)?.with_prover(args.proof.prover()?);
    if !args.all {
        writeln!(out, "{}", args.show(&args.one(&mut search)?)?)?;
        return Ok(Status::Success);
    }
    let mut array = args.json.then(JsonArray::new);
    let outcome = args.list(&mut search, None).try_for_each(|found| {
        let text = args.show(&found?)?;
        match &mut array {
            Some(array) => array.push(text, out)?,
            // The next may take long.
            None => writeln!(out, "{text}").and_then(|()| out.flush())?,
        }
        Ok(())
    });
    let closed = array.map_or(Ok(()), |array| array.close(out));
    outcome.and(closed.map_err(Failure::from)).map(|()| Status::Success)
}
