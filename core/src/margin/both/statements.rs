//! The two exchanges' statements, read as one.

use chrono::NaiveDate;
use foldhash::HashMap;
use rust_decimal::Decimal;

use crate::margin::{self, DayTotal, daily};
use crate::money::{Overflow, exact};
use crate::problem::Problems;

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

/// All payments together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Total {
    pub amount: Decimal,
    /// It lacks the days that wait for a price or a rate.
    pub is_partial: bool,
}

/// The margin on both exchanges.
#[derive(Clone, Debug)]
pub struct Statements {
    /// Its problems have moved to [`Self::problems`].
    pub spb: margin::Statement,
    pub moscow: daily::Statement,
    pub problems: Problems,
    /// The margin that the broker states for a trade, by row.
    pub(super) stated: HashMap<u32, Decimal>,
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
        mut spb: margin::Statement,
        moscow: daily::Statement,
        stated: HashMap<u32, Decimal>,
    ) -> Self {
        let problems = std::mem::take(&mut spb.problems);
        let mut both =
            Self { spb, moscow, problems, stated, positions: Vec::new(), payments: Vec::new() };
        both.put_in_order();
        both
    }

    pub(super) fn put_in_order(&mut self) {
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

    pub(super) fn payments_between(
        &self,
        first: NaiveDate,
        last: NaiveDate,
    ) -> impl Iterator<Item = PaymentLine<'_>> {
        let start = self.payments.partition_point(|index| self.payment_line(*index).date < first);
        self.payments[start..]
            .iter()
            .map(|index| self.payment_line(*index))
            .take_while(move |payment| payment.date <= last)
    }

    /// The payments summed by day. A day is incomplete if one of them cannot be worked out.
    pub fn totals_by_day(&self) -> Result<Vec<DayTotal>, Overflow> {
        let mut days: Vec<DayTotal> = Vec::new();
        for PaymentLine { date, position, amount, .. } in self.payments() {
            let cumulative = days.last().map_or(Decimal::new(0, 2), |day| day.cumulative);
            let new_day =
                DayTotal { date, amount: Decimal::new(0, 2), cumulative, is_incomplete: false };
            let mut day = days.pop_if(|day| day.date == date).unwrap_or(new_day);
            day.is_incomplete |= position.is_incomplete || amount.is_none();
            if let Some(amount) = amount {
                (day.amount, day.cumulative) =
                    (exact::add(day.amount, amount)?, exact::add(cumulative, amount)?);
            }
            days.push(day);
        }
        Ok(days)
    }

    /// All payments together, with any position whose total is known though some of its days are not.
    pub fn total(&self) -> Result<Total, Overflow> {
        let daily::Statement { positions, payments, .. } = &self.moscow;
        let loose =
            || payments.iter().filter(|payment| positions[payment.position].total.is_none());
        let amounts = (self.spb.payments.iter().map(|payment| payment.amount))
            .chain(positions.iter().filter_map(|position| position.total))
            .chain(loose().filter_map(|payment| payment.amount))
            .chain([Decimal::new(0, 2)]);
        Ok(Total { amount: exact::sum(amounts)?, is_partial: loose().next().is_some() })
    }
}
