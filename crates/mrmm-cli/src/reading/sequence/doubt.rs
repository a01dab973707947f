//! Signs that bytes are something else than packed bits.

use gf_poly::{Packing, Remark, Sequence};

/// What some bytes look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// Each is 0 or 1, and some are 1.
    OneBitAByte,
    /// Digits in text.
    Text,
    /// A file in this format, whose header and packing are no terms.
    Format(&'static str),
    /// Numbers, such as floats. In words of so many bits, most places never change.
    ConstantPlaces(usize),
}

impl Doubt {
    /// The doubt that the first bytes raise, if any.
    ///
    /// # Errors
    /// [`gf_poly::Error::Format`] for a VCD file.
    pub fn of(bytes: &[u8]) -> Result<Option<Self>, gf_poly::Error> {
        let bytes = &bytes[..bytes.len().min(1 << 12)];
        let is_mostly_constant = |&size: &usize| {
            let changed = |place: usize| {
                bytes[place..].iter().step_by(size).fold(0, |any, byte| any | (byte ^ bytes[place]))
            };
            // With fewer words, a sparse sequence could leave that many places unchanged.
            bytes.len() >= 64 * size
                && (1..4 * size).contains(&(0..size).map(|place| changed(place).count_ones() as usize).sum())
        };
        Ok(Some(match bytes {
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'A', b'V', b'E', ..] => Self::Format("WAV"),
            [b'P', b'K', 3, 4, ..] => Self::Format("ZIP (as sigrok's and Excel's files are)"),
            [0x1f, 0x8b, 8, 0 | 8, ..] => Self::Format("gzip"),
            [0xd4, 0xc3, 0xb2, 0xa1, ..] | [0xa1, 0xb2, 0xc3, 0xd4, ..] => Self::Format("pcap"),
            _ if bytes.starts_with(b"\x93NUMPY") => Self::Format("NumPy's .npy"),
            _ if bytes.starts_with(b"<SALEAE>") => Self::Format("Saleae's binary export"),
            _ if bytes.starts_with(b"MATLAB ") && bytes.get(10..19) == Some(b" MAT-file") => {
                Self::Format("MATLAB's .mat")
            }
            _ => match Sequence::from_bytes(bytes, Packing::Lsb)?.remark {
                Some(Remark::OneBitAByte) => return Ok(bytes.contains(&1).then_some(Self::OneBitAByte)),
                Some(_) => Self::Text,
                None => {
                    return Ok([1, 2, 4, 8]
                        .into_iter()
                        .find(is_mostly_constant)
                        .map(|size| Self::ConstantPlaces(8 * size)));
                }
            },
        }))
    }
}
