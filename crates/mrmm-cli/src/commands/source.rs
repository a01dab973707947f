//! Generators of every kind behind one interface.

use gf_poly::BigUint;
use horner_mrmm::{ProvedDesign, Recurrence};
use langford::{Arrangement, TweakedStream};
use mrmm_gen::rand_core::{Rng, SeedableRng};
use mrmm_gen::{
    AnyDesign, Backend, DesignStream, Distance, MAX_ORDER, Mrmm, Output, RuntimeDesign, Wide2Rng, WideRng,
    WideState, Word,
};

use crate::failure::Failure;
use crate::number;

/// Where a stream starts, and what is made of it.
#[derive(clap::Args, Default)]
pub struct Request {
    /// The seed, of up to 64 bits; named generators and binary Horner designs with m = 32, 64 or 128 take 256
    #[arg(long, default_value = "0", value_parser = number::big)]
    seed: BigUint,
    /// The exact state: n words, oldest first; for wide2 and wide, 32 lanes of 64 bits
    #[arg(long, value_name = "W,W,...", value_delimiter = ',', value_parser = number::word, conflicts_with = "seed")]
    state: Vec<BigUint>,
    /// Apply the Langford tweak with this arrangement, and output the running sum of its terms
    #[arg(long, value_name = "ARRANGEMENT")]
    pub tweak: Option<Arrangement>,
    /// With --tweak, output the terms and not their running sum
    #[arg(long, requires = "tweak")]
    terms: bool,
    /// Start at stream number K, which is K * 2^(mn/2) words in; needs a binary Horner design with m = 32, 64 or 128
    #[arg(long, value_name = "K", value_parser = number::small::<u64>)]
    stream: Option<u64>,
    /// Skip this many words, in logarithmic time
    #[arg(long, value_name = "WORDS", default_value = "0", value_parser = number::big)]
    skip: BigUint,
    /// The vector code to run: portable, avx2, avx512 or, on ARM, neon; all give the same output [default: the fastest here]
    #[arg(long, value_name = "NAME")]
    backend: Option<Backend>,
}

impl Request {
    fn backend(&self) -> Backend {
        self.backend.unwrap_or_else(Backend::best)
    }

    fn seed(&self) -> Result<[u8; 32], Failure> {
        let mut seed = [0; 32];
        let digits = self.seed.to_bytes_le();
        seed.get_mut(..digits.len())
            .ok_or_else(|| Failure::bad("the seed must be below 2^256"))?
            .copy_from_slice(&digits);
        Ok(seed)
    }

    /// Puts the words of `--state`, if it was given, in the place of these.
    fn overwrite<W: Word>(&self, words: &mut [W]) -> Result<(), Failure> {
        if ![0, words.len()].contains(&self.state.len()) {
            return Err(
                mrmm_gen::Error::StateLength { expected: words.len(), found: self.state.len() }.into()
            );
        }
        for (word, number) in words.iter_mut().zip(&self.state) {
            let fitted = u128::try_from(number).ok().and_then(|number| number.try_into().ok());
            *word = fitted.ok_or(horner_mrmm::Error::WordRange { order: 2, word_size: W::BITS })?;
        }
        Ok(())
    }

    /// Where a wide generator starts. The two have the same seeding and the same jumps.
    fn wide_state(&self) -> Result<WideState, Failure> {
        self.refuse_tweak()?;
        let mut state = Wide2Rng::from_seed(self.seed()?).state();
        self.overwrite(&mut state.words)?;
        let mut rng =
            Wide2Rng::from_state(state)?.with_backend(self.backend()).stream(self.stream.unwrap_or(0));
        rng.advance(Distance::from_limbs(&self.skip.to_u64_digits()));
        Ok(rng.state())
    }

    fn refuse_tweak(&self) -> Result<(), Failure> {
        match self.tweak {
            Some(_) => {
                Err(Failure::bad("--tweak needs a raw generator: a design, mrmm32, mrmm64 or mrmm128"))
            }
            None => Ok(()),
        }
    }
}

const NO_STREAMS: &str = "--stream needs a binary Horner design with m = 32, 64 or 128; use --skip";
const WHOLE_WORDS: &str = "a source is asked for whole words";

type Fill<'a> = Box<dyn FnMut(&mut [u8]) + 'a>;

pub struct Source<'a> {
    /// The bits of the largest word.
    pub bits: usize,
    /// What makes the words.
    pub engine: &'static str,
    /// Fills a buffer with whole words, little-endian.
    pub fill: Fill<'a>,
}

impl<'a> Source<'a> {
    pub fn of_design(design: &ProvedDesign, request: &Request) -> Result<Self, Failure> {
        // These tweaks are generators for `rand`, which have streams and a faster kernel.
        let horner = design.as_horner().filter(|_| request.tweak.is_some());
        match (horner, design.field().order(), design.word_size(), design.order()) {
            (Some(horner), 2, 32, ..=MAX_ORDER) => {
                Self::of_columns(RuntimeDesign::<u32>::try_from(horner)?, request)
            }
            (Some(horner), 2, 64, ..=MAX_ORDER) => {
                Self::of_columns(RuntimeDesign::<u64>::try_from(horner)?, request)
            }
            (Some(horner), 2, 128, ..=MAX_ORDER) => {
                Self::of_columns(RuntimeDesign::<u128>::try_from(horner)?, request)
            }
            _ => {
                Self::of_stream(DesignStream::of(design.clone(), 0)?.with_backend(request.backend()), request)
            }
        }
    }

    fn of_stream(mut stream: DesignStream, request: &Request) -> Result<Self, Failure> {
        match &request.state[..] {
            [] => stream.reseed(request.seed()?)?,
            words => stream.set_state(words)?,
        }
        if let Some(index) = request.stream {
            stream = stream.try_stream(index).map_err(|error| match error {
                mrmm_gen::Error::Parameter { .. } => Failure::bad(NO_STREAMS),
                _ => error.into(),
            })?;
        }
        let (bits, engine) = (bits_of(stream.design()), stream.engine());
        let Some(arrangement) = &request.tweak else {
            stream.advance(&request.skip);
            return Ok(Self {
                bits,
                engine,
                fill: Box::new(move |out| stream.fill_bytes(out).expect(WHOLE_WORDS)),
            });
        };
        let mut tweaked = TweakedStream::new(stream, arrangement)?;
        tweaked.advance(&request.skip)?;
        let fill = if request.terms { TweakedStream::fill_term_bytes } else { TweakedStream::fill_bytes };
        Ok(Self { bits, engine, fill: Box::new(move |out| fill(&mut tweaked, out).expect(WHOLE_WORDS)) })
    }

    pub fn of_columns<W: Word>(design: RuntimeDesign<W>, request: &Request) -> Result<Self, Failure> {
        let raw = started(Mrmm::from_design(design, 0), request)?;
        match &request.tweak {
            None => Self::moved(raw, request),
            Some(arrangement) if request.terms => Self::moved(arrangement.tweak_terms(raw)?, request),
            Some(arrangement) => Self::moved(arrangement.tweak(raw)?, request),
        }
    }

    pub fn of_generator<D: AnyDesign, O: Output<D> + 'a>(
        rng: Mrmm<D, O>,
        request: &Request,
    ) -> Result<Self, Failure> {
        request.refuse_tweak()?;
        Self::moved(started(rng, request)?, request)
    }

    pub fn wide2(request: &Request) -> Result<Self, Failure> {
        let rng = Wide2Rng::from_state(request.wide_state()?)?;
        Ok(Self::of_wide(rng.with_backend(request.backend()), request))
    }

    pub fn wide(request: &Request) -> Result<Self, Failure> {
        let rng = WideRng::from_state(request.wide_state()?)?;
        Ok(Self::of_wide(rng.with_backend(request.backend()), request))
    }

    fn of_wide(mut rng: impl Rng + 'a, request: &Request) -> Self {
        Self { bits: 64, engine: request.backend().name(), fill: Box::new(move |out| rng.fill_bytes(out)) }
    }

    fn moved<D: AnyDesign, O: Output<D> + 'a>(
        mut rng: Mrmm<D, O>,
        request: &Request,
    ) -> Result<Self, Failure> {
        if let Some(index) = request.stream {
            rng = rng.try_stream(index)?;
        }
        rng.advance(Distance::from_limbs(&request.skip.to_u64_digits()));
        Ok(Self {
            bits: D::Word::BITS,
            engine: rng.backend().name(),
            fill: Box::new(move |out| rng.fill_bytes(out)),
        })
    }
}

/// The bits of the design's largest word.
fn bits_of(design: &ProvedDesign) -> usize {
    (BigUint::from(design.field().order()).pow(design.word_size() as u32) - 1_u8).bits() as usize
}

/// The generator at the seed or the state, on the backend.
fn started<D: AnyDesign, O: Output<D>>(
    mut rng: Mrmm<D, O>,
    request: &Request,
) -> Result<Mrmm<D, O>, Failure> {
    rng.reseed(request.seed()?);
    let mut state = rng.state();
    request.overwrite(state.words.as_mut())?;
    rng.set_state(state)?;
    Ok(rng.with_backend(request.backend()))
}
