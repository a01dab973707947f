//! The matrices of a formula.
//!
//! They are found backwards, as gradients are. Each operation gets the matrix that takes its value to the result, and
//! hands it on to its operands. So each is visited once, whatever the order n and however often it is used.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::operations::{Formula, Id, Op};
use crate::error::Error;
use crate::linear::limbs;

/// The most columns that are held for operations which wait their turn: 64 MiB.
const MAX_WAITING: usize = 1 << 22;

impl Formula {
    /// Entry jm + b is the value of operation `root` when only bit b of word j is set.
    pub fn columns_of(&self, root: Id) -> Result<Vec<u128>, Error> {
        let m = self.m;
        let mut columns = vec![0; m * self.n];
        let mut waiting = BTreeMap::from([(root, (0..m).map(|bit| 1 << bit).collect::<Vec<u128>>())]);
        while let Some((id, effect)) = waiting.pop_last() {
            let op = self.ops[id];
            let effect_of =
                |bit: usize| limbs::ones(op.image(m, 1 << bit)).fold(0, |sum, one| sum ^ effect[one]);
            let add_to = |target: &mut [u128]| {
                for (bit, column) in target.iter_mut().enumerate() {
                    *column ^= effect_of(bit);
                }
            };
            if let Op::Word(j) = op {
                add_to(&mut columns[j * m..][..m]);
            }
            for operand in op.operands() {
                if waiting.len() >= MAX_WAITING / m.max(16) {
                    let what = "the number of temporaries that a step holds at once";
                    return Err(Error::Limit { what, limit: waiting.len() });
                }
                add_to(waiting.entry(operand).or_insert_with(|| vec![0; m]));
            }
        }
        Ok(columns)
    }
}
