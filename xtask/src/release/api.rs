//! The public API, beside that of the last release.

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use super::tools::SEMVER_CHECKS;
use crate::cross::LIBRARIES;

/// The last release.
const RELEASE: &str = "c2fc602";

pub fn compare_with_the_release(sh: &Shell) -> Result<()> {
    let has_release = cmd!(sh, "git cat-file -e {RELEASE}").output().is_ok();
    ensure!(has_release, "this clone lacks commit {RELEASE}: run `git fetch --unshallow`");
    // As a minor release, it may add to the API and do nothing else.
    let command =
        SEMVER_CHECKS.command(sh)?.args(["semver-checks", "--release-type", "minor", "--all-features"]);
    let command = command.args(["--color", "never", "--baseline-rev", RELEASE]).args(LIBRARIES.split(' '));
    let output = command.ignore_status().output()?;
    let (report, log) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    let crates = LIBRARIES.matches("-p ").count();
    ensure!(
        log.matches("Summary").count() == crates,
        "cargo-semver-checks did not compare every crate:\n{log}"
    );
    let findings = findings(&report);
    ensure!(output.status.success() || !findings.is_empty(), "cargo-semver-checks failed:\n{report}{log}");
    judge(&findings, &sh.read_file("docs/changelog.md")?)
}

/// Each lint that failed, with each item that it failed on.
fn findings(report: &str) -> Vec<(&str, &str)> {
    let mut findings = Vec::new();
    for section in report.split("--- ").filter_map(|section| section.strip_prefix("failure ")) {
        let lint = section.split(':').next().unwrap_or_default();
        let items =
            section.split_once("Failed in:").map_or("an item that the report does not name", |pair| pair.1);
        findings
            .extend(items.lines().map(str::trim).filter(|item| !item.is_empty()).map(|item| (lint, item)));
    }
    findings
}

/// The last two names of the item that a finding is about, such as `Lfsr` and `jump`.
fn names(item: &str) -> Vec<&str> {
    let subject = [", previously in", " previously in", " in file", " in /"]
        .iter()
        .fold(item, |item, place| item.split(place).next().unwrap_or(item));
    let is_name = |word: &&str| !KINDS.contains(word) && !word.starts_with(|c: char| c.is_ascii_digit());
    let path = subject.split(' ').find(|word| word.contains("::")).or(subject.split(' ').find(is_name));
    let mut names: Vec<&str> = path.unwrap_or(subject).trim_end_matches(',').rsplit("::").take(2).collect();
    // A module is no part of the name that a reader looks for.
    if names.get(1).is_some_and(|owner| !owner.starts_with(char::is_uppercase)) {
        names.pop();
    }
    names
}

/// The words with which a finding says what kind of item it is about.
const KINDS: [&str; 9] =
    ["associated", "constant", "enum", "field", "function", "method", "mod", "struct", "variant"];

/// A break is accepted if some code in the changelog has the item's name, with that of its type if it has one.
fn judge(findings: &[(&str, &str)], changelog: &str) -> Result<()> {
    let is_named = |item: &str| {
        changelog.split('`').skip(1).step_by(2).any(|code| {
            let words: Vec<&str> = code.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
            names(item).iter().all(|name| words.contains(name))
        })
    };
    let breaks = findings.iter().filter(|(_, item)| !is_named(item));
    let breaks: String = breaks.map(|(lint, item)| format!("\n  {lint}: {item}")).collect();
    ensure!(breaks.is_empty(), "docs/changelog.md does not name these changes since {RELEASE}:{breaks}");
    println!("the changelog names all {} breaking changes", findings.len());
    Ok(())
}

#[test]
fn a_break_needs_its_name_in_the_changelog() {
    let report = "--- failure struct_missing: pub struct removed ---\n\nDescription:\nText.\n\nFailed in:\n  \
        struct a::Gone, previously in file lib.rs:1\n  Kept::jump, previously in file lib.rs:2\n";
    let found = findings(report);
    assert!(judge(&found, "`Gone` and `Kept::jump` are removed.").is_ok());
    assert!(
        judge(&found, "`Gone`, `Kept` and `Other::jump`").unwrap_err().to_string().contains("Kept::jump")
    );
    assert!(judge(&found, "Gone, `GoneToo` and `Kept::jump`").unwrap_err().to_string().contains("a::Gone"));
}
