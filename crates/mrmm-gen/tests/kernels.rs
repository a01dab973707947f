//! Every kernel against the plain recurrence: each backend, word type, order, length and alignment.
#![cfg(feature = "alloc")]

mod common;

use common::{mixed_bytes, plain_bytes, seeded};
use mrmm_gen::rand_core::Rng;
use mrmm_gen::{
    AnyDesign, Backend, Error, MAX_ORDER, Mrmm, Mrmm32, Mrmm64, Mrmm128, MrmmRng, Output, RuntimeDesign, Word,
};
use proptest::prelude::*;

/// Reads `reads` as (length, misalignment) pairs, each into an allocation that ends where the read ends, so that
/// valgrind sees any overrun.
fn check_reads<D: AnyDesign, O: Output<D>>(
    rng: &Mrmm<D, O>,
    reads: &[(usize, usize)],
    twin: impl Fn(&[D::Word], &[D::Word], usize) -> Vec<u8>,
) {
    let expected = twin(rng.columns(), rng.state().words.as_ref(), reads.iter().map(|read| read.0).sum());
    for backend in Backend::available() {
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
    MrmmRng::new(seed).fill_words(&mut columns);
    columns[0] = (columns[0] >> 1) ^ (W::from(true) << (W::BITS - 1));
    Mrmm::from_design(RuntimeDesign::from_columns(&columns).unwrap(), seed)
}

fn check_order<W: Word>(order: usize, seed: u64, reads: &[(usize, usize)]) {
    let rng = random_generator::<W>(order, seed);
    check_reads(&rng, reads, plain_bytes);
    let distance = reads[0].0;
    let expected = plain_bytes(rng.columns(), &rng.state().words, distance * size_of::<W>() + 64);
    for backend in Backend::available() {
        let mut jumped = rng.clone().with_backend(backend);
        jumped.advance(distance);
        assert_eq!(common::bytes(&mut jumped, 64), expected[expected.len() - 64..]);
        jumped.advance(-((distance + 64 / size_of::<W>()) as i64));
        assert_eq!(jumped, rng);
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
    fn presets(seed: u64, reads in reads()) {
        check_reads(&Mrmm32::new(seed), &reads, plain_bytes);
        check_reads(&Mrmm64::new(seed), &reads, plain_bytes);
        check_reads(&Mrmm128::new(seed), &reads, plain_bytes);
        check_reads(&MrmmRng::new(seed), &reads, mixed_bytes);
    }
}

#[test]
fn every_length_and_alignment() {
    for length in 0..1200 {
        let reads = [(length, length * 7 % 64), (600, length % 64)];
        check_reads(&Mrmm64::new(1), &reads, plain_bytes);
        check_reads(&MrmmRng::new(1), &reads, mixed_bytes);
    }
}

#[test]
fn every_small_order_across_batches() {
    for order in 1..=37 {
        let reads = [(700, 3), (17_000, order)];
        check_reads(&random_generator::<u32>(order, 1), &reads, plain_bytes);
        check_reads(&random_generator::<u64>(order, 2), &reads, plain_bytes);
        check_reads(&random_generator::<u128>(order, 3), &reads, plain_bytes);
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
fn backends_by_name() {
    for name in Backend::NAMES {
        match name.parse::<Backend>() {
            Ok(backend) => assert_eq!(MrmmRng::new(0).with_backend(backend).backend().to_string(), *name),
            Err(error) => {
                assert_eq!(error, Error::UnsupportedBackend(name));
                eprintln!("skipped: {error}");
            }
        }
    }
    #[cfg(not(target_arch = "aarch64"))]
    assert_eq!("neon".parse::<Backend>(), Err(Error::UnknownBackend));
    assert_eq!(Backend::available().last(), Some(MrmmRng::new(0).backend()));
}

#[cfg(target_arch = "x86_64")]
#[test]
fn detection_agrees_with_std() {
    use std::arch::is_x86_feature_detected as has;
    let avx2 = has!("avx2") && has!("bmi2") && has!("pclmulqdq") && has!("fma") && has!("f16c");
    let avx512 = has!("avx512bw") && has!("avx512vl") && has!("avx512vbmi2") && has!("vpclmulqdq");
    assert_eq!((Backend::avx2().is_some(), Backend::avx512().is_some()), (avx2, avx2 && avx512));
}

#[cfg(target_arch = "aarch64")]
#[test]
fn detection_agrees_with_std() {
    assert_eq!(Backend::neon().is_some(), std::arch::is_aarch64_feature_detected!("aes"));
}
