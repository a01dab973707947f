//! Berlekamp-Massey against the textbook loop.

use crate::common::{ORDERS, elements, field, seeded};
use gf_poly::bitvec::prelude::*;
use gf_poly::{Complexity, Error, Field};
use proptest::prelude::*;

fn plain_profile(field: &Field, s: &[u64]) -> Vec<usize> {
    let mut c = vec![0; s.len() + 2];
    c[0] = 1;
    let (mut b, mut length, mut shift, mut last, mut profile) = (c.clone(), 0, 1, 1, Vec::new());
    for i in 0..s.len() {
        let error = (0..=length).fold(0, |sum, j| field.add(sum, field.mul(c[j], s[i - j])));
        let (before, factor) = (c.clone(), field.mul(error, field.inverse(last).unwrap()));
        c.iter_mut().skip(shift).zip(&b).for_each(|(c, &b)| *c = field.sub(*c, field.mul(factor, b)));
        if error != 0 && 2 * length <= i {
            (length, b, last, shift) = (i + 1 - length, before, error, 0);
        }
        shift += 1;
        profile.push(length);
    }
    profile
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn equals_the_textbook(q in prop::sample::select(&ORDERS[..]), terms in 0..400usize, zeros in 0..150usize, period in 1..500usize, seed: u64) {
        let field = field(q);
        let mut s = vec![0; zeros * (seed % 2) as usize];
        s.extend(elements(&field, period, seed).iter().cycle().take(terms));
        let result = Complexity::of(&field, &s)?;
        prop_assert_eq!(result.profile().collect::<Vec<_>>(), plain_profile(&field, &s));
        let profile = [vec![0], result.profile().collect()].concat();
        let rises = (1..=s.len()).filter(|&i| profile[i] > profile[i - 1]).map(|i| (i, profile[i]));
        prop_assert_eq!(result.jumps(), rises.collect::<Vec<_>>());
        prop_assert_eq!((result.polynomial().leading(), result.terms()), (1, s.len()));
        for window in s.windows(result.value() + 1) {
            let sum = result.polynomial().terms().fold(0, |sum, (e, a)| field.add(sum, field.mul(a, window[e])));
            prop_assert_eq!(sum, 0);
        }
        if q == 2 {
            let bits = || [1, 0, 1].iter().chain(&s).map(|&bit| bit == 1);
            prop_assert_eq!(&Complexity::of_bits(&bits().collect::<BitVec<u8, Msb0>>()[3..])?, &result);
            prop_assert_eq!(&Complexity::of_bits(&bits().collect::<BitVec<u32, Lsb0>>()[3..])?, &result);
        }
    }
}

#[test]
fn short_sequences() {
    for (text, expected) in [("0000010001", 6), ("0001", 4), ("10", 1), ("0000", 0), ("", 0)] {
        let bits: BitVec = text.chars().map(|c| c == '1').collect();
        assert_eq!(Complexity::of_bits(&bits).unwrap().value(), expected, "{text}");
    }
    assert_eq!(Complexity::of(&field(3), &[1, 3]), Err(Error::NotAnElement { value: 3, order: 3 }));
    assert_eq!(
        Complexity::of_bits(&bitvec![0; (1 << 24) + 1]),
        Err(Error::SequenceTooLong { limit: 1 << 24 })
    );
}
