//! Uniform integers, between scalar ends or arrays of them.

use mrmm_gen::rand_core::Rng;
use mrmm_gen::{FillExt, Ranged, Wide2Rng};
use numpy::{PyArrayDescr, PyArrayDescrMethods, dtype};
use pyo3::intern;
use pyo3::prelude::*;

use super::broadcast::{all_places, at, count, destination, in_pieces, joint_shape, update};
use super::law::Filled;
use super::numbers::{all, unsigned};
use super::output::{Answer, Any, Value, decline_unless, or_decline};
use super::parameter::{Kind, Parameter};
use crate::errors::unless_bad_argument;
use crate::python_call::{Imported, call};
use crate::shared_rng::SharedRng;

/// `fill_below_each` draws longer words for all values if any bound is above this.
const SHORT_BOUND: u64 = 1 << 26;

/// Integers from `low` to `last`. One alone is a NumPy scalar.
pub fn of_scalars<'py>(
    rng: &SharedRng,
    low: i128,
    last: i128,
    size: &Any<'py>,
    dtype: &Bound<'py, PyArrayDescr>,
) -> Answer<'py> {
    match (dtype.kind(), dtype.itemsize()) {
        (b'i', 1) => range::<i8>(rng, size, low, last),
        (b'i', 2) => range::<i16>(rng, size, low, last),
        (b'i', 4) => range::<i32>(rng, size, low, last),
        (b'i', 8) => range::<i64>(rng, size, low, last),
        (b'u', 1) => range::<u8>(rng, size, low, last),
        (b'u', 2) => range::<u16>(rng, size, low, last),
        (b'u', 4) => range::<u32>(rng, size, low, last),
        (b'u', 8) => range::<u64>(rng, size, low, last),
        (b'b', _) if last <= 1 => {
            or_decline!(range::<u8>(rng, size, low, last)?).call_method1("view", (dtype,)).map(Some)
        }
        _ => Ok(None),
    }
}

fn range<'py, T: Value + Ranged + TryFrom<i128>>(
    rng: &SharedRng,
    size: &Any<'py>,
    low: i128,
    last: i128,
) -> Answer<'py> {
    let (low, last) = or_decline!(T::try_from(low).ok().zip(T::try_from(last).ok()));
    let values = or_decline!(rng.sample(size, None, |rng, out| rng.fill_range(out, low..=last))?);
    if size.is_none() {
        call(&dtype::<T>(size.py()).typeobj(), [&values]).map(Some)
    } else {
        Ok(Some(values))
    }
}

/// The same for arrays of ends that fit `int64`. Without `high`, the one array has the upper ends.
pub fn of_arrays<'py>(
    rng: &SharedRng,
    low: &Any<'py>,
    high: Option<&Any<'py>>,
    has_end: bool,
    size: &Any<'py>,
    wanted: &Bound<'py, PyArrayDescr>,
) -> Answer<'py> {
    let (py, bits) = (size.py(), 8 * wanted.itemsize());
    decline_unless!((8..=64).contains(&bits));
    let (least, most) = match wanted.kind() {
        b'i' => (i64::MIN >> (64 - bits), i64::MAX >> (64 - bits)),
        b'u' => (0, i64::MAX >> 63_usize.saturating_sub(bits)),
        b'b' => (0, 1),
        _ => return Ok(None),
    };
    let first = or_decline!(read(low)?);
    let ends = match high {
        Some(high) => [first, or_decline!(read(high)?)],
        None => [Parameter::Scalar(0), first],
    };
    let joint =
        or_decline!(joint_shape(&ends.each_ref().map(Parameter::shape)).filter(|joint| !joint.is_empty()));
    let (array, shape) = or_decline!(destination::<i64>(&joint, size, None)?);
    let (columns, beyond) =
        (|shape: &[usize]| ends.each_ref().map(|end| end.column(shape)), i64::from(!has_end));
    let is_valid = |[low, high]: [i64; 2]| {
        (least <= low) & (high >= i64::MIN + beyond) & (low..=most).contains(&high.wrapping_sub(beyond))
    };
    let is_short = |ends @ [low, high]: [i64; 2]| {
        is_valid(ends) & ((high.wrapping_sub(beyond).wrapping_sub(low) as u64) < SHORT_BOUND)
    };
    let are_short = all_places(count(&joint), columns(&joint), is_short);
    decline_unless!(are_short || all_places(count(&joint), columns(&joint), is_valid));
    let (mut columns, mut bounds) = (columns(&shape), Vec::new());
    let values = or_decline!(rng.sample(size, Some(&array), |rng, out| {
        in_pieces(out, &mut columns, |out, [lows, highs]| {
            bounds.clear();
            bounds.extend_from_slice(highs);
            bounds.resize(lows.len().max(highs.len()), highs[0]);
            update(&mut bounds, lows, |high, low| high.wrapping_sub(low).wrapping_add(1 - beyond));
            if are_short {
                rng.fill_below_each(unsigned(out), unsigned(&mut bounds))
            } else {
                below_long(rng, unsigned(out), unsigned(&mut bounds))
            }?;
            update(out, lows, i64::wrapping_add);
            Ok(())
        })
    })?);
    if wanted.is_equiv_to(&dtype::<i64>(py)) {
        return Ok(Some(values));
    }
    call(&values.getattr(intern!(py, "astype"))?, [wanted]).map(Some)
}

/// NumPy makes an array of an end before it converts it, so that must be one of integers.
fn read<'py>(end: &Any<'py>) -> PyResult<Option<Parameter<'py, i64>>> {
    static AS_ARRAY: Imported = Imported::new("numpy", "asarray");
    match i64::from_scalar(end)? {
        Some(scalar) => Ok(Some(Parameter::Scalar(scalar))),
        None => Parameter::read(&or_decline!(unless_bad_argument(end.py(), AS_ARRAY.call(end.py(), [end]))?)),
    }
}

/// One piece of a call in which some bound is long. A bound of 0 stands for 2^64.
fn below_long(rng: &mut Wide2Rng, out: &mut [u64], bounds: &[u64]) -> Filled {
    if !all(bounds, |bound| bound > 0) {
        rng.fill_below_each(out, &bounds.iter().map(|&bound| bound.max(1)).collect::<Vec<u64>>())?;
        for (_, value) in out.iter_mut().enumerate().filter(|(index, _)| at(bounds, *index) == 0) {
            *value = rng.next_u64();
        }
    } else if all(bounds, |bound| bound <= SHORT_BOUND) {
        // The values must not depend on the cuts. One more long bound gets this piece long words, and its own is put back.
        let bounds: Vec<u64> = (0..out.len()).map(|index| at(bounds, index)).chain([1 << 32]).collect();
        let mut values = vec![0; bounds.len()];
        rng.fill_below_each(&mut values, &bounds)?;
        rng.advance(-1);
        out.copy_from_slice(&values[..out.len()]);
    } else {
        rng.fill_below_each(out, bounds)?;
    }
    Ok(())
}
