//! The theorems as properties, over small fields.

use horner_mrmm::gf_poly::{Field, Order, Poly, Prover, Verdict};
use horner_mrmm::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use rand_core::SeedableRng;

const ORDERS: [u64; 5] = [2, 3, 4, 5, 9];

/// Random elements. With `sparse`, most are zero, which makes for singular and degenerate matrices.
fn source(field: &Field, seed: u64, sparse: bool) -> impl FnMut() -> u64 {
    let mut rng = rand_xoshiro::SplitMix64::seed_from_u64(seed);
    move || if sparse && rand_core::Rng::next_u32(&mut rng) % 4 != 0 { 0 } else { field.random(&mut rng) }
}

fn flat(state: &[Vector]) -> Vector {
    Vector::from_coordinates(
        state[0].field(),
        &state.iter().flat_map(Vector::coordinates).collect::<Vec<_>>(),
    )
    .unwrap()
}

fn cofactor_determinant(field: &Field, rows: &[Vec<u64>]) -> u64 {
    (0..rows.len()).fold(rows.is_empty().into(), |sum, i| {
        let minor: Vec<Vec<u64>> =
            (0..rows.len()).filter(|&k| k != i).map(|k| rows[k][1..].to_vec()).collect();
        let term = field.mul(rows[i][0], cofactor_determinant(field, &minor));
        if i % 2 == 0 { field.add(sum, term) } else { field.sub(sum, term) }
    })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_horner_chain(q in select(&ORDERS[..]), m in 1..7usize, n in 1..6usize, extra in 0..5usize, seed: u64) {
        let field = Field::new(q)?;
        let mut draw = source(&field, seed, false);
        let mut monic = |degree| Poly::from_terms(&field, (0..degree).map(|_| draw()).chain([1]).enumerate());
        let uneven = monic(m * n + extra % n)?.scale(q - 1);
        prop_assert_eq!(HornerForm::new(&uneven, n)?.matrix()?.determinant(), uneven);

        let f = monic(m * n)?;
        let (efficient, h) = (HornerMrmm::new(&f, m, n)?, HornerForm::new(&f, n)?.matrix()?);
        let general = MatrixMrmm::new((0..n).map(|j| h.coefficient(j).scale(field.neg(1))).collect())?;
        prop_assert_eq!((general.polynomial(), general.matrices()?), (&f, efficient.matrices()?));
        prop_assert_eq!((efficient.matrix_polynomial()?, HornerMrmm::from_columns(efficient.columns())?), (h, efficient.clone()));
        prop_assert_eq!(BlockCompanion::new(&efficient)?.printed().characteristic_polynomial(), f);
        prop_assert!(Register::from_seed(&efficient, seed).take(60).eq(Register::from_seed(&general, seed).take(60)));
    }

    #[test]
    fn any_matrices(q in select(&ORDERS[..]), m in 1..4usize, n in 1..4usize, steps in 0..200usize, sparse: bool, seed: u64) {
        let field = Field::new(q)?;
        let mut draw = source(&field, seed, sparse);
        let matrices: Vec<Matrix> = (0..n).map(|_| Matrix::from_fn(&field, m, |_, _| draw()).unwrap()).collect();
        let recurrence = MatrixMrmm::new(matrices.clone())?;
        let t = BlockCompanion::new(&recurrence)?.transition();
        prop_assert_eq!(&recurrence.matrix_polynomial()?.determinant(), recurrence.polynomial());
        prop_assert_eq!(&t.characteristic_polynomial(), recurrence.polynomial());
        prop_assert_eq!(recurrence.is_periodic(), matrices[0].rank() == m);

        let (mut walked, mut jumped) = (Register::from_seed(&recurrence, seed), Register::from_seed(&recurrence, seed));
        let (row, mut state) = (flat(walked.state()), walked.state().to_vec());
        (0..steps).try_for_each(|_| recurrence.step(&mut state).map(|word| assert_eq!(word, walked.step())))?;
        jumped.advance(&steps.into());
        prop_assert_eq!((t.pow(&steps.into()).mul_row(&row)?, &jumped), (flat(&state), &walked));

        let identity = Matrix::identity(&field, m * n)?;
        if q.pow((m * n) as u32) < 1000 {
            let powers = std::iter::successors(Some(t.clone()), |power| power.mul(&t).ok());
            let order = powers.take(1000).position(|power| power == identity).map(|i| Order::Exact((i + 1).into()));
            prop_assert_eq!(recurrence.period(&mut Prover::new())?, order.unwrap_or(Order::None));
        }
    }

    #[test]
    fn linear_algebra(q in select(&ORDERS[..]), size in 1..6usize, sparse: bool, seed: u64) {
        let field = Field::new(q)?;
        let mut draw = source(&field, seed, sparse);
        let rows: Vec<Vec<u64>> = (0..size).map(|_| (0..size).map(|_| draw()).collect()).collect();
        let (a, identity) = (Matrix::from_rows(&field, &rows)?, Matrix::identity(&field, size)?);
        prop_assert_eq!(a.determinant(), cofactor_determinant(&field, &rows));
        prop_assert_eq!(a.inverse().map(|inverse| inverse.mul(&a).unwrap()), (a.determinant() != 0).then_some(identity.clone()));
        prop_assert_eq!(a.characteristic_polynomial().evaluate(1), identity.add(&a.scale(field.neg(1)))?.determinant());
        if q.pow(size as u32) < 700 {
            let vectors = (0..q.pow(size as u32)).map(|number| Vector::from_number(&field, size, &number.into()).unwrap());
            let kernel = vectors.filter(|v| a.mul_column(v).unwrap().is_zero()).count();
            prop_assert_eq!(kernel as u64, q.pow((size - a.transpose().rank()) as u32));
        }
    }

    #[test]
    fn a_design_walks_its_full_period(q in select(&ORDERS[..]), m in 1..4usize, n in 1..4usize, seed: u64) {
        let n = n.min(2000_u64.ilog(q) as usize / m);
        let design = Design::random(&Field::new(q)?, m, n, seed)?;
        let (start, mut register) = (Register::from_seed(&design, seed), Register::from_seed(&design, seed));
        let period = (1..=2000_u64).find(|_| register.next().is_some() && register.state() == start.state());
        prop_assert_eq!((period, design.period()), (Some(q.pow((m * n) as u32) - 1), period.unwrap().into()));
    }
}

#[test]
fn brute_force_agrees_with_the_count() {
    for (m, n, q, expected) in [(2, 2, 2, 16_u32), (2, 3, 2, 192), (3, 2, 2, 9216), (2, 2, 3, 432)] {
        let field = Field::new(q).unwrap();
        let entries = |number: u64| move |i: usize, j: usize| number / q.pow((i * m + j) as u32) % q;
        let all: Vec<Matrix> =
            (0..q.pow((m * m) as u32)).map(|k| Matrix::from_fn(&field, m, entries(k)).unwrap()).collect();
        // Each matrix as a table on the numbers of words, so that the period is walked with no theory at all.
        let words: Vec<Vector> =
            (0..q.pow(m as u32)).map(|k| Vector::from_number(&field, m, &k.into()).unwrap()).collect();
        let number = |word: Vector| word.to_u128().unwrap() as usize;
        let tables: Vec<Vec<usize>> =
            all.iter().map(|a| words.iter().map(|w| number(a.mul_column(w).unwrap())).collect()).collect();
        let sum = |a: &Vector, b: &Vector| {
            let mut sum = a.clone();
            sum.add_scaled(b, 1).unwrap();
            number(sum)
        };
        let sums: Vec<Vec<usize>> = words.iter().map(|a| words.iter().map(|b| sum(a, b)).collect()).collect();
        let full = words.len().pow(n as u32) - 1;
        let is_full = |choice: &usize| {
            let mut s = vec![1; n];
            (1..=full).find(|&i| {
                s.push((0..n).fold(0, |sum, j| {
                    sums[sum][tables[choice / all.len().pow(j as u32) % all.len()][s[i - 1 + j]]]
                }));
                s[i..] == s[..n]
            }) == Some(full)
        };
        assert_eq!((0..all.len().pow(n as u32)).filter(is_full).count(), expected as usize);
        assert_eq!(count_primitive(&field, m, n, &mut Prover::new()), Ok(expected.into()));
    }
}

#[test]
fn the_sign_matters_in_odd_characteristic() {
    let field = Field::new(3).unwrap();
    let design = Design::new(&Poly::parse(&field, "x^4 + x + 2").unwrap(), 1, 4).unwrap();
    let unnegated = MatrixMrmm::new(design.matrices().unwrap().iter().map(|c| c.scale(2)).collect()).unwrap();
    let period = |recurrence: &dyn Recurrence| {
        let ones = vec![Vector::from_coordinates(&field, &[1]).unwrap(); 4];
        let mut register = Register::new(recurrence, ones.clone()).unwrap();
        (1..100).find(|_| register.next().is_some() && register.state() == ones)
    };
    assert_eq!((period(&design), period(&unnegated)), (Some(80), Some(26)));
}

#[test]
fn random_searches_find_full_periods() {
    let found = RandomSearch::new(8, 3).word_ops(7, 1).unwrap();
    let xors = found.parts.iter().filter(|part| **part != WordOp::Zero).count() - 1;
    assert!(found.parts.iter().map(WordOp::cost).sum::<usize>() + xors <= 7);
    assert_eq!(found.recurrence.verdict(&mut Prover::new()), Ok(Verdict::Primitive));
    assert_eq!(
        RandomSearch::new(8, 3).with_tries(found.tried - 1).word_ops(7, 1),
        Err(Error::NotFound(found.tried - 1))
    );
    assert_eq!(RandomSearch::new(8, 3).with_tries(50).word_ops(1, 1), Err(Error::NotFound(50)));
    for q in [2, 3, 4] {
        let Found { recurrence, parts: (a, scalars), .. } =
            RandomSearch::new(2, 3).tsr(&Field::new(q).unwrap(), 1).unwrap();
        assert_eq!(recurrence.matrices().unwrap(), scalars.iter().map(|&c| a.scale(c)).collect::<Vec<_>>());
        assert_eq!(scalars[0], 1);
        assert_eq!(recurrence.period(&mut Prover::new()), Ok(Order::Exact((q.pow(6) - 1).into())));
    }
}

#[test]
fn random_searches_keep_their_cap_and_use_every_operation() {
    let mut used = String::new();
    for (cap, seed) in (6..12).zip(0..) {
        let parts = RandomSearch::new(8, 2).word_ops(cap, seed).unwrap().parts;
        let xors = parts.iter().filter(|part| **part != WordOp::Zero).count() - 1;
        assert_eq!(parts.iter().map(WordOp::cost).sum::<usize>() + xors, cap);
        used += &format!("{parts:?}");
    }
    assert!(["Identity", "Shl", "Shr", "Rotl", "Rotr", "Mask"].iter().all(|name| used.contains(name)));
    let stopped = Prover::new().with_monitor(|_| std::ops::ControlFlow::Break(()));
    let result = RandomSearch::new(8, 2).with_prover(stopped).word_ops(7, 1);
    assert_eq!(result, Err(Error::Poly(gf_poly::Error::Cancelled)));
}

#[test]
fn bad_input_names_its_cause() {
    let (f, field): (Poly, Field) = ("0x1ca5".parse().unwrap(), Field::new(3).unwrap());
    let design = Design::new(&f, 4, 3).unwrap();
    let word = |length, number: u8| Vector::from_number(&Field::BINARY, length, &number.into());
    let ternary = Poly::parse(&field, "2x^2 + 1").unwrap();
    for (error, expected) in [
        (Design::new(&f, 4, 4).err(), "the degree of the polynomial, mn, must be 16, but is 12"),
        (Design::new(&f, 0, 4).err(), "the word size m must be 1 or more"),
        (Design::random(&field, usize::MAX, 4, 0).err(), "the degree mn is above the limit of 16384"),
        (
            Design::new(&"0x11b".parse().unwrap(), 4, 2).err(),
            "the polynomial is irreducible, not primitive: x has order 51",
        ),
        (
            Design::search(&mut gf_poly::Search::new(&field, 5).unwrap(), 2, 0).err(),
            "the order 2 does not divide the degree 5",
        ),
        (HornerMrmm::new(&ternary, 1, 2).err(), "the polynomial must be monic"),
        (HornerForm::new(&f, 13).err(), "the order n is above the limit of 12"),
        (
            Register::new(&design, vec![word(4, 0).unwrap(); 3]).err(),
            "the state is all zero, so every output would be zero",
        ),
        (
            Register::new(&design, vec![word(5, 1).unwrap(); 3]).err(),
            "the length of a word must be 4, but is 5",
        ),
        (design.step(&mut []).err(), "the number of words in the state must be 3, but is 0"),
        (Register::from_seed(&design, 0).apply(&ternary).err(), "the operands are over different fields"),
        (word(4, 16).err(), "a word must be below 2^4"),
        (
            Matrix::identity(&field, 1 << (usize::BITS - 2).min(40)).err(),
            "the size of a matrix is above the limit of 2048",
        ),
        (Matrix::from_rows(&field, &[[1, 2]]).err(), "the length of a row must be 1, but is 2"),
        (WordOp::Shl(32).matrix(32).err(), "a shift or rotation is above the limit of 31"),
        (MatrixMrmm::from_step(8, 1, |s| s[0] << 1).err(), "a word must be below 2^8"),
    ] {
        assert_eq!(error.unwrap().to_string(), expected);
    }
}

#[test]
fn forms_and_matrices_print_and_check_their_shapes() {
    let form = HornerForm::new(&"x^4 + x + 1".parse().unwrap(), 2).unwrap();
    assert_eq!((form.pieces().len(), form.to_string()), (3, "x + 1 + x^2 (0 + x^2 (1))".into()));
    let c0 = form.matrix().unwrap().coefficient(0);
    assert_eq!(c0.to_string(), "[0 1]\n[1 0]");
    assert!(matches!(c0.mul(&Matrix::identity(&Field::BINARY, 3).unwrap()), Err(Error::Size { .. })));
    assert!(c0.add(&Matrix::identity(&Field::new(3).unwrap(), 2).unwrap()).is_err());
}
