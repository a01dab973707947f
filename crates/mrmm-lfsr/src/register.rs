//! The register.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use gf_poly::{BigUint, Poly};

use crate::bits::{self, BitOrder, complement_if};
use crate::error::Error;
use crate::fill::{Coding, fill};
use crate::form::Form;
use crate::recurrence::Recurrence;

/// A bit-serial linear feedback shift register over GF(2), of any degree up to 2^20, primitive or not.
///
/// ```
/// use mrmm_lfsr::{Form, Lfsr};
///
/// let mut prbs7 = Lfsr::new(&"x^7 + x^6 + 1".parse()?, Form::FibonacciLeft)?;
/// let bits: String = (0..16).map(|_| if prbs7.step() { '1' } else { '0' }).collect();
/// assert_eq!(bits, "1111111000000100");
/// # Ok::<(), mrmm_lfsr::Error>(())
/// ```
#[doc(alias = "PRBS", alias = "m-sequence", alias = "max_len_seq")]
#[derive(Clone, PartialEq, Eq)]
pub struct Lfsr {
    pub(crate) recurrence: Arc<Recurrence>,
    /// The numerator of the plain XOR register, which is never zero.
    pub(crate) numerator: Vec<u64>,
    form: Form,
    xnor: bool,
    /// Whether the output is the complement of the plain XOR register's, for whatever reason.
    inverted: bool,
}

impl Lfsr {
    /// A register with XOR feedback and a state of all ones. The `feedback` polynomial lists the taps: bit t of the
    /// output is the XOR of the bits t - k, over its exponents k above 0.
    ///
    /// # Errors
    /// [`Error::NotBinary`], [`Error::ZeroConstantTerm`], [`Error::Limit`], or [`Error::Poly`] for a constant.
    pub fn new(feedback: &Poly, form: Form) -> Result<Self, Error> {
        let recurrence = Arc::new(Recurrence::new(feedback)?);
        let numerator = form.numerator(&recurrence, &complement_if(true, &[], recurrence.degree));
        Ok(Self { recurrence, numerator, form, xnor: false, inverted: false })
    }

    /// [`Lfsr::new`] for the reciprocal of the feedback polynomial, which is what Berlekamp-Massey and SciPy use.
    ///
    /// ```
    /// use mrmm_lfsr::{Form, Lfsr};
    ///
    /// let register = Lfsr::from_characteristic(&"x^7 + x + 1".parse()?, Form::FibonacciLeft)?;
    /// assert_eq!(register, Lfsr::named("prbs7")?);
    /// # Ok::<(), mrmm_lfsr::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Lfsr::new`].
    pub fn from_characteristic(characteristic: &Poly, form: Form) -> Result<Self, Error> {
        Recurrence::check(characteristic)?;
        Self::new(&characteristic.reciprocal(), form)
    }

    /// The register in this state, as its form and its kind of feedback read it.
    ///
    /// With an odd number of taps, one more state repeats itself: in the Fibonacci forms, that of all ones. It is allowed.
    ///
    /// # Errors
    /// [`Error::StateTooWide`], or [`Error::StuckState`] for all zeros with XOR and all ones with XNOR.
    pub fn with_state(mut self, state: &BigUint) -> Result<Self, Error> {
        self.numerator = self.numerator_of(state)?;
        Ok(self)
    }

    /// The register with XNOR feedback. Its states and its output are the complements of the XOR register's, so a new
    /// one starts from all zeros.
    ///
    /// ```
    /// let mut register = mrmm_lfsr::Lfsr::named("prbs7")?.with_xnor()?;
    /// assert_eq!(register.state(), 0_u8.into());
    /// register.step();
    /// assert_eq!(register.state(), 1_u8.into());
    /// # Ok::<(), mrmm_lfsr::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OddTaps`], since the complement of such a register has XOR feedback again.
    pub fn with_xnor(self) -> Result<Self, Error> {
        match self.recurrence.taps.len() {
            taps if taps % 2 == 1 => Err(Error::OddTaps(taps)),
            _ => Ok(Self { inverted: self.inverted ^ !self.xnor, xnor: true, ..self }),
        }
    }

    /// The register with the complement of its present output, and the same states.
    #[must_use]
    pub fn invert(self) -> Self {
        Self { inverted: !self.inverted, ..self }
    }

    /// The register in another form, with its state converted so that the output stays the same.
    ///
    /// ```
    /// use mrmm_lfsr::{Form, Lfsr};
    ///
    /// assert_eq!(Lfsr::named("prbs7")?.into_form(Form::GaloisRight).state(), 0x3f_u8.into());
    /// # Ok::<(), mrmm_lfsr::Error>(())
    /// ```
    #[must_use]
    pub fn into_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// The polynomial that lists the taps.
    pub fn feedback(&self) -> &Poly {
        &self.recurrence.feedback
    }

    /// The reciprocal of the feedback polynomial.
    pub fn characteristic(&self) -> &Poly {
        &self.recurrence.characteristic
    }

    /// The number of bits in the state.
    pub fn degree(&self) -> usize {
        self.recurrence.degree
    }

    /// How the register is wired.
    pub fn form(&self) -> Form {
        self.form
    }

    /// Whether the output is the complement of the plain XOR register's, by XNOR or by [`Lfsr::invert`] but not both.
    pub fn is_inverted(&self) -> bool {
        self.inverted
    }

    /// The bits that the register holds.
    pub fn state(&self) -> BigUint {
        let plain = self.form.state(&self.recurrence, &self.numerator);
        bits::to_number(&complement_if(self.xnor, &plain, self.degree()))
    }

    /// Clocks the register once, and returns its output.
    pub fn step(&mut self) -> bool {
        self.recurrence.step(&mut self.numerator) ^ self.inverted
    }

    /// Fills `out` with the next outputs, 8 to a byte. Kibibytes at a time are the fastest.
    ///
    /// ```
    /// let mut bytes = [0; 4];
    /// mrmm_lfsr::Lfsr::named("pcie")?.fill(&mut bytes, mrmm_lfsr::BitOrder::Lsb);
    /// assert_eq!(bytes, [0xff, 0x17, 0xc0, 0x14]);
    /// # Ok::<(), mrmm_lfsr::Error>(())
    /// ```
    pub fn fill(&mut self, out: &mut [u8], order: BitOrder) {
        fill(&self.recurrence, &mut self.numerator, out, Coding { order, inverted: self.inverted });
    }

    /// XORs the next outputs into `data`, as an additive scrambler does. Doing so again from the same state descrambles.
    ///
    /// ```
    /// use mrmm_lfsr::{BitOrder, Lfsr};
    ///
    /// let mut frame = *b"telemetry";
    /// Lfsr::named("ccsds")?.scramble(&mut frame, BitOrder::Msb);
    /// assert_eq!(frame[0], b't' ^ 0xff);
    /// Lfsr::named("ccsds")?.scramble(&mut frame, BitOrder::Msb);
    /// assert_eq!(&frame, b"telemetry");
    /// # Ok::<(), mrmm_lfsr::Error>(())
    /// ```
    #[doc(alias = "whiten", alias = "descramble", alias = "randomize")]
    pub fn scramble(&mut self, data: &mut [u8], order: BitOrder) {
        let most = (self.recurrence.precision() / 8).max(1 << 14);
        let mut buffer = alloc::vec![0; data.len().min(most)];
        for piece in data.chunks_mut(most) {
            self.fill(&mut buffer[..piece.len()], order);
            bits::xor_bytes(piece, &buffer);
        }
    }

    /// Skips `steps` outputs. The time grows with the length of the number, and not with its size.
    ///
    /// ```
    /// let mut prbs7 = mrmm_lfsr::Lfsr::named("prbs7")?;
    /// prbs7.advance(&100_u8.into());
    /// assert_eq!(prbs7.state(), 0x69_u8.into());
    /// # Ok::<(), mrmm_lfsr::Error>(())
    /// ```
    #[doc(alias = "skip", alias = "discard")]
    pub fn advance(&mut self, steps: &BigUint) {
        self.numerator = self.recurrence.jump(&self.numerator, steps);
    }

    pub(crate) fn numerator_of(&self, state: &BigUint) -> Result<Vec<u64>, Error> {
        let plain = complement_if(self.xnor, &self.recurrence.state_limbs(state)?, self.degree());
        if bits::is_zero(&plain) {
            return Err(Error::StuckState { xnor: self.xnor });
        }
        Ok(self.form.numerator(&self.recurrence, &plain))
    }

    pub(crate) fn from_numerator(recurrence: Arc<Recurrence>, numerator: Vec<u64>, inverted: bool) -> Self {
        Self { recurrence, numerator, form: Form::FibonacciLeft, xnor: false, inverted }
    }
}

impl fmt::Debug for Lfsr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lfsr")
            .field("feedback", self.feedback())
            .field("form", &self.form)
            .field("xnor", &self.xnor)
            .field("inverted", &self.inverted)
            .field("state", &format_args!("{:#x}", self.state()))
            .finish()
    }
}
