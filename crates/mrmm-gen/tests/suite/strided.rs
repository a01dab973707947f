//! Designs with any matrices, on every backend, against products of matrices.
#![cfg(feature = "horner")]

use horner_mrmm::gf_poly::{BigUint, Field, Poly};
use horner_mrmm::{
    Design, MatrixDesign, MatrixMrmm, ProvedDesign, RandomSearch, Recurrence, Register, Vector,
};
use mrmm_gen::{Backend, DesignStream, MatrixRng, Wide2Rng};
use rand::{Rng, RngExt};

/// The words by the definition. Each matrix is kept as its products with the single bits.
fn plain(design: &ProvedDesign, state: &[u128], count: usize) -> Vec<u8> {
    let (field, m) = (design.field(), design.word_size());
    let unit = |bit: usize| Vector::from_number(field, m, &(BigUint::from(1_u8) << bit)).unwrap();
    let image = |matrix: &horner_mrmm::Matrix, bit| matrix.mul_column(&unit(bit)).unwrap().to_u128().unwrap();
    let matrices = design.matrices().unwrap();
    let columns: Vec<Vec<u128>> = matrices
        .iter()
        .map(|matrix| (0..m * field.degree()).map(|bit| image(matrix, bit)).collect())
        .collect();
    let mut words = state.to_vec();
    for first in 0..count {
        let terms = columns.iter().zip(&words[first..]).flat_map(|(columns, word)| {
            columns.iter().zip(0..).map(move |(column, bit)| column * (word >> bit & 1))
        });
        words.push(terms.fold(0, |sum, term| sum ^ term));
    }
    words[..count].iter().flat_map(|word| word.to_le_bytes().into_iter().take(design.word_bytes())).collect()
}

/// From a state with one bit set, at ragged lengths and across jumps.
fn check(design: impl Into<ProvedDesign>, count: usize, rng: &mut Wide2Rng) {
    let design: ProvedDesign = design.into();
    let (size, mut state) = (design.word_bytes(), vec![0_u128; design.order()]);
    state[rng.random_range(0..design.order())] = 1 << rng.random_range(0..design.word_size());
    let expected = plain(&design, &state, count);
    let start =
        DesignStream::from_state(&design, &Vec::from_iter(state.into_iter().map(BigUint::from))).unwrap();
    for backend in Backend::available().flat_map(|backend| [backend, backend.without_gfni()]) {
        let (mut stream, mut done) = (start.clone().with_backend(backend).on_kernel(), 0);
        assert!(stream.engine() == backend.name() || backend == Backend::portable());
        while done < count {
            let mut found = vec![0; size * rng.random_range(0..count / 3).min(count - done)];
            stream.fill_bytes(&mut found).unwrap();
            assert!(
                expected[done * size..].starts_with(&found),
                "{backend}, m = {}, at {done}",
                design.word_size()
            );
            done += found.len() / size;
            if done > count / 2 {
                let skipped = rng.random_range(0..100_usize);
                stream.advance(&skipped.into());
                (stream, done) = (stream.on_kernel(), done + skipped);
            }
        }
    }
}

fn dense(field: &Field, m: usize, n: usize, seed: u64) -> MatrixDesign {
    MatrixDesign::new(MatrixMrmm::random_primitive(field, m, n, seed).unwrap()).unwrap()
}

/// Of these, about two in three have a strided order a little above n.
#[test]
fn every_word_size() {
    let rng = &mut Wide2Rng::new(1);
    for m in 1..=128 {
        check(
            dense(&Field::BINARY, m, if m < 10 { 12 } else { 1 + m % 3 }, rng.random()),
            if m < 10 { 4000 } else { 1000 },
            rng,
        );
    }
}

#[test]
fn other_fields_and_sparse_registers() {
    let rng = &mut Wide2Rng::new(2);
    for (q, m, n) in [(4, 5, 3), (8, 7, 2), (256, 4, 4), (65_536, 8, 1)] {
        let field = Field::new(q).unwrap();
        check(dense(&field, m, n, 1), 2000, rng);
        check(Design::random(&field, m, n, 1).unwrap(), 2000, rng);
    }
    check(
        MatrixDesign::new(RandomSearch::new(32, 8).tsr(&Field::BINARY, 1).unwrap().recurrence).unwrap(),
        3000,
        rng,
    );
    check(MatrixDesign::new(RandomSearch::new(16, 4).word_ops(6, 1).unwrap().recurrence).unwrap(), 3000, rng);
}

#[test]
fn a_strided_order_may_be_far_above_n() {
    let f = Poly::parse(&Field::new(4).unwrap(), "x^256 + 2x^13 + x^11 + 3").unwrap();
    check(Design::new(&f, 16, 16).unwrap(), 40_000, &mut Wide2Rng::new(3));
}

#[test]
fn a_generator_moves_to_the_kernel_by_itself() {
    for m in [32, 24, 13] {
        let design = dense(&Field::BINARY, m, 4, 1);
        let (mut expected, mut found) = (vec![0; 1 << 19], vec![0; 1 << 19]);
        let mut rng = MatrixRng::try_from(Register::from_seed(design.clone(), 5)).unwrap();
        rng.clone().with_backend(Backend::portable()).fill_bytes(&mut expected);
        for (piece, backend) in
            found.chunks_mut(200_001).zip([Backend::best(), Backend::portable(), Backend::best()])
        {
            rng = rng.with_backend(backend);
            piece.chunks_mut(777).for_each(|piece| rng.fill_bytes(piece));
        }
        assert!(found == expected, "{m}");
    }
    // A TSR has so few blocks that every vector kernel beats the tables.
    let tsr =
        MatrixMrmm::parse(32, 16, "t = s[0] ^ s[2] ^ s[3] ^ s[11]; t >> 1 ^ (t & 1) * 0xce4b19f6").unwrap();
    let stream = DesignStream::new(MatrixDesign::new(tsr).unwrap(), 0).unwrap();
    assert_eq!(stream.engine() != "general", Backend::best() != Backend::portable());
}
