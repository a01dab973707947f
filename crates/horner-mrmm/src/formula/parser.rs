//! Reading a step, by precedence climbing.
//!
//! ```text
//! step       = {name ("=" | "^=") expression ";"} expression [";"]
//! expression = operand {sign operand}             the signs bind in C's order: * then << >> then & then ^ then |
//! operand    = number | name | "s[" expression "]" | "(" expression ")" | ("rotl" | "rotr") "(" expression "," expression ")"
//! ```
//!
//! Operations on two constants are worked out at once. Any other is admitted only where it is linear.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;

use super::lexer::{Kind, Lexer, Token};
use super::operations::{Formula, Id, Op, all_ones};
use crate::error::Error;

/// The longest text, and the most operations. The text of the densest step within the other limits has less of both.
const MAX_LENGTH: usize = 1 << 25;
const MAX_OPS: usize = 1 << 21;

/// The most brackets that may be open at once.
const MAX_DEPTH: usize = 64;

/// The work, in columns, that may go into finding exactly which bits of a value can be set.
const MAX_REFINING: usize = 1 << 27;

const RESERVED: [&str; 3] = ["s", "rotl", "rotr"];

#[derive(Clone, Copy)]
enum Value {
    Constant(u128),
    Variable(Id),
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The token that comes next.
    token: Token<'a>,
    formula: Formula,
    /// For each operation, the bits that may be set in its value. There may be fewer, since terms can cancel.
    possible: Vec<u128>,
    names: BTreeMap<&'a str, Value>,
    refining: usize,
}

impl Formula {
    /// `m` is from 1 to 128, and `n` is 1 or more.
    pub fn parse(m: usize, n: usize, text: &str) -> Result<Self, Error> {
        if text.len() > MAX_LENGTH {
            return Err(Error::Limit { what: "the length of a step in bytes", limit: MAX_LENGTH });
        }
        let mut lexer = Lexer::new(text);
        let token = lexer.next_token()?;
        let formula = Self::new(m, n);
        Parser { lexer, token, formula, possible: Vec::new(), names: BTreeMap::new(), refining: 0 }.step()
    }
}

/// How tightly a sign binds, if a step may have it.
fn precedence(sign: &str) -> Option<u8> {
    Some(match sign {
        "|" => 1,
        "^" => 2,
        "&" => 3,
        "<<" | ">>" => 4,
        "*" => 5,
        _ => return None,
    })
}

impl<'a> Parser<'a> {
    fn step(mut self) -> Result<Formula, Error> {
        while self.token.kind == Kind::Name && matches!(self.lexer.clone().next_token()?.text, "=" | "^=") {
            self.assignment()?;
        }
        let start = self.token;
        let result = self.expression(0, 0)?;
        if self.token.text == ";" {
            self.advance()?;
        }
        if self.token.kind != Kind::End {
            return Err(self.unexpected("the end, since only assignments may stand before the new word,"));
        }
        self.formula.result = self.without_constant(result, start)?;
        Ok(self.formula)
    }

    fn assignment(&mut self) -> Result<(), Error> {
        let (name, sign) = (self.advance()?, self.advance()?);
        if RESERVED.contains(&name.text) {
            return Err(self.lexer.fail(name.at, format!("{} cannot be assigned to", name.shown())));
        }
        let mut value = self.expression(0, 0)?;
        if sign.text == "^=" {
            value = self.combine(self.named(name)?, Token { text: "^", ..sign }, value)?;
        }
        self.names.insert(name.text, value);
        if self.token.kind == Kind::End {
            return Err(self.unexpected("\";\" and then the new word"));
        }
        self.expect(";")
    }

    /// Operands, between signs that bind more tightly than `floor`.
    fn expression(&mut self, floor: u8, depth: usize) -> Result<Value, Error> {
        let mut left = self.operand(depth)?;
        while let Some(binding) = precedence(self.token.text).filter(|&binding| binding > floor) {
            let sign = self.advance()?;
            let right = self.expression(binding, depth)?;
            left = self.combine(left, sign, right)?;
        }
        Ok(left)
    }

    fn operand(&mut self, depth: usize) -> Result<Value, Error> {
        let first = self.token;
        if first.kind == Kind::End || first.kind == Kind::Sign && first.text != "(" {
            return Err(self.unexpected("a word such as s[0], a name or a number"));
        }
        self.advance()?;
        match (first.kind, first.text) {
            (Kind::Number(value), _) => Ok(Value::Constant(value)),
            (_, "(") => self.enclosed(")", depth),
            (_, "s") => {
                self.expect("[")?;
                let start = self.token;
                let index = self.enclosed("]", depth)?;
                let index = self.below(index, self.formula.n, "an index", start)?;
                self.push(Op::Word(index as usize))
            }
            (_, "rotl" | "rotr") => {
                self.expect("(")?;
                let (rotated, count) = (self.enclosed(",", depth)?, self.enclosed(")", depth)?);
                self.moved(rotated, first, count)
            }
            _ => self.named(first),
        }
    }

    /// An expression, and the sign that ends it.
    fn enclosed(&mut self, end: &str, depth: usize) -> Result<Value, Error> {
        if depth == MAX_DEPTH {
            return Err(self
                .lexer
                .fail(self.token.at, format!("brackets are nested more than {MAX_DEPTH} deep")));
        }
        let value = self.expression(0, depth + 1)?;
        self.expect(end).map(|()| value)
    }

    fn named(&self, name: Token<'_>) -> Result<Value, Error> {
        let unknown = || self.lexer.fail(name.at, format!("{} has not been assigned a value", name.shown()));
        self.names.get(name.text).copied().ok_or_else(unknown)
    }

    fn combine(&mut self, left: Value, sign: Token<'_>, right: Value) -> Result<Value, Error> {
        use Value::{Constant, Variable};
        match (left, sign.text, right) {
            (_, "<<" | ">>", _) => self.moved(left, sign, right),
            (Constant(a), "^", Constant(b)) => Ok(Constant(a ^ b)),
            (Constant(a), "|", Constant(b)) => Ok(Constant(a | b)),
            (Constant(a), "&", Constant(b)) => Ok(Constant(a & b)),
            (Constant(a), _, Constant(b)) => {
                a.checked_mul(b).map(Constant).ok_or_else(|| self.too_wide(sign))
            }
            (Variable(a), "^", Variable(b)) => self.push(Op::Xor(a, b)),
            (Variable(a), "|", Variable(b)) => {
                if self.possible[a] & self.possible[b] != 0 && self.refine(a)? & self.refine(b)? != 0 {
                    return Err(self.not_linear(sign, "a bit can be set on both sides of \"|\""));
                }
                self.push(Op::Or(a, b))
            }
            (Variable(_), _, Variable(_)) => {
                Err(self.not_linear(sign, &format!("neither side of {} is a constant", sign.shown())))
            }
            (Variable(id), _, Constant(constant)) | (Constant(constant), _, Variable(id)) => {
                self.with_constant(id, sign, constant)
            }
        }
    }

    fn with_constant(&mut self, id: Id, sign: Token<'_>, constant: u128) -> Result<Value, Error> {
        if constant > all_ones(self.formula.m) {
            return Err(self.too_wide(sign));
        }
        match sign.text {
            "&" => self.push(Op::And(id, constant)),
            "*" if constant == 0 => Ok(Value::Constant(0)),
            "*" => {
                let bits =
                    if self.possible[id].is_power_of_two() { self.possible[id] } else { self.refine(id)? };
                if bits.count_ones() > 1 {
                    return Err(self.not_linear(sign, "only one bit, such as (x & 1), may be multiplied"));
                }
                let place = bits.trailing_zeros();
                let product = constant.checked_shl(place).unwrap_or(0) & all_ones(self.formula.m);
                if product == 0 {
                    Ok(Value::Constant(0))
                } else {
                    self.push(Op::Times { operand: id, place, product })
                }
            }
            _ => self.without_constant(Value::Constant(constant), sign).map(|_| Value::Variable(id)),
        }
    }

    /// A shift or a rotation.
    fn moved(&mut self, value: Value, sign: Token<'_>, count: Value) -> Result<Value, Error> {
        let m = self.formula.m;
        if let (Value::Constant(constant), "<<" | ">>") = (value, sign.text) {
            // A constant is checked against the word size where it is used, so that no bit of it is lost in silence.
            let count = self.below(count, 128, "a shift", sign)?;
            return match sign.text {
                ">>" => Ok(Value::Constant(constant >> count)),
                _ if constant.leading_zeros() < count => Err(self.too_wide(sign)),
                _ => Ok(Value::Constant(constant << count)),
            };
        }
        let count = self.below(count, m, "a shift or a rotation", sign)?;
        let op = match sign.text {
            "<<" => Op::Shl,
            ">>" => Op::Shr,
            "rotl" => Op::Rotl,
            _ => Op::Rotr,
        };
        match value {
            Value::Constant(constant) if constant > all_ones(m) => Err(self.too_wide(sign)),
            _ if count == 0 => Ok(value),
            Value::Constant(constant) => Ok(Value::Constant(op(0, count).image(m, constant))),
            Value::Variable(id) => self.push(op(id, count)),
        }
    }

    /// A constant below `bound`.
    fn below(&self, value: Value, bound: usize, what: &str, place: Token<'_>) -> Result<u32, Error> {
        match value {
            Value::Constant(constant) if constant < bound as u128 => Ok(constant as u32),
            Value::Constant(constant) => Err(self
                .lexer
                .fail(place.at, format!("{what} must be from 0 to {}, but is {constant}", bound - 1))),
            Value::Variable(_) => Err(self.not_linear(place, &format!("{what} depends on the state"))),
        }
    }

    /// A term of a sum, or `None` for zero.
    fn without_constant(&self, value: Value, place: Token<'_>) -> Result<Option<Id>, Error> {
        match value {
            Value::Variable(id) => Ok(Some(id)),
            Value::Constant(0) => Ok(None),
            Value::Constant(_) => Err(self.not_linear(place, "it adds a constant")),
        }
    }

    fn push(&mut self, op: Op) -> Result<Value, Error> {
        let m = self.formula.m;
        let operands = op.operands().map(|id| self.possible[id]).reduce(|a, b| a | b);
        let possible = op.image(m, operands.unwrap_or(all_ones(m)));
        if possible == 0 {
            return Ok(Value::Constant(0));
        }
        if self.possible.len() == MAX_OPS {
            return Err(Error::Limit { what: "the number of operations in a step", limit: MAX_OPS });
        }
        self.possible.push(possible);
        Ok(Value::Variable(self.formula.push(op)))
    }

    /// Exactly the bits that can be set in a value.
    fn refine(&mut self, id: Id) -> Result<u128, Error> {
        self.refining += self.formula.m.max(16) * (self.formula.n + id);
        if self.refining > MAX_REFINING {
            return Err(Error::Limit {
                what: "the work of checking the signs | and * of a step",
                limit: MAX_REFINING,
            });
        }
        self.possible[id] = self.formula.columns_of(id)?.iter().fold(0, |any, column| any | column);
        Ok(self.possible[id])
    }

    fn advance(&mut self) -> Result<Token<'a>, Error> {
        Ok(core::mem::replace(&mut self.token, self.lexer.next_token()?))
    }

    fn expect(&mut self, sign: &str) -> Result<(), Error> {
        if self.token.text == sign {
            self.advance().map(drop)
        } else {
            Err(self.unexpected(&format!("{sign:?}")))
        }
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found = self.token;
        match found.text {
            "+" | "-" | "/" | "%" | "+=" | "-=" | "*=" | "**" => self.not_linear(
                found,
                &format!("{} has carries, whereas the sum over GF(2) is \"^\"", found.shown()),
            ),
            "~" | "!" => self.not_linear(found, &format!("{} adds a constant", found.shown())),
            _ => self.lexer.fail(found.at, format!("expected {expected} but found {}", found.shown())),
        }
    }

    fn not_linear(&self, place: Token<'_>, reason: &str) -> Error {
        self.lexer.fail(place.at, format!("the step is not linear: {reason}"))
    }

    fn too_wide(&self, place: Token<'_>) -> Error {
        self.lexer.fail(place.at, format!("a constant here has more than {} bits", self.formula.m))
    }
}
