//! From bytes to text whose lines all end with a line feed. It is decoded a piece at a time.

use std::io::{self, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::failure::Failure;

/// The most bytes of text.
const LIMIT: u64 = 1 << 30;

pub struct Text<'a> {
    decoder: Box<dyn Read + 'a>,
    /// What has been decoded, and how much of that has been read.
    text: String,
    start: usize,
    total: u64,
    last: char,
    has_ended: bool,
    /// Whether the input was stopped, perhaps within a line.
    pub is_cut: bool,
}

impl<'a> Text<'a> {
    pub fn new(source: impl Read + 'a) -> Self {
        let mut builder = DecodeReaderBytesBuilder::new();
        let decoder = Box::new(builder.encoding(Some(encoding_rs::UTF_8)).bom_override(true).build(source));
        Self { decoder, text: String::new(), start: 0, total: 0, last: '\n', has_ended: false, is_cut: false }
    }

    /// The text up to more than `bytes`, or all of it; and whether it is all.
    pub fn peek(&mut self, bytes: usize) -> Result<(&str, bool), Failure> {
        let mut buffer = [0; 1 << 16];
        while !self.has_ended && self.text.len() <= bytes {
            let length = match self.decoder.read(&mut buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) if error.kind() == STOPPED => 0,
                Err(error) => return Err(Failure::bad(format!("cannot read it: {error}"))),
                Ok(0) => {
                    self.text.extend((!"\r\n".contains(self.last)).then_some('\n'));
                    self.has_ended = true;
                    break;
                }
                Ok(length) => length,
            };
            (self.is_cut, self.has_ended, self.total) =
                (length == 0, length == 0, self.total + length as u64);
            if self.total > LIMIT {
                return Err(too_large(LIMIT >> 20));
            } else if buffer[..length].contains(&0) {
                return Err(Failure::bad(
                    "the file is not text; save it as UTF-8, or read its bytes as bits with --raw",
                ));
            }
            let piece = String::from_utf8_lossy(&buffer[..length]);
            let rest = piece.strip_prefix('\n').filter(|_| self.last == '\r').unwrap_or(&piece);
            if rest.bytes().fold(false, |any, byte| any | matches!(byte, b'\r' | 0x1a | 0xef)) {
                self.text +=
                    &rest.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{feff}', '\x1a'], "");
            } else {
                self.text += rest;
            }
            self.last = piece.chars().rfind(|c| !['\u{feff}', '\x1a'].contains(c)).unwrap_or(self.last);
        }
        Ok((&self.text, self.has_ended))
    }
}

impl Read for Text<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.start == self.text.len() {
            (self.text, self.start) = Default::default();
            self.peek(0).map_err(io::Error::other)?;
        }
        let length = (&self.text.as_bytes()[self.start..]).read(out)?;
        self.start += length;
        if length == 0 && self.is_cut { Err(STOPPED.into()) } else { Ok(length) }
    }
}

/// The error of an input that Ctrl-C or a time limit has stopped.
pub const STOPPED: io::ErrorKind = io::ErrorKind::WriteZero;

pub fn too_large(mebibytes: u64) -> Failure {
    Failure::bad(format!("the file is above the size limit of {mebibytes} MiB"))
}

/// The whole text.
///
/// # Errors
/// If it cannot be read, is no text, or has more mebibytes.
pub fn decoded(source: impl Read, mebibytes: u64) -> Result<String, Failure> {
    let mut text = Text::new(source);
    text.peek((mebibytes << 20) as usize + 1)?;
    if text.total <= mebibytes << 20 && text.has_ended { Ok(text.text) } else { Err(too_large(mebibytes)) }
}
