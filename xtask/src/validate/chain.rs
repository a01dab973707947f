//! From a polynomial to matrices, to a generator, to the tweak: the crates must agree with one another.

use std::fs::File;
use std::io::Read;

use anyhow::{Context, Result, ensure};
use gf_poly::{BigUint, Complexity, Field};
use horner_mrmm::{Design, HornerForm, MatrixMrmm, Recurrence, Register, Vector};
use langford::{Arrangement, TweakedRegister};
use mrmm_gen::{Backend, MAX_ORDER, Mrmm, Output, RuntimeDesign, Word};

use super::tools::{backend_names, numbers, output};
use super::{Args, Claim};

pub const CLAIMS: &[Claim] =
    &[("chain/u32", random::<u32>), ("chain/u64", random::<u64>), ("chain/u128", random::<u128>)];

pub const OWN_DESIGN: &[Claim] = &[("design/yours", own)];

/// The most mebibytes in a design file, as for `mrmm`.
const FILE_LIMIT: u64 = 64;

/// A distance that no walk could cover.
const FAR: u128 = (1 << 100) + 12345;

fn random<W: Word>(args: &Args) -> Result<String> {
    let orders: &[usize] = args.pick(&[1, 3, 4, 6, 8, 16, 32], &[1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 14, 16, 32]);
    for &n in orders {
        check(&Design::random(&Field::BINARY, W::BITS, n, args.seed)?, args)
            .with_context(|| format!("n = {n}"))?;
    }
    Ok(format!(
        "orders {orders:?}: polynomial, matrices, register, jumps and tweak agree on {}",
        backend_names()
    ))
}

fn own(args: &Args) -> Result<String> {
    let path = args.design.as_deref().context("no design")?;
    let read = || {
        let mut bytes = Vec::new();
        let length = File::open(path)?.take((FILE_LIMIT << 20) + 1).read_to_end(&mut bytes)?;
        ensure!(length as u64 <= FILE_LIMIT << 20, "the file is above the size limit of {FILE_LIMIT} MiB");
        anyhow::Ok(serde_json::from_str::<Design>(&gf_poly::text::decode(&bytes)?)?)
    };
    let design = read().with_context(|| path.display().to_string())?;
    let checked = check(&design, args)?.join(", ");
    Ok(format!(
        "m = {}, n = {} over {}: proved primitive; {checked}",
        design.word_size(),
        design.order(),
        design.field()
    ))
}

/// Checks what applies to a design of this size, and returns the list.
fn check(design: &Design, args: &Args) -> Result<Vec<&'static str>> {
    let m = design.word_size();
    let n = design.order();
    let f = design.polynomial();
    let mut checked = vec!["coordinate complexity", "period by a jump"];
    let start = Register::from_seed(design, args.seed);
    let last: Vec<u64> =
        start.clone().take(2 * m * n).filter_map(|word| word.coordinates().next_back()).collect();
    ensure!(
        Complexity::of(design.field(), &last)?.polynomial() == f,
        "the output does not obey the polynomial"
    );
    let mut around = start.clone();
    around.advance(&design.period());
    ensure!(around == start, "the state does not return after the period");
    if m * n <= 512 {
        ensure!(m > 64 || HornerForm::new(f, n)?.matrix()?.determinant() == *f, "det H is not f");
        let general = MatrixMrmm::new(design.matrices()?)?;
        ensure!(
            general.polynomial() == f
                && Register::from_seed(&general, args.seed).zip(start).take(200).all(|(a, b)| a == b),
            "the matrices differ"
        );
        checked.push("matrices");
    }
    let arrangement = Arrangement::random(n / 2, args.seed).ok().filter(|_| n.is_multiple_of(2));
    match (design.field().order(), m, n) {
        (2, 32, ..=MAX_ORDER) => kernels::<u32>(design, arrangement.as_ref(), args)?,
        (2, 64, ..=MAX_ORDER) => kernels::<u64>(design, arrangement.as_ref(), args)?,
        (2, 128, ..=MAX_ORDER) => kernels::<u128>(design, arrangement.as_ref(), args)?,
        _ => return Ok(checked),
    }
    checked.extend(["every backend"].into_iter().chain(arrangement.map(|_| "tweak")));
    Ok(checked)
}

/// The general register in the generator's state.
pub fn register_of<'d, W: Word>(design: &'d Design, state: &[W]) -> Result<Register<&'d Design>> {
    let vector = |&word: &W| Vector::from_number(&Field::BINARY, W::BITS, &BigUint::from(word.into()));
    Ok(Register::new(design, state.iter().map(vector).collect::<Result<_, _>>()?)?)
}

fn kernels<W: Word>(design: &Design, arrangement: Option<&Arrangement>, args: &Args) -> Result<()> {
    let rng = Mrmm::from_design(RuntimeDesign::<W>::try_from(design)?, args.seed);
    let start = register_of(design, &rng.state().words)?;
    let count = args.pick(3000, 100_000);
    let mut far = start.clone();
    far.advance(&FAR.into());
    compare("the generator", &rng, &numbers(start.clone(), count), &numbers(far, 40))?;
    if let Some(arrangement) = arrangement {
        let start = TweakedRegister::new(start, arrangement)?;
        let mut far = start.clone();
        far.advance(&FAR.into())?;
        compare(
            "the tweak",
            &arrangement.tweak(rng)?,
            &numbers(start.map(|term| term.t), count),
            &numbers(far.map(|term| term.t), 40),
        )?;
    }
    Ok(())
}

fn compare<W: Word, O: Output<RuntimeDesign<W>>>(
    what: &str,
    rng: &Mrmm<RuntimeDesign<W>, O>,
    first: &[u128],
    far: &[u128],
) -> Result<()> {
    for backend in Backend::available() {
        let mut rng = rng.clone().with_backend(backend);
        ensure!(output(&mut rng, first.len()) == first, "{what} differs from the register on {backend}");
        rng.advance(FAR - first.len() as u128);
        ensure!(
            output(&mut rng, far.len()) == far,
            "{what} differs from the register after a jump on {backend}"
        );
    }
    Ok(())
}
