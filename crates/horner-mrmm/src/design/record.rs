//! The fields of a design file, as serde reads and writes them.
//!
//! Which fields there are depends on the first, `format`. That is why this is not derived: a binary format stores no
//! names, so each format of ours must keep its fields and their order.

use alloc::string::String;
use core::fmt;

use serde::de::{self, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::fields::{Entries, List, Number};

/// The formats.
pub const HORNER: u32 = 1;
pub const GENERAL: u32 = 2;

const NAME: &str = "Design";
const FIELDS: &[&str] =
    &["format", "q", "modulus", "m", "n", "polynomial", "columns", "factors", "step", "matrices"];

#[derive(Clone, Debug, Default)]
pub struct Record {
    pub format: u32,
    pub q: u64,
    pub modulus: Option<String>,
    pub m: usize,
    pub n: usize,
    pub polynomial: Option<String>,
    pub columns: Option<List>,
    pub step: Option<String>,
    pub matrices: Option<Entries>,
    pub factors: List,
}

impl Serialize for Record {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // In a format for people, the one of `step` and `matrices` that is not used is left out.
        let is_whole = !serializer.is_human_readable();
        let has = [self.step.is_some(), self.matrices.is_some()].map(|is_used| is_used || is_whole);
        let count = 7 + if self.format == HORNER { 1 } else { usize::from(has[0]) + usize::from(has[1]) };
        let mut fields = serializer.serialize_struct(NAME, count)?;
        fields.serialize_field("format", &self.format)?;
        fields.serialize_field("q", &self.q)?;
        fields.serialize_field("modulus", &self.modulus)?;
        fields.serialize_field("m", &self.m)?;
        fields.serialize_field("n", &self.n)?;
        if self.format == HORNER {
            fields.serialize_field("polynomial", self.polynomial.as_deref().unwrap_or_default())?;
            fields.serialize_field("columns", &self.columns)?;
        } else {
            fields.serialize_field("polynomial", &self.polynomial)?;
            has[0].then(|| fields.serialize_field("step", &self.step)).transpose()?;
            has[1].then(|| fields.serialize_field("matrices", &self.matrices)).transpose()?;
        }
        fields.serialize_field("factors", &self.factors)?;
        fields.end()
    }
}

impl<'de> Deserialize<'de> for Record {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct(NAME, FIELDS, Self::default())
    }
}

fn known<E: de::Error>(format: u32) -> Result<u32, E> {
    match format {
        HORNER | GENERAL => Ok(format),
        _ => Err(E::custom(format_args!(
            "the design file has format {format}, but this version reads only formats {HORNER} and {GENERAL}"
        ))),
    }
}

/// A field's name, which a binary format may give as its index in format 1.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Key {
    Format,
    Q,
    Modulus,
    M,
    N,
    Polynomial,
    Columns,
    Factors,
    Step,
    Matrices,
    #[serde(other)]
    Unknown,
}

impl<'de> Visitor<'de> for Record {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a design file")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        let mut seen = [false; FIELDS.len()];
        while let Some(key) = map.next_key::<Key>()? {
            if seen.get_mut(key as usize).is_some_and(|seen| core::mem::replace(seen, true)) {
                return Err(de::Error::duplicate_field(FIELDS[key as usize]));
            }
            match key {
                Key::Format => self.format = known(map.next_value()?)?,
                Key::Q => self.q = map.next_value::<Number>()?.0,
                Key::Modulus => self.modulus = map.next_value()?,
                Key::M => self.m = map.next_value()?,
                Key::N => self.n = map.next_value()?,
                Key::Polynomial if self.format == HORNER => self.polynomial = Some(map.next_value()?),
                Key::Polynomial => self.polynomial = map.next_value()?,
                Key::Columns => self.columns = map.next_value()?,
                Key::Factors => self.factors = map.next_value()?,
                // In format 1 these two are unknown keys, and so may hold anything.
                Key::Step if self.format != HORNER => self.step = map.next_value()?,
                Key::Matrices if self.format != HORNER => self.matrices = map.next_value()?,
                _ => drop(map.next_value::<IgnoredAny>()?),
            }
        }
        let needed = [Key::Format, Key::Q, Key::M, Key::N].into_iter();
        let mut needed = needed.chain((self.format == HORNER).then_some(Key::Polynomial));
        needed
            .find(|&key| !seen[key as usize])
            .map_or(Ok(self), |key| Err(de::Error::missing_field(FIELDS[key as usize])))
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Self, A::Error> {
        fn next<'de, T: Deserialize<'de>, A: SeqAccess<'de>>(items: &mut A, key: Key) -> Result<T, A::Error> {
            items.next_element()?.ok_or_else(|| de::Error::missing_field(FIELDS[key as usize]))
        }
        self.format = known(next(&mut items, Key::Format)?)?;
        self.q = next::<Number, A>(&mut items, Key::Q)?.0;
        self.modulus = next(&mut items, Key::Modulus)?;
        self.m = next(&mut items, Key::M)?;
        self.n = next(&mut items, Key::N)?;
        if self.format == HORNER {
            self.polynomial = Some(next(&mut items, Key::Polynomial)?);
            self.columns = items.next_element()?.flatten();
        } else {
            self.polynomial = next(&mut items, Key::Polynomial)?;
            self.step = next(&mut items, Key::Step)?;
            self.matrices = next(&mut items, Key::Matrices)?;
        }
        self.factors = items.next_element()?.unwrap_or_default();
        Ok(self)
    }
}
