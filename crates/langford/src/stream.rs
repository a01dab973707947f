//! The tweak of any proved design, on the fastest engine for its words.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use horner_mrmm::gf_poly::BigUint;
use horner_mrmm::internals::Packer;
use horner_mrmm::{ProvedDesign, Recurrence, Register, Vector};
use mrmm_gen::DesignStream;

use crate::arrangement::Arrangement;
use crate::error::Error;
use crate::general::TweakedRegister;
use crate::general::extension::{Extension, TILE};
use crate::general::packed::{self, bytes_of, word_of};
use crate::generator::{SLACK, on_backend, tweak_words};

/// About how many bytes are made at a time. They stay in the first cache.
const BATCH: usize = 8192;

const OWN_WORDS: &str = "the words are whole, and the design's own";

/// The tweak of any proved design, as the bytes that `mrmm stream --tweak` writes.
///
/// Needs the features `generator` and `horner`.
///
/// Over GF(2) or GF(2^k), a design whose words have up to 128 bits runs on vector code, as in a [`DesignStream`].
/// For m = 32, 64 or 128, [`Arrangement::tweak`] gives the same words as a generator for `rand`.
///
/// ```
/// use langford::horner_mrmm::{Design, gf_poly::Field};
/// use langford::{TweakedStream, mrmm_gen::DesignStream};
///
/// let raw = DesignStream::new(&Design::random(&Field::BINARY, 16, 8, 1)?, 2024)?;
/// let mut tweaked = TweakedStream::new(raw, &"41312432".parse()?)?;
/// tweaked.fill_bytes(&mut [0; 2 * 1000])?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TweakedStream {
    /// Beside `packed`, this is brought up to date only for a jump.
    plain: TweakedRegister<Arc<ProvedDesign>>,
    packed: Option<Packed>,
}

#[derive(Clone, Debug)]
struct Packed {
    /// It stands after the state.
    raw: DesignStream,
    /// The state, and then room for a batch.
    run: Vec<u8>,
    /// The running sum.
    total: Vec<u8>,
    /// The field, unless it is GF(2).
    extension: Option<Extension>,
}

impl TweakedStream {
    /// The tweak from the stream's present word on, with its backend.
    ///
    /// # Errors
    /// [`Error::Order`].
    pub fn new(mut raw: DesignStream, arrangement: &Arrangement) -> Result<Self, Error> {
        let design = Arc::clone(raw.design());
        let size = design.word_bytes();
        let mut run = vec![0; design.order() * size];
        raw.fill_bytes(&mut run).expect(OWN_WORDS);
        let word = |bytes: &[u8]| {
            Vector::from_number(design.field(), design.word_size(), &BigUint::from_bytes_le(bytes))
        };
        let state = run.chunks(size).map(word).collect::<Result<Vec<Vector>, _>>().expect(OWN_WORDS);
        let extension = Extension::new(design.field(), design.word_size());
        let is_packed = design.field().order() == 2 || extension.is_some();
        let plain = TweakedRegister::new(Register::new(design, state).expect(OWN_WORDS), arrangement)?;
        Ok(Self { plain, packed: is_packed.then(|| Packed { raw, run, total: vec![0; size], extension }) })
    }

    /// What makes the words, as [`DesignStream::engine`].
    pub fn engine(&self) -> &'static str {
        self.packed.as_ref().map_or("general", |packed| packed.raw.engine())
    }

    /// Fills `out` with the next sums t, each little-endian in the fewest whole bytes.
    ///
    /// # Errors
    /// Unless `out` holds whole words. Then nothing has changed.
    pub fn fill_bytes(&mut self, out: &mut [u8]) -> Result<(), horner_mrmm::Error> {
        match &mut self.packed {
            Some(packed) => packed.fill(&self.plain.taps, true, out),
            None => self.plain.fill_bytes(out),
        }
    }

    /// The same with the terms u.
    ///
    /// # Errors
    /// As [`fill_bytes`](Self::fill_bytes).
    pub fn fill_term_bytes(&mut self, out: &mut [u8]) -> Result<(), horner_mrmm::Error> {
        match &mut self.packed {
            Some(packed) => packed.fill(&self.plain.taps, false, out),
            None => self.plain.fill_term_bytes(out),
        }
    }

    /// Skips `words`, in time logarithmic in their number.
    ///
    /// # Errors
    /// As [`TweakedRegister::advance`].
    pub fn advance(&mut self, words: &BigUint) -> Result<(), Error> {
        let Some(packed) = self.packed.as_mut().filter(|_| words.bits() > 0) else {
            return self.plain.advance(words);
        };
        let (plain, size) = (&mut self.plain, packed.total.len());
        let design = Arc::clone(plain.register.recurrence());
        let state =
            packed.run.chunks(size).take(design.order()).map(|bytes| word_of(&plain.sum, bytes)).collect();
        plain.register = Register::new(design, state).expect(OWN_WORDS);
        plain.sum = word_of(&plain.sum, &packed.total);
        plain.advance(words)?;
        let state: Vec<BigUint> = plain.register.state().iter().map(Vector::to_number).collect();
        packed
            .raw
            .set_state(&state)
            .and_then(|()| packed.raw.fill_bytes(&mut packed.run[..state.len() * size]))
            .expect(OWN_WORDS);
        packed.total = bytes_of(&plain.sum, size);
        Ok(())
    }
}

impl Packed {
    fn fill(
        &mut self,
        taps: &[[usize; 2]],
        is_summed: bool,
        out: &mut [u8],
    ) -> Result<(), horner_mrmm::Error> {
        let size = self.total.len();
        Packer::whole_words(out.len(), size)?;
        let state = 2 * taps.len() * size;
        // A batch is whole blocks of the raw generator, and whole vectors.
        let batch = BATCH.next_multiple_of(state);
        self.run.resize(self.run.len().max(state + batch.min(out.len()) + SLACK.max(TILE)), 0);
        let mut scratch = Vec::new();
        for terms in out.chunks_mut(batch) {
            let end = state + terms.len();
            self.raw.fill_bytes(&mut self.run[state..end]).expect(OWN_WORDS);
            let (backend, run, total) = (self.raw.backend(), &mut self.run, &mut self.total);
            if self.extension.is_some() || !tweak_words(backend, taps, run, total, is_summed, terms) {
                scratch.resize(if is_summed { 0 } else { terms.len() }, 0);
                on_backend(
                    backend,
                    #[inline(always)]
                    || {
                        match &self.extension {
                            Some(extension) => extension.products(run, taps, terms),
                            None => packed::products(run, taps, size, terms),
                        }
                        packed::finish(terms, total, is_summed, &mut scratch);
                    },
                );
            }
            run.copy_within(terms.len()..end, 0);
        }
        Ok(())
    }
}
