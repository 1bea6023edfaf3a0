//! The variation margin of both exchanges' futures, read as one statement.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::calculator::Calculator;
use super::exposure::sum_of_known;
use super::ladder::OwnerFilter;
use super::positions::Position;
use super::roster::MarginOrder;
use crate::market::Quote;
use crate::money::{Overflow, exact};
use crate::position::{Basis, Payment, spb};
use crate::reference::Reference;

pub(crate) const NO_ROUBLES: Decimal = Decimal::from_parts(0, 0, 0, false, 2);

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

/// All payments together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Total {
    pub amount: Decimal,
    /// It lacks the days that wait for a price or a rate.
    pub is_partial: bool,
}

/// Sums payments that are in order of date. Each has its amount, if that is known, and says if a bad row may belong to it.
pub(crate) fn totals_by_day(
    payments: impl Iterator<Item = (NaiveDate, Option<Decimal>, bool)>,
) -> Result<Vec<DayTotal>, Overflow> {
    let mut days: Vec<DayTotal> = Vec::new();
    for (date, amount, is_incomplete) in payments {
        let cumulative = days.last().map_or(NO_ROUBLES, |day| day.cumulative);
        let mut day = days.pop_if(|day| day.date == date).unwrap_or(DayTotal {
            date,
            amount: NO_ROUBLES,
            cumulative,
            is_incomplete: false,
        });
        day.is_incomplete |= is_incomplete || amount.is_none();
        if let Some(amount) = amount {
            (day.amount, day.cumulative) =
                (exact::add(day.amount, amount)?, exact::add(cumulative, amount)?);
        }
        days.push(day);
    }
    Ok(days)
}

impl Total {
    /// The sum of the amounts that are known.
    pub(crate) fn of(amounts: impl Iterator<Item = Option<Decimal>>) -> Result<Self, Overflow> {
        let mut is_partial = false;
        let known = amounts.inspect(|amount| is_partial |= amount.is_none()).flatten();
        Ok(Self { amount: exact::sum(known.chain([NO_ROUBLES]))?, is_partial })
    }
}

/// The sum of `amounts`, if there are any and all are known.
fn sum_of_all(amounts: impl Iterator<Item = Option<Decimal>>) -> Option<Decimal> {
    let mut amounts = amounts.peekable();
    amounts.peek()?;
    sum_of_known(amounts).ok()?
}

/// A payment with its position.
pub type PaymentLine<'a> = (Position<'a>, &'a Payment);

#[derive(Clone, Copy)]
pub struct Margin<'a> {
    pub(super) calculator: &'a Calculator,
    /// Indices into the roster.
    positions: &'a [u32],
    payments: &'a [[u32; 2]],
}

impl Calculator {
    pub fn margin(&self) -> Margin<'_> {
        self.margin_in(self.margin_order.get_or_init(|| self.order_of(&OwnerFilter::default())))
    }

    pub fn margin_in<'a>(
        &'a self,
        MarginOrder { positions, payments }: &'a MarginOrder,
    ) -> Margin<'a> {
        Margin { calculator: self, positions, payments }
    }

    pub fn order_of(&self, owners: &OwnerFilter) -> MarginOrder {
        let is_selected = self.selected(owners);
        let listed = (0..).zip(&self.roster.positions).filter(|(_, one)| is_selected[one.owner]);
        let listed = listed.filter_map(|(at, listed)| Some((at, self.position(*listed)?)));
        let (mut positions, mut payments) = (Vec::new(), Vec::new());
        for (at, position) in listed.filter(|(_, position)| position.instrument.is_future()) {
            let own = (0..).zip(&position.outcome.payments);
            payments.extend(own.map(|(own, payment)| (payment.date, [at, own])));
            positions.push(at);
        }
        payments.sort_by_key(|(date, _)| *date);
        MarginOrder { positions, payments: payments.into_iter().map(|(_, place)| place).collect() }
    }
}

impl<'a> Margin<'a> {
    fn listed(self, at: u32) -> Position<'a> {
        let position = self.calculator.position(self.calculator.roster.positions[at as usize]);
        position.expect("only positions that are worked out are in the order")
    }

    fn line(self, [position, own]: [u32; 2]) -> PaymentLine<'a> {
        let position = self.listed(position);
        (position, &position.outcome.payments[own as usize])
    }

    /// In order of account, client and contract. Closed positions are listed too.
    pub fn positions(self) -> impl ExactSizeIterator<Item = Position<'a>> + Clone {
        self.positions.iter().map(move |at| self.listed(*at))
    }

    pub fn position(self, at: usize) -> Option<Position<'a>> {
        self.positions.get(at).map(|at| self.listed(*at))
    }

    /// In order of date, then of position.
    pub fn payments(self) -> impl ExactSizeIterator<Item = PaymentLine<'a>> + Clone {
        self.payments.iter().map(move |place| self.line(*place))
    }

    pub fn payment(self, at: usize) -> Option<PaymentLine<'a>> {
        self.payments.get(at).map(|place| self.line(*place))
    }

    /// The payments dated from `first` to `last`.
    pub(super) fn payments_between(
        self,
        first: NaiveDate,
        last: NaiveDate,
    ) -> impl Iterator<Item = PaymentLine<'a>> {
        let start = self.payments.partition_point(|place| self.line(*place).1.date < first);
        self.payments[start..]
            .iter()
            .map(move |place| self.line(*place))
            .take_while(move |(_, payment)| payment.date <= last)
    }

    /// A day is incomplete if one of its payments cannot be worked out or relied on.
    pub fn totals_by_day(self) -> Result<Vec<DayTotal>, Overflow> {
        totals_by_day(
            self.payments()
                .map(|(position, payment)| (payment.date, payment.amount, position.is_incomplete)),
        )
    }

    /// The days with a payment that cannot be worked out.
    pub fn days_with_gaps(self) -> BTreeSet<NaiveDate> {
        let payments = self.positions().flat_map(|position| &position.outcome.payments);
        payments.filter(|payment| payment.amount.is_none()).map(|payment| payment.date).collect()
    }

    fn amounts(self) -> impl Iterator<Item = Option<Decimal>> {
        self.positions().flat_map(|position| {
            let whole = position.on_moscow().and_then(|(_, state)| state.total);
            let days = position.outcome.payments.iter().filter(move |_| whole.is_none());
            whole.map(Some).into_iter().chain(days.map(|payment| payment.amount))
        })
    }

    /// All payments together, with any position whose total is known though some of its days are not.
    /// Absent while there are payments and none of them is known.
    pub fn total(self) -> Result<Option<Total>, Overflow> {
        let total = Total::of(self.amounts())?;
        Ok((!total.is_partial || self.amounts().any(|amount| amount.is_some())).then_some(total))
    }

    /// SPB Exchange's conditional margin, if every open position there has a current price.
    pub fn conditional(self) -> Option<Decimal> {
        let states = self.positions().filter_map(Position::on_spb).map(|(_, state)| state);
        let is_in_period =
            |terms: spb::Conditional| terms.nt != 0 || terms.n0 != 0 || !terms.traded.is_zero();
        let live = states
            .filter(|state| state.conditional.is_some_and(is_in_period) && state.expiry.is_none());
        sum_of_all(live.map(|state| state.conditional_margin))
    }

    /// What Moscow Exchange's open positions would make next, if each has a current price.
    pub fn what_if(self) -> Option<Decimal> {
        let open = self
            .positions()
            .filter(|position| position.outcome.contracts != 0)
            .filter_map(Position::on_moscow);
        sum_of_all(open.map(|(_, state)| state.what_if.map(|what_if| what_if.amount)))
    }

    /// What the open positions in an SPB contract would receive at the index that was given before its expiry.
    pub fn supposed_at_expiry(self, code: &str) -> Option<Decimal> {
        let open = self.positions().filter(|position| {
            position.outcome.contracts != 0 && position.instrument.code() == code
        });
        sum_of_all(open.filter_map(Position::on_spb).map(|(_, state)| state.supposed_at_expiry))
    }

    /// Every price and rate that a payment depends on, known or not, by contract and date.
    pub(super) fn quotes(self, reference: &Reference) -> Vec<Quote> {
        self.quotes_of(self.positions(), reference)
    }

    /// Those of Moscow Exchange's daily clearings alone.
    pub fn daily_quotes(self, reference: &Reference) -> Vec<Quote> {
        self.quotes_of(
            self.positions().filter(|position| position.on_moscow().is_some()),
            reference,
        )
    }

    fn quotes_of(
        self,
        positions: impl Iterator<Item = Position<'a>>,
        reference: &Reference,
    ) -> Vec<Quote> {
        let mut days = BTreeMap::<_, (Position<'a>, foldhash::HashMap<NaiveDate, bool>)>::new();
        for position in positions {
            let (_, days) = days
                .entry(position.instrument_number())
                .or_insert_with(|| (position, Default::default()));
            for payment in &position.outcome.payments {
                match payment.basis {
                    Basis::Daily(day) => *days.entry(payment.date).or_default() |= day.needs_price,
                    Basis::Spb(spb::PaymentKind::Expiry) => _ = days.insert(payment.date, true),
                    Basis::Spb(_) => {}
                }
            }
        }
        let (prices, mut quotes) = (self.calculator.prices(reference), Vec::new());
        for (position, days) in days.into_values() {
            let mut days = Vec::from_iter(days);
            days.sort_unstable();
            quotes.extend(days.into_iter().flat_map(|(date, needs_price)| {
                position.settled().margin_prices(&prices, date, needs_price)
            }));
        }
        quotes
    }
}
