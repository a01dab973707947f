//! The page, which has a section for each kind of processor.

use std::fs;

use anyhow::{Context, Result};

pub struct Processor {
    pub name: String,
    /// The name as it stands in markers and file names.
    pub key: String,
}

impl Processor {
    /// The processor of this name, or else this machine's. A virtual machine often gives only a brand as the model,
    /// so the name includes the numbers of the family and the model.
    pub fn new(name: Option<&str>) -> Result<Self> {
        let name = name.map(String::from).or_else(|| describe(&fs::read_to_string("/proc/cpuinfo").ok()?));
        let name = name.context("cannot tell the processor: name it with --processor")?;
        let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        Ok(Self { key: words.collect::<Vec<_>>().join("-").to_lowercase(), name })
    }

    /// `page` with this processor's section replaced, or added at the end.
    pub fn place(&self, page: &str, section: &str) -> String {
        let open = format!("<!-- {} -->\n", self.key);
        let close = format!("<!-- /{} -->\n", self.key);
        let whole = format!("{open}## {}\n\n{section}{close}", self.name);
        match page.find(&open).zip(page.find(&close)) {
            Some((start, end)) => [&page[..start], &whole, &page[end + close.len()..]].concat(),
            None => format!("{page}\n{whole}"),
        }
    }
}

fn describe(cpuinfo: &str) -> Option<String> {
    let field = |key: &str| {
        cpuinfo
            .lines()
            .filter_map(|line| line.split_once(':'))
            .find(|pair| pair.0.trim() == key)
            .map(|pair| pair.1.trim())
    };
    let arm = || Some(format!("ARM, implementer {}, part {}", field("CPU implementer")?, field("CPU part")?));
    let x86 = || {
        Some(format!("{}, family {}, model {}", field("model name")?, field("cpu family")?, field("model")?))
    };
    x86().or_else(arm)
}

#[test]
fn a_run_replaces_only_its_own_section() {
    let [a, b] = ["Chip 1", "Chip 12"].map(|name| Processor::new(Some(name)).unwrap());
    let page = a.place(&b.place(&a.place("top\n", "old\n"), "other\n"), "new\n");
    assert_eq!(page, b.place(&a.place("top\n", "new\n"), "other\n"));
    assert!(
        page.contains("## Chip 1\n\nnew\n")
            && page.contains("## Chip 12\n\nother\n")
            && !page.contains("old")
    );
    let cpuinfo = "cpu family\t: 25\nmodel\t\t: 17\nmodel name\t: AMD EPYC\n";
    assert_eq!(describe(cpuinfo).unwrap(), "AMD EPYC, family 25, model 17");
}
