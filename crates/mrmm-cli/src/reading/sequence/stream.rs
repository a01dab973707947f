//! Raw bytes of any length, a piece at a time.

use std::io::Read;

use mrmm_lfsr::BitOrder;

use super::doubt::Doubt;
use super::options::SequenceOptions;
use crate::failure::Failure;
use crate::input;
use crate::reading::remarks::Remarks;

/// The first bytes, which show whether the file is something else than raw bits.
const START: usize = 1 << 12;

impl SequenceOptions {
    /// Whether the file can be read by `read_stream`.
    pub fn is_stream(&self) -> bool {
        self.raw
            && self.word_bits.is_none()
            && self.every.is_none()
            && (self.recover_clock.is_none() || self.take.is_none())
    }

    /// The bit order of the bytes that `read_stream` gives, if it is known.
    pub fn order_of_stream(&self) -> Option<BitOrder> {
        if self.unpacked { Some(BitOrder::Lsb) } else { self.bit_order.map(Into::into) }
    }

    /// What `--recover-clock` was given with, if it was.
    pub fn clock_of_stream(&self) -> Option<Option<f64>> {
        self.recover_clock
    }

    /// Hands the whole bytes of the capture to `take`. Returns a last byte, and how many of its bits belong to it.
    pub fn read_stream(
        &self,
        source: impl Read,
        remarks: &mut Remarks,
        mut take: impl FnMut(&[u8]),
    ) -> Result<(u8, u8), Failure> {
        let within = |failure: Failure| failure.within(self.file.display());
        let wanted = self.take.map_or(u64::MAX, |take| take as u64);
        let terms_in_a_byte = if self.unpacked { 1 } else { 8 };
        let mut source = source.take(wanted.div_ceil(terms_in_a_byte));
        let (buffer, mut start) = (&mut input::Piece::new().0, Vec::new());
        // The bytes at the front of the buffer that were read but not handed on, and the terms that were.
        let (mut held, mut terms) = (0, 0);
        loop {
            let read = input::read_some(&mut source, &mut buffer[held..]);
            let length = held + read.map_err(|error| input::unreadable(&self.file, &error))?;
            if start.len() < START {
                start.extend(&buffer[held..length]);
                if start.len() >= START || length == held {
                    let doubt = Doubt::of(&start).map_err(|error| within(error.into()))?;
                    self.judge(doubt.filter(|_| !self.unpacked), remarks).map_err(within)?;
                }
            }
            if length == held {
                break;
            }
            let whole = ((wanted - terms).min(length as u64 * terms_in_a_byte) / 8) as usize;
            let used = if self.unpacked {
                take(&pack(&buffer[..8 * whole], terms).map_err(within)?);
                8 * whole
            } else {
                take(&buffer[..whole]);
                whole
            };
            buffer.copy_within(used..length, 0);
            (held, terms) = (length - used, terms + 8 * whole as u64);
        }
        let rest = (wanted - terms).min(held as u64 * terms_in_a_byte);
        self.remark_on_length(terms + rest, remarks);
        let last = if self.unpacked { pack(&buffer[..held], terms).map_err(within)?.pop() } else { None };
        Ok((last.unwrap_or(buffer[0]), rest as u8))
    }
}

/// Bytes of one bit each as bytes of eight. The first is at `place` in the file.
fn pack(bits: &[u8], place: u64) -> Result<Vec<u8>, Failure> {
    match bits.iter().zip(place..).find(|pair| *pair.0 > 1) {
        Some((byte, at)) => {
            Err(Failure::bad(format!("byte {at} is {byte}, but with --unpacked each must be 0 or 1")))
        }
        None => Ok(bits.chunks(8).map(|byte| byte.iter().rfold(0, |sum, bit| sum << 1 | bit)).collect()),
    }
}
