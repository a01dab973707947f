//! Which words of a state the tweak multiplies.

/// Sets entry k - 1 of `taps` to 2g - l_k and 2g - r_k. `numbers` is an arrangement of as many pairs.
pub const fn fill(numbers: &[u32], taps: &mut [[usize; 2]]) {
    let mut index = 0;
    while index < numbers.len() {
        let k = numbers[index] as usize - 1;
        taps[k] = [taps[k][1], numbers.len() - 1 - index];
        index += 1;
    }
}
