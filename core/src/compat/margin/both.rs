//! The two exchanges' statements, read as one.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::{DayTotal, Options, Total, daily, settle};
use crate::book::live::totals_by_day;
use crate::compat::{margin, take_all};
use crate::futures::Exchanges;
use crate::money::Overflow;
use crate::problem::Problems;
use crate::reference::Reference;
use crate::trade::Trade;

/// The variation margin of `trades` on the chosen `exchanges`.
///
/// A trade that cannot count is among the problems, with its place in the list, from 1, as its row.
///
/// ```
/// use todtom_core::futures::Exchanges;
/// use todtom_core::trade::{Side, Trade};
/// use todtom_core::{Reference, margin};
///
/// let trades = [
///     Trade::new("SiZ6", "2026-10-12".parse()?, Side::Buy, 3.into(), 85_100.into()),
///     Trade::new("Si-12.26", "2026-10-14".parse()?, Side::Sell, 3.into(), 85_390.into()),
/// ];
/// let both = margin::statements(&Reference::built_in(), trades, Exchanges::BOTH, &Default::default());
/// assert_eq!(both.moscow.positions[0].total, Some(870.into()));
/// assert_eq!(both.moscow.missing().count(), 2, "the days' own amounts need two prices");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn statements<'a>(
    reference: &Reference,
    trades: impl IntoIterator<Item = Trade<'a>>,
    exchanges: Exchanges,
    options: &Options,
) -> Statements {
    let mut source = settle::source(reference, exchanges, options);
    take_all(&mut source, trades);
    let (calculator, period) = settle::settle(source, reference, options);
    settle::statements(calculator, period)
}

/// Something of one exchange or of the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Either<Spb, Moscow> {
    Spb(Spb),
    Moscow(Moscow),
}

/// A position on either exchange.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct PositionLine<'a> {
    pub account: &'a str,
    pub client: &'a str,
    /// On Moscow Exchange, the SECID.
    pub contract: &'a str,
    /// What is still open. Negative when short.
    pub quantity: i64,
    /// A bad row may belong here.
    pub is_incomplete: bool,
    pub own: Either<&'a margin::Position, &'a daily::Position>,
}

/// A payment on either exchange.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct PaymentLine<'a> {
    pub date: NaiveDate,
    pub position: PositionLine<'a>,
    /// `None` while a price or a rate is missing.
    pub amount: Option<Decimal>,
    pub own: Either<&'a margin::Payment, &'a daily::Payment>,
}

/// The margin on both exchanges.
#[derive(Clone, Debug)]
pub struct Statements {
    /// Its problems have moved to [`Self::problems`].
    pub spb: margin::Statement,
    pub moscow: daily::Statement,
    pub problems: Problems,
    /// Indices into the two statements' own lists.
    positions: Vec<Either<u32, u32>>,
    payments: Vec<Either<u32, u32>>,
}

/// The indices of two lists that are each in order, in the order of both.
fn merged(
    lens: [usize; 2],
    is_before: impl Fn(Either<u32, u32>, Either<u32, u32>) -> bool,
) -> Vec<Either<u32, u32>> {
    let mut spb = (0..lens[0] as u32).map(Either::Spb).peekable();
    let mut moscow = (0..lens[1] as u32).map(Either::Moscow).peekable();
    let next = || match spb.peek().zip(moscow.peek()) {
        Some((a, b)) if is_before(*b, *a) => moscow.next(),
        _ => spb.next().or_else(|| moscow.next()),
    };
    std::iter::from_fn(next).collect()
}

impl PositionLine<'_> {
    fn names(&self) -> [&str; 3] {
        [self.account, self.client, self.contract]
    }
}

impl Statements {
    pub(super) fn new(
        spb: margin::Statement,
        moscow: daily::Statement,
        problems: Problems,
    ) -> Self {
        let mut both = Self { spb, moscow, problems, positions: Vec::new(), payments: Vec::new() };
        both.put_in_order();
        both
    }

    fn put_in_order(&mut self) {
        self.positions = merged([self.spb.positions.len(), self.moscow.positions.len()], |a, b| {
            self.position_line(a).names() < self.position_line(b).names()
        });
        self.payments = merged([self.spb.payments.len(), self.moscow.payments.len()], |a, b| {
            let [a, b] = [a, b].map(|index| self.payment_line(index));
            (a.date, a.position.names()) < (b.date, b.position.names())
        });
    }

    fn position_line(&self, index: Either<u32, u32>) -> PositionLine<'_> {
        match index {
            Either::Spb(at) => {
                let own @ margin::Position { account, client, is_incomplete, .. } =
                    &self.spb.positions[at as usize];
                let (contract, quantity) = (
                    &self.spb.contract_of(own).code,
                    own.remaining().map_or(0, |open| open.quantity),
                );
                PositionLine {
                    account,
                    client,
                    contract,
                    quantity,
                    is_incomplete: *is_incomplete,
                    own: Either::Spb(own),
                }
            }
            Either::Moscow(at) => {
                let own @ daily::Position { account, client, is_incomplete, .. } =
                    &self.moscow.positions[at as usize];
                let (contract, quantity) = (&self.moscow.series_of(own).code, own.quantity);
                PositionLine {
                    account,
                    client,
                    contract,
                    quantity,
                    is_incomplete: *is_incomplete,
                    own: Either::Moscow(own),
                }
            }
        }
    }

    fn payment_line(&self, index: Either<u32, u32>) -> PaymentLine<'_> {
        let (date, position, amount, own) = match index {
            Either::Spb(at) => {
                let own = &self.spb.payments[at as usize];
                (own.date, Either::Spb(own.position as u32), Some(own.amount), Either::Spb(own))
            }
            Either::Moscow(at) => {
                let own = &self.moscow.payments[at as usize];
                (own.date, Either::Moscow(own.position as u32), own.amount, Either::Moscow(own))
            }
        };
        PaymentLine { date, position: self.position_line(position), amount, own }
    }

    /// How many rows were good trades.
    pub fn trades_read(&self) -> usize {
        self.spb.trades_read + self.moscow.trades_read
    }

    /// In order of account, client and contract. Closed positions are listed too.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = PositionLine<'_>> + Clone {
        self.positions.iter().map(|index| self.position_line(*index))
    }

    /// One of [`Self::positions`].
    pub fn position(&self, at: usize) -> Option<PositionLine<'_>> {
        self.positions.get(at).map(|index| self.position_line(*index))
    }

    /// In order of date, then of position.
    pub fn payments(&self) -> impl ExactSizeIterator<Item = PaymentLine<'_>> + Clone {
        self.payments.iter().map(|index| self.payment_line(*index))
    }

    /// One of [`Self::payments`].
    pub fn payment(&self, at: usize) -> Option<PaymentLine<'_>> {
        self.payments.get(at).map(|index| self.payment_line(*index))
    }

    /// The payments summed by day. A day is incomplete if one of them cannot be worked out.
    pub fn totals_by_day(&self) -> Result<Vec<DayTotal>, Overflow> {
        totals_by_day(
            self.payments()
                .map(|payment| (payment.date, payment.amount, payment.position.is_incomplete)),
        )
    }

    /// All payments together, with any position whose total is known though some of its days are not.
    pub fn total(&self) -> Result<Total, Overflow> {
        let daily::Statement { positions, payments, .. } = &self.moscow;
        let loose = payments.iter().filter(|payment| positions[payment.position].total.is_none());
        let known = self
            .spb
            .payments
            .iter()
            .map(|payment| payment.amount)
            .chain(positions.iter().filter_map(|position| position.total));
        Total::of(known.map(Some).chain(loose.map(|payment| payment.amount)))
    }
}
