//! The recurrence that the words of a design obey at a distance of [`LANES`].
//!
//! Each bit of a word is a linear function of the state. A design's step has an irreducible polynomial over GF(2), of some
//! degree d, so any d consecutive states span all states. A relation between bits that holds at d consecutive places
//! therefore holds everywhere, whatever the start.

use alloc::vec;
use alloc::vec::Vec;

use crate::kernel::strided::LANES;

/// A bit's values at d places, less some earlier rows; and after those, which independent bits it is the sum of.
struct Row {
    pivot: usize,
    limbs: Vec<u64>,
}

/// The columns of the least order, as a `Plan` takes them, unless that order is above `most`.
///
/// `fill` gives the words in turn, each of `size` bytes. The state has `degree` bits, and is not zero.
pub fn strided_columns(
    fill: &mut dyn FnMut(&mut [u8]),
    size: usize,
    degree: usize,
    most: usize,
) -> Option<Vec<u128>> {
    let (half, mut words) = (degree.div_ceil(64), vec![0; degree.next_multiple_of(LANES) * size]);
    // The rows, and for each, the index of its own bit among all columns.
    let (mut rows, mut indices) = (Vec::<Row>::new(), Vec::new());
    fill(&mut words);
    for order in 0..=most {
        let (known, mut recipes) = (rows.len(), Vec::new());
        for bit in 0..8 * size {
            let mut limbs = vec![0; 2 * half + 1];
            for (limb, run) in limbs.iter_mut().zip(words.chunks(64 * size)) {
                *limb = run[bit / 8..]
                    .iter()
                    .step_by(size)
                    .rfold(0, |limb, byte| limb << 1 | u64::from(byte >> (bit % 8) & 1));
            }
            for row in &rows {
                if limbs[row.pivot / 64] >> (row.pivot % 64) & 1 == 1 {
                    limbs
                        .iter_mut()
                        .zip(&row.limbs)
                        .skip(row.pivot / 64)
                        .for_each(|(limb, other)| *limb ^= other);
                }
            }
            if let Some(first) = limbs[..half].iter().position(|&limb| limb != 0) {
                limbs[half + rows.len() / 64] ^= 1 << (rows.len() % 64);
                limbs.truncate(half + rows.len() / 64 + 1);
                rows.push(Row { pivot: 64 * first + limbs[first].trailing_zeros() as usize, limbs });
                indices.push(8 * size * order + bit);
            } else {
                recipes.push(limbs.split_off(half));
            }
        }
        if rows.len() == known {
            let mut columns = vec![0; 8 * size * order];
            for (row, index) in indices.into_iter().enumerate() {
                columns[index] = recipes
                    .iter()
                    .rfold(0, |column, recipe| column << 1 | u128::from(recipe[row / 64] >> (row % 64) & 1));
            }
            // A register that was multiplied by its own polynomial has only zeros.
            return Some(columns).filter(|_| order > 0);
        }
        words.copy_within(LANES * size.., 0);
        let length = words.len();
        fill(&mut words[length - LANES * size..]);
    }
    None
}
