//! A formula as a list of operations, each of which refers to earlier ones. A temporary is one operation, however often
//! it is used.

use alloc::vec::Vec;

/// The index of an operation in its formula.
pub type Id = usize;

/// Shifts and rotations are by 1 to m - 1 places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Word j of the state. Each use of a word is an operation of its own.
    Word(usize),
    Xor(Id, Id),
    /// No bit can be set in both operands, so this is an XOR too.
    Or(Id, Id),
    And(Id, u128),
    Shl(Id, u32),
    Shr(Id, u32),
    Rotl(Id, u32),
    Rotr(Id, u32),
    /// The operand is 0 or 2^place, and the result is 0 or `product`.
    Times {
        operand: Id,
        place: u32,
        product: u128,
    },
}

impl Op {
    pub fn operands(self) -> impl Iterator<Item = Id> {
        let operands = match self {
            Self::Word(_) => [None, None],
            Self::Xor(a, b) | Self::Or(a, b) => [Some(a), Some(b)],
            Self::And(a, _) | Self::Shl(a, _) | Self::Shr(a, _) | Self::Rotl(a, _) | Self::Rotr(a, _) => {
                [Some(a), None]
            }
            Self::Times { operand, .. } => [Some(operand), None],
        };
        operands.into_iter().flatten()
    }

    /// The result of an operation with one operand, on words of `m` bits.
    #[inline]
    pub fn image(self, m: usize, word: u128) -> u128 {
        let rotated = |left: u32| ((word << left) & all_ones(m)) | (word >> (m as u32 - left));
        match self {
            Self::Word(_) | Self::Xor(..) | Self::Or(..) => word,
            Self::And(_, mask) => word & mask,
            Self::Shl(_, count) => (word << count) & all_ones(m),
            Self::Shr(_, count) => word >> count,
            Self::Rotl(_, count) => rotated(count),
            Self::Rotr(_, count) => rotated(m as u32 - count),
            Self::Times { place, product, .. } => product * ((word >> place) & 1),
        }
    }
}

/// The next word as a linear function of `n` words of `m` bits.
#[derive(Clone, Debug)]
pub struct Formula {
    pub m: usize,
    pub n: usize,
    pub ops: Vec<Op>,
    /// `None` if the next word is always zero.
    pub result: Option<Id>,
}

impl Formula {
    pub fn new(m: usize, n: usize) -> Self {
        Self { m, n, ops: Vec::new(), result: None }
    }

    pub fn push(&mut self, op: Op) -> Id {
        self.ops.push(op);
        self.ops.len() - 1
    }
}

/// The largest word of `m` bits, for m from 1 to 128.
#[inline]
pub fn all_ones(m: usize) -> u128 {
    u128::MAX >> (128 - m)
}
