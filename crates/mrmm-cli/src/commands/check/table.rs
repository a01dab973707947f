//! `mrmm check --file`

use std::collections::BTreeMap;
use std::io::{self, Write};

use gf_poly::Prover;

use super::report::{Report, status};
use crate::deadline::{self, JsonArray};
use crate::failure::{Failure, OUT_OF_TIME, Status, excerpt, explained, note, unless_failed};
use crate::reading::{Entry, Remarks, Table};

pub fn run(
    table: Table<'_>,
    json: bool,
    mut prover: Prover<'_>,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    let (mut counts, mut remarks) = (BTreeMap::<&str, usize>::new(), Remarks::default());
    let mut array = None;
    let mut written = Ok(());
    let mut is_cut_short = false;
    let outcome = table.read(&mut remarks, &mut |entry| {
        if written.is_err() || deadline::is_overdue() {
            let reason = if written.is_err() { "the output was closed" } else { OUT_OF_TIME };
            is_cut_short = true;
            return Err(Failure::bad(format!(
                "the rows from line {} on were not judged: {reason}",
                entry.line
            )));
        }
        if json {
            array.get_or_insert_with(JsonArray::new);
        }
        let report = judge(&entry, &mut prover);
        *counts.entry(report.name).or_default() += 1;
        written = match &mut array {
            Some(array) => array.push(as_json(&entry, report), out),
            None => write_text(&entry, &report, out),
        };
        Ok(())
    });
    let outcome = if is_cut_short { outcome.map_err(note).or(Ok(())) } else { outcome };
    remarks.print();
    let summary: Vec<String> = counts.iter().map(|(name, count)| format!("{count} {name}")).collect();
    let written = written.and(match array {
        Some(array) => array.close(out),
        None if counts.is_empty() => Ok(()),
        None => writeln!(out, "total: {}", summary.join(", ")),
    });
    outcome?;
    if counts.is_empty() && !is_cut_short {
        return Err(Failure::bad("the file holds no polynomial"));
    }
    let statuses: Vec<Status> =
        counts.keys().map(|name| status(name)).chain(is_cut_short.then_some(Status::Undecided)).collect();
    unless_failed(written, Status::worst(&statuses))
}

fn judge(entry: &Entry<'_>, prover: &mut Prover<'_>) -> Report {
    match &entry.reading {
        Ok(parsed) => Report::new(parsed, &entry.text, prover)
            .unwrap_or_else(|error| Report::unreadable(&explained(&error))),
        Err(message) => Report::unreadable(message),
    }
}

fn as_json(entry: &Entry<'_>, mut report: Report) -> serde_json::Value {
    (report.json["line"], report.json["text"]) = (entry.line.into(), entry.text.as_str().into());
    if let Some(label) = &entry.label {
        report.json["label"] = label.as_str().into();
    }
    report.json
}

fn write_text(entry: &Entry<'_>, report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let label = entry.label.as_ref().map_or(String::new(), |label| format!(" ({})", excerpt(label)));
    let shown = excerpt(report.json["polynomial"].as_str().unwrap_or(&entry.text));
    // A notation that was a choice is shown.
    let reading =
        report.json["reading"].as_str().filter(|reading| reading.contains(',') || *reading == "decimal");
    let reading = reading.map_or(String::new(), |reading| format!(" (read as {reading})"));
    writeln!(out, "line {}{label}: {shown}{reading}: {}", entry.line, report.sentence)?;
    // The next row may take long.
    out.flush()
}
