//! `cargo xtask bench-report`

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use serde_json::Value;

use crate::workspace;

/// Run the benchmarks, and rewrite the tables and charts of docs/performance.md
#[derive(clap::Args)]
pub struct Args {
    /// Use the results of the last run
    #[arg(long)]
    no_run: bool,
}

/// Nanoseconds, by group and then by benchmark.
type Times = BTreeMap<String, BTreeMap<String, f64>>;

const YARDSTICK: &str = "xoshiro256++";

/// A neighbour on a shared machine can slow one benchmark and spare its yardstick, so all are run several times.
const PASSES: [&str; 4] = ["pass-1", "pass-2", "pass-3", "pass-4"];

fn target(path: &str) -> PathBuf {
    env::var_os("CARGO_TARGET_DIR").map_or(workspace("target"), PathBuf::from).join(path)
}

pub fn run(args: &Args) -> Result<()> {
    if !args.no_run {
        bench()?;
    }
    let times = times()?;
    let path = workspace("docs/performance.md");
    let group = |name: &str| times.get(name).with_context(|| format!("no results for {name}"));
    fs::create_dir_all(workspace("docs/charts"))?;
    chart(group("fill")?, "16 KiB fills", "docs/charts/fill.svg")?;
    let orders: BTreeMap<String, f64> = group("orders")?
        .clone()
        .into_iter()
        .filter(|(name, _)| !name.starts_with('u') || name.starts_with("u64"))
        .collect();
    chart(&orders, "Run-time designs with 64-bit words, 16 KiB fills", "docs/charts/orders.svg")?;
    let sections = [
        ("fill", by_backend(group("fill")?)),
        ("orders", by_backend(group("orders")?)),
        ("sizes", sizes(&times)),
        ("calls", calls(&times)),
        ("algebra", fs::read_to_string(target("tmp/algebra.md")).context("no results for algebra")?),
    ];
    let mut page = fs::read_to_string(&path)?;
    for (name, table) in sections {
        let (open, close) = (format!("<!-- {name} -->\n"), format!("<!-- /{name} -->"));
        let (start, end) =
            page.find(&open).zip(page.find(&close)).with_context(|| format!("no place for {name}"))?;
        page.replace_range(start + open.len()..end, &table);
    }
    Ok(fs::write(path, page)?)
}

/// Builds the SIMD peer for this very processor, and runs everything.
fn bench() -> Result<()> {
    let cargo = || Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    let mut peer = cargo();
    peer.args(["build", "--release", "--target-dir"])
        .arg(target("simd-peer"))
        .current_dir(workspace("benches/simd-peer"));
    ensure!(peer.env("RUSTFLAGS", "-C target-cpu=native").status()?.success(), "cannot build the SIMD peer");
    let library = target("simd-peer/release").join(format!(
        "{}simd_peer{}",
        env::consts::DLL_PREFIX,
        env::consts::DLL_SUFFIX
    ));
    let ours = ["simd_rand_xoshiro256plus", "simd_rand_xoshiro256plusplus"]
        .map(|name| format!("{name}={},", library.display()))
        .concat();
    let peers = ours + &env::var("MRMM_BENCH_PEERS").unwrap_or_default();
    if target("criterion").exists() {
        fs::remove_dir_all(target("criterion"))?;
    }
    let run = |arguments: &[&str]| {
        let mut command = cargo();
        command.args(["bench", "--package", "mrmm-benches", "--bench"]).args(arguments);
        command.env("MRMM_BENCH_PEERS", &peers).current_dir(workspace("benches"));
        ensure!(command.status()?.success(), "the benchmarks failed");
        Ok(())
    };
    PASSES.iter().try_for_each(|pass| run(&["generators", "--", "--save-baseline", pass]))?;
    run(&["algebra"])
}

/// Each benchmark's least median over the passes.
fn times() -> Result<Times> {
    let mut times = Times::new();
    for group in fs::read_dir(target("criterion")).context("no results: run without --no-run")? {
        let benchmarks: Vec<fs::DirEntry> = fs::read_dir(group?.path())?.collect::<Result<_, _>>()?;
        for folder in benchmarks.iter().flat_map(|entry| PASSES.map(|pass| entry.path().join(pass))) {
            let read =
                |name: &str| anyhow::Ok(serde_json::from_slice::<Value>(&fs::read(folder.join(name))?)?);
            let (Ok(id), Ok(estimates)) = (read("benchmark.json"), read("estimates.json")) else { continue };
            let text = |key: &str| id[key].as_str().map(String::from).context("a result has no name");
            let median = estimates["median"]["point_estimate"].as_f64().context("a result has no median")?;
            let least =
                times.entry(text("group_id")?).or_default().entry(text("function_id")?).or_insert(median);
            *least = least.min(median);
        }
    }
    // These two groups time the same yardstick, and the faster time flatters us less.
    let shared = ["fill", "orders"];
    let least =
        shared.iter().filter_map(|name| times.get(*name)?.get(YARDSTICK).copied()).fold(f64::MAX, f64::min);
    for (_, group) in times.iter_mut().filter(|(name, _)| shared.contains(&name.as_str())) {
        group.insert(YARDSTICK.into(), least);
    }
    Ok(times)
}

fn table(head: &[String], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    line(head)
        + "|---|"
        + &"--:|".repeat(head.len() - 1)
        + "\n"
        + &rows.into_iter().map(|row| line(&row)).collect::<String>()
}

/// Sorts `n=4` before `n=16`.
fn natural(name: &str) -> Vec<(usize, String)> {
    name.split([' ', '='])
        .map(|part| (if part.ends_with(|c: char| c.is_ascii_digit()) { part.len() } else { 0 }, part.into()))
        .collect()
}

/// Multiples of the yardstick's speed, with a column for each backend.
fn by_backend(group: &BTreeMap<String, f64>) -> String {
    let backends: Vec<&str> = mrmm_gen::Backend::NAMES
        .iter()
        .rev()
        .copied()
        .filter(|name| group.keys().any(|key| key.ends_with(name)))
        .collect();
    let mut names: Vec<&str> = group.keys().filter_map(|key| key.strip_suffix(" portable")).collect();
    names.sort_by_key(|name| natural(name));
    let ratio =
        |key: &str| group.get(key).map_or(String::new(), |time| format!("{:.2}", group[YARDSTICK] / time));
    let ours = names.iter().map(|name| {
        [name.to_string()]
            .into_iter()
            .chain(backends.iter().map(|backend| ratio(&format!("{name} {backend}"))))
            .collect()
    });
    let others = group
        .keys()
        .filter(|key| *key != YARDSTICK && !backends.iter().any(|backend| key.ends_with(backend)));
    let head: Vec<String> = [format!("1.00 is {:.1} GB/s", 16384.0 / group[YARDSTICK])]
        .into_iter()
        .chain(backends.iter().map(|&name| name.into()))
        .collect();
    let others: Vec<String> = others.map(|key| format!("{key} {}", ratio(key))).collect();
    table(&head, ours)
        + &if others.is_empty() {
            String::new()
        } else {
            format!("\nIn the same run: {}.\n", others.join(", "))
        }
}

fn sizes(times: &Times) -> String {
    let mut groups: Vec<(u64, &BTreeMap<String, f64>)> = times
        .iter()
        .filter_map(|(name, group)| Some((name.strip_prefix("size ")?.parse().ok()?, group)))
        .collect();
    groups.sort_by_key(|group| group.0);
    let head: Vec<String> = ["GB/s, by bytes in a fill".into()]
        .into_iter()
        .chain(groups.iter().map(|group| group.0.to_string()))
        .collect();
    let row = |name: &String| {
        [name.clone()]
            .into_iter()
            .chain(groups.iter().map(|(size, group)| format!("{:.1}", *size as f64 / group[name])))
            .collect()
    };
    table(&head, groups.first().into_iter().flat_map(|group| group.1.keys()).map(row))
}

fn calls(times: &Times) -> String {
    let groups = times
        .iter()
        .filter(|(name, _)| !["fill", "orders", "size"].iter().any(|other| name.starts_with(other)));
    let cell = |group: &BTreeMap<String, f64>| {
        group.iter().map(|(name, time)| format!("{name} {time:.0}")).collect::<Vec<_>>().join(", ")
    };
    table(&["work".into(), "nanoseconds".into()], groups.map(|(name, group)| vec![name.clone(), cell(group)]))
}

fn chart(group: &BTreeMap<String, f64>, title: &str, path: &str) -> Result<()> {
    let mut bars: Vec<(&str, f64)> =
        group.iter().map(|(name, time)| (name.as_str(), group[YARDSTICK] / time)).collect();
    bars.sort_by(|a, b| b.1.total_cmp(&a.1));
    let path = workspace(path);
    let area = SVGBackend::new(&path, (760, 60 + 22 * bars.len() as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let text =
        |size: u32, side: HPos| TextStyle::from(("sans-serif", size)).pos(Pos::new(side, VPos::Center));
    area.draw_text(
        &format!("{title}: speed as a multiple of {YARDSTICK}"),
        &text(20, HPos::Center),
        (380, 22),
    )?;
    for (&(name, ratio), y) in bars.iter().zip((58..).step_by(22)) {
        let ours = mrmm_gen::Backend::NAMES.iter().any(|backend| name.ends_with(backend))
            || name.starts_with("Mrmm");
        let end = 230 + (470.0 * ratio / bars[0].1) as i32;
        area.draw(&Rectangle::new(
            [(230, y - 8), (end, y + 8)],
            if ours { RGBColor(20, 90, 180) } else { RGBColor(170, 170, 170) }.filled(),
        ))?;
        area.draw_text(name, &text(16, HPos::Right), (222, y))?;
        area.draw_text(&format!("{ratio:.2}"), &text(16, HPos::Left), (end + 6, y))?;
    }
    Ok(area.present()?)
}
