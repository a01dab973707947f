//! The named generators: their proofs, their kernels, and their pinned output.

use anyhow::{Result, ensure};
use gf_poly::BigUint;
use horner_mrmm::{Design, HornerMrmm, Recurrence, Register, Vector};
use langford::{Arrangement, LangfordRng, LangfordTweak, TweakComplexity, TweakedRegister};
use mrmm_gen::internals::register_at;
use mrmm_gen::{AnyDesign, Backend, Distance, Mrmm, Mrmm32, Mrmm64, Mrmm128, Output, Wide2Rng, Word};
use rayon::prelude::*;

use super::tools::{backend_names, numbers, output, repeats};
use super::{Args, Claim};
use crate::codegen::designs::{self, Recipe};

pub const CLAIMS: &[Claim] = &[
    ("preset/Mrmm32", |args| preset(args, Mrmm32::new, &designs::DESIGN_32, raw, 0xb3b3_ae36)),
    ("preset/Mrmm64", |args| preset(args, Mrmm64::new, &designs::DESIGN_64, raw, 0xd022_89a9_1493_a8d2)),
    ("preset/Mrmm128", |args| {
        preset(args, Mrmm128::new, &designs::DESIGN_128, raw, 0x3522_5ad0_1029_ed79_9a10_cbb0_820e_22b1)
    }),
    ("preset/LangfordRng", |args| {
        preset(args, LangfordRng::new, &designs::LANGFORD, tweaked, 0xf105_5297_ccec_f858)
    }),
    ("preset/LangfordRng-complexity", complexity),
    ("wide2/lags", lags),
];

/// The first words of a generator, from its definition.
type Definition = fn(Register<&Design>, usize) -> Result<Vec<u128>>;

fn raw(register: Register<&Design>, count: usize) -> Result<Vec<u128>> {
    Ok(numbers(register, count))
}

fn tweaked(register: Register<&Design>, count: usize) -> Result<Vec<u128>> {
    Ok(numbers(TweakedRegister::new(register, &arrangement()?)?.map(|term| term.t), count))
}

fn arrangement() -> Result<Arrangement> {
    Ok(Arrangement::new(LangfordTweak::ARRANGEMENT.to_vec())?)
}

/// Proves the polynomial that these columns stand for.
fn proved<W: Word>(columns: &[W]) -> Result<Design> {
    let vector =
        |&column: &W| Vector::from_number(&gf_poly::Field::BINARY, W::BITS, &BigUint::from(column.into()));
    let unproved = HornerMrmm::from_columns(&columns.iter().map(vector).collect::<Result<Vec<_>, _>>()?)?;
    Ok(Design::new(unproved.polynomial(), W::BITS, columns.len())?)
}

/// `pinned` is word 10,000 of seed 42, from a separate implementation in Python.
fn preset<D: AnyDesign, O: Output<D>>(
    args: &Args,
    new: fn(u64) -> Mrmm<D, O>,
    recipe: &Recipe,
    definition: Definition,
    pinned: u128,
) -> Result<String> {
    let start = new(args.seed);
    let design = proved(start.columns())?;
    ensure!(design == recipe.design()?, "the columns are not those that Algorithm 1 finds");
    let expected =
        definition(register_at(&design, start.state().words.as_ref())?, args.pick(1 << 13, 1 << 20))?;
    for backend in Backend::available() {
        let rng = start.clone().with_backend(backend);
        ensure!(
            output(&mut rng.clone(), expected.len()) == expected,
            "the output differs from the definition on {backend}"
        );
        ensure!(
            output(&mut new(42).with_backend(backend), 10_001)[10_000] == pinned,
            "the pinned output has changed on {backend}"
        );
        let mut jumped = rng.try_stream(5)?;
        let mut advanced = rng;
        jumped.long_jump();
        let distance = (BigUint::from(5_u8) << (design.degree() / 2))
            + (BigUint::from(1_u8) << (design.degree() / 4 * 3));
        advanced.advance(Distance::from_limbs(&distance.to_u64_digits()));
        ensure!(jumped == advanced, "a stored jump has the wrong length on {backend}");
    }
    Ok(format!(
        "degree {} proved primitive; definition, pinned output and jumps on {}",
        design.degree(),
        backend_names()
    ))
}

fn complexity(_: &Args) -> Result<String> {
    let found = TweakComplexity::of(&proved(LangfordRng::new(0).columns())?, &arrangement()?)?;
    ensure!(found.meets_bound() && found.value == 2_098_176, "it is {found:?}");
    Ok("each bit of u has linear complexity 2098176 = d(d+1)/2, by the exact test".into())
}

fn lags(args: &Args) -> Result<String> {
    let bits = args.pick(18, 24);
    let repeated = |o: &[u64], lag: usize| {
        let relations: [fn(u64, u64) -> u64; 2] =
            [|new, old| new ^ (old >> 1), |new, old| new.wrapping_mul(2).wrapping_sub(old)];
        relations
            .iter()
            .map(|relation| repeats(o[lag..].iter().zip(o).map(|(&new, &old)| relation(new, old)).collect()))
            .sum::<usize>()
    };
    let mut o = vec![0; 1 << bits];
    Mrmm64::new(args.seed).fill_words(&mut o);
    ensure!(repeated(&o, 8) > 0, "the test misses the relation in the raw sequence");
    Wide2Rng::new(args.seed).fill_words(&mut o);
    let failing: Vec<usize> = (1..=64).into_par_iter().filter(|&lag| repeated(&o, lag) > 0).collect();
    ensure!(failing.is_empty(), "values repeat at lags {failing:?}");
    Ok(format!("among 2^{bits} outputs, o[i+L] ^ (o[i] >> 1) and 2 o[i+L] - o[i] never repeat, for L to 64"))
}
