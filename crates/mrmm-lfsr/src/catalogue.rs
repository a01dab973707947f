//! The named patterns.

use alloc::string::String;
use alloc::vec::Vec;

use gf_poly::{BigUint, Poly};

use crate::bits::BitOrder::{self, Lsb, Msb};
use crate::error::Error;
use crate::form::Form::{self, FibonacciLeft, FibonacciRight, GaloisLeft};
use crate::register::Lfsr;

/// A test pattern or an additive scrambler's sequence, as a standard defines it.
///
/// ```
/// use mrmm_lfsr::Pattern;
///
/// let pattern = Pattern::named("O.150-23")?;
/// assert_eq!(pattern.feedback().to_string(), "x^23 + x^18 + 1");
/// assert!(pattern.register(pattern.form()).is_inverted());
/// # Ok::<(), mrmm_lfsr::Error>(())
/// ```
#[derive(Debug, PartialEq, Eq)]
pub struct Pattern {
    name: &'static str,
    taps: &'static [u32],
    inverted: bool,
    /// `None` for a test pattern, which may start anywhere.
    start: Option<Start>,
    /// The steps from a seed to the first output. A standard that outputs the bit which enters is a whole register ahead.
    lead: u8,
    source: &'static str,
}

/// Where a scrambler's sequence starts.
#[derive(Debug, PartialEq, Eq)]
struct Start {
    form: Form,
    seed: u32,
    bit_order: BitOrder,
}

const fn entry(name: &'static str, taps: &'static [u32], source: &'static str) -> Pattern {
    Pattern { name, taps, inverted: false, start: None, lead: 0, source }
}

/// Where two entries have the same taps, `identify` names the first.
static CATALOGUE: &[Pattern] = &[
    entry("prbs7", &[7, 6], "Xilinx XAPP884"),
    entry("prbs9", &[9, 5], "ITU-T O.150"),
    entry("prbs11", &[11, 9], "ITU-T O.150"),
    Pattern { lead: 13, ..entry("prbs13", &[13, 12, 2, 1], "IEEE 802.3, clause 120") },
    entry("prbs15", &[15, 14], "ITU-T O.150, without its inversion"),
    entry("prbs20", &[20, 3], "ITU-T O.150"),
    entry("prbs23", &[23, 18], "ITU-T O.150, without its inversion"),
    entry("prbs29", &[29, 27], "ITU-T O.150, without its inversion"),
    entry("prbs31", &[31, 28], "ITU-T O.150, without its inversion"),
    entry("o150-9", &[9, 5], "ITU-T O.150"),
    entry("o150-11", &[11, 9], "ITU-T O.150"),
    entry("o150-15", &[15, 14], "ITU-T O.150").inverted(),
    entry("o150-20", &[20, 3], "ITU-T O.150, without zero suppression"),
    entry("o150-23", &[23, 18], "ITU-T O.150").inverted(),
    entry("o150-29", &[29, 27], "ITU-T O.150").inverted(),
    entry("o150-31", &[31, 28], "ITU-T O.150").inverted(),
    entry("pn9", &[9, 4], "Texas Instruments DN509, data whitening").seeded(FibonacciLeft, 0x1ff, 0, Lsb),
    entry("802.11", &[7, 4], "IEEE 802.11, the OFDM scrambler from all ones").seeded(
        FibonacciLeft,
        0x7f,
        7,
        Lsb,
    ),
    entry("ccsds", &[8, 5, 3, 1], "CCSDS 131.0-B, the randomiser of 255 bits").seeded(
        FibonacciLeft,
        0xff,
        0,
        Msb,
    ),
    entry("dvb", &[15, 14], "ETSI EN 300 421, energy dispersal").seeded(FibonacciLeft, 0xa9, 15, Msb),
    entry("pcie", PCIE, "PCI Express 1.0 and 2.0").seeded(GaloisLeft, 0xffff, 0, Lsb),
    entry("pcie3", &[23, 21, 18, 15, 7, 2], "PCI Express 3.0, lane 0").seeded(GaloisLeft, 0x1d_bfbc, 0, Lsb),
    entry("ble", &[7, 3], "Bluetooth Low Energy, whitening on channel 37").seeded(GaloisLeft, 0x53, 0, Lsb),
    entry("sata", &[16, 12, 3, 1], "Serial ATA, the scrambler of frames").seeded(GaloisLeft, 0xffff, 0, Lsb),
    entry("sonet", &[7, 6], "ITU-T G.707, for SONET and SDH frames").seeded(FibonacciLeft, 0x7f, 0, Msb),
    entry("ccsds17", &[17, 3], "CCSDS 131.0-B-5, the long randomiser").seeded(
        FibonacciRight,
        0x1_8e38,
        0,
        Msb,
    ),
    entry("usb3", PCIE, "USB 3 at 5 Gb/s, the same as pcie").seeded(GaloisLeft, 0xffff, 0, Lsb),
    entry("displayport", PCIE, "DisplayPort with 8b/10b, the same as pcie")
        .seeded(GaloisLeft, 0xffff, 0, Lsb),
];

const PCIE: &[u32] = &[16, 13, 12, 11];

/// A scrambler whose line depends on the data, as a standard defines it.
#[derive(Debug)]
pub struct SelfSynchronising {
    /// The name, such as `64b66b`.
    pub name: &'static str,
    taps: &'static [u32],
    /// Which bit of a byte its standard sends first.
    pub bit_order: BitOrder,
    /// The document that defines it.
    pub source: &'static str,
}

/// The named self-synchronising scramblers.
pub static SELF_SYNCHRONISING: &[SelfSynchronising] = &[
    SelfSynchronising { name: "64b66b", taps: &[58, 39], bit_order: Lsb, source: "IEEE 802.3, clause 49" },
    SelfSynchronising { name: "g3ruh", taps: &[17, 12], bit_order: Lsb, source: "packet radio at 9600 baud" },
];

impl SelfSynchronising {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        SELF_SYNCHRONISING.iter().find(|entry| spelling(entry.name).eq(spelling(name)))
    }

    /// The polynomial that lists the taps.
    pub fn feedback(&self) -> Poly {
        feedback(self.taps)
    }
}

fn feedback(taps: &[u32]) -> Poly {
    Poly::from_limbs(&[taps.iter().fold(1, |sum, tap| sum | (1 << tap))])
}

impl Pattern {
    const fn inverted(self) -> Self {
        Self { inverted: true, ..self }
    }

    const fn seeded(self, form: Form, seed: u32, lead: u8, bit_order: BitOrder) -> Self {
        Self { start: Some(Start { form, seed, bit_order }), lead, ..self }
    }

    /// The whole catalogue.
    pub fn all() -> &'static [Self] {
        CATALOGUE
    }

    /// The pattern of this name. Letter case, spaces, points, hyphens and underscores do not matter.
    ///
    /// # Errors
    /// [`Error::UnknownName`], or [`Error::SelfSynchronising`] for a name of [`Scrambler::named`](crate::Scrambler::named).
    pub fn named(name: &str) -> Result<&'static Self, Error> {
        if let Some(entry) = SelfSynchronising::named(name) {
            return Err(Error::SelfSynchronising { name: entry.name });
        }
        let found = CATALOGUE.iter().find(|pattern| spelling(pattern.name).eq(spelling(name)));
        let all = CATALOGUE.iter().map(Self::name).chain(SELF_SYNCHRONISING.iter().map(|entry| entry.name));
        found.ok_or_else(|| unknown(name, all))
    }

    /// The name, such as `prbs7`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The document that defines it.
    pub fn source(&self) -> &'static str {
        self.source
    }

    /// The polynomial that lists the taps. A standard may print its reciprocal.
    pub fn feedback(&self) -> Poly {
        feedback(self.taps)
    }

    /// Which bit of a byte a scrambler's standard sends first. A test pattern has no bytes.
    pub fn bit_order(&self) -> Option<BitOrder> {
        self.start.as_ref().map(|start| start.bit_order)
    }

    /// The form in which its source gives states.
    pub fn form(&self) -> Form {
        self.start.as_ref().map_or(Form::default(), |start| start.form)
    }

    /// A register for it. A test pattern starts from all ones in that form; a scrambler's state is converted, so that
    /// it gives its standard's bits in every form.
    pub fn register(&self, form: Form) -> Lfsr {
        let register = match self.seed() {
            Some(seed) => self.register_from_seed(form, &seed),
            None => Lfsr::new(&self.feedback(), form).map(|new| self.with_polarity(new)),
        };
        register.expect("the catalogue's taps and seeds are valid")
    }

    /// The seed that a scrambler's standard starts from, with its stage 1 in bit 0. A test pattern has none.
    pub fn seed(&self) -> Option<BigUint> {
        self.start.as_ref().map(|start| start.seed.into())
    }

    /// A register that gives the standard's bits for this seed, whose bit 0 is the standard's stage 1. For a test
    /// pattern other than `prbs13`, the seed is the state in this form.
    ///
    /// ```
    /// use mrmm_lfsr::{BitOrder, Pattern};
    ///
    /// // DVB prints its seed from stage 1 on, as 100101010000000.
    /// let (dvb, mut bytes) = (Pattern::named("dvb")?, [0; 4]);
    /// dvb.register_from_seed(dvb.form(), &0xa9_u8.into())?.fill(&mut bytes, BitOrder::Msb);
    /// assert_eq!(bytes, [0x03, 0xf6, 0x08, 0x34]);
    /// # Ok::<(), mrmm_lfsr::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Lfsr::with_state`].
    pub fn register_from_seed(&self, form: Form, seed: &BigUint) -> Result<Lfsr, Error> {
        let seed_form = if self.has_seeds() { self.form() } else { form };
        let mut register = Lfsr::new(&self.feedback(), seed_form)?.with_state(seed)?.into_form(form);
        for _ in 0..self.lead {
            register.step();
        }
        Ok(self.with_polarity(register))
    }

    /// Whether its standard gives seeds.
    pub(crate) fn has_seeds(&self) -> bool {
        self.start.is_some() || self.lead > 0
    }

    /// Whether a scrambler's seed differs from the state at its first output.
    pub(crate) fn has_lead(&self) -> bool {
        self.start.is_some() && self.lead > 0
    }

    fn with_polarity(&self, register: Lfsr) -> Lfsr {
        if self.inverted { register.invert() } else { register }
    }
}

impl Lfsr {
    /// The register of a [`Pattern`], in its source's form.
    ///
    /// # Errors
    /// Those of [`Pattern::named`].
    pub fn named(name: &str) -> Result<Self, Error> {
        Pattern::named(name).map(|pattern| pattern.register(pattern.form()))
    }
}

/// The error for a name that is not among the `known` ones, with those that are nearest.
pub fn unknown(name: &str, known: impl Iterator<Item = &'static str> + Clone) -> Error {
    /// No name comes near this length.
    const LONGEST: usize = 40;
    let key = spelling(name).take(LONGEST).collect::<Vec<char>>();
    let distance = |known: &str| edit_distance(&key, spelling(known));
    let least = known.clone().map(distance).min().unwrap_or_default();
    let near = known.filter(|known| distance(known) == least && 2 * least <= key.len()).collect();
    Error::UnknownName { name: name.chars().take(LONGEST).collect::<String>(), near }
}

fn spelling(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| !" .-_".contains(*c)).map(|c| c.to_ascii_lowercase())
}

/// Levenshtein's distance.
fn edit_distance(a: &[char], b: impl Iterator<Item = char>) -> usize {
    let mut row: Vec<usize> = (0..=a.len()).collect();
    for letter in b {
        let mut diagonal = row[0];
        row[0] += 1;
        for (index, &other) in a.iter().enumerate() {
            let best = (diagonal + usize::from(letter != other)).min(row[index].min(row[index + 1]) + 1);
            diagonal = core::mem::replace(&mut row[index + 1], best);
        }
    }
    row[a.len()]
}
