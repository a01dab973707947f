//! What a text means, and when it is refused although it can be read.

use alloc::format;
use alloc::vec::Vec;

use rand_core::SeedableRng;
use rand_xoshiro::SplitMix64;

use super::lower::{Doubt, Lowered, Setting};
use super::machine::{Lane, Machine};
use super::operations::{Formula, Op, all_ones};
use super::parser::Program;
use crate::error::Error;
use crate::linear::word_op::random_word;

/// Two affine maps that agree on zero and on so many random states differ with a chance of 2^-128.
const TRIALS: usize = 128;

/// C's types take more memory for each word.
const MAX_TYPED_ORDER: usize = 1 << 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rules {
    /// For a text that a user gives. An unused assignment is refused, and so is a text that C reads otherwise.
    Strict,
    /// Neither is refused, as in a design file.
    #[cfg(any(feature = "serde", feature = "std"))]
    Stored,
}

/// Zero, and then random states.
pub fn trial_states(m: usize, n: usize) -> impl Iterator<Item = Vec<u128>> {
    let mut rng = SplitMix64::seed_from_u64(43);
    (0..=TRIALS).map(move |trial| {
        (0..n).map(|_| if trial == 0 { 0 } else { random_word(&mut rng) & all_ones(m) }).collect()
    })
}

impl Program<'_> {
    /// The formula of the text. Its words may still be in doubt.
    pub fn meaning(&self, m: usize, n: usize, constants: &[u128], rules: Rules) -> Result<Lowered, Error> {
        if self.names_a_type && n > MAX_TYPED_ORDER {
            return Err(Error::Limit {
                what: "the order n of a step with C's types",
                limit: MAX_TYPED_ORDER,
            });
        }
        let setting = Setting { m, n, is_c: self.names_a_type, constants, state: None };
        let lowered = self.lower(setting)?;
        if let (Rules::Strict, Some((at, slot))) = (rules, lowered.unused) {
            let name = self
                .variables
                .get(slot)
                .map_or("this word".into(), |variable| format!("`{:.40}`", variable.0));
            let reason = format!(
                "the value that is assigned to {name} here is never used; an update assigns to the state, such as s[0] = ..."
            );
            return Err(self.lexer.fail(at, reason));
        }
        if rules == Rules::Strict
            && !self.names_a_type
            && [8, 16, 32, 64].contains(&m)
            && lowered.words.is_ok()
        {
            self.compare_with_c(&lowered, setting)?;
        }
        Ok(lowered)
    }

    fn compare_with_c(&self, ours: &Lowered, setting: Setting<'_>) -> Result<(), Error> {
        let (m, in_c) = (setting.m, Setting { is_c: true, ..setting });
        let advice = format!("give the values types, such as uint{m}_t, or mask them");
        let theirs = self.lower(in_c).map_err(|error| match error {
            Error::Step { line, column, reason } => {
                Error::Step { line, column, reason: format!("in C, {reason}; {advice}") }
            }
            other => other,
        })?;
        let refusal = |at: usize| {
            self.lexer.fail(at, format!("C gives another value here than words of {m} bits do; {advice}"))
        };
        let has_output = matches!(ours.output, Some(Ok(_)));
        if let Some(doubt) = theirs.words.as_ref().err().or(theirs
            .output
            .as_ref()
            .and_then(|output| output.as_ref().err())
            .filter(|_| has_output))
        {
            return Err(refusal(doubt.0));
        }
        let [mut first, mut second] = [ours, &theirs].map(|lowered| lowered.evaluator(has_output));
        let Some(state) = trial_states(m, setting.n).find(|state| first(state) != second(state)) else {
            return Ok(());
        };
        let trace = |setting: Setting<'_>| {
            self.lower(Setting { state: Some(&state), ..setting }).map(|run| run.trace)
        };
        let node = trace(setting)?.iter().zip(trace(in_c)?).position(|(a, b)| *a != b);
        Err(refusal(node.map_or(0, |node| self.nodes[node].1 as usize)))
    }

    /// The error for words, or an output, that are in doubt. It says "not linear" only if some states show that.
    pub fn refusal(
        &self,
        doubt: Doubt,
        (m, n): (usize, usize),
        constants: &[u128],
        is_output: bool,
    ) -> Error {
        let image = |state: &[u128]| {
            let run =
                self.lower(Setting { m, n, is_c: self.names_a_type, constants, state: Some(state) }).ok()?;
            let values = if is_output { alloc::vec![run.output?.ok()?.0] } else { run.words.ok()? };
            Some(Vec::from_iter(values.iter().map(|value| value.constant)))
        };
        let states: Vec<Vec<u128>> =
            trial_states(m, n).take(((1 << 22) / (self.nodes.len() + n)).max(3)).collect();
        let is_bent = |pair: &[Vec<u128>]| {
            let sum: Vec<u128> = pair[0].iter().zip(&pair[1]).map(|(a, b)| a ^ b).collect();
            let [zero, a, b, both] = [&states[0], &pair[0], &pair[1], &sum].map(|state| image(state));
            let (zero, a, b, both) = (zero?, a?, b?, both?);
            Some((0..a.len()).any(|j| zero[j] ^ a[j] ^ b[j] != both[j]))
        };
        let verdict = if states[1..].windows(2).any(|pair| is_bent(pair) == Some(true)) {
            "is not linear"
        } else {
            "cannot be shown to be linear"
        };
        self.lexer.fail(
            doubt.0,
            format!("the {} {verdict}: {}", if is_output { "output" } else { "step" }, doubt.1),
        )
    }
}

impl Lowered {
    /// The linear part of the words, which must not be in doubt.
    pub fn machine<L: Lane>(&self) -> Machine<L> {
        Machine::new(&self.formula, &Vec::from_iter(self.words.iter().flatten().map(|word| word.id)))
    }

    /// The words, and perhaps the output, for a state.
    fn evaluator(&self, has_output: bool) -> impl FnMut(&[u128]) -> Vec<u128> {
        let output = self.output.iter().flatten().filter(|_| has_output).map(|output| output.0);
        let (roots, constants): (Vec<_>, Vec<u128>) = self
            .words
            .iter()
            .flatten()
            .copied()
            .chain(output)
            .map(|value| (value.id, value.constant))
            .unzip();
        let mut machine = Machine::<u128>::new(&self.formula, &roots);
        move |state| {
            machine.run(state);
            machine.results().zip(&constants).map(|(value, constant)| value ^ constant).collect()
        }
    }

    /// Whether every word of an update but the newest is its neighbour before the step. The newest is first if `is_reversed`.
    pub fn only_shifts(&self, m: usize, is_reversed: bool) -> bool {
        let (mut next, n) = (self.evaluator(false), self.formula.n);
        trial_states(m, n).all(|state| {
            if is_reversed {
                next(&state)[1..] == state[..n - 1]
            } else {
                next(&state)[..n - 1] == state[1..]
            }
        })
    }

    /// The same operations on words of m bits, for this word, unless one of them needs higher bits.
    pub fn narrowed(&self, m: usize, word: usize) -> Option<Formula> {
        let root = self.words.as_ref().ok()?[word].id;
        if self.formula.m == m {
            return Some(Formula { result: root, ..self.formula.clone() });
        }
        let (mut narrow, all) = (Formula::new(m, self.formula.n), all_ones(m));
        let mut ids: Vec<Option<usize>> = Vec::new();
        for &op in &self.formula.ops {
            let fits = |id: usize| self.possible[id] <= all;
            let mut new = |op: Option<Op>| op.map(|op| narrow.push(op));
            ids.push(match op {
                Op::Word(_) => new(Some(op)),
                Op::Xor(a, b) => new(ids[a].zip(ids[b]).map(|(a, b)| Op::Xor(a, b))),
                Op::Or(a, b) => new(ids[a].zip(ids[b]).map(|(a, b)| Op::Or(a, b))),
                Op::And(a, mask) if mask & all == all => ids[a],
                Op::And(a, mask) => new(ids[a].map(|a| Op::And(a, mask & all))),
                Op::Shl(a, count) if (count as usize) < m => new(ids[a].map(|a| Op::Shl(a, count))),
                Op::Shr(a, count) if fits(a) => new(ids[a].map(|a| Op::Shr(a, count))),
                Op::Times { operand, place, product } if (place as usize) < m && product & all != 0 => {
                    new(ids[operand].map(|operand| Op::Times { operand, place, product: product & all }))
                }
                _ => None,
            });
        }
        narrow.result = root.map_or(Some(None), |root| ids[root].map(Some))?;
        Some(narrow)
    }
}
