//! From a polynomial to matrices, to a generator, to the tweak: the crates must agree with one another.

use anyhow::{Context, Result};
use gf_poly::{Field, Prover};
use horner_mrmm::internals::{Kind, find_design};
use horner_mrmm::{Design, ProvedDesign, Recurrence};
use mrmm_cli::internals::check_design;
use mrmm_gen::Word;

use super::tools::backend_names;
use super::{Args, Claim};

pub const CLAIMS: &[Claim] = &[
    ("chain/u32", random::<u32>),
    ("chain/u64", random::<u64>),
    ("chain/u128", random::<u128>),
    ("chain/general", general),
];

pub const OWN_DESIGN: &[Claim] = &[("design/yours", own)];

fn random<W: Word>(args: &Args) -> Result<String> {
    let orders: &[usize] = args.pick(&[1, 3, 4, 6, 8, 16, 32], &[1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 14, 16, 32]);
    for &n in orders {
        check(&Design::random(&Field::BINARY, W::BITS, n, args.seed)?.into(), args)
            .with_context(|| format!("n = {n}"))?;
    }
    Ok(format!(
        "orders {orders:?}: polynomial, matrices, register, jumps and tweak agree on {}",
        backend_names()
    ))
}

fn general(args: &Args) -> Result<String> {
    let shapes = [(2, 8, 6), (2, 32, 8), (2, 100, 1), (4, 5, 6), (3, 2, 6)];
    for (q, m, n) in shapes {
        let kinds = [Kind::Dense, Kind::Tsr].into_iter().chain((q == 2).then_some(Kind::Sigma(None)));
        for kind in kinds {
            let design = find_design(kind, &Field::new(q)?, (m, n), args.seed, Prover::new())?;
            check(&design, args).with_context(|| format!("{kind:?}, q = {q}, m = {m}, n = {n}"))?;
        }
    }
    Ok(format!(
        "dense, TSR and sigma designs of {} shapes: plain steps, tables, jumps and tweak agree",
        shapes.len()
    ))
}

fn own(args: &Args) -> Result<String> {
    let path = args.design.as_deref().context("no design")?;
    let design = mrmm_cli::internals::design(path, Prover::new())?;
    let checked = check(&design, args)?.join(", ");
    Ok(format!(
        "m = {}, n = {} over {}: proved primitive; {checked}",
        design.word_size(),
        design.order(),
        design.field()
    ))
}

fn check(design: &ProvedDesign, args: &Args) -> Result<Vec<&'static str>> {
    Ok(check_design(design, args.seed, args.pick(3000, 100_000))?)
}
