//! PMULL, on 64-bit ARM.

use core::arch::aarch64::*;

use super::Functions;

// PMULL on limbs belongs to the feature `aes`.
cpufeatures::new!(has_pmull, "aes");

#[inline]
pub(super) fn available() -> impl Iterator<Item = &'static Functions> {
    has_pmull::get().then_some(&FUNCTIONS).into_iter()
}

static FUNCTIONS: Functions = Functions { name: "pmull", threshold: 16, product, add_scaled, square };

#[inline]
#[target_feature(enable = "aes")]
fn multiply(a: u64, b: u64) -> uint64x2_t {
    vreinterpretq_u64_p128(vmull_p64(a, b))
}

#[inline]
#[target_feature(enable = "aes")]
fn pair(low: u64, high: u64) -> uint64x2_t {
    vcombine_u64(vcreate_u64(low), vcreate_u64(high))
}

/// The products of the low limbs, and of the high limbs.
#[inline]
#[target_feature(enable = "aes")]
fn multiply_pairs(a: uint64x2_t, b: uint64x2_t) -> (uint64x2_t, uint64x2_t) {
    let high = vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b));
    (multiply(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b)), vreinterpretq_u64_p128(high))
}

/// Column k is the sum of `a[i] * b[k - i]`, which is gathered two terms at a time.
#[target_feature(enable = "aes")]
fn product(a: &[u64], b: &[u64], first: usize, out: &mut [u64]) {
    let mut carry = 0;
    // A limb takes the high half of the column before it, so start one early.
    for k in first.saturating_sub(1)..first + out.len() {
        let (a_pairs, a_rest) =
            a[(k + 1).saturating_sub(b.len()).min(a.len())..a.len().min(k + 1)].as_chunks::<2>();
        let (b_rest, b_pairs) =
            b[(k + 1).saturating_sub(a.len()).min(b.len())..b.len().min(k + 1)].as_rchunks::<2>();
        let mut sum = if let ([x], [y]) = (a_rest, b_rest) { multiply(*x, *y) } else { pair(0, 0) };
        for (x, y) in a_pairs.iter().zip(b_pairs.iter().rev()) {
            let (low, high) = multiply_pairs(pair(x[0], x[1]), pair(y[1], y[0]));
            sum = veorq_u64(sum, veorq_u64(low, high));
        }
        if k >= first {
            out[k - first] = vgetq_lane_u64::<0>(sum) ^ carry;
        }
        carry = vgetq_lane_u64::<1>(sum);
    }
}

#[target_feature(enable = "aes")]
fn add_scaled(out: &mut [u64], a: &[u64], factor: u64) {
    let (pairs, rest) = a.as_chunks::<2>();
    let mut before = pair(0, 0);
    for (target, limbs) in out.as_chunks_mut::<2>().0.iter_mut().zip(pairs) {
        let (even, odd) = multiply_pairs(pair(limbs[0], limbs[1]), pair(factor, factor));
        let sum = veorq_u64(veorq_u64(pair(target[0], target[1]), even), vextq_u64::<1>(before, odd));
        *target = [vgetq_lane_u64::<0>(sum), vgetq_lane_u64::<1>(sum)];
        before = odd;
    }
    out[2 * pairs.len()] ^= vgetq_lane_u64::<1>(before);
    if let [last] = *rest {
        let product = multiply(last, factor);
        out[a.len() - 1] ^= vgetq_lane_u64::<0>(product);
        out[a.len()] ^= vgetq_lane_u64::<1>(product);
    }
}

#[target_feature(enable = "aes")]
fn square(a: &[u64], out: &mut [u64]) {
    for (&limb, target) in a.iter().zip(out.as_chunks_mut::<2>().0) {
        let square = multiply(limb, limb);
        *target = [vgetq_lane_u64::<0>(square), vgetq_lane_u64::<1>(square)];
    }
}
