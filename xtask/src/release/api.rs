//! The public API, beside that of the last release.

use std::process::Command;

use anyhow::{Result, ensure};

use super::tools::SEMVER_CHECKS;
use crate::cross::LIBRARIES;
use crate::shell::{works, workspace};

/// The last release.
const RELEASE: &str = "4f2a66d";

/// A finding of `cargo-semver-checks` that breaks no program.
struct Exception {
    lint: &'static str,
    /// How the finding starts.
    item: &'static str,
    reason: &'static str,
}

const EXCEPTIONS: &[Exception] = &[
    Exception {
        lint: "trait_method_now_doc_hidden",
        item: "function par_fill ",
        reason: HIDDEN_FOR_ITS_BIAS,
    },
    Exception {
        lint: "trait_method_now_doc_hidden",
        item: "function try_par_fill ",
        reason: HIDDEN_FOR_ITS_BIAS,
    },
];

const HIDDEN_FOR_ITS_BIAS: &str = "it is hidden from new users because it draws from the biased `WideRng`, but it \
    stays, and the sampler tests still call it";

pub fn compare_with_the_release() -> Result<()> {
    let mut git = Command::new("git");
    let has_release = works(git.args(["cat-file", "-e", RELEASE]).current_dir(workspace("")));
    ensure!(has_release, "this clone lacks commit {RELEASE}: run `git fetch --unshallow`");
    let mut command = SEMVER_CHECKS.command()?;
    // As a minor release, it may add to the API and do nothing else.
    command.args(["semver-checks", "--release-type", "minor", "--all-features", "--color", "never"]);
    let output = command.args(["--baseline-rev", RELEASE]).args(LIBRARIES.split(' ')).output()?;
    let (report, log) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    let crates = LIBRARIES.matches("-p ").count();
    ensure!(
        log.matches("Summary").count() == crates,
        "cargo-semver-checks did not compare every crate:\n{log}"
    );
    let findings = findings(&report);
    ensure!(output.status.success() || !findings.is_empty(), "cargo-semver-checks failed:\n{report}{log}");
    judge(&findings, EXCEPTIONS)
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

fn judge(findings: &[(&str, &str)], exceptions: &[Exception]) -> Result<()> {
    let covers = |exception: &Exception, (lint, item): &(&str, &str)| {
        exception.lint == *lint && item.starts_with(exception.item)
    };
    for exception in exceptions {
        let Exception { lint, item, reason } = exception;
        ensure!(
            findings.iter().any(|finding| covers(exception, finding)),
            "the exception for {item} is not needed"
        );
        println!("allowed: {lint}, for {item}: {reason}");
    }
    let breaks =
        findings.iter().filter(|finding| !exceptions.iter().any(|exception| covers(exception, finding)));
    let breaks: String = breaks.map(|(lint, item)| format!("\n  {lint}: {item}")).collect();
    ensure!(breaks.is_empty(), "these changes break programs that were written for {RELEASE}:{breaks}");
    Ok(())
}

#[test]
fn an_exception_covers_one_item_of_one_lint() {
    let report = "--- failure function_missing: pub fn removed ---\n\nDescription:\nText.\n\nFailed in:\n  \
        function a::b, previously in file lib.rs:1\n  function a::c, previously in file lib.rs:2\n";
    let found = findings(report);
    let exception = |lint, item| Exception { lint, item, reason: "" };
    let b = || exception("function_missing", "function a::b,");
    assert!(judge(&found, &[b(), exception("function_missing", "function a::c,")]).is_ok());
    assert!(judge(&found, &[b()]).unwrap_err().to_string().contains("function a::c"));
    assert!(judge(&found, &[b(), exception("enum_missing", "function a::c,")]).is_err());
    assert!(judge(&[], &[b()]).unwrap_err().to_string().contains("not needed"));
}
