//! Variation margin on futures.
//!
//! On SPB Exchange open positions are not marked to market: money moves on closing trades and at
//! expiry only. [`statement`] works a [`Statement`] out of trades, and
//! [`import::margin`](crate::import::margin) out of a file.
//!
//! Moscow Exchange's are marked [`daily`]. [`statements`] and
//! [`import::margin_on`](crate::import::margin_on) take the trades of both exchanges.

mod both;
pub mod daily;
mod options;
pub mod reconcile;
pub(crate) mod settle;

use chrono::NaiveDate;
use rust_decimal::Decimal;

pub use both::{Either, PaymentLine, PositionLine, Statements, statements};
pub use options::Options;

pub use crate::book::OpeningPosition;
use crate::book::live::totals_by_day;
#[doc(inline)]
pub use crate::book::live::{DayTotal, Total};
use crate::futures::Exchanges;
use crate::money::Overflow;
use crate::position::spb::history;
#[doc(inline)]
pub use crate::position::spb::{
    Conditional, Contract, Entry, Expiry, OpenContracts, PaymentKind, Working,
};
use crate::problem::Problems;
use crate::reference::Reference;
use crate::trade::{Fill, Trade};

/// The variation margin of `trades`, which may come in any order.
///
/// A trade that cannot count is among the statement's problems, with its place in the list, from
/// 1, as its row. Its position is marked incomplete.
///
/// ```
/// use todtom_core::trade::{Side, Trade};
/// use todtom_core::{Reference, margin};
///
/// let (code, day) = ("USD1RUB09J26", "2026-04-06".parse()?);
/// let trades = [
///     Trade::new(code, day, Side::Buy, 3000.into(), "80.10".parse()?),
///     Trade::new(code, day, Side::Sell, 3000.into(), "80.40".parse()?),
/// ];
/// let statement = margin::statement(&Reference::built_in(), trades, &Default::default());
/// assert_eq!(statement.payments[0].amount.to_string(), "900.00");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn statement<'a>(
    reference: &Reference,
    trades: impl IntoIterator<Item = Trade<'a>>,
    options: &Options,
) -> Statement {
    statements(reference, trades, Exchanges::SPB, options).into_spb()
}

/// One settlement account, client code and contract.
#[derive(Clone, Debug)]
pub struct Position {
    pub account: Box<str>,
    pub client: Box<str>,
    /// What was open after the last trade. Once `expiry` is set, that is closed too.
    pub open: OpenContracts,
    pub expiry: Option<Expiry>,
    /// The terms of the conditional margin in the current period.
    pub conditional: Option<Conditional>,
    /// The conditional margin at the current price, if one was given.
    pub conditional_margin: Option<Decimal>,
    /// A bad row may belong here, so none of its figures can be relied on.
    pub is_incomplete: bool,
    contract: usize,
    carried_in: OpenContracts,
    is_cut_short: bool,
    /// In the order that they apply.
    trades: Vec<Fill>,
}

impl Position {
    /// The contracts still open: none once the index at expiry has settled them.
    pub fn remaining(&self) -> Option<OpenContracts> {
        (self.open.quantity != 0 && self.expiry.is_none()).then_some(self.open)
    }

    /// Whether the index at expiry would settle the position.
    pub fn awaits_index(&self) -> bool {
        self.remaining().is_some() && !self.is_cut_short
    }
}

/// The margin of one position on one day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Payment {
    /// An index into [`Statement::positions`].
    pub position: usize,
    pub date: NaiveDate,
    pub kind: PaymentKind,
    /// In roubles, positive when received.
    pub amount: Decimal,
}

/// Payments and positions, with enough kept to explain any trade on request.
#[derive(Clone, Debug)]
pub struct Statement {
    /// How many rows were good trades.
    pub trades_read: usize,
    /// The current period.
    pub period: Option<NaiveDate>,
    /// In order of date, then of position.
    pub payments: Vec<Payment>,
    /// In order of account, client and contract. Closed positions are listed too.
    pub positions: Vec<Position>,
    pub contracts: Vec<Contract>,
    pub problems: Problems,
}

impl Statement {
    /// The contract that `position` is in.
    pub fn contract_of(&self, position: &Position) -> &Contract {
        &self.contracts[position.contract]
    }

    /// The working of each of a position's trades, in the order that they apply.
    pub fn history<'a>(&'a self, position: &'a Position) -> impl Iterator<Item = Entry> + 'a {
        history(position.carried_in, self.contract_of(position).tick, position.trades.iter())
    }

    /// The position that the trade on `row` belongs to, and its working, if it was applied.
    pub fn explain(&self, row: u32) -> Option<(&Position, Entry)> {
        let position = self
            .positions
            .iter()
            .find(|position| position.trades.iter().any(|fill| fill.row == row))?;
        Some((position, self.history(position).find(|entry| entry.row == row)?))
    }

    /// The payments summed by day.
    pub fn totals_by_day(&self) -> Result<Vec<DayTotal>, Overflow> {
        let is_incomplete = |payment: &Payment| self.positions[payment.position].is_incomplete;
        totals_by_day(
            self.payments
                .iter()
                .map(|payment| (payment.date, Some(payment.amount), is_incomplete(payment))),
        )
    }
}
