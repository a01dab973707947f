//! Reading criterion's results.

use std::collections::BTreeMap;
use std::fs;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::places::target;

/// Nanoseconds, by benchmark.
pub type Group = BTreeMap<String, f64>;

pub type Times = BTreeMap<String, Group>;

pub const YARDSTICK: &str = "xoshiro256++";

/// A neighbour on a shared machine can slow one benchmark and spare its yardstick, so all are run several times.
pub const PASSES: [&str; 8] = ["1", "2", "3", "4", "5", "6", "7", "8"];

/// Each benchmark's least median over the passes.
pub fn times() -> Result<Times> {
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

/// A timing over a field other than GF(2), in seconds.
pub struct FieldTime {
    pub work: String,
    pub field: String,
    pub size: f64,
    pub ours: f64,
    /// Those of NTL and of FLINT.
    pub peers: [Option<f64>; 2],
}

pub fn fields() -> Result<Vec<FieldTime>> {
    let parse = |line: &str| {
        let [work, field, size, ours, ntl, flint] = line.split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        let peers = [ntl.parse().ok(), flint.parse().ok()];
        Some(FieldTime {
            work: work.into(),
            field: field.into(),
            size: size.parse().ok()?,
            ours: ours.parse().ok()?,
            peers,
        })
    };
    let text = fs::read_to_string(target("tmp/fields.tsv")).context("no results for other fields")?;
    text.lines().map(|line| parse(line).context("a result is damaged")).collect()
}
