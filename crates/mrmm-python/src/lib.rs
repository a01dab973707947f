//! `mrmm._native`: the conversions between Python and the libraries. The package's public names are in `python/mrmm`.

// Each module imports only from those above it.
mod errors;
mod python_call;
mod shared_state;

mod arguments;
mod shared_rng;

mod interruptible;
mod stream;

mod polynomial;

mod algebra;

mod steps;

mod captures;
mod design;
mod recover;
mod registers;
mod samplers;

use std::ffi::OsString;
use std::io::{self, Write};

use pyo3::prelude::*;

/// Runs the `mrmm` command, and returns its exit status. The first argument is the program's name.
#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| {
        let status = mrmm_cli::run(arguments);
        // Only a Rust program flushes this when it ends. The command has already reported a failure to write.
        let _ = io::stdout().flush();
        status
    })
}

// Shuffles of lists and objects rely on the GIL.
#[pymodule(gil_used = true)]
mod _native {
    use numpy::{PyArray1, PyArrayMethods};
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::{
        algebra::{factor, is_primitive, minimal_polynomial, primitive_poly},
        captures::{ber, check_bytes, identify, recover_clock},
        design::{Design, langford_arrangement},
        errors::UndecidedError,
        polynomial::{Polynomial, decimal},
        recover::{predict, recover},
        registers::{is_pattern, lfsr, refuse_mask, scramble, without_delays},
        run_command,
        samplers::Samplers,
        steps::{analyse, jump, search},
        stream::Stream,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The `numpy` crate runs Python code at its first use. That must not be in a daemon thread: see `python_call`.
    #[pymodule_init]
    fn load_numpy(module: &Bound<'_, PyModule>) -> PyResult<()> {
        PyArray1::<u8>::zeros(module.py(), 1, false).try_readwrite()?;
        Ok(())
    }
}
