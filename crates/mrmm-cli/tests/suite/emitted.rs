//! Every form of emitted code must be free of warnings, pass its self-test, and give the words of `mrmm stream`. A missing
//! compiler is reported and skipped, unless `MRMM_REQUIRE_TOOLS` is set.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use crate::common::{says, text};

const SEED: u64 = 0xfedc_ba98_7654_3210;
const WORDS: usize = 100;

/// A step with every operation, on any word of 5 bits or more. Its parts cancel, so it is `rest` in effect.
fn decorated(rest: &str) -> String {
    format!(
        "a=rotl(s[0]^s[1]<<2,3);b=rotr(a,3)^s[1]<<2^s[0];c=(s[1]&4)*3|s[0]&3;b^c^(s[1]>>2&1)*12^s[0]&3^({rest})"
    )
}

struct Case {
    m: usize,
    n: usize,
    design: String,
    /// The option for the tweak, or nothing.
    tweak: String,
}

impl Case {
    fn emit(&self, name: &str, options: &str) -> String {
        text(&format!("emit --design - --name {name} --lang {options}{}", self.tweak), &self.design, 0)
    }

    fn stream(&self, count: usize, tweak: &str) -> String {
        text(&format!("stream --design - --seed {SEED} --words {count} --format hex{tweak}"), &self.design, 0)
    }

    /// A line for each word, with 32 hex digits.
    fn words(&self) -> String {
        self.stream(WORDS, &self.tweak).lines().map(|word| format!("{:0>32}\n", &word[2..])).collect()
    }
}

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let horner = [5, 8, 16, 24, 32, 64, 128].map(|m| (m, 8, "horner"));
    let others =
        [(8, 6, "horner"), (32, 1, "horner"), (8, 38, "horner"), (1, 70, "horner"), (32, 6, "horner")];
    let general = [
        (5, 8, "sigma"),
        (8, 6, "tsr"),
        (16, 14, "sigma"),
        (24, 2, "dense"),
        (32, 8, "dense"),
        (64, 6, "tsr"),
        (128, 2, "sigma"),
    ];
    let mut cases = Vec::new();
    for (m, n, kind) in horner.into_iter().chain(others).chain(general) {
        let mut design = text(&format!("design -m {m} -n {n} --kind {kind} --json"), "", 0);
        if kind == "sigma" {
            let step = serde_json::from_str::<serde_json::Value>(&design).unwrap()["step"]
                .as_str()
                .unwrap()
                .replace(' ', "");
            design = text(&format!("design -m {m} -n {n} --step {} --json", decorated(&step)), "", 0);
        }
        if n >= 6 {
            let arrangement = text(&format!("langford {} --seed 1", n / 2), "", 0).trim().replace(' ', ",");
            cases.push(Case { m, n, design: design.clone(), tweak: format!(" --tweak {arrangement}") });
        }
        cases.push(Case { m, n, design, tweak: String::new() });
    }
    cases
});

/// Each case in both forms, under its own name.
fn sources(language: &str, widest: usize) -> Vec<(String, String, &'static Case)> {
    let forms =
        CASES.iter().filter(|case| case.m <= widest).flat_map(|case| [(case, ""), (case, " --tuned")]);
    let emit = |(index, (case, form)): (usize, (&'static Case, &str))| {
        (format!("g{index}"), case.emit(&format!("g{index}"), &format!("{language}{form}")), case)
    };
    forms.enumerate().map(emit).collect()
}

/// Runs a shell line in a folder with these files. It must succeed with nothing on standard error.
fn build(tool: &str, files: &[(String, String)], line: &str) -> Option<String> {
    if which::which(tool).is_err() {
        assert!(std::env::var_os("MRMM_REQUIRE_TOOLS").is_none(), "cannot run {tool}");
        // The harness would swallow `eprintln!`.
        let test = std::thread::current();
        let _ = writeln!(std::io::stderr(), "\nSKIPPED {}: {tool} is not installed", test.name().unwrap());
        return None;
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("emitted-{tool}"));
    fs::create_dir_all(&folder).unwrap();
    for (name, text) in files {
        fs::write(folder.join(name), text).unwrap();
    }
    let output = Command::new("sh").args(["-c", line]).current_dir(folder).output().unwrap();
    assert_eq!((output.status.success(), String::from_utf8_lossy(&output.stderr)), (true, "".into()));
    Some(String::from_utf8(output.stdout).unwrap())
}

#[test]
fn slow_c() {
    let (mut code, mut main, mut expected) =
        (String::from("#include <stdio.h>\n"), String::new(), String::new());
    for (name, source, case) in sources("c", 128) {
        code += &source;
        main += &format!(
            "{{ {name}_state state; if ({name}_self_test()) puts(\"{name} fails\"); {name}_seed(&state, {SEED}u);
               for (int i = 0; i < {WORDS}; i++) show({name}_next(&state)); }}\n"
        );
        expected += &case.words();
    }
    code += "__extension__ static void show(unsigned __int128 word) {
        printf(\"%016llx%016llx\\n\", (unsigned long long)(word >> 64), (unsigned long long)word); }\n";
    let line =
        "cc -std=c99 -O1 -Wall -Wextra -Wconversion -Wshadow -pedantic -fsanitize=undefined a.c -o a && ./a";
    let output =
        build("cc", &[("a.c".into(), format!("{code}int main(void) {{ {main} return 0; }}\n"))], line);
    assert!(output.is_none_or(|output| output == expected));
}

#[test]
fn slow_c_for_microcontrollers() {
    let files = [("a.c".into(), sources("c", 64).into_iter().map(|source| source.1).collect())];
    for (compiler, processor) in
        [("arm-none-eabi-gcc", "-mcpu=cortex-m0 -mthumb"), ("avr-gcc", "-mmcu=atmega328p")]
    {
        build(
            compiler,
            &files,
            &format!("{compiler} {processor} -ffreestanding -std=c99 -Os -Wall -Wextra -c a.c"),
        );
    }
}

#[test]
fn slow_rust() {
    let (mut files, mut modules, mut main, mut expected) =
        (Vec::new(), String::new(), String::new(), String::new());
    for (name, source, case) in sources("rust", 128) {
        modules += &format!("mod {name};\n");
        main += &format!(
            "assert!({name}::self_test()); let mut rng = {name}::{}::with_seed({SEED});
             for _ in 0..{WORDS} {{ println!(\"{{:032x}}\", rng.next_word()); }}\n",
            name.to_uppercase()
        );
        files.push((format!("{name}.rs"), source));
        expected += &case.words();
    }
    files.push(("a.rs".into(), format!("{modules}fn main() {{ {main} }}")));
    let output = build("rustc", &files, "rustc --edition 2021 -D warnings a.rs && ./a");
    assert!(output.is_none_or(|output| output == expected));
}

#[test]
fn slow_verilog() {
    for case in CASES.iter() {
        let (m, n) = (case.m, case.n);
        let state: Vec<String> =
            case.stream(n, "").lines().rev().map(|word| format!("{m}'h{}", &word[2..])).collect();
        let bench = format!(
            "module bench; reg clk = 0, load = 1; wire [{m}-1:0] word; reg [127:0] shown; integer i;
             t0 generator (.clk(clk), .load(load), .enable(1'b1), .seed({{{}}}), .word(word));
             initial for (i = 0; i < {WORDS}; i = i + 1) begin
                 #1 clk = 1; #1 clk = 0; load = 0; shown = word; $display(\"%h\", shown); end endmodule",
            state.join(", ")
        );
        let files = [("a.v".into(), case.emit("t0", "verilog")), ("b.v".into(), bench)];
        let line = "iverilog -g2001 -Wall -DMRMM_SELF_TEST a.v -o a && vvp a && iverilog -g2001 a.v b.v -o b && vvp b";
        let output = build("iverilog", &files, line);
        assert!(
            output.is_none_or(|output| output == format!("PASS\n{}", case.words())),
            "m = {m}, n = {n}{}",
            case.tweak
        );
        build("verilator", &files, "verilator --lint-only -Wall a.v");
        // yosys writes its warnings to standard output.
        let warnings =
            build("yosys", &files, "yosys -q -p 'read_verilog a.v; hierarchy -top t0; proc; check -assert'");
        assert_eq!(warnings.unwrap_or_default(), "");
    }
}

#[test]
fn a_flag_that_does_not_apply_is_refused() {
    let design = text("design -m 8 -n 8 --json", "", 0);
    says("emit --design - --lang verilog --tuned", &design, 2, &["C and Rust"]);
    says("emit --design - --lang c --tweak 231213", &design, 2, &["order must be 6, but is 8"]);
    says("emit --design - --lang verilog --tweak 41312432 --name sum", &design, 2, &["reserves"]);
    says(
        "emit --design - --lang c",
        &text("design -m 2 -n 2 -q 3 --kind dense --json", "", 0),
        2,
        &["GF(2)"],
    );
}
