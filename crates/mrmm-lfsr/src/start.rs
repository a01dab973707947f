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
    /// The channel of Bluetooth Low Energy, which gives the seed of `ble`.
    pub channel: Option<u64>,
}

impl Start<'_> {
    /// The register at its first output, and what its user should be warned of. `pattern` is the one that it was made
    /// from, and `spelling` is what the user writes before and after an option's name.
    ///
    /// # Errors
    /// [`Error::Channel`], or those of [`Lfsr::with_xnor`] and [`Lfsr::with_state`].
    pub fn apply(
        self,
        mut register: Lfsr,
        pattern: Option<&Pattern>,
        [before, after]: [&str; 2],
    ) -> Result<(Lfsr, Vec<String>), Error> {
        let mut state = self.state;
        let refusal =
            |reason: &str| Err(Error::Channel(reason.replace("CHANNEL", &format!("{before}channel{after}"))));
        let of_channel = match (self.channel, pattern.is_some_and(|pattern| pattern.name() == "ble")) {
            (_, true) if self.seed.is_some() => {
                return refusal(
                    "vendors write the seed of ble in different ways; give the channel's index with CHANNEL",
                );
            }
            (None, _) => None,
            // Stage 0 is 1, and the index follows with its highest bit first.
            (Some(channel @ ..40), true) if state.is_none() => {
                Some(BigUint::from((channel as u8).reverse_bits() >> 1 | 1))
            }
            _ => return refusal("CHANNEL is for ble, takes the place of a state, and must be from 0 to 39"),
        };
        match (self.seed.or(of_channel.as_ref()), pattern.filter(|pattern| pattern.has_seeds())) {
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
            warnings.extend(pattern.filter(|pattern| pattern.has_lead()).map(|pattern| {
                let name = pattern.name();
                format!("the state is the register's next bits, not a seed; for a seed of {name}, give {before}seed{after}")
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
