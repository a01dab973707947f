//! The paper's lemmas and theorems, on random and on exhaustive cases.

use anyhow::{Result, ensure};
use gf_poly::{Complexity, Field, Poly, Search};
use horner_mrmm::{
    BlockCompanion, Design, HornerForm, HornerMrmm, Matrix, MatrixMrmm, Recurrence, Register, Vector,
};
use langford::{Arrangement, TweakComplexity, TweakedRegister};

use super::tools::{SMALL, coordinate_complexity, random_recurrences, walk};
use super::{Args, Claim};

pub const CLAIMS: &[Claim] = &[
    ("theorem/periodicity", periodicity),
    ("theorem/det-M", determinants),
    ("theorem/primitivity", primitivity),
    ("theorem/coordinate-complexity", coordinates),
    ("theorem/stream-complexity", stream),
    ("theorem/det-H", horner),
    ("theorem/surjectivity", surjectivity),
    ("theorem/tweak-complexity", tweak),
];

fn cases(args: &Args) -> Result<Vec<MatrixMrmm>> {
    random_recurrences(args.pick(40, 1000), &mut args.rng())
}

fn states(recurrence: &impl Recurrence) -> u64 {
    recurrence.field().order().pow(recurrence.degree() as u32)
}

/// The state (b, 0, ..., 0).
fn first_word(recurrence: &impl Recurrence, b: u64) -> Result<Vec<Vector>> {
    let word = |j: usize| {
        Vector::from_number(recurrence.field(), recurrence.word_size(), &if j == 0 { b } else { 0 }.into())
    };
    Ok((0..recurrence.order()).map(word).collect::<Result<_, _>>()?)
}

fn periodicity(args: &Args) -> Result<String> {
    let all = cases(args)?;
    for r in &all {
        let words = r.field().order().pow(r.word_size() as u32);
        let mut walks: Vec<_> = (1..words).map(|b| walk(r, first_word(r, b)?)).collect::<Result<_>>()?;
        walks.push(walk(r, Register::from_seed(r, args.seed).state().to_vec())?);
        let returns = walks.iter().all(|walk| walk.0 == 0);
        ensure!(walks.iter().all(|walk| walk.1 < states(r)), "a period is too long for {r:?}");
        ensure!(
            returns == r.matrices()?[0].inverse().is_some() && returns == r.is_periodic(),
            "not so for {r:?}"
        );
    }
    Ok(format!(
        "{} recurrences walked: periods are below q^mn, and pure exactly when C_0 is invertible",
        all.len()
    ))
}

fn determinants(args: &Args) -> Result<String> {
    let all = cases(args)?;
    for r in &all {
        let t = BlockCompanion::new(r)?.printed();
        let det_c0 = r.matrices()?[0].determinant();
        let det_m = r.matrix_polynomial()?.determinant();
        ensure!(
            t.characteristic_polynomial() == det_m && *r.polynomial() == det_m,
            "det M(x) differs for {r:?}"
        );
        ensure!([det_c0, r.field().neg(det_c0)].contains(&t.determinant()), "det T differs for {r:?}");
    }
    Ok(format!(
        "{} recurrences: det M(x) is the characteristic polynomial of T, and det T = ±det C_0",
        all.len()
    ))
}

fn primitivity(args: &Args) -> Result<String> {
    let all = cases(args)?;
    let mut primitive = 0;
    for r in &all {
        let t = BlockCompanion::new(r)?.printed();
        let full = states(r) - 1;
        let identity = Matrix::identity(r.field(), r.degree())?;
        let order = (1..=full).find(|&e| full.is_multiple_of(e) && t.pow(&e.into()) == identity);
        let forms = [
            walk(r, first_word(r, 1)?)? == (0, full),
            order == Some(full),
            r.matrix_polynomial()?.determinant().is_primitive()?,
        ];
        ensure!(forms == [forms[0]; 3], "the three forms give {forms:?} for {r:?}");
        primitive += usize::from(forms[0]);
    }
    ensure!(primitive > 0 && primitive < all.len(), "the cases are all of one kind");
    Ok(format!(
        "{} recurrences, {primitive} primitive: full period, order of T and primitive det M(x) agree",
        all.len()
    ))
}

fn larger_designs(args: &Args) -> Result<Vec<Design>> {
    let shapes = [(2, 8, 8), (2, args.pick(32, 64), 8), (3, 5, 8), (4, 4, 6), (257, 2, 3)];
    shapes.into_iter().map(|(q, m, n)| Ok(Design::random(&Field::new(q)?, m, n, args.seed)?)).collect()
}

fn coordinates(args: &Args) -> Result<String> {
    for design in larger_designs(args)? {
        let words: Vec<Vector> = Register::from_seed(&design, args.seed).take(3 * design.degree()).collect();
        for k in 0..design.word_size() {
            ensure!(
                coordinate_complexity(&words, k)? == design.degree(),
                "coordinate {k} differs for {design:?}"
            );
        }
    }
    Ok("Berlekamp-Massey gives mn for every coordinate of 5 designs over 4 fields".into())
}

fn stream(args: &Args) -> Result<String> {
    for design in larger_designs(args)? {
        let symbols = Register::from_seed(&design, args.seed)
            .take(3 * design.degree())
            .flat_map(|word| word.coordinates().collect::<Vec<u64>>());
        let found = Complexity::of(design.field(), &symbols.collect::<Vec<u64>>())?.value();
        ensure!(found == design.word_size() * design.degree(), "the complexity is {found} for {design:?}");
    }
    Ok("Berlekamp-Massey gives m^2 n for the same 5 designs read as streams of coordinates".into())
}

fn horner(args: &Args) -> Result<String> {
    let mut rng = args.rng();
    let count = args.pick(200, 5000);
    for case in 0..count {
        let field = Field::new([2, 3, 4, 5, 9][case % 5])?;
        let m = 1 + case % 7;
        let n = 1 + case % 6;
        let f = Poly::from_terms(&field, (0..m * n).map(|_| field.random(&mut rng)).chain([1]).enumerate())?;
        ensure!(HornerForm::new(&f, n)?.matrix()?.determinant() == f, "det H differs for {f:?}, n = {n}");
        let efficient = HornerMrmm::new(&f, m, n)?;
        let by_matrices = Register::from_seed(MatrixMrmm::new(efficient.matrices()?)?, args.seed).take(50);
        ensure!(
            by_matrices.eq(Register::from_seed(efficient, args.seed).take(50)),
            "the efficient form differs for {f:?}"
        );
    }
    Ok(format!("{count} polynomials: det H = f, and a shift plus n columns equals the matrix recurrence"))
}

fn surjectivity(args: &Args) -> Result<String> {
    let mut count = 0;
    for (q, m, n) in SMALL.into_iter().chain([(2, args.pick(4, 7), args.pick(3, 2))]) {
        for f in Search::new(&Field::new(q)?, m * n)?.primitives(None) {
            let design = Design::new(&*f?, m, n)?;
            ensure!(
                BlockCompanion::new(&design)?.printed().characteristic_polynomial() == *design.polynomial(),
                "T differs for {design:?}"
            );
            ensure!(
                walk(&design, first_word(&design, 1)?)? == (0, states(&design) - 1),
                "the period is short for {design:?}"
            );
            count += 1;
        }
    }
    Ok(format!("all {count} primitive polynomials of 10 shapes have a T, and its period was walked"))
}

fn tweak(args: &Args) -> Result<String> {
    let mut found = Vec::new();
    for (q, m, g) in [(2, 64, 4), (2, 8, 3), (2, 4, 7), (3, 4, 4), (4, 3, 3)] {
        let design = Design::random(&Field::new(q)?, m, 2 * g, args.seed)?;
        let arrangement = Arrangement::random(g, args.seed)?;
        let exact = TweakComplexity::of(&design, &arrangement)?;
        let terms = TweakedRegister::new(Register::from_seed(&design, args.seed), &arrangement)?
            .take(2 * exact.bound as usize + 64);
        let (u, t): (Vec<_>, Vec<_>) =
            terms.filter_map(|term| term.u.coordinates().next().zip(term.t.coordinates().next())).unzip();
        let [u, t] = [Complexity::of(design.field(), &u)?, Complexity::of(design.field(), &t)?]
            .map(|c| c.value() as u64);
        ensure!(
            u == exact.value && u <= exact.bound && (u..=u + 1).contains(&t),
            "u has {u} and t {t}, against {exact:?}"
        );
        found.push(format!("{u}/{}", exact.bound));
    }
    Ok(format!(
        "Berlekamp-Massey equals the exact test; of d(d+1)/2: {} (the first is m = 64, n = 8)",
        found.join(", ")
    ))
}
