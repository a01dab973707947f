//! NumPy's broadcasting, piece by piece.
//!
//! A sampler gets a copy of one piece of each parameter at a time. So no other thread can change a parameter after the
//! sampler has checked it, and the memory does not grow with the result.

use numpy::{PyUntypedArray, PyUntypedArrayMethods};
use pyo3::prelude::*;

use super::numbers::{Data, Number};
use super::output::{Any, Value, empty, empty_of_shape, or_decline};

/// The values of a piece. It is a multiple of every sampler's batch, so the cuts change no value.
pub const PIECE: usize = 8192;

/// A parameter's value for each place of a shape, in C's order.
pub struct Column<'a, T> {
    data: Data<'a>,
    /// The axes that it moves along, the fastest first. There are none for a single value.
    axes: Vec<Axis>,
    offset: usize,
    piece: Vec<T>,
    single: [T; 1],
}

struct Axis {
    length: usize,
    stride: usize,
    index: usize,
}

impl<'a, T: Number> Column<'a, T> {
    #[inline]
    pub fn single(value: T) -> Self {
        Self { data: Data::Double(&[]), axes: Vec::new(), offset: 0, piece: Vec::new(), single: [value] }
    }

    /// `strides` count items. The array of shape `own` broadcasts to `shape`, which is not empty.
    pub fn new(data: Data<'a>, own: &[usize], strides: &[usize], shape: &[usize]) -> Self {
        let own =
            own.iter().zip(strides).rev().map(|(&length, &stride)| if length == 1 { 0 } else { stride });
        let mut axes: Vec<Axis> = Vec::new();
        for (&length, stride) in
            shape.iter().rev().zip(own.chain(std::iter::repeat(0))).filter(|axis| *axis.0 > 1)
        {
            match axes.last_mut() {
                Some(inner) if inner.stride * inner.length == stride => inner.length *= length,
                _ => axes.push(Axis { length, stride, index: 0 }),
            }
        }
        let mut column = Self { data, axes, ..Self::single(T::default()) };
        if column.axes.is_empty() {
            data.append(0, 0, 1, &mut column.piece);
            column.single = [column.piece[0]];
        }
        column
    }

    pub fn only(&self) -> Option<T> {
        self.axes.is_empty().then_some(self.single[0])
    }

    /// The next `count` values, or the one for all.
    #[inline]
    pub fn next(&mut self, count: usize) -> &mut [T] {
        if self.axes.is_empty() { &mut self.single } else { self.gather(count) }
    }

    fn gather(&mut self, count: usize) -> &mut [T] {
        self.piece.clear();
        self.piece.reserve(count);
        while self.piece.len() < count {
            let inner = &self.axes[0];
            let mut steps = (inner.length - inner.index).min(count - self.piece.len());
            self.data.append(self.offset, inner.stride, steps, &mut self.piece);
            for axis in &mut self.axes {
                (axis.index, self.offset) = (axis.index + steps, self.offset + steps * axis.stride);
                if axis.index < axis.length {
                    break;
                }
                (axis.index, self.offset, steps) = (0, self.offset - axis.length * axis.stride, 1);
            }
            // An outermost axis that does not move only repeats what is within it.
            if let [within @ .., Axis { stride: 0, index, length }] = &mut self.axes[..]
                && self.offset == 0
                && within.iter().all(|axis| axis.index == 0)
                && !within.is_empty()
            {
                let period: usize = within.iter().map(|axis| axis.length).product();
                let mut copied = period;
                while copied <= self.piece.len() && self.piece.len() + copied <= count {
                    self.piece.extend_from_within(self.piece.len() - copied..);
                    (*index, copied) = ((*index + copied / period) % *length, 2 * copied);
                }
            }
        }
        &mut self.piece
    }
}

/// Calls `work` with each piece of `out`, and the parameters for it.
#[inline]
pub fn in_pieces<T, P: Number, E, const K: usize>(
    out: &mut [T],
    columns: &mut [Column<'_, P>; K],
    mut work: impl FnMut(&mut [T], [&[P]; K]) -> Result<(), E>,
) -> Result<(), E> {
    out.chunks_mut(PIECE).try_for_each(|out| {
        let count = out.len();
        work(out, columns.each_mut().map(|column| &*column.next(count)))
    })
}

/// Whether the parameters of each of so many places pass the test.
#[inline]
pub fn all_places<P: Number, const K: usize>(
    places: usize,
    mut columns: [Column<'_, P>; K],
    test: impl Fn([P; K]) -> bool,
) -> bool {
    let check = |places: &mut [()], parameters: [&[P]; K]| {
        let holds =
            (0..places.len()).fold(true, |all, index| all & test(parameters.map(|values| at(values, index))));
        holds.then_some(()).ok_or(())
    };
    in_pieces(&mut vec![(); places], &mut columns, check).is_ok()
}

/// The parameter of a place, from a slice that has one for each or one for all.
#[inline(always)]
pub fn at<T: Copy>(parameters: &[T], index: usize) -> T {
    parameters[index.min(parameters.len() - 1)]
}

/// Changes each value by its parameter.
#[inline]
pub fn update<T: Copy>(out: &mut [T], parameters: &[T], change: impl Fn(T, T) -> T) {
    match *parameters {
        [only] => out.iter_mut().for_each(|value| *value = change(*value, only)),
        _ => {
            out.iter_mut().zip(parameters).for_each(|(value, &parameter)| *value = change(*value, parameter))
        }
    }
}

pub fn count(shape: &[usize]) -> usize {
    shape.iter().fold(1, |count, &length| count.saturating_mul(length))
}

/// The shape that all of these broadcast to.
pub fn joint_shape(shapes: &[&[usize]]) -> Option<Vec<usize>> {
    let mut joint = vec![1; shapes.iter().map(|shape| shape.len()).max()?];
    for shape in shapes {
        for (joint, &length) in joint.iter_mut().rev().zip(shape.iter().rev()) {
            match (*joint, length) {
                (1, _) => *joint = length,
                _ if length == 1 || length == *joint => {}
                _ => return None,
            }
        }
    }
    Some(joint)
}

pub fn broadcasts_to(shape: &[usize], target: &[usize]) -> bool {
    shape.len() <= target.len()
        && shape
            .iter()
            .rev()
            .zip(target.iter().rev())
            .all(|(&length, &wanted)| length == 1 || length == wanted)
}

/// The array for the values, and its shape: `out`, or a new one of this size, or else one of the parameters' joint shape.
pub fn destination<'py, T: Value>(
    joint: &[usize],
    size: &Any<'py>,
    out: Option<&Any<'py>>,
) -> PyResult<Option<(Any<'py>, Vec<usize>)>> {
    let array = match out {
        Some(out) => out.clone(),
        None if size.is_none() => or_decline!(empty_of_shape::<T>(size.py(), joint)?),
        None => or_decline!(empty::<T>(size)?),
    };
    let shape = or_decline!(array.cast::<PyUntypedArray>().ok()).shape().to_vec();
    Ok(broadcasts_to(joint, &shape).then_some((array, shape)))
}
