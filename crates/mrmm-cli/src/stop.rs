//! An input that ends at Ctrl-C or at a time limit, so that a command can report what it has.

use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

use crate::failure::{Failure, note};
use crate::input;
use crate::text::STOPPED;

/// How long a silent pipe is awaited between two looks at the clock and the signal.
const PATIENCE: Duration = Duration::from_millis(50);

/// The most bytes that are read from a pipe at once.
const PIECE: usize = 1 << 16;

pub struct Stoppable {
    source: Source,
    interrupted: Arc<AtomicBool>,
    deadline: Option<Instant>,
    has_stopped: bool,
}

enum Source {
    /// A read always returns soon.
    File(Box<dyn Read + Send>),
    /// A read may wait for ever, so another thread makes it.
    Pipe { pieces: Receiver<io::Result<Vec<u8>>>, piece: Cursor<Vec<u8>> },
}

impl Stoppable {
    /// Opens the file, or standard input for `-`. From now on, only a second Ctrl-C ends the process.
    pub fn open(path: &Path, limit: Option<Duration>) -> Result<Self, Failure> {
        let interrupted = Arc::new(AtomicBool::new(false));
        flag::register_conditional_default(SIGINT, Arc::clone(&interrupted))
            .and_then(|_| flag::register(SIGINT, Arc::clone(&interrupted)))
            .map_err(|error| Failure::bad(format!("cannot watch for Ctrl-C: {error}")))?;
        let deadline = limit.and_then(|limit| Instant::now().checked_add(limit));
        let source = if path.as_os_str() == "-" {
            Source::pipe(|| Ok(io::stdin()))
        } else if path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
            // Opening a named pipe waits for its writer.
            let path = path.to_owned();
            Source::pipe(|| std::fs::File::open(path))
        } else {
            Source::File(input::open(path)?)
        };
        Ok(Self { source, interrupted, deadline, has_stopped: false })
    }

    fn must_stop(&mut self) -> bool {
        let is_late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if !self.has_stopped && (is_late || self.interrupted.load(Ordering::Relaxed)) {
            let cause = if is_late { "the time limit" } else { "Ctrl-C" };
            note(format_args!("stopped by {cause}; the figures are for the input so far"));
            self.has_stopped = true;
        }
        self.has_stopped
    }
}

impl Source {
    fn pipe<R: Read>(open: impl FnOnce() -> io::Result<R> + Send + 'static) -> Self {
        let (sender, pieces) = mpsc::sync_channel(8);
        thread::spawn(move || {
            let mut buffer = vec![0; PIECE];
            let failed = open().and_then(|mut source| {
                loop {
                    let length = input::read_some(&mut source, &mut buffer)?;
                    if length == 0 || sender.send(Ok(buffer[..length].to_vec())).is_err() {
                        return Ok(());
                    }
                }
            });
            failed.or_else(|error| sender.send(Err(error)))
        });
        Self::Pipe { pieces, piece: Cursor::default() }
    }
}

impl Read for Stoppable {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while !out.is_empty() && !self.must_stop() {
            match &mut self.source {
                Source::File(file) => return file.read(out),
                Source::Pipe { piece, .. } if piece.position() < piece.get_ref().len() as u64 => {
                    return piece.read(out);
                }
                Source::Pipe { pieces, piece } => match pieces.recv_timeout(PATIENCE) {
                    Ok(next) => *piece = Cursor::new(next?),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return Ok(0),
                },
            }
        }
        if self.has_stopped { Err(STOPPED.into()) } else { Ok(0) }
    }
}
