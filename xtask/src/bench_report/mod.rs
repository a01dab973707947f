//! `cargo xtask bench-report`

mod links;
mod page;
mod results;
mod streams;

mod chart;
mod tables;

use std::{env, fs};

use anyhow::{Context, Result};
use page::Processor;
use results::PASSES;
use xshell::{Shell, cmd};

use crate::places::{target, workspace};

/// Run the benchmarks, and rewrite this processor's page in docs/performance
#[derive(clap::Args)]
pub struct Args {
    /// Use the results of the last run
    #[arg(long)]
    no_run: bool,
    /// Time only the `mrmm` command, and print its tables
    #[arg(long, conflicts_with = "no_run")]
    command: bool,
    /// The processor's common name [default: detected, for some processors on Linux]
    #[arg(long, value_name = "NAME")]
    processor: Option<String>,
}

pub fn run(sh: &Shell, args: &Args) -> Result<()> {
    if args.command {
        println!("{}", time_the_command(sh)?.join("\n"));
        return Ok(());
    }
    let processor = Processor::new(args.processor.as_deref())?;
    if !args.no_run {
        bench(sh)?;
    }
    let times = results::times()?;
    let group = |name: &str| times.get(name).with_context(|| format!("no results for {name}"));
    let charts = format!("../charts/{}", processor.key);
    let folder = workspace("docs/performance").join(&charts);
    fs::create_dir_all(&folder)?;
    chart::fills(group("fill")?, &folder.join("fill.svg"))?;
    chart::headline(group("fill")?, &processor.name, &workspace("docs/charts/speed.svg"))?;
    let saved = |name: &str| {
        fs::read_to_string(target(&format!("tmp/{name}.md")))
            .with_context(|| format!("no results for {name}"))
    };
    let fields = results::fields()?;
    chart::growth(&fields, &folder.join("growth.svg"))?;
    let page = processor.page([
        format!("{}\n![16 KiB fills]({charts}/fill.svg)\n", tables::fills(group("fill")?)),
        tables::sizes(&times),
        tables::calls(&times),
        tables::samples(&times),
        saved("one_at_a_time")?,
        saved("words")?,
        tables::orders(group("orders")?),
        saved("streams")?,
        saved("lfsr")?,
        saved("links")?,
        saved("algebra")?,
        format!("{}\n![Time against size]({charts}/growth.svg)\n", tables::fields(&fields)),
    ]);
    Ok(fs::write(workspace(&format!("docs/performance/{}.md", processor.key)), page)?)
}

/// Builds the command, and returns the tables for streams and for links.
fn time_the_command(sh: &Shell) -> Result<[String; 2]> {
    cmd!(sh, "cargo build --release --package mrmm-cli").run()?;
    fs::create_dir_all(target("tmp"))?;
    let program = target("release/mrmm");
    Ok([streams::measure(sh, &program)?, links::measure(sh, &program)?])
}

/// Builds the SIMD peer for this very processor, and runs everything.
fn bench(sh: &Shell) -> Result<()> {
    let peer = cmd!(sh, "cargo build --release --manifest-path benches/simd-peer/Cargo.toml --target-dir");
    peer.arg(target("simd-peer")).env("RUSTFLAGS", "-C target-cpu=native").run()?;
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
    sh.remove_path(target("criterion"))?;
    let run = |arguments: &[&str]| {
        let bench = cmd!(sh, "cargo bench --package mrmm-benches --bench {arguments...}");
        bench.env("MRMM_BENCH_PEERS", &peers).env("MRMM_BENCH_SAMPLERS", &samplers).run()
    };
    for pass in PASSES {
        run(&["generators", "--bench", "samplers", "--", "--save-baseline", pass])?;
    }
    run(&["algebra", "--bench", "fields", "--bench", "lfsr"])?;
    for name in ["one_at_a_time", "words"] {
        let tables = cmd!(sh, "cargo bench --package mrmm-benches --bench {name}").read()?;
        fs::write(target(&format!("tmp/{name}.md")), tables + "\n")?;
    }
    let [streams, links] = time_the_command(sh)?;
    fs::write(target("tmp/streams.md"), streams)?;
    Ok(fs::write(target("tmp/links.md"), links)?)
}
