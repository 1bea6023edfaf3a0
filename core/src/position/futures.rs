//! What the two exchanges' futures share.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::input::InputError;
use crate::money::{Overflow, Price, exact};
use crate::problem::{CellFault, Fault, in_cell};
use crate::trade::{Field, Fill};

/// The largest position, so that every quantity is exact as a JavaScript number.
pub(super) const MOST_CONTRACTS: i64 = 1_000_000_000_000_000;

/// Contracts that are carried in from before the first trade.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Opening {
    /// Negative when short.
    pub quantity: i64,
    pub price: Decimal,
    /// On Moscow Exchange, the first day on which they are marked.
    pub day: Option<NaiveDate>,
}

impl Opening {
    pub fn new(quantity: i64, price: Decimal, day: Option<NaiveDate>) -> Result<Self, Overflow> {
        (quantity.unsigned_abs() <= MOST_CONTRACTS.unsigned_abs())
            .then_some(Self { quantity, price, day })
            .ok_or(Overflow)
    }
}

/// Checks that `fill` buys or sells a whole number of contracts at a price above zero.
#[inline]
pub(crate) fn as_contracts(fill: &mut Fill) -> Result<(), CellFault> {
    let Fill { side, quantity, .. } = *fill;
    if side.is_swap() {
        return Err((Field::Side, InputError::NotASide(<&str>::from(side).into()).into()));
    }
    let whole = if quantity.scale() == 0 { quantity } else { quantity.normalize() };
    match i64::try_from(whole.mantissa()) {
        _ if whole.scale() > 0 => Err(InputError::NotWhole(quantity).into()),
        Ok(..=0) => Err(InputError::NotPositive(quantity).into()),
        Ok(_) => Ok(()),
        Err(_) => Err(Fault::Overflow),
    }
    .map_err(|fault| (Field::Quantity, fault))?;
    fill.quantity = whole;
    Price::new(fill.price).map(drop).map_err(InputError::from).map_err(in_cell(Field::Price))
}

/// The warning for a price that is off its tick, if it is.
#[inline]
pub(super) fn off_tick(price: Decimal, tick: Decimal) -> Result<Option<CellFault>, CellFault> {
    let is_on_tick = exact::is_multiple(price, tick).map_err(in_cell(Field::Price))?;
    Ok((!is_on_tick).then_some((Field::Price, Fault::OffTick(tick))))
}
