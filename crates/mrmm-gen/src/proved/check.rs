//! Checking a generator against the plain recurrence.

use alloc::vec;
use alloc::vec::Vec;

use horner_mrmm::gf_poly::{BigUint, Field};
use horner_mrmm::{Design, HornerMrmm, Recurrence, Register, Vector};
use rand_core::Rng;

use crate::error::Error;
use crate::generator::{Compact, Mrmm, Output};
use crate::kernel::horner::WordArray;
use crate::kernel::vector::Backend;
use crate::kernel::word::Word;
use crate::register::{AnyDesign, FixedDesign, step};

/// A distance that no walk could cover.
pub const FAR: u128 = (1 << 100) + 12345;

/// Proves that a compiled-in design has full period, and checks its output and its jumps against the plain recurrence,
/// on every backend of this processor and in [`Compact`]. Needs the feature `horner`.
///
/// A [`FixedDesign`] with a mistyped bit compiles and runs, with a period that may be short. So put this in a test.
///
/// ```
/// use mrmm_gen::{FixedDesign, Tables};
///
/// struct Mine;
///
/// impl FixedDesign for Mine {
///     type Words = [u32; 5];
///     const TABLES: &'static Tables<[u32; 5]> =
///         &Tables::new([0xdb599bb6, 0x8ac66d6e, 0x8fb1d0c9, 0x46eb1275, 0x8b89a816]);
/// }
///
/// assert_eq!(mrmm_gen::prove::<Mine>()?.period().bits(), 160);
/// # Ok::<(), mrmm_gen::Error>(())
/// ```
///
/// # Errors
/// [`Error::Design`] if the polynomial is not primitive, or if that is undecided; or [`Error::Disagreement`].
pub fn prove<D: FixedDesign>() -> Result<Design, Error> {
    let rng = Mrmm::<D>::new(1);
    let columns = rng.columns();
    let design = design_of::<D>()?;
    let plain = |words: &[Vector], count: usize| -> Vec<u128> {
        let mut state: Vec<_> = words.iter().filter_map(|word| word.to_u128()?.try_into().ok()).collect();
        (0..count).map(|_| step(columns, &mut state).into()).collect()
    };
    let start = register_at(&design, rng.state().words.as_ref())?;
    let mut far = start.clone();
    far.advance(&FAR.into());
    let first = plain(start.state(), 3000 + 2 * columns.len());
    check_generator(&rng, &first, &plain(far.state(), 40))?;
    let mut compact = Compact::<D>::new(1);
    if first.iter().any(|&word| word != compact.next_word().into()) {
        return Err(Error::Disagreement { check: "the output", backend: "compact" });
    }
    Ok(design)
}

/// The proved design that has these compiled-in columns.
#[allow(clippy::missing_errors_doc)]
pub fn design_of<D: FixedDesign>() -> Result<Design, Error> {
    let recurrence = HornerMrmm::from_columns(&vectors(D::TABLES.columns().as_ref())?)?;
    Ok(Design::new(recurrence.polynomial(), recurrence.word_size(), D::Words::ORDER)?)
}

fn vectors<W: Word>(words: &[W]) -> Result<Vec<Vector>, horner_mrmm::Error> {
    words
        .iter()
        .map(|&word| Vector::from_number(&Field::BINARY, W::BITS, &BigUint::from(word.into())))
        .collect()
}

/// The general register in a generator's state.
#[allow(clippy::missing_errors_doc)]
pub fn register_at<'d, W: Word>(design: &'d Design, state: &[W]) -> Result<Register<&'d Design>, Error> {
    Ok(Register::new(design, vectors(state)?)?)
}

/// Checks on every backend that `rng` starts with the words `first`, and has the words `far` from word [`FAR`] on.
#[allow(clippy::missing_errors_doc)]
pub fn check_generator<D: AnyDesign, O: Output<D>>(
    rng: &Mrmm<D, O>,
    first: &[u128],
    far: &[u128],
) -> Result<(), Error> {
    for backend in Backend::available() {
        let expect = |rng: &mut Mrmm<D, O>, words: &[u128], check: &'static str| {
            gives(rng, words).then_some(()).ok_or(Error::Disagreement { check, backend: backend.name() })
        };
        let half = first.len() / 2;
        let mut rng = rng.clone().with_backend(backend);
        expect(&mut rng, first, "the output")?;
        rng.advance(half as isize - first.len() as isize);
        expect(&mut rng, &first[half..], "a jump back")?;
        rng.advance(FAR - first.len() as u128);
        expect(&mut rng, far, "a far jump")?;
    }
    Ok(())
}

/// Reads in pieces of many lengths, so that both the buffer and the bulk loops are used.
fn gives<D: AnyDesign, O: Output<D>>(rng: &mut Mrmm<D, O>, words: &[u128]) -> bool {
    let size = size_of::<D::Word>();
    let mut bytes = vec![0; words.len() * size];
    let (mut rest, mut length) = (&mut bytes[..], 1);
    while !rest.is_empty() {
        let piece;
        (piece, rest) = rest.split_at_mut(length.min(rest.len()));
        rng.fill_bytes(piece);
        length = 3 * length + 2;
    }
    bytes.chunks(size).zip(words).all(|(found, word)| *found == word.to_le_bytes()[..size])
}
