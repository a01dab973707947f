//! Reading files, within limits.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use gf_poly::Prover;
use horner_mrmm::{DesignFile, ProvedDesign};

use crate::failure::Failure;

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

/// Reads what is there, up to a full buffer. It gives 0 only at the end.
pub fn read_some(source: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match source.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            other => return other,
        }
    }
}

pub fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure::bad(format!("cannot read {}: {error}", path.display()))
}

pub fn too_large(mebibytes: u64) -> Failure {
    Failure::bad(format!("the file is above the size limit of {mebibytes} MiB"))
}

/// The first `count` bytes of the file, or all if there are fewer.
pub fn first_bytes(source: Source, path: &Path, count: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    source.take(count).read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    Ok(bytes)
}

pub fn bytes(source: Source, path: &Path, mebibytes: u64) -> Result<Vec<u8>, Failure> {
    let bytes = first_bytes(source, path, (mebibytes << 20) + 1)?;
    if bytes.len() as u64 <= mebibytes << 20 {
        Ok(bytes)
    } else {
        Err(too_large(mebibytes).within(path.display()))
    }
}

pub fn text(path: &Path, limit: u64) -> Result<String, Failure> {
    gf_poly::text::decode(&bytes(open(path)?, path, limit)?)
        .map_err(|error| Failure::bad(error).within(path.display()))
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
