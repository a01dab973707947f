//! A short formula for given matrices.
//!
//! A diagonal of a matrix, wrapped around, is a masked rotation, so m of those give any matrix. A column is one bit times
//! a constant. A matrix that multiplies in a field, as Horner's and SNOW's do, is a shift and a few columns.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::operations::{Formula, Id, Op, all_ones};
use crate::linear::{WordOp, limbs};

/// The heaviest diagonals that are tried as plain shifts beside the columns.
const TRIED_SHIFTS: usize = 8;

/// Operations that are applied in turn to a word. Their operands are not yet set.
type Term = Vec<Op>;

impl Formula {
    /// Entry jm + b of `columns` is the next word when only bit b of word j is set.
    pub fn of_columns(m: usize, columns: &[u128]) -> Self {
        let mut formula = Self::new(m, columns.len() / m);
        // Words with one matrix are summed first, as in a transformation shift register.
        let mut groups = BTreeMap::<&[u128], Vec<usize>>::new();
        for (j, matrix) in
            columns.chunks(m).enumerate().filter(|pair| pair.1.iter().any(|&column| column != 0))
        {
            groups.entry(matrix).or_default().push(j);
        }
        let mut groups: Vec<(&[u128], Vec<usize>)> = groups.into_iter().collect();
        groups.sort_by_key(|group| group.1[0]);
        for (matrix, words) in groups {
            let input = words.iter().fold(None, |sum, &j| {
                let word = formula.push(Op::Word(j));
                Some(formula.plus(sum, word))
            });
            let terms = core::cmp::min_by_key(by_diagonals(matrix), by_columns(matrix), |terms| cost(terms));
            for (term, input) in terms.iter().zip(input.into_iter().cycle()) {
                let value = term.iter().fold(input, |operand, &op| formula.push(applied_to(op, operand)));
                formula.result = Some(formula.plus(formula.result, value));
            }
        }
        formula
    }

    fn plus(&mut self, sum: Option<Id>, term: Id) -> Id {
        sum.map_or(term, |sum| self.push(Op::Xor(sum, term)))
    }
}

/// The same map as a sum in which no two terms can be merged, and none is idle.
pub fn tidied(operation: &WordOp, m: usize) -> WordOp {
    let columns: Vec<u128> = (0..m).map(|bit| operation.image(m as u32, 1 << bit)).collect();
    let factor = |op: &Op| match *op {
        Op::And(_, mask) => WordOp::Mask(mask),
        Op::Shl(_, count) => WordOp::Shl(count),
        Op::Shr(_, count) => WordOp::Shr(count),
        Op::Rotl(_, count) => WordOp::Rotl(count),
        Op::Rotr(_, count) => WordOp::Rotr(count),
        _ => WordOp::Identity,
    };
    let product =
        |term: &Term| term.iter().rev().map(factor).reduce(|a, b| a * b).unwrap_or(WordOp::Identity);
    by_diagonals(&columns).iter().map(product).fold(WordOp::Zero, |sum, term| sum + term)
}

fn applied_to(op: Op, operand: Id) -> Op {
    match op {
        Op::And(_, mask) => Op::And(operand, mask),
        Op::Shl(_, count) => Op::Shl(operand, count),
        Op::Shr(_, count) => Op::Shr(operand, count),
        Op::Rotl(_, count) => Op::Rotl(operand, count),
        Op::Rotr(_, count) => Op::Rotr(operand, count),
        Op::Times { place, product, .. } => Op::Times { operand, place, product },
        Op::Word(_) | Op::Xor(..) | Op::Or(..) => op,
    }
}

/// The instructions, with an XOR for each term. A product with one bit takes two.
fn cost(terms: &[Term]) -> usize {
    terms.len()
        + terms.iter().flatten().map(|op| 1 + usize::from(matches!(op, Op::Times { .. }))).sum::<usize>()
}

/// Entry k has the rows in which a bit arrives by a rotation of k places to the left.
fn diagonals(matrix: &[u128]) -> Vec<u128> {
    let m = matrix.len();
    let mut diagonals = vec![0; m];
    for (bit, &column) in matrix.iter().enumerate() {
        for row in limbs::ones(column) {
            diagonals[(row + m - bit) % m] |= 1 << row;
        }
    }
    diagonals
}

fn by_diagonals(matrix: &[u128]) -> Vec<Term> {
    let m = matrix.len();
    let term = |(left, rows): (usize, u128)| {
        let (left, right) = (left as u32, (m - left) as u32);
        let movement = match rows {
            _ if left == 0 => None,
            _ if rows >> left == 0 => Some(Op::Shr(0, right)),
            _ if rows.trailing_zeros() >= left => Some(Op::Shl(0, left)),
            _ if left <= right => Some(Op::Rotl(0, left)),
            _ => Some(Op::Rotr(0, right)),
        };
        let reached = movement.map_or(all_ones(m), |op| op.image(m, all_ones(m)));
        movement.into_iter().chain((rows != reached).then_some(Op::And(0, rows))).collect()
    };
    diagonals(matrix).into_iter().enumerate().filter(|pair| pair.1 != 0).map(term).collect()
}

fn by_columns(matrix: &[u128]) -> Vec<Term> {
    let m = matrix.len();
    let mut shifts: Vec<(u32, Option<Op>)> = Vec::new();
    for (left, rows) in (0..).zip(diagonals(matrix)) {
        shifts.push(((rows >> left).count_ones(), (left > 0).then_some(Op::Shl(0, left))));
        shifts.extend(
            (left > 0)
                .then(|| ((rows & all_ones(left as usize)).count_ones(), Some(Op::Shr(0, m as u32 - left)))),
        );
    }
    shifts.sort_by_key(|shift| core::cmp::Reverse(shift.0));
    let count = |columns: &[u128]| columns.iter().filter(|&&column| column != 0).count();
    let (mut terms, mut rest): (Vec<Term>, _) = (Vec::new(), matrix.to_vec());
    for &(_, shift) in shifts.iter().take(TRIED_SHIFTS) {
        let shifted = |bit: usize| shift.map_or(1 << bit, |op| op.image(m, 1 << bit));
        let without: Vec<u128> = rest.iter().enumerate().map(|(bit, column)| column ^ shifted(bit)).collect();
        if count(&without) < count(&rest) {
            terms.push(shift.into_iter().collect());
            rest = without;
        }
    }
    for (bit, product) in (0..).zip(rest).filter(|pair| pair.1 != 0) {
        let down = (bit > 0).then_some(Op::Shr(0, bit));
        let alone = (bit + 1 < m as u32).then_some(Op::And(0, 1));
        terms.push(
            down.into_iter().chain(alone).chain([Op::Times { operand: 0, place: 0, product }]).collect(),
        );
    }
    terms
}
