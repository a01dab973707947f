//! Running a program on a state that is unknown, which gives a formula; or on a known one, which gives numbers.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use super::algebra::{Algebra, Bits};
use super::arithmetic::folded;
use super::operations::{Formula, Op, all_ones};
use super::parser::{Node, Place, Program, Sign};
use super::types::Type;
use crate::error::Error;

/// An operation that could not be shown to be linear: its offset, and the reason.
pub type Doubt = (usize, &'static str);

#[derive(Clone, Copy)]
pub enum Value {
    Unset,
    /// A constant in a text whose words have m bits. It is checked against m where it meets a word, so that no bit of it is
    /// lost in silence.
    Exact(u128),
    Bits(Bits),
    Opaque(Doubt),
}

/// How a program is run.
#[derive(Clone, Copy)]
pub struct Setting<'s> {
    pub m: usize,
    pub n: usize,
    /// Whether values have C's types. If not, all have m bits.
    pub is_c: bool,
    pub constants: &'s [u128],
    /// The state, if it is known.
    pub state: Option<&'s [u128]>,
}

/// What a program computes.
pub struct Lowered {
    /// Its operations are wider than m if they have C's types.
    pub formula: Formula,
    pub possible: Vec<u128>,
    /// Every word after an update, or else the new word.
    pub words: Result<Vec<Bits>, Doubt>,
    /// The result, and the bits that it may have.
    pub output: Option<Result<(Bits, usize), Doubt>>,
    /// The offset and the name of an assignment that is never used.
    pub unused: Option<(usize, usize)>,
    /// The offset of the first operation that adds a constant.
    pub affine: Option<usize>,
    /// For a known state, the lowest m bits of the value that each node leaves.
    pub trace: Vec<u128>,
}

/// An `if` that is being run: its condition, the values before it, and those after its first branch.
type Branch = (Value, BTreeMap<usize, Value>, BTreeMap<usize, Value>);

struct Run<'p> {
    program: &'p Program<'p>,
    setting: Setting<'p>,
    algebra: Algebra,
    /// The type of a word.
    word: Type,
    /// The variables, and then the words of the state. Each has the offset of an assignment that has not been read.
    slots: Vec<(Value, Option<usize>)>,
    branches: Vec<Branch>,
    unused: Option<(usize, usize)>,
    at: usize,
}

impl Program<'_> {
    pub fn lower(&self, setting: Setting<'_>) -> Result<Lowered, Error> {
        let Setting { m, n, is_c, constants, state } = setting;
        let is_wide = |ty: Type| ty.bits > 64;
        let types =
            self.nodes.iter().filter_map(|node| if let Node::Cast(ty) = node.0 { Some(ty) } else { None });
        let mut types = types
            .chain(self.literals.iter().map(|literal| literal.1))
            .chain(self.variables.iter().filter_map(|variable| variable.1));
        let width = if !is_c {
            m
        } else if m > 64 || types.any(is_wide) || constants.iter().any(|value| value >> 64 > 0) {
            128
        } else {
            64
        };
        let (word, slots) = (
            if is_c { Type::holding(m) } else { Type::unsigned(m) },
            vec![(Value::Unset, None); self.variables.len() + n],
        );
        if let Some(&(_, at)) = self.state_types.iter().find(|declared| declared.0 != word) {
            return Err(self
                .lexer
                .fail(at, format!("a word of the state must have the type uint{}_t", word.bits)));
        }
        let mut run = Run {
            program: self,
            setting,
            algebra: Algebra::new(width, n),
            word,
            slots,
            branches: Vec::new(),
            unused: None,
            at: 0,
        };
        for (slot, &value) in constants.iter().enumerate() {
            run.slots[slot].0 = run.literal(value, Type::of_literal(value, "0"));
        }
        let (mut stack, mut trace, mut affine) = (Vec::with_capacity(8), Vec::new(), None);
        for (index, &(node, at)) in self.nodes.iter().enumerate() {
            run.at = at as usize;
            run.apply(node, &mut stack)?;
            // In `a = b = c`, the value of the inner assignment is used.
            if let (Node::Store(Place::Variable(slot), _), false) =
                (node, self.nodes.get(index + 1).is_some_and(|next| next.0 == Node::Drop))
            {
                run.slots[slot as usize].1 = None;
            }
            match stack.last() {
                Some(&Value::Bits(Bits { id: Some(_), constant: 1.., .. })) => {
                    affine = affine.or(Some(run.at))
                }
                Some(&(Value::Bits(Bits { constant, .. }) | Value::Exact(constant))) if state.is_some() => {
                    trace.push(constant & all_ones(m))
                }
                _ => trace.extend(state.map(|_| 0)),
            }
        }
        run.at = self.result.unwrap_or(0);
        // An output keeps a width that it was given on purpose.
        let stated = match self.nodes.last() {
            Some(&(Node::Cast(ty), _)) => Some(ty),
            Some(&(Node::Load(Place::Variable(index)), _)) => self.variables[index as usize].1,
            _ => None,
        };
        let stated = stated.filter(|ty| !ty.is_signed && *ty != word);
        let result = stack.pop();
        let output = result.map(|value| run.kept(value, stated)).transpose()?;
        let output =
            output.map(|value| linear(value).map(|bits| (bits, stated.map_or(m, |ty| ty.bits.into()))));
        let first_word = self.variables.len();
        let pending =
            run.slots[..first_word].iter().enumerate().filter_map(|(slot, entry)| Some((entry.1?, slot)));
        let unused = run.unused.into_iter().chain(pending).min();
        let words: Vec<Value> = match result.filter(|_| !self.is_update) {
            Some(value) => vec![run.kept(value, None)?],
            None => (0..n).map(|j| run.load(first_word + j)).collect::<Result<_, _>>()?,
        };
        let Algebra { formula, possible, .. } = run.algebra;
        Ok(Lowered {
            formula,
            possible,
            words: words.into_iter().map(linear).collect(),
            output,
            unused,
            affine,
            trace,
        })
    }
}

fn linear(value: Value) -> Result<Bits, Doubt> {
    match value {
        Value::Bits(bits) => Ok(bits),
        Value::Opaque(doubt) => Err(doubt),
        Value::Unset | Value::Exact(_) => unreachable!("a value that is kept has a type"),
    }
}

impl Run<'_> {
    fn apply(&mut self, node: Node, stack: &mut Vec<Value>) -> Result<(), Error> {
        let mut pop = || stack.pop().expect("the parser balances the stack");
        let value = match node {
            Node::Literal(index) => {
                self.literal(self.program.literals[index as usize].0, self.program.literals[index as usize].1)
            }
            Node::Load(place) => match self.slot(place, &mut pop)? {
                Some(slot) => self.load(slot)?,
                None => Value::Opaque((self.at, "an index depends on the state")),
            },
            Node::Store(place, sign) => {
                let mut value = pop();
                let slot = self
                    .slot(place, &mut pop)?
                    .ok_or_else(|| self.fail("the index of an assignment must be a constant"))?;
                if let Some(sign) = sign {
                    let old = self.load(slot)?;
                    value = self.binary(sign, old, value)?;
                }
                self.assign(slot, value)?
            }
            Node::Binary(sign) => {
                let (right, left) = (pop(), pop());
                self.binary(sign, left, right)?
            }
            Node::Unary(sign) => self.unary(sign, pop())?,
            Node::Cast(ty) => self.kept(pop(), Some(ty))?,
            Node::Rotate(is_left, bits) => {
                let (count, value) = (pop(), pop());
                let (value, bits) = (
                    self.kept(value, bits.map(|bits| Type::unsigned(bits.into())))?,
                    bits.map_or(self.setting.m, usize::from),
                );
                match (value, self.below(count, bits, "a shift or a rotation")?) {
                    (Value::Bits(value), Some(count)) => {
                        Value::Bits(self.algebra.rotated(value, bits as u32, is_left, count as u32)?)
                    }
                    (Value::Bits(_), None) => Value::Opaque((self.at, "a rotation depends on the state")),
                    _ => value,
                }
            }
            Node::Select => {
                let (no, yes, condition) = (pop(), pop(), pop());
                self.select(condition, yes, no)?
            }
            Node::Drop | Node::If => {
                let value = pop();
                self.branches.extend((node == Node::If).then(|| (value, BTreeMap::new(), BTreeMap::new())));
                return Ok(());
            }
            Node::Else | Node::EndIf => return self.end_branch(node == Node::EndIf),
        };
        stack.push(value);
        Ok(())
    }

    fn end_branch(&mut self, is_last: bool) -> Result<(), Error> {
        let (condition, before, first) = self.branches.pop().expect("the parser balances the branches");
        let latest: BTreeMap<usize, Value> = before
            .iter()
            .map(|(&slot, &old)| (slot, core::mem::replace(&mut self.slots[slot].0, old)))
            .collect();
        if !is_last {
            self.branches.push((condition, before, latest));
            return Ok(());
        }
        for (slot, no) in latest {
            let value = match (*first.get(&slot).unwrap_or(&before[&slot]), no) {
                (Value::Unset, _) | (_, Value::Unset) => Value::Unset,
                (yes, no) => self.select(condition, yes, no).and_then(|value| self.stored(slot, value))?,
            };
            self.set(slot, value)?;
        }
        Ok(())
    }

    fn literal(&self, value: u128, ty: Type) -> Value {
        if self.setting.is_c { Value::Bits(Bits::known(value, ty)) } else { Value::Exact(value) }
    }

    /// `None` for an index that depends on the state.
    fn slot(&mut self, place: Place, pop: &mut impl FnMut() -> Value) -> Result<Option<usize>, Error> {
        Ok(match place {
            Place::Variable(index) => Some(index as usize),
            Place::Word => {
                self.below(pop(), self.setting.n, "an index")?.map(|j| self.program.variables.len() + j)
            }
        })
    }

    fn load(&mut self, slot: usize) -> Result<Value, Error> {
        self.slots[slot].1 = None;
        match self.peek(slot)? {
            Value::Unset => Err(self.fail(&format!(
                "{:?} has not been assigned a value",
                format!("{:.40}", self.program.variables[slot].0)
            ))),
            value => Ok(value),
        }
    }

    fn peek(&mut self, slot: usize) -> Result<Value, Error> {
        let (Value::Unset, Some(j)) = (self.slots[slot].0, slot.checked_sub(self.program.variables.len()))
        else {
            return Ok(self.slots[slot].0);
        };
        Ok(Value::Bits(match self.setting.state {
            Some(state) => Bits::known(state[j], self.word),
            None => {
                let word = Bits { id: self.algebra.push(Op::Word(j))?, constant: 0, ty: self.word };
                self.algebra.masked(word, all_ones(self.setting.m))?
            }
        }))
    }

    /// The value as this slot holds it.
    fn stored(&mut self, slot: usize, value: Value) -> Result<Value, Error> {
        match (self.program.variables.get(slot), value) {
            (Some(_), Value::Exact(_)) => Ok(value),
            (variable, _) => self.kept(value, variable.and_then(|variable| variable.1)),
        }
    }

    fn assign(&mut self, slot: usize, value: Value) -> Result<Value, Error> {
        let value = self.stored(slot, value)?;
        // A declaration may give a constant that nothing reads.
        let is_idle = matches!(value, Value::Bits(Bits { id: None, .. }))
            && self.program.variables.get(slot).is_some_and(|variable| variable.1.is_some());
        let before = core::mem::replace(&mut self.slots[slot].1, (!is_idle).then_some(self.at));
        self.unused = self.unused.or(before.filter(|_| self.branches.is_empty()).map(|at| (at, slot)));
        self.set(slot, value).map(|()| value)
    }

    fn set(&mut self, slot: usize, value: Value) -> Result<(), Error> {
        if !self.branches.is_empty() {
            let old = self.peek(slot)?;
            let last = self.branches.len() - 1;
            self.branches[last].1.entry(slot).or_insert(old);
        }
        self.slots[slot].0 = value;
        Ok(())
    }

    /// The value in this type; or without one, as a word, which keeps only m bits.
    fn kept(&mut self, value: Value, ty: Option<Type>) -> Result<Value, Error> {
        let bits = match self.typed(value)? {
            Ok(bits) => self.algebra.converted(bits, ty.unwrap_or(self.word))?,
            Err(doubt) => return Ok(Value::Opaque(doubt)),
        };
        Ok(Value::Bits(if ty.is_none() {
            self.algebra.masked(bits, all_ones(self.setting.m))?
        } else {
            bits
        }))
    }

    fn typed(&self, value: Value) -> Result<Result<Bits, Doubt>, Error> {
        match value {
            Value::Exact(value) if value > self.word.mask() => Err(self.too_wide()),
            Value::Exact(value) => Ok(Ok(Bits::known(value, self.word))),
            other => Ok(linear(other)),
        }
    }

    /// Two operands after C's conversions. A shift converts each by itself.
    fn operands(
        &mut self,
        left: Value,
        right: Value,
        is_shift: bool,
    ) -> Result<Result<[Bits; 2], Doubt>, Error> {
        Ok(match (self.typed(left)?, self.typed(right)?) {
            (Err(doubt), _) | (_, Err(doubt)) => Err(doubt),
            (Ok(a), Ok(b)) if !self.setting.is_c => Ok([a, b]),
            (Ok(a), Ok(b)) => {
                let (first, second) = (a.ty.promoted(), b.ty.promoted());
                let [first, second] = if is_shift { [first, second] } else { [first.common(second); 2] };
                Ok([self.algebra.converted(a, first)?, self.algebra.converted(b, second)?])
            }
        })
    }

    fn unary(&mut self, sign: u8, value: Value) -> Result<Value, Error> {
        let zero = self.literal(0, Type::INT);
        match sign {
            b'-' => self.binary(Sign::Minus, zero, value),
            b'!' => self.binary(Sign::Equal, value, zero),
            b'+' => self.binary(Sign::Xor, value, zero),
            _ => Ok(self.operands(value, zero, true)?.map_or_else(Value::Opaque, |[bits, _]| {
                Value::Bits(Bits { constant: bits.constant ^ bits.ty.mask(), ..bits })
            })),
        }
    }

    fn binary(&mut self, sign: Sign, left: Value, mut right: Value) -> Result<Value, Error> {
        let is_shift = matches!(sign, Sign::Left | Sign::Right | Sign::Logical);
        if let (Value::Exact(a), Value::Exact(b)) = (left, right) {
            let overflows = match sign {
                _ if is_shift => self
                    .below(right, 128, "a shift")?
                    .is_some_and(|count| sign == Sign::Left && (a.leading_zeros() as usize) < count),
                Sign::Plus => a.checked_add(b).is_none(),
                Sign::Times => a.checked_mul(b).is_none(),
                _ => false,
            };
            match folded(sign, a, b, Type::unsigned(128), Type::INT) {
                _ if overflows => return Err(self.too_wide()),
                // A negative constant is a word of m bits.
                Some(bits) if sign != Sign::Minus || a >= b => return Ok(Value::Exact(bits.constant)),
                _ => {}
            }
        }
        if is_shift {
            let bound = match left {
                Value::Bits(bits) if self.setting.is_c => bits.ty.promoted().bits.into(),
                _ => {
                    if self.setting.is_c {
                        128
                    } else {
                        self.setting.m
                    }
                }
            };
            right = self
                .below(right, bound, "a shift or a rotation")?
                .map_or(right, |count| self.literal(count as u128, Type::INT));
        }
        let [a, b] = match self.operands(left, right, is_shift)? {
            Ok(operands) => operands,
            Err(doubt) => return Ok(Value::Opaque(doubt)),
        };
        let result =
            self.algebra.combined(sign, a, b, if self.setting.is_c { Type::INT } else { self.word })?;
        let reason = match sign {
            Sign::Over | Sign::Rest
                if result.is_none() && b.id.is_none() && (a.id.is_none() || b.constant == 0) =>
            {
                return Err(self.fail("this divides by zero"));
            }
            Sign::Or => "a bit can be set on both sides of \"|\"",
            Sign::And => "neither side of \"&\" is a constant",
            Sign::Times => "only one bit, such as (x & 1), may be multiplied, and only by a constant",
            Sign::Plus | Sign::Minus | Sign::Over | Sign::Rest => {
                "arithmetic has carries, whereas the sum over GF(2) is \"^\""
            }
            _ if is_shift => "a shift depends on the state",
            _ => "a comparison depends on several bits",
        };
        Ok(result.map_or(Value::Opaque((self.at, reason)), Value::Bits))
    }

    fn select(&mut self, condition: Value, yes: Value, no: Value) -> Result<Value, Error> {
        if let Value::Exact(case) = condition {
            return Ok(if case == 0 { no } else { yes });
        }
        Ok(match (linear(condition), self.operands(yes, no, false)?) {
            (Err(doubt), _) | (_, Err(doubt)) => Value::Opaque(doubt),
            (Ok(Bits { id: None, constant, .. }), Ok([yes, no])) => {
                Value::Bits(if constant == 0 { no } else { yes })
            }
            (Ok(condition), Ok([yes, no])) => {
                let reason = "a condition must be one bit, and its two cases must differ by a constant";
                self.algebra
                    .selected(condition, yes, no)?
                    .map_or(Value::Opaque((self.at, reason)), Value::Bits)
            }
        })
    }

    /// A constant below `bound`, or `None` if the value depends on the state.
    fn below(&self, value: Value, bound: usize, what: &str) -> Result<Option<usize>, Error> {
        let number = match value {
            Value::Exact(number) => number,
            Value::Bits(Bits { id: None, constant, ty }) => ty.extended(constant),
            _ => return Ok(None),
        };
        // For a known state, every constant has been checked before.
        if number < bound as u128 || self.setting.state.is_some() {
            return Ok(Some(if number < bound as u128 { number } else { number % bound as u128 } as usize));
        }
        Err(self.fail(&format!("{what} must be from 0 to {}, but is {}", bound - 1, number as i128)))
    }

    fn too_wide(&self) -> Error {
        self.fail(&format!("a constant here has more than {} bits", self.setting.m))
    }

    fn fail(&self, reason: &str) -> Error {
        self.program.lexer.fail(self.at, reason)
    }
}
