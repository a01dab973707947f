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
