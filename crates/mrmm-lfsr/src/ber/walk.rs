//! How far a sequence explains the bits of a line.
//!
//! A right bit gains one point and a wrong bit loses three. So the score rises while fewer than a quarter of the bits are
//! wrong, and falls by one for each bit of noise. The sequence explains the line up to the score's peak.

/// The points that a wrong bit loses.
pub const PENALTY: u64 = 3;

/// The lock is lost this far below the peak. With a tenth of the bits wrong, the chance is below 2^-170 for each bit.
pub const LOSS: u64 = 256;

/// At an end of the capture, the bits beyond the peak still count if they lose no more than this.
pub const EDGE: u64 = 48;

/// A stretch of the line, and its wrong bits.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    pub start: u64,
    pub end: u64,
    pub errors: u64,
}

impl Span {
    pub fn len(&self) -> u64 {
        self.end - self.start
    }

    pub fn score(&self) -> u64 {
        self.len().saturating_sub((PENALTY + 1) * self.errors)
    }
}

/// The score of one sequence, as the line is read.
#[derive(Clone, Copy, Debug)]
pub struct Walk {
    /// All that has been read.
    pub whole: Span,
    /// The same, up to the peak.
    pub best: Span,
    /// How far the score is below its peak.
    pub deficit: u64,
}

impl Walk {
    /// A walk that goes on from a stretch whose peak is at its end.
    pub fn after(span: Span) -> Self {
        Self { whole: span, best: span, deficit: 0 }
    }

    /// Reads right bits up to `end`.
    pub fn right_until(&mut self, end: u64) {
        self.deficit = self.deficit.saturating_sub(end - self.whole.end);
        self.whole.end = end;
        if self.deficit == 0 {
            self.best = self.whole;
        }
    }

    /// Reads 64 bits from `place` on, of which those set in `wrong` are wrong. It stops if the lock is lost.
    pub fn read(&mut self, place: u64, mut wrong: u64) {
        while wrong != 0 && !self.is_lost() {
            self.right_until(place + u64::from(wrong.trailing_zeros()));
            self.whole.end += 1;
            self.whole.errors += 1;
            self.deficit += PENALTY;
            wrong &= wrong - 1;
        }
    }

    pub fn is_lost(&self) -> bool {
        self.deficit > LOSS
    }
}
