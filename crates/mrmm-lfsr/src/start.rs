//! The options that say where a register starts. The command and the Python package share them.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gf_poly::BigUint;

use crate::catalogue::Pattern;
use crate::error::Error;
use crate::register::Lfsr;

/// How a register is set up before its first output.
#[derive(Clone, Copy, Debug, Default)]
pub struct Start<'a> {
    /// Whether the feedback is XNOR.
    pub xnor: bool,
    /// Whether the output is complemented.
    pub invert: bool,
    /// The state, in the register's form.
    pub state: Option<&'a BigUint>,
    /// The seed, as the pattern's standard gives it. Where there is no such seed, it is the state.
    pub seed: Option<&'a BigUint>,
}

impl Start<'_> {
    /// The register at its first output, and what its user should be warned of. `pattern` is the one that it was made
    /// from, and `seed_option` is what the user calls the seed.
    ///
    /// # Errors
    /// Those of [`Lfsr::with_xnor`] and [`Lfsr::with_state`].
    pub fn apply(
        self,
        mut register: Lfsr,
        pattern: Option<&Pattern>,
        seed_option: &str,
    ) -> Result<(Lfsr, Vec<String>), Error> {
        let mut state = self.state;
        match (self.seed, pattern.filter(|pattern| pattern.seed().is_some())) {
            (Some(seed), Some(scrambler)) => {
                register = scrambler.register_from_seed(register.form(), seed)?
            }
            (Some(seed), None) => state = Some(seed),
            (None, _) => {}
        }
        if self.xnor {
            register = register.with_xnor()?;
        }
        if self.invert {
            register = register.invert();
        }
        let mut warnings = Vec::new();
        if let Some(state) = state {
            register = register.with_state(state)?;
            warnings.extend(pattern.filter(|pattern| pattern.lead() > 0).map(|pattern| {
                let name = pattern.name();
                format!("the state is the register's next bits, not a seed; for a seed of {name}, give {seed_option}")
            }));
        }
        let mut next = register.clone();
        next.step();
        if next == register {
            warnings.push(
                "with these taps the register is stuck in its first state, so the output is constant".into(),
            );
        }
        Ok((register, warnings))
    }
}
