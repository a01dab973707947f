//! Emitted code must compile without a warning and give the library's words. A missing compiler is reported and
//! skipped, unless `MRMM_REQUIRE_TOOLS` is set.

use std::path::Path;
use std::process::Command;

use horner_mrmm::gf_poly::Field;
use horner_mrmm::{Design, Error, Language};

/// What the self-test prints, or `None` without the compiler.
fn run(language: Language, source: &str) -> Option<String> {
    let (file, compile, execute) = match language {
        Language::C => {
            ("a.c", "cc -std=c99 -O1 -Wall -Wextra -Wconversion -pedantic -DMRMM_SELF_TEST a.c -o a", "./a")
        }
        Language::Rust => ("a.rs", "rustc --edition 2021 a.rs -o a", "./a"),
        _ => ("a.v", "iverilog -g2001 -Wall -DMRMM_SELF_TEST a.v -o a", "vvp a"),
    };
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("emit-{language:?}"));
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(file), source).unwrap();
    let call = |line: &str| {
        let words: Vec<&str> = line.split(' ').collect();
        let program = words[0].strip_prefix("./").map_or(words[0].into(), |name| folder.join(name));
        Command::new(program).args(&words[1..]).current_dir(&folder).output()
    };
    let Ok(compiled) = call(compile) else {
        assert!(std::env::var_os("MRMM_REQUIRE_TOOLS").is_none(), "cannot run {compile}");
        eprintln!("skipped: cannot run {compile}");
        return None;
    };
    assert_eq!((compiled.status.success(), String::from_utf8_lossy(&compiled.stderr)), (true, "".into()));
    Some(String::from_utf8(call(execute).unwrap().stdout).unwrap())
}

fn check(language: Language) {
    for (m, n) in [(1, 8), (13, 1), (32, 2), (64, 2), (100, 1), (128, 1)] {
        let design = Design::random(&Field::BINARY, m, n, 1).unwrap();
        let source = design.emit(language).unwrap();
        let Some(output) = run(language, &source) else { return };
        assert_eq!(output.trim(), "PASS", "m = {m}, n = {n}");
        if m == 32 {
            assert_ne!(run(language, &source.replace(">> 1", ">> 2")).unwrap().trim(), "PASS");
        }
    }
}

#[test]
fn c() {
    check(Language::C);
}

#[test]
fn rust() {
    check(Language::Rust);
}

#[test]
fn verilog() {
    check(Language::Verilog);
}

#[test]
fn what_cannot_be_emitted() {
    assert_eq!(
        Design::random(&Field::new(3).unwrap(), 2, 2, 1).unwrap().emit(Language::C),
        Err(Error::NotBinary(3))
    );
    let wide = Design::random(&Field::BINARY, 130, 1, 1).unwrap();
    assert!(
        matches!(wide.emit(Language::Rust), Err(Error::Limit { limit: 128, .. }))
            && wide.emit(Language::Verilog).is_ok()
    );
}
