//! Saved generators. The format holds the design and the [`State`], and nothing about buffers or backends.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::Error;
use crate::generator::{Mrmm, Output, State, Wide2Rng, WideState, stir};
use crate::kernel::word::Word;
use crate::register::{AnyDesign, HornerRegister};

const FORMAT: u32 = 1;

/// The word size of the wide register, whose words are saved as their 64-bit lanes.
const WIDE_BITS: u32 = 512;
const WIDE_OUTPUT: &str = "wide2";

/// Words are hex strings, because many formats and readers lose integers above 2^53.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Mrmm", expecting = "a saved generator")]
struct Saved {
    #[serde(deserialize_with = "known_format")]
    format: u32,
    output: String,
    m: u32,
    columns: Vec<String>,
    arrangement: Vec<u32>,
    words: Vec<String>,
    offset: u32,
    sum: String,
}

fn known_format<'de, De: Deserializer<'de>>(deserializer: De) -> Result<u32, De::Error> {
    match u32::deserialize(deserializer)? {
        FORMAT => Ok(FORMAT),
        other => Err(De::Error::custom(format!(
            "the saved generator has format {other}, but this version reads only format {FORMAT}"
        ))),
    }
}

fn hex<W: Word>(word: &W) -> String {
    format!("{word:#x}")
}

fn parse<W: Word>(text: &str) -> Result<W, String> {
    let value = text.strip_prefix("0x").and_then(|digits| u128::from_str_radix(digits, 16).ok());
    value
        .and_then(|value| W::try_from(value).ok())
        .ok_or_else(|| format!("{text:?} is not a {}-bit hex word", W::BITS))
}

fn parse_all<W: Word>(texts: &[String]) -> Result<Vec<W>, String> {
    texts.iter().map(|text| parse(text)).collect()
}

fn describe(error: Error) -> String {
    format!("{error}")
}

impl Saved {
    fn expect(&self, output: &str, m: usize) -> Result<(), String> {
        if self.output != output {
            return Err(format!(
                "the saved generator has {:?} output, but this type has {output:?}",
                self.output
            ));
        }
        if self.m as usize != m {
            return Err(describe(Error::WordSize { expected: m, found: self.m as usize }));
        }
        Ok(())
    }

    /// The words of a generator that has no arrangement and no running sum.
    fn plain_words<const N: usize>(&self) -> Result<[u64; N], String> {
        if !self.arrangement.is_empty() {
            return Err("this generator takes no arrangement".into());
        }
        if parse::<u64>(&self.sum)? != 0 {
            return Err(describe(Error::UnexpectedSum));
        }
        let words = parse_all(&self.words)?.try_into();
        words.map_err(|_| describe(Error::StateLength { expected: N, found: self.words.len() }))
    }

    fn wide_state(&self) -> Result<WideState, String> {
        match self.output.as_str() {
            "mixed" => return self.migrated_from_mixed(),
            // This had the same register behind another filter.
            "wide" => self.expect("wide", WIDE_BITS as usize)?,
            _ => self.expect(WIDE_OUTPUT, WIDE_BITS as usize)?,
        }
        if !self.columns.is_empty() {
            return Err("this generator takes no columns".into());
        }
        Ok(WideState { words: self.plain_words()?, offset: self.offset as usize })
    }

    /// The output `mixed` had 16 words of 64 bits, and made 128 bytes from each state. Its positions become different,
    /// unrelated states of the wide register.
    fn migrated_from_mixed(&self) -> Result<WideState, String> {
        self.expect("mixed", 64)?;
        let register: [u64; 16] = self.plain_words()?;
        if register == [0; 16] {
            return Err(describe(Error::ZeroState));
        }
        if self.offset >= 128 {
            return Err(describe(Error::Offset { offset: self.offset as usize, limit: 128 }));
        }
        let mut words = [0; 32];
        words[..16].copy_from_slice(&register);
        words[16] = self.offset.into();
        stir(&mut words);
        Ok(WideState::new(words))
    }

    fn load<D: AnyDesign, O: Output<D>>(&self) -> Result<Mrmm<D, O>, String> {
        self.expect(O::NAME, D::Word::BITS)?;
        let handle =
            D::with_columns(&parse_all(&self.columns)?).ok_or("the saved generator has another design")?;
        let register = HornerRegister::<D>::empty(handle.map_err(describe)?);
        let words = parse_all(&self.words)?;
        let order = self.columns.len();
        if words.len() != order {
            return Err(describe(Error::StateLength { expected: order, found: words.len() }));
        }
        let mut state = State::<D> {
            words: register.words().clone(),
            offset: self.offset as usize,
            sum: parse(&self.sum)?,
        };
        state.words.as_mut().copy_from_slice(&words);
        let output = O::from_parameters(&self.arrangement, &register)?;
        let mut generator = Mrmm::assemble(register, output);
        generator.set_state(state).map_err(describe)?;
        Ok(generator)
    }
}

impl<D: AnyDesign, O: Output<D>> Serialize for Mrmm<D, O> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let state = self.state();
        let saved = Saved {
            format: FORMAT,
            output: O::NAME.into(),
            m: D::Word::BITS as u32,
            columns: self.columns().iter().map(hex).collect(),
            arrangement: self.output().parameters().to_vec(),
            words: state.words.as_ref().iter().map(hex).collect(),
            offset: state.offset as u32,
            sum: hex(&state.sum),
        };
        saved.serialize(serializer)
    }
}

impl<'de, D: AnyDesign, O: Output<D>> Deserialize<'de> for Mrmm<D, O> {
    fn deserialize<De: Deserializer<'de>>(deserializer: De) -> Result<Self, De::Error> {
        Saved::deserialize(deserializer)?.load().map_err(De::Error::custom)
    }
}

impl Serialize for Wide2Rng {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let state = self.state();
        let saved = Saved {
            format: FORMAT,
            output: WIDE_OUTPUT.into(),
            m: WIDE_BITS,
            columns: Vec::new(),
            arrangement: Vec::new(),
            words: state.words.iter().map(hex).collect(),
            offset: state.offset as u32,
            sum: hex(&0_u64),
        };
        saved.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Wide2Rng {
    fn deserialize<De: Deserializer<'de>>(deserializer: De) -> Result<Self, De::Error> {
        let state = Saved::deserialize(deserializer)?.wide_state().map_err(De::Error::custom)?;
        Self::from_state(state).map_err(De::Error::custom)
    }
}
