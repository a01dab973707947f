//! The polynomial of a candidate, from one bit of its states.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use gf_poly::bitvec::prelude::{BitVec, Lsb0};
use gf_poly::{Complexity, Poly};

use crate::formula::{Lane, Lowered};

/// For each candidate, so many values of the lowest bit of the newest word, after `lead` steps and one more, with the earliest
/// lowest. Each step must wait for the one before it, so the candidates take turns.
pub fn bits<L: Lane>(candidates: &[&Lowered], start: &[u128], lead: usize, count: usize) -> Vec<Vec<u64>> {
    let (mut machines, n) =
        (Vec::from_iter(candidates.iter().map(|lowered| lowered.machine::<L>())), start.len());
    // Each step appends its results: one new word, or the whole state of an update.
    let stride = machines.first().map_or(n, |machine| machine.results().count());
    let mut words = vec![L::default(); n + stride * 64];
    words.iter_mut().zip(start).for_each(|(word, &first)| *word = L::low(first));
    let (mut states, mut bits) = (vec![words; machines.len()], vec![Vec::new(); machines.len()]);
    let runs = |total: usize| (0..total).step_by(64).map(move |done| (total - done).min(64));
    for (length, is_kept) in
        runs(lead).map(|length| (length, false)).chain(runs(count).map(|length| (length, true)))
    {
        for step in 0..length {
            for (machine, words) in machines.iter_mut().zip(&mut states) {
                let (old, new) = words[stride * step..].split_at_mut(n);
                machine.run(old);
                new.iter_mut().zip(machine.results()).for_each(|(word, value)| *word = value);
            }
        }
        for (words, bits) in states.iter_mut().zip(&mut bits) {
            let newest = words[n..].chunks_exact(stride).take(length);
            bits.extend(is_kept.then(|| newest.rfold(0, |limb, new| limb << 1 | new[0].into() as u64 & 1)));
            words.copy_within(stride * length..stride * length + n, 0);
        }
    }
    bits
}

/// The minimal polynomial of 2 `degree` bits, if it has that degree, and neither 0 nor 1 as a root.
pub fn polynomial(bits: &[u64], degree: usize) -> Option<Poly> {
    let found = if degree <= 128 { in_registers(bits, degree) } else { in_general(bits, degree) };
    found.filter(|f| f.coefficient(0) == 1 && (degree == 1 || f.weight() % 2 == 1))
}

fn in_general(bits: &[u64], degree: usize) -> Option<Poly> {
    let halves: Vec<u32> = bits.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
    let found = Complexity::of_bits(&BitVec::<u32, Lsb0>::from_vec(halves)[..2 * degree]).ok()?;
    (found.value() == degree).then(|| found.polynomial().clone())
}

/// Berlekamp-Massey without a branch. Bit k of `taps` is tap k + 1, and bit k of `past` is the bit that it reads.
fn in_registers(bits: &[u64], degree: usize) -> Option<Poly> {
    let (mut taps, mut earlier, mut past, mut length) = (0_u128, 1_u128, 0_u128, 0);
    for place in 0..2 * degree {
        let (bit, read) = (bits[place / 64] >> (place % 64) & 1, taps & past);
        let is_wrong = u64::from(((read >> 64) as u64 ^ read as u64).count_ones() & 1) != bit;
        let grows = is_wrong & (2 * length <= place);
        (taps, earlier) = (
            select_unpredictable(is_wrong, taps ^ earlier, taps),
            select_unpredictable(grows, taps << 1 | 1, earlier << 1),
        );
        (length, past) =
            (select_unpredictable(grows, place + 1 - length, length), past << 1 | u128::from(bit));
    }
    let low = taps.reverse_bits() >> (128 - degree) | 1_u128.unbounded_shl(degree as u32);
    (length == degree).then(|| Poly::from_limbs(&[low as u64, (low >> 64) as u64, (degree == 128).into()]))
}

#[test]
fn both_ways_give_one_polynomial() {
    for (case, words) in crate::formula::trial_states(64, 4).skip(1).enumerate() {
        let bits: Vec<u64> = words.into_iter().map(|word| word as u64).collect();
        for degree in [1 + case, 128] {
            assert_eq!(in_registers(&bits, degree), in_general(&bits, degree));
        }
    }
}
