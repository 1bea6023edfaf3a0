//! Arithmetic that is exact or an error.
//!
//! `Decimal`'s own operators round silently once a result outgrows 28 digits, and its division
//! rounds before the caller does, which can tip a half. These work on the whole mantissas.

use rust_decimal::Decimal;

/// A result has more digits than can be held exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overflow;

type Exact = Result<Decimal, Overflow>;

const POWERS_OF_TEN: [i128; 39] = {
    let mut powers = [1; 39];
    let mut at = 1;
    while at < powers.len() {
        powers[at] = powers[at - 1] * 10;
        at += 1;
    }
    powers
};

fn product(a: i128, b: i128) -> Result<i128, Overflow> {
    // Checked 128-bit multiplication is slow in wasm, and two 64-bit factors cannot overflow.
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Ok(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b).ok_or(Overflow),
    }
}

fn shifted(mantissa: i128, places: u32) -> Result<i128, Overflow> {
    if places == 0 {
        return Ok(mantissa);
    }
    product(mantissa, *POWERS_OF_TEN.get(places as usize).ok_or(Overflow)?)
}

fn decimal(mantissa: i128, scale: u32) -> Exact {
    match Decimal::try_from_i128_with_scale(mantissa, scale) {
        Ok(value) => Ok(value),
        Err(_) if scale > 0 && mantissa % 10 == 0 => decimal(mantissa / 10, scale - 1),
        Err(_) => Err(Overflow),
    }
}

/// Both mantissas at one scale, and that scale.
fn aligned(a: Decimal, b: Decimal) -> Result<(i128, i128, u32), Overflow> {
    let scale = a.scale().max(b.scale());
    let at_scale = |value: Decimal| shifted(value.mantissa(), scale - value.scale());
    Ok((at_scale(a)?, at_scale(b)?, scale))
}

/// `a + b`.
pub fn add(a: Decimal, b: Decimal) -> Exact {
    let (a, b, scale) = aligned(a, b)?;
    decimal(a.checked_add(b).ok_or(Overflow)?, scale)
}

/// The sum of `terms`.
pub fn sum(terms: impl IntoIterator<Item = Decimal>) -> Exact {
    terms.into_iter().try_fold(Decimal::ZERO, add)
}

/// `a − b`.
pub fn sub(a: Decimal, b: Decimal) -> Exact {
    add(a, -b)
}

/// `a × b`.
pub fn mul(a: Decimal, b: Decimal) -> Exact {
    decimal(product(a.mantissa(), b.mantissa())?, a.scale() + b.scale())
}

/// `a / b`, rounded once to `places`, half away from zero. Division by zero is an overflow.
pub fn div_round(a: Decimal, b: Decimal, places: u32) -> Exact {
    let wanted = places + b.scale();
    let dividend = shifted(a.mantissa(), wanted.saturating_sub(a.scale()))?;
    let divisor = shifted(b.mantissa(), a.scale().saturating_sub(wanted))?;
    let whole = dividend.checked_div(divisor).ok_or(Overflow)?;
    let remainder = (dividend - whole * divisor).unsigned_abs();
    let reaches_half = remainder >= divisor.unsigned_abs() - remainder;
    let away_from_zero = dividend.signum() * divisor.signum();
    decimal(if reaches_half { whole + away_from_zero } else { whole }, places)
}

/// The documents' "mathematical rounding": half away from zero, to exactly `places`.
///
/// ```
/// use todtom_core::money::exact::round;
/// assert_eq!(round("-0.005".parse()?, 2).unwrap().to_string(), "-0.01");
/// # Ok::<(), rust_decimal::Error>(())
/// ```
pub fn round(value: Decimal, places: u32) -> Exact {
    div_round(value, Decimal::ONE, places)
}

/// The multiples of `step` at or below, and at or above, `value`.
pub fn multiples_around(value: Decimal, step: Decimal) -> Result<[Decimal; 2], Overflow> {
    let (units, step_units, _) = aligned(value, step)?;
    let steps = units.checked_div_euclid(step_units).ok_or(Overflow)?;
    let below = decimal(product(steps, step.mantissa())?, step.scale())?;
    Ok([below, if below == value { below } else { add(below, step)? }])
}

/// `−value`, without the negative zero that `Decimal` would print as "-0.00".
pub fn negated(value: Decimal) -> Decimal {
    if value.is_zero() { value.abs() } else { -value }
}
