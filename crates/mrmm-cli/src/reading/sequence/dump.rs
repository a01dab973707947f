//! Hex dumps, as `od`, `xxd` and `hexdump -C` write them: an offset, bytes, and perhaps those bytes as text.
//!
//! A text is a dump if its second offset follows from the first line. From then on every offset is checked, so that a
//! lost line is an error.

use crate::failure::Failure;
use crate::reading::cell::{comment, is_hex_digits};

/// The most bytes in a dump, once its `*` lines are written out. It is the most terms in any sequence.
const MAX_BYTES: u64 = 1 << 24;

struct Row<'a> {
    offset: &'a str,
    /// Whether a colon follows the offset, or text follows the bytes.
    is_marked: bool,
    /// The digits in the first group.
    group: usize,
    bytes: Vec<u8>,
}

impl<'a> Row<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (first, mut rest) = line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
        let offset = first.trim_end_matches(':').trim_start_matches("0x");
        if !is_hex_digits(offset) || !(4..=16).contains(&offset.len()) || rest.len() > 4096 {
            return None;
        }
        let mut row = Self { offset, is_marked: first.ends_with(':'), group: 0, bytes: Vec::new() };
        let mut shown = String::new();
        while !rest.is_empty() {
            let text = rest.trim();
            let framed = text.strip_prefix(['|', '>']).and_then(|inner| inner.strip_suffix(['|', '<']));
            if rest.starts_with(' ')
                && [Some(text), framed].iter().flatten().any(|text| text.trim() == shown.trim())
            {
                row.is_marked = true;
                break;
            }
            let group;
            (group, rest) = text.split_once(' ').unwrap_or((text, ""));
            if !is_hex_digits(group) || !group.len().is_multiple_of(2) {
                return None;
            }
            for at in (0..group.len()).step_by(2) {
                let byte = u8::from_str_radix(&group[at..at + 2], 16).ok()?;
                row.bytes.push(byte);
                shown.push(if (b' '..=b'~').contains(&byte) { byte.into() } else { '.' });
            }
            row.group = row.group.max(group.len());
        }
        Some(row)
    }

    fn offset(&self, radix: u32) -> Option<u64> {
        u64::from_str_radix(self.offset, radix).ok()
    }
}

/// The dump's bytes, or `None` if the text is no dump. `hex` is whether `--hex` was given.
pub fn without_offsets(text: &str, hex: bool) -> Result<Option<Vec<u8>>, Failure> {
    // A title or a command may stand above it.
    let mut lines = (1..).zip(text.lines()).filter(|line: &(usize, &str)| !line.1.trim().is_empty());
    let Some((start, first)) =
        lines.by_ref().take(4).find_map(|(number, line)| Some((number, Row::parse(line)?)))
    else {
        return Ok(None);
    };
    let following: Vec<&str> = lines.take(2).map(|line| line.1.trim()).collect();
    let is_repeated = following.first() == Some(&"*");
    let second = following.get(usize::from(is_repeated)).and_then(|line| Row::parse(line));
    let follows = |&radix: &u32| {
        let gap = second.as_ref().and_then(|second| second.offset(radix)?.checked_sub(first.offset(radix)?));
        // An odd number of bytes is padded to a whole group.
        gap.is_some_and(|gap| {
            is_repeated || gap > 0 && gap.next_multiple_of(first.group as u64 / 2) == first.bytes.len() as u64
        })
    };
    let is_set_off = first.is_marked || first.offset.len() > first.group;
    let radices = if first.offset.len() == 7 { [8, 16, 10] } else { [16, 8, 10] };
    let radix = radices.into_iter().filter(|_| !first.bytes.is_empty() && is_set_off).find(follows);
    let refuse = |reason: &str| Err(Failure::bad(format!("line {start}: {reason}")));
    match radix.or((first.is_marked && first.group > 0 && first.offset.starts_with('0')).then_some(16)) {
        None if hex && first.offset.len() >= 6 && first.offset(16) == Some(0) && first.group == 2 => {
            refuse("this looks like a hex dump, but its offsets do not count its bytes; remove the offsets")
        }
        None => Ok(None),
        Some(_)
            if !hex
                && first.bytes.iter().all(|byte| byte & 0xee == 0)
                && first.offset.bytes().all(|digit| digit < b'2') =>
        {
            Ok(None)
        }
        Some(_) if !hex => refuse("this is a hex dump, with offsets; give --hex"),
        Some(_) if first.group > 4 || first.group == 4 && !first.is_marked => refuse(
            "this hex dump has offsets, and words whose byte order is unknown; make it with xxd, hexdump -C or od -tx1",
        ),
        Some(radix) => checked_bytes(text, start, radix, first.offset(radix).unwrap_or(0)).map(Some),
    }
}

fn checked_bytes(text: &str, start: usize, radix: u32, origin: u64) -> Result<Vec<u8>, Failure> {
    let (mut out, mut last, mut is_repeated) = (Vec::new(), Vec::new(), false);
    let lines = (1..).zip(text.lines().map(str::trim)).skip(start - 1);
    for (number, line) in lines.filter(|line: &(usize, &str)| !line.1.is_empty() && comment(line.1).is_none())
    {
        let refusal = |reason: &str| Failure::bad(format!("line {number} of the hex dump {reason}"));
        if line == "*" {
            is_repeated = true;
            continue;
        }
        let row = Row::parse(line).ok_or_else(|| refusal("is not an offset and bytes"))?;
        let offset = row.offset(radix).and_then(|offset| offset.checked_sub(origin));
        if offset > Some(MAX_BYTES) {
            return Err(refusal(&format!("is beyond the limit of {MAX_BYTES} bytes")));
        }
        while is_repeated && !last.is_empty() && Some(out.len() as u64) < offset {
            out.extend(&last);
        }
        if offset != Some(out.len() as u64) {
            return Err(refusal("has an offset that does not count the bytes before it"));
        }
        out.extend(&row.bytes);
        (last, is_repeated) = (row.bytes, false);
    }
    if is_repeated {
        Err(Failure::bad("the hex dump ends with a *, and no offset says how far it repeats"))
    } else {
        Ok(out)
    }
}
