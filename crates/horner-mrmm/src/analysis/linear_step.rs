//! Any linear generator, from its published text or from code.

use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use gf_poly::{BigUint, Periods, Poly, Prover};

use super::affine::AffineMrmm;
use super::equidistribution::Equidistribution;
use super::outside::{step_pieces, update_pieces};
use super::probe::Probed;
use crate::error::{Error, check_range};
use crate::formula::{Formula, Lowered, Machine, Op, Program, Rules};
use crate::linear::{Operator, Sparse};
use crate::recurrence::pieces::Pieces;
use crate::recurrence::{MatrixMrmm, Recurrence};

/// The most instructions that may be run to find the matrix of an update or an output.
const MAX_WORK: usize = 1 << 31;

/// The body of a C function that steps `n` words of `m` bits, `s[0]` to `s[n-1]`.
///
/// A text that assigns to the state is an *update*, and its last expression, if it has one, is the output. Any other text
/// gives the new word, and `s[0]` is the oldest. The text may have declarations, casts, `if`, `return`, `rotl`, `rotr` and
/// C's operators. Only the state must be linear, or linear plus a constant.
///
/// A text that names a C type has C's meaning. In any other, every value has m bits, and the text is refused if C would read
/// it otherwise. So is an assignment that is never used.
///
/// ```
/// use horner_mrmm::StepText;
/// use horner_mrmm::gf_poly::{BigUint, Prover};
///
/// let text = "const uint64_t t = s[0] ^ s[1]; s[0] = rotl(s[0], 24) ^ t ^ (t << 16); s[1] = rotl(t, 37);";
/// let xoroshiro128 = StepText::new(64, 2, text).read()?;
/// assert_eq!(xoroshiro128.periods(&mut Prover::new())?.exact(), Some(&u128::MAX.into()));
/// assert_eq!(xoroshiro128.jump_words(&(BigUint::from(1_u8) << 64)), [0xdf900294d8f554a5, 0x170865df4b3201fc]);
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct StepText<'a> {
    pub(super) m: usize,
    pub(super) n: usize,
    text: &'a str,
    variables: &'a [&'a str],
    output: Option<&'a str>,
    rules: Rules,
}

/// A step over GF(2) that is linear, or linear plus a constant, with its output. [`StepText::read`] makes one.
#[derive(Clone, Debug)]
pub struct LinearStep {
    m: usize,
    n: usize,
    step: AffineMrmm,
    /// The same words in the opposite order, if an update shifts them towards `s[n-1]`.
    reversed: Option<MatrixMrmm>,
    /// Why it is no [`MatrixMrmm`].
    constant: Option<Error>,
    /// Without one, the output is `s[0]`.
    output: Option<Sparse>,
    remark: Option<String>,
}

impl<'a> StepText<'a> {
    /// A text whose state is the array `s`.
    pub fn new(m: usize, n: usize, text: &'a str) -> Self {
        Self { m, n, text, variables: &[], output: None, rules: Rules::Strict }
    }

    /// The step of a design file, which keeps its meaning.
    #[cfg(feature = "serde")]
    pub(crate) fn stored(m: usize, n: usize, text: &'a str) -> Result<MatrixMrmm, Error> {
        Self { rules: Rules::Stored, ..Self::new(m, n, text) }.read()?.into_register()
    }

    /// Names the words of the state, such as x, y, z and w. A single name for several words is that of their array.
    #[must_use]
    pub fn with_variables(self, variables: &'a [&'a str]) -> Self {
        Self { variables, ..self }
    }

    /// Sets a linear output, such as a tempered word. It is a text of the same kind, on the state after the step.
    #[must_use]
    pub fn with_output(self, output: Option<&'a str>) -> Self {
        Self { output, ..self }
    }

    /// Reads the text, and proves that it is linear.
    ///
    /// # Errors
    /// [`Error::Step`], with the place, which includes brackets more than 64 deep; or the same within [`Error::Output`].
    /// [`Error::Limit`] for m above 128, mn above 2^18, an update of more than 4096 words, a text above 32 MiB or of more
    /// than 2^21 operations, or the limit of [`MatrixMrmm`].
    pub fn read(&self) -> Result<LinearStep, Error> {
        self.with_values(&self.programs(&[])?, &[])
    }

    /// The step and any output, in which these constants have no values yet.
    pub(super) fn programs(
        &self,
        constants: &[&'a str],
    ) -> Result<(Program<'a>, Option<Program<'a>>), Error> {
        step_pieces(self.m, self.n)?;
        let parse = |text: &'a str| Program::parse(text, self.n, self.variables, constants);
        let step = parse(self.text)?;
        if step.is_update {
            update_pieces(self.m, self.n)?;
        }
        Ok((step, self.output.map(parse).transpose().map_err(Error::in_output)?))
    }

    pub(super) fn with_values(
        &self,
        (program, output): &(Program<'_>, Option<Program<'_>>),
        constants: &[u128],
    ) -> Result<LinearStep, Error> {
        let Self { m, n, rules, .. } = *self;
        let lowered = program.meaning(m, n, constants, rules)?;
        let words =
            lowered.words.as_ref().map_err(|&doubt| program.refusal(doubt, (m, n), constants, false))?;
        let mut constant = vec![0; n - words.len()];
        constant.extend(words.iter().map(|word| word.constant));
        let is_shift = !program.is_update || lowered.only_shifts(m, false);
        let linear =
            if is_shift { of_word(&lowered, m, words.len() - 1, false)? } else { of_update(&lowered, m, n)? };
        let reversed =
            (!is_shift && lowered.only_shifts(m, true)).then(|| of_word(&lowered, m, 0, true)).transpose()?;
        let place = lowered.affine.or(program.result).unwrap_or(0);
        let refusal = constant
            .iter()
            .any(|&word| word != 0)
            .then(|| program.lexer.fail(place, "the step is not linear: it adds a constant"));
        let mut step = LinearStep {
            m,
            n,
            step: AffineMrmm::new(linear, &constant)?,
            reversed,
            constant: refusal,
            output: None,
            remark: None,
        };
        if let Some(program) = output {
            step.read_output(program, constants)?;
        } else if program.is_update && lowered.output.is_some() {
            match step.output_of(program, &lowered, constants)? {
                Ok(output) => step.output = Some(output),
                Err(doubt) => step.remark = Some(doubt.to_string()),
            }
        }
        Ok(step)
    }
}

/// The recurrence whose new word is this one of the formula.
fn of_word(lowered: &Lowered, m: usize, word: usize, is_reversed: bool) -> Result<MatrixMrmm, Error> {
    let (wide, root) = (&lowered.formula, lowered.words.iter().flatten().nth(word).and_then(|word| word.id));
    let all = root.map_or_else(|| Ok(vec![0; wide.m * wide.n]), |root| wide.columns_of(root))?;
    let index = |j: usize| if is_reversed { wide.n - 1 - j } else { j };
    let columns: Vec<u128> = (0..wide.n).flat_map(|j| &all[index(j) * wide.m..][..m]).copied().collect();
    let renamed = |formula: Formula| {
        let ops = formula
            .ops
            .iter()
            .map(|&op| if let Op::Word(j) = op { Op::Word(index(j)) } else { op })
            .collect();
        Arc::new(Formula { ops, ..formula })
    };
    Ok(MatrixMrmm {
        formula: lowered.narrowed(m, word).map(renamed),
        ..MatrixMrmm::from_bit_columns(m, &columns)?
    })
}

fn of_update(lowered: &Lowered, m: usize, n: usize) -> Result<MatrixMrmm, Error> {
    let mut machine = within_limit(lowered.machine(), m * n)?;
    MatrixMrmm::from_update(m, n, |state| {
        machine.run(state);
        state.iter_mut().zip(machine.results()).for_each(|(word, new)| *word = new);
    })
}

fn within_limit(machine: Machine<u128>, degree: usize) -> Result<Machine<u128>, Error> {
    check_range(
        "the bits of the state times the operations of an update or an output",
        machine.cost().saturating_mul(degree),
        MAX_WORK,
    )
    .map(|_| machine)
}

impl LinearStep {
    /// A step that is given as code, which changes the state in place and may return an output of `m` bits. It is checked
    /// as in [`MatrixMrmm::from_step`].
    ///
    /// # Errors
    /// As [`AffineMrmm::from_update`].
    pub fn from_update(
        m: usize,
        n: usize,
        update: &mut dyn FnMut(&mut [u128]) -> Option<u128>,
    ) -> Result<Self, Error> {
        update_pieces(m, n)?;
        let mut next = |state: &[u128]| {
            let mut next = state.to_vec();
            let output = update(&mut next);
            (next, output)
        };
        let whole = AffineMrmm::from_update(m, n, |state| {
            let words = next(state).0;
            state.copy_from_slice(&words);
        })?;
        let trials: Vec<(Vec<u128>, Vec<u128>)> =
            crate::formula::trial_states(m, n).map(|state| (next(&state).0, state)).collect();
        let is_shift = trials.iter().all(|(next, state)| next[..n - 1] == state[1..]);
        let is_reversed = !is_shift && trials.iter().all(|(next, state)| next[1..] == state[..n - 1]);
        let reversed = is_reversed.then(|| {
            MatrixMrmm::from_step(m, n, |state| next(&Vec::from_iter(state.iter().rev().copied())).0[0]).ok()
        });
        let step = if is_shift { AffineMrmm::from_step(m, n, |state| next(state).0[n - 1])? } else { whole };
        let mut step = Self { reversed: reversed.flatten(), ..Self::of(m, n, step) };
        if next(&vec![0; n]).1.is_some()
            && step.set_output(m, &mut |state| next(state).1.unwrap_or(0)).is_err()
        {
            step.remark = Some("the output is not linear".into());
        }
        Ok(step)
    }

    /// The same for code that gives the new word.
    ///
    /// # Errors
    /// As [`AffineMrmm::from_step`].
    pub fn from_step(m: usize, n: usize, step: &mut dyn FnMut(&[u128]) -> u128) -> Result<Self, Error> {
        Ok(Self::of(m, n, AffineMrmm::from_step(m, n, step)?))
    }

    fn of(m: usize, n: usize, step: AffineMrmm) -> Self {
        Self {
            m,
            n,
            constant: step.constant().map(|_| Error::NotLinear),
            step,
            reversed: None,
            output: None,
            remark: None,
        }
    }

    /// Sets an output of so many bits, which is given as code.
    ///
    /// # Errors
    /// [`Error::NotAffine`], [`Error::WordRange`], or `bits` not from 1 to 128.
    pub fn set_output(&mut self, bits: usize, output: &mut dyn FnMut(&[u128]) -> u128) -> Result<(), Error> {
        let to = Pieces::new(check_range("the number of output bits", bits, 128)?, 1);
        self.output =
            Some(Probed::new(&self.recurrence().pieces, &to, |state, word| word[0] = output(state))?.linear);
        self.remark = None;
        Ok(())
    }

    /// Sets an output that is given as a text.
    ///
    /// # Errors
    /// [`Error::Output`].
    pub fn set_output_text(&mut self, text: &str) -> Result<(), Error> {
        self.read_output(&Program::parse(text, self.n, &[], &[]).map_err(Error::in_output)?, &[])
    }

    fn read_output(&mut self, program: &Program<'_>, constants: &[u128]) -> Result<(), Error> {
        let read = program
            .meaning(self.m, self.n, constants, Rules::Strict)
            .and_then(|lowered| self.output_of(program, &lowered, constants)?);
        (self.output, self.remark) = (Some(read.map_err(Error::in_output)?), None);
        Ok(())
    }

    /// The inner error says that the output is not linear.
    fn output_of(
        &self,
        program: &Program<'_>,
        lowered: &Lowered,
        constants: &[u128],
    ) -> Result<Result<Sparse, Error>, Error> {
        let (value, bits) =
            match lowered.output.ok_or(Error::NotApplicable("the text must end with an expression"))? {
                Ok(output) => output,
                Err(doubt) => return Ok(Err(program.refusal(doubt, (self.m, self.n), constants, true))),
            };
        let used = value.id.map_or(0, |id| 128 - lowered.possible[id].leading_zeros() as usize);
        let mut machine = within_limit(Machine::new(&lowered.formula, &[value.id]), self.m * self.n)?;
        let output = Probed::linear(
            &self.recurrence().pieces,
            &Pieces::new(bits.min(used.max(self.m)), 1),
            |state, word| {
                machine.run(state);
                word[0] = machine.results().sum();
            },
        );
        output.map(Ok)
    }

    /// The step without any constant. For an update that does more than shift its words along, the order is 1, and the one
    /// word is the whole state.
    pub fn recurrence(&self) -> &MatrixMrmm {
        self.step.linear_part()
    }

    /// The word size m and the number of words n.
    pub fn shape(&self) -> (usize, usize) {
        (self.m, self.n)
    }

    /// Whether the step adds a constant, as XNOR feedback does.
    pub fn is_affine(&self) -> bool {
        self.constant.is_some()
    }

    /// Why `s[0]` is measured although the step has an output of its own, if it is.
    pub fn remark(&self) -> Option<&str> {
        self.remark.as_deref()
    }

    pub(crate) fn into_linear(self) -> Result<MatrixMrmm, Error> {
        self.constant.map_or_else(|| Ok(self.step.linear_part().clone()), Err)
    }

    /// The recurrence of order n, as a design needs it. Its oldest word is first.
    ///
    /// # Errors
    /// If the step adds a constant, or is an update that does more than shift its words along.
    pub fn into_register(mut self) -> Result<MatrixMrmm, Error> {
        let (reversed, n) = (self.reversed.take(), self.n);
        let register = reversed.unwrap_or(self.into_linear()?);
        if register.order() == n {
            Ok(register)
        } else {
            Err(Error::NotApplicable(
                "a design makes one new word, but this update changes several; analyse, jump and search take it",
            ))
        }
    }

    /// As [`MatrixMrmm::periods`].
    ///
    /// # Errors
    /// As [`Prover::periods`].
    pub fn periods(&self, prover: &mut Prover<'_>) -> Result<Periods, Error> {
        self.step.periods(prover)
    }

    /// The equidistribution of the output.
    ///
    /// # Errors
    /// As [`Equidistribution::of`].
    pub fn equidistribution(&self) -> Result<Equidistribution, Error> {
        match &self.output {
            Some(output) => Ok(Equidistribution::of_matrix(self.recurrence(), output.clone())),
            None => Equidistribution::of(self.recurrence(), self.m, |state| state[0]),
        }
    }

    /// x^steps modulo the characteristic polynomial, as n words of m bits with the lowest first.
    pub fn jump_words(&self, steps: &BigUint) -> Vec<u128> {
        words_of(&self.recurrence().jump_polynomial(steps), self.m, self.n).collect()
    }

    /// Moves a state on by so many steps.
    ///
    /// # Errors
    /// Unless it is n words of m bits.
    pub fn advance(&self, state: &mut [u128], steps: &BigUint) -> Result<(), Error> {
        let linear = self.recurrence();
        linear.advance(state, steps)?;
        if let Some(constant) = self.step.constant() {
            // The constant is added once for each step, and (x^steps - 1) / (x - 1) sums those.
            let (one, x_plus_1) = (Poly::from_limbs(&[1]), Poly::from_limbs(&[0b11]));
            let power = Poly::from_limbs(&[0b10]).pow_mod(steps, &linear.polynomial().mul(&x_plus_1)?)?;
            let sum =
                linear.pieces.split(&linear.step.evaluate(&power.add(&one)?.div_rem(&x_plus_1)?.0, constant));
            state.iter_mut().zip(sum).for_each(|(word, added)| *word ^= added);
        }
        Ok(())
    }
}

/// The coefficients of a binary polynomial, as n words of m bits with the lowest first.
pub fn words_of(poly: &Poly, m: usize, n: usize) -> impl Iterator<Item = u128> {
    (0..n).map(move |j| (0..m).rfold(0, |word, bit| word << 1 | u128::from(poly.coefficient(j * m + bit))))
}
