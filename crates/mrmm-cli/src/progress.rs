//! Progress on a terminal. Elsewhere, and for quick work, nothing is drawn.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use gf_poly::{Progress, Stage};
use indicatif::{ProgressBar, ProgressFinish};

const DELAY: Duration = Duration::from_millis(400);

/// A spinner that clears its line when it is dropped.
pub fn spinner() -> ProgressBar {
    ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear)
}

/// Shows what a prover is doing, and stops it after `limit`.
pub fn monitor(limit: Option<Duration>) -> impl FnMut(Progress) -> ControlFlow<()> + Send {
    let start = Instant::now();
    let bar = spinner();
    let mut next_drawing = DELAY;
    let mut candidates = 0;
    move |progress: Progress| {
        let elapsed = start.elapsed();
        if progress.stage == Stage::Search {
            candidates = progress.done + 1;
        }
        if elapsed >= next_drawing {
            next_drawing = elapsed + DELAY / 4;
            let activity = match progress.stage {
                Stage::Factoring => "factoring q^d - 1",
                Stage::Irreducibility => "looking for factors",
                Stage::Order => "testing the order",
                Stage::Complexity => "running Berlekamp-Massey",
                _ => "searching",
            };
            let share = progress
                .total
                .map_or(String::new(), |total| format!(" {}%", 100 * progress.done / total.max(1)));
            let candidate = if candidates > 0 { format!("candidate {candidates}: ") } else { String::new() };
            bar.set_message(format!("{} s, {candidate}{activity}{share}", elapsed.as_secs()));
            bar.tick();
        }
        if limit.is_some_and(|limit| elapsed > limit) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}
