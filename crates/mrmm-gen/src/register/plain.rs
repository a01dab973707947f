//! The recurrence as the paper states it: the twin of every kernel.

use crate::kernel::word::Word;

/// Takes one step of the recurrence the slow, plain way, and returns the word that leaves the state.
///
/// `s[i+n] = (s[i] >> 1) ^ (every columns[j] for which s[i+j] is odd)`
///
/// ```
/// let mut state = [1_u32, 0];
/// assert_eq!(mrmm_gen::step(&[0x8000_0000, 6], &mut state), 1);
/// assert_eq!(state, [0, 0x8000_0000]);
/// ```
///
/// An empty state yields zero, and a missing column counts as zero.
#[inline]
pub fn step<W: Word>(columns: &[W], state: &mut [W]) -> W {
    let Some(&oldest) = state.first() else { return W::ZERO };
    let newest = (oldest >> 1) ^ feedback(columns, state);
    state.copy_within(1.., 0);
    state[state.len() - 1] = newest;
    oldest
}

/// Undoes [`step`]. Column 0 has its top bit set and a shifted word has not, which reveals the lost bit.
#[inline]
pub fn step_back<W: Word>(columns: &[W], state: &mut [W]) {
    let last = state.len() - 1;
    let rest = state[last] ^ feedback(&columns[1..], &state[..last]);
    let low_bit = rest >> (W::BITS - 1);
    state.copy_within(..last, 1);
    state[0] = ((rest ^ (columns[0] & low_bit.odd_mask())) << 1) ^ low_bit;
}

/// The XOR of the columns whose words are odd.
#[inline]
pub(super) fn feedback<W: Word>(columns: &[W], words: &[W]) -> W {
    columns.iter().zip(words).fold(W::ZERO, |sum, (&column, word)| sum ^ (column & word.odd_mask()))
}
