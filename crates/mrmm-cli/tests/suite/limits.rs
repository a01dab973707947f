//! Messages, limits, and the user's files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::common::{run, said, says, text, value};
use serde_json::Value;

fn file(name: &str, content: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_file(&path);
    fs::write(&path, content).unwrap();
    path
}

#[test]
fn a_cut_number_is_never_offered() {
    let (status, all) = said(&format!("check {}", "1f".repeat(65)), b"");
    assert!(
        status == 2
            && all.contains("1f... is ambiguous")
            && all.contains("--notation hex")
            && !all.contains("0x")
    );
}

#[test]
fn factors_are_advised_only_where_they_could_help() {
    let (status, all) = said("find 1597 -q 2147483647", b"");
    assert!(status == 3 && all.contains("tested for primality") && !all.contains("--factors"), "{all}");
    let factors = gf_poly::Prover::new().factorize(&gf_poly::Field::new(2147483647).unwrap(), 1597).unwrap();
    assert!(factors.primes().contains(&(634021777_u32.into(), 1)));
}

#[test]
fn every_command_that_proves_a_design_takes_factors() {
    let mut design = value("design -q 13 -m 10 -n 6 --json", "", 0);
    file("primes.txt", &design["factors"].take().to_string());
    design.as_object_mut().unwrap().remove("factors");
    for command in ["langford 3", "stream --words 1", "analyse"] {
        says(&format!("{command} --design - --effort 0"), &design.to_string(), 3, &["--factors"]);
        says(&format!("{command} --design - --effort 0 --factors primes.txt"), &design.to_string(), 0, &[]);
    }
}

#[test]
fn lists_on_the_command_line() {
    says("langford --check {4,~1,~3,~1,~2,~4,~3,~2}", "", 0, &["4 1 3 1 2 4 3 2"]);
    let design = text("design -m 8 -n 1 --json", "", 0);
    for state in ["1~2", "1~200"] {
        says(&format!("stream --design - --state {state}"), &design, 2, &["between spaces"]);
    }
    says("stream --generator wide2 --words 1~2", "", 2, &["between spaces"]);
    assert_eq!(run("stream --generator wide2 --bytes 1~000~+~2", b"").1.len(), 1002);
}

#[test]
fn a_chart_replaces_only_a_chart() {
    let (terms, design) = (file("terms.txt", "1001011"), file("kept-design.json", "{}"));
    fs::remove_file(file("link.svg", "")).unwrap();
    fs::hard_link(&terms, terms.with_file_name("link.svg")).unwrap();
    for line in ["terms.txt --plot kept-design.json", "- --plot terms.txt", "terms.txt --plot link.svg"] {
        says(&format!("complexity {line}"), "1001011", 2, &["would overwrite"]);
    }
    let paper = text("design -m 4 -n 3 --json", "", 0);
    says("analyse --design - --factors terms.txt --plot terms.txt", &paper, 2, &["would overwrite"]);
    assert_eq!([terms, design].map(|path| fs::read_to_string(path).unwrap()), ["1001011", "{}"]);
    for old in ["", "<?xml version=\"1.0\"?>\n<!-- old -->\n<svg></svg>"] {
        let chart = file("old.svg", old);
        says("complexity terms.txt --plot old.svg", "", 0, &[]);
        assert!(fs::read_to_string(chart).unwrap().contains("<polyline"));
    }
    let (status, output, messages) = run("complexity terms.txt --plot -", b"");
    assert!(
        status == 0
            && output.starts_with(b"<svg")
            && output.ends_with(b"</svg>\n")
            && messages.contains("x^3")
    );
}

/// Runs the command from a shell, after `ulimit` has set a limit.
#[cfg(target_os = "linux")]
fn limited(limit: &str, line: &str) -> (Option<i32>, String) {
    let script = format!("trap '' XFSZ; ulimit {limit}; exec \"$0\" {line}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_mrmm")]).current_dir(env!("CARGO_TARGET_TMPDIR"));
    let output = shell.output().unwrap();
    (output.status.code(), String::from_utf8_lossy(&output.stderr).into())
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_keeps_the_old_chart() {
    let chart = file("only.svg", "<svg/>");
    file("few.txt", "1001011");
    assert_eq!(limited("-f 1", "complexity few.txt --plot only.svg").0, Some(2));
    assert_eq!(fs::read_to_string(chart).unwrap(), "<svg/>");
    says("complexity few.txt --plot /dev/null", "", 0, &[]);
    says("complexity few.txt --plot /dev/stdout", "", 0, &["<svg"]);
}

#[cfg(target_os = "linux")]
#[test]
fn limits_are_checked_while_reading() {
    let columns = format!(r#"{{"format": 1, "columns": [{}"1"]}}"#, r#""1","#.repeat(15 << 20));
    for (content, line) in [("1\n".repeat(32 << 20), "complexity -q 3"), (columns, "stream --design")] {
        let path = file("large.txt", &content);
        let (status, messages) = limited("-v 700000", &format!("{line} large.txt"));
        fs::remove_file(path).unwrap();
        assert!(status == Some(2) && messages.contains("above the limit"), "{messages}");
    }
}

/// At the quadratic cost that this once had, it would run into the limit.
#[test]
fn many_quotes_cost_no_more_than_their_length() {
    let quotes = "\"".repeat(1_000_000);
    says("check --file - --time-limit 100", &format!("{quotes}x+1{quotes}"), 0, &["1 primitive"]);
}

/// Each of these would work for minutes or for ever.
#[test]
fn every_command_ends_at_its_time_limit() {
    let design = |m: usize, n: usize, f: &str| {
        format!(r#"{{"format": 1, "q": 2, "m": {m}, "n": {n}, "polynomial": "{f}"}}"#)
    };
    file("long.json", &design(1, 44497, "x^44497 + x^8575 + 1"));
    file("long-word.json", &design(19937, 1, "x^19937 + x^881 + 1"));
    file("huge.json", &design(1, 756839, "x^756839 + x^215747 + 1"));
    file("rows.txt", &"756839,215747\n".repeat(100_000));
    let lines = [
        "design -m 44497 -n 1 --method paper",
        "stream --design long.json --skip 2^60000",
        "stream --generator wide2",
        "analyse --design long-word.json",
        "jump --design huge.json --by 2^60000",
        "search -m 64 -n 1 --step s[0]>>1^(s[0]&1)*a --vary a=2^63..2^64-1 --json",
        "validate huge.json --json",
        "check 756839,215747",
        "check --file rows.txt --json",
        "factor 756839,215747",
        "find 40 --all --json",
        "complexity -",
        "lfsr x^756839+(x+1)^524287 --skip 3^40000 --bits 1",
        "identify -",
        "recover - -m 8",
        "scramble dvb",
        "ber prbs7 - --raw",
        "langford 20 --count",
        "langford 32 --all",
        "emit --design huge.json --lang verilog",
    ];
    let help = text("help", "", 0);
    let commands = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split_whitespace().next());
    for command in commands.filter(|command| !["help", "completions"].contains(command)) {
        let is_covered = lines.iter().any(|line| line.starts_with(command));
        assert_eq!(text(&format!("help {command}"), "", 0).contains("--time-limit"), is_covered, "{command}");
    }
    let start = |line: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mrmm"));
        command.args(line.split(' ')).args(["--time-limit", "1"]).current_dir(env!("CARGO_TARGET_TMPDIR"));
        let output = if line.ends_with("--json") { Stdio::piped() } else { Stdio::null() };
        command.stdin(Stdio::piped()).stdout(output).stderr(Stdio::piped()).spawn().unwrap()
    };
    let check = |line: &str| {
        let mut child = start(line);
        // The commands that read standard input wait for this.
        let _open = child.stdin.take();
        let output = child.wait_with_output().unwrap();
        let all = String::from_utf8_lossy(&output.stderr);
        // `ber` gives its answer so far, which is that it has not locked.
        assert!(output.status.code() == Some(if line.starts_with("ber") { 1 } else { 3 }), "{line}: {all}");
        assert!(
            !line.ends_with("--json") || serde_json::from_slice::<Vec<Value>>(&output.stdout).is_ok(),
            "{line}"
        );
    };
    // Side by side, they all use up the same second.
    std::thread::scope(|scope| {
        for line in lines {
            scope.spawn(move || check(line));
        }
    });
}

#[test]
fn names_that_tools_reserve_are_refused() {
    let design = text("design -m 4 -n 3 --json", "", 0);
    for options in [
        "verilog --name bool",
        "verilog --name wreal",
        "verilog --name wone",
        "c --name byte",
        "c --name __Byte",
    ] {
        says(&format!("emit --design - --lang {options}"), &design, 2, &["reserves it"]);
    }
}

#[test]
fn a_large_field_may_be_a_string() {
    let design = text("design -q 2^61-1 -m 1 -n 2 --json", "", 0);
    let words = |design: &str| run("stream --design - --words 4 --format dec", design.as_bytes());
    assert!(design.contains("\"q\": 2305843009213693951,") && words(&design).0 == 0);
    assert_eq!(words(&design.replacen("2305843009213693951", "\"2305843009213693951\"", 1)), words(&design));
    assert!(
        words(&design.replacen("2305843009213693951", "2305843009213694000", 1)).2.contains("as a string")
    );
}
