//! What a reader skipped or doubts. Each kind is said once, with a count and its first places.

use std::fmt::{self, Display};

use crate::failure::{counted, excerpt, note};

/// The places that are shown of each kind.
const SHOWN: usize = 5;

#[derive(Default)]
struct Places {
    count: usize,
    first: Vec<String>,
}

impl Places {
    fn add(&mut self, line: usize, text: &str) {
        self.count += 1;
        if self.first.len() < SHOWN {
            self.first.push(format!("line {line}: {}", excerpt(text)));
        }
    }
}

impl Display for Places {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.first.iter().try_for_each(|place| writeln!(f, "  {place}"))?;
        match self.count - self.first.len() {
            0 => Ok(()),
            more => writeln!(f, "  and {more} more"),
        }
    }
}

#[derive(Default)]
pub struct Remarks {
    titles: Places,
    pub comments: usize,
    notes: Vec<String>,
    warnings: Vec<(&'static str, Places)>,
}

impl Remarks {
    /// Writes them to standard error.
    pub fn print(&self) {
        for line in self.to_string().lines() {
            note(line);
        }
    }

    /// Counts a line that held no data.
    pub fn title(&mut self, line: usize, text: &str) {
        self.titles.add(line, text);
    }

    /// Says something of the whole file, once.
    pub fn note(&mut self, message: impl Into<String>) {
        let message = message.into();
        if !self.notes.contains(&message) && self.notes.len() < 4 * SHOWN {
            self.notes.push(message);
        }
    }

    /// Adds a place to the warning of this kind.
    pub fn warn(&mut self, kind: &'static str, line: usize, text: &str) {
        let index = self.warnings.iter().position(|warning| warning.0 == kind).unwrap_or_else(|| {
            self.warnings.push((kind, Places::default()));
            self.warnings.len() - 1
        });
        self.warnings[index].1.add(line, text);
    }
}

impl Display for Remarks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.titles.count + self.comments > 0 {
            let (titles, comments) =
                (counted(self.titles.count, "title line"), counted(self.comments, "comment line"));
            write!(f, "skipped {titles} and {comments}\n{}", self.titles)?;
        }
        self.notes.iter().try_for_each(|note| writeln!(f, "{note}"))?;
        for (kind, places) in &self.warnings {
            write!(f, "warning: {kind} ({})\n{places}", counted(places.count, "line"))?;
        }
        Ok(())
    }
}
