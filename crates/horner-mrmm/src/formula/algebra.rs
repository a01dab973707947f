//! Values that are linear in the state, plus a constant. Each operation adds to a formula.

use alloc::vec::Vec;

use rand_core::SeedableRng;
use rand_xoshiro::SplitMix64;

use super::operations::{Formula, Id, Op, all_ones};
use super::parser::MAX_OPS;
use super::types::Type;
use crate::error::Error;
use crate::linear::word_op::random_word;

/// The work, in columns, that may go into finding exactly which bits of a value can be set.
const MAX_REFINING: usize = 1 << 27;

/// The XOR of an operation's value and a constant. Both lie within the bits of the type.
#[derive(Clone, Copy, Debug)]
pub struct Bits {
    pub id: Option<Id>,
    pub constant: u128,
    pub ty: Type,
}

impl Bits {
    pub fn known(value: u128, ty: Type) -> Self {
        Self { id: None, constant: value & ty.mask(), ty }
    }
}

pub struct Algebra {
    pub formula: Formula,
    /// For each operation, the bits that may be set in its value. There may be fewer, since terms can cancel.
    pub possible: Vec<u128>,
    /// Its value for one state, whose bits surely can be set.
    samples: Vec<u128>,
    refining: usize,
}

impl Algebra {
    /// For values of up to `width` bits, from `n` words.
    pub fn new(width: usize, n: usize) -> Self {
        let [possible, samples] = [(); 2].map(|()| Vec::with_capacity(24));
        Self {
            formula: Formula { ops: Vec::with_capacity(24), ..Formula::new(width, n) },
            possible,
            samples,
            refining: 0,
        }
    }

    /// The operation, or `None` if its value is always zero.
    pub fn push(&mut self, op: Op) -> Result<Option<Id>, Error> {
        let m = self.formula.m;
        let (possible, sample) = match op {
            Op::Word(j) => (all_ones(m), random_word(&mut SplitMix64::seed_from_u64(j as u64)) & all_ones(m)),
            Op::Xor(a, b) | Op::Or(a, b) => {
                (self.possible[a] | self.possible[b], self.samples[a] ^ self.samples[b])
            }
            Op::And(a, _)
            | Op::Shl(a, _)
            | Op::Shr(a, _)
            | Op::Rotl(a, _)
            | Op::Rotr(a, _)
            | Op::Times { operand: a, .. } => (op.image(m, self.possible[a]), op.image(m, self.samples[a])),
        };
        if possible == 0 {
            return Ok(None);
        } else if self.possible.len() >= if m < 64 { MAX_OPS } else { 2 * MAX_OPS } {
            return Err(Error::Limit { what: "the number of operations in a step", limit: MAX_OPS });
        }
        self.possible.push(possible);
        self.samples.push(sample);
        Ok(Some(self.formula.push(op)))
    }

    /// An operation with one operand, which `op` is given.
    pub fn map(&mut self, value: Bits, op: impl Fn(Id) -> Op) -> Result<Bits, Error> {
        let m = self.formula.m;
        let id = match value.id.map(|id| (id, self.formula.ops[id], op(id))) {
            None => None,
            Some((id, _, Op::And(_, mask))) if self.possible[id] & !mask == 0 => Some(id),
            Some((_, Op::Times { operand, place, product }, op)) => {
                self.times(operand, place, op.image(m, product))?
            }
            Some((_, _, op)) => self.push(op)?,
        };
        Ok(Bits { id, constant: op(0).image(m, value.constant), ty: value.ty })
    }

    pub fn masked(&mut self, value: Bits, mask: u128) -> Result<Bits, Error> {
        self.map(value, |id| Op::And(id, mask))
    }

    fn times(&mut self, operand: Id, place: u32, product: u128) -> Result<Option<Id>, Error> {
        match product.trailing_zeros() {
            _ if product == 1 << place => Ok(Some(operand)),
            // A formula is written as a product with the operand, which could not set these bits.
            low if low < place => {
                self.push(Op::Shr(operand, place))?.map_or(Ok(None), |bit| self.times(bit, 0, product))
            }
            _ => self.push(Op::Times { operand, place, product }),
        }
    }

    /// The sum, as an operation of this kind.
    pub fn add(&mut self, a: Bits, b: Bits, op: fn(Id, Id) -> Op) -> Result<Bits, Error> {
        let id = if let (Some(a), Some(b)) = (a.id, b.id) { self.push(op(a, b))? } else { a.id.or(b.id) };
        Ok(Bits { id, constant: a.constant ^ b.constant, ty: a.ty })
    }

    /// The bits that can vary, unless those that surely do are already `enough`.
    pub fn varying(&mut self, value: Bits, enough: impl Fn(u128) -> bool) -> Result<u128, Error> {
        let Some(id) = value.id else { return Ok(0) };
        if enough(self.possible[id]) && !enough(self.samples[id]) {
            self.refining += self.formula.m.max(16) * (self.formula.n + id);
            if self.refining > MAX_REFINING {
                return Err(Error::Limit {
                    what: "the work of checking the signs | and * of a step",
                    limit: MAX_REFINING,
                });
            }
            self.possible[id] = self.formula.columns_of(id)?.iter().fold(0, |any, column| any | column);
        }
        Ok(self.possible[id])
    }

    /// Whether no bit varies in both.
    pub fn are_apart(&mut self, a: Bits, b: Bits) -> Result<bool, Error> {
        let (Some(first), Some(second)) = (a.id, b.id) else { return Ok(true) };
        if self.samples[first] & self.samples[second] != 0 {
            return Ok(false);
        }
        let others = self.possible[second];
        let own = self.varying(a, |bits| bits & others != 0)?;
        Ok(self.varying(b, |bits| bits & own != 0)? & own == 0)
    }

    /// Any function of a value that has only two cases.
    pub fn by_cases(
        &mut self,
        value: Bits,
        function: impl Fn(u128) -> Option<Bits>,
    ) -> Result<Option<Bits>, Error> {
        let Some(id) = value.id else { return Ok(function(value.constant)) };
        let (operand, place, difference) = match self.formula.ops[id] {
            Op::Times { operand, place, product } => (operand, place, product),
            _ => match self.varying(value, |bits| bits.count_ones() > 1)? {
                0 => return Ok(function(value.constant)),
                bit if bit.is_power_of_two() => (id, bit.trailing_zeros(), bit),
                _ => return Ok(None),
            },
        };
        let Some((zero, one)) = function(value.constant).zip(function(value.constant ^ difference)) else {
            return Ok(None);
        };
        Ok(Some(Bits { id: self.times(operand, place, zero.constant ^ one.constant)?, ..zero }))
    }

    /// C's conversion.
    pub fn converted(&mut self, value: Bits, ty: Type) -> Result<Bits, Error> {
        if ty.bits <= value.ty.bits || !value.ty.is_signed {
            return Ok(Bits { ty, ..self.masked(value, ty.mask())? });
        }
        let fill = self.sign_times(value, ty.mask() & !value.ty.mask())?;
        Ok(Bits { ty, ..self.merged(value, fill)? })
    }

    /// `product` if the value is negative, and otherwise 0.
    pub fn sign_times(&mut self, value: Bits, product: u128) -> Result<Bits, Error> {
        let sign = self.masked(value, value.ty.sign())?;
        let case =
            |bit: u128| Some(Bits { id: None, constant: if bit == 0 { 0 } else { product }, ty: value.ty });
        Ok(self.by_cases(sign, case)?.expect("one bit has two cases"))
    }

    /// The sum, which keeps to one product if both follow the same bit.
    pub fn merged(&mut self, a: Bits, b: Bits) -> Result<Bits, Error> {
        match (a.id.map(|id| self.formula.ops[id]), b.id.map(|id| self.formula.ops[id])) {
            (
                Some(Op::Times { operand, place, product }),
                Some(Op::Times { operand: other, product: more, .. }),
            ) if operand == other => Ok(Bits {
                id: self.times(operand, place, product ^ more)?,
                constant: a.constant ^ b.constant,
                ty: a.ty,
            }),
            _ => self.add(a, b, Op::Xor),
        }
    }
}
