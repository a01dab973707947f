//! The arguments of a generating loop.

use super::tables::View;
use crate::kernel::modulus::Limb;

/// A request to fill `out` with whole blocks, and to move `words` and `residue` past them.
#[derive(Debug)]
pub struct Job<'a> {
    pub tables: View<'a>,
    /// The current block, little-endian.
    pub words: &'a mut [u8],
    pub residue: &'a mut [Limb],
    pub out: &'a mut [u8],
}
