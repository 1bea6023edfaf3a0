//! Daily margin on Moscow Exchange's futures.
//!
//! Each trade, and the position carried into a day, is marked to that day's settlement price on its
//! own. There is no average price. A figure that is not loaded is never taken as zero, nor from
//! another day: whatever depends on it is `None`.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::futures::{Quoted, Series};
#[doc(inline)]
pub use crate::position::moex::{Clearing, Mark, WhatIf};
use crate::position::moex::{Lot, Marker, clearing_on};

/// A contract that some position is in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contract {
    pub series: Series,
    /// From its first trade to the last day that is marked.
    pub clearings: Vec<Clearing>,
    /// The days on which some position is held or traded, and whether any is marked to the day's price.
    pub(super) used: BTreeMap<NaiveDate, bool>,
}

impl Contract {
    pub(super) fn new(series: &Series, clearings: &[Clearing]) -> Self {
        Self { series: series.clone(), clearings: clearings.to_vec(), used: BTreeMap::new() }
    }
}

/// One account, client code and contract.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Position {
    pub account: Box<str>,
    pub client: Box<str>,
    /// An index into [`Statement::contracts`].
    pub contract: usize,
    /// Negative when short. Zero once closed or expired.
    pub quantity: i64,
    pub has_expired: bool,
    /// The last day that was marked.
    pub marked_through: Option<NaiveDate>,
    /// All its days together. A contract with a rouble tick value needs no price for this but the last.
    pub total: Option<Decimal>,
    pub what_if: Option<WhatIf>,
    /// A bad row may belong here, so none of its figures can be relied on.
    pub is_incomplete: bool,
    /// By day.
    pub(super) lots: Vec<Lot>,
}

/// The margin of one position on one trading day, in roubles, positive when received.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Payment {
    /// An index into [`Statement::positions`].
    pub position: usize,
    pub date: NaiveDate,
    /// The position that was carried into the day.
    pub held: i64,
    pub amount: Option<Decimal>,
    /// The amount without its funding or any dividend.
    pub price_move: Option<Decimal>,
    /// Only a perpetual has any.
    pub funding: Option<Decimal>,
}

/// A figure that some payment depends on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Needed<'a> {
    pub series: &'a Series,
    pub quoted: Quoted,
    pub date: NaiveDate,
    /// `None` if it is missing.
    pub value: Option<Decimal>,
}

/// Payments and positions in Moscow Exchange's futures.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Statement {
    /// How many rows were good trades.
    pub trades_read: usize,
    /// In order of date, then of position.
    pub payments: Vec<Payment>,
    /// In order of account, client and contract. Closed positions are listed too.
    pub positions: Vec<Position>,
    pub contracts: Vec<Contract>,
}

impl Statement {
    /// The contract that `position` is in.
    pub fn series_of(&self, position: &Position) -> &Series {
        &self.contracts[position.contract].series
    }

    /// The clearing of a position on `date`, and the one before it.
    pub fn clearing(
        &self,
        position: &Position,
        date: NaiveDate,
    ) -> Option<(&Clearing, Option<&Clearing>)> {
        clearing_on(&self.contracts[position.contract].clearings, date)
    }

    /// What `payment` is made of: the position carried in, then each of the day's trades. Any dividend comes on top.
    pub fn marks(&self, payment: &Payment) -> impl Iterator<Item = Mark> {
        let position = &self.positions[payment.position];
        self.marker(position).of_day(payment.date, payment.held, &position.lots)
    }

    /// The position that the trade on `row` belongs to, its trading day, and its mark on that day.
    pub fn explain(&self, row: u32) -> Option<(&Position, NaiveDate, Mark)> {
        self.positions.iter().find_map(|position| {
            let lot = position.lots.iter().find(|lot| lot.row == Some(row))?;
            Some((position, lot.day, self.marker(position).of_lot(lot)))
        })
    }

    /// Each trade of a position, with its trading day and its mark on that day.
    pub fn trades<'a>(&'a self, position: &'a Position) -> impl Iterator<Item = (NaiveDate, Mark)> {
        position.lots.iter().map(|lot| (lot.day, self.marker(position).of_lot(lot)))
    }

    fn marker(&self, position: &Position) -> Marker<'_> {
        let Contract { series, clearings, .. } = &self.contracts[position.contract];
        Marker { root: &series.root, clearings }
    }

    /// Every figure that a payment depends on, by contract and date.
    pub fn needed(&self) -> impl Iterator<Item = Needed<'_>> {
        self.contracts.iter().flat_map(|Contract { series, clearings, used }| {
            let days = clearings.iter().filter_map(|day| Some((day, *used.get(&day.date)?)));
            days.flat_map(move |(day, is_price_used)| {
                let price = is_price_used.then(|| series.price());
                let figures = [
                    (price, day.price),
                    (series.swap_rate(), day.swap_rate),
                    (series.rate(), day.rate),
                ];
                figures.into_iter().filter_map(move |(quoted, value)| {
                    Some(Needed { series, quoted: quoted?, date: day.date, value })
                })
            })
        })
    }

    /// Those of [`Self::needed`] that are not loaded.
    pub fn missing(&self) -> impl Iterator<Item = Needed<'_>> {
        self.needed().filter(|needed| needed.value.is_none())
    }
}
