//! What the proofs rest on: the multiplier, and the built-in factors.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use gf_poly::{BigUint, Field, Poly, Prover};
use rayon::prelude::*;

use super::{Args, Claim};

pub const CLAIMS: &[Claim] =
    &[("backend/carry-less", multiplier), ("table/factors", factors), ("table/mersenne", mersenne)];

fn multiplier(args: &Args) -> Result<String> {
    let mut rng = args.rng();
    let mut names = Vec::new();
    for limbs in 1..=args.pick(40, 150) {
        let mut a = vec![0; limbs];
        let mut b = vec![0; limbs];
        let mut expected = vec![0; 2 * limbs];
        rng.fill_words(&mut a);
        rng.fill_words(&mut b);
        let f = Poly::from_limbs(&a);
        let g = Poly::from_limbs(&b);
        for ((exponent, _), j) in f.terms().flat_map(|term| (0..limbs).map(move |j| (term, j))) {
            let shifted = u128::from(b[j]) << (exponent % 64);
            expected[exponent / 64 + j] ^= shifted as u64;
            expected[exponent / 64 + j + 1] ^= (shifted >> 64) as u64;
        }
        let products = gf_poly::internals::products_by_kernel(&a, &b);
        for (name, product) in &products {
            ensure!(*product == expected, "a product of {limbs} limbs by {name} is wrong");
        }
        names = products.iter().map(|product| product.0).collect();
        ensure!(
            f.mul(&g)?.div_rem(&g)?.0 == f && f.pow_mod(&2_u8.into(), &g)? == f.mul(&f)?.div_rem(&g)?.1,
            "a division by {limbs} limbs is wrong"
        );
    }
    Ok(format!("products by {} equal shift and XOR; division undoes them", names.join(", ")))
}

fn cyclotomic(base: u64, k: u32, known: &mut BTreeMap<(u64, u32), BigUint>) -> BigUint {
    if !known.contains_key(&(base, k)) {
        let lower: BigUint =
            (1..k).filter(|&j| k.is_multiple_of(j)).map(|j| cyclotomic(base, j, known)).product();
        known.insert((base, k), (BigUint::from(base).pow(k) - 1_u8) / lower);
    }
    known[&(base, k)].clone()
}

/// Reads the table's text itself: the library would mend a wrong prime by division, and so hide it.
fn factors(args: &Args) -> Result<String> {
    let text = gf_poly::internals::TABLE;
    let (mut known, mut keys, mut primes): (BTreeMap<_, _>, Vec<(u64, u32)>, Vec<BigUint>) =
        Default::default();
    for row in text.lines().skip_while(|line| line.starts_with('#')) {
        let mut fields = row.split(' ');
        let mut check = || {
            let key = (fields.next().context("no base")?.parse()?, fields.next().context("no k")?.parse()?);
            ensure!(
                keys.last() < Some(&key) && key.0 > 1 && (1..10_000).contains(&key.1),
                "it is out of order"
            );
            let mut rest = cyclotomic(key.0, key.1, &mut known);
            for field in &mut fields {
                let prime = field
                    .parse()
                    .ok()
                    .filter(|prime: &BigUint| prime.bits() > 1)
                    .context("not a number above 1")?;
                ensure!(&rest % &prime == BigUint::ZERO, "{prime} does not divide");
                while &rest % &prime == BigUint::ZERO {
                    rest /= &prime;
                }
                primes.push(prime);
            }
            keys.push(key);
            ensure!(rest.bits() == 1, "a factor is missing");
            Ok(())
        };
        check().with_context(|| format!("row {row:.20}"))?;
    }
    let limit = args.pick(512, u64::MAX);
    let tested: Vec<&BigUint> = primes.iter().filter(|prime| prime.bits() <= limit).collect();
    let composite = tested.par_iter().find_any(|prime| !gf_poly::is_prime(prime));
    ensure!(composite.is_none(), "{composite:?} is composite");
    ensure!(keys.len() == 4203, "there are {} rows", keys.len());
    for (q, degree) in [(2, 4096), (3, 100), (5, 100), (7, 100), (11, 100), (256, 64)] {
        ensure!(
            Prover::new().with_effort(0).factorize(&Field::new(q)?, degree)?.unfactored().is_none(),
            "{q}^{degree} - 1 is not found"
        );
    }
    Ok(format!(
        "{} rows multiply back to their cyclotomic values; {} of {} primes pass Baillie-PSW here",
        keys.len(),
        tested.len(),
        primes.len()
    ))
}

/// The Lucas-Lehmer test, for an odd prime p.
fn is_mersenne(p: usize) -> bool {
    let modulus = (BigUint::from(1_u8) << p) - 1_u8;
    (2..p).fold(BigUint::from(4_u8), |s, _| (&s * &s + &modulus - 2_u8) % &modulus) == BigUint::ZERO
}

fn mersenne(args: &Args) -> Result<String> {
    let listed = &gf_poly::internals::MERSENNE_EXPONENTS;
    // The sum of the first 33 terms of OEIS A000043.
    ensure!(
        listed.iter().sum::<usize>() == 2_320_610 && listed.iter().all(|&p| gf_poly::is_prime(&p.into())),
        "the list has changed"
    );
    let tested: Vec<usize> =
        listed.iter().copied().filter(|p| (3..args.pick(5000, 25_000)).contains(p)).collect();
    tested.par_iter().try_for_each(|&p| {
        let found = Prover::new().with_effort(0).factorize(&Field::BINARY, p)?;
        ensure!(
            is_mersenne(p) && found.primes().len() == 1 && found.unfactored().is_none(),
            "2^{p} - 1 is not prime"
        );
        Ok(())
    })?;
    Ok(format!(
        "{} exponents match the sum of the OEIS list; {} pass Lucas-Lehmer here",
        listed.len(),
        tested.len()
    ))
}
