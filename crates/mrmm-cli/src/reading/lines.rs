//! The text of a file, decoded a piece at a time, so that a long capture is never in memory as a whole.

use std::io::Read;

use gf_poly::internals::{container, refuse_vcd};

use crate::failure::Failure;
use crate::input;

/// The most mebibytes in a table of terms, and in one of its lines.
const FILE_LIMIT: u64 = 1024;
const LINE_LIMIT: u64 = 64;

/// The bytes that are decoded at a time.
const PIECE: u64 = 1 << 18;

/// Put before a piece, these tell the decoder its encoding. The decoder drops the marks, but not the spaces.
const UTF_16_LE: &[u8] = b"\xff\xfe";
const UTF_16_BE: &[u8] = b"\xfe\xff";
const NARROW: &[u8] = b"  ";

pub struct Lines<'a> {
    source: Box<dyn Read + 'a>,
    encoding: Option<&'static [u8]>,
    /// Bytes that may be the start of a character, or of a line ending.
    pending: Vec<u8>,
    bytes_read: u64,
    has_ended: bool,
    /// What has been decoded. The lines before `start` have been handed out.
    text: String,
    start: usize,
    number: usize,
}

impl<'a> Lines<'a> {
    pub fn new(source: Box<dyn Read + 'a>) -> Self {
        let (pending, text) = Default::default();
        Self { source, encoding: None, pending, bytes_read: 0, has_ended: false, text, start: 0, number: 0 }
    }

    /// Decodes more than `bytes` of the file, or all of it. Returns the text that has not been handed out, and whether
    /// it reaches the end.
    pub fn peek(&mut self, bytes: u64) -> Result<(&str, bool), Failure> {
        while !self.has_ended && self.bytes_read <= bytes {
            self.decode_piece()?;
        }
        Ok((&self.text[self.start..], self.has_ended))
    }

    /// The next line and its number, from 1.
    pub fn next(&mut self) -> Result<Option<(usize, &str)>, Failure> {
        let mut searched = self.start;
        let end = loop {
            match self.text[searched..].find('\n') {
                Some(at) => break searched + at,
                None if self.has_ended && self.start == self.text.len() => return Ok(None),
                None if self.has_ended => break self.text.len(),
                None => {}
            }
            self.text.drain(..std::mem::take(&mut self.start));
            searched = self.text.len();
            if searched as u64 > LINE_LIMIT << 20 {
                return Err(Failure::bad(format!(
                    "line {} is above the limit of {LINE_LIMIT} MiB",
                    self.number + 1
                )));
            }
            self.decode_piece()?;
        };
        let start = std::mem::replace(&mut self.start, self.text.len().min(end + 1));
        self.number += 1;
        Ok(Some((self.number, &self.text[start..end])))
    }

    fn decode_piece(&mut self) -> Result<(), Failure> {
        let read = self.source.by_ref().take(PIECE).read_to_end(&mut self.pending);
        let count = read.map_err(|error| Failure::bad(format!("cannot read it: {error}")))? as u64;
        self.bytes_read += count;
        self.has_ended = count < PIECE;
        if self.bytes_read > FILE_LIMIT << 20 {
            return Err(input::too_large(FILE_LIMIT));
        }
        if let Some(name) = container(&self.pending).filter(|_| self.encoding.is_none()) {
            return Err(gf_poly::Error::Format(name).into());
        }
        let encoding = *self.encoding.get_or_insert(match self.pending[..] {
            [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => UTF_16_LE,
            [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => UTF_16_BE,
            _ => NARROW,
        });
        let whole = self.pending.len() - if self.has_ended { 0 } else { unfinished(&self.pending, encoding) };
        let decoded = gf_poly::text::decode(&[encoding, &self.pending[..whole]].concat())
            .map_err(|error| Failure::bad(format!("{error}; --raw reads bytes as bits")))?;
        if self.bytes_read == count {
            refuse_vcd(decoded.as_bytes())?;
        }
        self.text += &decoded[if encoding == NARROW { NARROW.len() } else { 0 }..];
        self.pending.drain(..whole);
        Ok(())
    }
}

/// How many bytes at the end of a full piece must wait for the next: a carriage return, or part of a character.
fn unfinished(bytes: &[u8], encoding: &[u8]) -> usize {
    match (encoding, bytes) {
        (NARROW, [.., b'\r' | 0xc0..=0xff]) => 1,
        (NARROW, [.., 0xe0..=0xff, 0x80..0xc0]) | (UTF_16_LE, [.., b'\r', 0] | [.., 0xd8..0xdc]) => 2,
        (UTF_16_BE, [.., 0, b'\r'] | [.., 0xd8..0xdc, _]) => 2,
        (NARROW, [.., 0xf0..=0xff, 0x80..0xc0, 0x80..0xc0]) => 3,
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_piece_may_end_anywhere() {
        let encodings: [fn(&str) -> Vec<u8>; 3] = [
            |text| text.into(),
            |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        for (encode, unit) in encodings.into_iter().zip([1, 2, 2]) {
            for before in 0..14 {
                let long = "a".repeat(PIECE as usize / unit - before);
                let bytes = encode(&format!("{long}\r\né€😀\rb"));
                let mut lines = Lines::new(Box::new(&bytes[..]));
                for expected in [(1, &*long), (2, "é€😀"), (3, "b")] {
                    assert!(lines.next().unwrap() == Some(expected), "{before}");
                }
                assert_eq!(lines.next().unwrap(), None);
            }
        }
    }
}
