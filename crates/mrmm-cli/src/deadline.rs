//! `--time-limit`, for work that no monitor can stop.
//!
//! A prover stops by itself at the limit, and its command then reports what it has. Other work, such as a jump or a
//! count, cannot be cancelled, so a watchdog thread ends the process shortly after.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{mem, process, thread};

use serde_json::json;

use crate::failure::{Failure, OUT_OF_TIME, Status, note, unless_failed};

/// How long after the limit a command may take to end by itself.
const GRACE: Duration = Duration::from_millis(700);

static DEADLINE: OnceLock<Instant> = OnceLock::new();

/// What must still be written to make the output whole.
static CLOSING: Mutex<String> = Mutex::new(String::new());

/// Starts the watchdog, unless it is running.
pub fn start(limit: Duration) {
    let Some(deadline) = Instant::now().checked_add(limit) else { return };
    if DEADLINE.set(deadline).is_ok() {
        thread::spawn(move || {
            thread::sleep(limit.saturating_add(GRACE));
            // The output may be a full pipe, so another thread tries it, and is not awaited for long.
            thread::spawn(|| {
                let closing = closing();
                if !closing.is_empty() {
                    let _ = io::stdout().write_all(closing.as_bytes());
                }
                give_up()
            });
            thread::sleep(GRACE / 4);
            give_up()
        });
    }
}

fn give_up() -> ! {
    note(format_args!("error: undecided: {OUT_OF_TIME}"));
    process::exit(Status::Undecided as i32)
}

/// Whether a loop over many short tasks should end now, ahead of the watchdog.
pub fn is_overdue() -> bool {
    DEADLINE.get().is_some_and(|deadline| deadline.elapsed() > GRACE / 2)
}

/// What a command prints with `--json`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Json {
    /// One object, at the end of its work.
    Object,
    /// A [`JsonArray`].
    Array,
}

/// Runs a command so that standard output holds valid JSON even if it ends undecided, by itself or by the watchdog.
pub fn with_valid_json(
    shape: Json,
    out: &mut dyn Write,
    command: impl FnOnce(&mut dyn Write) -> Result<Status, Failure>,
) -> Result<Status, Failure> {
    let undecided = |reason: &str| match shape {
        Json::Object => format!("{:#}\n", json!({"verdict": "undecided", "error": reason})),
        Json::Array => "[]\n".into(),
    };
    *closing() = undecided(OUT_OF_TIME);
    // An object is held back until it is whole.
    let mut object = Vec::new();
    let outcome = command(if shape == Json::Object { &mut object } else { out });
    let mut closing = closing();
    let is_unwritten = !mem::take(&mut *closing).is_empty();
    if let Some(failure) = outcome.as_ref().err().filter(|failure| failure.status() == Status::Undecided)
        && is_unwritten
    {
        object = undecided(failure.message().trim_start_matches("undecided: ")).into();
    }
    let written = out.write_all(&object).and_then(|()| out.flush());
    unless_failed(written, outcome?)
}

fn closing() -> MutexGuard<'static, String> {
    CLOSING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A JSON array on standard output, which is closed even if the watchdog ends the process.
pub struct JsonArray {
    is_empty: bool,
}

impl JsonArray {
    pub fn new() -> Self {
        *closing() = "[]\n".into();
        Self { is_empty: true }
    }

    pub fn push(&mut self, element: impl Display, out: &mut dyn Write) -> io::Result<()> {
        let mut closing = closing();
        "\n]\n".clone_into(&mut closing);
        write!(out, "{}\n  {element}", if mem::take(&mut self.is_empty) { "[" } else { "," })?;
        out.flush()
    }

    pub fn close(self, out: &mut dyn Write) -> io::Result<()> {
        let mut closing = closing();
        out.write_all(mem::take(&mut *closing).as_bytes())?;
        out.flush()
    }
}
