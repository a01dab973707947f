//! `cargo xtask codegen`

mod literals;

pub mod designs;
mod series;
pub mod wide;

use anyhow::{Context, Result, ensure};
use designs::{DESIGN_32, DESIGN_64, DESIGN_128, LANGFORD, Recipe};
use langford::Arrangement;
use rayon::prelude::*;

use crate::places::workspace;

const HEADER: &str = "// Written by `cargo xtask codegen`. Do not edit.\n\n";

/// Write the generators' designs and jumps, and the other tables
#[derive(clap::Args)]
pub struct Args {
    /// Write nothing, and fail if a file is out of date
    #[arg(long)]
    check: bool,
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
        [DESIGN_32, DESIGN_64, DESIGN_128].iter().map(Recipe::source).collect::<Result<String>>()?;
    let arrangement = format!(
        "\n/// What `mrmm langford 16 --seed 0` finds.\npub const ARRANGEMENT: [u32; 32] =\n    {:?};\n",
        Arrangement::random(16, 0)?.numbers()
    );
    let files = [
        (
            "crates/mrmm-gen/src/generator/designs.rs",
            format!(
                "use crate::kernel::bytes::Aligned;\nuse crate::register::{{FixedDesign, Tables}};\n{designs}"
            ),
        ),
        (
            "crates/langford/src/generator/preset.rs",
            format!(
                "use mrmm_gen::internals::Aligned;\nuse mrmm_gen::{{FixedDesign, Tables}};\n{arrangement}{}",
                LANGFORD.source()?
            ),
        ),
        ("crates/mrmm-gen/src/register/wide/constants.rs", wide::source()?),
        ("crates/mrmm-gen/src/kernel/sample/series.rs", series::source()),
        ("crates/gf-poly/src/search/moduli.rs", moduli()?),
    ];
    for (path, body) in files {
        let current =
            std::fs::read_to_string(workspace(path))?.replace("\r\n", "\n") == HEADER.to_owned() + &body;
        ensure!(current || !args.check, "{path} is out of date: run `cargo xtask codegen`");
        if !current {
            std::fs::write(workspace(path), HEADER.to_owned() + &body)?;
        }
        println!("{} {path}", if current { "current" } else { "wrote  " });
    }
    Ok(())
}
