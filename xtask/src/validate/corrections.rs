//! Where the paper must not be followed to the letter.

use anyhow::{Result, ensure};
use gf_poly::{Complexity, Field, Poly, Search};
use horner_mrmm::{BlockCompanion, Design, HornerForm, Matrix, MatrixMrmm, Recurrence, Register};
use langford::{Arrangement, TweakComplexity};
use mrmm_gen::Mrmm64;

use super::tools::{flat, output};
use super::{Args, Claim};

pub const CLAIMS: &[Claim] = &[
    ("correction/signs", signs),
    ("correction/transposes", transposes),
    ("correction/tweak-bound", tweak_bound),
    ("correction/stream-bound", stream_bound),
    ("correction/existence", existence),
    ("correction/raw-output-is-weak", weakness),
];

fn signs(_: &Args) -> Result<String> {
    let field = Field::new(3)?;
    let f = Poly::parse(&field, "x^4 + 2x^3 + x^2 + x + 2")?;
    let h = HornerForm::new(&f, 2)?.matrix()?;
    let with_sign = |sign: u64| MatrixMrmm::new((0..2).map(|j| h.coefficient(j).scale(sign)).collect());
    ensure!(
        with_sign(2)?.matrices()? == Design::new(&f, 2, 2)?.matrices()? && *with_sign(2)?.polynomial() == f,
        "negated, they do not give f"
    );
    let wrong = with_sign(1)?.polynomial().clone();
    ensure!(
        wrong.to_string() == "x^4 + x^3 + 2x^2 + x + 2" && !wrong.is_primitive()?,
        "unnegated, they give {wrong}"
    );
    Ok(format!(
        "over GF(3) the C_j of H must be negated; unnegated they give {wrong}, which is not primitive"
    ))
}

fn transposes(args: &Args) -> Result<String> {
    let design = Design::new(&"0x1ca5".parse()?, 4, 3)?;
    let companion = BlockCompanion::new(&design)?;
    let mut register = Register::from_seed(&design, args.seed);
    let printed = companion.printed();
    let transition = companion.transition();
    let mut wrong = 0;
    for _ in 0..4095 {
        let before = flat(register.state())?;
        register.step();
        ensure!(
            transition.mul_row(&before)? == flat(register.state())?,
            "the transition is wrong at {before}"
        );
        wrong += usize::from(printed.mul_row(&before)? != flat(register.state())?);
    }
    ensure!(wrong > 0, "the printed T steps the state after all");
    Ok(format!("with transposed blocks T steps all 4095 states; as printed it gets {wrong} wrong"))
}

fn tweak_bound(_: &Args) -> Result<String> {
    let of = |f: &Poly, m: usize, n: usize, text: &str| {
        anyhow::Ok(TweakComplexity::of(&Design::new(f, m, n)?, &text.parse()?)?.value)
    };
    let values: Vec<u64> = Search::new(&Field::BINARY, 12)?
        .primitives(None)
        .map(|f| of(&*f?, 2, 6, "312132"))
        .collect::<Result<_>>()?;
    let times = |value: u64| values.iter().filter(|&&found| found == value).count();
    ensure!(
        (times(78), times(72), of(&"0x1431".parse()?, 2, 6, "312132")?) == (141, 3, 72),
        "the values are {values:?}"
    );
    ensure!(of(&"0x1f5".parse()?, 1, 8, "41312432")? == 32, "0x1f5 does not give 32");
    Ok("d(d+1)/2 is a bound: 3 of 144 polynomials give 72 for 78, and 0x1f5 gives 32 for 36".into())
}

/// The sequence of x^4 + x + 1, read two bits at a time.
fn stream_bound(args: &Args) -> Result<String> {
    let rows = [[[1, 1], [0, 1]], [[0, 0], [1, 0]]];
    let recurrence: MatrixMrmm = MatrixMrmm::new(
        rows.iter().map(|c| Matrix::from_rows(&Field::BINARY, c)).collect::<Result<_, _>>()?,
    )?;
    let bits: Vec<u64> = Register::from_seed(&recurrence, args.seed)
        .take(30)
        .flat_map(|word| word.coordinates().collect::<Vec<u64>>())
        .collect();
    let found = Complexity::of(&Field::BINARY, &bits)?.value();
    ensure!(recurrence.polynomial().is_primitive()? && found == 4, "the complexity is {found}");
    Ok("m^2 n is a bound too: a primitive MRMM with m = n = 2 has a bit stream of complexity 4, not 8".into())
}

fn existence(args: &Args) -> Result<String> {
    let counts = &[0, 0, 1, 1, 0, 0, 26, 150, 0, 0, 17792, 108_144, 0, 0, 39_809_640, 326_721_800]
        [..args.pick(12, 16)];
    for (g, &expected) in (1..).zip(counts) {
        ensure!(
            langford::count(g)? == expected && (g > 11 || langford::count_by_search(g)? == expected),
            "the count differs for g = {g}"
        );
        ensure!(Arrangement::construct(g).is_ok() == (expected > 0), "the construction differs for g = {g}");
    }
    ensure!(Arrangement::construct(1_000_000)?.pairs() == 1_000_000, "the construction is short");
    Ok(format!(
        "arrangements exist for g = 0 or 3 mod 4; counts to g = {} are OEIS A014552; g = 10^6 is built",
        counts.len()
    ))
}

fn weakness(args: &Args) -> Result<String> {
    let s = output(&mut Mrmm64::new(args.seed), 1 << 16);
    let values: std::collections::HashSet<u128> = s.windows(9).map(|s| s[8] ^ (s[0] >> 1)).collect();
    ensure!(values.len() == 256, "there are {} values", values.len());
    Ok("in Mrmm64, s[i+8] XOR (s[i] >> 1) takes just 2^8 values".into())
}
