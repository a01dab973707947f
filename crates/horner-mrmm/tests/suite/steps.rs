//! The text of a step, the table engine, and recovering a step from its words.

use horner_mrmm::gf_poly::{BigUint, Field, Prover};
use horner_mrmm::{Design, Error, Matrix, MatrixMrmm, RandomSearch, Recurrence, Register, Vector, WordOp};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const XORSHIFT: &str = "t = s[0] ^ (s[0] << 11); s[3] ^ (s[3] >> 19) ^ t ^ (t >> 8)";
const TWISTER: &str =
    "y = (s[0] & 0x80000000) | (s[1] & 0x7fffffff); s[397] ^ (y >> 1) ^ ((y & 1) * 0x9908b0df)";

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn random_word(m: usize, rng: &mut impl Rng) -> u128 {
    (u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64())) >> (128 - m)
}

/// Matrices that are zero, the identity, a shift with a few columns, sparse, dense, or a repeat of the one before.
fn mixed_matrices(field: &Field, m: usize, n: usize, rng: &mut impl Rng) -> Vec<Matrix> {
    let mut matrices: Vec<Matrix> = Vec::new();
    for _ in 0..n {
        let (kind, shift) = (rng.next_u32() % 7, rng.next_u32() as usize % m);
        let entry = |i: usize, j: usize| match kind {
            0 | 1 => 0,
            2 => u64::from(i == j),
            3 if !j.is_multiple_of(9) => u64::from(i == j + shift),
            4 if !rng.next_u32().is_multiple_of(16) => 0,
            _ => field.random(rng),
        };
        let new = Matrix::from_fn(field, m, entry).unwrap();
        matrices.push(matrices.last().filter(|_| kind == 6).cloned().unwrap_or(new));
    }
    matrices
}

/// The words by the definition: products of matrices with columns.
fn plain_words(matrices: &[Matrix], state: &[Vector], count: usize) -> Vec<Vector> {
    let (mut words, field) = (state.to_vec(), state[0].field());
    for i in 0..count {
        let mut next = Vector::from_coordinates(field, &vec![0; state[0].len()]).unwrap();
        for (matrix, word) in matrices.iter().zip(&words[i..]) {
            next.add_scaled(&matrix.mul_column(word).unwrap(), 1).unwrap();
        }
        words.push(next);
    }
    words
}

fn numbers(recurrence: &impl Recurrence, count: usize) -> Vec<u128> {
    Register::from_seed(recurrence, 1).take(count).map(|word| word.to_u128().unwrap()).collect()
}

/// A random expression, with its value for the state `s`, which is worked out here.
fn expression(m: usize, s: &[u128], depth: u32, rng: &mut impl Rng) -> (String, u128) {
    let (all, k, c) = (u128::MAX >> (128 - m), rng.next_u32() as usize % m, random_word(m, rng));
    let j = rng.next_u32() as usize % s.len();
    if depth == 0 {
        return (format!("s[{j}]"), s[j]);
    }
    let ((a, x), (b, y)) = (expression(m, s, depth - 1, rng), expression(m, s, depth / 2, rng));
    let rotated = |k: usize| (0..m).fold(0, |sum, bit| sum | (x >> bit & 1) << ((bit + k) % m));
    match rng.next_u32() % 9 {
        0 => (format!("({a} << {k})"), x << k & all),
        1 => (format!("({a} >> {k} ^ {b})"), x >> k ^ y),
        2 => (format!("rotl({a}, {k})"), rotated(k)),
        3 => (format!("rotr({a}, {k})"), rotated(m - k)),
        4 => (format!("({b} ^ {a} & {c})"), y ^ x & c),
        5 => (format!("({a} & {c:#x} | {:#b} & {b})", all ^ c), x & c | y & !c),
        6 => (format!("({b} ^ ({a} & 1ull << {k}) * {c}u)"), y ^ (x & 1 << k).wrapping_mul(c) & all),
        _ => (format!("({a} ^ {b})"), x ^ y),
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn a_text_without_types_has_words_of_m_bits(m in 1..=128_usize, n in 1..4_usize, seed: u64) {
        let rng = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut state: Vec<u128> = (0..n).map(|_| random_word(m, rng)).collect();
        let ((first, x), (second, y)) = (expression(m, &state, 4, rng), expression(m, &state, 3, rng));
        let parsed = MatrixMrmm::parse(m, n, &format!("a = {first}; b = a; a ^= {second}; a ^ rotl(b, 0) ^ a >> {}", m / 2));
        // For these sizes, C may keep bits that a word drops. The tests of typed steps ask a compiler.
        prop_assume!(![8, 16, 32].contains(&m) || parsed.as_ref().err().is_none_or(|error| !error.to_string().contains("C gives another")));
        let parsed = parsed.unwrap();
        parsed.advance(&mut state, &1_u8.into()).unwrap();
        prop_assert_eq!(state[n - 1], y ^ (x ^ y) >> (m / 2));
        prop_assert_eq!(MatrixMrmm::parse(m, n, &parsed.to_text().unwrap()).unwrap(), parsed);
    }

    #[test]
    fn a_text_reads_back_to_the_same_matrices(m in 1..=128_usize, n in 1..5_usize, seed: u64) {
        let matrices = mixed_matrices(&Field::BINARY, m, n, &mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let text = MatrixMrmm::new(matrices.clone()).unwrap().to_text().unwrap();
        prop_assert_eq!(MatrixMrmm::parse(m, n, &text).unwrap().matrices().unwrap(), matrices);
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn fills_and_jumps_give_the_products_of_matrices(
        k in prop::sample::select(vec![1_usize, 1, 1, 2, 5, 8, 16]),
        bits in 1..=136_usize,
        n in prop::sample::select(vec![1_usize, 2, 3, 4, 7, 16]),
        lengths in prop::collection::vec(0..260_usize, 4),
        seed: u64,
    ) {
        let (field, m) = (Field::new(1 << k).unwrap(), bits.div_ceil(k).min(400 / n));
        let matrices = mixed_matrices(&field, m, n, &mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let mut register = Register::from_seed(MatrixMrmm::new(matrices.clone()).unwrap(), seed);
        let plain = plain_words(&matrices, register.state(), 3 * lengths.iter().sum::<usize>());
        let (size, mut done) = (register.recurrence().word_bytes(), 0);
        for length in lengths {
            let (mut bytes, mut coordinates) = (vec![0; length * size], vec![0; length * m]);
            register.fill_bytes(&mut bytes).unwrap();
            prop_assert!(bytes.chunks(size).map(BigUint::from_bytes_le).eq(plain[done..][..length].iter().map(Vector::to_number)));
            register.advance(&length.into());
            register.fill_coordinates(&mut coordinates).unwrap();
            done += 3 * length;
            prop_assert!(coordinates.into_iter().eq(plain[done - length..done].iter().flat_map(Vector::coordinates)));
            prop_assert_eq!(register.state(), &plain[done..][..n]);
        }
    }

    /// These recurrences need not be periodic, nor have states that span all their dimensions.
    #[test]
    fn any_recurrence_is_recovered(m in 1..=128_usize, n in 1..4_usize, seed: u64) {
        let matrices = mixed_matrices(&Field::BINARY, m, n, &mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let recurrence = MatrixMrmm::new(matrices).unwrap();
        let (count, words) = (m * n + n + 30, numbers(&recurrence, m * n + n + 330));
        let found = MatrixMrmm::recover(m, &words[..count]).unwrap();
        prop_assert!(found.recurrence.order() <= n && found.next_words().take(300).eq(words[count..].iter().copied()));
        prop_assert_eq!(found.polynomial.degree(), Some(found.degree));
        prop_assert!(recurrence.polynomial().div_rem(&found.polynomial).unwrap().1.is_zero());
        prop_assert_eq!(found.polynomial.terms().fold(0, |sum, term| sum ^ words[term.0]), 0);
    }
}

#[test]
fn long_fills_cross_the_engine_s_batches() {
    for (m, n, text) in [(32, 4, XORSHIFT), (24, 55, "s[0] ^ s[24] >> 3"), (128, 20, "rotl(s[0], 5) ^ s[19]")]
    {
        let recurrence = MatrixMrmm::parse(m, n, text).unwrap();
        let mut bytes = vec![0; 5000 * m / 8];
        Register::from_seed(&recurrence, 1).fill_bytes(&mut bytes).unwrap();
        assert!(
            bytes
                .chunks(m / 8)
                .map(BigUint::from_bytes_le)
                .eq(numbers(&recurrence, 5000).into_iter().map(BigUint::from))
        );
    }
}

/// The periods are those that Marsaglia, and Matsumoto and Nishimura, published.
#[test]
fn slow_published_steps_have_their_periods() {
    let periods =
        |n: usize, text: &str| MatrixMrmm::parse(32, n, text).unwrap().periods(&mut Prover::new()).unwrap();
    let (xorshift, twister) = (periods(4, XORSHIFT), periods(624, TWISTER));
    assert_eq!((xorshift.exact(), xorshift.lead_in), (Some(&u128::MAX.into()), 0));
    assert_eq!((twister.exact(), twister.lead_in), (Some(&((BigUint::from(1_u8) << 19937) - 1_u8)), 1));
}

#[test]
fn what_is_no_linear_step_is_refused_at_its_place() {
    for (text, cause, column) in [
        ("s[0] + s[1]", "not linear", 6),
        ("s[0] & s[1]", "not linear", 6),
        ("s[0] | s[1]", "not linear", 6),
        ("s[0] * s[1]", "not linear", 6),
        ("s[0] * 3", "not linear", 6),
        ("s[0] ^ 1", "not linear", 6),
        ("s[0] | 1", "not linear", 6),
        ("s[0] + s[0]", "cannot be shown", 6),
        ("long x = s[0]; x", "varies", 1),
        ("x = s[0]; x = s[1]; x", "never used", 1),
        ("(s[0] ^ s[1] << 1) >> 1", "C gives another", 20),
        ("~s[0]", "not linear", 1),
        ("7", "not linear", 1),
        ("1 << s[0]", "not linear", 3),
        ("s[s[0]]", "not linear", 3),
        ("s[2]", "from 0 to 1", 3),
        ("s[0] >> 8", "from 0 to 7", 6),
        ("s[0] & 0x100", "more than 8 bits", 6),
        ("s[0] & 09", "octal", 8),
        ("x ^= s[0]; x", "not been assigned", 1),
        ("s = s[0]; s", "cannot be assigned", 1),
        ("x = s[0]", "the new word", 9),
        ("s[0]; s[1]", "the end", 7),
        ("(s[0]", "\")\"", 6),
        ("s[0] /* é", "not closed", 6),
        ("", "the end", 1),
    ] {
        let error = MatrixMrmm::parse(8, 2, text).unwrap_err();
        let is_placed = matches!(error, Error::Step { column: found, .. } if found == column);
        assert!(is_placed && error.to_string().contains(cause), "{text}: {error}");
    }
    assert!(
        MatrixMrmm::parse(8, 2, "x = s[0];\n x + x").unwrap_err().to_string().ends_with("line 2, column 4")
    );
    // Terms that cancel leave no bit that can be set.
    let cancelling = MatrixMrmm::parse(8, 2, "x = s[0] ^ s[0] & 0xfe; x * 6 | s[1] & 1 ^ 0; // a comment");
    assert_eq!(cancelling, MatrixMrmm::from_step(8, 2, |s| (s[0] & 1) * 6 + (s[1] & 1)));
}

#[test]
fn limits_hold_and_temporaries_are_shared() {
    let refusal = |m, n, text: &str| MatrixMrmm::parse(m, n, text).unwrap_err().to_string();
    assert!(refusal(129, 1, "s[0]").contains("128") && refusal(128, usize::MAX, "s[0]").contains("limit"));
    assert!(
        refusal(8, 1, &"(".repeat(100_000)).contains("nested")
            && refusal(8, 1, &" ".repeat(1 << 26)).contains("length")
    );
    // Written out, this has 2^3000 terms.
    let doubling = format!("x = s[0]; {} x", "x ^= rotl(x, 1);".repeat(3000));
    let parsed = MatrixMrmm::parse(7, 1, &doubling).unwrap();
    let step = |s: &[u128]| (0..3000).fold(s[0], |x, _| x ^ (x << 1 & 0x7f | x >> 6));
    assert_eq!(parsed, MatrixMrmm::from_step(7, 1, step).unwrap());
    assert!(parsed.to_text().unwrap().len() < 3 * doubling.len());
    let deep = MatrixMrmm::parse(8, 1, &format!("x = s[0]; {} x", "x = rotl(x, 3);".repeat(999))).unwrap();
    assert_eq!(MatrixMrmm::parse(8, 1, &deep.to_text().unwrap()), Ok(deep));
}

#[test]
fn a_search_gives_tidy_operations() {
    for seed in 0..40 {
        let found = RandomSearch::new(6, 2).word_ops(14, seed).unwrap();
        assert!(found.parts.iter().map(WordOp::cost).sum::<usize>() <= 14);
        for part in &found.parts {
            let text = part.to_string();
            assert!(
                text.matches("Mask").count() + text.matches("Identity").count() <= 1 && !text.contains("(0)"),
                "{text}"
            );
        }
    }
}

#[test]
fn each_kind_of_design_is_recovered_from_the_words_that_it_needs() {
    let horner =
        MatrixMrmm::new(Design::random(&Field::BINARY, 32, 4, 1).unwrap().matrices().unwrap()).unwrap();
    for recurrence in [
        horner,
        MatrixMrmm::parse(32, 4, XORSHIFT).unwrap(),
        MatrixMrmm::random_primitive(&Field::BINARY, 32, 4, 1).unwrap(),
        RandomSearch::new(32, 4).word_ops(12, 1).unwrap().recurrence,
        RandomSearch::new(32, 4).tsr(&Field::BINARY, 1).unwrap().recurrence,
    ] {
        let words = numbers(&recurrence, 9000);
        let Err(Error::NoRecurrence { ruled_out: 3, needed: Some(needed), .. }) =
            MatrixMrmm::recover(32, &words[..120])
        else {
            panic!()
        };
        for count in [needed, 200, 8000] {
            let found = MatrixMrmm::recover(32, &words[..count]).unwrap();
            assert_eq!(
                (&found.recurrence, &found.polynomial, found.degree),
                (&recurrence, recurrence.polynomial(), 128)
            );
            assert!(found.next_words().take(1000).eq(words[count..][..1000].iter().copied()));
        }
        let mut spoilt = words;
        spoilt[8999] ^= 1;
        assert!(matches!(
            MatrixMrmm::recover(32, &spoilt),
            Err(Error::NoRecurrence { ruled_out: 128, needed: None, .. })
        ));
    }
}

/// Half of them are narrower than m, or have a linear part, so that an equation tests fewer than m bits.
#[test]
fn slow_random_words_have_no_recurrence() {
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    for trial in 0..4000 {
        let m = [1, 2, 3, 8, 16, 32, 64, 128][trial % 8];
        let random_bits = if trial < 2000 { m } else { 1 + rng.next_u32() as usize % m.min(4) };
        let counter = |index: u128| if trial >= 3000 && m > 8 { (index % 4) << 6 } else { 0 };
        let words: Vec<u128> = (0..1 + u128::from(rng.next_u32() % 300))
            .map(|index| random_word(random_bits, rng) ^ counter(index))
            .collect();
        let found = MatrixMrmm::recover(m, &words);
        assert!(matches!(found, Err(Error::NoRecurrence { .. } | Error::ZeroState)), "m = {m}: {words:?}");
    }
}
