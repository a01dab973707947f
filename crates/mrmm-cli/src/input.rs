//! Reading files, within limits.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use gf_poly::Prover;
use horner_mrmm::{DesignFile, ProvedDesign};

use crate::failure::Failure;
use crate::text::{STOPPED, decoded};

/// The most mebibytes in a list of polynomials or a factor table.
pub const TABLE_LIMIT: u64 = 16;

/// The most mebibytes in a design file, or in a sequence that is not a table.
pub const DATA_LIMIT: u64 = 64;

/// An input that has been opened.
pub type Source = Box<dyn Read + Send>;

/// The file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Source, Failure> {
    if path.as_os_str() == "-" {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| unreadable(path, &error))?))
}

/// Reads what is there, up to a full buffer. It gives 0 only at the end, or once the input is stopped.
pub fn read_some(source: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match source.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) if error.kind() == STOPPED => return Ok(0),
            other => return other,
        }
    }
}

pub fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure::bad(format!("cannot read {}: {error}", path.display()))
}

pub fn text(path: &Path, mebibytes: u64) -> Result<String, Failure> {
    decoded(open(path)?, mebibytes).map_err(|failure| failure.within(path.display()))
}

/// A design file, not yet proved.
pub fn design_file(path: &Path) -> Result<DesignFile, Failure> {
    serde_json::from_str(&text(path, DATA_LIMIT)?)
        .map_err(|error| Failure::bad(format!("{}: cannot read the design file: {error}", path.display())))
}

/// A design file, proved again.
#[allow(clippy::missing_errors_doc)]
pub fn design(path: &Path, mut prover: Prover<'_>) -> Result<ProvedDesign, Failure> {
    design_file(path)?.prove_any(&mut prover).map_err(|error| Failure::from(error).within(path.display()))
}

/// Room to read a long input into, a piece at a time. It starts at a page, as the system's cache of a file does. On AMD's
/// Zen 3, a read into memory that starts a few bytes later takes three times as long.
#[repr(align(4096))]
pub struct Piece(pub [u8; 1 << 17]);

impl Piece {
    pub fn new() -> Box<Self> {
        Box::new(Self([0; _]))
    }
}
