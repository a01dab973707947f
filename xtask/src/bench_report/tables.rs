//! The report's tables. A benchmark's name is what it times, and then the backend if it has one.

use std::iter::once;

use mrmm_gen::Backend;

use super::results::{FieldTime, Group, Times, YARDSTICK};

/// The first `labels` columns are text, and the others numbers.
fn table(labels: usize, head: &[String], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    let rule = format!("|{}{}\n", "---|".repeat(labels), "--:|".repeat(head.len() - labels));
    line(head) + &rule + &rows.into_iter().map(|row| line(&row)).collect::<String>()
}

/// Two decimals, or as many more as give two significant digits.
pub fn ratio(value: f64) -> String {
    let decimals = (1.0 - value.log10().floor()).clamp(2.0, 9.0) as usize;
    format!("{value:.decimals$}")
}

/// The backends that were timed, fastest first.
fn backends(group: &Group) -> Vec<&'static str> {
    Backend::NAMES.iter().rev().copied().filter(|name| group.keys().any(|key| key.ends_with(name))).collect()
}

/// What was timed on each backend, with `n=4` before `n=16`.
fn subjects(group: &Group) -> Vec<&str> {
    let mut names: Vec<&str> = group.keys().filter_map(|key| key.strip_suffix(" portable")).collect();
    let digits = |part: &str| part.chars().filter(char::is_ascii_digit).count();
    names.sort_by_key(|name| name.split([' ', '=']).map(|part| (digits(part), part)).collect::<Vec<_>>());
    names
}

/// What was timed once, apart from the yardstick.
fn others(group: &Group) -> impl Iterator<Item = (&String, &f64)> {
    let on_a_backend = |key: &str| Backend::NAMES.iter().any(|backend| key.ends_with(backend));
    group.iter().filter(move |(key, _)| !key.starts_with("xoshiro") && !on_a_backend(key))
}

/// A subject's speed on each backend, as a multiple of the yardstick's.
fn ratios(group: &Group, yardstick: f64, subject: &str, backends: &[&str]) -> Vec<String> {
    let times = backends.iter().map(|backend| group.get(&format!("{subject} {backend}")));
    times.map(|time| time.map_or(String::new(), |time| ratio(yardstick / time))).collect()
}

fn strings<'a>(cells: impl IntoIterator<Item = &'a &'a str>) -> Vec<String> {
    cells.into_iter().map(|cell| cell.to_string()).collect()
}

/// A row for each generator and a column for each backend, and then the peers.
pub fn fills(group: &Group) -> String {
    let backends = backends(group);
    let yardstick = group[YARDSTICK];
    let scale = format!("1.00 is {:.1} GB/s", 16384.0 / yardstick);
    let row = |name: &str| [vec![name.into()], ratios(group, yardstick, name, &backends)].concat();
    let ours = table(1, &[vec![scale], strings(&backends)].concat(), subjects(group).into_iter().map(row));
    let mut peers: Vec<_> = others(group).collect();
    peers.sort_by(|a, b| a.1.total_cmp(b.1));
    let row = |(name, time): (&String, &f64)| vec![name.clone(), ratio(yardstick / time)];
    ours + "\n" + &table(1, &strings(&["in the same run", "speed"]), peers.into_iter().map(row))
}

/// A row for each order, and a column for each word type and backend.
pub fn orders(group: &Group) -> String {
    const WORDS: [&str; 3] = ["u32", "u64", "u128"];
    let backends = backends(group);
    let columns =
        WORDS.iter().flat_map(|word| backends.iter().map(move |backend| format!("{word} {backend}")));
    let row = |order: &str| {
        let cells = WORDS
            .iter()
            .flat_map(|word| ratios(group, group[YARDSTICK], &format!("{word} n={order}"), &backends));
        once(order.into()).chain(cells).collect()
    };
    let orders = subjects(group).into_iter().filter_map(|name| name.strip_prefix("u64 n="));
    table(1, &once("n".into()).chain(columns).collect::<Vec<_>>(), orders.map(row))
}

/// A row for each generator, and a column for each length.
pub fn sizes(times: &Times) -> String {
    let mut groups: Vec<(u64, &Group)> = times
        .iter()
        .filter_map(|(name, group)| Some((name.strip_prefix("size ")?.parse().ok()?, group)))
        .collect();
    groups.sort_by_key(|group| group.0);
    let head = once("GB/s, by bytes in a fill".into()).chain(groups.iter().map(|group| group.0.to_string()));
    let row = |name: &String| {
        let speed =
            |(size, group): &(u64, &Group)| group.get(name).map(|time| format!("{:.1}", *size as f64 / time));
        once(name.clone()).chain(groups.iter().map(|group| speed(group).unwrap_or_default())).collect()
    };
    table(1, &head.collect::<Vec<_>>(), groups.last().into_iter().flat_map(|group| group.1.keys()).map(row))
}

/// A row for each sampler: its long fill on each backend, its short one on the best, and the other libraries.
pub fn samples(times: &Times) -> String {
    const LIBRARIES: [&str; 3] = ["NumPy", "randompack", "stochastic-rs"];
    let backends = backends(&times["fill"]);
    let row = |(name, long): (&String, &Group)| {
        let work = name.strip_prefix("sample 2048 x ")?;
        let (short, yardstick) = (times.get(&format!("sample 16 x {work}"))?, long[YARDSTICK]);
        let libraries =
            LIBRARIES.map(|name| long.get(name).map_or(String::new(), |time| ratio(yardstick / time)));
        let cells = [
            vec![work.into(), format!("{:.1}", yardstick / 2048.0)],
            ratios(long, yardstick, "Wide2Rng", &backends),
            ratios(short, short[YARDSTICK], "Wide2Rng", &backends[..1]),
            libraries.into(),
        ];
        Some(cells.concat())
    };
    let head = [
        strings(&["work", "the loop, ns a value"]),
        strings(&backends),
        strings(&["16 values"]),
        strings(&LIBRARIES),
    ];
    table(1, &head.concat(), times.iter().filter_map(row))
}

/// A row for each kind of call and contender, beside that call's xoshiro.
pub fn calls(times: &Times) -> String {
    let backends = backends(&times["fill"]);
    let mut rows = Vec::new();
    for (work, group) in times.iter().filter_map(|(name, group)| Some((name.strip_prefix("call ")?, group))) {
        let Some((_, &yardstick)) = group.iter().find(|(name, _)| name.starts_with("xoshiro")) else {
            continue;
        };
        let start = |name: &str| vec![work.into(), name.into(), format!("{yardstick:.0}")];
        for name in subjects(group) {
            rows.push([start(name), ratios(group, yardstick, name, &backends), vec![String::new()]].concat());
        }
        for (name, time) in others(group) {
            let cells = vec![ratio(yardstick / time)];
            rows.push([start(name), vec![String::new(); backends.len()], cells].concat());
        }
    }
    table(
        2,
        &[strings(&["work", "by", "xoshiro, ns"]), strings(&backends), strings(&["its default"])].concat(),
        rows,
    )
}

pub fn fields(times: &[FieldTime]) -> String {
    let row = |time: &FieldTime| {
        let work = match time.work.as_str() {
            "minpoly" => "Berlekamp-Massey",
            "factor" => "factoring",
            _ => "irreducibility",
        };
        let ratios =
            time.peers.map(|peer| peer.map_or(String::new(), |peer| format!("{:.1}", peer / time.ours)));
        [work.into(), time.field.clone(), time.size.to_string(), format!("{:.1}", 1e3 * time.ours)]
            .into_iter()
            .chain(ratios)
            .collect()
    };
    table(
        2,
        &strings(&["work", "q", "degree or terms", "ms", "times as fast as NTL", "as FLINT"]),
        times.iter().map(row),
    )
}

#[test]
fn a_small_ratio_keeps_two_digits() {
    assert_eq!([12.345, 0.5, 0.0456, 0.00034].map(ratio), ["12.35", "0.50", "0.046", "0.00034"]);
}
