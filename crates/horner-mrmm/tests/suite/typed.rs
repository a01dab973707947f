//! Steps as they are published: with C's types, as updates, and with constants to search.

use std::fmt::Write;
use std::ops::ControlFlow;
use std::path::Path;
use std::process::Command;

use horner_mrmm::gf_poly::{BigUint, Prover};
use horner_mrmm::{ConstantSearch, Hit, LinearStep, MatrixDesign, MatrixMrmm, StepText, Tried};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const XOROSHIRO: &str = "t = s[0] ^ s[1]; s[0] = rotl(s[0], a) ^ t ^ (t << b); s[1] = rotl(t, c);";

fn read(m: usize, n: usize, text: &str) -> LinearStep {
    StepText::new(m, n, text).read().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn period(step: &LinearStep) -> BigUint {
    step.periods(&mut Prover::new()).unwrap().exact().unwrap().clone()
}

fn two_to_the(power: usize) -> BigUint {
    BigUint::from(1_u8) << power
}

#[test]
fn the_usual_idioms_are_linear() {
    for (m, text, expected) in [
        (16, "(s[0] >> 1) ^ (-(s[0] & 1u) & 0xB400u)", 65535_u32),
        (16, "s[0] & 1 ? (s[0] >> 1) ^ 0xB400 : s[0] >> 1", 65535),
        (16, "unsigned lsb = s[0] & 1; s[0] >>= 1; if (lsb) s[0] ^= 0xB400;", 65535),
        (16, "if ((s[0] & 1) == 0) { s[0] /= 2; } else s[0] = s[0] >>> 1 ^ 0xB400;", 65535),
        (16, "uint16_t x = s[0]; return (x << 1) ^ ((int16_t)x < 0 ? 0x2d : 0);", 65535),
        (16, "uint16_t x = (s[0] ^ s[0] << 1) ^ (s[0] ^ s[0] << 1) >> 1; x ^ x << 14", 0),
        (15, "b = (s[0] ^ s[0] >> 1) & 1; x = s[0] >> 1 | b << 14; x & ~0x40 | b << 6", 127),
        (15, "b = ~(s[0] ^ s[0] >> 1) & 1; s[0] >> 1 | b << 14", 32767),
    ] {
        let (step, mut state) = (read(m, 1, text), [1]);
        if expected > 0 {
            assert_eq!(period(&step), expected.into(), "{text}");
        } else {
            step.advance(&mut state, &30_u8.into()).unwrap();
            assert_eq!(state, [1]);
        }
    }
}

#[test]
fn an_affine_step_jumps() {
    let step = read(15, 1, "b = ~(s[0] ^ s[0] >> 1) & 1; s[0] >> 1 | b << 14");
    let mut expected = 5;
    for steps in 0..100_u8 {
        let mut state = [5];
        step.advance(&mut state, &steps.into()).unwrap();
        assert_eq!(state, [expected]);
        expected = expected >> 1 | (!(expected ^ expected >> 1) & 1) << 14;
    }
}

/// The jumps are those of Blackman and Vigna's xoshiro256plusplus.c.
#[test]
fn xoshiro256_has_its_jumps() {
    let text = "const uint64_t out = rotl(s[0] + s[3], 23) + s[0], t = s[1] << 17;
        s[2] ^= s[0]; s[3] ^= s[1]; s[1] ^= s[2]; s[0] ^= s[3]; s[2] ^= t; s[3] = rotl(s[3], 45);
        return out;";
    let step = read(64, 4, text);
    assert_eq!(period(&step), two_to_the(256) - 1_u8);
    assert_eq!(
        step.jump_words(&two_to_the(128)),
        [0x180ec6d33cfd0aba, 0xd5a61266f0c9392c, 0xa9582618e03fc9aa, 0x39abdc4529b1661c]
    );
    assert_eq!(
        step.jump_words(&two_to_the(192)),
        [0x76e15d3efefdcbbf, 0xc5004e441c522fb3, 0x77710069854ee241, 0x39109bb02acbe635]
    );
    assert!(step.remark().unwrap().contains("the output is not linear"));
    assert!(MatrixDesign::new(step.recurrence().clone()).unwrap_err().to_string().contains("update"));
    assert!(step.into_register().unwrap_err().to_string().contains("analyse, jump and search"));
}

/// The periods and defects are from Panneton, L'Ecuyer and Matsumoto (2006), and from Saito and Matsumoto's table of TinyMT.
#[test]
fn slow_published_generators_have_their_defects() {
    let moves: String = (2..16).rev().map(|j| format!("s[{j}] = s[{}];", j - 1)).collect();
    let well = format!(
        "uint32_t oldest = s[15], a = s[0] ^ s[0] << 16 ^ s[13] ^ s[13] << 15, b = s[9] ^ s[9] >> 11, both = a ^ b; {moves}
        s[1] = both; return s[0] = oldest ^ oldest << 2 ^ a ^ a << 18 ^ b << 28 ^ both ^ (both << 5 & 0xda442d24U);"
    );
    let tiny = "uint32_t x = (s[0] & 0x7fffffff) ^ s[1] ^ s[2], y = s[3]; x ^= x << 1; y ^= y >> 1 ^ x;
        s[0] = s[1]; s[1] = s[2] ^ (-(int32_t)(y & 1) & 0x8f7011ee); s[2] = x ^ y << 10 ^ (y & 1 ? 0xfc78ff1f : 0); s[3] = y;";
    let twister = "y = s[0] & 0x80000000UL | s[1] & 0x7fffffffUL; s[397] ^ y >> 1 ^ (y & 1) * 0x9908b0dfUL";
    for (n, text, output, bits, defect) in [
        (16, &*well, None, 512, 0),
        (4, tiny, Some("t = s[0] ^ s[2] >> 8; s[3] ^ t ^ -(t & 1) & 0x3793fdff"), 127, 0),
        (
            624,
            twister,
            Some(
                "y = s[623]; y ^= y >> 11; y ^= y << 7 & 0x9d2c5680; y ^= y << 15 & 0xefc60000; y ^ y >> 18",
            ),
            19937,
            6750,
        ),
    ] {
        let step = StepText::new(32, n, text).with_output(output).read().unwrap();
        assert_eq!(
            (period(&step), step.equidistribution().unwrap().defect()),
            (two_to_the(bits) - 1_u8, defect),
            "{bits}"
        );
    }
}

#[test]
fn an_update_that_shifts_its_words_is_a_register() {
    let plain =
        MatrixMrmm::parse(32, 4, "t = s[0] ^ (s[0] << 11); s[3] ^ (s[3] >> 19) ^ (t ^ (t >> 8))").unwrap();
    let text = "static uint32_t x = 123456789, y = 1, z = 2, w = 3; uint32_t t;
        t = x ^ (x << 11); x = y; y = z; z = w; return w = (w ^ (w >> 19)) ^ (t ^ (t >> 8));";
    for variables in [["x", "y", "z", "w"], ["w", "z", "y", "x"]] {
        let register =
            StepText::new(32, 4, text).with_variables(&variables).read().unwrap().into_register().unwrap();
        assert_eq!((register.to_text(), &register), (plain.to_text(), &plain));
    }
    let mistyped = "a=s[0]; b=s[1]; b ^= a; a = rotl(a,24) ^ b ^ (b<<16); b = rotl(b,37); b";
    assert!(MatrixMrmm::parse(64, 2, mistyped).unwrap_err().to_string().contains("`a` here is never used"));
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_step_keeps_its_meaning() {
    let step = "unused = s[0]; int = (s[0] ^ s[0] << 1) ^ (s[0] ^ s[0] << 1) >> 1; int ^ int << 14";
    let file = serde_json::json!({"format": 2, "q": 2, "m": 16, "n": 1, "step": step});
    let design: MatrixDesign = serde_json::from_value(file).unwrap();
    let expected = MatrixMrmm::from_step(16, 1, |s| {
        let y = s[0] as u16 ^ (s[0] as u16) << 1;
        (y ^ y >> 1 ^ (y ^ y >> 1) << 14).into()
    });
    assert_eq!(Ok(design.recurrence()), expected.as_ref());
    assert_eq!(MatrixMrmm::parse(16, 1, &design.recurrence().to_text().unwrap()), expected);
}

fn hits(search: &ConstantSearch<'_>) -> (Vec<Hit>, Tried) {
    let mut hits = Vec::new();
    let mut take = |hit| {
        hits.push(hit);
        ControlFlow::Continue(())
    };
    let tried = search.run(&mut Prover::new(), &mut take).unwrap();
    (hits, tried)
}

fn triples(m: usize, n: usize, text: &str, last: usize) -> ConstantSearch<'_> {
    ["a", "b", "c"].into_iter().fold(ConstantSearch::new(StepText::new(m, n, text)), |search, name| {
        search.vary(name, [1..=last as u128])
    })
}

/// The counts are from Blackman and Vigna (2021), and from Marsaglia (2003).
#[test]
fn slow_searches_find_the_known_counts() {
    for (m, count) in [(16, 84), (32, 250), (64, 1000)] {
        assert_eq!(hits(&triples(m, 2, XOROSHIRO, m - 1).with_defect(None)).0.len(), count);
    }
    let search = triples(32, 1, "x = s[0]; x ^= x << a; x ^= x >> b; x ^ x << c", 32);
    let (found, tried) = hits(&search);
    assert_eq!((found.len(), tried.candidates, tried.invalid), (162, 32768, 32768 - 31 * 31 * 31));
    assert!(found.iter().any(|hit| hit.values == [13, 17, 5]) && found.is_sorted_by_key(|hit| &hit.values));
    let best: Vec<Hit> = found.into_iter().filter(|hit| hit.defect <= Some(2)).take(3).collect();
    assert_eq!(hits(&search.with_threads(5).with_defect(Some(2)).with_first(3)).0, best);
}

/// There are 16 primitive polynomials of degree 8, and 18 of degree 7.
#[test]
fn a_search_counts_the_bits_that_the_step_reads() {
    let count = |text: &str, masks| {
        hits(&ConstantSearch::new(StepText::new(8, 1, text)).vary("mask", [masks])).0.len()
    };
    assert_eq!(count("s[0] >> 1 ^ (s[0] & 1) * mask", 0..=255), 16);
    assert_eq!(
        count("x = s[0] & mask; x ^= x >> 4; x ^= x >> 2; x ^= x >> 1; s[0] >> 1 | x << 7", 0..=255),
        16
    );
    assert_eq!(count("x = s[0] & 0x7f; x >> 1 ^ (x & 1) * mask", 0..=127), 18);
    let huge = ConstantSearch::new(StepText::new(128, 1, "s[0] >> 1 ^ (s[0] & 1) * mask"))
        .vary("mask", [1 << 127..=u128::MAX]);
    assert_eq!(hits(&huge.with_first(2)).0.len(), 2);
}

/// An expression in C that is mostly linear.
fn expression(m: usize, depth: u32, is_typed: bool, rng: &mut impl Rng) -> String {
    let mut pick = |count: usize| rng.next_u32() as usize % count;
    let (k, kind, leaf, suffix) =
        (pick(m), pick(16), ["s[0]", "s[1]", "t"][pick(3)], ["", "u", "ULL"][pick(3)]);
    let ty = format!("{}int{}_t", ["", "u"][pick(2)], 8 << pick(4));
    let c = format!("{:#x}{suffix}", rng.next_u64() >> (64 - m));
    if depth == 0 {
        return leaf.into();
    }
    let (a, b) = (expression(m, depth - 1, is_typed, rng), expression(m, depth / 2, is_typed, rng));
    match kind {
        0 => format!("({a} << {k})"),
        1 => format!("({a} >> {k} ^ {b})"),
        2 => format!("rotl({a}, {k})"),
        3 => format!("({a} & {c} | {b} & ~{c})"),
        4 => format!("({b} ^ -({a} >> {k} & 1) & {c})"),
        5 => format!("({b} ^ ({a} & 1{suffix} << {k} ? {c} : 0))"),
        6 => format!("({b} ^ ({a} & 1) * {c})"),
        7 => format!("~{a}"),
        8 => format!("({a} >> ({m} - {k}) % {m} ^ !({b} & 2))"),
        9 => format!("({a} % 8 + ({b} << 3) ^ {a} / 4)"),
        10 => format!("({b} ^ ({a} < 0 ? -3 : {c}))"),
        11..=13 if is_typed => format!("({ty}){a}"),
        _ => format!("({a} ^ {b})"),
    }
}

#[test]
fn slow_accepted_steps_mean_what_a_c_compiler_makes_of_them() {
    if which::which("cc").is_err() {
        assert!(std::env::var_os("MRMM_REQUIRE_TOOLS").is_none(), "cannot run cc");
        return eprintln!("SKIPPED: cc is not installed");
    }
    let (rng, mut cases) = (&mut Xoshiro256PlusPlus::seed_from_u64(1), Vec::new());
    let mut source = String::from("#include <stdint.h>\n#include <stdio.h>\n");
    source += "#define rotl(x, k) ((W)((W)(x) << (k) | (W)(x) >> (-(k) & (8 * sizeof(W) - 1))))\nint main(void) {\n";
    for case in 0..6000 {
        let (m, is_typed) = (8 << (case % 4), case / 4 % 3 > 0);
        let ty = if is_typed {
            format!("{}int{}_t", ["", "u"][case / 12 % 2], 8 << (case / 24 % 4))
        } else {
            String::new()
        };
        let [a, b, c] = [2, 3, 1].map(|depth| expression(m, depth, is_typed, rng));
        let text =
            format!("{ty} t = s[0] ^ s[1] << 1; t ^= {a}; s[0] ^= t; if ({c} & 4) t ^= 9; s[1] = {b} ^ t;");
        let Ok(step) = StepText::new(m, 2, &text).read() else { continue };
        let mut state = [(); 2].map(|()| u128::from(rng.next_u64() >> (64 - m)));
        let (declared, [first, second]) = (if is_typed { "" } else { "W " }, state);
        writeln!(source, "{{ typedef uint{m}_t W; W s[2] = {{{first}u, {second}u}}; for (int i = 0; i < 5; i++) {{ {declared}{text} }}").unwrap();
        source += "printf(\"%llu %llu\\n\", 0ULL + s[0], 0ULL + s[1]); }\n";
        step.advance(&mut state, &5_u8.into()).unwrap();
        cases.push((m, text, format!("{} {}", state[0], state[1])));
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(folder.join("typed.c"), source + "}\n").unwrap();
    assert!(
        Command::new("cc")
            .args(["-w", "-fwrapv", "typed.c", "-o", "typed"])
            .current_dir(folder)
            .status()
            .unwrap()
            .success()
    );
    let printed = String::from_utf8(Command::new(folder.join("typed")).output().unwrap().stdout).unwrap();
    assert!(cases.len() > 3000 && printed.lines().count() == cases.len(), "{}", cases.len());
    for ((m, text, ours), theirs) in cases.iter().zip(printed.lines()) {
        assert_eq!(ours, theirs, "m = {m}: {text}");
    }
}
