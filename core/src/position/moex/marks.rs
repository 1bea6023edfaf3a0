//! The working of a day's margin: each trade, and the position carried in, marked on its own.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::clearings::{Clearing, clearing_on};
use super::dividends::is_of_evening_before;
use crate::futures::Root;
use crate::money::exact;
use crate::position::Input;

/// Contracts that are first marked on one day from one price.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lot {
    /// Absent for an opening position.
    pub row: Option<u32>,
    pub day: NaiveDate,
    /// Negative for a sale.
    pub bought: i64,
    pub price: Decimal,
    /// It was held through the night before its day, and so counts for that day's dividend.
    pub is_overnight: bool,
}

/// The opening position and each trade that counts, by day.
pub(crate) fn lots(input: &Input<'_>) -> Vec<Lot> {
    let opening = input.opening.and_then(|opening| {
        let (day, bought, price) = (opening.day?, opening.quantity, opening.price);
        Some(Lot { row: None, day, bought, price, is_overnight: true })
    });
    let traded = input.fills.iter().filter(|fill| fill.counts()).map(|fill| Lot {
        row: Some(fill.row),
        day: fill.day,
        bought: fill.bought(),
        price: fill.price,
        is_overnight: is_of_evening_before(fill),
    });
    let mut lots = Vec::with_capacity(input.fills.len() + 1);
    lots.extend(opening.into_iter().chain(traded));
    lots.retain(|lot| input.horizon.last_day.is_none_or(|last| lot.day <= last));
    lots.sort_by_key(|lot| lot.day);
    lots
}

/// One trade, or the position carried into a day, marked to that day's price.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// Absent for the position carried in.
    pub row: Option<u32>,
    /// Negative when short.
    pub quantity: i64,
    /// P0.
    pub from: Option<Decimal>,
    /// What one long contract makes.
    pub of_contract: Option<Decimal>,
    pub amount: Option<Decimal>,
}

/// Marks lots of one contract.
#[derive(Clone, Copy)]
pub(crate) struct Marker<'a> {
    pub root: &'a Root,
    pub clearings: &'a [Clearing],
}

impl Marker<'_> {
    /// Marks `quantity` contracts from the price `from` to that of `date`.
    pub fn mark(
        self,
        date: NaiveDate,
        row: Option<u32>,
        quantity: i64,
        from: Option<Decimal>,
    ) -> Mark {
        let of_contract = clearing_on(self.clearings, date)
            .and_then(|(today, _)| today.margin(self.root, [today.price, from], true).ok()?);
        let amount = of_contract.and_then(|one| exact::mul(one, quantity.into()).ok());
        Mark { row, quantity, from, of_contract, amount }
    }

    /// A lot on its own day.
    pub fn of_lot(self, lot: &Lot) -> Mark {
        self.mark(lot.day, lot.row, lot.bought, Some(lot.price))
    }

    /// What the payment of `date` is made of: the `held` position carried in, then each of the day's lots.
    pub fn of_day(self, date: NaiveDate, held: i64, lots: &[Lot]) -> impl Iterator<Item = Mark> {
        let previous = clearing_on(self.clearings, date).and_then(|(_, previous)| previous?.price);
        let carried = (held != 0).then(|| self.mark(date, None, held, previous));
        let traded = lots[lots.partition_point(|lot| lot.day < date)..]
            .iter()
            .take_while(move |lot| lot.day == date);
        carried.into_iter().chain(traded.map(move |lot| self.of_lot(lot)))
    }
}
