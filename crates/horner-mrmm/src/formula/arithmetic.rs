//! C's operators on values that are linear in the state. Each gives `None` if it cannot show that the result is linear.

use super::algebra::{Algebra, Bits};
use super::operations::Op;
use super::parser::Sign;
use super::types::Type;
use crate::error::Error;

type Outcome = Result<Option<Bits>, Error>;

/// The result for two numbers of this type, which wraps. A comparison gives the type `truth`.
pub fn folded(sign: Sign, a: u128, b: u128, ty: Type, truth: Type) -> Option<Bits> {
    let (x, y) = (ty.extended(a) as i128, ty.extended(b) as i128);
    let order = if ty.is_signed { x.cmp(&y) } else { a.cmp(&b) };
    let count = Some(b as u32).filter(|_| b < ty.bits.into());
    let compared = |holds: bool| Some(Bits::known(holds.into(), truth));
    let value = match sign {
        Sign::Or => a | b,
        Sign::Xor => a ^ b,
        Sign::And => a & b,
        Sign::Equal => return compared(order.is_eq()),
        Sign::Unequal => return compared(order.is_ne()),
        Sign::Less => return compared(order.is_lt()),
        Sign::Greater => return compared(order.is_gt()),
        Sign::AtMost => return compared(order.is_le()),
        Sign::AtLeast => return compared(order.is_ge()),
        Sign::Left => a << count?,
        Sign::Right if ty.is_signed => (x >> count?) as u128,
        Sign::Right | Sign::Logical => a >> count?,
        Sign::Plus => a.wrapping_add(b),
        Sign::Minus => a.wrapping_sub(b),
        Sign::Times => a.wrapping_mul(b),
        Sign::Over if ty.is_signed => x.checked_div(y)? as u128,
        Sign::Over => a.checked_div(b)?,
        Sign::Rest if ty.is_signed => x.checked_rem(y)? as u128,
        Sign::Rest => a.checked_rem(b)?,
    };
    Some(Bits::known(value, ty))
}

impl Algebra {
    /// Both have one type, unless the sign is a shift.
    pub fn combined(&mut self, sign: Sign, a: Bits, b: Bits, truth: Type) -> Outcome {
        let (ty, power) = (
            a.ty,
            Some(b.constant.trailing_zeros()).filter(|_| b.id.is_none() && b.constant.is_power_of_two()),
        );
        let is_natural = |algebra: &Self| {
            a.id.is_some_and(|id| (algebra.possible[id] | a.constant) & ty.sign() == 0)
                && b.constant & ty.sign() == 0
        };
        match sign {
            _ if a.id.is_none() && b.id.is_none() => {
                return Ok(folded(sign, a.constant, b.constant, ty, truth));
            }
            Sign::Xor => return self.add(a, b, Op::Xor).map(Some),
            Sign::And | Sign::Or => return self.bitwise(sign, a, b),
            Sign::Left | Sign::Right | Sign::Logical if b.id.is_none() && b.constant < ty.bits.into() => {
                return self.shifted(sign, a, b.constant as u32).map(Some);
            }
            Sign::Less | Sign::AtLeast if ty.is_signed && b.id.is_none() && b.constant == 0 => {
                let is_negative = self.sign_times(a, 1)?;
                return Ok(Some(Bits {
                    constant: is_negative.constant ^ u128::from(sign == Sign::AtLeast),
                    ty: truth,
                    ..is_negative
                }));
            }
            Sign::Times if a.id.is_none() => return self.combined(sign, b, a, truth),
            _ => {}
        }
        let by_cases = match (a.id, b.id) {
            (_, None) => self.by_cases(a, |a| folded(sign, a, b.constant, ty, truth))?,
            (None, _) => self.by_cases(b, |b| folded(sign, a.constant, b, ty, truth))?,
            _ => None,
        };
        Ok(match (sign, power) {
            _ if by_cases.is_some() => by_cases,
            (Sign::Times, None) if b.id.is_none() && b.constant == 0 => Some(b),
            (Sign::Minus, None) if b.id.is_none() && b.constant == 0 => Some(a),
            (Sign::Times, Some(power)) => Some(self.shifted(Sign::Left, a, power)?),
            (Sign::Over, Some(power)) if is_natural(self) => Some(self.shifted(Sign::Logical, a, power)?),
            (Sign::Rest, Some(_)) if is_natural(self) => Some(self.masked(a, b.constant - 1)?),
            // There is no carry if no bit is set in both.
            (Sign::Plus, _) => match self.bitwise(Sign::And, a, b)? {
                Some(both) if both.constant == 0 && self.varying(both, |bits| bits != 0)? == 0 => {
                    Some(self.add(a, b, Op::Xor)?)
                }
                _ => None,
            },
            _ => None,
        })
    }

    fn bitwise(&mut self, sign: Sign, a: Bits, b: Bits) -> Outcome {
        if !self.are_apart(a, b)? {
            return Ok(None);
        }
        // Where one side varies, the other is its constant, which passes the bit or blocks it.
        let (passes, constant) = if sign == Sign::And {
            (0, a.constant & b.constant)
        } else {
            (a.ty.mask(), a.constant | b.constant)
        };
        let (left, right) = (self.masked(a, b.constant ^ passes)?, self.masked(b, a.constant ^ passes)?);
        Ok(Some(Bits { constant, ..self.add(left, right, Op::Or)? }))
    }

    /// The count is below the bits of the type.
    pub fn shifted(&mut self, sign: Sign, value: Bits, count: u32) -> Result<Bits, Error> {
        let mask = value.ty.mask();
        if count == 0 {
            return Ok(value);
        } else if sign == Sign::Left {
            let moved = self.map(value, |id| Op::Shl(id, count))?;
            return self.masked(moved, mask);
        }
        let moved = self.map(value, |id| Op::Shr(id, count))?;
        if sign == Sign::Logical || !value.ty.is_signed {
            return Ok(moved);
        }
        let fill = self.sign_times(value, mask & !(mask >> count))?;
        self.merged(moved, fill)
    }

    /// The value has only `bits` bits, and the count is below that.
    pub fn rotated(&mut self, value: Bits, bits: u32, is_left: bool, count: u32) -> Result<Bits, Error> {
        if count == 0 {
            return Ok(value);
        } else if bits as usize == self.formula.m {
            return self.map(value, |id| if is_left { Op::Rotl(id, count) } else { Op::Rotr(id, count) });
        }
        let (narrow, left) =
            (Bits { ty: Type::unsigned(bits as usize), ..value }, if is_left { count } else { bits - count });
        let (high, low) =
            (self.shifted(Sign::Left, narrow, left)?, self.shifted(Sign::Logical, narrow, bits - left)?);
        Ok(Bits { ty: value.ty, ..self.add(high, low, Op::Or)? })
    }

    /// `condition ? a : b`, which is linear if the condition is one bit and the two differ by a constant.
    pub fn selected(&mut self, condition: Bits, a: Bits, b: Bits) -> Outcome {
        let difference = self.add(a, b, Op::Xor)?;
        if a.id != b.id && self.varying(difference, |bits| bits != 0)? != 0 {
            return Ok(None);
        }
        let chosen = self.by_cases(condition, |case| {
            Some(Bits::known(if case == 0 { 0 } else { difference.constant }, a.ty))
        })?;
        chosen.map(|chosen| self.add(b, chosen, Op::Xor)).transpose()
    }
}
