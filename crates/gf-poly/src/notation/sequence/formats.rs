//! Files that hold a capture in a format of their own, known by their first bytes.

use crate::answer::Error;

const VCD_KEYWORDS: [&[u8]; 6] = [b"$date", b"$version", b"$timescale", b"$comment", b"$scope", b"$var"];

/// The name of the binary format that these bytes start like. Its header and its packing are no terms.
pub fn container(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'A', b'V', b'E', ..] => "WAV",
        [b'P', b'K', 3, 4, ..] => "ZIP (as sigrok's and Excel's files are)",
        [0x1f, 0x8b, 8, 0 | 8, ..] => "gzip",
        [0xd4, 0xc3, 0xb2, 0xa1, ..] | [0xa1, 0xb2, 0xc3, 0xd4, ..] => "pcap",
        _ if bytes.starts_with(b"\x93NUMPY") => "NumPy's .npy",
        _ if bytes.starts_with(b"<SALEAE>") => "Saleae's binary export",
        _ if bytes.starts_with(b"MATLAB ") && bytes.get(10..19) == Some(b" MAT-file") => "MATLAB's .mat",
        _ => return None,
    })
}

/// Refuses a value change dump, which lists the times of changes and not samples.
///
/// # Errors
/// [`Error::Format`].
pub fn refuse_vcd(bytes: &[u8]) -> Result<(), Error> {
    let start = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    let starts_with = |keyword: &&[u8]| {
        start.strip_prefix(*keyword).is_some_and(|rest| rest.first().is_some_and(u8::is_ascii_whitespace))
    };
    if VCD_KEYWORDS.iter().any(starts_with) { Err(Error::Format("VCD (value change dump)")) } else { Ok(()) }
}
