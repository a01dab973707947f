//! Generators of every kind behind one interface.

use gf_poly::BigUint;
use horner_mrmm::{ProvedDesign, Recurrence};
use langford::{Arrangement, LangfordRng, TweakedStream};
use mrmm_gen::internals::design_of;
use mrmm_gen::rand_core::{Rng, SeedableRng};
use mrmm_gen::{Backend, DesignStream, Distance, FixedDesign, Jump, Wide2Rng};

use crate::failure::Failure;
use crate::number;

/// Where a stream starts, and what is made of it.
#[derive(clap::Args, Default)]
pub struct Request {
    /// The seed, of up to 64 bits; named generators and binary Horner designs with m = 32, 64 or 128 take 256
    #[arg(long, default_value = "0", value_parser = number::big)]
    seed: BigUint,
    /// The exact state: n words, oldest first; for wide2, 32 lanes of 64 bits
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
    fn overwrite(&self, words: &mut [u64]) -> Result<(), Failure> {
        if ![0, words.len()].contains(&self.state.len()) {
            return Err(
                mrmm_gen::Error::StateLength { expected: words.len(), found: self.state.len() }.into()
            );
        }
        for (word, number) in words.iter_mut().zip(&self.state) {
            *word =
                number.try_into().map_err(|_| horner_mrmm::Error::WordRange { order: 2, word_size: 64 })?;
        }
        Ok(())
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

type Fill = Box<dyn FnMut(&mut [u8])>;

pub struct Source {
    /// The bits of the largest word.
    pub bits: usize,
    /// What makes the words. Telling that may take some work.
    pub engine: Box<dyn Fn() -> &'static str>,
    /// Fills a buffer with whole words, little-endian.
    pub fill: Fill,
}

impl Source {
    pub fn of_design(design: &ProvedDesign, request: &Request) -> Result<Self, Failure> {
        let mut start = match &request.state[..] {
            [] => DesignStream::from_seed(design, request.seed()?),
            words => DesignStream::from_state(design, words),
        }?
        .with_backend(request.backend());
        let in_stream =
            request.stream.map(|index| start.try_stream(index)).transpose().map_err(|error| match error {
                mrmm_gen::Error::Parameter { .. } => Failure::bad(NO_STREAMS),
                _ => error.into(),
            })?;
        let (bits, copy) = (bits_of(design), start.clone());
        let engine = Box::new(move || copy.engine());
        let Some(arrangement) = &request.tweak else {
            start = in_stream.unwrap_or(start);
            start.advance(&request.skip);
            return Ok(Self {
                bits,
                engine,
                fill: Box::new(move |out| start.fill_bytes(out).expect(WHOLE_WORDS)),
            });
        };
        // The running sum counts from the start of stream 0.
        let mut tweaked = TweakedStream::new(start, arrangement)?;
        tweaked.advance(
            &((BigUint::from(request.stream.unwrap_or(0)) << (design.degree() / 2)) + &request.skip),
        )?;
        let fill = if request.terms { TweakedStream::fill_term_bytes } else { TweakedStream::fill_bytes };
        Ok(Self { bits, engine, fill: Box::new(move |out| fill(&mut tweaked, out).expect(WHOLE_WORDS)) })
    }

    /// A named generator of raw words, which takes the options of its design.
    pub fn of_preset<D: FixedDesign>(request: &Request) -> Result<Self, Failure> {
        Self::of_design(&design_of::<D>()?.into(), request)
    }

    pub fn langford(request: &Request) -> Result<Self, Failure> {
        request.refuse_tweak()?;
        let mut state = LangfordRng::from_seed(request.seed()?).state();
        request.overwrite(&mut state.words)?;
        let start = LangfordRng::from_state(state)?.with_backend(request.backend());
        Ok(Self::of_generator(&start, request))
    }

    pub fn wide2(request: &Request) -> Result<Self, Failure> {
        request.refuse_tweak()?;
        let mut state = Wide2Rng::from_seed(request.seed()?).state();
        request.overwrite(&mut state.words)?;
        let start = Wide2Rng::from_state(state)?.with_backend(request.backend());
        Ok(Self::of_generator(&start, request))
    }

    fn of_generator(start: &(impl Jump + Rng + 'static), request: &Request) -> Self {
        let mut rng = start.stream(request.stream.unwrap_or(0));
        rng.advance(Distance::from_limbs(&request.skip.to_u64_digits()));
        let name = request.backend().name();
        Self { bits: 64, engine: Box::new(move || name), fill: Box::new(move |out| rng.fill_bytes(out)) }
    }
}

/// The bits of the design's largest word.
fn bits_of(design: &ProvedDesign) -> usize {
    (BigUint::from(design.field().order()).pow(design.word_size() as u32) - 1_u8).bits() as usize
}
