//! The command as scripts use it: output, messages and exit statuses.

use std::io::Read;
use std::path::Path;

use crate::common::{run, spawn, text, value};
use mrmm_gen::rand_core::Rng;
use serde_json::json;

#[test]
fn the_main_job() {
    let (shown, file) = (text("design -m 64 -n 8", "", 0), text("design -m 64 -n 8 --json", "", 0));
    assert!(
        ["proved primitive", "2^512 - 1", "v_7 = 0x", "s[i+8] = (s[i] >> 1)"]
            .iter()
            .all(|part| shown.contains(part))
    );
    let (status, words, messages) =
        run("stream --design - --words 12 --format hex --verbose", file.as_bytes());
    assert_eq!((status, messages), (0, format!("kernel: {}\n", mrmm_gen::Backend::best())));
    assert!(words.len() == 12 * 19 && shown.as_bytes().ends_with(&words));
    let found = value("design -m 64 -n 8 --method paper --seed 2^6 --json", "", 0);
    assert_eq!(found["columns"][0], format!("{:#x}", mrmm_gen::Mrmm64::new(0).columns()[0]));
    assert!(text("emit --design - --lang verilog", &file, 0).contains("module mrmm"));
}

/// The words are those of `xtask/data/vectors.json`.
#[test]
fn known_words() {
    let paper = text("design -m 4 -n 3 --poly 0x1ca5 --json", "", 0);
    assert_eq!(
        text("stream --design - --state 1,0,0 --skip 12 --words 3 --format hex", &paper, 0),
        "0x1\n0xd\n0xe\n"
    );
    assert_eq!(
        text("stream --design - --state 1,0,0 --skip 2^100+12345 --words 1 --format dec", &paper, 0),
        "6\n"
    );
    assert_eq!(text("stream --design - --state 1,0,0 --bytes 4", &paper, 0).as_bytes(), [1, 0, 0, 8]);
    let ternary = text("design -q 3 -m 2 -n 2 --poly x^4+2x^3+x^2+x+2 --json", "", 0);
    assert_eq!(
        text("stream --design - --state 3,0 --words 6 --format dec", &ternary, 0),
        "3\n0\n1\n7\n0\n4\n"
    );
    let bits = text("design -m 1 -n 8 --poly 0x1c3 --json", "", 0);
    let tweak =
        "stream --design - --state 0,1,0,0,1,0,0,1 --tweak 4,1,3,1,2,4,3,2 --format dec --skip 3 --words 5";
    assert_eq!(
        [text(tweak, &bits, 0), text(&format!("{tweak} --terms"), &bits, 0)],
        ["1\n0\n0\n1\n0\n", "0\n1\n0\n1\n1\n"]
    );
    assert!(text("design -q 3 -m 2 -n 2 --poly x^4+2x^3+x^2+x+2", "", 0).contains("C_0\n[0 1]\n[1 2]"));
}

#[test]
fn named_generators_are_the_librarys() {
    fn same(options: &str, mut rng: impl Rng, skipped: usize) {
        let mut expected = vec![0; skipped + 70_001];
        rng.fill_bytes(&mut expected);
        assert!(
            run(&format!("stream --generator {options} --seed 5 --skip 3 --bytes 70001"), b"").1
                == expected[skipped..],
            "{options}"
        );
    }
    same("wide2 --stream 2", mrmm_gen::Wide2Rng::new(5).stream(2), 24);
    same("mrmm32 --backend portable", mrmm_gen::Mrmm32::new(5), 12);
    same("mrmm64", mrmm_gen::Mrmm64::new(5), 24);
    same("mrmm128", mrmm_gen::Mrmm128::new(5), 48);
    same("langford", langford::LangfordRng::new(5), 24);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for line in ["stream --generator wide2", "stream --generator mrmm64 --format hex", "langford 16 --all"] {
        let mut child = spawn(line);
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]), "{line}");
    }
}

#[test]
fn verdicts() {
    assert_eq!(
        text("check 16,14,13,11", "", 0),
        "x^16 + x^14 + x^13 + x^11 + 1 over GF(2) (read as taps)\nprimitive: x has order 2^16 - 1\n"
    );
    let aes = value("check 0x11B --json", "", 1);
    assert_eq!((&aes["verdict"], &aes["order"]), (&json!("irreducible"), &json!("51")));
    assert_eq!(value("check 102,101,36,35 --json", "", 1)["factor_degrees"], json!([3, 34, 65]));
    assert!(
        text("check 0xB400", "", 1)
            .contains("Koopman notation (--notation koopman) it would be x^16 + x^14 + x^13 + x^11 + 1")
    );
    assert_eq!(value("check 0xB400 --notation koopman --json", "", 0)["verdict"], "primitive");
    assert_eq!(value("check -q 256 --modulus 0x11b x^4+x^2+155x+62 --json", "", 0)["verdict"], "primitive");
    let hard = "check -q 13 x^41+8x^3+7 --effort 0 --json";
    assert!(value(hard, "", 3)["hint"].as_str().unwrap().contains("--factors"));
    assert_eq!(value(&format!("{hard} --factors -"), "41: 6740847065723", 0)["verdict"], "primitive");
    assert_eq!(value("check 756839,215747 --time-limit 1 --json", "", 3)["verdict"], "undecided");
}

#[test]
fn tables_in_any_encoding() {
    let table = "Taps\n3\t3,2\n\n4\t4,2 # a square\n5\t5,3\n";
    assert!(text("check --file -", table, 1).ends_with("total: 2 primitive, 1 reducible\n"));
    let wide: Vec<u8> = format!("\u{feff}{}", table.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(run("check --file - --json", &wide), run("check --file - --json", table.as_bytes()));
    let rows = value("check --file - --json", "x^2+x+1\nx^2+y", 2);
    assert_eq!(
        (&rows[0]["verdict"], &rows[1]["line"], rows[1]["error"].is_string()),
        (&json!("primitive"), &json!(2), true)
    );
}

#[test]
fn complexities_and_the_plot() {
    for (options, input, expected) in [
        ("", "0000010001", 6),
        ("", "Bits:\r\n0 0,0\n1 # end", 4),
        ("", "", 0),
        (" -q 101", "1 10 100 91 1 10", 1),
        (" --raw", "@", 7),
    ] {
        assert_eq!(
            value(&format!("complexity - --json{options}"), input, 0)["complexity"],
            expected,
            "{input}"
        );
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(folder.join("a&b';.txt"), "1001011").unwrap();
    assert!(text("complexity a&b';.txt --plot profile.svg", "", 0).contains("x^3 + x + 1"));
    let svg = std::fs::read_to_string(folder.join("profile.svg")).unwrap();
    assert!(svg.starts_with("<svg") && svg.contains("a&amp;b") && svg.contains("<polyline"));
    assert_eq!(run("complexity a&b';.txt --plot ./a&b';.txt", b"").0, 2);
}

/// The figures of the paper's example, from a walk through its period.
#[test]
fn a_design_is_analysed() {
    let paper = text("design -m 4 -n 3 --poly 0x1ca5 --json", "", 0);
    let words = run("stream --design - --words 4107", paper.as_bytes()).1;
    let dimension = |v: usize| {
        let values = |k: usize| {
            let tuples =
                words.windows(k).take(4095).map(|run| run.iter().map(|word| word >> (4 - v)).collect());
            tuples.chain([vec![0; k]]).collect::<std::collections::HashSet<Vec<u8>>>().len()
        };
        (1..=12 / v).take_while(|&k| values(k) == 1 << (k * v)).count()
    };
    let found = value("analyse --design - --json --plot spread.svg", &paper, 0);
    assert_eq!(found["dimensions"], json!([1, 2, 3, 4].map(dimension)));
    assert_eq!(
        [&found["period"], &found["weight"], &found["bounds"], &found["recovery"]["states"]],
        [&json!("4095"), &json!(7), &json!([12, 6, 4, 3]), &json!(12)]
    );
    assert_eq!(found["defect"], 25 - (1..=4).map(dimension).sum::<usize>());
    let rows: String = (1..=4)
        .filter(|&v| dimension(v) < 12 / v)
        .map(|v| format!("{v:4}{:8}{:8}\n", dimension(v), 12 / v))
        .collect();
    assert!(text("analyse --design -", &paper, 0).ends_with(&format!("bound\n{rows}")));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    assert!(std::fs::read_to_string(folder.join("spread.svg")).unwrap().contains("total defect"));
    std::fs::write(folder.join("kept.json"), &paper).unwrap();
    assert_eq!(run("analyse --design kept.json --plot ./kept.json", b"").0, 2);

    let ternary = text("design -q 3 -m 2 -n 2 --json", "", 0);
    let (status, output, messages) = run("analyse --design -", ternary.as_bytes());
    assert!(
        status == 0 && output.starts_with(b"period      3^4 - 1") && messages.contains("only over GF(2)")
    );
    assert_eq!(run("analyse --design - --plot ternary.svg", ternary.as_bytes()).0, 2);
}

/// The library's plain steps are the twin of both engines.
#[test]
fn other_word_sizes_and_fields_stream_their_registers() {
    for (q, m, kernel) in
        [(2, 8, true), (2, 24, true), (2, 50, true), (2, 100, true), (2, 130, false), (9, 3, false)]
    {
        let file = text(&format!("design -q {q} -m {m} -n 6 --json"), "", 0);
        let design: horner_mrmm::Design = serde_json::from_str(&file).unwrap();
        let expected =
            horner_mrmm::Register::from_seed(&design, 3).skip(5).map(|word| word.to_number().to_string());
        let (_, output, messages) =
            run("stream --design - --seed 3 --skip 5 --words 999 --format dec -v", file.as_bytes());
        assert!(String::from_utf8(output).unwrap().lines().eq(expected.take(999)), "q = {q}, m = {m}");
        assert_eq!(
            messages,
            format!("kernel: {}\n", if kernel { mrmm_gen::Backend::best().name() } else { "general" })
        );
    }
}

#[test]
fn arrangements() {
    assert_eq!(
        [text("langford 4", "", 0), text("langford 3 --all", "", 0)],
        ["2 3 4 2 1 3 1 4\n", "3 1 2 1 3 2\n"]
    );
    assert_eq!([text("langford 8 --count", "", 0), text("langford 6 --count", "", 0)], ["150\n", "0\n"]);
    let design = text("design -m 1 -n 8 --poly 0x1f5 --json", "", 0);
    assert!(
        text("langford --check 41312432 --design -", &design, 0)
            .ends_with("r_4 = 6\nlinear complexity 32: it falls short of the bound d(d+1)/2 = 36\n")
    );
    assert!(text("completions bash", "", 0).contains("--generator"));
}

#[test]
fn refusals_name_the_cause() {
    for (line, input, status, cause) in [
        ("design -m 4 -n 2 --poly 0x11b", "", 2, "not primitive: x has order 51"),
        ("design -m 4 -n 4 --poly 0x11d", "", 2, "must be 16, but is 8"),
        ("design -m 0 -n 4", "", 2, "1 or more"),
        ("design -m 2^40 -n 2^40", "", 2, "limit of 1048576"),
        ("design -m 1277 -n 1 --effort 0", "", 3, "--factors"),
        ("design -m 2 -n 2 -q 6", "", 2, "no field of order 6"),
        ("check x^3+y", "", 2, "column 5\n  x^3+y\n      ^"),
        ("check 1", "", 2, "constant"),
        ("check --file missing.txt", "", 2, "cannot read missing.txt"),
        ("check --file -", "# nothing", 2, "holds no polynomial"),
        ("stream --generator mrmm64 --state 0,0,0,0,0,0,0,0", "", 2, "all zero"),
        ("stream --generator mrmm64 --state 1,2", "", 2, "must be 8, but is 2"),
        ("stream --generator mrmm64 --state 2^64,0,0,0,0,0,0,0", "", 2, "below 2^64"),
        ("stream --generator mrmm64 --tweak 312132", "", 2, "needs order 6"),
        ("stream --generator mrmm64 --tweak 41312423", "", 2, "place 3"),
        ("stream --generator wide2 --tweak 312132", "", 2, "raw generator"),
        ("stream --generator wide2 --state 1,2", "", 2, "needs 32 words"),
        ("stream --generator wide2 --skip 9^99999999999", "", 2, "above the limit"),
        ("stream --generator wide2 --seed 2^256", "", 2, "below 2^256"),
        #[cfg(not(target_arch = "aarch64"))]
        ("stream --generator wide2 --backend neon", "", 2, "unknown backend"),
        ("stream --design -", r#"{"format": 3}"#, 2, "only formats 1 and 2"),
        ("complexity -", "0102", 2, "line 1: 2 is not an element"),
        ("complexity -", "words only", 2, "found words"),
        ("langford 5", "", 1, "0 or 3 modulo 4"),
        ("langford 23 --count", "", 2, "limited to 20"),
        ("langford 2^40", "", 2, "limited to 16777216"),
    ] {
        let (found, output, messages) = run(line, input.as_bytes());
        assert!(
            found == status && output.is_empty() && messages.contains(cause),
            "{line}: {found}, {messages}"
        );
    }
}

/// The factors are PARI/GP's.
#[test]
fn factor_prints_a_product_that_reads_back() {
    let product = "(x + 1) (x^2 + x + 1) (x^4 + x + 1) (x^4 + x^3 + 1) (x^4 + x^3 + x^2 + x + 1)\n";
    assert_eq!(text("factor x^15+1", "", 0), product);
    assert_eq!(value("check --file - --json", product, 1)[0]["polynomial"], "x^15 + 1");
    let product = text("factor -q 3 -x^4-x", "", 0);
    assert_eq!(product, "2x(x + 1)^3\n");
    let found = value(&format!("factor -q 3 --json {}", product.trim().replace(' ', "~")), "", 0);
    let factors = serde_json::json!([{"polynomial": "x", "multiplicity": 1}, {"polynomial": "x + 1", "multiplicity": 3}]);
    assert!(found["unit"] == 2 && found["factors"] == factors && found["polynomial"] == "2x^4 + 2x");
    crate::common::says(
        "factor 0x07 --degree 8",
        "",
        0,
        &["(x + 1) (x^7 + x^6 + x^5 + x^4 + x^3 + x^2 + 1)", "x^8 implied"],
    );
    crate::common::says("factor 0x0", "", 2, &["the polynomial is zero"]);
    crate::common::says("factor (x+1", "", 2, &["expected ')'", "^"]);
}
