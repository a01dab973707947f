//! The polynomial of a candidate, from one bit of its states.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use gf_poly::bitvec::prelude::{BitVec, Lsb0};
use gf_poly::{Complexity, Poly};

use crate::formula::{Lane, Lowered};

/// So many values of the lowest bit of the newest word, after `lead` steps and one more, with the earliest lowest.
pub fn bits<L: Lane>(lowered: &Lowered, start: &[u128], lead: usize, count: usize) -> Vec<u64> {
    let (mut machine, n, mut bits) = (lowered.machine::<L>(), start.len(), vec![0; count.div_ceil(64)]);
    let mut keep = |step: usize, word: L| {
        if let Some(at) = step.checked_sub(lead).filter(|&at| at < count) {
            bits[at / 64] |= (word.into() as u64 & 1) << (at % 64);
        }
    };
    if machine.results().count() == n {
        let mut machine = machine.into_loop(start);
        for step in (0..lead + count).step_by(2) {
            machine.run(&[]);
            (step..).zip(machine.results()).for_each(|(step, word)| keep(step, word));
        }
    } else {
        let mut words: Vec<L> = Vec::with_capacity(n + lead + count);
        words.extend(start.iter().map(|&word| L::low(word)));
        for step in 0..lead + count {
            machine.run(&words[step..]);
            words.extend(machine.results());
            keep(step, words[n + step]);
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

#[test]
fn a_loop_gives_the_bits_of_single_steps() {
    // Words that only move, that are equal, that are zero, and that are multiplied.
    let updates = [
        "t = s[0] ^ s[1]; s[0] = rotl(s[2], 5) ^ t ^ (t << 7); s[1] = rotl(t, 3); s[2] ^= t >> 9;",
        "t = s[0]; s[0] = s[1]; s[1] = s[2]; s[2] = t;",
        "t = s[0] >> 1 ^ s[1] ^ rotl(s[2], 1); s[0] = t; s[1] = s[2] << 2; s[2] = t;",
        "s[0] = s[0] >> 1 ^ (s[0] & 1) * 0x9908b0df ^ s[1] ^ s[2]; s[1] = 0;",
    ];
    for (text, start) in updates
        .into_iter()
        .flat_map(|text| crate::formula::trial_states(32, 3).map(move |start| (text, start)))
    {
        let program = super::linear_step::StepText::new(32, 3, text).programs(&[]).unwrap().0;
        let lowered = program.meaning(32, 3, &[], crate::formula::Rules::Stored).unwrap();
        let (lead, count) = (start[0] as usize % 4, 60 + start[1] as usize % 5);
        let (mut machine, mut state, mut expected) = (lowered.machine::<u128>(), start.clone(), 0);
        for step in 0..lead + count {
            machine.run(&state);
            state = machine.results().collect();
            expected |= step.checked_sub(lead).map_or(0, |at| (state[0] as u64 & 1) << at);
        }
        assert_eq!(bits::<u64>(&lowered, &start, lead, count), [expected], "{text}");
    }
}
