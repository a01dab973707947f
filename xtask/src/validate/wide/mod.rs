//! `Wide2Rng`: its period, its kernels, its jumps, and tests aimed at its structure.

// Each module imports only from those above it.
mod model;
mod score;

mod ones;

mod defects;
mod masks;
mod related;
mod structure;

use anyhow::{Context, Result, ensure};
use gf_poly::{BigUint, Prover, Verdict};
use horner_mrmm::Recurrence;
use model::{Shape, WIDE2, outputs_of, product};
use mrmm_gen::rand_core::Rng;
use mrmm_gen::{Backend, Distance, Wide2Rng};
use score::LIMIT;
use structure::Test;

use super::tools::backend_names;
use super::{Args, Claim};
use crate::codegen::wide::recurrence;

pub const CLAIMS: &[Claim] = &[
    ("wide/period", period),
    ("wide2/definition", definition),
    ("wide/jumps", jumps),
    ("wide/sparse-state", sparse_state),
    ("wide/residual-bits", |args| aimed(args, structure::residual_bits, SUM)),
    ("wide/long-residual-bits", |args| aimed(args, structure::long_residual_bits, SUM)),
    ("wide/residual-weights", |args| aimed(args, structure::residual_weights, SUM)),
    ("wide/product-bias", |args| aimed(args, structure::product_bias, OWN_FACTOR)),
    ("wide2/cycles", defects::cycles),
    ("wide2/low-bits", defects::low_bits),
    ("wide2/linear-complexity", defects::linear_complexity),
    ("wide2/linear-masks", masks::linear_masks),
    ("wide2/seeds", related::seeds),
    ("wide2/partner-seeds", related::partner_seeds),
    ("wide2/streams", related::streams),
    ("wide2/children", related::children),
];

/// What was weakened, and the result.
type Weakened = (&'static str, Shape);

const SUM: Weakened = (
    "a sum for the product",
    Shape { output: |[oldest, second, _], _| second.wrapping_add(oldest), ..WIDE2 },
);

const OWN_FACTOR: Weakened = (
    "s[i] for s[i+1]",
    Shape { output: |[oldest, ..], permuted| oldest.wrapping_add(product(oldest, permuted)), ..WIDE2 },
);

fn period(_: &Args) -> Result<String> {
    let recurrence = recurrence()?;
    let verdict = recurrence.verdict(&mut Prover::new())?;
    ensure!(verdict == Verdict::Primitive, "the step's polynomial is {verdict}");
    Ok(format!(
        "the kernel's step has a primitive polynomial of degree 2048, with {} terms",
        recurrence.polynomial().weight()
    ))
}

/// The pinned word is number 10,000 of seed 42, from a separate implementation in Python.
fn definition(args: &Args) -> Result<String> {
    let new = |seed: u64, backend: Backend| Wide2Rng::new(seed).with_backend(backend);
    let outputs = WIDE2.outputs(Wide2Rng::new(args.seed).state().words);
    let expected: Vec<u8> =
        outputs.take(args.pick(1 << 12, 1 << 20)).flatten().flat_map(u64::to_le_bytes).collect();
    for backend in Backend::available() {
        let mut rng = new(args.seed, backend);
        let mut found = vec![0; expected.len()];
        for piece in found.chunks_mut(8003) {
            rng.fill_bytes(piece);
        }
        ensure!(found == expected, "the output differs from the definition on {backend}");
        new(42, backend).fill_bytes(&mut found);
        ensure!(
            found[80_000..].starts_with(&0x603c_1181_7a25_ecd7_u64.to_le_bytes()),
            "the pinned output has changed on {backend}"
        );
    }
    Ok(format!("definition and pinned output on {}", backend_names()))
}

fn jumps(args: &Args) -> Result<String> {
    let recurrence = recurrence()?;
    let start = Wide2Rng::new(args.seed);
    let power = |exponent: usize| BigUint::from(1_u8) << exponent;
    let plain = |words: BigUint| {
        let g = recurrence.jump_polynomial(&(words / 8_u8));
        let mut sum = [0; 32];
        for (state, _) in
            WIDE2.states(start.state().words).zip(0..2048).filter(|pair| g.coefficient(pair.1) == 1)
        {
            for (sum, lane) in sum.iter_mut().zip(state.as_flattened()) {
                *sum ^= lane;
            }
        }
        sum
    };
    let far = BigUint::from(3_u8).pow(200) * 8_u8;
    for backend in Backend::available() {
        let check = |name: &str, words: BigUint, go: &dyn Fn(&mut Wide2Rng)| {
            let mut rng = start.clone().with_backend(backend);
            go(&mut rng);
            ensure!(rng.state().words == plain(words), "{name} goes astray on {backend}");
            Ok(())
        };
        check("jump", power(1024), &Wide2Rng::jump)?;
        check("long_jump", power(1536), &Wide2Rng::long_jump)?;
        check("stream", power(1024) * 1000_u32, &|rng| *rng = rng.stream(1000))?;
        check("advance", far.clone(), &|rng| rng.advance(Distance::from_limbs(&far.to_u64_digits())))?;
        check("going back", power(2051) - 8_u8 - 4000_u32, &|rng| rng.advance(-4000))?;
    }
    Ok(format!("jumps, streams and advances equal sums of plain steps on {}", backend_names()))
}

fn aimed(args: &Args, test: Test, (change, weakened): Weakened) -> Result<String> {
    let weak = test(&mut weakened.outputs(Wide2Rng::new(args.seed).state().words), 1 << 18);
    ensure!(weak > LIMIT, "the test misses the variant with {change}");
    let bits = args.pick(19, 28);
    let wide2 = test(&mut outputs_of(Wide2Rng::new(args.seed)), 1 << bits);
    let detail = format!("score in 2^{bits} steps: {wide2:.1}; with {change}, {weak:.0} in 2^18");
    ensure!(wide2 < LIMIT, detail);
    Ok(detail)
}

fn sparse_state(_: &Args) -> Result<String> {
    const STEPS: usize = 200;
    let short_shifts = Shape { shifts: [1, 1, 2, 2, 1, 1, 2, 2], ..WIDE2 };
    ensure!(
        structure::recovery(short_shifts, STEPS).is_none(),
        "the test misses the variant with short shifts"
    );
    let most = structure::recovery(WIDE2, STEPS).context("a state of one bit stays sparse too long")?;
    Ok(format!(
        "each state of one bit is 47% ones within {most} steps; with shifts of 1 and 2, not in {STEPS}"
    ))
}
