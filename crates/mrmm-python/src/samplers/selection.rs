//! Choices and shuffles.

use mrmm_gen::{Error, FillExt, Weights, Wide2Rng};
use numpy::{Element, PyArray1, PyArrayDescrMethods, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyList;

use super::broadcast::{Parameter, count, out_of_memory};
use super::each::{all, unsigned};
use super::output::{Answer, Any, decline_unless, or_decline, shape_of};
use crate::arguments::integer;
use crate::errors::{Outcome, invalid};
use crate::shared_rng::{LONG, SharedRng};

/// The values that are drawn at a time, before they are turned into indices. The cut changes no value.
const PIECE: usize = 256;

pub fn population(value: &Any<'_>) -> PyResult<Option<u64>> {
    Ok(integer(value)?.filter(|count| (1..=i64::MAX.into()).contains(count)).map(|count| count as u64))
}

/// Indices with replacement: uniform ones if `weights` is `None`.
pub fn indices<'py>(rng: &SharedRng, members: &Any<'py>, size: &Any<'py>, weights: &Any<'py>) -> Answer<'py> {
    let members = or_decline!(population(members)?);
    let shape = if size.is_none() { None } else { Some(or_decline!(shape_of(size)?)) };
    decline_unless!(shape.as_ref().is_none_or(|shape| !shape.is_empty() && count(shape) > 0));
    if weights.is_none() {
        return rng.sample(size, None, |rng, out| rng.fill_range(unsigned(out), 0..members));
    }
    let weights = or_decline!(Parameter::<f64>::read(weights)?);
    let Parameter::Array(array, lengths) = &weights else { return Ok(None) };
    decline_unless!(matches!(lengths[..], [length] if length as u64 == members));
    // Just within NumPy's, which is the root of the precision of the weights' type.
    let tolerance =
        if (array.dtype().kind(), array.dtype().itemsize()) == (b'f', 4) { 3.45e-4 } else { 1.49e-8 };
    let weights = weights.values(lengths)?;
    decline_unless!(
        all(&weights, |weight| weight >= 0.0) && (weights.iter().sum::<f64>() - 1.0).abs() <= tolerance
    );
    match shape {
        Some(shape) if count(&shape) >= weights.len() => by_alias(rng, &weights, size),
        _ => by_inversion(rng, weights, size),
    }
}

pub fn by_alias<'py>(rng: &SharedRng, weights: &[f64], size: &Any<'py>) -> Answer<'py> {
    rng.sample::<i64>(size, None, |rng, out| {
        // The indices are drawn into the second half of their array, and are then widened from its start on.
        let (length, halves) = (out.len(), bytemuck::cast_slice_mut::<i64, u32>(out));
        rng.fill_weighted(&mut halves[length..], &Weights::new(weights)?)?;
        let mut piece = [0; PIECE];
        for first in (0..length).step_by(PIECE) {
            let piece = &mut piece[..PIECE.min(length - first)];
            piece.copy_from_slice(&bytemuck::cast_slice(out)[length + first..][..piece.len()]);
            out[first..].iter_mut().zip(&*piece).for_each(|(place, &index): (_, &u32)| *place = index.into());
        }
        Ok(())
    })
}

/// For too few indices to repay the alias table. The arithmetic is that of NumPy, whose values version 1 had here.
fn by_inversion<'py>(rng: &SharedRng, mut sums: Vec<f64>, size: &Any<'py>) -> Answer<'py> {
    let mut total = 0.0;
    for sum in &mut sums {
        total += *sum;
        *sum = total;
    }
    rng.sample::<i64>(size, None, |rng, out| {
        rng.fill_uniform(bytemuck::cast_slice_mut::<i64, f64>(out));
        for place in out {
            let point = f64::from_bits(*place as u64);
            *place = sums.partition_point(|sum| sum / total <= point) as i64;
        }
        Ok(())
    })
}

pub fn shuffle_plain(rng: &SharedRng, items: &Any<'_>) -> Outcome<bool> {
    if let Ok(list) = items.cast_exact::<PyList>() {
        return shuffle_list(rng, list).map(|()| true);
    }
    let Ok(array) = items.cast_exact::<PyUntypedArray>() else { return Ok(false) };
    // A long shuffle gives up the GIL, so the caller first takes the array's lock.
    if array.len() >= LONG || !array.is_c_contiguous() || !array.is_aligned() {
        return Ok(false);
    }
    match (array.dtype().kind(), array.dtype().itemsize()) {
        (b'i', 8) => shuffle_vector::<i64>(rng, items),
        (b'i', 4) => shuffle_vector::<i32>(rng, items),
        (b'u', 1) => shuffle_vector::<u8>(rng, items),
        (b'f', 8) => shuffle_vector::<f64>(rng, items),
        (b'f', 4) => shuffle_vector::<f32>(rng, items),
        _ => Ok(false),
    }
}

fn shuffle_vector<T: Element>(rng: &SharedRng, items: &Any<'_>) -> Outcome<bool> {
    let Some(mut vector) = items.cast::<PyArray1<T>>().ok().and_then(|vector| vector.try_readwrite().ok())
    else {
        return Ok(false);
    };
    let values = vector.as_slice_mut().map_err(invalid)?;
    rng.with(items.py(), 0, |rng| rng.shuffle_slice(values))??;
    Ok(true)
}

/// The order is drawn first. The items then move with the GIL held, and with no call of Python code.
fn shuffle_list(rng: &SharedRng, list: &Bound<'_, PyList>) -> Outcome<()> {
    let (length, mut order, mut items) = (list.len(), Vec::new(), Vec::new());
    order.try_reserve_exact(length).and(items.try_reserve_exact(length)).map_err(|_| out_of_memory())?;
    order.extend(0..length);
    rng.with(list.py(), length, |rng| rng.shuffle_slice(&mut order))??;
    if list.len() != length {
        return Err(invalid("the list changed its length during the shuffle"));
    }
    for source in order {
        items.push(list.get_item(source)?);
    }
    for (place, item) in items.into_iter().enumerate() {
        list.set_item(place, item)?;
    }
    Ok(())
}

pub fn shuffle_rows(
    rng: &SharedRng,
    items: &Bound<'_, PyArray1<u8>>,
    item_size: usize,
    row_length: usize,
) -> Outcome<bool> {
    let py = items.py();
    let Ok(mut items) = items.try_readwrite() else { return Ok(false) };
    let bytes = items.as_slice_mut().map_err(invalid)?;
    let shuffle: fn(&mut Wide2Rng, &mut [u8]) -> Result<(), Error> = match item_size {
        1 => |rng, bytes| rng.shuffle_slice(bytes),
        2 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<2>().0),
        4 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<4>().0),
        8 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<8>().0),
        16 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<16>().0),
        _ => return Err(invalid("an item must have 1, 2, 4, 8 or 16 bytes")),
    };
    let row_size = row_length.max(1).saturating_mul(item_size);
    rng.with(py, bytes.len() / item_size, |rng| {
        bytes.chunks_mut(row_size).try_for_each(|row| shuffle(rng, row))
    })??;
    Ok(true)
}
