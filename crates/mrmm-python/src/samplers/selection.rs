//! Choices and shuffles.

use mrmm_gen::{Error, FillExt, Weights, Wide2Rng};
use numpy::{Element, PyArray1, PyArrayDescrMethods, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyList;

use super::broadcast::count;
use super::numbers::{all, exact_sum, unsigned};
use super::output::{Answer, Any, decline_unless, or_decline, shape_of};
use super::parameter::{Parameter, out_of_memory};
use crate::arguments::integer;
use crate::errors::{Outcome, invalid};
use crate::shared_rng::{LONG, SharedRng};

/// The values that are drawn at a time, before they are turned into indices. The cut changes no value.
const PIECE: usize = 256;

/// Indices into so many members: uniform ones if `weights` is `None`.
pub fn indices<'py>(
    rng: &SharedRng,
    members: &Any<'py>,
    size: &Any<'py>,
    replace: bool,
    weights: &Any<'py>,
) -> Answer<'py> {
    let wanted = if size.is_none() { 1 } else { count(&or_decline!(shape_of(size)?)) };
    let members = or_decline!(integer(members)?);
    decline_unless!(if replace {
        wanted == 0 || (1..=1 << 63).contains(&members)
    } else {
        (wanted as i128..1 << 63).contains(&members)
    });
    let members = members as u64;
    if weights.is_none() {
        return rng.sample(size, None, |rng, out| match (unsigned(out), replace) {
            ([], _) => Ok(()),
            (out, true) => rng.fill_range(out, 0..members),
            (out, false) => rng.fill_distinct(out, members),
        });
    }
    // NumPy's tolerance is the root of the precision of the weights' type.
    let float_bytes =
        weights.cast::<PyUntypedArray>().ok().map(|array| array.dtype()).filter(|dtype| dtype.kind() == b'f');
    let precision = match float_bytes.map(|dtype| dtype.itemsize()) {
        Some(2) => 1.0 / 1024.0,
        Some(4) => f32::EPSILON.into(),
        _ => f64::EPSILON,
    };
    let weights = or_decline!(Parameter::<f64>::read(weights)?);
    decline_unless!(matches!(*weights.shape(), [length] if length as u64 == members));
    let weights = weights.values()?;
    // The plain sum is quicker, and nearly always settles it.
    let is_near = |sum: f64, share: f64| (sum - 1.0).abs() <= share * precision.sqrt();
    decline_unless!(
        all(&weights, |weight| weight >= 0.0)
            && (is_near(weights.iter().sum(), 0.5) || is_near(exact_sum(&weights), 1.0))
    );
    if !replace {
        rng.sample(size, None, |rng, out| rng.fill_weighted_distinct(unsigned(out), &weights))
    } else if !size.is_none() && wanted >= weights.len() {
        by_alias(rng, &weights, size)
    } else {
        rng.sample(size, None, |rng, out| rng.fill_weighted_by_inversion(unsigned(out), &weights))
    }
}

fn by_alias<'py>(rng: &SharedRng, weights: &[f64], size: &Any<'py>) -> Answer<'py> {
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

pub fn shuffle_plain(rng: &SharedRng, items: &Any<'_>) -> Outcome<bool> {
    if let Ok(list) = items.cast_exact::<PyList>() {
        return shuffle_list(rng, list).map(|()| true);
    }
    let Ok(array) = items.cast_exact::<PyUntypedArray>() else { return Ok(false) };
    // The references only change places, with the GIL held.
    if array.dtype().kind() == b'O' && array.is_c_contiguous() && array.is_aligned() {
        return shuffle_vector::<Py<PyAny>>(rng, items);
    }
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

fn shuffle_vector<T: Element + Send>(rng: &SharedRng, items: &Any<'_>) -> Outcome<bool> {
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
