//! The analysis of linear generators: published figures of other people's, and the same measures of ours.

use anyhow::{Context, Result, ensure};
use gf_poly::{BigUint, Field, Order, Prover};
use horner_mrmm::internals::published;
use horner_mrmm::{AffineMrmm, Equidistribution, MatrixMrmm, Recovery, Recurrence};
use mrmm_gen::{Mrmm32, Mrmm64, Mrmm128, Word};
use published::Generator;

use super::{Args, Claim};
use crate::places::workspace;

/// The degrees, weights and defects are those of the papers that `published` names.
pub const CLAIMS: &[Claim] = &[
    ("outside/MT19937", twister),
    ("outside/WELL512a", |_| figures(&published::WELL512A, 512, 225, 0)),
    ("outside/WELL1024a", |_| figures(&published::WELL1024A, 1024, 407, 0)),
    ("outside/WELL19937c", |_| figures(&published::WELL19937C, 19937, 8585, 0)),
    ("outside/XNOR", xnor),
    ("outside/jump", jump),
    ("outside/comparison", comparison),
];

fn figures(generator: &Generator, degree: usize, weight: usize, defect: usize) -> Result<String> {
    let recurrence = (generator.build)()?;
    let period = recurrence.eventual_period(&mut Prover::new())?;
    ensure!(period == Order::Exact((BigUint::from(1_u8) << degree) - 1_u8), "the period is {period}");
    let spread = Equidistribution::of(&recurrence, generator.bits, generator.output)?;
    let found = (recurrence.polynomial().weight(), spread.defect());
    ensure!(found == (weight, defect), "the weight and the defect are {found:?}");
    Ok(format!("period 2^{degree} - 1, {weight} terms, defect {defect}"))
}

fn twister(_: &Args) -> Result<String> {
    let spread = Equidistribution::of(&(published::MT19937.build)()?, 32, published::MT19937.output)?;
    let found = [1, 2, 3, 32].map(|v| spread.dimensions()[v - 1]);
    ensure!(found == [19937, 9968, 6240, 623], "k(1), k(2), k(3) and k(32) are {found:?}");
    Ok(format!("{}; k(1, 2, 3, 32) = {found:?}", figures(&published::MT19937, 19937, 135, 6750)?))
}

/// The taps are those of Xilinx's XAPP052.
fn xnor(_: &Args) -> Result<String> {
    let step = |s: &[u128]| (s[0] << 1 | !(s[0] >> 15 ^ s[0] >> 14 ^ s[0] >> 12 ^ s[0] >> 3) & 1) & 0xffff;
    let register = AffineMrmm::from_step(16, 1, step)?;
    let walked = std::iter::successors(Some(step(&[0])), |&word| (word != 0).then(|| step(&[word]))).count();
    ensure!(
        register.period(&mut Prover::new())? == Order::Exact(walked.into()),
        "a walk takes {walked} steps"
    );
    ensure!(register.lock_up_state()? == Some(vec![0xffff]), "the lock-up state is not all ones");
    Ok(format!("taps 16, 15, 13, 4: period {walked}, as walked; all ones locks up"))
}

fn jump(args: &Args) -> Result<String> {
    let steps = args.pick(100_000, 10_000_000);
    let mut start = [0_u32; 624];
    args.rng().fill_words(&mut start);
    let mut words = start.map(u128::from).to_vec();
    for i in 0..steps {
        words.push(published::twist(&words[i..]));
    }
    let recurrence = (published::MT19937.build)()?;
    recurrence.jump(&recurrence.jump_polynomial(&steps.into()), &mut start)?;
    ensure!(start.map(u128::from) == words[steps..], "the states differ");
    Ok(format!("MT19937 by {steps} steps equals stepping"))
}

/// Each row of the manual's tables must be what is measured now.
fn comparison(args: &Args) -> Result<String> {
    let oldest: fn(&[u128]) -> u128 = |state| state[0];
    let horner = horner_mrmm::Design::random(&Field::BINARY, 32, 4, 1)?;
    let mut subjects = vec![
        ("`Mrmm32`", preset(Mrmm32::new(0).columns())?, 32, oldest),
        ("`Mrmm64`", preset(Mrmm64::new(0).columns())?, 64, oldest),
        ("`Mrmm128`", preset(Mrmm128::new(0).columns())?, 128, oldest),
        ("Horner", MatrixMrmm::new(horner.matrices()?)?, 32, oldest),
        ("dense", MatrixMrmm::random_primitive(&Field::BINARY, 32, 4, 1)?, 32, oldest),
    ];
    let others = [published::XORSHIFT128, published::WELL1024A, published::MT19937];
    // The recovery of MT19937 takes seconds.
    for generator in &others[..args.pick(2, 3)] {
        subjects.push((generator.name, (generator.build)()?, generator.bits, generator.output));
    }
    let page =
        |path: &str| std::fs::read_to_string(workspace(path)).with_context(|| format!("cannot read {path}"));
    let manual = page("docs/quality.md")? + &page("docs/analysis.md")?;
    let mut missing = Vec::new();
    for (name, recurrence, bits, output) in &subjects {
        let spread = Equidistribution::of(recurrence, *bits, output)?;
        let recovery = Recovery::of(recurrence)?.context("a state does not fill")?;
        let cells =
            spread.dimensions().iter().zip(spread.bounds()).map(|(k, bound)| format!("{k} / {bound}"));
        let cells: Vec<String> = cells.collect();
        let row = format!(
            "| {name} | {} | {} | {} | {} | {} |",
            recurrence.polynomial().weight(),
            [1, 2, 8, 16, 32].map(|v| cells[v - 1].as_str()).join(" | "),
            spread.defect(),
            recovery.mean,
            recovery.worst
        );
        missing.extend((!manual.contains(&row)).then_some(row));
    }
    ensure!(missing.is_empty(), "the manual lacks these rows:\n{}", missing.join("\n"));
    Ok(format!("the manual's equidistribution and recovery of {} generators", subjects.len()))
}

/// A raw generator, from the crate's own plain step.
fn preset<W: Word>(columns: &[W]) -> Result<MatrixMrmm> {
    Ok(MatrixMrmm::from_step(W::BITS, columns.len(), |state| {
        let mut words: Vec<W> = state.iter().filter_map(|&word| word.try_into().ok()).collect();
        mrmm_gen::step(columns, &mut words);
        words[words.len() - 1].into()
    })?)
}
