//! Reading files, within limits.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use gf_poly::Prover;
use horner_mrmm::{Design, DesignFile};

use crate::failure::Failure;

/// The most mebibytes in a list of polynomials or a factor table.
pub const TABLE_LIMIT: u64 = 16;

/// The most mebibytes in a design file or a sequence.
pub const DATA_LIMIT: u64 = 64;

pub fn bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let source: io::Result<Box<dyn Read>> = if path.as_os_str() == "-" {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    match source.and_then(|source| source.take((limit << 20) + 1).read_to_end(&mut bytes)) {
        Ok(length) if length as u64 <= limit << 20 => Ok(bytes),
        Ok(_) => {
            Err(Failure::bad(format!("{}: the file is above the size limit of {limit} MiB", path.display())))
        }
        Err(error) => Err(Failure::bad(format!("cannot read {}: {error}", path.display()))),
    }
}

pub fn text(path: &Path, limit: u64) -> Result<String, Failure> {
    gf_poly::text::decode(&bytes(path, limit)?).map_err(|error| Failure::bad(error).within(path.display()))
}

pub fn design(path: &Path, mut prover: Prover<'_>) -> Result<Design, Failure> {
    let file: DesignFile = serde_json::from_str(&text(path, DATA_LIMIT)?)
        .map_err(|error| Failure::bad(format!("{}: cannot read the design file: {error}", path.display())))?;
    file.prove(&mut prover).map_err(|error| Failure::from(error).within(path.display()))
}
