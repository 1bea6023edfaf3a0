//! A price or a rate in the wrong unit, on either side, must not pass in silence.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::clearings::{Clearing, price_names};
use super::marks::Lot;
use crate::futures::{Root, Series};
use crate::market::HIGHEST_RATE;
use crate::money::exact;
use crate::problem::{Fault, Problems};
use crate::reference::Reference;
use crate::trade::Field;

/// A price this many times the usual one is in another unit. A slip is ten times or more.
const ANOTHER_UNIT: i128 = 8;

/// The order of a series' prices: its last one up to `day`, or the list's, or the root's usual one.
pub(super) fn usual_price(
    reference: &Reference,
    series: &Series,
    day: NaiveDate,
) -> Option<Decimal> {
    let loaded =
        price_names(series).map(|name| reference.moscow_futures().latest_quote(&name, day));
    let listed = series.listed.as_ref().and_then(|listed| listed.previous_price);
    (loaded.into_iter().flatten().max().map(|(_, price)| price))
        .or(listed.filter(|price| *price > Decimal::ZERO))
        .or(series.root.underlying.as_ref().map(|underlying| underlying.usual_price))
}

/// Compares a day's price with the `previous` one that a position is marked from, and its rate with the day before's.
pub(super) fn question_day(
    root: &Root,
    today: &Clearing,
    previous: Option<Decimal>,
    day_before: Option<&Clearing>,
    problems: &mut Problems,
) {
    let date = today.date;
    if let Some((currency, rate)) = root.foreign_currency().zip(today.rate) {
        let before = day_before.and_then(|before| before.rate).filter(|rate| *rate < HIGHEST_RATE);
        if rate >= HIGHEST_RATE || before.is_some_and(|before| !exact::are_near(before, rate)) {
            problems.once(Fault::OddRate { currency, date, rate });
        }
    }
    if previous.zip(today.price).is_some_and(|(previous, price)| !exact::are_near(previous, price))
    {
        problems.once(Fault::SettlementJump { asset: root.asset.clone(), date });
    }
}

/// Compares each of a day's trades with its settlement price or, where that is not loaded, with the `usual` price.
pub(super) fn question_trades(
    series: &Series,
    today: &Clearing,
    usual: Option<Decimal>,
    traded: &[Lot],
    problems: &mut Problems,
) {
    let Some(expected) = today.price.or(usual) else { return };
    let is_odd = |price| match today.price {
        Some(settlement) => !exact::are_near(price, settlement),
        None => exact::are_far_apart(price, expected, ANOTHER_UNIT),
    };
    for &Lot { row, price, .. } in traded.iter().filter(|lot| is_odd(lot.price)) {
        let in_points = as_points(&series.root, today, price).filter(|points| !is_odd(*points));
        let fault = match (today.price, in_points) {
            (Some(settlement), None) => Fault::FarFromSettlement(settlement),
            _ => Fault::ImplausiblePrice { code: series.code.clone(), price, in_points },
        };
        problems.note(row, row.map(|_| Field::Price), fault);
    }
}

/// The price at which one contract is worth `roubles`, on the nearest tick.
fn as_points(root: &Root, today: &Clearing, roubles: Decimal) -> Option<Decimal> {
    let ticks = exact::div_round(roubles, today.tick_in_roubles?, 0).ok()?;
    exact::mul(ticks, root.tick).ok().filter(|price| !price.is_zero())
}
