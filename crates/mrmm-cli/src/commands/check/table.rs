//! `mrmm check --file`

use std::collections::BTreeMap;
use std::io::{self, Write};

use gf_poly::{Line, Notation, Prover, Reader, Row};

use super::report::{Report, status};
use crate::failure::{Failure, Status, excerpt, explained, note, note_skipped, unless_failed};

/// The rows that are looked at before any is judged, and those of them that are shown if the layout is unknown.
const SAMPLE: usize = 400;
const SHOWN: usize = 5;

/// Fewer doubtful rows than this are reported one by one.
const MANY: usize = 8;

fn rows<'a>(reader: Reader<'a>, text: &'a str) -> impl Iterator<Item = Row<'a>> {
    reader.lines(text).filter_map(|line| if let Line::Row(row) = line { Some(row) } else { None })
}

/// Refuses a table of bare numbers in which a quarter of the rows cannot be read as the others are. The others are
/// then likely to be misread.
fn check_layout(reader: Reader<'_>, text: &str) -> Result<(), Failure> {
    let sample: Vec<Row<'_>> = rows(reader, text).take(SAMPLE).collect();
    let is_bare = |row: &&Row<'_>| {
        let mut items = row.text.split([' ', '\t', ',', ';']).filter(|item| !item.is_empty());
        items.clone().count() > 2 && items.all(|item| item.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let bare = sample.iter().filter(is_bare);
    let unreadable = bare.clone().filter(|row| row.poly.is_err()).count();
    let vectors =
        bare.clone().filter(|row| row.poly.is_ok() && row.notation == Notation::Coefficients).count();
    let doubtful = unreadable + vectors.min(bare.count() - unreadable - vectors);
    if reader.notation.is_some() || doubtful < MANY.max(sample.len() / 4) {
        return Ok(());
    }
    let show = |row: &Row<'_>| {
        let reading = row.poly.as_ref().map_or_else(explained, |f| excerpt(&f.to_string()));
        format!("\n  line {}: {:?}, read as {}: {reading}", row.line, excerpt(row.text), row.notation)
    };
    Err(Failure::bad(format!(
        "the table's layout is unknown, so no row was judged: {doubtful} of the first {} cannot be read as the others are{}\n\
         Keep only the polynomials' columns, or give --notation to have every row judged.",
        sample.len(),
        sample.iter().take(SHOWN).map(show).collect::<String>()
    )))
}

pub fn run(
    reader: Reader<'_>,
    text: &str,
    json: bool,
    mut prover: Prover<'_>,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    check_layout(reader, text)?;
    let mut counts = BTreeMap::<&str, usize>::new();
    let mut titles = Vec::new();
    let mut comments = 0;
    let mut written = Ok(());
    for line in reader.lines(text) {
        match line {
            Line::Row(row) if written.is_err() => {
                note(format_args!(
                    "the output was closed, so the rows from line {} on were not judged",
                    row.line
                ));
                counts.insert("undecided", 1);
                break;
            }
            Line::Row(row) => {
                let report = judge(reader, &row, &mut prover);
                let is_first = counts.is_empty();
                *counts.entry(report.name).or_default() += 1;
                written = if json {
                    write_json(&row, report, is_first, out)
                } else {
                    write_text(&row, &report, out)
                };
            }
            Line::Title(number) => titles.push(number),
            Line::Comment(_) => comments += 1,
            _ => {}
        }
    }
    note_skipped(text, &titles, comments);
    if counts.is_empty() {
        return Err(Failure::bad("the file holds no polynomial"));
    }
    let summary: Vec<String> = counts.iter().map(|(name, count)| format!("{count} {name}")).collect();
    let end = if json { "\n]".into() } else { format!("total: {}", summary.join(", ")) };
    let mut worst_first = [Status::BadInput, Status::Negative, Status::Undecided].into_iter();
    let worst = worst_first.find(|&worst| counts.keys().any(|name| status(name) == worst));
    unless_failed(written.and_then(|()| writeln!(out, "{end}")), worst.unwrap_or(Status::Success))
}

fn judge(reader: Reader<'_>, row: &Row<'_>, prover: &mut Prover<'_>) -> Report {
    let reading = row.poly.clone().and_then(|_| reader.with_notation(Some(row.notation)).read(row.text));
    reading
        .and_then(|reading| Report::new(reader, row.text, &reading, prover))
        .unwrap_or_else(|error| Report::unreadable(&error))
}

fn write_json(row: &Row<'_>, mut report: Report, is_first: bool, out: &mut dyn Write) -> io::Result<()> {
    (report.json["line"], report.json["text"]) = (row.line.into(), row.text.into());
    if let Some(label) = row.label {
        report.json["label"] = label.into();
    }
    write!(out, "{}\n  {}", if is_first { "[" } else { "," }, report.json)
}

fn write_text(row: &Row<'_>, report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let label = row.label.map_or(String::new(), |label| format!(" ({})", excerpt(label)));
    let shown = excerpt(report.json["polynomial"].as_str().unwrap_or(row.text));
    // A notation that was a choice is shown.
    let reading =
        report.json["reading"].as_str().filter(|reading| reading.contains(',') || *reading == "decimal");
    let reading = reading.map_or(String::new(), |reading| format!(" (read as {reading})"));
    writeln!(out, "line {}{label}: {shown}{reading}: {}", row.line, report.sentence)
}
