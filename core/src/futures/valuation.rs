//! A Moscow Exchange contract in roubles, each formula under its source. Rounding is half away from zero.

use rust_decimal::Decimal;

use super::root::{Group, Root};
use crate::money::Overflow;
use crate::money::exact::{add, div_round, mul, round};

type Amount = Result<Decimal, Overflow>;

/// The index futures' specification, as quoted at smart-lab.ru/mobile/topic/800572: k = Round(W / R, 5)
pub(crate) fn point_value(tick_in_roubles: Decimal, tick: Decimal) -> Amount {
    Ok(div_round(tick_in_roubles, tick, 5)?.normalize())
}

/// The same: one contract at the price P is worth Round(P × k, 2)
#[inline]
pub(crate) fn contract_value(price: Decimal, point_value: Decimal) -> Amount {
    round(mul(price, point_value)?, 2)
}

/// The exchange's and the clearing house's shares of a contract's value (moex.com/s402).
pub(crate) fn fee_rates(root: &Root) -> Option<[Decimal; 2]> {
    let rates = match root.group()? {
        Group::Currency => [2655, 1965],
        Group::Metal | Group::Commodity => [7590, 5610],
        Group::Index | Group::BondIndex => [3795, 2805],
        // The list shows a higher fee for these, and the tariff's page gives no rate for it.
        Group::Share if root.is_perpetual() => return None,
        Group::Share | Group::Fund => [11_385, 8415],
    };
    Some(rates.map(|rate| Decimal::new(rate, 8)))
}

/// moex.com/s402: a taker pays Round(V × a, 2) + Round(V × b, 2) a contract, and a maker nothing.
pub(crate) fn fee(value: Decimal, [a, b]: [Decimal; 2]) -> Amount {
    add(round(mul(value, a)?, 2)?, round(mul(value, b)?, 2)?)
}
