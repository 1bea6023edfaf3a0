//! What Moscow Exchange's positions pay and receive, with enough kept to explain any day.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::clearings::Clearing;
use crate::futures::{Quoted, Series};
use crate::money::exact;

/// What a position keeps of a trade. A position that is carried in has one on row 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fill {
    pub row: u32,
    pub day: NaiveDate,
    /// Negative for a sale.
    pub bought: i64,
    pub price: Decimal,
}

/// A contract that some position is in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contract {
    pub series: Series,
    /// From its first trade to the last day that is marked.
    pub clearings: Vec<Clearing>,
}

/// What a position would make next, were the price the one that the user typed. Funding is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WhatIf {
    pub price: Decimal,
    pub amount: Decimal,
    /// The day of the settlement price that it starts from, unless it starts from the trades' own.
    pub since: Option<NaiveDate>,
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
    /// By day, once settled.
    pub(super) fills: Vec<Fill>,
}

impl Position {
    pub(super) fn fills_on(&self, day: NaiveDate) -> &[Fill] {
        let rest = &self.fills[self.fills.partition_point(|fill| fill.day < day)..];
        &rest[..rest.partition_point(|fill| fill.day == day)]
    }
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
    /// The amount without its funding.
    pub price_move: Option<Decimal>,
    /// Only a perpetual has any.
    pub funding: Option<Decimal>,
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
        let clearings = &self.contracts[position.contract].clearings;
        let at = clearings.binary_search_by_key(&date, |clearing| clearing.date).ok()?;
        Some((&clearings[at], clearings[..at].last()))
    }

    /// What `payment` is made of: the position carried in, then each of the day's trades.
    pub fn marks(&self, payment: &Payment) -> impl Iterator<Item = Mark> {
        let (position, date) = (&self.positions[payment.position], payment.date);
        let previous = self.clearing(position, date).and_then(|(_, previous)| previous?.price);
        let held =
            (payment.held != 0).then(|| self.mark(position, date, None, payment.held, previous));
        held.into_iter()
            .chain(position.fills_on(date).iter().map(|fill| self.mark_of(position, fill)))
    }

    /// The position that the trade on `row` belongs to, its trading day, and its mark on that day.
    pub fn explain(&self, row: u32) -> Option<(&Position, NaiveDate, Mark)> {
        self.positions.iter().find_map(|position| {
            let fill = position.fills.iter().find(|fill| fill.row == row)?;
            Some((position, fill.day, self.mark_of(position, fill)))
        })
    }

    /// Each trade of a position, with its trading day and its mark on that day.
    pub fn trades<'a>(&'a self, position: &'a Position) -> impl Iterator<Item = (NaiveDate, Mark)> {
        position.fills.iter().map(|fill| (fill.day, self.mark_of(position, fill)))
    }

    fn mark_of(&self, position: &Position, fill: &Fill) -> Mark {
        self.mark(
            position,
            fill.day,
            Some(fill.row).filter(|row| *row > 0),
            fill.bought,
            Some(fill.price),
        )
    }

    /// Marks `quantity` contracts from the price `from` to that of `date`.
    pub(crate) fn mark(
        &self,
        position: &Position,
        date: NaiveDate,
        row: Option<u32>,
        quantity: i64,
        from: Option<Decimal>,
    ) -> Mark {
        let of_contract = self.clearing(position, date).and_then(|(today, _)| {
            today.margin(&self.series_of(position).root, [today.price, from], true).ok()?
        });
        let amount = of_contract.and_then(|one| exact::mul(one, quantity.into()).ok());
        Mark { row, quantity, from, of_contract, amount }
    }

    /// Every figure that a payment depends on, by contract and date.
    pub fn needed(&self) -> impl Iterator<Item = Needed<'_>> {
        self.contracts.iter().flat_map(|Contract { series, clearings }| {
            clearings.iter().filter(|day| day.is_used).flat_map(move |day| {
                let price = day.is_price_used.then(|| series.price());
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
