//! The page of tables for one processor.

use std::fs;

use anyhow::{Context, Result};

/// Processors that virtual machines name only by their brand: the vendor, the family, the model and the common name.
const COMMON_NAMES: [(&str, &str, &str, &str); 4] = [
    ("AuthenticAMD", "23", "49", "AMD Zen 2"),
    ("AuthenticAMD", "25", "1", "AMD Zen 3"),
    ("AuthenticAMD", "25", "17", "AMD Zen 4"),
    ("AuthenticAMD", "26", "2", "AMD Zen 5"),
];

/// Each section's title, and the caption that gives its unit.
const SECTIONS: [(&str, &str); 12] = [
    (
        "Bulk fills",
        "Each figure is the speed of filling 16 KiB, as a multiple of xoshiro256++'s speed. The second table has the peers. \
      Its plain loop is the paper's recurrence for `Mrmm64`, one word at a time.",
    ),
    (
        "Other sizes",
        "Each figure is in GB/s, on the fastest backend. The columns give the bytes in one fill.",
    ),
    (
        "Single calls",
        "The third column is xoshiro's time for the work, in nanoseconds. The later columns are speeds, as multiples of \
      xoshiro's. The peer is xoshiro256++, or xoshiro512++ for jumps.",
    ),
    (
        "Arrays of samples",
        "The second column is the time of a `rand` or `rand_distr` loop on xoshiro256++, in nanoseconds for each value. The \
      later columns are speeds, as multiples of that loop's. A fill has 2,048 values of `f64` or `u32`, except in the \
      column for 16 values. A cell is blank if the library lacks the distribution, or was not run.",
    ),
    (
        "One value at a time",
        "Each program runs on our samplers and on `rand_distr` with xoshiro256++. A step is one turn of its loop, or one fill.",
    ),
    (
        "Registers with any matrices",
        "A row is a design and a backend, or a loop that was written by hand for that register. The portable backend looks \
      its words up in tables.",
    ),
    (
        "Run-time designs",
        "Each figure is the speed of filling 16 KiB, as a multiple of xoshiro256++'s speed. A row is an order n, and a \
      column is a word type and a backend.",
    ),
    (
        "Other word sizes and fields",
        "Each row times `mrmm stream` writing to the null device, in millions of words a second. The time includes the \
      start of the program and the proof of the design.",
    ),
    (
        "Bit-serial registers",
        "The first table gives the speed of fills, in GB/s and as a multiple of xoshiro256++'s speed. The second gives the \
      time of `identify`, in seconds.",
    ),
    (
        "Links",
        "Each command reads a cached file of 1 GB, which holds PRBS31 with one error in 10^6 bits, and writes to the null \
      device. The speeds are in GB/s, and as a share of the speed of `cat`.",
    ),
    (
        "Searches and proofs",
        "Times are on one thread, in the unit that each column names. The second table tests the paper's central claim. It \
      sets Algorithm 1 beside a random search for a step with as few word operations.",
    ),
    (
        "Algebra beside NTL and FLINT",
        "Our time is in milliseconds, on one thread. The last two columns say how many times as fast as the peer that is. A \
      blank cell was not run.",
    ),
];

pub struct Processor {
    pub name: String,
    /// The name as it stands in file names.
    pub key: String,
}

impl Processor {
    /// The processor of this name, or else this machine's.
    pub fn new(name: Option<&str>) -> Result<Self> {
        let name = name.map(String::from).or_else(|| common_name(&fs::read_to_string("/proc/cpuinfo").ok()?));
        let name = name.context("cannot tell the processor: give its common name with --processor")?;
        let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        Ok(Self { key: words.collect::<Vec<_>>().join("-").to_lowercase(), name })
    }

    /// The page, from the tables of each section in order.
    pub fn page(&self, tables: [String; SECTIONS.len()]) -> String {
        let top = format!(
            "# Speeds on {}\n\n`cargo xtask bench-report` writes this page. [Performance](../performance.md) has the \
             conclusions and the method.\n",
            self.name
        );
        let section = |((title, caption), table): (&(&str, &str), String)| {
            format!("\n## {title}\n\n{caption}\n\n{table}")
        };
        top + &SECTIONS.iter().zip(tables).map(section).collect::<String>()
    }
}

fn common_name(cpuinfo: &str) -> Option<String> {
    let field = |key: &str| {
        let mut pairs = cpuinfo.lines().filter_map(|line| line.split_once(':'));
        pairs.find(|pair| pair.0.trim() == key).map(|pair| pair.1.trim())
    };
    let numbers = (field("vendor_id")?, field("cpu family")?, field("model")?);
    COMMON_NAMES.iter().find(|known| (known.0, known.1, known.2) == numbers).map(|known| known.3.into())
}

#[test]
fn a_processor_goes_by_its_common_name() {
    let cpuinfo = |model: u8| {
        format!("vendor_id\t: AuthenticAMD\ncpu family\t: 25\nmodel\t\t: {model}\nmodel name\t: AMD EPYC\n")
    };
    assert_eq!(common_name(&cpuinfo(17)).unwrap(), "AMD Zen 4");
    assert_eq!(common_name(&cpuinfo(2)), None);
    assert_eq!(Processor::new(Some("Apple M1 (Pro)")).unwrap().key, "apple-m1-pro");
}
