//! The speed of `mrmm stream` for other word sizes and fields.

use std::path::Path;
use std::time::Instant;

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::places::target;

/// The field, m, n, and an arrangement for the tweak.
const DESIGNS: [(u64, usize, usize, Option<&str>); 15] = [
    (2, 8, 8, None),
    (2, 16, 8, None),
    (2, 5, 6, None),
    (2, 24, 8, None),
    (2, 48, 8, None),
    (2, 63, 14, None),
    (2, 96, 8, None),
    (2, 256, 4, None),
    (256, 8, 4, None),
    (3, 8, 4, None),
    (9, 8, 4, None),
    (65_521, 2, 4, None),
    (2, 16, 8, Some("41312432")),
    (256, 8, 8, Some("41312432")),
    (3, 8, 8, Some("41312432")),
];

/// The table, for the command at `program`.
pub fn measure(sh: &Shell, program: &Path) -> Result<String> {
    let file = target("tmp/design.json");
    let yardstick = rate(sh, program, &["--generator", "mrmm64"])?;
    let mut table = format!(
        "| q | m | n | million words a second | share of `Mrmm64`'s {:.0} |\n|---|--:|--:|--:|--:|\n",
        yardstick / 1e6
    );
    for (q, m, n, tweak) in DESIGNS {
        let shape = format!("design -q {q} -m {m} -n {n} --seed 1 --json");
        sh.write_file(&file, sh.cmd(program).args(shape.split(' ')).read()?)?;
        let path = file.to_string_lossy();
        let mut arguments = vec!["--design", &path];
        arguments.extend(tweak.into_iter().flat_map(|arrangement| ["--tweak", arrangement]));
        let rate = rate(sh, program, &arguments)?;
        let label = if tweak.is_some() { ", tweaked" } else { "" };
        table += &format!("| {q}{label} | {m} | {n} | {:.0} | {:.3} |\n", rate / 1e6, rate / yardstick);
    }
    Ok(table)
}

/// Words a second into the null device, start and proof included: the best of five runs of a quarter second or more.
fn rate(sh: &Shell, program: &Path, arguments: &[&str]) -> Result<f64> {
    let seconds = |words: u64| {
        let command = cmd!(sh, "{program} stream {arguments...} --format raw --words").arg(words.to_string());
        let start = Instant::now();
        command.ignore_stdout().ignore_stderr().quiet().run().map(|()| start.elapsed().as_secs_f64())
    };
    let mut words = 1 << 21;
    while seconds(words)? < 0.25 {
        words *= 2;
    }
    (0..5).try_fold(0.0, |best: f64, _| Ok(best.max(words as f64 / seconds(words)?)))
}
