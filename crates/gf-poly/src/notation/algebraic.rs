//! Sums of terms in one variable.

use alloc::format;

use super::scanner::{DIGITS, MINUS, PLUS, SUPERSCRIPTS, Scanner};
use crate::answer::Error;
use crate::poly::Poly;

const TIMES: [char; 4] = ['*', '·', '×', '⋅'];

/// What people call the root of an extension field's modulus. Sage calls it z and the extension's degree.
const ROOTS: [&str; 8] = ["\\alpha", "alpha", "a", "α", "\\omega", "ω", "w", "g"];

pub fn read(scanner: Scanner<'_>) -> Result<Poly, Error> {
    let mut parser = Parser { variable: variable(&scanner), root: None, scanner };
    let mut negative = parser.scanner.eat(&MINUS);
    loop {
        let start = parser.scanner.here();
        let (exponent, value) = parser.term()?;
        let value = if negative { parser.scanner.field.neg(value) } else { value };
        parser.scanner.add_term(start, exponent, value)?;
        negative = parser.scanner.eat(&MINUS);
        if !negative && !parser.scanner.eat(&PLUS) {
            return parser.scanner.finish("+ or -");
        }
    }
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
        _ => 2 * u8::from(ROOTS.contains(word)),
    };
    letters.min_by_key(rank).and_then(|word| word.chars().next()).unwrap_or('x')
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    variable: char,
    /// The root's name, once it has been used.
    root: Option<&'a str>,
}

impl Parser<'_> {
    /// An exponent and its coefficient.
    fn term(&mut self) -> Result<(u64, u64), Error> {
        let coefficient = self.coefficient(true)?;
        let times = coefficient.is_some() && self.scanner.eat(&TIMES);
        let exponent =
            match self.scanner.eat(&[self.variable.to_ascii_lowercase(), self.variable.to_ascii_uppercase()])
            {
                true => self.exponent()?,
                false if times => return Err(self.scanner.expected(&format!("{}", self.variable))),
                false if coefficient.is_none() => {
                    return Err(self.scanner.expected(&format!("a term in {}", self.variable)));
                }
                false => 0,
            };
        Ok((exponent, coefficient.unwrap_or(1)))
    }

    /// A number, a power of the root, or their product; or, if `outer`, a sum of those in parentheses.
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
                    return self.scanner.closing(Some(')')).map(|()| Some(sum));
                }
            }
        }
        let number = self.scanner.element()?;
        let before = self.scanner.rest;
        if number.is_some() {
            self.scanner.eat(&TIMES);
        }
        if !self.eat_root() {
            self.scanner.rest = before;
            return Ok(number);
        }
        let start = self.scanner.here();
        match self.exponent()? {
            u64::MAX => Err(self.scanner.fail(start, "the power is too large".into())),
            power => Ok(Some(field.mul(number.unwrap_or(1), field.pow(field.characteristic(), power)))),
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

    /// What follows a letter. Text copied from a page has its exponents on the line, as in `X4`.
    fn exponent(&mut self) -> Result<u64, Error> {
        let scanner = &mut self.scanner;
        let inline = scanner.rest.starts_with(|c: char| c.is_ascii_digit());
        if !inline && !scanner.eat_word("**") && !scanner.eat(&['^']) {
            return Ok(scanner.integer(SUPERSCRIPTS).unwrap_or(1));
        }
        let closing = scanner.opening();
        let exponent = scanner.integer(DIGITS).ok_or_else(|| scanner.expected("an exponent"))?;
        scanner.closing(closing).map(|()| exponent)
    }
}
