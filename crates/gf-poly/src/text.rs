//! Text files as editors and spreadsheets save them.

use alloc::string::String;

use crate::answer::Error;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and ends every line with `\n`. Bytes that are not
/// UTF-8 are read as Latin-1: in our formats only comments, titles and superscripts have any.
///
/// ```
/// assert_eq!(gf_poly::text::decode(b"\xff\xfex\0\r\0\n\0")?, "x\n");
/// # Ok::<(), gf_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::NotText`].
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    let wide = |unit: fn([u8; 2]) -> u16| match bytes.as_chunks() {
        (pairs, []) => {
            char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok).collect::<Option<String>>()
        }
        _ => None,
    };
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => wide(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => wide(u16::from_be_bytes),
        _ => Some(
            str::from_utf8(bytes)
                .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), String::from),
        ),
    };
    let text = text.filter(|text| !text.contains('\0')).ok_or(Error::NotText)?;
    Ok(text.trim_end_matches('\x1a').replace('\u{feff}', "").replace("\r\n", "\n").replace('\r', "\n"))
}
