//! Many terms of the tweak at once.
//!
//! The tweak works coordinate by coordinate. So with a run of words laid end to end, each tap is the product of two
//! shifted copies of the run, whatever the word size. Over GF(2) the items of the run are bytes, and otherwise
//! elements.

use alloc::vec::Vec;

use horner_mrmm::gf_poly::Field;
use horner_mrmm::internals::Packer;
use horner_mrmm::{Error, Recurrence, Register, Vector};

use super::packed::{self, bytes_of, word_of};

/// About how many items are made at a time.
const BATCH: usize = 1 << 14;

/// What goes into the output.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Terms,
    Sums,
}

/// Fills `out`, and moves `register` and `sum` past it.
pub fn fill<R: Recurrence>(
    register: &mut Register<R>,
    taps: &[[usize; 2]],
    sum: &mut Vector,
    part: Part,
    out: &mut [u8],
) -> Result<(), Error> {
    Packer::whole_words(out.len(), register.recurrence().word_bytes())?;
    *sum = if sum.field().order() == 2 { binary } else { general }(register, taps, sum, part, out)?;
    Ok(())
}

/// Returns the new sum.
fn binary<R: Recurrence>(
    register: &mut Register<R>,
    taps: &[[usize; 2]],
    sum: &Vector,
    part: Part,
    out: &mut [u8],
) -> Result<Vector, Error> {
    let size = register.recurrence().word_bytes();
    let mut total = bytes_of(sum, size);
    let (mut run, mut scratch) = (Vec::new(), Vec::new());
    for terms in out.chunks_mut(BATCH.next_multiple_of(size)) {
        run.resize(terms.len(), 0);
        register.fill_bytes(&mut run)?;
        run.extend(register.state().iter().flat_map(|word| bytes_of(word, size)));
        scratch.resize(if part == Part::Sums { 0 } else { terms.len() }, 0);
        packed::products(&run, taps, size, terms);
        packed::finish(terms, &mut total, part == Part::Sums, &mut scratch);
    }
    Ok(word_of(sum, &total))
}

/// Returns the new sum.
fn general<R: Recurrence>(
    register: &mut Register<R>,
    taps: &[[usize; 2]],
    sum: &Vector,
    part: Part,
    out: &mut [u8],
) -> Result<Vector, Error> {
    let (field, m) = (sum.field(), sum.len());
    let mut packer = Packer::new(field.order(), m);
    let size = packer.bytes();
    let mut total: Vec<u64> = sum.coordinates().collect();
    let (mut run, mut terms) = (Vec::new(), Vec::new());
    for bytes in out.chunks_mut(BATCH.div_ceil(m) * size) {
        terms.clear();
        terms.resize(bytes.len() / size * m, 0);
        run.resize(terms.len(), 0);
        register.fill_coordinates(&mut run)?;
        run.extend(register.state().iter().flat_map(Vector::coordinates));
        add_products(field, taps.iter().map(|tap| tap.map(|word| &run[word * m..])), &mut terms);
        for (term, bytes) in terms.chunks(m).zip(bytes.chunks_mut(size)) {
            for (total, &value) in total.iter_mut().zip(term) {
                *total = field.add(*total, value);
            }
            packer.write(if part == Part::Sums { &total } else { term }, bytes);
        }
    }
    Vector::from_coordinates(field, &total)
}

/// Adds the products of each pair of runs to `terms`, which is zero.
fn add_products<'a>(field: &Field, pairs: impl ExactSizeIterator<Item = [&'a [u64]; 2]>, terms: &mut [u64]) {
    let largest = field.order() - 1;
    // In a prime field, a sum that cannot overflow is reduced only once.
    let is_lazy = field.degree() == 1 && largest <= u64::MAX / largest / pairs.len() as u64;
    for [a, b] in pairs {
        let triples = terms.iter_mut().zip(a).zip(b);
        if is_lazy {
            for ((term, &a), &b) in triples {
                *term += u64::from(a as u32) * u64::from(b as u32);
            }
        } else if field.characteristic() == 2 {
            for ((term, &a), &b) in triples {
                *term ^= field.mul(a, b);
            }
        } else {
            for ((term, &a), &b) in triples {
                *term = field.add(*term, field.mul(a, b));
            }
        }
    }
    if is_lazy {
        for term in terms.iter_mut() {
            *term %= field.order();
        }
    }
}
