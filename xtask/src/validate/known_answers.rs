//! `data/vectors.json`, which was made without this project's code.

use anyhow::{Context, Result, ensure};
use gf_poly::{BigUint, Field, Poly};
use horner_mrmm::{Design, Recurrence, Register, Vector};
use langford::{Arrangement, TweakedRegister};
use mrmm_gen::{Backend, Mrmm, Output, RuntimeDesign, State, Word};
use serde_json::{Value, from_value};

use super::tools::{backend_names, numbers, output, walk};
use super::{Args, Claim};

pub const CLAIMS: &[Claim] = &[("known-answers/binary", binary), ("known-answers/odd", odd)];

fn cases(part: &str) -> Result<Vec<Value>> {
    Ok(from_value(serde_json::from_str::<Value>(include_str!("../../data/vectors.json"))?[part].take())?)
}

fn word(value: &Value) -> Result<u128> {
    Ok(u128::from_str_radix(value.as_str().and_then(|text| text.strip_prefix("0x")).context("not hex")?, 16)?)
}

fn words(list: &Value) -> Result<Vec<u128>> {
    list.as_array().context("not a list")?.iter().map(word).collect()
}

/// The start of a sequence, and words from far along it.
struct Expected {
    first: Vec<u128>,
    far: Vec<(u128, u128)>,
}

impl Expected {
    fn read(first: &Value, far: &Value) -> Result<Self> {
        let far =
            far.as_object().into_iter().flatten().map(|(index, value)| Ok((index.parse()?, word(value)?)));
        Ok(Self { first: words(first)?, far: far.collect::<Result<_>>()? })
    }

    /// `read(skip, count)` gives `count` words after a jump of `skip`. Words within reach are also walked to.
    fn check(&self, what: &str, read: impl Fn(u128, usize) -> Result<Vec<u128>>) -> Result<()> {
        ensure!(read(0, self.first.len())? == self.first, "{what}: the first words differ");
        for &(index, value) in &self.far {
            ensure!(read(index, 1)? == [value], "{what}: word {index} differs after a jump");
            ensure!(
                index > 1 << 20 || read(0, index as usize + 1)?.last() == Some(&value),
                "{what}: word {index} differs"
            );
        }
        Ok(())
    }

    fn check_generator<W: Word, O: Output<RuntimeDesign<W>>>(
        &self,
        what: &str,
        rng: &Mrmm<RuntimeDesign<W>, O>,
    ) -> Result<()> {
        self.check(&format!("{what} on {}", rng.backend()), |skip, count| {
            let mut rng = rng.clone();
            rng.advance(skip);
            Ok(output(&mut rng, count))
        })
    }
}

struct Case {
    design: Design,
    raw: Expected,
    /// The arrangement, u and t.
    tweak: Option<(Arrangement, Expected, Expected)>,
}

impl Case {
    fn read(case: &Value) -> Result<Self> {
        let f: Poly = case["polynomial"].as_str().context("no polynomial")?.parse()?;
        let design = Design::new(&f, from_value(case["m"].clone())?, from_value(case["n"].clone())?)?;
        ensure!(
            numbers(design.columns().iter().cloned(), design.order()) == words(&case["columns"])?,
            "the columns differ"
        );
        let tweak = case.get("tweak").map(|tweak| {
            let arrangement = Arrangement::new(from_value(tweak["arrangement"].clone())?)?;
            anyhow::Ok((
                arrangement,
                Expected::read(&tweak["u"], &Value::Null)?,
                Expected::read(&tweak["t"], &tweak["t_at"])?,
            ))
        });
        Ok(Self {
            design,
            raw: Expected::read(&case["first_words"], &case["word_at"])?,
            tweak: tweak.transpose()?,
        })
    }

    fn state(&self) -> &[u128] {
        &self.raw.first[..self.design.order()]
    }

    fn check_general(&self) -> Result<()> {
        let vector =
            |&word: &u128| Vector::from_number(&Field::BINARY, self.design.word_size(), &word.into());
        let start: Register<&Design> =
            Register::new(&self.design, self.state().iter().map(vector).collect::<Result<_, _>>()?)?;
        self.raw.check("the register", |skip, count| {
            let mut register = start.clone();
            register.advance(&skip.into());
            Ok(numbers(register, count))
        })?;
        let Some((arrangement, u, t)) = &self.tweak else { return Ok(()) };
        u.check("u", |_, count| {
            Ok(numbers(TweakedRegister::new(start.clone(), arrangement)?.map(|term| term.u), count))
        })?;
        t.check("t", |skip, count| {
            let mut tweaked = TweakedRegister::new(start.clone(), arrangement)?;
            tweaked.advance(&skip.into())?;
            Ok(numbers(tweaked.map(|term| term.t), count))
        })
    }

    fn check_kernels<W: Word>(&self) -> Result<()> {
        for backend in Backend::available() {
            let mut rng = Mrmm::from_design((&self.design).try_into()?, 0).with_backend(backend);
            rng.set_state(State::new(
                self.state().iter().filter_map(|&word| W::try_from(word).ok()).collect(),
            ))?;
            self.raw.check_generator("the generator", &rng)?;
            if let Some((arrangement, u, t)) = &self.tweak {
                u.check_generator("u", &arrangement.tweak_terms(rng.clone())?)?;
                t.check_generator("t", &arrangement.tweak(rng)?)?;
            }
        }
        Ok(())
    }
}

fn binary(_: &Args) -> Result<String> {
    let all = cases("binary")?;
    for value in &all {
        let result = Case::read(value).and_then(|case| {
            case.check_general().and_then(|()| match case.design.word_size() {
                32 => case.check_kernels::<u32>(),
                64 => case.check_kernels::<u64>(),
                128 => case.check_kernels::<u128>(),
                _ => Ok(()),
            })
        });
        result.with_context(|| format!("m = {}, n = {}", value["m"], value["n"]))?;
    }
    Ok(format!(
        "{} designs: columns, words and tweak, by stepping and jumping, on the register and {}",
        all.len(),
        backend_names()
    ))
}

fn odd(_: &Args) -> Result<String> {
    let all = cases("odd")?;
    for case in &all {
        let (q, m, n, period): (u64, usize, usize, u64) =
            from_value(["q", "m", "n", "period"].map(|key| case[key].clone()).into())?;
        let field = Field::new(q)?;
        let coefficients: Vec<u64> = from_value(case["coefficients_lowest_first"].clone())?;
        let design = Design::new(&Poly::from_coefficients(&field, &coefficients)?, m, n)?;
        let first: Vec<Vec<u64>> = from_value(case["first_vectors"].clone())?;
        let first: Vec<Vector> =
            first.iter().map(|word| Vector::from_coordinates(&field, word)).collect::<Result<_, _>>()?;
        ensure!(
            Register::new(&design, first[..n].to_vec())?.zip(&first).all(|(a, b)| a == *b),
            "the words differ for q = {q}"
        );
        ensure!(
            design.period() == BigUint::from(period) && walk(&design, first[..n].to_vec())? == (0, period),
            "the period differs for q = {q}"
        );
    }
    Ok(format!("{} designs in odd characteristic: first words, and the period by walking", all.len()))
}
