//! The margin of one long contract, each formula under its source. Rounding is half away from zero.

use rust_decimal::Decimal;

use crate::futures::Root;
use crate::futures::valuation::contract_value;
use crate::money::Overflow;
use crate::money::exact::{div_round, mul, sub};

/// The index futures' specification, as quoted at smart-lab.ru/mobile/topic/800572:
/// Round(P × k, 2) − Round(P0 × k, 2), both prices at today's k
pub(super) fn dated(
    price: Decimal,
    from: Decimal,
    point_value: Decimal,
) -> Result<Decimal, Overflow> {
    sub(contract_value(price, point_value)?, contract_value(from, point_value)?)
}

/// The perpetuals' specification of 2022, as quoted at smart-lab.ru/mobile/topic/801418, and
/// moex.com/a8146: Round((P − P0) × W / R − SwapRate × Lot, 2)
#[inline]
pub(super) fn perpetual(
    [price, from]: [Decimal; 2],
    tick_in_roubles: Decimal,
    swap_rate: Decimal,
    root: &Root,
) -> Result<Decimal, Overflow> {
    let funding_by_tick = mul(mul(swap_rate, root.lot)?, root.tick)?;
    div_round(sub(mul(sub(price, from)?, tick_in_roubles)?, funding_by_tick)?, root.tick, 2)
}
