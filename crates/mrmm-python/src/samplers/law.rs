//! A distribution as NumPy offers it: which parameters it takes, and what the degenerate ones mean.

use mrmm_gen::{Error, Wide2Rng};

use super::broadcast::{Column, all_places, at, count, destination, joint_shape};
use super::output::{Answer, Any, Value, decline_unless, or_decline};
use super::parameter::{Kind, Parameter};
use crate::shared_rng::SharedRng;

pub type Filled = Result<(), Error>;

pub trait Law<const K: usize> {
    type Parameter: Kind;
    type Value: Value;

    /// Whether NumPy has rules that relate the parameters.
    const IS_JOINT: bool = false;

    /// Whether NumPy takes a scalar as a text.
    const TAKES_TEXT: bool = false;

    /// If NumPy relates the other parameters even when one is empty, a value for that one which passes beside any.
    const NEUTRAL: Option<Self::Parameter> = None;

    /// Whether NumPy takes this as parameter number `which`.
    fn takes(which: usize, value: Self::Parameter) -> bool;

    /// Whether it takes these together.
    fn takes_together(_parameters: [Self::Parameter; K]) -> bool {
        true
    }

    /// A faster fill for scalar parameters, which may refuse degenerate ones.
    fn fixed(
        _rng: &mut Wide2Rng,
        _out: &mut [Self::Value],
        _parameters: [Self::Parameter; K],
    ) -> Option<Filled> {
        None
    }

    /// The fill for all parameters that NumPy takes.
    fn fill(
        rng: &mut Wide2Rng,
        out: &mut [Self::Value],
        columns: &mut [Column<'_, Self::Parameter>; K],
    ) -> Filled;
}

/// Samples a law, or declines if NumPy would refuse the arguments.
#[inline]
pub fn sample<'py, L: Law<K>, const K: usize>(
    rng: &SharedRng,
    arguments: [&Any<'py>; K],
    size: &Any<'py>,
    out: Option<&Any<'py>>,
) -> Answer<'py> {
    let mut scalars = [L::Parameter::default(); K];
    for (scalar, argument) in scalars.iter_mut().zip(arguments) {
        match L::Parameter::from_scalar(argument)? {
            Some(value) => *scalar = value,
            None => return of_arrays::<L, K>(rng, arguments, size, out),
        }
    }
    of_scalars::<L, K>(rng, scalars, size, out)
}

#[inline]
fn of_scalars<'py, L: Law<K>, const K: usize>(
    rng: &SharedRng,
    scalars: [L::Parameter; K],
    size: &Any<'py>,
    out: Option<&Any<'py>>,
) -> Answer<'py> {
    decline_unless!((0..K).all(|which| L::takes(which, scalars[which])) && L::takes_together(scalars));
    rng.sample(size, out, |rng, out| match L::fixed(rng, out, scalars) {
        None | Some(Err(Error::Parameter { .. } | Error::EmptyRange)) => {
            L::fill(rng, out, &mut scalars.map(Column::single))
        }
        Some(filled) => filled,
    })
}

#[inline(never)]
fn of_arrays<'py, L: Law<K>, const K: usize>(
    rng: &SharedRng,
    arguments: [&Any<'py>; K],
    size: &Any<'py>,
    out: Option<&Any<'py>>,
) -> Answer<'py> {
    let parameters = or_decline!(Parameter::<L::Parameter>::read_all(arguments, L::TAKES_TEXT)?);
    let columns = |shape: &[usize]| parameters.each_ref().map(|parameter| parameter.column(shape));
    let joint = or_decline!(joint_shape(&parameters.each_ref().map(Parameter::shape)));
    if joint.is_empty() {
        return of_scalars::<L, K>(rng, columns(&joint).map(|mut column| column.next(1)[0]), size, out);
    }
    decline_unless!((0..K).all(|which| parameters[which].all(|value| L::takes(which, value))));
    let (array, shape) = or_decline!(destination::<L::Value>(&joint, size, out)?);
    decline_unless!(!L::IS_JOINT || all_places(count(&joint), columns(&joint), L::takes_together));
    if let Some(neutral) = L::NEUTRAL.filter(|_| joint.contains(&0)) {
        let others =
            parameters.each_ref().map(|parameter| Some(parameter).filter(|it| count(it.shape()) > 0));
        let joint = or_decline!(joint_shape(&others.map(|other| other.map_or(&[][..], Parameter::shape))));
        let columns = others.map(|other| other.map_or(Column::single(neutral), |other| other.column(&joint)));
        decline_unless!(all_places(count(&joint), columns, L::takes_together));
    }
    let mut columns = columns(&shape);
    rng.sample(size, Some(&array), |rng, out| L::fill(rng, out, &mut columns))
}

/// What a value is, for parameters that the library's samplers refuse.
pub enum Degenerate<T, const K: usize> {
    /// It is certain.
    Is(T),
    /// It is this function of the parameters, and of a value that is drawn with other ones.
    From([f64; K], fn([f64; K], T) -> T),
}

/// Runs `fill`. If that refuses a parameter, it runs with harmless ones in the places that `case` singles out, and those
/// places are then mended.
#[inline]
pub fn with_degenerate<T: Copy, const K: usize>(
    out: &mut [T],
    parameters: [&[f64]; K],
    harmless: [f64; K],
    case: impl Fn([f64; K]) -> Option<Degenerate<T, K>>,
    mut fill: impl FnMut(&mut [T], [&[f64]; K]) -> Filled,
) -> Filled {
    match fill(out, parameters) {
        Err(Error::Parameter { .. }) => {}
        filled => return filled,
    }
    let given = |index: usize| parameters.map(|values| at(values, index));
    let mut stand_ins = [(); K].map(|()| Vec::with_capacity(out.len()));
    for index in 0..out.len() {
        let row = match case(given(index)) {
            None => given(index),
            Some(Degenerate::Is(_)) => harmless,
            Some(Degenerate::From(others, _)) => others,
        };
        stand_ins.iter_mut().zip(row).for_each(|(values, value)| values.push(value));
    }
    fill(out, stand_ins.each_ref().map(Vec::as_slice))?;
    for (index, value) in out.iter_mut().enumerate() {
        match case(given(index)) {
            None => {}
            Some(Degenerate::Is(certain)) => *value = certain,
            Some(Degenerate::From(_, mend)) => *value = mend(given(index), *value),
        }
    }
    Ok(())
}

/// NumPy's rule for a parameter that must not be negative. It takes NaN, and refuses -0.
#[inline(always)]
pub fn not_negative(value: f64) -> bool {
    (1_f64.copysign(value) > 0.0) | value.is_nan()
}

/// NumPy's rule for a parameter that must be positive. It takes NaN.
#[inline(always)]
pub fn positive(value: f64) -> bool {
    (value > 0.0) | value.is_nan()
}

#[inline(always)]
pub fn any(_: f64) -> bool {
    true
}

/// Defines a [`Law`] of `f64` parameters, each with its rule.
///
/// The fill is a closure of the generator, a piece of the output and its parameters. With `unless`, it is the name of a
/// method, and the harmless parameters and the degenerate cases follow.
macro_rules! law {
    ($name:ident[$count:literal] -> $value:ty: [$($rule:expr),*], $(const $constant:ident: $type:ty = $setting:expr,)? $(together: $together:expr,)? $(fixed: $fixed:expr,)? pieces: $fill:expr) => {
        pub struct $name;

        impl Law<$count> for $name {
            type Parameter = f64;
            type Value = $value;

            $(const $constant: $type = $setting;)?

            #[inline(always)]
            fn takes(which: usize, value: f64) -> bool {
                [$($rule(value)),*][which]
            }

            $(
                const IS_JOINT: bool = true;

                #[inline(always)]
                fn takes_together(parameters: [f64; $count]) -> bool {
                    let rule: fn([f64; $count]) -> bool = $together;
                    rule(parameters)
                }
            )?

            $(
                #[inline]
                fn fixed(rng: &mut Wide2Rng, out: &mut [$value], parameters: [f64; $count]) -> Option<Filled> {
                    let fill: fn(&mut Wide2Rng, &mut [$value], [f64; $count]) -> Filled = $fixed;
                    Some(fill(rng, out, parameters))
                }
            )?

            fn fill(rng: &mut Wide2Rng, out: &mut [$value], columns: &mut [Column<'_, f64>; $count]) -> Filled {
                let fill: fn(&mut Wide2Rng, &mut [$value], [&[f64]; $count]) -> Filled = $fill;
                in_pieces(out, columns, |out, parameters| fill(rng, out, parameters))
            }
        }
    };
    ($name:ident[$count:literal] -> $value:ty: $rules:tt, $(const $constant:ident: $type:ty = $setting:expr,)? $(together: $together:expr,)? $(fixed: $fixed:expr,)?
        each: $method:ident($($parameter:ident = $harmless:expr),*), unless: $case:expr) => {
        law!($name[$count] -> $value: $rules, $(const $constant: $type = $setting,)? $(together: $together,)? $(fixed: $fixed,)? pieces: |rng, out, parameters| {
            let case = |[$($parameter),*]: [f64; $count]| $case;
            with_degenerate(out, parameters, [$($harmless),*], case, |out, [$($parameter),*]| rng.$method(out, $($parameter),*))
        });
    };
}
pub(super) use law;
