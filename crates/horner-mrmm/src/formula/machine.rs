//! Running the linear part of a formula on numbers. Every instruction has one form, so the loop does not branch.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{BitAnd, BitXor};

use super::operations::{Formula, Id, Op, all_ones};

/// The numbers that a machine works on.
pub trait Lane: Copy + Default + Into<u128> + BitAnd<Output = Self> + BitXor<Output = Self> {
    const BITS: u32;

    fn low(value: u128) -> Self;

    fn turned(self, left: u32) -> Self;

    /// Every bit is the lowest.
    fn smeared(self) -> Self;
}

macro_rules! lanes {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            const BITS: u32 = Self::BITS;

            #[inline]
            fn low(value: u128) -> Self {
                value as Self
            }

            #[inline]
            fn turned(self, left: u32) -> Self {
                self.rotate_left(left)
            }

            #[inline]
            fn smeared(self) -> Self {
                (self & 1).wrapping_neg()
            }
        }
    )*};
}
lanes!(u64, u128);

/// A register, turned to the left; of that, the bits under a mask, and a product if the lowest is set.
#[derive(Clone, Copy, Debug, Default)]
struct Term<L> {
    register: usize,
    turn: u32,
    mask: L,
    product: L,
}

/// Register 0 holds zero. Then come the words that are read, and one register for each instruction.
#[derive(Clone, Debug)]
pub struct Machine<L> {
    inputs: Vec<usize>,
    /// Each adds a term to a register.
    code: Vec<(Term<L>, usize)>,
    /// Without any, the compiler's copy of the loop is shorter.
    has_products: bool,
    outputs: Vec<usize>,
    registers: Vec<L>,
}

impl<L: Lane> Machine<L> {
    /// The formula's operations must fit the lane.
    pub fn new(formula: &Formula, roots: &[Option<Id>]) -> Self {
        let (m, mut is_live, mut inputs) =
            (formula.m as u32, vec![false; formula.ops.len()], Vec::with_capacity(8));
        for &root in roots.iter().flatten() {
            is_live[root] = true;
        }
        for (id, &op) in formula.ops.iter().enumerate().rev() {
            match op {
                Op::Word(j) if is_live[id] => inputs.push(j),
                _ if is_live[id] => op.operands().for_each(|operand| is_live[operand] = true),
                _ => {}
            }
        }
        inputs.sort_unstable();
        inputs.dedup();
        let mut machine = Self {
            inputs,
            code: Vec::with_capacity(16),
            has_products: false,
            outputs: Vec::new(),
            registers: Vec::new(),
        };
        let (mut terms, all) = (vec![Term::default(); formula.ops.len()], all_ones(formula.m));
        for (id, &op) in formula.ops.iter().enumerate().filter(|op| is_live[op.0]) {
            let mut moved =
                |operand: Id, turn: u32, mask: u128| machine.moved(terms[operand], turn, L::low(mask));
            terms[id] = match op {
                Op::Word(j) => Self::plain(1 + machine.inputs.partition_point(|&other| other < j)),
                Op::Xor(a, b) | Op::Or(a, b) => machine.sum(terms[a], terms[b]),
                Op::And(a, mask) => moved(a, 0, mask),
                Op::Shl(a, count) => moved(a, count, all << count & all),
                Op::Shr(a, count) => moved(a, L::BITS - count, all >> count),
                Op::Rotl(a, count) | Op::Rotr(a, count) => {
                    let left = if let Op::Rotl(..) = op { count } else { m - count };
                    let high = moved(a, left, if m == L::BITS { all } else { all << left & all });
                    let low = (m < L::BITS).then(|| moved(a, L::BITS - (m - left), all >> (m - left)));
                    low.map_or(high, |low| machine.sum(high, low))
                }
                Op::Times { operand, place, product } => {
                    let bit = moved(operand, L::BITS - place, 1);
                    Term { mask: L::default(), product: bit.mask.smeared() & L::low(product), ..bit }
                }
            };
        }
        machine.outputs =
            roots.iter().map(|root| root.map_or(0, |root| machine.register(terms[root]))).collect();
        machine.registers = vec![L::default(); 1 + machine.inputs.len() + machine.code.len()];
        machine
    }

    fn plain(register: usize) -> Term<L> {
        Term { register, turn: 0, mask: L::low(u128::MAX), product: L::default() }
    }

    fn is_plain(term: Term<L>) -> bool {
        term.turn == 0 && term.mask.into() == L::low(u128::MAX).into()
    }

    fn emit(&mut self, term: Term<L>, register: usize) -> usize {
        self.has_products |= term.product.into() != 0;
        self.code.push((term, register));
        self.inputs.len() + self.code.len()
    }

    fn register(&mut self, term: Term<L>) -> usize {
        if Self::is_plain(term) { term.register } else { self.emit(term, 0) }
    }

    fn moved(&mut self, term: Term<L>, turn: u32, mask: L) -> Term<L> {
        let term = if term.product.into() == 0 { term } else { Self::plain(self.emit(term, 0)) };
        Term { turn: (term.turn + turn) % L::BITS, mask: term.mask.turned(turn) & mask, ..term }
    }

    fn sum(&mut self, a: Term<L>, b: Term<L>) -> Term<L> {
        let (term, other) = if Self::is_plain(a) { (b, a) } else { (a, b) };
        let register = self.register(other);
        Self::plain(self.emit(term, register))
    }

    /// For an update: the machine that starts from `state`, and takes two more steps on each run, without reading anything.
    /// Its results are word 0 after each of them.
    ///
    /// Each step reads the registers that the other wrote, so no word is copied between steps.
    #[cfg(feature = "std")]
    pub fn into_loop(mut self, state: &[u128]) -> Self {
        // Every word needs a register of its own, which an instruction writes.
        let mut is_taken = vec![false; self.registers.len()];
        for word in 0..self.outputs.len() {
            let register = self.outputs[word];
            if register <= self.inputs.len() || core::mem::replace(&mut is_taken[register], true) {
                self.outputs[word] = self.emit(Self::plain(register), 0);
            }
        }
        let (read, length) = (self.inputs.len(), self.code.len());
        let word = |j: usize, step: usize| self.outputs[j] - read + step * length;
        let place = |register: usize, step: usize| match register {
            0 => 0,
            _ if register <= read => word(self.inputs[register - 1], 1 - step),
            _ => register - read + step * length,
        };
        let mut code = Vec::with_capacity(2 * length);
        for step in [0, 1] {
            code.extend(self.code.iter().map(|&(term, other)| {
                (Term { register: place(term.register, step), ..term }, place(other, step))
            }));
        }
        let mut registers = vec![L::default(); 1 + code.len()];
        for (j, &value) in state.iter().enumerate() {
            registers[word(j, 1)] = L::low(value);
        }
        Self { inputs: Vec::new(), code, outputs: vec![word(0, 0), word(0, 1)], registers, ..self }
    }

    /// The instructions, and the words that are read and written.
    pub fn cost(&self) -> usize {
        self.registers.len() + self.outputs.len()
    }

    /// Reads the state.
    #[inline(always)]
    pub fn run(&mut self, state: &[L]) {
        let (registers, first) = (&mut self.registers[..], 1 + self.inputs.len());
        for (register, &j) in registers[1..].iter_mut().zip(&self.inputs) {
            *register = state[j];
        }
        for (target, (term, other)) in (first..).zip(&self.code) {
            let turned = registers[term.register].turned(term.turn);
            let product = if self.has_products { turned.smeared() & term.product } else { L::default() };
            registers[target] = turned & term.mask ^ registers[*other] ^ product;
        }
    }

    /// The value of each root, for the state that was read last.
    #[inline]
    pub fn results(&self) -> impl Iterator<Item = L> {
        self.outputs.iter().map(|&register| self.registers[register])
    }
}
