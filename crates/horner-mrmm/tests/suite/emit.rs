//! Emitted code must compile without a warning and give the library's words. A missing compiler is reported and
//! skipped, unless `MRMM_REQUIRE_TOOLS` is set.

use std::io::Write;
use std::path::Path;
use std::process::Command;

use horner_mrmm::gf_poly::Field;
use horner_mrmm::{Design, Emitter, Error, Language};

/// `None` if the tool is missing. The path is searched, since under QEMU starting a missing program seems to succeed.
fn require(tool: &str) -> Option<()> {
    if which::which(tool).is_ok() {
        return Some(());
    }
    assert!(std::env::var_os("MRMM_REQUIRE_TOOLS").is_none(), "cannot run {tool}");
    // The harness would swallow `eprintln!`.
    let test = std::thread::current();
    let _ = writeln!(std::io::stderr(), "\nSKIPPED {}: {tool} is not installed", test.name().unwrap());
    None
}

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
    require(compile.split(' ').next().unwrap())?;
    let compiled = call(compile).unwrap();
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

/// Runs a shell line in a fresh folder with these files. It must succeed with nothing on stderr.
fn build(tool: &str, files: &[(&str, &str)], line: &str) -> Option<String> {
    require(tool)?;
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("emit-with-{tool}"));
    std::fs::create_dir_all(&folder).unwrap();
    for (name, text) in files {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let output = Command::new("sh").args(["-c", line]).current_dir(folder).output().unwrap();
    assert_eq!((output.status.success(), String::from_utf8_lossy(&output.stderr)), (true, "".into()));
    Some(String::from_utf8(output.stdout).unwrap())
}

fn named(language: Language, m: usize, n: usize, name: &str) -> String {
    Emitter::new(language)
        .with_name(name)
        .emit(&Design::random(&Field::BINARY, m, n, 1).unwrap().into())
        .unwrap()
}

#[test]
fn rust_modules_need_no_std() {
    // With `std` anywhere in the crate, the panic handler would be a duplicate.
    let root = "#![no_std] #![forbid(unsafe_code)] pub mod a; pub mod b; pub mod c;
        pub fn all(_: a::Mrmm, _: b::Mrmm, _: c::LeftLane) -> bool { a::self_test() }
        #[panic_handler] fn stop(_: &core::panic::PanicInfo) -> ! { loop {} }";
    let [a, b, c] =
        [(32, "mrmm"), (64, "mrmm"), (32, "left_lane")].map(|(m, name)| named(Language::Rust, m, 2, name));
    let line = "for e in 2018 2021 2024; do
        rustc --edition $e --crate-type staticlib -C panic=abort -D warnings root.rs && rustc --edition $e c.rs && ./c
    done; rustc c.rs && ./c";
    let output = build("rustc", &[("root.rs", root), ("a.rs", &a), ("b.rs", &b), ("c.rs", &c)], line);
    assert!(output.is_none_or(|output| output == "PASS\n".repeat(4)));
}

#[test]
fn two_designs_live_in_one_c_program() {
    let main = "int main(void) { return left_self_test() + right_self_test() + (LEFT_ORDER != 2); }";
    let both = named(Language::C, 128, 2, "left") + &named(Language::C, 100, 1, "right") + main;
    let output = build("cc", &[("a.c", &both)], "cc -std=c99 -Wall -Wextra a.c -o a && ./a && echo PASS");
    assert!(output.is_none_or(|output| output == "PASS\n"));
}

#[test]
fn verilog_passes_the_linter() {
    for (m, n) in [(1, 1), (1, 8), (13, 1), (32, 2), (130, 2)] {
        let [a, b] = ["mrmm", "right"].map(|name| named(Language::Verilog, m, n, name));
        let line =
            "verilator --lint-only -Wall a.v && verilator --lint-only -Wall --top-module right a.v b.v";
        build("verilator", &[("a.v", &a), ("b.v", &b)], line);
    }
}

#[test]
fn a_name_must_be_an_identifier() {
    let design = Design::random(&Field::BINARY, 8, 2, 1).unwrap();
    let refused = |language, name: &str| {
        matches!(Emitter::new(language).with_name(name).emit(&(&design).into()), Err(Error::Name { .. }))
    };
    for language in [Language::C, Language::Rust, Language::Verilog] {
        for name in ["", "_", "1st", "_2", "a b", "a-b", "x*/", "@M@", "é", "a\n", "while", &"a".repeat(49)]
        {
            assert!(refused(language, name), "{name:?}");
        }
        assert!(["_a", "Lane2", &"a".repeat(48)].iter().all(|name| !refused(language, name)));
    }
    assert!(
        refused(Language::Rust, "word")
            && refused(Language::Verilog, "wire")
            && !refused(Language::C, "wire")
    );
}
