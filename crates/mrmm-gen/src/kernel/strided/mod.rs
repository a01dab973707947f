//! Any recurrence in characteristic 2, on 64 lanes at once.
//!
//! Words that lie 64 apart obey a recurrence of their own. So a *row* of 64 consecutive words follows from the rows before
//! it, lane by lane. A row is kept as *planes*, each of which holds one byte of every word. An 8 by 8 block of a matrix then
//! acts on a whole plane, and the bytes are interleaved only on the way out.

mod plan;
mod rows;

#[cfg(test)]
mod tests;

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

pub use plan::{LANES, Plan, block_cost};
use rows::{Rows, lane_of};

use super::vector::Backend;

/// About so many bytes of rows are made before the newest move back to the start. They stay in the first cache.
const BATCH: usize = 8192;

#[derive(Debug)]
pub struct Lanes {
    plan: Arc<Plan>,
    /// The rows start at `origin`, which is on a cache line.
    planes: Vec<u8>,
    origin: usize,
    /// The oldest row that has not been written, and the rows that may come before it.
    row: usize,
    batch: usize,
    /// Words that were made but not yet read, from `position` on. It has room for a row of padded words.
    words: Vec<u8>,
    position: usize,
}

impl Lanes {
    /// `start` holds the first [`Plan::start_bytes`] of the words.
    pub fn new(plan: Arc<Plan>, start: &[u8]) -> Self {
        let mut lanes = Self::empty(plan);
        let plan = &*lanes.plan;
        for (index, word) in start.chunks_exact(plan.size).enumerate() {
            let place = lanes.origin + index / LANES * plan.row() + lane_of(index % LANES, plan);
            for (plane, &byte) in word.iter().enumerate() {
                lanes.planes[place + plane * LANES] = byte;
            }
        }
        lanes
    }

    fn empty(plan: Arc<Plan>) -> Self {
        let batch = (BATCH / plan.row()).max(plan.order);
        let planes = vec![0; batch * plan.row() + plan.reach() + LANES];
        let origin = planes.as_ptr().addr().wrapping_neg() % LANES;
        Self { planes, origin, row: 0, batch, words: vec![0; plan.row()], position: LANES * plan.size, plan }
    }

    /// Writes the next bytes of the words. The backend must be one that the plan was made for.
    pub fn fill(&mut self, backend: Backend, out: &mut [u8]) {
        self.fill_by(&mut |rows| backend.run_blocks(rows), out);
    }

    fn fill_by(&mut self, run: &mut impl FnMut(Rows<'_>), mut out: &mut [u8]) {
        let (plan, row) = (&*self.plan, self.plan.row());
        let (planes, packed) = (&mut self.planes[self.origin..], LANES * plan.size);
        loop {
            let held = out.len().min(packed - self.position);
            out[..held].copy_from_slice(&self.words[self.position..][..held]);
            (self.position, out) = (self.position + held, &mut out[held..]);
            if out.is_empty() {
                return;
            }
            if self.row == self.batch {
                planes.copy_within(self.batch * row..(self.batch + plan.order) * row, 0);
                self.row = 0;
            }
            let direct = if packed == row { (out.len() / row).min(self.batch - self.row) } else { 0 };
            let target = if direct > 0 { &mut out[..direct * row] } else { &mut self.words[..] };
            run(Rows::new(plan, &mut planes[self.row * row..], target));
            (self.row, out) = (self.row + direct.max(1), &mut out[direct * row..]);
            match plan.planes {
                _ if direct > 0 => continue,
                _ if packed == row => {}
                4 => close_up::<4>(&mut self.words, plan.size),
                8 => close_up::<8>(&mut self.words, plan.size),
                _ => close_up::<16>(&mut self.words, plan.size),
            }
            self.position = 0;
        }
    }
}

/// Takes the padding out of a row of words of P bytes.
fn close_up<const P: usize>(words: &mut [u8], size: usize) {
    for index in 1..LANES {
        let word = words.as_chunks::<P>().0[index];
        words[index * size..][..P].copy_from_slice(&word);
    }
}

/// The copy has its own alignment.
impl Clone for Lanes {
    fn clone(&self) -> Self {
        let mut copy = Self {
            row: 0,
            words: self.words.clone(),
            position: self.position,
            ..Self::empty(Arc::clone(&self.plan))
        };
        let length = self.plan.order * self.plan.row();
        copy.planes[copy.origin..][..length]
            .copy_from_slice(&self.planes[self.origin + self.row * self.plan.row()..][..length]);
        copy
    }
}
