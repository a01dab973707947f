//! Formulas in one variable, by recursive descent.
//!
//! ```text
//! sum      = ["-"] product {("+" | "-") product}
//! product  = factor {["*"] factor}              without "*", one of each two neighbours is in parentheses
//! factor   = term | "(" sum ")" [exponent]
//! term     = coefficient | [coefficient ["*"]] variable [exponent]
//! ```

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::expression::Expression;
use super::scanner::{DIGITS, MINUS, PLUS, SUPERSCRIPTS, Scanner};
use crate::answer::Error;
use crate::poly::Poly;

/// The most parentheses that may be open at once.
const MAX_DEPTH: usize = 32;

/// The degrees of all parts of a formula may add up to this many times the field's limit.
const MAX_WORK: u64 = 16;

const TIMES: [char; 4] = ['*', '·', '×', '⋅'];

/// What people call the root of an extension field's modulus. Sage calls it z and the extension's degree.
pub const ROOTS: [&str; 19] = [
    "\\alpha", "alpha", "a", "α", "\\omega", "ω", "w", "g", "\\beta", "beta", "β", "\\gamma", "γ", "\\theta",
    "θ", "\\xi", "ξ", "\\zeta", "ζ",
];

/// So many of `ROOTS` are the usual ones. Beside one of those, any of the others is the variable.
const USUAL_ROOTS: usize = 8;

pub fn read(scanner: Scanner<'_>) -> Result<Poly, Error> {
    let mut parser = Parser { variable: variable(&scanner), root: None, has_powers: false, scanner };
    let formula = parser.sum(0)?;
    if !parser.scanner.here().is_empty() {
        return Err(parser.scanner.expected("+ or -"));
    }
    formula.expand(parser.scanner.field)
}

/// The first letter that stands alone, unless it can be the field's root and another cannot.
fn variable(scanner: &Scanner<'_>) -> char {
    let words = scanner.rest.split(|c: char| !c.is_alphabetic() || SUPERSCRIPTS.contains(c));
    // A root may stand right before the variable, as in `ax`.
    let is_extension = scanner.field.degree() > 1;
    let without_root =
        |word| ROOTS.iter().find_map(|root| str::strip_prefix(word, root)).filter(|_| is_extension);
    let words = words.map(|word| without_root(word).filter(|rest| rest.chars().count() == 1).unwrap_or(word));
    let letters = words.filter(|word| word.chars().count() == 1);
    let rank = |word: &&str| match *word {
        _ if !is_extension => 0,
        "z" => 1,
        _ if ROOTS[..USUAL_ROOTS].contains(word) => 3,
        _ => 2 * u8::from(ROOTS.contains(word)),
    };
    letters.min_by_key(rank).and_then(|word| word.chars().next()).unwrap_or('x')
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    variable: char,
    /// The root's name, once it has been used.
    root: Option<&'a str>,
    /// Whether a coefficient has been written as a power of a number.
    has_powers: bool,
}

enum Factor {
    /// An exponent and its coefficient.
    Term(usize, u64),
    Compound(Expression),
}

impl Factor {
    fn into_expression(self) -> Expression {
        match self {
            Self::Term(exponent, value) => Expression::terms(vec![(exponent, value)]),
            Self::Compound(expression) => expression,
        }
    }
}

impl Parser<'_> {
    /// Two plain terms with one exponent are an error, as that is usually a slip. But the constant term of a polynomial
    /// over an extension is often written without parentheses, as in `x + a + 1`, and powers are summed, as in
    /// `2^8 + 1`.
    fn sum(&mut self, depth: usize) -> Result<Expression, Error> {
        let (field, start) = (self.scanner.field, self.scanner.here());
        let (mut terms, mut parts) = (BTreeMap::new(), Vec::new());
        let mut constants = Vec::new();
        let mut negative = self.scanner.eat(&MINUS);
        loop {
            let place = self.scanner.here();
            let sign = if negative { field.neg(1) } else { 1 };
            match self.product(depth, terms.is_empty() && parts.is_empty())? {
                Factor::Term(exponent, value) => {
                    let is_new_constant = exponent == 0 && !constants.contains(&value);
                    if terms.contains_key(&exponent)
                        && !(is_new_constant && constants.len() < self.most_constants())
                    {
                        return Err(self.scanner.fail(place, format!("exponent {exponent} is repeated")));
                    }
                    constants.extend((exponent == 0).then_some(value));
                    let sum = terms.entry(exponent).or_insert(0);
                    *sum = field.add(*sum, field.mul(sign, value));
                }
                Factor::Compound(part) if sign == 1 => parts.push(part),
                Factor::Compound(part) => {
                    parts.push(Expression::product(vec![Expression::terms(vec![(0, sign)]), part]));
                }
            }
            negative = self.scanner.eat(&MINUS);
            if !negative && !self.scanner.eat(&PLUS) {
                parts.extend((!terms.is_empty()).then(|| Expression::terms(terms.into_iter().collect())));
                return self.within_limits(Expression::sum(parts), start);
            }
        }
    }

    /// The most constants that may stand in one sum.
    fn most_constants(&self) -> usize {
        match self.root {
            _ if self.has_powers => u64::BITS as usize,
            Some(_) => self.scanner.field.degree(),
            None => 1,
        }
    }

    /// `leads` if nothing stands before it in its sum.
    fn product(&mut self, depth: usize, leads: bool) -> Result<Factor, Error> {
        let mut earlier = Vec::new();
        let (mut start, mut last) = (self.scanner.here(), self.factor(depth)?);
        loop {
            let is_spaced = start[..start.len() - self.scanner.here().len()].ends_with(char::is_whitespace);
            let next = self.scanner.rest;
            let is_beside = match (&last, next.strip_prefix('(')) {
                (_, Some(_)) if !is_spaced => true,
                // In `x^4 + x + 1 (x^4 + x^3 + 1)` and `(x + 1) (2)`, the last parenthesis is a remark.
                (Factor::Term(..), Some(_)) if !leads => false,
                (_, Some(inside)) => {
                    inside.split(')').next().is_some_and(|group| group.contains(self.letters()))
                }
                (Factor::Term(..), None) => false,
                (Factor::Compound(_), None) => next.starts_with(self.letters()),
            };
            if !is_beside && !self.scanner.eat(&TIMES) {
                break;
            }
            earlier.push(last.into_expression());
            (start, last) = (self.scanner.here(), self.factor(depth)?);
        }
        if earlier.is_empty() {
            return Ok(last);
        }
        earlier.push(last.into_expression());
        Ok(Factor::Compound(Expression::product(earlier)))
    }

    fn factor(&mut self, depth: usize) -> Result<Factor, Error> {
        let start = self.scanner.here();
        if !start.starts_with('(') || self.is_at_element() {
            let (exponent, value) = self.term()?;
            let exponent = self.scanner.field.check_degree(exponent.try_into().unwrap_or(usize::MAX))?;
            return Ok(Factor::Term(exponent, value));
        }
        if depth == MAX_DEPTH {
            return Err(self
                .scanner
                .fail(start, format!("parentheses are nested more than {MAX_DEPTH} deep")));
        }
        self.scanner.eat(&['(']);
        let base = self.sum(depth + 1)?;
        self.scanner.closing(Some(')'))?;
        let exponent = self.power_of_group()?;
        self.within_limits(base.power(exponent), start).map(Factor::Compound)
    }

    fn within_limits(&self, part: Expression, place: &str) -> Result<Expression, Error> {
        let field = self.scanner.field;
        field.check_degree(part.degree.try_into().unwrap_or(usize::MAX))?;
        let limit = MAX_WORK * field.max_degree() as u64;
        if part.work > limit {
            let reason = format!("the degrees of the parts add up to more than {limit} in the formula");
            return Err(self.scanner.fail(place, reason));
        }
        Ok(part)
    }

    /// The variable in either case.
    fn letters(&self) -> [char; 2] {
        [self.variable.to_ascii_lowercase(), self.variable.to_ascii_uppercase()]
    }

    /// Whether a coefficient comes next.
    fn is_at_element(&self) -> bool {
        // An error counts its column from the start of the text, so the trial gets a text that starts here.
        let scanner = Scanner::new(self.scanner.field, self.scanner.rest, self.scanner.rest);
        matches!(Parser { scanner, ..*self }.coefficient(true), Ok(Some(_)))
    }

    /// An exponent and its coefficient.
    fn term(&mut self) -> Result<(u64, u64), Error> {
        let coefficient = self.coefficient(true)?;
        let before_times = self.scanner.rest;
        let times = coefficient.is_some() && self.scanner.eat(&TIMES);
        let exponent = match self.scanner.eat(&self.letters()) {
            true => self.exponent()?,
            false if times && !self.scanner.rest.starts_with('(') => {
                return Err(self.scanner.expected(&format!("{}", self.variable)));
            }
            false if coefficient.is_none() => {
                return Err(self.scanner.expected(&format!("a term in {}", self.variable)));
            }
            false => {
                self.scanner.rest = before_times;
                0
            }
        };
        Ok((exponent, coefficient.unwrap_or(1)))
    }

    /// A number, a power of the root, or their product; or, if `outer`, a sum of those in parentheses, or its power.
    fn coefficient(&mut self, outer: bool) -> Result<Option<u64>, Error> {
        let field = self.scanner.field;
        if outer && self.scanner.eat_word("Mod(") {
            return self.residue().map(Some);
        }
        if outer && field.degree() > 1 && self.scanner.eat(&['(']) {
            let mut sum = 0;
            let mut negative = self.scanner.eat(&MINUS);
            loop {
                let term = self
                    .coefficient(false)?
                    .ok_or_else(|| self.scanner.expected("an element of the field"))?;
                sum = if negative { field.sub(sum, term) } else { field.add(sum, term) };
                negative = self.scanner.eat(&MINUS);
                if !negative && !self.scanner.eat(&PLUS) {
                    self.scanner.closing(Some(')'))?;
                    let has_digits = self.scanner.rest.starts_with(|c: char| c.is_ascii_digit());
                    return if has_digits { Ok(sum) } else { self.raised(sum) }.map(Some);
                }
            }
        }
        let number = self.number()?;
        let before = self.scanner.rest;
        if number.is_some() {
            self.scanner.eat(&TIMES);
        }
        if !self.eat_root() {
            self.scanner.rest = before;
            return Ok(number);
        }
        Ok(Some(field.mul(number.unwrap_or(1), self.raised(field.characteristic())?)))
    }

    /// A number, or a power such as `2^15`. Its value as an integer must be an element of the field.
    fn number(&mut self) -> Result<Option<u64>, Error> {
        let (field, start) = (self.scanner.field, self.scanner.here());
        let Some(base) = self.scanner.element()? else { return Ok(None) };
        let next = self.scanner.rest.trim_start();
        if !next.starts_with("**") && !next.starts_with(|c| c == '^' || SUPERSCRIPTS.contains(c)) {
            return Ok(Some(base));
        }
        let exponent = self.exponent()?;
        let power = u32::try_from(exponent).ok().and_then(|exponent| base.checked_pow(exponent));
        // Over an extension, the power of the integer and that of the element may differ.
        let power = power.filter(|&power| power < field.order() && power == field.pow(base, exponent));
        self.has_powers = true;
        let refusal = || format!("coefficient {base}^{exponent} is not the number of an element of {field}");
        power.map(Some).ok_or_else(|| self.scanner.fail(start, refusal()))
    }

    /// An element to the power that follows, which may be negative.
    fn raised(&mut self, element: u64) -> Result<u64, Error> {
        let (field, start) = (self.scanner.field, self.scanner.rest);
        let (is_negative, size) = self.signed_exponent()?;
        if size == u64::MAX || is_negative && element == 0 {
            let reason = if element == 0 { "zero has no such power" } else { "the power is too large" };
            return Err(self.scanner.fail(start.trim_start(), reason.into()));
        }
        let power = field.pow(element, size);
        Ok(if is_negative { field.pow(power, field.order() - 2) } else { power })
    }

    /// The exponent after a closing parenthesis. Digits on the line are none, as they could be a factor.
    fn power_of_group(&mut self) -> Result<u64, Error> {
        if self.scanner.rest.starts_with(|c: char| c.is_ascii_digit()) {
            Ok(1)
        } else {
            self.exact_exponent()
        }
    }

    /// An exponent that no limit on the degree would catch if it overflowed.
    fn exact_exponent(&mut self) -> Result<u64, Error> {
        let start = self.scanner.rest.trim_start();
        match self.exponent()? {
            u64::MAX => Err(self.scanner.fail(start, "the power is too large".into())),
            power => Ok(power),
        }
    }

    /// What follows PARI/GP's `Mod(`.
    fn residue(&mut self) -> Result<u64, Error> {
        let value = self.scanner.integer(DIGITS).ok_or_else(|| self.scanner.expected("a number"))?;
        self.scanner.closing(Some(','))?;
        let stated = self.scanner.integer(DIGITS).ok_or_else(|| self.scanner.expected("a prime"))?;
        self.scanner.closing(Some(')'))?;
        let order = self.scanner.field.order();
        if stated == order {
            self.scanner.field.element(value)
        } else {
            Err(Error::OtherField { stated, order })
        }
    }

    fn eat_root(&mut self) -> bool {
        let here = self.scanner.here();
        if self.scanner.field.degree() == 1 || here.starts_with(self.variable) {
            return false;
        }
        let sage = format!("z{}", self.scanner.field.degree());
        let length = ROOTS.into_iter().chain([&*sage]).find(|name| here.starts_with(name)).map(str::len);
        let name = length.map(|length| &here[..length]);
        name.is_some_and(|name| *self.root.get_or_insert(name) == name && self.scanner.eat_word(name))
    }

    /// What follows the variable.
    fn exponent(&mut self) -> Result<u64, Error> {
        let start = self.scanner.rest;
        match self.signed_exponent()? {
            (false, exponent) => Ok(exponent),
            (true, _) => {
                let sign = start.find(|c| MINUS.contains(&c) || c == '⁻').unwrap_or(0);
                Err(self.scanner.fail(&start[sign..], "expected an exponent but found a minus sign".into()))
            }
        }
    }

    /// Whether the exponent is negative, and its size. Text copied from a page has its exponents on the line, as in `X4`.
    fn signed_exponent(&mut self) -> Result<(bool, u64), Error> {
        let scanner = &mut self.scanner;
        let inline = scanner.rest.starts_with(|c: char| c.is_ascii_digit());
        if !inline && !scanner.eat_word("**") && !scanner.eat(&['^']) {
            let is_negative = scanner.eat(&['⁻']);
            let size = scanner.integer(SUPERSCRIPTS).or((!is_negative).then_some(1));
            return Ok((is_negative, size.ok_or_else(|| scanner.expected("an exponent"))?));
        }
        let closing = scanner.opening();
        let is_negative = scanner.eat(&MINUS);
        let size = scanner.integer(DIGITS).ok_or_else(|| scanner.expected("an exponent"))?;
        scanner.closing(closing).map(|()| (is_negative, size))
    }
}
