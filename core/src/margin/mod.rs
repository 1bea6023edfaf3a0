//! Variation margin on futures.
//!
//! On SPB Exchange open positions are not marked to market: money moves on closing trades and at
//! expiry only. [`statement`] works a [`Statement`] out of trades, and
//! [`import::margin`](crate::import::margin) out of a file.
//!
//! Moscow Exchange's are marked [`daily`]. [`statements`] and
//! [`import::margin_on`](crate::import::margin_on) take the trades of both exchanges.

mod amend;
pub(crate) mod book;
#[doc(hidden)]
pub mod both;
pub mod daily;
mod doubts;
mod formula;
mod options;
pub mod reconcile;
mod settle;

use chrono::NaiveDate;
use rust_decimal::Decimal;

pub(crate) use book::Book;
use book::Fill;
#[doc(inline)]
pub use both::{Either, PaymentLine, PositionLine, Statements, Total, statements};
pub use formula::{Conditional, OpenContracts, Working};
pub use options::{OpeningPosition, Options};

use crate::calendar::{Certainty, OutOfRange};
use crate::futures::Tick;
use crate::money::{Overflow, exact};
use crate::problem::Problems;
use crate::reference::Reference;
use crate::trade::{Sequence, Sink, Trade};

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
    let mut book = Book::new(reference, options);
    (1..).zip(trades).for_each(|(row, trade)| book.take(row, &trade));
    book.settle()
}

/// A contract that some position is in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contract {
    pub code: String,
    pub designation: String,
    pub expiry: NaiveDate,
    /// Without it the contract has positions but no margin.
    pub tick: Option<Tick>,
    pub final_margin_day: Result<(NaiveDate, Certainty), OutOfRange>,
    /// The period of its last trade.
    last_period: Option<NaiveDate>,
    /// The price on the last row read.
    last_price: Option<Decimal>,
}

/// How a position was settled at expiry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expiry {
    pub index: Decimal,
    /// The document's VM2: positive when the seller pays.
    pub vm2: Decimal,
    pub is_day_provisional: bool,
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
    /// What it would receive at expiry, if the index was typed before that day.
    #[doc(hidden)]
    pub supposed_at_expiry: Option<Decimal>,
    /// A bad row may belong here, so none of its figures can be relied on.
    pub is_incomplete: bool,
    contract: usize,
    carried_in: OpenContracts,
    is_cut_short: bool,
    /// In the order that they apply, once settled.
    trades: Vec<(Sequence, Fill)>,
}

impl Position {
    fn new(account: &str, client: &str, contract: usize) -> Self {
        Self {
            account: account.into(),
            client: client.into(),
            open: OpenContracts::default(),
            expiry: None,
            conditional: None,
            conditional_margin: None,
            supposed_at_expiry: None,
            is_incomplete: false,
            contract,
            carried_in: OpenContracts::default(),
            is_cut_short: false,
            trades: Vec::new(),
        }
    }

    /// The contracts still open: none once the index at expiry has settled them.
    pub fn remaining(&self) -> Option<OpenContracts> {
        (self.open.quantity != 0 && self.expiry.is_none()).then_some(self.open)
    }

    /// Whether the index at expiry would settle the position.
    pub fn awaits_index(&self) -> bool {
        self.remaining().is_some() && !self.is_cut_short
    }
}

/// Why money moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum PaymentKind {
    /// VM1, with the period's ΣV from the account's side before rounding.
    Closing { sum_of_v: Decimal },
    /// VM2.
    Expiry,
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

/// One trade in its position's history.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Entry {
    pub row: u32,
    pub date: NaiveDate,
    /// The day on which the trade's period ends.
    pub period: NaiveDate,
    pub working: Working,
}

/// What all positions together receive on one day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DayTotal {
    pub date: NaiveDate,
    pub amount: Decimal,
    /// The sum of this and every earlier day.
    pub cumulative: Decimal,
    pub is_incomplete: bool,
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
        let tick = self.contract_of(position).tick;
        position.trades.iter().scan(position.carried_in, move |open, (place, fill)| {
            let working = open.trade(fill.bought, fill.price, tick).ok()?;
            *open = working.after;
            Some(Entry { row: fill.row, date: place.date, period: place.period, working })
        })
    }

    /// The position that the trade on `row` belongs to, and its working, if it was applied.
    pub fn explain(&self, row: u32) -> Option<(&Position, Entry)> {
        let position = self
            .positions
            .iter()
            .find(|position| position.trades.iter().any(|(_, fill)| fill.row == row))?;
        Some((position, self.history(position).find(|entry| entry.row == row)?))
    }

    /// The payments summed by day.
    pub fn totals_by_day(&self) -> Result<Vec<DayTotal>, Overflow> {
        let mut cumulative = Decimal::ZERO;
        let days = self.payments.chunk_by(|a, b| a.date == b.date).map(|day| {
            let amount = exact::sum(day.iter().map(|payment| payment.amount))?;
            cumulative = exact::add(cumulative, amount)?;
            let is_incomplete = day.iter().any(|pay| self.positions[pay.position].is_incomplete);
            Ok(DayTotal { date: day[0].date, amount, cumulative, is_incomplete })
        });
        days.collect()
    }
}
