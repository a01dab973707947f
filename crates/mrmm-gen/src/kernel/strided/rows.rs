//! The loop that makes rows, and turns them into words.
#![allow(unsafe_code)]

use super::plan::{Group, LANES, Plan};
use crate::kernel::vector::{BlockKernel, Blocks};

/// Makes `count` rows after the first `plan.order` of `planes`, and writes the first `count` as padded words.
pub struct Rows<'a> {
    plan: &'a Plan,
    planes: &'a mut [u8],
    out: &'a mut [u8],
    count: usize,
}

impl<'a> Rows<'a> {
    pub fn new(plan: &'a Plan, planes: &'a mut [u8], out: &'a mut [u8]) -> Self {
        let count = out.len() / plan.row();
        assert!(count > 0 && planes.len() >= (count - 1) * plan.row() + plan.reach());
        Self { plan, planes, out, count }
    }
}

impl BlockKernel for Rows<'_> {
    #[inline(always)]
    unsafe fn run<V: Blocks, const N: usize>(self) {
        let Self { plan, planes, out, count } = self;
        assert!(plan.form == V::FORM && plan.vector == size_of::<V>() && N * size_of::<V>() == LANES);
        let (planes, out) = (planes.as_mut_ptr(), out.as_mut_ptr());
        // SAFETY: the caller vouches for the processor. `new` has checked that each row has the plan's reach, and that
        // `out` holds `count` rows. The blocks have the vector's form, and each call has the plan's own width or planes.
        unsafe {
            match plan.width {
                1 => extend::<V, N, 1>(plan, planes, count),
                2 => extend::<V, N, 2>(plan, planes, count),
                _ => extend::<V, N, 4>(plan, planes, count),
            }
            match plan.planes {
                1 => interleave::<V, 1>(planes, out, count),
                2 => interleave::<V, 2>(planes, out, count),
                4 => interleave::<V, 4>(planes, out, count),
                8 => interleave::<V, 8>(planes, out, count),
                _ => interleave::<V, 16>(planes, out, count),
            }
        }
    }
}

/// # Safety
/// The processor must support `V`, which has the plan's form. G is the plan's width. Each of `count` rows from `planes` on
/// must be valid for the plan's reach.
#[inline(always)]
unsafe fn extend<V: Blocks, const N: usize, const G: usize>(plan: &Plan, planes: *mut u8, count: usize) {
    let (row, new) = (plan.row(), plan.order * plan.row());
    for index in 0..count {
        // SAFETY: by the plan's invariant, every plane lies within its reach, and every term has G blocks.
        unsafe {
            let oldest = planes.add(index * row);
            let mut target = oldest.add(new + row);
            for sources in &plan.sums {
                write::<V, N>(sum::<V, N>(oldest, sources), target);
                target = target.add(LANES);
            }
            target = oldest.add(new);
            for Group { plain, terms, blocks } in &plan.groups {
                let mut sums = [sum::<V, N>(oldest, &[]); G];
                for (total, sources) in sums.iter_mut().zip(plain) {
                    *total = sum::<V, N>(oldest, sources);
                }
                let mut block = blocks.as_ptr();
                for &offset in terms {
                    let source = oldest.add(offset as usize);
                    let mut factors = [V::read(source).factor(); N];
                    for (k, factor) in factors.iter_mut().enumerate().skip(1) {
                        *factor = V::read(source.add(k * size_of::<V>())).factor();
                    }
                    for total in &mut sums {
                        let matrix = V::block(block);
                        for k in 0..N {
                            total[k] = total[k].plus(V::product(factors[k], matrix));
                        }
                        block = block.add(V::FORM.bytes());
                    }
                }
                for total in sums {
                    write::<V, N>(total, target);
                    target = target.add(LANES);
                }
            }
        }
    }
}

/// # Safety
/// The processor must support `V`, and a plane must be readable at each offset.
#[inline(always)]
unsafe fn sum<V: Blocks, const N: usize>(base: *const u8, offsets: &[u32]) -> [V; N] {
    // SAFETY: the caller vouches for the processor and the planes, and zeros are a vector.
    unsafe {
        let mut total = [core::mem::zeroed::<V>(); N];
        for &offset in offsets {
            for (k, part) in total.iter_mut().enumerate() {
                *part = part.plus(V::read(base.add(offset as usize + k * size_of::<V>())));
            }
        }
        total
    }
}

/// # Safety
/// The processor must support `V`, and a plane must be writable at `target`.
#[inline(always)]
unsafe fn write<V: Blocks, const N: usize>(plane: [V; N], target: *mut u8) {
    for (k, part) in plane.into_iter().enumerate() {
        // SAFETY: the caller vouches for both.
        unsafe { part.write(target.add(k * size_of::<V>())) };
    }
}

/// # Safety
/// The processor must support `V`, and both pointers must be valid for `count` rows of P planes.
#[inline(always)]
unsafe fn interleave<V: Blocks, const P: usize>(planes: *const u8, out: *mut u8, count: usize) {
    for place in (0..count * LANES).step_by(size_of::<V>()) {
        // SAFETY: these are the lanes from `place % LANES` on, of row `place / LANES`.
        unsafe {
            let source = planes.add(place / LANES * LANES * P + place % LANES);
            let mut vectors = [V::read(source); P];
            for (plane, vector) in vectors.iter_mut().enumerate() {
                *vector = V::read(source.add(plane * LANES));
            }
            for _ in 0..P.ilog2() {
                let old = vectors;
                for k in 0..P / 2 {
                    [vectors[2 * k], vectors[2 * k + 1]] = old[k].zip(old[k + P / 2]);
                }
            }
            for (k, vector) in vectors.into_iter().enumerate() {
                vector.write(out.add(place * P + k * size_of::<V>()));
            }
        }
    }
}

/// The lane of a row's word. `zip` keeps within 16 bytes, so the lanes are in the order that it undoes.
pub fn lane_of(word: usize, plan: &Plan) -> usize {
    let (run, within) = (16 / plan.planes, word % plan.vector);
    let (vector, place) = (within / (plan.vector / plan.planes), within % (plan.vector / plan.planes));
    word - within + place / run * 16 + vector * run + place % run
}
