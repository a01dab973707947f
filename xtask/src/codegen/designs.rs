//! The designs of the generators on Horner registers.

use anyhow::{Context, Result};
use gf_poly::{BigUint, Field, Method, Poly, Search};
use horner_mrmm::{Design, Recurrence};

use super::literals::hex_lines;

/// A preset's design is what Algorithm 1 finds from this seed.
pub struct Recipe {
    name: &'static str,
    user: &'static str,
    m: usize,
    n: usize,
    seed: u64,
}

pub const DESIGN_32: Recipe = Recipe { name: "Design32", user: "Mrmm32", m: 32, n: 16, seed: 32 };
pub const DESIGN_64: Recipe = Recipe { name: "Design64", user: "Mrmm64", m: 64, n: 8, seed: 64 };
pub const DESIGN_128: Recipe = Recipe { name: "Design128", user: "Mrmm128", m: 128, n: 8, seed: 128 };
pub const LANGFORD: Recipe = Recipe { name: "LangfordDesign", user: "LangfordRng", m: 64, n: 32, seed: 2 };

impl Recipe {
    pub fn design(&self) -> Result<Design> {
        Ok(Design::search(
            &mut Search::new(&Field::BINARY, self.m * self.n)?.with_method(Method::Paper),
            self.n,
            self.seed,
        )?)
    }

    pub fn source(&self) -> Result<String> {
        let Self { name, user, m, n, seed } = self;
        let design = self.design()?;
        let columns: Vec<u128> = design.columns().iter().filter_map(|column| column.to_u128()).collect();
        let columns = hex_lines(&columns, *m, 12);
        let module = if *name == LANGFORD.name { "langford" } else { "mrmm_gen::presets" };
        let terms = design.polynomial().weight();
        let jump = multiplier(&design, m * n / 2)?;
        let long_jump = multiplier(&design, m * n / 4 * 3)?;
        Ok(format!(
            "
/// The design of [`{user}`](crate::{user}): a primitive polynomial with {terms} terms, which
/// `mrmm design -m {m} -n {n} --method paper --seed {seed}` finds.
///
/// ```
/// use mrmm_gen::FixedDesign;
///
/// assert_eq!({module}::{name}::TABLES.columns().len(), {n});
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct {name};

impl FixedDesign for {name} {{
    type Words = [u{m}; {n}];
    const TABLES: &'static Tables<Self::Words> = {{
        static TABLES: Aligned<Tables<[u{m}; {n}]>> = Aligned(Tables::new([\n{columns}        ]));
        &TABLES.0
    }};
    const IS_ALIGNED: bool = true;
    const JUMPS: Option<[&'static [u64]; 2]> = Some([
        &[\n{jump}        ],
        &[\n{long_jump}        ],
    ]);
}}
"
        ))
    }
}

/// What `mrmm-gen` multiplies its residue by to move 2^exponent words: z^(d - 2^exponent) modulo the reciprocal.
fn multiplier(design: &Design, exponent: usize) -> Result<String> {
    let power = design.period() + design.degree() - (BigUint::from(1_u8) << exponent);
    let value = Poly::x(design.field()).pow_mod(&power, &design.polynomial().reciprocal())?;
    Ok(hex_lines(
        &value.as_limbs().context("not binary")?.iter().map(|&limb| limb.into()).collect::<Vec<u128>>(),
        64,
        12,
    ))
}
