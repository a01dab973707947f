//! Reading the body of a C function, by precedence climbing. The result is a program for a machine with a stack.
//!
//! ```text
//! statement  = declaration | "{" {statement} "}" | "if" "(" list ")" statement ["else" statement] | ["return"] list ";"
//! list       = assignment {"," assignment}
//! assignment = binary ["?" list ":" assignment | ("=" | "^=" | ...) assignment]
//! operand    = number | name | "s[" list "]" | "(" list ")" | "(" type ")" operand | sign operand | "rotl(" ... ")"
//! ```

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;

use super::lexer::{Kind, Lexer, Token};
use super::types::Type;
use crate::error::Error;

/// The longest text, and the most operations. The text of the densest step within the other limits has less of both.
const MAX_LENGTH: usize = 1 << 25;
pub const MAX_OPS: usize = 1 << 21;

/// The most brackets, signs and conditions that may be open at once.
const MAX_DEPTH: usize = 64;

const QUALIFIERS: [&str; 4] = ["const", "static", "register", "volatile"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Or,
    Xor,
    And,
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
    Left,
    Right,
    /// `>>>`
    Logical,
    Plus,
    Minus,
    Times,
    Over,
    Rest,
}

impl Sign {
    /// The sign, and how tightly it binds.
    fn of(text: &str) -> Option<(Self, u8)> {
        Some(match text {
            "|" => (Self::Or, 1),
            "^" => (Self::Xor, 2),
            "&" => (Self::And, 3),
            "==" => (Self::Equal, 4),
            "!=" => (Self::Unequal, 4),
            "<" => (Self::Less, 5),
            ">" => (Self::Greater, 5),
            "<=" => (Self::AtMost, 5),
            ">=" => (Self::AtLeast, 5),
            "<<" => (Self::Left, 6),
            ">>" => (Self::Right, 6),
            ">>>" => (Self::Logical, 6),
            "+" => (Self::Plus, 7),
            "-" => (Self::Minus, 7),
            "*" => (Self::Times, 8),
            "/" => (Self::Over, 8),
            "%" => (Self::Rest, 8),
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Variable(u32),
    /// The word of the state whose index is on the stack.
    Word,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// An index into the literals.
    Literal(u32),
    Load(Place),
    /// Leaves the value on the stack.
    Store(Place, Option<Sign>),
    Binary(Sign),
    /// One of `~ - ! +`
    Unary(u8),
    Cast(Type),
    /// Whether to the left, and the bits that the name states.
    Rotate(bool, Option<u8>),
    /// `? :`
    Select,
    Drop,
    If,
    Else,
    EndIf,
}

#[derive(Debug)]
pub struct Program<'a> {
    pub lexer: Lexer<'a>,
    /// Each with its offset in the text. If they leave a value on the stack, that is the result.
    pub nodes: Vec<(Node, u32)>,
    pub literals: Vec<(u128, Type)>,
    /// The name and any declared type of each variable. The constants that a search varies come first.
    pub variables: Vec<(&'a str, Option<Type>)>,
    /// The types with which words of the state are declared.
    pub state_types: Vec<(Type, usize)>,
    pub names_a_type: bool,
    pub is_update: bool,
    /// The offset of the result, if there is one.
    pub result: Option<usize>,
}

struct Parser<'a, 'n> {
    program: Program<'a>,
    /// The token that comes next.
    token: Token<'a>,
    names: BTreeMap<&'a str, u32>,
    /// The names that were declared, with what each meant before.
    hidden: Vec<(&'a str, Option<u32>)>,
    words: BTreeMap<&'n str, usize>,
    array: &'n str,
    constants: usize,
    stores: usize,
}

impl<'a> Program<'a> {
    /// `words` name the `n` words of the state, or else their array. `constants` get their values later.
    pub fn parse(text: &'a str, n: usize, words: &[&str], constants: &[&'a str]) -> Result<Self, Error> {
        if text.len() > MAX_LENGTH {
            return Err(Error::Limit { what: "the length of a step in bytes", limit: MAX_LENGTH });
        }
        let (array, words) = if words.len() == 1 && n > 1 { (words[0], &[][..]) } else { ("s", words) };
        if !words.is_empty() && words.len() != n {
            return Err(Error::Size { what: "the number of variables", expected: n, found: words.len() });
        }
        let (mut lexer, names) = (Lexer::new(text), BTreeMap::from_iter(constants.iter().copied().zip(0..)));
        let named: BTreeMap<&str, usize> = words.iter().copied().zip(0..).collect();
        if named.len() + names.len() != words.len() + constants.len()
            || constants.iter().any(|name| named.contains_key(name))
        {
            return Err(Error::NotApplicable(
                "each variable and each varied constant needs a name of its own",
            ));
        }
        let (token, variables) = (lexer.next_token()?, constants.iter().map(|&name| (name, None)).collect());
        let (nodes, literals, state_types, names_a_type, is_update, result) = Default::default();
        let program =
            Self { lexer, nodes, literals, variables, state_types, names_a_type, is_update, result };
        let mut parser = Parser {
            program,
            token,
            names,
            hidden: Vec::new(),
            words: named,
            array,
            constants: constants.len(),
            stores: 0,
        };
        while parser.token.kind != Kind::End {
            parser.statement(0, true)?;
        }
        if parser.program.result.is_none() && !parser.program.is_update {
            return Err(parser.unexpected("the new word, or an assignment to the state,"));
        }
        Ok(parser.program)
    }

    #[cfg(feature = "std")]
    pub fn reads(&self, variable: usize) -> bool {
        self.nodes.iter().any(|node| node.0 == Node::Load(Place::Variable(variable as u32)))
    }
}

impl<'a> Parser<'a, '_> {
    /// A result may stand here if `is_sure`, which is outside every `if`.
    fn statement(&mut self, depth: usize, is_sure: bool) -> Result<(), Error> {
        let (first, depth) = (self.token, self.deeper(depth)?);
        if self.program.result.is_some() && first.text != ";" {
            return Err(self.unexpected("the end, since only assignments may stand before the result,"));
        } else if self.accept(";")? {
            return Ok(());
        } else if self.accept("{")? {
            let outer = self.hidden.len();
            while !self.accept("}")? {
                self.statement(depth, is_sure)?;
            }
            for (name, before) in self.hidden.split_off(outer).into_iter().rev() {
                self.names.remove(name);
                self.names.extend(before.map(|index| (name, index)));
            }
            return Ok(());
        } else if self.is_keyword("if")? {
            self.advance()?;
            self.expect("(")?;
            self.enclosed(")", depth)?;
            self.push(Node::If, first)?;
            self.statement(depth, false)?;
            self.push(Node::Else, first)?;
            if self.is_keyword("else")? {
                self.advance()?;
                self.statement(depth, false)?;
            }
            return self.push(Node::EndIf, first);
        } else if self.is_type()? {
            self.declaration(depth)?;
        } else {
            let is_return = self.is_keyword("return")? && self.accept("return")?;
            let start = self.token;
            self.list(depth)?;
            match self.program.nodes.last() {
                Some((Node::Store(..), _)) if !is_return => self.push(Node::Drop, first)?,
                _ if is_sure => self.program.result = Some(start.at),
                _ => return Err(self.fail(first, "only assignments may stand in an if")),
            }
        }
        if self.token.kind == Kind::End || self.token.text == "}" { Ok(()) } else { self.expect(";") }
    }

    fn declaration(&mut self, depth: usize) -> Result<(), Error> {
        let (ty, qualifiers) = self.named_type()?;
        let is_kept = qualifiers.contains(&"static") && !qualifiers.contains(&"const");
        loop {
            if self.token.kind != Kind::Name {
                return Err(self.unexpected("a name"));
            }
            let (name, before) = (self.advance()?, self.program.nodes.len());
            let (is_word, has_value) = (self.words.contains_key(name.text), self.accept("=")?);
            if has_value {
                self.assignment(depth)?;
            }
            if is_word && (is_kept || !has_value) {
                // Its first value is a seed.
                self.program.nodes.truncate(before);
                self.program.state_types.push((ty, name.at));
            } else if is_word
                || self.names.get(name.text).is_some_and(|&index| (index as usize) < self.constants)
            {
                return Err(self.fail(
                    name,
                    &format!(
                        "{} is a word of the state or a varied constant, and cannot be declared",
                        name.shown()
                    ),
                ));
            } else if is_kept {
                return Err(self.fail(
                    name,
                    &format!("{} is static, so name it among the variables of the state", name.shown()),
                ));
            } else {
                let index = self.program.variables.len() as u32;
                self.program.variables.push((name.text, Some(ty)));
                self.hidden.push((name.text, self.names.insert(name.text, index)));
                if has_value {
                    self.push(Node::Store(Place::Variable(index), None), name)?;
                    self.push(Node::Drop, name)?;
                }
            }
            if !self.accept(",")? {
                return Ok(());
            }
        }
    }

    /// A word that the text assigns to is a name, whatever it means in C.
    fn is_keyword(&self, word: &str) -> Result<bool, Error> {
        let is_named =
            self.token.text != word || self.names.contains_key(word) || self.words.contains_key(word);
        Ok(!is_named && self.program.lexer.clone().next_token()?.text != "=")
    }

    fn is_type(&self) -> Result<bool, Error> {
        let word = self.token.text;
        Ok(self.token.kind == Kind::Name
            && (Type::is_word(word) || QUALIFIERS.contains(&word))
            && self.is_keyword(word)?)
    }

    /// A type, and its qualifiers.
    fn named_type(&mut self) -> Result<(Type, Vec<&'a str>), Error> {
        let (first, mut words, mut qualifiers) = (self.token, Vec::new(), Vec::new());
        while words.len() + qualifiers.len() < 8 && self.is_type()? {
            if QUALIFIERS.contains(&self.token.text) { &mut qualifiers } else { &mut words }
                .push(self.advance()?.text);
        }
        if words.is_empty() {
            return Err(self.unexpected("a type such as uint32_t"));
        }
        self.program.names_a_type = true;
        Ok((Type::named(&words).map_err(|reason| self.fail(first, reason))?, qualifiers))
    }

    fn list(&mut self, depth: usize) -> Result<(), Error> {
        self.assignment(depth)?;
        while self.token.text == "," {
            if !matches!(self.program.nodes.last(), Some((Node::Store(..), _))) {
                return Err(self.fail(self.token, "the value before this comma is never used"));
            }
            let comma = self.advance()?;
            self.push(Node::Drop, comma)?;
            self.assignment(depth)?;
        }
        Ok(())
    }

    fn assignment(&mut self, depth: usize) -> Result<(), Error> {
        let first = self.token;
        self.binary(0, depth)?;
        let sign = self.token;
        if self.accept("?")? {
            let stores = self.stores;
            self.enclosed(":", depth)?;
            self.assignment(self.deeper(depth)?)?;
            return if stores == self.stores {
                self.push(Node::Select, sign)
            } else {
                Err(self.fail(sign, "an assignment cannot stand after ? or :"))
            };
        }
        let Some(before) = sign.text.strip_suffix('=') else { return Ok(()) };
        let place = match self.program.nodes.pop() {
            Some((Node::Load(Place::Variable(index)), _)) if (index as usize) < self.constants => None,
            Some((Node::Load(place), _)) => Some(place),
            _ => None,
        };
        let place =
            place.ok_or_else(|| self.fail(first, &format!("{} cannot be assigned to", first.shown())))?;
        self.advance()?;
        self.assignment(self.deeper(depth)?)?;
        self.program.is_update |= place == Place::Word;
        self.stores += 1;
        self.push(Node::Store(place, Sign::of(before).map(|sign| sign.0)), first)
    }

    /// Operands, between signs that bind more tightly than `floor`.
    fn binary(&mut self, floor: u8, depth: usize) -> Result<(), Error> {
        self.operand(depth)?;
        while let Some((sign, binding)) = Sign::of(self.token.text).filter(|sign| sign.1 > floor) {
            let token = self.advance()?;
            self.binary(binding, depth)?;
            self.push(Node::Binary(sign), token)?;
        }
        Ok(())
    }

    fn operand(&mut self, depth: usize) -> Result<(), Error> {
        let mut first = self.token;
        if first.kind == Kind::End
            || first.kind == Kind::Sign && !["(", "~", "-", "!", "+"].contains(&first.text)
        {
            return Err(self.unexpected("a word such as s[0], a name or a number"));
        }
        self.advance()?;
        // Of `state->s[0]`, only the member counts.
        while first.kind == Kind::Name && (self.accept("->")? || self.accept(".")?) {
            first = if self.token.kind == Kind::Name {
                self.advance()?
            } else {
                return Err(self.unexpected("a name"));
            };
        }
        match (first.kind, first.text, self.token.text) {
            (Kind::Number(value), ..) => self.literal(value, Type::of_literal(value, first.text), first),
            (_, "(", _) if self.is_type()? => {
                let ty = self.named_type()?.0;
                self.expect(")")?;
                self.operand(self.deeper(depth)?)?;
                self.push(Node::Cast(ty), first)
            }
            (_, "(", _) => self.enclosed(")", depth),
            (Kind::Sign, ..) => {
                self.operand(self.deeper(depth)?)?;
                self.push(Node::Unary(first.text.as_bytes()[0]), first)
            }
            (_, _, "(") => self.call(first, depth),
            (_, name, "[") if name == self.array => {
                self.advance()?;
                let index = self.token;
                self.enclosed("]", depth)?;
                self.push(Node::Load(Place::Word), index)
            }
            (_, _, "[") => {
                Err(self.fail(first, &format!("the only array is the state, {0}[0] and so on", self.array)))
            }
            (_, name, _) if self.words.contains_key(name) => {
                self.literal(self.words[name] as u128, Type::INT, first)?;
                self.push(Node::Load(Place::Word), first)
            }
            (_, name, "=")
                if name == self.array && self.words.is_empty() && !self.names.contains_key(name) =>
            {
                Err(self.fail(first, &format!("{} cannot be assigned to as a whole", first.shown())))
            }
            (_, name, _) => {
                let variables = &mut self.program.variables;
                let index = *self.names.entry(name).or_insert_with(|| {
                    variables.push((name, None));
                    variables.len() as u32 - 1
                });
                self.push(Node::Load(Place::Variable(index)), first)
            }
        }
    }

    /// A rotation such as `rotl` or `ROTR32`, or a macro such as `UINT64_C`.
    fn call(&mut self, name: Token<'a>, depth: usize) -> Result<(), Error> {
        let lower = name.text.trim_start_matches('_').to_ascii_lowercase();
        self.advance()?;
        let literal_type = lower.strip_suffix("_c").and_then(|name| Type::exact(&format!("{name}_t")));
        if let (Some(ty), Kind::Number(value)) = (literal_type, self.token.kind) {
            self.advance()?;
            self.literal(value, ty.promoted().common(Type::of_literal(value, "0")), name)?;
            return self.expect(")");
        }
        let (is_left, bits) = match lower.split_at_checked(4) {
            Some((head @ ("rotl" | "rotr"), bits @ ("" | "8" | "16" | "32" | "64"))) => {
                (head == "rotl", bits.parse().ok())
            }
            _ => {
                return Err(self.fail(
                    name,
                    &format!(
                        "{} is not known; the only functions are rotl and rotr, and there are no loops",
                        name.shown()
                    ),
                ));
            }
        };
        self.program.names_a_type |= bits.is_some();
        self.assignment(self.deeper(depth)?)?;
        self.expect(",")?;
        self.enclosed(")", depth)?;
        self.push(Node::Rotate(is_left, bits), name)
    }

    fn literal(&mut self, value: u128, ty: Type, place: Token<'_>) -> Result<(), Error> {
        self.program.literals.push((value, ty));
        self.push(Node::Literal(self.program.literals.len() as u32 - 1), place)
    }

    /// A list, and the sign that ends it.
    fn enclosed(&mut self, end: &str, depth: usize) -> Result<(), Error> {
        self.list(self.deeper(depth)?)?;
        self.expect(end)
    }

    fn deeper(&self, depth: usize) -> Result<usize, Error> {
        // A statement and its assignment take two levels.
        if depth < MAX_DEPTH + 2 {
            Ok(depth + 1)
        } else {
            Err(self.fail(self.token, &format!("brackets are nested more than {MAX_DEPTH} deep")))
        }
    }

    fn push(&mut self, node: Node, place: Token<'_>) -> Result<(), Error> {
        // An operation takes a few nodes.
        if self.program.nodes.len() == 8 * MAX_OPS {
            return Err(Error::Limit { what: "the number of operations in a step", limit: MAX_OPS });
        }
        self.program.nodes.push((node, place.at as u32));
        Ok(())
    }

    fn advance(&mut self) -> Result<Token<'a>, Error> {
        Ok(core::mem::replace(&mut self.token, self.program.lexer.next_token()?))
    }

    fn accept(&mut self, sign: &str) -> Result<bool, Error> {
        Ok(self.token.text == sign && self.advance().map(|_| true)?)
    }

    fn expect(&mut self, sign: &str) -> Result<(), Error> {
        if self.accept(sign)? { Ok(()) } else { Err(self.unexpected(&format!("{sign:?}"))) }
    }

    fn unexpected(&self, expected: &str) -> Error {
        self.fail(self.token, &format!("expected {expected} but found {}", self.token.shown()))
    }

    fn fail(&self, place: Token<'_>, reason: &str) -> Error {
        self.program.lexer.fail(place.at, reason)
    }
}
