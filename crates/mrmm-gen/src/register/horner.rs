//! The Horner register: n words, their residue, and the backend that moves them.

use core::fmt;

use super::design::{AnyDesign, FixedDesign};
use super::distance::Distance;
use super::{power, residue};
use crate::kernel::bytes::{bytes_of_mut, reverse_words_if_big_endian, zeroed};
use crate::kernel::divisor::Head;
use crate::kernel::horner::{Job, is_scaled_on, scale};
use crate::kernel::modulus::{Limb, Modulus};
use crate::kernel::montgomery::montgomery;
use crate::kernel::vector::Backend;

/// Room for a block or a residue.
type Block<D> = <D as AnyDesign>::Bytes<[u8; 0]>;

/// How the residue stands to the words.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// It does not match them. It is worked out on first use, which keeps construction `const`.
    Stale,
    /// As jumps and the portable backend need it.
    Plain,
    /// As the other backends' loops need it, with a head.
    Scaled,
}

/// The shift register behind a generator.
#[repr(C, align(16))]
pub struct HornerRegister<D: AnyDesign> {
    /// It comes first, so that none of the portable backend's vectors in it straddles two cache lines.
    residue: Block<D>,
    words: D::Words,
    head: Head,
    form: Form,
    /// `None` stands for the best one.
    backend: Option<Backend>,
    handle: D::Handle,
}

impl<F: FixedDesign> HornerRegister<F> {
    pub(crate) const fn fixed(words: F::Words) -> Self {
        Self { words, residue: zeroed(), head: [0; 2], form: Form::Stale, backend: None, handle: () }
    }
}

impl<D: AnyDesign> HornerRegister<D> {
    /// A register of zeros, for the caller to fill.
    #[cfg(feature = "alloc")]
    pub(crate) fn empty(handle: D::Handle) -> Self {
        Self {
            words: D::zero_words(&handle),
            residue: D::zero_bytes(&handle),
            head: [0; 2],
            form: Form::Stale,
            backend: None,
            handle,
        }
    }

    #[inline]
    pub(crate) fn handle(&self) -> &D::Handle {
        &self.handle
    }

    /// The design's columns.
    #[inline]
    pub fn columns(&self) -> &[D::Word] {
        D::columns(&self.handle)
    }

    /// The next n words of the sequence.
    #[inline]
    pub fn words(&self) -> &D::Words {
        &self.words
    }

    /// The columns, and the words to change.
    #[inline]
    pub fn edit(&mut self) -> (&[D::Word], &mut [D::Word]) {
        self.form = Form::Stale;
        (D::columns(&self.handle), self.words.as_mut())
    }

    /// The backend in use.
    #[inline]
    pub fn backend(&self) -> Backend {
        self.backend.unwrap_or_else(Backend::best)
    }

    pub(crate) fn set_backend(&mut self, backend: Backend) {
        self.backend = Some(backend);
    }

    /// Writes the next words of the sequence, little-endian. `out` holds whole blocks.
    #[inline]
    pub fn fill(&mut self, out: &mut [u8]) {
        let backend = self.backend();
        let form = if is_scaled_on(backend) { Form::Scaled } else { Form::Plain };
        if self.form != form {
            self.convert(form);
        }
        let tables = D::view(&self.handle);
        let words = bytes_of_mut(self.words.as_mut());
        reverse_words_if_big_endian(words, size_of::<D::Word>());
        let residue = limbs(tables.modulus(), self.residue.as_mut());
        let job = Job { tables, words, head: &mut self.head, residue, out };
        D::kernels(&self.handle).run(backend, job);
        reverse_words_if_big_endian(words, size_of::<D::Word>());
    }

    /// Makes the residue plain or scaled.
    #[inline(never)]
    fn convert(&mut self, form: Form) {
        let backend = self.backend();
        if self.form != Form::Plain {
            residue::from_words(D::view(&self.handle), self.words.as_ref(), self.residue.as_mut());
        }
        if form == Form::Scaled {
            let divisor = D::view(&self.handle).divisor();
            self.head = scale(backend, divisor, limbs(divisor.modulus, self.residue.as_mut()));
        }
        (self.form, self.backend) = (form, Some(backend));
    }

    fn compute_words(&mut self) {
        residue::to_words(D::columns(&self.handle), self.residue.as_ref(), self.words.as_mut());
    }

    fn block(&self) -> Block<D> {
        D::zero_bytes(&self.handle)
    }

    /// Moves by `distance`. That move's multiplier may be `known` as a positive power.
    pub(crate) fn leap(&mut self, distance: Distance<'_>, known: Option<(&[u64], u64)>) {
        if self.form != Form::Plain {
            self.convert(Form::Plain);
        }
        let backend = self.backend();
        let modulus = D::view(&self.handle).modulus();
        let mut power = self.block();
        let mut product = self.block();
        let power = limbs(modulus, power.as_mut());
        let out = limbs(modulus, product.as_mut());
        match known {
            Some((base, exponent)) => {
                let mut limbs_of_base = self.block();
                let factor = limbs(modulus, limbs_of_base.as_mut());
                for (limb, value) in factor.iter_mut().zip(base) {
                    *limb = value.to_le_bytes();
                }
                power::power(backend, modulus, factor, exponent, power, out);
            }
            None => {
                let exponent = (0..distance.bits()).rev().map(|index| distance.bit(index));
                power::multiplier(backend, modulus, exponent, !distance.is_backward(), power, out);
            }
        }
        montgomery(backend, modulus, limbs(modulus, self.residue.as_mut()), power, out);
        self.residue = product;
        self.compute_words();
    }

    /// The register S' for which f(1/E) S' is this one, E being a step. `None` if f(1/E) has no inverse.
    pub fn divided_by_reciprocal(&self) -> Option<Self> {
        let mut result = self.clone();
        result.convert(Form::Plain);
        let modulus = D::view(&self.handle).modulus();
        let mut scratch = [self.block(), self.block(), self.block()];
        let scratch = scratch.each_mut().map(|block| limbs(modulus, block.as_mut()));
        residue::divide_by_reciprocal(modulus, limbs(modulus, result.residue.as_mut()), scratch).then(|| {
            result.compute_words();
            result
        })
    }
}

#[inline]
fn limbs<'a>(modulus: Modulus<'_>, bytes: &'a mut [u8]) -> &'a mut [Limb] {
    &mut bytes.as_chunks_mut().0[..modulus.limbs().len()]
}

impl<D: AnyDesign> Clone for HornerRegister<D> {
    fn clone(&self) -> Self {
        Self {
            words: self.words.clone(),
            residue: self.residue.clone(),
            handle: self.handle.clone(),
            ..*self
        }
    }
}

impl<D: AnyDesign> fmt::Debug for HornerRegister<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "HornerRegister({:x?})", self.words)
    }
}
