//! `cargo xtask bench-report`

mod page;
mod results;
mod streams;

mod chart;
mod tables;

use std::{env, fs};

use anyhow::{Context, Result};
use page::Processor;
use results::PASSES;

use crate::shell::{cargo, run as execute, target, workspace};

/// Run the benchmarks, and rewrite this processor's tables and charts in docs/performance.md
#[derive(clap::Args)]
pub struct Args {
    /// Use the results of the last run
    #[arg(long)]
    no_run: bool,
    /// The title of the section [default: the processor's own name, on Linux]
    #[arg(long, value_name = "NAME")]
    processor: Option<String>,
}

pub fn run(args: &Args) -> Result<()> {
    let processor = Processor::new(args.processor.as_deref())?;
    if !args.no_run {
        bench()?;
    }
    let times = results::times()?;
    let group = |name: &str| times.get(name).with_context(|| format!("no results for {name}"));
    let charts = format!("charts/{}", processor.key);
    let folder = workspace("docs").join(&charts);
    fs::create_dir_all(&folder)?;
    chart::fills(group("fill")?, &folder.join("fill.svg"))?;
    chart::headline(group("fill")?, &processor.name, &workspace("docs/charts/speed.svg"))?;
    let saved = |name: &str| {
        fs::read_to_string(target(&format!("tmp/{name}.md")))
            .with_context(|| format!("no results for {name}"))
    };
    let fields = results::fields()?;
    chart::growth(&fields, &folder.join("growth.svg"))?;
    let parts = [
        ("Bulk fills", format!("![16 KiB fills]({charts}/fill.svg)\n\n{}", tables::fills(group("fill")?))),
        ("Other sizes", tables::sizes(&times)),
        ("Single calls", tables::calls(&times)),
        ("Arrays of samples", tables::samples(&times)),
        ("Run-time designs", tables::orders(group("orders")?)),
        ("Other word sizes and fields", saved("streams")?),
        ("Bit-serial registers", saved("lfsr")?),
        ("Searches and proofs", saved("algebra")?),
        (
            "Algebra beside NTL and FLINT",
            format!("![Time against size]({charts}/growth.svg)\n\n{}", tables::fields(&fields)),
        ),
    ];
    let section = parts.map(|(title, body)| format!("### {title}\n\n{body}")).join("\n");
    let path = workspace("docs/performance.md");
    Ok(fs::write(&path, processor.place(&fs::read_to_string(&path)?, &section))?)
}

/// Builds the SIMD peer for this very processor, and runs everything.
fn bench() -> Result<()> {
    let mut peer = cargo();
    peer.args(["build", "--release", "--target-dir"])
        .arg(target("simd-peer"))
        .current_dir(workspace("benches/simd-peer"));
    execute(peer.env("RUSTFLAGS", "-C target-cpu=native"))?;
    let library = target("simd-peer/release").join(format!(
        "{}simd_peer{}",
        env::consts::DLL_PREFIX,
        env::consts::DLL_SUFFIX
    ));
    let listed = |names: &[&str]| {
        names.iter().map(|name| format!("{name}={},", library.display())).collect::<String>()
    };
    let peers = listed(&["simd_rand_xoshiro256plus", "simd_rand_xoshiro256plusplus"])
        + &env::var("MRMM_BENCH_PEERS").unwrap_or_default();
    let samplers = listed(&["uniform_f64", "normal_f64", "normal_f32", "exponential_f64"]);
    if target("criterion").exists() {
        fs::remove_dir_all(target("criterion"))?;
    }
    let run = |arguments: &[&str]| {
        let mut command = cargo();
        command.args(["bench", "--package", "mrmm-benches", "--bench"]).args(arguments);
        command
            .env("MRMM_BENCH_PEERS", &peers)
            .env("MRMM_BENCH_SAMPLERS", &samplers)
            .current_dir(workspace("benches"));
        execute(&mut command)
    };
    for pass in PASSES {
        run(&["generators", "--bench", "samplers", "--", "--save-baseline", pass])?;
    }
    run(&["algebra", "--bench", "fields", "--bench", "lfsr"])?;
    Ok(fs::write(target("tmp/streams.md"), streams::measure()?)?)
}
