//! Strings of bits in 64-bit limbs, lowest first.

/// Shifts right by 1 to 63 bits.
#[inline(always)]
pub fn shift_right(limbs: &mut [u64], count: usize) {
    for i in 0..limbs.len() {
        limbs[i] = (limbs[i] >> count) | limbs.get(i + 1).map_or(0, |above| above << (64 - count));
    }
}

#[inline(always)]
pub fn add(target: &mut [u64], other: &[u64]) {
    for (limb, other) in target.iter_mut().zip(other) {
        *limb ^= other;
    }
}

/// The `count` bits from bit `start` on, for a count from 1 to 64.
#[inline(always)]
pub fn field(limbs: &[u64], start: usize, count: usize) -> u64 {
    let above = limbs.get(start / 64 + 1).map_or(0, |limb| (limb << 1) << (63 - start % 64));
    ((limbs[start / 64] >> (start % 64)) | above) & (u64::MAX >> (64 - count))
}

/// Adds `value` from bit `start` on. What lies past the last limb is dropped.
#[inline(always)]
pub fn add_field(limbs: &mut [u64], start: usize, value: u64) {
    limbs[start / 64] ^= value << (start % 64);
    if let Some(above) = limbs.get_mut(start / 64 + 1) {
        *above ^= (value >> 1) >> (63 - start % 64);
    }
}

/// Adds `other` from bit `start` on. What lies past the last limb is dropped.
#[inline]
pub fn add_shifted(limbs: &mut [u64], start: usize, other: &[u64]) {
    let target = &mut limbs[start / 64..];
    let shift = start % 64;
    for (limb, other) in target.iter_mut().zip(other) {
        *limb ^= other << shift;
    }
    if shift > 0 {
        for (limb, other) in target.iter_mut().skip(1).zip(other) {
            *limb ^= other >> (64 - shift);
        }
    }
}

/// The places of the ones, ascending.
pub fn ones(mut word: u128) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(place)
    })
}

/// Up to 16 bytes, little-endian.
#[inline]
pub fn from_bytes(bytes: &[u8]) -> u128 {
    let mut all = [0; 16];
    all[..bytes.len()].copy_from_slice(bytes);
    u128::from_le_bytes(all)
}
