//! `WideRng`: its period, its kernels, its jumps, and tests of its structure.

mod model;
mod structure;

use anyhow::{Context, Result, ensure};
use gf_poly::{BigUint, Prover, Verdict};
use horner_mrmm::Recurrence;
use model::{Shape, WIDE, product};
use mrmm_gen::{Backend, Distance, WideRng};
use structure::Test;

use super::tools::backend_names;
use super::{Args, Claim};
use crate::codegen::wide::recurrence;

pub const CLAIMS: &[Claim] = &[
    ("wide/period", period),
    ("wide/definition", definition),
    ("wide/jumps", jumps),
    ("wide/residual-bits", |args| aimed(args, structure::residual_bits, SUM)),
    ("wide/residual-weights", |args| aimed(args, structure::residual_weights, SUM)),
    ("wide/product-bias", |args| aimed(args, structure::product_bias, OWN_FACTOR)),
    ("wide/sparse-state", sparse_state),
];

/// What was weakened, and the result.
type Weakened = (&'static str, Shape);

const SUM: Weakened =
    ("a sum for the product", Shape { output: |oldest, _, second| second.wrapping_add(oldest), ..WIDE });

const OWN_FACTOR: Weakened = (
    "s[i] for s[i+1]",
    Shape { output: |oldest, permuted, _| oldest.wrapping_add(product(oldest, permuted)), ..WIDE },
);

/// A fair score exceeds this once in 10^10 times, and a test takes the worst of at most 1536.
const LIMIT: f64 = 6.5;

fn period(_: &Args) -> Result<String> {
    let recurrence = recurrence()?;
    let verdict = recurrence.verdict(&mut Prover::new())?;
    ensure!(verdict == Verdict::Primitive, "the step's polynomial is {verdict}");
    Ok(format!(
        "the kernel's step has a primitive polynomial of degree 2048, with {} terms",
        recurrence.polynomial().weight()
    ))
}

/// The frozen word is number 10,000 of seed 42, from a separate implementation in Python.
fn definition(args: &Args) -> Result<String> {
    let start = WideRng::new(args.seed);
    let expected: Vec<u64> =
        WIDE.outputs(start.state().words).take(args.pick(1 << 12, 1 << 20)).flatten().collect();
    for backend in Backend::available() {
        let mut rng = start.clone().with_backend(backend);
        let mut found = vec![0; expected.len()];
        found.chunks_mut(1001).for_each(|piece| rng.fill_words(piece));
        ensure!(found == expected, "the output differs from the definition on {backend}");
        WideRng::new(42).with_backend(backend).fill_words(&mut found);
        ensure!(found[10_000] == 0xa7a8_d5ad_4a41_db6a, "the frozen output has changed on {backend}");
    }
    Ok(format!("definition and frozen output on {}", backend_names()))
}

fn jumps(args: &Args) -> Result<String> {
    let recurrence = recurrence()?;
    let start = WideRng::new(args.seed);
    let power = |exponent: usize| BigUint::from(1_u8) << exponent;
    let plain = |words: BigUint| {
        let g = recurrence.jump_polynomial(&(words / 8_u8));
        let mut sum = [0; 32];
        for (state, _) in
            WIDE.states(start.state().words).zip(0..2048).filter(|pair| g.coefficient(pair.1) == 1)
        {
            sum.iter_mut().zip(state.as_flattened()).for_each(|(sum, lane)| *sum ^= lane);
        }
        sum
    };
    let far = BigUint::from(3_u8).pow(200) * 8_u8;
    for backend in Backend::available() {
        let check = |name: &str, words: BigUint, go: &dyn Fn(&mut WideRng)| {
            let mut rng = start.clone().with_backend(backend);
            go(&mut rng);
            ensure!(rng.state().words == plain(words), "{name} goes astray on {backend}");
            Ok(())
        };
        check("jump", power(1024), &WideRng::jump)?;
        check("long_jump", power(1536), &WideRng::long_jump)?;
        check("stream", power(1024) * 1000_u32, &|rng| *rng = rng.stream(1000))?;
        check("advance", far.clone(), &|rng| rng.advance(Distance::from_limbs(&far.to_u64_digits())))?;
        check("going back", power(2051) - 8_u8 - 4000_u32, &|rng| rng.advance(-4000))?;
    }
    Ok(format!("jumps, streams and advances equal sums of plain steps on {}", backend_names()))
}

fn aimed(args: &Args, test: Test, (change, weakened): Weakened) -> Result<String> {
    let mut rng = WideRng::new(args.seed);
    let weak = test(&mut weakened.outputs(rng.state().words), 1 << 18);
    ensure!(weak > LIMIT, "the test misses the variant with {change}");
    let bits = args.pick(19, 28);
    let mut outputs = std::iter::repeat_with(|| {
        let mut word = [0; 8];
        rng.fill_words(&mut word);
        word
    });
    let score = test(&mut outputs, 1 << bits);
    ensure!(score < LIMIT, "a score of {score:.1} standard deviations");
    Ok(format!("worst score {score:.1} in 2^{bits} steps; with {change}, {weak:.0} in 2^18"))
}

fn sparse_state(_: &Args) -> Result<String> {
    const STEPS: usize = 200;
    let short_shifts = Shape { shifts: [1, 1, 2, 2, 1, 1, 2, 2], ..WIDE };
    ensure!(
        structure::recovery(short_shifts, STEPS).is_none(),
        "the test misses the variant with short shifts"
    );
    let most = structure::recovery(WIDE, STEPS).context("a state of one bit stays sparse too long")?;
    Ok(format!(
        "each state of one bit is 47% ones within {most} steps; with shifts of 1 and 2, not in {STEPS}"
    ))
}
