//! `cargo xtask codegen`

use anyhow::{Context, Result, ensure};
use gf_poly::{BigUint, Field, Method, Poly, Search};
use horner_mrmm::{Design, Recurrence};
use langford::Arrangement;
use rayon::prelude::*;

const HEADER: &str = "// Written by `cargo xtask codegen`. Do not edit.\n\n";

/// Write the presets' designs and the table of field moduli
#[derive(clap::Args)]
pub struct Args {
    /// Write nothing, and fail if a file is out of date
    #[arg(long)]
    check: bool,
}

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
pub const MIXED: Recipe = Recipe { name: "MixedDesign", user: "MrmmRng", m: 64, n: 16, seed: 1 };
pub const LANGFORD: Recipe = Recipe { name: "LangfordDesign", user: "LangfordRng", m: 64, n: 32, seed: 2 };

impl Recipe {
    pub fn design(&self) -> Result<Design> {
        Ok(Design::search(
            &mut Search::new(&Field::BINARY, self.m * self.n)?.with_method(Method::Paper),
            self.n,
            self.seed,
        )?)
    }

    fn source(&self) -> Result<String> {
        let Self { name, user, m, n, seed } = self;
        let design = self.design()?;
        let columns: Vec<u128> = design.columns().iter().filter_map(|column| column.to_u128()).collect();
        let columns = hex_lines(&columns, *m, 12);
        let terms = design.polynomial().weight();
        let jump = multiplier(&design, m * n / 2)?;
        let long_jump = multiplier(&design, m * n / 4 * 3)?;
        Ok(format!(
            "
/// The design of [`{user}`](crate::{user}): a primitive polynomial with {terms} terms, which
/// `mrmm design -m {m} -n {n} --method paper --seed {seed}` finds.
#[derive(Debug)]
#[non_exhaustive]
pub struct {name};

impl FixedDesign for {name} {{
    type Words = [u{m}; {n}];
    const TABLES: &'static Tables<Self::Words> = {{
        static TABLES: OnALine<Tables<[u{m}; {n}]>> = OnALine(Tables::new([\n{columns}        ]));
        &TABLES.0
    }};
    const ON_A_LINE: bool = true;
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

fn hex_lines(words: &[u128], bits: usize, indent: usize) -> String {
    let literal = |word: &u128| format!("{word:#00$x},", bits / 4 + 2);
    words
        .chunks(256 / bits)
        .map(|line| format!("{:indent$}{}\n", "", line.iter().map(literal).collect::<Vec<_>>().join(" ")))
        .collect()
}

fn moduli() -> Result<String> {
    let entry = |degree: usize| {
        Ok(format!(
            "({degree:4}, {:#010x}),",
            gf_poly::internals::find_modulus(degree)?.as_limbs().context("not binary")?[0]
        ))
    };
    let entries = (1..=64_usize).into_par_iter().map(|k| entry(64 * k)).collect::<Result<Vec<_>>>()?;
    let lines: String = entries.chunks(4).map(|line| format!("    {}\n", line.join(" "))).collect();
    Ok(format!(
        "/// For common degrees d over GF(2), the r of the modulus x^d + r that `search_modulus` finds.\npub const TAILS: &[(u16, u32)] = &[\n{lines}];\n"
    ))
}

pub fn run(args: &Args) -> Result<()> {
    let designs =
        [DESIGN_32, DESIGN_64, DESIGN_128, MIXED].iter().map(Recipe::source).collect::<Result<String>>()?;
    let arrangement = format!(
        "\n/// What `mrmm langford 16 --seed 0` finds.\npub const ARRANGEMENT: [u32; 32] =\n    {:?};\n",
        Arrangement::random(16, 0)?.numbers()
    );
    let files = [
        (
            "crates/mrmm-gen/src/generator/designs.rs",
            format!(
                "use crate::kernel::bytes::OnALine;\nuse crate::register::{{FixedDesign, Tables}};\n{designs}"
            ),
        ),
        (
            "crates/langford/src/generator/preset.rs",
            format!(
                "use mrmm_gen::internals::OnALine;\nuse mrmm_gen::{{FixedDesign, Tables}};\n{arrangement}{}",
                LANGFORD.source()?
            ),
        ),
        ("crates/gf-poly/src/search/moduli.rs", moduli()?),
    ];
    for (path, body) in files {
        let current = std::fs::read_to_string(crate::shell::workspace(path))?.replace("\r\n", "\n")
            == HEADER.to_owned() + &body;
        ensure!(current || !args.check, "{path} is out of date: run `cargo xtask codegen`");
        if !current {
            std::fs::write(crate::shell::workspace(path), HEADER.to_owned() + &body)?;
        }
        println!("{} {path}", if current { "current" } else { "wrote  " });
    }
    Ok(())
}
