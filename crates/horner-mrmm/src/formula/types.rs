//! C's integer types, with an `int` of 32 bits.

use super::operations::all_ones;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Type {
    pub bits: u8,
    pub is_signed: bool,
}

/// The words from which C makes the name of a type, apart from those such as `uint32_t`.
const WORDS: [&str; 7] = ["unsigned", "signed", "char", "short", "int", "long", "__int128"];

impl Type {
    pub const INT: Self = Self { bits: 32, is_signed: true };

    pub fn unsigned(bits: usize) -> Self {
        Self { bits: bits as u8, is_signed: false }
    }

    /// The narrowest unsigned type that holds so many bits.
    pub fn holding(bits: usize) -> Self {
        Self::unsigned(bits.next_power_of_two().max(8))
    }

    /// A type such as `uint32_t`, `__int128_t` or `u32`.
    pub fn exact(name: &str) -> Option<Self> {
        let long = name.trim_start_matches("__").strip_suffix("_t").and_then(|name| name.split_once("int"));
        let (sign, bits) = long.or_else(|| Some(("u", name.strip_prefix('u')?)))?;
        let bits = ["8", "16", "32", "64", "128"].iter().position(|known| *known == bits)?;
        ["", "u"].contains(&sign).then_some(Self { bits: 8 << bits, is_signed: sign.is_empty() })
    }

    pub fn is_word(name: &str) -> bool {
        WORDS.contains(&name) || Self::exact(name).is_some()
    }

    /// The type that these words name, or why they name none that we can know.
    pub fn named(words: &[&str]) -> Result<Self, &'static str> {
        let count = |word: &str| words.iter().filter(|other| **other == word).count();
        let bits = match words.iter().find_map(|word| Self::exact(word)) {
            Some(exact) if words.len() == 1 => return Ok(exact),
            Some(_) => return Err("these words name no type"),
            None if count("long") == 1 => {
                return Err("the width of a long varies; write uint32_t or uint64_t");
            }
            None if count("char") == words.len() => {
                return Err("the sign of a char varies; write uint8_t or int8_t");
            }
            None => [("char", 8), ("short", 16), ("long", 64), ("__int128", 128)]
                .iter()
                .find(|kind| count(kind.0) > 0)
                .map_or(32, |kind| kind.1),
        };
        Ok(Self { bits, is_signed: count("unsigned") == 0 })
    }

    /// The type of a literal with this value. The suffix `L` means 64 bits.
    pub fn of_literal(value: u128, text: &str) -> Self {
        let (is_unsigned, is_decimal) = (text.contains(['u', 'U']), !text.starts_with('0'));
        let all = [32, 64, 128].into_iter().skip(text.contains(['l', 'L']).into());
        let mut all = all.flat_map(|bits| [true, false].map(|is_signed| Self { bits, is_signed }));
        let is_allowed = |ty: &Self| if ty.is_signed { !is_unsigned } else { is_unsigned || !is_decimal };
        all.find(|ty| is_allowed(ty) && value <= ty.mask() >> u8::from(ty.is_signed))
            .unwrap_or(Self::unsigned(128))
    }

    pub fn mask(self) -> u128 {
        all_ones(self.bits.into())
    }

    /// The bit that says that a value is negative, or 0.
    pub fn sign(self) -> u128 {
        u128::from(self.is_signed) << (self.bits - 1)
    }

    /// The value in 128 bits, with its sign.
    pub fn extended(self, value: u128) -> u128 {
        if value & self.sign() == 0 { value } else { value | !self.mask() }
    }

    pub fn promoted(self) -> Self {
        if self.bits < 32 { Self::INT } else { self }
    }

    /// The type to which the usual arithmetic conversions bring two promoted ones.
    pub fn common(self, other: Self) -> Self {
        core::cmp::max_by_key(self, other, |ty| (ty.bits, !ty.is_signed))
    }
}
