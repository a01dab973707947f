//! Every kernel against the plain recurrence: each backend, word type, order, length and alignment.
#![cfg(feature = "alloc")]

use std::io::Write;

use crate::common::{plain_bytes, seeded};
use mrmm_gen::rand_core::Rng;
use mrmm_gen::{
    AnyDesign, Backend, Error, MAX_ORDER, Mrmm, Mrmm32, Mrmm64, Mrmm128, NarrowMrmm, RuntimeDesign, Wide2Rng,
    Word,
};
use proptest::prelude::*;

/// Every backend; and where one makes its feedback by GFNI, that one with tables too.
fn backends() -> Vec<Backend> {
    let mut backends: Vec<Backend> =
        Backend::available().flat_map(|each| [each, each.without_gfni()]).collect();
    backends.dedup();
    backends
}

/// Reads `reads` as (length, misalignment) pairs, each into an allocation that ends where the read ends, so that
/// valgrind sees any overrun.
fn check_reads<D: AnyDesign>(rng: &Mrmm<D>, reads: &[(usize, usize)]) {
    let expected =
        plain_bytes(rng.columns(), rng.state().words.as_ref(), reads.iter().map(|read| read.0).sum());
    for backend in backends() {
        let mut rng = rng.clone().with_backend(backend);
        let mut found: Vec<u8> = Vec::new();
        for &(length, misalignment) in reads {
            let mut buffer = vec![0xa5; misalignment + length];
            rng.fill_bytes(&mut buffer[misalignment..]);
            assert!(buffer[..misalignment].iter().all(|&byte| byte == 0xa5));
            found.extend(&buffer[misalignment..]);
        }
        assert!(found == expected, "{backend}, m = {}, n = {}", D::Word::BITS, rng.columns().len());
    }
}

fn random_generator<W: Word>(order: usize, seed: u64) -> Mrmm<RuntimeDesign<W>> {
    let mut columns = vec![W::from(false); order];
    Wide2Rng::new(seed).fill_words(&mut columns);
    columns[0] = (columns[0] >> 1) ^ (W::from(true) << (W::BITS - 1));
    Mrmm::from_design(RuntimeDesign::from_columns(&columns).unwrap(), seed)
}

fn check_order<W: Word>(order: usize, seed: u64, reads: &[(usize, usize)]) {
    let rng = random_generator::<W>(order, seed);
    check_reads(&rng, reads);
    let distance = reads[0].0;
    let expected = plain_bytes(rng.columns(), &rng.state().words, distance * size_of::<W>() + 64);
    for backend in backends() {
        let mut jumped = rng.clone().with_backend(backend);
        jumped.advance(distance);
        assert_eq!(crate::common::bytes(&mut jumped, 64), expected[expected.len() - 64..]);
        jumped.advance(-((distance + 64 / size_of::<W>()) as i64));
        assert_eq!(jumped, rng);
    }
}

/// With `ones`, every bit of the columns and of the state is set.
fn check_narrow<W: Word>(m: usize, order: usize, seed: u64, ones: bool, counts: &[usize]) {
    let mut words = vec![W::from(false); 2 * order];
    Wide2Rng::new(seed).fill_words(&mut words);
    let fit = |word: W| (if ones { u128::MAX >> (128 - W::BITS) } else { word.into() }) >> (W::BITS - m);
    let mut words: Vec<u128> = words.into_iter().map(fit).collect();
    (words[0], words[order]) = (words[0] | (1 << (m - 1)), words[order] | 1);
    let words: Vec<W> = words.into_iter().map(|word| W::try_from(word).ok().unwrap()).collect();
    let (columns, state) = words.split_at(order);
    let size = m.div_ceil(8);
    let whole = plain_bytes(columns, state, (counts.iter().sum::<usize>() + 1) * size_of::<W>());
    let expected: Vec<u8> = whole.chunks(size_of::<W>()).flat_map(|word| &word[..size]).copied().collect();
    for backend in backends() {
        let mut narrow = NarrowMrmm::new(m, columns, state).unwrap().with_backend(backend);
        let mut found = Vec::new();
        for count in counts {
            let mut bytes = vec![0xa5; count * size];
            narrow.fill_bytes(&mut bytes).unwrap();
            found.extend(bytes);
        }
        let mut last = [W::from(false)];
        narrow.fill_words(&mut last);
        found.extend(&last[0].into().to_le_bytes()[..size]);
        assert!(found == expected, "{backend}, m = {m}, n = {order}");
    }
}

fn reads() -> impl Strategy<Value = Vec<(usize, usize)>> {
    prop::collection::vec((prop_oneof![0..40usize, 0..6000usize], 0..64usize), 1..6)
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn run_time_designs(order in prop_oneof![1..70usize, (2..6u32).prop_map(|k| 1 << k)], seed: u64, reads in reads()) {
        check_order::<u32>(order, seed, &reads);
        check_order::<u64>(order, seed, &reads);
        check_order::<u128>(order, seed, &reads);
    }

    #[test]
    fn narrow_words(
        m in 1..=128usize,
        order in prop_oneof![1..40usize, (2..6u32).prop_map(|k| 1 << k)],
        seed: u64,
        ones in prop::bool::weighted(0.1),
        counts in prop::collection::vec(prop_oneof![0..40usize, 0..5000usize], 1..4),
    ) {
        check_narrow::<u32>((m - 1) % 32 + 1, order, seed, ones, &counts);
        check_narrow::<u64>((m - 1) % 64 + 1, order, seed, ones, &counts);
        check_narrow::<u128>(m, order, seed, ones, &counts);
    }

    #[test]
    fn presets(seed: u64, reads in reads()) {
        check_reads(&Mrmm32::new(seed), &reads);
        check_reads(&Mrmm64::new(seed), &reads);
        check_reads(&Mrmm128::new(seed), &reads);
    }
}

#[test]
fn every_length_and_alignment() {
    for length in 0..1200 {
        let reads = [(length, length * 7 % 64), (600, length % 64)];
        check_reads(&Mrmm64::new(1), &reads);
    }
}

#[test]
fn every_small_order_across_batches() {
    for order in 1..=37 {
        let reads = [(700, 3), (17_000, order)];
        check_reads(&random_generator::<u32>(order, 1), &reads);
        check_reads(&random_generator::<u64>(order, 2), &reads);
        check_reads(&random_generator::<u128>(order, 3), &reads);
    }
}

/// Each read is on another backend than the last, and may follow a jump or a copy through the state.
fn check_changes<W: Word>(order: usize, seed: u64, moves: &[(usize, usize, bool)]) {
    let mut rng = random_generator::<W>(order, seed);
    let size = size_of::<W>();
    let total: usize = moves.iter().map(|(skipped, blocks, _)| (skipped + blocks * order) * size).sum();
    let expected = plain_bytes(rng.columns(), &rng.state().words, total);
    let mut at = 0;
    for (&(skipped, blocks, restores), backend) in moves.iter().zip(backends().into_iter().cycle()) {
        rng = rng.with_backend(backend);
        rng.advance(skipped);
        if restores {
            rng.set_state(rng.state()).unwrap();
        }
        let found = crate::common::bytes(&mut rng, blocks * order * size);
        at += skipped * size;
        assert!(found == expected[at..at + found.len()], "{backend}, m = {}, n = {order}", W::BITS);
        at += found.len();
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Whole blocks leave nothing in the buffer, so the next backend starts from the last one's residue.
    #[test]
    fn changes_of_backend_between_jumps_and_saves(
        order in 1..40usize,
        seed: u64,
        moves in prop::collection::vec((prop_oneof![Just(0), 0..300usize], 0..300usize, prop::bool::weighted(0.2)), 2..7),
    ) {
        check_changes::<u32>(order, seed, &moves);
        check_changes::<u64>(order, seed, &moves);
        check_changes::<u128>(order, seed, &moves);
    }
}

/// Long fills go through GFNI where there is any, and the length decides how short its first round is.
#[test]
fn every_remainder_of_a_long_fill() {
    for order in [1, 3, 4, 7, 8, 11, 16, 19, 32] {
        for blocks in 0..64 {
            let length = |size: usize| (2048_usize.div_ceil(size * order) + blocks) * size * order;
            check_reads(&random_generator::<u32>(order, 4), &[(length(4), blocks), (600, 0)]);
            check_reads(&random_generator::<u64>(order, 5), &[(length(8), blocks), (600, 0)]);
        }
    }
}

#[test]
fn the_largest_order() {
    check_order::<u32>(MAX_ORDER, 5, &[(9000, 1), (5, 0), (5000, 3)]);
}

#[test]
fn bad_columns_are_refused() {
    assert_eq!(RuntimeDesign::<u32>::from_columns(&[]).unwrap_err(), Error::Order(0));
    assert_eq!(RuntimeDesign::from_columns(&[u32::MAX; 1025]).unwrap_err(), Error::Order(1025));
    assert_eq!(RuntimeDesign::from_columns(&[u64::MAX >> 1, 3]).unwrap_err(), Error::Singular);
}

#[test]
fn bad_narrow_registers_are_refused() {
    let error = |m, columns: &[u32], state: &[u32]| NarrowMrmm::new(m, columns, state).unwrap_err();
    assert_eq!(error(33, &[1], &[1]), Error::WordSize { expected: 32, found: 33 });
    assert_eq!(error(0, &[1], &[1]), Error::WordSize { expected: 32, found: 0 });
    assert_eq!(error(4, &[], &[]), Error::Order(0));
    assert_eq!(error(4, &[7], &[1]), Error::Singular);
    assert_eq!(error(4, &[8], &[1, 2]), Error::StateLength { expected: 1, found: 2 });
    assert_eq!(error(4, &[8], &[0]), Error::ZeroState);
    assert!(error(4, &[8], &[16]).to_string().contains("below 2^m"));
    assert!(error(4, &[24], &[1]).to_string().contains("below 2^m"));
    assert!(NarrowMrmm::new(9, &[256_u32], &[1]).unwrap().fill_bytes(&mut [0; 3]).is_err());
}

#[test]
fn backends_by_name() {
    for name in Backend::NAMES {
        match name.parse::<Backend>() {
            Ok(backend) => assert_eq!(Wide2Rng::new(0).with_backend(backend).backend().to_string(), *name),
            Err(error) => {
                assert_eq!(error, Error::UnsupportedBackend(name));
                // The harness would swallow `eprintln!`.
                let _ = writeln!(std::io::stderr(), "\nSKIPPED the tests of {name}: {error}");
            }
        }
    }
    #[cfg(not(target_arch = "aarch64"))]
    assert_eq!("neon".parse::<Backend>(), Err(Error::UnknownBackend));
    assert_eq!(Backend::available().last(), Some(Wide2Rng::new(0).backend()));
}

#[cfg(target_arch = "x86_64")]
#[test]
fn detection_agrees_with_std() {
    use std::arch::is_x86_feature_detected as has;
    let avx2 = has!("avx2") && has!("bmi2") && has!("pclmulqdq") && has!("fma") && has!("f16c");
    let avx512 = has!("avx512bw") && has!("avx512vl") && has!("avx512vbmi2") && has!("vpclmulqdq");
    assert_eq!((Backend::avx2().is_some(), Backend::avx512().is_some()), (avx2, avx2 && avx512));
    let gfni = avx2 && avx512 && has!("gfni") && has!("avx512vbmi");
    assert_eq!(Backend::best() != Backend::best().without_gfni(), gfni);
}

#[cfg(target_arch = "aarch64")]
#[test]
fn detection_agrees_with_std() {
    assert_eq!(Backend::neon().is_some(), std::arch::is_aarch64_feature_detected!("aes"));
}
