//! A step that the user has typed.

use std::path::Path;

use horner_mrmm::{Error, LinearStep, StepText};

use crate::failure::{Failure, pointing_at_step};
use crate::input;

/// The text of a step, and the names in it.
#[derive(clap::Args)]
pub struct StepOptions {
    /// A step over GF(2): the body of a C function that gives the new word or updates s[0] to s[n-1]; @FILE reads it from a file
    #[arg(long, value_name = "TEXT", requires_all = ["m", "n"], allow_hyphen_values = true)]
    pub step: Option<String>,
    /// The names of the words of the state, if they are not s[0] to s[n-1]
    #[arg(long, value_name = "x,y,z,w", requires = "step", value_delimiter = ',')]
    variables: Vec<String>,
}

fn text(argument: &str) -> Result<String, Failure> {
    argument
        .strip_prefix('@')
        .map_or_else(|| Ok(argument.into()), |path| input::text(Path::new(path), input::DATA_LIMIT))
}

impl StepOptions {
    /// Does some work on the text, and shows the place of any error.
    pub fn with<T>(
        &self,
        (m, n): (usize, usize),
        output: Option<&str>,
        work: impl FnOnce(StepText<'_>) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let (step, output) = (text(self.step.as_deref().unwrap_or_default())?, output.map(text).transpose()?);
        let variables: Vec<&str> = self.variables.iter().map(|name| name.trim()).collect();
        work(StepText::new(m, n, &step).with_variables(&variables).with_output(output.as_deref())).map_err(
            |error| match error {
                Error::Output(error) => {
                    pointing_at_step(*error, output.as_deref().unwrap_or_default()).within("--output")
                }
                _ => pointing_at_step(error, &step),
            },
        )
    }

    pub fn read(
        &self,
        m: Option<usize>,
        n: Option<usize>,
        output: Option<&str>,
    ) -> Result<LinearStep, Failure> {
        self.with((m.unwrap_or(0), n.unwrap_or(0)), output, |text| text.read())
    }
}
