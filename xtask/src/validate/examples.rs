//! The paper's worked examples.

use anyhow::{Result, ensure};
use gf_poly::{Field, Poly, Search};
use horner_mrmm::{BlockCompanion, Design, HornerForm, Matrix, Recurrence, Register};
use langford::{Arrangement, TweakedRegister};

use super::tools::numbers;
use super::{Args, Claim};

pub const CLAIMS: &[Claim] = &[
    ("example/horner-form", horner_form),
    ("example/matrices", matrices),
    ("example/degree-100-count", count),
    ("example/arrangements", arrangements),
    ("example/tweak", tweak),
];

const F: &str = "1 + X^2 + X^5 + X^7 + X^10 + X^11 + X^12";

fn polys(texts: &[&str]) -> Result<Vec<Poly>> {
    Ok(texts.iter().map(|text| text.parse()).collect::<Result<_, _>>()?)
}

fn horner_form(_: &Args) -> Result<String> {
    let form = HornerForm::new(&F.parse()?, 3)?;
    ensure!(form.pieces() == polys(&["1 + x^2", "x^2", "x", "x + x^2", "1"])?, "the form is {form}");
    let rows = [
        ["x^3", "0", "0", "1 + x^2"],
        ["1", "x^3", "0", "x^2"],
        ["0", "1", "x^3", "x"],
        ["0", "0", "1", "x^3 + x^2 + x"],
    ];
    ensure!(
        form.matrix()?.rows() == rows.iter().map(|row| polys(row)).collect::<Result<Vec<_>>>()?,
        "H is {:?}",
        form.matrix()
    );
    Ok("the 3-Horner form of the degree-12 polynomial, and H_4(3, f)".into())
}

fn matrices(_: &Args) -> Result<String> {
    let design = Design::new(&F.parse()?, 4, 3)?;
    let c = [[0b0001, 0b1000, 0b0100, 0b0010], [0, 0, 1, 1], [1, 1, 0, 1]];
    let entry = |j: usize, row: usize, column: usize| (c[j][row] >> (3 - column)) & 1;
    for (j, matrix) in design.matrices()?.iter().enumerate() {
        ensure!(
            *matrix == Matrix::from_fn(&Field::BINARY, 4, |row, column| entry(j, row, column))?,
            "C_{j} is {matrix:?}"
        );
    }
    let t = BlockCompanion::new(&design)?.printed();
    let printed = |i: usize, j: usize| if j >= 8 { entry(i / 4, i % 4, j - 8) } else { (i == j + 4).into() };
    ensure!(
        t == Matrix::from_fn(&Field::BINARY, 12, printed)? && t.characteristic_polynomial() == F.parse()?,
        "T is {t:?}"
    );
    let is_identity = |exponent: u32| Matrix::identity(&Field::BINARY, 12) == Ok(t.pow(&exponent.into()));
    ensure!(
        is_identity(4095) && ![3, 5, 7, 13].iter().any(|p| is_identity(4095 / p)),
        "T does not have order 4095"
    );
    Ok("C_0, C_1, C_2 and T, whose identity blocks are I_4; T has polynomial f and order 2^12 - 1".into())
}

fn count(_: &Args) -> Result<String> {
    let count = Search::new(&Field::BINARY, 100)?.count_primitive()?;
    ensure!(&count / 10_u64.pow(19) == 570_767_634_u32.into(), "the count is {count}");
    Ok(format!("{count} primitive polynomials, as 5.70767634e27"))
}

fn arrangements(_: &Args) -> Result<String> {
    let four: Arrangement = "41312432".parse()?;
    let eight: Arrangement = "6751814657342832".parse()?;
    ensure!(four.positions() == [(2, 4), (5, 8), (3, 7), (1, 6)], "the places are {:?}", four.positions());
    ensure!(Arrangement::all(8)?.any(|listed| listed == eight), "the arrangement for g = 8 is not listed");
    Ok("41312432 with its l_k and r_k, and 6751814657342832".into())
}

fn tweak(args: &Args) -> Result<String> {
    let register = Register::from_seed(Design::random(&Field::BINARY, 32, 8, args.seed)?, args.seed);
    let s = numbers(register.clone(), 9);
    let u0 = (s[6] & s[4]) ^ (s[3] & s[0]) ^ (s[5] & s[1]) ^ (s[7] & s[2]);
    let u1 = (s[7] & s[5]) ^ (s[4] & s[1]) ^ (s[6] & s[2]) ^ (s[8] & s[3]);
    let terms = TweakedRegister::new(register, &"41312432".parse()?)?.flat_map(|term| [term.u, term.t]);
    ensure!(numbers(terms, 4) == [u0, u0, u1, u0 ^ u1], "the first terms differ from their formulas");
    Ok("u_0, u_1, t_0 and t_1 for 41312432 on a random design".into())
}
