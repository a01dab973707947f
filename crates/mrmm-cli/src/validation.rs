//! The checks of a proved design: each engine, backend and jump against the plain recurrence. `mrmm validate` and
//! `cargo xtask validate` both run them.

use gf_poly::{BigUint, Complexity};
use horner_mrmm::{Design, HornerForm, MatrixMrmm, ProvedDesign, Recurrence, Register, Vector};
use langford::{Arrangement, TweakedRegister, TweakedStream};
use mrmm_gen::internals::{FAR, check_generator, register_at};
use mrmm_gen::{Backend, DesignStream, MAX_ORDER, Mrmm, RuntimeDesign, Word};

use crate::failure::{Failure, Status};

/// The largest degree at which the matrices are built, and the tweak jumps. Both take cubic time.
const SMALL: usize = 512;
const TWEAKED: usize = 4096;

/// The words that are compared after a far jump.
const AFTER_JUMP: usize = 40;

fn ensure(holds: bool, fault: impl std::fmt::Display) -> Result<(), Failure> {
    if holds { Ok(()) } else { Err(Failure::new(Status::Negative, fault)) }
}

/// Runs each check that applies to `design`, on `count` words from `seed`, and returns their names.
#[allow(clippy::missing_errors_doc)]
pub fn check_design(design: &ProvedDesign, seed: u64, count: usize) -> Result<Vec<&'static str>, Failure> {
    let (m, n) = (design.word_size(), design.order());
    let start = Register::from_seed(design, seed);
    let count = count + 2 * n;
    let plain: Vec<Vector> = start.clone().take(count.max(2 * m * n)).collect();
    let last: Vec<u64> = plain.iter().filter_map(|word| word.coordinates().next_back()).collect();
    let obeyed = Complexity::of(design.field(), &last)?;
    ensure(obeyed.polynomial() == design.polynomial(), "the output does not obey the polynomial")?;
    let mut checked = vec!["coordinate complexity", "period by a jump", "bulk fills and jumps"];
    let mut around = start.clone();
    around.advance(&design.period());
    ensure(around == start, "the state does not return after the period")?;
    let has_backends = check_engines(design, &plain[..count])?;
    if m * n <= SMALL {
        check_matrices(design, &plain[..count.min(200 + n)])?;
        checked.push("matrices");
    }
    let horner = design.as_horner().filter(|_| design.field().order() == 2 && m <= 128 && n <= MAX_ORDER);
    checked.extend(has_backends.then_some("every backend"));
    let arrangement =
        Arrangement::random(n / 2, seed).ok().filter(|_| n.is_multiple_of(2) && m * n <= TWEAKED);
    if let Some(arrangement) = &arrangement {
        check_tweak(start, arrangement, count.min(1000))?;
        checked.push("tweak");
    }
    match (horner, m) {
        (Some(design), 32) => check_machine_words::<u32>(design, arrangement.as_ref(), seed, count)?,
        (Some(design), 64) => check_machine_words::<u64>(design, arrangement.as_ref(), seed, count)?,
        (Some(design), 128) => check_machine_words::<u128>(design, arrangement.as_ref(), seed, count)?,
        _ => {}
    }
    Ok(checked)
}

fn bytes_of<'v>(words: impl IntoIterator<Item = &'v Vector>, size: usize) -> Vec<u8> {
    let padded =
        |word: &Vector| word.to_number().to_bytes_le().into_iter().chain(std::iter::repeat(0)).take(size);
    words.into_iter().flat_map(padded).collect()
}

/// The general register's bulk fill, and the fastest engine on each backend. A jump by a multiple of the period and a
/// little more must land among the `plain` words. It tells whether any backend has vector code for the design.
fn check_engines(design: &ProvedDesign, plain: &[Vector]) -> Result<bool, Failure> {
    let size = design.word_bytes();
    let state = &plain[..design.order()];
    let expected = bytes_of(plain, size);
    let mut found = vec![0; expected.len()];
    Register::new(design, state.to_vec())?.fill_bytes(&mut found)?;
    ensure(found == expected, "the general engine differs from the plain recurrence")?;
    let start = stream_at(design, state)?;
    let half = plain.len() / 2;
    // The lanes start from 64 words or more for each word of the state, so only a long fill reaches their own.
    let has_lanes = design.field().characteristic() == 2 && size <= 16 && design.degree() <= 8192;
    let mut long = vec![0; if has_lanes { (256 * design.order() + 8192) * size } else { 0 }];
    let (mut expected_long, mut has_backends) = (long.clone(), false);
    Register::new(design, state.to_vec())?.fill_bytes(&mut expected_long)?;
    for backend in Backend::available() {
        let mut stream = start.clone().with_backend(backend).on_kernel();
        stream.clone().fill_bytes(&mut long)?;
        let fault = |what: &str| format!("{what} on the {backend} backend differs from the plain recurrence");
        stream.fill_bytes(&mut found)?;
        ensure(found == expected && long == expected_long, fault("the output"))?;
        stream.advance(&(design.period() * plain.len() - (plain.len() - half)));
        stream.fill_bytes(&mut found[half * size..])?;
        ensure(found == expected, fault("a jump"))?;
        has_backends |= stream.engine() == backend.name();
    }
    Ok(has_backends)
}

fn stream_at(design: &ProvedDesign, state: &[Vector]) -> Result<DesignStream, Failure> {
    let mut stream = DesignStream::new(design, 0)?;
    stream.set_state(&state.iter().map(Vector::to_number).collect::<Vec<BigUint>>())?;
    Ok(stream)
}

fn check_matrices(design: &ProvedDesign, plain: &[Vector]) -> Result<(), Failure> {
    let (f, n) = (design.polynomial(), design.order());
    let is_small_horner = design.as_horner().is_some() && design.word_size() <= 64;
    let has_determinant = !is_small_horner || HornerForm::new(f, n)?.matrix()?.determinant() == *f;
    ensure(has_determinant, "the determinant of the Horner matrix is not the polynomial")?;
    let general = MatrixMrmm::new(design.matrices()?)?;
    let agrees = Register::new(&general, plain[..n].to_vec())?.zip(plain).all(|(found, word)| found == *word);
    ensure(general.polynomial() == f && agrees, "the matrices give another sequence")
}

fn check_tweak(
    start: Register<&ProvedDesign>,
    arrangement: &Arrangement,
    count: usize,
) -> Result<(), Failure> {
    let size = start.recurrence().word_bytes();
    let raw = stream_at(start.recurrence(), start.state())?;
    let mut jumped = TweakedRegister::new(start, arrangement)?;
    let sums: Vec<Vector> = jumped.clone().take(count).map(|term| term.t).collect();
    let mut found = vec![0; count * size];
    jumped.clone().fill_bytes(&mut found)?;
    jumped.advance(&(count - 1).into())?;
    let agrees = found == bytes_of(&sums, size) && jumped.step().t == sums[count - 1];
    ensure(agrees, "the tweak on the general engine differs from its definition")?;
    Backend::available().try_for_each(|backend| {
        let mut fast = vec![0; found.len()];
        TweakedStream::new(raw.clone().with_backend(backend).on_kernel(), arrangement)?
            .fill_bytes(&mut fast)?;
        ensure(fast == found, format_args!("the tweak on the {backend} backend differs from its definition"))
    })
}

/// The generators for `rand`, which also jump back, and run the tweak on the vector kernels.
fn check_machine_words<W: Word>(
    design: &Design,
    arrangement: Option<&Arrangement>,
    seed: u64,
    count: usize,
) -> Result<(), Failure> {
    let numbers = |words: &mut dyn Iterator<Item = Vector>, count: usize| -> Vec<u128> {
        words.take(count).filter_map(|word| word.to_u128()).collect()
    };
    let rng = Mrmm::from_design(RuntimeDesign::<W>::try_from(design)?, seed);
    let start = register_at(design, &rng.state().words)?;
    let mut far = start.clone();
    far.advance(&FAR.into());
    check_generator(&rng, &numbers(&mut start.clone(), count), &numbers(&mut far, AFTER_JUMP))?;
    let Some(arrangement) = arrangement else { return Ok(()) };
    let start = TweakedRegister::new(start, arrangement)?;
    let mut far = start.clone();
    far.advance(&FAR.into())?;
    let [first, far] = [(start, count), (far, AFTER_JUMP)]
        .map(|(terms, count)| numbers(&mut terms.map(|term| term.t), count));
    check_generator(&arrangement.tweak(rng)?, &first, &far)
        .map_err(|error| Failure::from(error).within("the tweak"))
}
