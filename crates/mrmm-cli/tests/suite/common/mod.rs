#![allow(dead_code)]

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

/// The arguments are between spaces, and a tilde is a space within one.
pub fn spawn(line: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mrmm"));
    command.args(line.split(' ').map(|word| word.replace('~', " "))).current_dir(env!("CARGO_TARGET_TMPDIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The status, the output and the messages.
pub fn run(line: &str, input: &[u8]) -> (i32, Vec<u8>, String) {
    let mut child = spawn(line);
    // The command may refuse its arguments before it reads.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    (output.status.code().unwrap(), output.stdout, String::from_utf8(output.stderr).unwrap())
}

pub fn text(line: &str, input: &str, status: i32) -> String {
    let (found, output, messages) = run(line, input.as_bytes());
    assert_eq!(found, status, "{line}: {messages}");
    String::from_utf8(output).unwrap()
}

pub fn value(line: &str, input: &str, status: i32) -> Value {
    serde_json::from_str(&text(line, input, status)).unwrap()
}

/// The status, and the output followed by the messages.
pub fn said(line: &str, input: &[u8]) -> (i32, String) {
    let (status, output, messages) = run(line, input);
    (status, String::from_utf8_lossy(&output).into_owned() + &messages)
}

#[track_caller]
pub fn says(line: &str, input: &str, status: i32, parts: &[&str]) {
    let (found, all) = said(line, input.as_bytes());
    assert!(found == status && parts.iter().all(|part| all.contains(part)), "{line}: {found}, {all}");
}

/// The same text as editors and spreadsheets save it.
pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let endings = ["\n", "\r\n", "\r"].map(|ending| text.replace('\n', ending));
    let marked = endings.iter().flat_map(|text| [text.clone(), format!("\u{feff}{text}")]);
    let encode = |text: String| {
        let wide = |unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
        let all = [text.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)];
        all.into_iter().take(if text.starts_with('\u{feff}') { 3 } else { 1 })
    };
    marked.flat_map(encode).collect()
}

/// A comma-separated table in other layouts: other delimiters, quotes, a title, empty rows, and extra columns.
pub fn layouts(table: &str) -> Vec<String> {
    let each = |change: &dyn Fn(usize, &str) -> String| {
        table.lines().enumerate().map(|(index, row)| change(index, row) + "\n").collect::<String>()
    };
    let by_row = [
        table.to_string(),
        format!("Bench run, second try\n\n{table}"),
        format!("Export,,\n,,\n{table},,\n"),
        each(&|_, row| format!("{row}\n")),
        each(&|_, row| format!("{row},,")),
        each(&|index, row| format!("{row},{}", if index == 0 { "remark" } else { "as given" })),
        each(&|index, row| format!("{},{row}", if index == 0 { "id".into() } else { index.to_string() })),
        each(&|_, row| format!("\"{}\"", row.replace(',', "\",\""))),
    ];
    let delimited =
        by_row.iter().flat_map(|text| [",", ";", "\t", "|", ", "].map(|mark| text.replace(',', mark)));
    let rule = |index| if index == 0 { "\n|---|---|" } else { "" };
    delimited.chain([each(&|index, row| format!("| {} |{}", row.replace(',', " | "), rule(index)))]).collect()
}
