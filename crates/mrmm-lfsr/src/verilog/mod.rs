//! Verilog for many bits a clock. Only numbers and a checked name are put into the templates.
//!
//! Both modules hold bits of the sequence itself, in the polarity of the line. Bit t + k is the XOR of the bits t + j,
//! over the terms x^j of x^k modulo the characteristic polynomial, and that gives one flat equation for each new bit.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use gf_poly::internals::verilog_name_fault;

use crate::bits::{self, complement_if, mirror};
use crate::error::Error;
use crate::register::Lfsr;

const MAX_WIDTH: usize = 1024;
const MAX_DEGREE: usize = 4096;

/// The names that the templates declare.
const DECLARED: &str = "clk count data enable errors fresh guess heard i level locked losses past raised rst streak stuck total window wrong";

/// An equation with more terms is written as the parity under a mask.
const LISTED_TERMS: usize = 8;

/// A checker locks once it has predicted this many bits more than the degree.
const LOCK_MARGIN: usize = 32;

/// A wrong bit raises a checker's level by 3, and a right one lowers it by 1. It loses its lock this far above what
/// one wholly wrong word gives.
const LOSS_MARGIN: usize = 256;

impl Lfsr {
    /// A Verilog-2001 module that gives `width` bits a clock, from the present state.
    ///
    /// Its ports are `clk`, `rst` (synchronous, high), `enable` and the output `data`. After a reset, `data` holds the
    /// first bits, with the earliest in `data[0]`.
    ///
    /// ```
    /// let source = mrmm_lfsr::Lfsr::named("prbs31")?.verilog_generator(64, "pattern")?;
    /// assert!(source.contains("output wire [63:0] data"));
    /// # Ok::<(), mrmm_lfsr::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ModuleName`], or [`Error::Limit`] unless the width is from 1 to 1024 and the degree at most 4096.
    pub fn verilog_generator(&self, width: usize, name: &str) -> Result<String, Error> {
        self.check_module(width, name)?;
        let length = width.max(self.degree());
        let start = self.recurrence.divide(&self.numerator, length);
        let values = [
            ("N-1", (length - 1).to_string()),
            ("EQUATIONS", self.equations("fresh", width, "window", length)),
            ("START", literal(&complement_if(self.is_inverted(), &start, length), length)),
            ("NEXT_WINDOW", shifted_in("window", length, "fresh", width)),
        ];
        Ok(self.instantiate(include_str!("generator.txt"), width, name, &values))
    }

    /// A Verilog-2001 module that locks on to this sequence at any phase, and counts its wrong bits.
    ///
    /// It has the generator's ports, with `data` as an input, and the outputs `locked`, `errors` and `losses`. It locks
    /// after predicting d + 32 bits in a row, but never on a constant line. From then on each wrong bit counts once. It
    /// loses the lock if more than a quarter of the bits stay wrong, as after a slip, and goes on counting.
    ///
    /// ```
    /// let source = mrmm_lfsr::Lfsr::named("prbs31")?.verilog_checker(64, "bert")?;
    /// assert!(source.contains("output reg [31:0] errors"));
    /// # Ok::<(), mrmm_lfsr::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Lfsr::verilog_generator`].
    #[doc(alias = "BERT")]
    pub fn verilog_checker(&self, width: usize, name: &str) -> Result<String, Error> {
        self.check_module(width, name)?;
        let words = (self.degree() + LOCK_MARGIN).div_ceil(width);
        let values = [
            ("EQUATIONS", self.equations("fresh", width, "past", self.degree())),
            ("GUESSES", self.equations("guess", width, "heard", self.degree())),
            ("LOCK_WORDS", words.to_string()),
            ("LOCK_WORDS-1", (words - 1).to_string()),
            ("LOSS_LEVEL", (4 * width + LOSS_MARGIN).to_string()),
            ("PAST_AND_FRESH", shifted_in("past", self.degree(), "fresh", width)),
            ("HEARD_AND_DATA", shifted_in("heard", self.degree(), "data", width)),
        ];
        Ok(self.instantiate(include_str!("checker.txt"), width, name, &values))
    }

    fn check_module(&self, width: usize, name: &str) -> Result<(), Error> {
        for (what, limit, found) in
            [("the width", MAX_WIDTH, width), ("the degree for Verilog", MAX_DEGREE, self.degree())]
        {
            if !(1..=limit).contains(&found) {
                return Err(Error::Limit { what, limit, found });
            }
        }
        match verilog_name_fault(name, DECLARED) {
            Some(reason) => Err(Error::ModuleName { name: name.chars().take(100).collect(), reason }),
            None => Ok(()),
        }
    }

    fn instantiate(&self, template: &str, width: usize, name: &str, own: &[(&str, String)]) -> String {
        let feedback = match self.feedback().weight() {
            ..=LISTED_TERMS => self.feedback().to_string(),
            _ => format!("{:#x}", bits::to_number(bits::limbs(self.feedback()))),
        };
        let shared = [
            ("W", width.to_string()),
            ("W-1", (width - 1).to_string()),
            ("D", self.degree().to_string()),
            ("D-1", (self.degree() - 1).to_string()),
            ("FEEDBACK", feedback),
            ("POLARITY", if self.is_inverted() { ", and the bits are inverted" } else { "" }.into()),
            ("NAME", name.into()),
        ];
        let values = own.iter().chain(&shared);
        values.fold(template.into(), |text: String, (key, value)| text.replace(&format!("@{key}@"), value))
    }

    /// The `width` bits of `word`, from the d bits before them, which are the top of the register `name`, of `length` bits.
    fn equations(&self, word: &str, width: usize, name: &str, length: usize) -> String {
        let degree = self.degree();
        let first = length - degree;
        // The numerator 1 is the residue x^(d-1), and each step multiplies that by x.
        let mut power = bits::slice(&[1], 0, degree);
        let equation = |index: usize| {
            self.recurrence.step(&mut power);
            let terms = mirror(&power, degree);
            let count = bits::weight(&terms);
            let parity = if count <= LISTED_TERMS {
                bits::exponents(&terms)
                    .map(|term| format!("{name}[{}]", first + term))
                    .collect::<Vec<_>>()
                    .join(" ^ ")
            } else {
                format!("^({name}[{}:{first}] & {})", length - 1, literal(&terms, degree))
            };
            // The complements of an even number of terms cancel.
            let value =
                if self.is_inverted() && count.is_multiple_of(2) { format!("~({parity})") } else { parity };
            format!("    assign {word}[{index}] = {value};\n")
        };
        (0..width).map(equation).collect()
    }
}

fn literal(value: &[u64], length: usize) -> String {
    format!("{length}'h{:x}", bits::to_number(value))
}

/// The register `name`, of `length` bits, after the `width` bits of `word` have entered at its top.
fn shifted_in(name: &str, length: usize, word: &str, width: usize) -> String {
    match width.checked_sub(length) {
        Some(0) => word.into(),
        Some(dropped) => format!("{word}[{}:{dropped}]", width - 1),
        None => format!("{{{word}, {name}[{}:{width}]}}", length - 1),
    }
}
