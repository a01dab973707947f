//! The fields of a design file that need care in reading.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use gf_poly::Field;
use serde::de::{self, DeserializeSeed, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A number, which a format for people may also hold as a string.
pub struct Number(pub u64);

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(NumberVisitor).map(Self)
        } else {
            u64::deserialize(deserializer).map(Self)
        }
    }
}

struct NumberVisitor;

impl Visitor<'_> for NumberVisitor {
    type Value = u64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a whole number below 2^64, or its decimal digits as a string")
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<u64, E> {
        Ok(value)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<u64, E> {
        value.try_into().map_err(|_| E::invalid_value(Unexpected::Signed(value), &self))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<u64, E> {
        text.parse().map_err(|_| E::invalid_value(Unexpected::Other("another string"), &self))
    }
}

/// Columns or factors. No design has more of either than the largest degree, and that is checked while reading.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(transparent)]
pub struct List(pub Vec<String>);

impl<'de> Deserialize<'de> for List {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for List {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of strings")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Self, A::Error> {
        let limit = Field::BINARY.max_degree();
        while let Some(item) = items.next_element()? {
            if self.0.len() == limit {
                return Err(de::Error::custom(format_args!("a list is above the limit of {limit} entries")));
            }
            self.0.push(item);
        }
        Ok(self)
    }
}

/// The most entries in all the matrices: as many as the largest matrix over a field other than GF(2) has.
const MAX_ENTRIES: usize = 1 << 22;

/// Matrices, as lists of lists of numbers. They are kept flat, so their shape and their limit are checked while reading.
#[derive(Clone, Debug, Default)]
pub struct Entries {
    /// The number of matrices, of rows in each, and of entries in each row.
    pub shape: [usize; 3],
    pub values: Vec<u64>,
}

impl Serialize for Entries {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rows: Vec<&[u64]> = self.values.chunks(self.shape[2].max(1)).collect();
        serializer.collect_seq(rows.chunks(self.shape[1].max(1)))
    }
}

impl<'de> Deserialize<'de> for Entries {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut entries = Self::default();
        Level { depth: 0, entries: &mut entries }.deserialize(deserializer)?;
        Ok(entries)
    }
}

/// The list of matrices at depth 0, a matrix at depth 1, a row at depth 2, and an entry at depth 3.
struct Level<'a> {
    depth: usize,
    entries: &'a mut Entries,
}

impl<'de> DeserializeSeed<'de> for Level<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        if self.depth < 3 {
            return deserializer.deserialize_seq(self);
        }
        if self.entries.values.len() == MAX_ENTRIES {
            return Err(de::Error::custom(format_args!(
                "`matrices` is above the limit of {MAX_ENTRIES} entries"
            )));
        }
        Number::deserialize(deserializer).map(|number| self.entries.values.push(number.0))
    }
}

impl<'de> Visitor<'de> for Level<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            ["a list of matrices", "a matrix, as a list of rows", "a row, as a list of numbers"][self.depth],
        )
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let mut length = 0;
        while items.next_element_seed(Level { depth: self.depth + 1, entries: self.entries })?.is_some() {
            length += 1;
        }
        let earlier = core::mem::replace(&mut self.entries.shape[self.depth], length);
        if length == 0 || ![0, length].contains(&earlier) {
            return Err(de::Error::custom("the lists in `matrices` must not be empty, nor differ in length"));
        }
        Ok(())
    }
}
