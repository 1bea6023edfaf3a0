//! What one position's trades come to, and the checks that every kind shares.

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;

use super::figures::{CashKind, Earned, Flow, Period, Term, TermKind};
use super::{fx, moex, spb};
use crate::money::{Currency, Overflow, exact};
use crate::problem::{Fault, Problems};
use crate::proof::Proof;
use crate::trade::{Field, Fill, Repetition};

/// Why margin is paid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Spb(spb::PaymentKind),
    Daily(moex::Day),
}

/// The margin of one position on one day, in roubles, positive when received.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Payment {
    /// The trading day on Moscow Exchange, and the day that it falls due on SPB Exchange.
    pub date: NaiveDate,
    pub paid_on: NaiveDate,
    /// `None` while a price or a rate is not known.
    pub amount: Option<Decimal>,
    pub basis: Basis,
}

/// What only one kind of position has.
#[derive(Clone, Debug)]
pub enum Detail {
    Spb(Box<spb::State>),
    Moscow(moex::State),
    Fx(Box<fx::Netted>),
}

/// The fees of one trading day.
#[derive(Clone, Copy, Debug)]
struct Charged {
    day: NaiveDate,
    paid_on: NaiveDate,
    sum: Decimal,
    with_fees: usize,
    without_fees: usize,
}

/// What is found on the way through a position's rows.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub problems: Problems,
    pub proof: Proof,
    /// How many rows are good trades, repeats apart.
    pub trades: usize,
    pub repeats: usize,
    /// How many of the trades are left out as later than the valuation day.
    pub later: usize,
    /// How many may have been in an evening session, and have no time to tell by.
    pub untimed: usize,
    /// A trade could not be worked out, so none of the figures can be relied on.
    pub is_broken: bool,
    /// The broker states the margin of some trade.
    pub has_stated_margin: bool,
    /// When the last trade in time was made, and its price.
    pub(crate) last_trade: Option<((NaiveDate, Option<NaiveTime>), Decimal)>,
    fees: BTreeMap<(NaiveDate, NaiveDate), Charged>,
}

#[derive(Clone, Debug)]
pub struct Outcome {
    /// By date. Only futures have any.
    pub payments: Vec<Payment>,
    /// The contracts that are still open. Negative when short.
    pub contracts: i64,
    pub detail: Detail,
    pub findings: Findings,
}

impl Findings {
    /// Notes what other rows make of `fill`. Returns whether it counts.
    #[inline]
    pub(super) fn admit(&mut self, fill: &Fill, today: Option<NaiveDate>) -> bool {
        let fault = match fill.repetition {
            Repetition::First => None,
            Repetition::Repeat => Some(Fault::RepeatedTrade),
            Repetition::Conflict => Some(Fault::ConflictingTrade),
            Repetition::CountedRepeat => Some(Fault::CountedRepeat),
        };
        if let Some(fault) = fault {
            self.problems.in_row(fill.row, (Field::Number, fault));
        }
        if today.is_some_and(|today| fill.date > today) {
            self.problems.in_row(fill.row, (Field::Date, Fault::AfterToday(fill.date)));
        }
        self.repeats += usize::from(!fill.counts());
        fill.counts()
    }

    /// Counts a good trade. Returns whether it is in time for `last_day`.
    #[inline]
    pub(super) fn count(&mut self, fill: &Fill, last_day: Option<NaiveDate>) -> bool {
        let is_later = last_day.is_some_and(|last| fill.day > last);
        self.trades += 1;
        self.later += usize::from(is_later);
        self.has_stated_margin |= fill.particulars.stated().margin.is_some();
        if !is_later && self.last_trade.is_none_or(|(when, _)| when <= (fill.date, fill.time)) {
            self.last_trade = Some(((fill.date, fill.time), fill.price));
        }
        !is_later
    }

    /// Adds the fees of `fills`, which share a trading day and a day of payment.
    pub(super) fn charge<'a>(
        &mut self,
        day: NaiveDate,
        paid_on: NaiveDate,
        fills: impl IntoIterator<Item = &'a Fill>,
    ) {
        let none = Charged { day, paid_on, sum: Decimal::ZERO, with_fees: 0, without_fees: 0 };
        let charged = self.fees.entry((day, paid_on)).or_insert(none);
        for fill in fills {
            match fill.particulars.fee.map(|fee| exact::add(charged.sum, fee)) {
                None => charged.without_fees += 1,
                Some(Ok(sum)) => (charged.sum, charged.with_fees) = (sum, charged.with_fees + 1),
                Some(Err(overflow)) => {
                    self.is_broken = true;
                    self.problems.in_row(fill.row, (Field::Commission, overflow.into()));
                }
            }
        }
    }

    pub(super) fn fail(&mut self, row: Option<u32>, field: Field, fault: Fault) {
        self.is_broken = true;
        self.problems.note(row, row.map(|_| field), fault);
    }
}

impl Outcome {
    pub(super) fn margin_and_fees(&self) -> impl Iterator<Item = Flow> {
        let is_provisional = matches!(&self.detail, Detail::Spb(state) if state.expiry.is_some_and(|expiry| expiry.is_day_provisional));
        let margin = self.payments.iter().map(move |payment| Flow {
            is_provisional: is_provisional && payment.basis == Basis::Spb(spb::PaymentKind::Expiry),
            ..Flow::new(payment.paid_on, Currency::RUB, CashKind::Margin, payment.amount)
        });
        let fees = self.findings.fees.values().filter(|charged| !charged.sum.is_zero());
        margin.chain(fees.map(|charged| {
            Flow::new(charged.paid_on, Currency::RUB, CashKind::Fee, Some(-charged.sum))
        }))
    }

    /// Adds the fees to a result.
    pub(super) fn charge(&self, earned: &mut Earned, period: Period) -> Result<(), Overflow> {
        let through =
            |day| self.findings.fees.values().take_while(move |charged| charged.day <= day);
        for (terms, day) in
            [(&mut earned.closing, period.last), (&mut earned.opening, period.before)]
        {
            let sum = exact::sum(through(day).map(|charged| charged.sum))?;
            terms.extend((!sum.is_zero()).then(|| Term::plain(TermKind::Fees, Some(-sum))));
        }
        for charged in through(period.last).filter(|charged| charged.day > period.before) {
            earned.trades_with_fees += charged.with_fees;
            earned.trades_without_fees += charged.without_fees;
        }
        Ok(())
    }

    /// Follows the insertion or removal of other rows.
    pub(crate) fn renumber(&mut self, new_row: &impl Fn(u32) -> u32) {
        self.findings.problems.renumber(new_row);
        if let Detail::Fx(netted) = &mut self.detail {
            netted.statuses.values_mut().for_each(|(row, _)| *row = new_row(*row));
        }
    }
}
