//! Self-contained implementations of a binary design. Only numbers, parsed operations and a checked name are put into the
//! templates.

// Each module imports only from those above it.
mod answers;
mod dialect;
mod name;
mod template;

mod step;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use answers::{ANSWERS, SEED, SKIPPED};
use dialect::Dialect;
pub use dialect::Language;
use gf_poly::{BigUint, Notation};
use step::StepCode;

use super::general::{MatrixDesign, ProvedDesign};
use super::proved::Design;
use crate::analysis::words_of;
use crate::error::{Error, check_range};
use crate::linear::Vector;
use crate::recurrence::{Recurrence, Register};

/// The longest array that C moves word by word, without a loop.
const SHORT_ARRAY: usize = 8;

/// Writes a binary design as source code that needs no library, with known answers to test it by.
///
/// In C and Rust the code can also be seeded, and then starts where `mrmm stream --seed` does. For the Langford tweak, give
/// the emitter to `langford::Arrangement::emit`.
///
/// ```
/// use horner_mrmm::{Design, Emitter, Language, gf_poly::Field};
///
/// let design = Design::random(&Field::BINARY, 8, 8, 1)?;
/// let source = Emitter::new(Language::C).with_name("noise").with_tuned(true).emit(&design.into())?;
/// assert!(source.contains("typedef uint8_t noise_word;") && source.contains("void noise_seed("));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Emitter<'a> {
    language: Language,
    name: &'a str,
    is_tuned: bool,
    jump: Option<&'a BigUint>,
}

/// The Langford tweak, as the crate `langford` hands it over.
#[derive(Clone, Copy, Debug, Default)]
pub struct TweakTaps<'a> {
    /// The arrangement, for a comment.
    pub arrangement: &'a [u32],
    /// The pairs of words that are multiplied. Each index is below the order.
    pub taps: &'a [[usize; 2]],
}

impl<'a> Emitter<'a> {
    /// An emitter of the readable form, under the name `mrmm`.
    pub fn new(language: Language) -> Self {
        Self { language, name: "mrmm", is_tuned: false, jump: None }
    }

    /// Sets the name, so that two designs can live in one program. The name `left_lane` gives the prefix `left_lane_` in
    /// C, the type `LeftLane` in Rust, and that module in Verilog.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::{Design, Emitter, Language};
    ///
    /// let design = Design::random(&Field::BINARY, 32, 4, 1)?.into();
    /// let source = Emitter::new(Language::C).with_name("left_lane").emit(&design)?;
    /// assert!(source.contains("left_lane_seed"));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    #[must_use]
    pub fn with_name(self, name: &'a str) -> Self {
        Self { name, ..self }
    }

    /// Chooses the form for small processors, in C and Rust. It has the narrowest type that holds a word, and keeps the
    /// words in a ring. A Horner step looks up its columns four at a time. The words are those of the readable form.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::{Design, Emitter, Language};
    ///
    /// let design = Design::random(&Field::BINARY, 8, 4, 1)?.into();
    /// let source = Emitter::new(Language::C).with_tuned(true).emit(&design)?;
    /// assert!(source.contains("uint8_t"));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    #[must_use]
    pub fn with_tuned(self, is_tuned: bool) -> Self {
        Self { is_tuned, ..self }
    }

    /// Adds a function that jumps so many words ahead: `NAME_jump` in C, and `jump` in Rust.
    #[must_use]
    pub fn with_jump(self, jump: Option<&'a BigUint>) -> Self {
        Self { jump, ..self }
    }

    /// The source code.
    ///
    /// # Errors
    /// [`Error::NotBinary`]; [`Error::Name`] unless the name is an ASCII identifier of at most 48 characters, and no
    /// reserved word; [`Error::NotApplicable`] for tuned Verilog, or a jump in Verilog or with a tweak; m above 128 for C and Rust, or n above 4096.
    pub fn emit(&self, design: &ProvedDesign) -> Result<String, Error> {
        emit_tweaked(self, design, TweakTaps::default())
    }
}

/// [`Emitter::emit`], with the running sum of the products as the output, if there are any.
///
/// # Errors
/// As [`Emitter::emit`].
pub fn emit_tweaked(
    emitter: &Emitter<'_>,
    design: &ProvedDesign,
    tweak: TweakTaps<'_>,
) -> Result<String, Error> {
    let Emitter { language, name, is_tuned, jump } = *emitter;
    if design.field().order() != 2 {
        return Err(Error::NotBinary(design.field().order()));
    }
    let has_tweak = !tweak.taps.is_empty();
    if jump.is_some() && has_tweak {
        return Err(Error::NotApplicable(
            "a jump does not apply to the tweak, whose running sum is not linear",
        ));
    } else if jump.is_some() && language == Language::Verilog {
        return Err(Error::NotApplicable(
            "a jump does not apply to Verilog; load a state that has been jumped instead",
        ));
    }
    name::check(name, language, has_tweak)?;
    let (template, widest) = match language {
        Language::C => (include_str!("c.txt"), 128),
        Language::Rust => (include_str!("rust.txt"), 128),
        Language::Verilog if is_tuned => {
            return Err(Error::NotApplicable(
                "the tuned form is for C and Rust; the Verilog already takes one clock a word",
            ));
        }
        Language::Verilog => (include_str!("verilog.txt"), usize::MAX),
    };
    let m = check_range("the word size m for C and Rust", design.word_size(), widest)?;
    let n = check_range("the order n for generated code", design.order(), 4096)?;
    let dialect = Dialect { language, m, bits: m.next_power_of_two().max(if is_tuned { 8 } else { 32 }) };
    let (columns, formula) = match design {
        ProvedDesign::Horner(design) => (design.columns(), None),
        ProvedDesign::Matrix(design) => (&[][..], Some(design.recurrence().formula()?)),
    };
    let step =
        StepCode { dialect: &dialect, order: n, formula: formula.as_deref(), taps: tweak.taps, is_tuned };
    let is_horner = formula.is_none();
    let conditions = [
        ("horner", is_horner),
        ("tuned", is_tuned),
        ("tweak", has_tweak),
        ("jump", jump.is_some()),
        ("columns", is_horner && !is_tuned),
        ("nibbles", is_horner && is_tuned),
        ("loaded", is_tuned || has_tweak),
        ("lanes", answers::has_lanes(design)),
        ("limbs", n > 32),
        ("short", !is_horner && (2..=SHORT_ARRAY).contains(&n)),
        ("wide", dialect.bits == 128),
    ];
    let list = |words: &[Vector]| dialect.list(words.iter().map(Vector::to_number));
    let start = Register::from_seed(design, 0);
    let known = answers::answers(start.clone(), tweak.taps)?;
    let (mut jump_words, mut jumped) = (String::new(), start.clone());
    if let Some(distance) = jump {
        jump_words = dialect.list(words_of(&design.jump_polynomial(distance), m, n).map(BigUint::from));
        jumped.advance(distance);
    }
    let fields = [
        ("@JUMP@", jump_words),
        (
            "@DISTANCE@",
            jump.map_or(String::new(), |distance| {
                if distance.count_ones() == 1 {
                    format!("2^{}", distance.bits() - 1)
                } else {
                    distance.to_string()
                }
            }),
        ),
        ("@JUMPED@", list(jumped.state())),
        ("@STATEMENTS@", step.statements()),
        ("@MOVES@", step.moves()),
        ("@WORDS@", step.words().into()),
        ("@NEXT_AT@", step.index(1)),
        ("@RUST_AT@", if n.is_power_of_two() { "self.at % ORDER" } else { "self.at.min(ORDER - 1)" }.into()),
        ("@C_INDEX@", if dialect.bits < 32 && n <= 256 { "uint8_t" } else { "unsigned" }.into()),
        ("@LOW_BITS@", n.next_power_of_two().clamp(dialect.bits.min(32), 32).to_string()),
        ("@LIMBS@", n.div_ceil(32).to_string()),
        ("@LAST_LIMB@", ((n - 1) / 32).to_string()),
        ("@NEWEST_BIT@", ((n - 1) % 32).to_string()),
        ("@NIBBLES@", n.div_ceil(4).to_string()),
        ("@SUMS@", if is_tuned { sums(&dialect, columns) } else { String::new() }),
        ("@M@", m.to_string()),
        ("@N@", n.to_string()),
        ("@DEGREE@", design.degree().to_string()),
        ("@BITS@", dialect.bits.to_string()),
        ("@POLYNOMIAL@", design.polynomial().to_notation(Notation::Hex)?),
        ("@ARRANGEMENT@", tweak.arrangement.iter().map(u32::to_string).collect::<Vec<String>>().join(",")),
        ("@COLUMNS@", list(columns)),
        ("@STATE@", list(start.state())),
        ("@SKIPPED@", SKIPPED.to_string()),
        ("@COUNT@", ANSWERS.to_string()),
        ("@ANSWERS@", list(&known)),
        ("@SEED@", format!("{SEED:#018x}")),
        ("@SEEDED_ANSWERS@", list(&answers::answers(answers::seeded(design)?, tweak.taps)?)),
        ("@SHIFTED@", if n == 1 { "newest" } else { "{newest, state[M*N-1:M]}" }.into()),
        (
            "@REPORT@",
            format!("{}_report_{:08x}", name.to_ascii_lowercase(), digest(&known) ^ u32::from(is_tuned)),
        ),
        ("@NAME@", name.into()),
        ("@UPPER@", name.to_ascii_uppercase()),
        ("@CAMEL@", name::camel_case(name)),
    ];
    Ok(template::render(template, &conditions, &fields))
}

/// A Rust macro is exported, so two generators of one name need two macros.
fn digest(answers: &[Vector]) -> u32 {
    answers.iter().flat_map(Vector::coordinates).fold(0, |sum: u32, bit| sum.wrapping_mul(31) ^ bit as u32)
}

/// For each four columns, a row of their 16 sums.
fn sums(dialect: &Dialect, columns: &[Vector]) -> String {
    let row = |four: &[Vector]| {
        let sum = |chosen: usize| {
            let picked = four.iter().enumerate().filter(|pair| chosen >> pair.0 & 1 == 1);
            picked.fold(BigUint::ZERO, |sum, (_, column)| sum ^ column.to_number())
        };
        let items = dialect.list((0..16).map(sum)).replace('\n', "\n ");
        if dialect.language == Language::C { format!("{{{items}}}") } else { format!("[{items}]") }
    };
    columns.chunks(4).map(row).collect::<Vec<String>>().join(",\n    ")
}

/// Implements the shorthands for an [`Emitter`].
macro_rules! shorthands {
    ($($design:ty),*) => {$(
        impl $design {
            /// Source code for this design, with known answers to test it by. An [`Emitter`] has more choices.
            ///
            /// # Errors
            /// [`Error::NotBinary`], or m above 128 for C and Rust, or n above 4096.
            pub fn emit(&self, language: Language) -> Result<String, Error> {
                Emitter::new(language).emit(&self.clone().into())
            }
        }
    )*};
}
shorthands!(Design, MatrixDesign);
