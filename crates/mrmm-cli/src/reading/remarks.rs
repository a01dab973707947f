//! What a reader skipped. It is said once, on standard error.

use crate::failure::{counted, excerpt, note};

/// The titles that are shown.
const SHOWN: usize = 5;

#[derive(Default)]
pub struct Remarks {
    titles: usize,
    shown: String,
    pub comments: usize,
    pub notes: Vec<String>,
}

impl Remarks {
    /// Counts a line that held no data.
    pub fn title(&mut self, line: usize, text: &str) {
        self.titles += 1;
        if self.titles <= SHOWN {
            self.shown += &format!("\n  line {line}: {}", excerpt(text));
        }
    }

    pub fn print(&self) {
        if self.titles + self.comments > 0 {
            let (titles, comments) =
                (counted(self.titles, "title line"), counted(self.comments, "comment line"));
            note(format_args!("skipped {titles} and {comments}{}", self.shown));
        }
        self.notes.iter().for_each(note);
    }
}
