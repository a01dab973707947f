//! The register behind a capture.
//!
//! Each polynomial of the catalogue, and each that Berlekamp-Massey suggests, is fitted to the whole capture. The fit
//! that describes the capture in the fewest bits wins, if it is too short to be chance.

// Each module imports only from those above it.
mod capture;

mod candidates;
mod cover;

mod fit;

mod description;

mod evidence;
mod lanes;

use alloc::vec::Vec;

use capture::Capture;
use description::description;
use evidence::Evidence;
use fit::Fit;
use gf_poly::{Complexity, Field, Poly};
pub use lanes::bad_lanes;

use crate::bits::BitOrder;
use crate::catalogue::Pattern;
use crate::error::Error;
use crate::phase::TwoWay;
use crate::register::Lfsr;

/// A register, and how a capture differs from its output. Places count bits from 0.
///
/// ```
/// use mrmm_lfsr::{Lfsr, identify};
///
/// let mut source = Lfsr::named("prbs15")?;
/// let mut bits: Vec<bool> = (0..3000).map(|_| source.step()).collect();
/// bits.remove(2000);
/// let found = identify(&bits)?.unwrap();
/// assert!(found.errors.is_empty());
/// assert!(matches!(found.slips[..], [2000..2015]));
/// # Ok::<(), mrmm_lfsr::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Identification {
    /// The register at the first bit, in the form `FibonacciLeft` with XOR feedback, and inverted if the capture is.
    pub register: Lfsr,
    /// The catalogue's first entry with these taps. Its own start and polarity may differ from the capture's.
    pub pattern: Option<&'static Pattern>,
    /// The places of the wrong bits.
    pub errors: Vec<usize>,
    /// The places where the capture goes on from another state, as when bits are dropped or repeated. Each is the first
    /// bit that shows it, which may be a few after the event.
    pub slips: Vec<usize>,
    /// How the bytes held the bits, if the capture was bytes.
    pub bit_order: Option<BitOrder>,
    /// How words held the bits, if the bit order does not say it all.
    pub reading: Option<&'static str>,
}

/// The register that made these bits, although they may be inverted, wrong in places, or have slipped; or `None`.
///
/// A clean capture needs 2d + 22 bits for a degree d up to 65,000, or d + 28 for a [`Pattern`]. From 10^5 bits it finds
/// any polynomial up to degree 32 with 5% of them wrong, up to 64 with 1%, and a `Pattern` with 15%. It gives `None` if
/// the bits are constant, or more than a quarter would be wrong. Random bits match with a chance below 2^-20.
///
/// ```
/// use mrmm_lfsr::{Lfsr, identify};
///
/// let mut source = Lfsr::named("prbs31")?.invert();
/// let mut bits: Vec<bool> = (0..1000).map(|_| source.step()).collect();
/// bits[500] ^= true;
///
/// let found = identify(&bits)?.unwrap();
/// assert_eq!(found.pattern.unwrap().name(), "prbs31");
/// assert!(found.register.is_inverted());
/// assert_eq!(found.errors, [500]);
/// # Ok::<(), mrmm_lfsr::Error>(())
/// ```
///
/// # Errors
/// [`Error::Limit`] above 2^24 bits.
pub fn identify(bits: &[bool]) -> Result<Option<Identification>, Error> {
    check_length(bits.len())?;
    Ok(best(&Capture::of_bits(bits), None, None).map(|pair| pair.1))
}

/// [`identify`] for the best of several readings of one capture, each with the bit order and any twist that gave it.
pub fn identify_either(
    readings: impl Iterator<Item = (Vec<bool>, Option<BitOrder>, Option<&'static str>)>,
) -> Result<Option<Identification>, Error> {
    let mut accounts = Vec::new();
    for (bits, order, reading) in readings {
        check_length(bits.len())?;
        accounts.extend(best(&Capture::of_bits(&bits), order, reading));
    }
    Ok(lowest(accounts.into_iter()).map(|pair| pair.1))
}

/// The degree of a register that gives a part of these few bits. This is quick, and now and then wrong.
pub fn likely_degree(bits: &[bool]) -> Option<usize> {
    candidates::likeliest(&Capture::of_bits(bits))?.degree()
}

/// [`identify`] for the first `count` bits of `bytes`. Without an `order` it tries both, and of equals takes `Lsb`.
///
/// ```
/// use mrmm_lfsr::{BitOrder, identify_bytes};
///
/// let found = identify_bytes(&[0xff, 0x48, 0x0e, 0xc0, 0x9a], 40, None)?.unwrap();
/// assert_eq!((found.pattern.unwrap().name(), found.bit_order), ("ccsds", Some(BitOrder::Msb)));
/// # Ok::<(), mrmm_lfsr::Error>(())
/// ```
///
/// # Errors
/// [`Error::Limit`] above 2^24 bits, or above those that `bytes` has.
pub fn identify_bytes(
    bytes: &[u8],
    count: usize,
    order: Option<BitOrder>,
) -> Result<Option<Identification>, Error> {
    if check_length(count)?.div_ceil(8) > bytes.len() {
        return Err(Error::Limit {
            what: "the number of bits in these bytes",
            limit: 8 * bytes.len(),
            found: count,
        });
    }
    let account = match order {
        Some(order) => in_order(bytes, count, order),
        None => likely_order(&bytes[..count / 8])
            .and_then(|order| in_order(bytes, count, order))
            .or_else(|| in_either_order(bytes, count)),
    };
    Ok(account.map(|pair| pair.1))
}

fn in_order(bytes: &[u8], count: usize, order: BitOrder) -> Option<Account> {
    best(&Capture::new(bytes, count, order), Some(order), None)
}

fn in_either_order(bytes: &[u8], count: usize) -> Option<Account> {
    lowest([BitOrder::Lsb, BitOrder::Msb].into_iter().filter_map(|order| in_order(bytes, count, order)))
}

/// The bit order of the middle of a long capture. The wrong one has many near fits, which take long to rule out.
fn likely_order(bytes: &[u8]) -> Option<BitOrder> {
    /// Enough bytes for the largest degree.
    const SAMPLE: usize = 1 << 15;
    let sample = (bytes.len() >= 2 * SAMPLE).then(|| &bytes[(bytes.len() - SAMPLE) / 2..])?;
    in_either_order(sample, 8 * SAMPLE)?.1.bit_order
}

fn check_length(found: usize) -> Result<usize, Error> {
    let limit = Complexity::max_terms(&Field::BINARY);
    if found > limit {
        Err(Error::Limit { what: "the number of bits in a capture", limit, found })
    } else {
        Ok(found)
    }
}

/// A score, which is lower for a better account, and what the account says.
type Account = (f64, Identification);

fn lowest<T>(accounts: impl Iterator<Item = (f64, T)>) -> Option<(f64, T)> {
    accounts.min_by(|a, b| a.0.total_cmp(&b.0))
}

/// Of the accounts in one bit order that are not chance, the shortest.
fn best(capture: &Capture, bit_order: Option<BitOrder>, reading: Option<&'static str>) -> Option<Account> {
    let mut tried: Vec<(Poly, bool)> = Vec::new();
    let named = Pattern::all()
        .iter()
        .flat_map(|pattern| [false, true].map(|inverted| (pattern.feedback(), inverted)));
    for candidate in named.chain(candidates::candidates(capture)) {
        if !tried.contains(&candidate) {
            tried.push(candidate);
        }
    }
    let (evidence, complement) = (Evidence::new(capture, reading.is_some()), capture.complement());
    let capture_if = |inverted: bool| if inverted { &complement } else { capture };
    let account = |recurrence: TwoWay, inverted: bool, fit: Fit| {
        let recurrence = recurrence.forward;
        let pattern = Pattern::all().iter().find(|pattern| pattern.feedback() == recurrence.feedback);
        evidence.admits(&fit, recurrence.degree, pattern.is_some()).then(|| {
            let score =
                description(capture.length, &recurrence, &fit, pattern.is_some()) + evidence.toll as f64;
            let register = Lfsr::from_numerator(recurrence, fit.start, inverted);
            (
                score,
                Identification {
                    register,
                    pattern,
                    errors: fit.errors,
                    slips: fit.slips,
                    bit_order,
                    reading,
                },
            )
        })
    };
    let mut accounts: Vec<Account> = Vec::new();
    for (feedback, inverted) in tried.into_iter().filter(|candidate| !evidence.is_hopeless(&candidate.0)) {
        let Ok(recurrence) = TwoWay::new(&feedback) else { continue };
        let fit = fit::fit(capture_if(inverted), &recurrence);
        accounts.extend(fit.and_then(|fit| account(recurrence, inverted, fit)));
    }
    let (least, winner) = lowest(accounts.iter().map(|account| (account.0, account.1.register.clone())))?;
    let parts = candidates::components(&winner).into_iter().flat_map(|(feedback, start)| {
        [false, true].map(|inverted| {
            let recurrence = TwoWay::new(&feedback).ok()?;
            let fit = fit::without_slips(capture_if(inverted), &recurrence, start.clone());
            account(recurrence, inverted, fit)
        })
    });
    accounts.extend(parts.flatten());
    // A stuck line of a bus makes the exact output of a long register, but that is not what went wrong.
    let is_stuck = |(_, found): &Account| {
        2 * found.register.degree() <= winner.degree() && bad_lanes(&found.errors, capture.length).is_some()
    };
    let (stuck, others): (Vec<Account>, Vec<Account>) = accounts.into_iter().partition(is_stuck);
    // A multiple of the true polynomial can explain away a few of the line's errors, so the shortest register counts.
    let shortest = stuck.iter().map(|account| account.1.register.degree()).min();
    // It must also win against that long register in another bit order.
    lowest(stuck.into_iter().filter(|account| Some(account.1.register.degree()) == shortest))
        .map(|(score, found)| (score.min(least / 2.0), found))
        .or_else(|| lowest(others.into_iter()))
}

#[test]
fn the_catalogue_is_small_enough_for_the_stated_chance() {
    let polynomials: alloc::collections::BTreeSet<u64> =
        Pattern::all().iter().map(|pattern| crate::bits::limbs(&pattern.feedback())[0]).collect();
    assert!(polynomials.len() <= evidence::LARGEST_CATALOGUE);
}
