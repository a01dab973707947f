//! Where a chart goes. No file but an empty one or an older chart is ever replaced.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::failure::Failure;
use crate::text::decoded;

/// A place that has been checked.
pub struct Target(PathBuf);

impl Target {
    /// Checks `path`, before any long work. `input` is the file that the chart is about.
    pub fn new(path: &Path, input: &Path) -> Result<Self, Failure> {
        let target = Self(path.into());
        let is_input =
            path.is_file() && input.is_file() && same_file::is_same_file(path, input).unwrap_or(false);
        if is_input && !target.is_standard_output() {
            return Err(Failure::bad("--plot would overwrite the input"));
        }
        target.check().map(|()| target)
    }

    /// Then the command's own report must go to standard error.
    pub fn is_standard_output(&self) -> bool {
        self.0.as_os_str() == "-"
    }

    fn check(&self) -> Result<(), Failure> {
        if self.is_standard_output() || !self.0.is_file() {
            return Ok(());
        }
        let mut start = Vec::new();
        let read = File::open(&self.0).and_then(|file| file.take(1 << 16).read_to_end(&mut start));
        read.map_err(|error| self.failure(&error))?;
        if start.is_empty() || decoded(&start[..], 1).is_ok_and(|text| is_svg(&text)) {
            return Ok(());
        }
        Err(Failure::bad(format!(
            "--plot would overwrite {}, which is neither empty nor SVG",
            self.0.display()
        )))
    }

    pub fn write(&self, svg: &str) -> Result<(), Failure> {
        if self.is_standard_output() {
            return Ok(writeln!(io::stdout(), "{}", svg.trim_end())?);
        }
        // The work may have taken long.
        self.check()?;
        let is_descriptor =
            ["/dev/fd", "/dev/stdout", "/dev/stderr", "/proc"].iter().any(|at| self.0.starts_with(at));
        let written = match self.0.canonicalize() {
            Ok(file) if file.is_file() && !is_descriptor => replace(&file, svg),
            Err(_) if !self.0.is_symlink() => replace(&self.0, svg),
            _ => fs::write(&self.0, svg),
        };
        written.map_err(|error| self.failure(&error))
    }

    fn failure(&self, error: &io::Error) -> Failure {
        Failure::bad(format!("cannot write {}: {error}", self.0.display()))
    }
}

/// Whether the first element, after any declarations and comments, is `svg`.
fn is_svg(text: &str) -> bool {
    let mut rest = text.trim_start();
    let prologues = [("<!--", "-->"), ("<?", "?>"), ("<!DOCTYPE", ">")];
    while let Some((_, after)) =
        prologues.iter().find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close))
    {
        rest = after.trim_start();
    }
    rest.strip_prefix("<svg").is_some_and(|after| !after.starts_with(char::is_alphanumeric))
}

/// Writes a temporary file beside `path` and renames it, so that a failed write keeps the old chart.
fn replace(path: &Path, svg: &str) -> io::Result<()> {
    // A rename would get past a file's being read-only, so that is tried first.
    let old = path.exists().then(|| OpenOptions::new().append(true).open(path)?.metadata()).transpose()?;
    let mut builder = tempfile::Builder::new();
    // A new chart gets the permissions of any new file, and not the private ones of a temporary file.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut file = builder.tempfile_in(path.with_file_name("."))?;
    file.write_all(svg.as_bytes())?;
    old.map_or(Ok(()), |old| file.as_file().set_permissions(old.permissions()))?;
    file.as_file().sync_all()?;
    Ok(file.persist(path).map(drop)?)
}
