//! Long work that releases the GIL, and that Ctrl-C stops.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use gf_poly::Prover;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors::Outcome;
use crate::python_call::check_signals;

/// The time between two looks for a signal.
const PATIENCE: Duration = Duration::from_millis(20);

/// That of a program's main thread on Linux.
const STACK: usize = 8 << 20;

/// Runs `work` on a thread of its own, while this one looks for signals. After one, the call ends at once, and the work
/// at its prover's next report, or else by itself.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Prover<'static>) -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    let cancelled = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&cancelled);
    let monitor = move |_| {
        if flag.load(Ordering::Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let (sender, mut receiver) = mpsc::channel();
    let job = move || sender.send(work(Prover::new().with_monitor(monitor)));
    thread::Builder::new().stack_size(STACK).spawn(job).map_err(PyErr::from)?;
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(PATIENCE)) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Timeout) => {
                check_signals(py).inspect_err(|_| cancelled.store(true, Ordering::Relaxed))?;
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "the work ended without an answer, which is a fault of mrmm",
                )
                .into());
            }
        }
    }
}

/// Gives `fill` successive pieces of `out`, and looks for signals between them. All but the last are multiples of
/// `unit`. They grow for as long as they are quick.
pub fn fill(
    py: Python<'_>,
    mut out: &mut [u8],
    unit: usize,
    mut fill: impl FnMut(&mut [u8]) -> Outcome<()> + Send,
) -> Outcome<()> {
    let mut length = 64 * unit;
    while let Some(piece) = out.split_off_mut(..length.min(out.len())).filter(|piece| !piece.is_empty()) {
        let start = Instant::now();
        py.detach(|| fill(piece))?;
        if start.elapsed() < PATIENCE {
            length = length.saturating_mul(4);
        }
        check_signals(py)?;
    }
    Ok(())
}
