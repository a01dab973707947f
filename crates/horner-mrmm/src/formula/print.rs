//! Writing a formula as a step's text, or in a programming language.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::operations::{Formula, Op, all_ones};

/// An expression that is nested this deep becomes a temporary.
const DEEPEST: usize = 16;

/// How a language spells what the languages do not share.
pub trait Syntax {
    /// Whether it is for a compiler. Some of those recurse on the terms of a sum, and all need a name for what is rotated.
    const IS_CODE: bool;

    /// Word j of the state.
    fn word(&self, j: usize) -> String;

    fn temporary(&self, index: usize) -> String;

    /// An operation on one `operand`, which needs no more parentheses; and whether the result needs none either.
    fn unary(&self, op: Op, operand: &str) -> (String, bool);
}

/// An expression whose place is not yet known.
#[derive(Clone, Default)]
struct Piece {
    text: String,
    /// The sign between its terms, or `None` if it needs no parentheses.
    sign: Option<&'static str>,
    depth: usize,
}

impl Piece {
    fn name(text: String) -> Self {
        Self { text, sign: None, depth: 0 }
    }

    fn enclosed(self) -> String {
        if self.sign.is_some() { format!("({})", self.text) } else { self.text }
    }

    fn joined(mut self, sign: &'static str, right: Self, counts_terms: bool) -> Self {
        let goes_on = self.sign == Some(sign);
        let depth = (self.depth + usize::from(counts_terms || !goes_on)).max(right.depth + 1);
        let mut text = if goes_on { core::mem::take(&mut self.text) } else { self.enclosed() };
        text.extend([sign, &right.enclosed()]);
        Self { text, sign: Some(sign), depth }
    }
}

impl Formula {
    /// The expression of each temporary in turn, and that of the next word.
    pub fn print<S: Syntax>(&self, syntax: &S) -> (Vec<String>, String) {
        let Some(result) = self.result else { return (Vec::new(), "0".into()) };
        let uses = self.uses(S::IS_CODE);
        let mut pieces = vec![Piece::default(); result + 1];
        let mut temporaries = Vec::new();
        for (id, &op) in self.ops[..=result].iter().enumerate().filter(|pair| uses[pair.0] > 0) {
            let mut take =
                |id: usize| if uses[id] == 1 { core::mem::take(&mut pieces[id]) } else { pieces[id].clone() };
            let mut piece = match op {
                Op::Word(j) => Piece::name(syntax.word(j)),
                Op::Xor(a, b) => take(a).joined(" ^ ", take(b), S::IS_CODE),
                Op::Or(a, b) => take(a).joined(" | ", take(b), S::IS_CODE),
                _ => {
                    let operand = op.operands().map(take).next().unwrap_or_default();
                    let depth = operand.depth + 1;
                    let (text, is_closed) = syntax.unary(op, &operand.enclosed());
                    Piece { text, sign: (!is_closed).then_some(""), depth }
                }
            };
            if id != result && piece.depth > 0 && (uses[id] > 1 || piece.depth >= DEEPEST) {
                temporaries.push(piece.text);
                piece = Piece::name(syntax.temporary(temporaries.len() - 1));
            }
            pieces[id] = piece;
        }
        (temporaries, core::mem::take(&mut pieces[result].text))
    }

    /// How often each operation is written, if it has no name.
    fn uses(&self, rotation_repeats: bool) -> Vec<usize> {
        let mut uses = vec![0; self.ops.len()];
        for (id, &op) in self.ops.iter().enumerate().rev() {
            uses[id] += usize::from(self.result == Some(id));
            let count = if rotation_repeats && matches!(op, Op::Rotl(..) | Op::Rotr(..)) { 2 } else { 1 };
            for operand in op.operands() {
                uses[operand] += count * uses[id].min(1);
            }
        }
        uses
    }

    /// The words of the state that the formula reads.
    pub fn words_read(&self) -> impl Iterator<Item = usize> {
        let used = self.ops.iter().zip(self.uses(false)).filter(|pair| pair.1 > 0);
        used.filter_map(|(op, _)| if let Op::Word(j) = op { Some(*j) } else { None })
    }

    /// The text that `parse` reads back. With `is_masked`, each left shift drops its high bits in C too.
    pub fn text(&self, is_masked: bool) -> String {
        let (temporaries, result) = self.print(&Text(is_masked.then_some(all_ones(self.m))));
        let assignments =
            temporaries.iter().enumerate().map(|(index, value)| format!("t{index} = {value}; "));
        assignments.chain([result]).collect()
    }
}

/// Holds any mask for left shifts.
struct Text(Option<u128>);

impl Syntax for Text {
    const IS_CODE: bool = false;

    fn word(&self, j: usize) -> String {
        format!("s[{j}]")
    }

    fn temporary(&self, index: usize) -> String {
        format!("t{index}")
    }

    fn unary(&self, op: Op, operand: &str) -> (String, bool) {
        let constant = |value: u128| if value < 10 { format!("{value}") } else { format!("{value:#x}") };
        match op {
            Op::Rotl(_, count) => (format!("rotl({operand}, {count})"), true),
            Op::Rotr(_, count) => (format!("rotr({operand}, {count})"), true),
            Op::Shl(_, count) => match self.0 {
                Some(mask) => (format!("({operand} << {count}) & {mask:#x}"), false),
                None => (format!("{operand} << {count}"), false),
            },
            Op::Shr(_, count) => (format!("{operand} >> {count}"), false),
            Op::And(_, mask) => (format!("{operand} & {}", constant(mask)), false),
            Op::Times { place, product, .. } => {
                (format!("{operand} * {}", constant(product >> place)), false)
            }
            Op::Word(_) | Op::Xor(..) | Op::Or(..) => (operand.into(), true),
        }
    }
}
