//! The taps of a bit-serial register, by name or as a polynomial.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use gf_poly::{Field, Notation};
use mrmm_lfsr::Form;
use mrmm_lfsr::internals::Taps;

use crate::failure::{Failure, note};
use crate::options::PolyOptions;

/// How the taps are written, if they are a polynomial.
#[derive(clap::Args)]
pub struct TapOptions {
    /// POLY is the characteristic polynomial: the reciprocal of the taps
    #[arg(long)]
    characteristic: bool,
    #[command(flatten)]
    written: PolyOptions,
}

impl TapOptions {
    pub fn read(&self, text: &str) -> Result<Taps, Failure> {
        let text = text.trim();
        let has_notation = self.written.notation.is_some();
        match Taps::named(text) {
            // `64b66b` is hex too.
            Ok(Some(Taps::SelfSynchronising(_))) | Err(_) if has_notation => {}
            Ok(Some(_)) if self.characteristic || has_notation || self.written.degree.is_some() => {
                return Err(Failure::bad(
                    "--characteristic, --notation and --degree are for a polynomial, not a name",
                ));
            }
            Ok(Some(taps)) => return Ok(taps),
            Ok(None) => {}
            Err(unknown) => return Err(unknown.into()),
        }
        let text = Taps::without_delays(text);
        let reading = self.written.read(&Field::BINARY, &text)?;
        let is_number = matches!(
            reading.notation,
            Notation::Hex | Notation::Binary | Notation::Octal | Notation::Decimal
        );
        if is_number && !has_notation && !reading.implied && self.written.degree.is_none() {
            Taps::refuse_mask(&reading.poly).map_err(|error| {
                Failure::bad(format!(
                    "{error}; give --notation koopman for the mask, or --notation {} for the polynomial",
                    reading.notation
                ))
            })?;
        }
        // A number may be a mask, or lack its top term, so the user should see what it gave.
        if !matches!(reading.notation, Notation::Algebraic | Notation::Exponents | Notation::Taps)
            && reading.poly.weight() <= 100
        {
            note(format_args!("{} (read as {reading})", reading.poly));
        }
        Ok(Taps::of(&reading.poly, self.characteristic)?)
    }
}

/// The values of `--form`.
pub fn forms() -> impl TypedValueParser<Value = Form> {
    let named =
        |name: String| Form::ALL.iter().copied().find(|form| form.name() == name).ok_or("no such form");
    PossibleValuesParser::new(Form::ALL.iter().map(|form| form.name())).try_map(named)
}
