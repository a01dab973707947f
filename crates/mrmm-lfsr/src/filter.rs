//! A scrambler of either kind, from the options that the command and the Python package share.

use alloc::string::String;
use alloc::vec::Vec;

use gf_poly::{BigUint, Poly};

use crate::bits::{BitOrder, xor_bytes};
use crate::catalogue::{Pattern, SelfSynchronising};
use crate::error::Error;
use crate::form::Form;
use crate::register::Lfsr;
use crate::scrambler::Scrambler;
use crate::start::Start;

/// Frames of up to this many bits are scrambled with a mask that is made once.
const SHORT_FRAME: u64 = 1 << 18;

/// The least bytes in such a mask.
const LEAST_MASK: u64 = 1 << 14;

/// The taps that a user has chosen.
#[derive(Clone, Debug)]
pub enum Taps {
    /// A test pattern or an additive scrambler.
    Pattern(&'static Pattern),
    /// A self-synchronising scrambler.
    SelfSynchronising(&'static SelfSynchronising),
    /// A feedback polynomial.
    Feedback(Poly),
}

impl Taps {
    /// The taps of this name, or `None` if the text may be a polynomial.
    ///
    /// # Errors
    /// [`Error::UnknownName`] for one word that is not hex, such as `prbs8`, or for the form of `802.3`.
    pub fn named(text: &str) -> Result<Option<Self>, Error> {
        let is_word = text.chars().all(|c| c.is_alphanumeric() || "-_. ".contains(c));
        let has_other_letters =
            text.chars().any(|c| c.is_alphabetic() && !c.is_ascii_hexdigit() && !"xX".contains(c));
        let is_dotted = text.split_once('.').is_some_and(|(head, tail)| !head.is_empty() && !tail.is_empty());
        let is_a_name =
            is_word && (is_dotted || (text.starts_with(char::is_alphabetic) && has_other_letters));
        match (SelfSynchronising::named(text), Pattern::named(text)) {
            (Some(entry), _) => Ok(Some(Self::SelfSynchronising(entry))),
            (None, Err(unknown)) if is_a_name => Err(unknown),
            (None, pattern) => Ok(pattern.ok().map(Self::Pattern)),
        }
    }

    /// The taps of a feedback polynomial, or of a characteristic one.
    ///
    /// # Errors
    /// Those of [`Lfsr::new`].
    pub fn of(poly: &Poly, is_characteristic: bool) -> Result<Self, Error> {
        crate::recurrence::Recurrence::check(poly)?;
        Ok(Self::Feedback(if is_characteristic { poly.reciprocal() } else { poly.clone() }))
    }

    /// Refuses a polynomial that was written as one number with no notation, if that number is more likely a mask.
    ///
    /// # Errors
    /// [`Error::Mask`].
    pub fn refuse_mask(poly: &Poly) -> Result<(), Error> {
        /// No mask is this long, and the test would take time.
        const LONGEST: usize = 4096;
        let mask = || poly.mul(&Poly::x(poly.field()))?.add(&Poly::one(poly.field()))?.is_irreducible();
        // The mask has one more term, so at most one of the two is irreducible.
        if poly.degree().is_some_and(|degree| (2..LONGEST).contains(&degree)) && mask()? {
            Err(Error::Mask)
        } else {
            Ok(())
        }
    }

    /// The text of a polynomial in delays, such as 1 + x^-14 + x^-17, with its powers made positive. Any other is unchanged.
    pub fn without_delays(text: &str) -> String {
        let is_opening = |c: char| c.is_whitespace() || "({".contains(c);
        let pieces: Vec<String> = text.replace("**", "^").split('^').map(Into::into).collect();
        let is_delay = |piece: &String| piece.trim_start_matches(is_opening).starts_with(['-', '−']);
        if pieces.len() > 1
            && pieces[1..].iter().all(is_delay)
            && pieces.iter().map(|piece| piece.matches(['x', 'z', 'X', 'Z', 'D']).count()).sum::<usize>()
                == pieces.len() - 1
        {
            let powers = pieces[1..].iter().map(|piece| piece.replacen(['-', '−'], "", 1));
            return powers.fold(pieces[0].clone(), |text, power| text + "^" + &power);
        }
        text.into()
    }

    /// The pattern, if the taps are a named one's.
    pub fn pattern(&self) -> Option<&'static Pattern> {
        if let Self::Pattern(pattern) = *self { Some(pattern) } else { None }
    }

    /// A register that runs by itself, in this form or else in its usual one.
    ///
    /// # Errors
    /// [`Error::SelfSynchronising`], or those of [`Lfsr::new`].
    pub fn register(&self, form: Option<Form>) -> Result<Lfsr, Error> {
        match self {
            Self::Pattern(pattern) => Ok(pattern.register(form.unwrap_or(pattern.form()))),
            Self::SelfSynchronising(entry) => Err(Error::SelfSynchronising { name: entry.name }),
            Self::Feedback(feedback) => Lfsr::new(feedback, form.unwrap_or_default()),
        }
    }
}

/// The options of `mrmm scramble`.
#[derive(Clone, Copy, Debug, Default)]
pub struct FilterOptions<'a> {
    /// Whether the scrambler is self-synchronising, whatever its name.
    pub self_sync: bool,
    /// Whether to descramble.
    pub undo: bool,
    /// The form of an additive scrambler's state.
    pub form: Option<Form>,
    /// The first state.
    pub state: Option<&'a BigUint>,
    /// The seed, as the standard gives it.
    pub seed: Option<&'a BigUint>,
    /// The channel of `ble`.
    pub channel: Option<u64>,
    /// The bits after which an additive scrambler starts again.
    pub restart: Option<u64>,
    /// The bit order, if it is not the standard's.
    pub order: Option<BitOrder>,
}

/// Scrambles or descrambles a stream of bytes, piece by piece.
#[derive(Debug)]
pub struct Filter {
    kind: Kind,
    order: BitOrder,
}

#[derive(Debug)]
enum Kind {
    Scramble(Scrambler),
    Descramble(Scrambler),
    Additive(Lfsr),
    /// A register that goes back to `start` after each frame. `left` bits of this frame are still to come.
    Framed {
        start: Lfsr,
        register: Lfsr,
        frame: u64,
        left: u64,
    },
    /// The bytes of a whole number of short frames, and how many of them have been used.
    Repeated {
        mask: Vec<u8>,
        used: usize,
    },
}

impl Filter {
    /// The filter, and what its user should be warned of. `spelling` is as for [`Start::apply`].
    ///
    /// # Errors
    /// [`Error::Options`], or those of making the register and setting its state.
    pub fn new(
        taps: &Taps,
        options: FilterOptions<'_>,
        spelling: [&str; 2],
    ) -> Result<(Self, Vec<String>), Error> {
        let (feedback, standard_order) = match taps {
            Taps::Pattern(pattern) => (pattern.feedback(), pattern.bit_order()),
            Taps::SelfSynchronising(entry) => (entry.feedback(), Some(entry.bit_order)),
            Taps::Feedback(feedback) => (feedback.clone(), None),
        };
        let order = options.order.or(standard_order).unwrap_or(BitOrder::Lsb);
        if options.self_sync || matches!(taps, Taps::SelfSynchronising(_)) {
            if options.restart.is_some() || options.form.is_some() || options.channel.is_some() {
                return Err(Error::Options(
                    "a self-synchronising scrambler does not restart, and has no form or channel",
                ));
            }
            let scrambler = match options.state.or(options.seed) {
                Some(state) => Scrambler::new(&feedback)?.with_state(state)?,
                None => Scrambler::from_all_ones(&feedback)?,
            };
            let kind = if options.undo { Kind::Descramble(scrambler) } else { Kind::Scramble(scrambler) };
            return Ok((Self { kind, order }, Vec::new()));
        }
        let start =
            Start { state: options.state, seed: options.seed, channel: options.channel, ..Start::default() };
        let (start, warnings) = start.apply(taps.register(options.form)?, taps.pattern(), spelling)?;
        let kind = match options.restart {
            None => Kind::Additive(start),
            Some(0) => return Err(Error::Options("a scrambler cannot restart after 0 bits")),
            Some(frame) => Kind::Framed { register: start.clone(), start, frame, left: frame },
        };
        let mut filter = Self { kind, order };
        if let Some(frame @ ..=SHORT_FRAME) = options.restart {
            let mut mask = alloc::vec![0; LEAST_MASK.next_multiple_of(frame) as usize];
            filter.apply(&mut mask);
            filter.kind = Kind::Repeated { mask, used: 0 };
        }
        Ok((filter, warnings))
    }

    /// Replaces the next bytes of the stream.
    pub fn apply(&mut self, mut data: &mut [u8]) {
        let order = self.order;
        match &mut self.kind {
            Kind::Scramble(scrambler) => scrambler.scramble(data, order),
            Kind::Descramble(scrambler) => scrambler.descramble(data, order),
            Kind::Additive(register) => register.scramble(data, order),
            Kind::Framed { start, register, frame, left } => loop {
                let whole = (*left / 8).min(data.len() as u64);
                let (within, rest) = data.split_at_mut(whole as usize);
                register.scramble(within, order);
                *left -= 8 * whole;
                // A frame ends in this byte, or just before it.
                let Some((byte, rest)) = rest.split_first_mut() else { break };
                for bit in 0..8 {
                    if *left == 0 {
                        (*register, *left) = (start.clone(), *frame);
                    }
                    *byte ^= u8::from(register.step()) << if order == BitOrder::Lsb { bit } else { 7 - bit };
                    *left -= 1;
                }
                data = rest;
            },
            Kind::Repeated { mask, used } => {
                while !data.is_empty() {
                    let (piece, rest) = data.split_at_mut(data.len().min(mask.len() - *used));
                    xor_bytes(piece, &mask[*used..]);
                    (*used, data) = ((*used + piece.len()) % mask.len(), rest);
                }
            }
        }
    }
}
