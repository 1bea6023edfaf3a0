//! What a position on Moscow Exchange holds, and what it has made.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::clearings::{Clearing, price_names};
use super::dividends::dividend_on;
use super::settle::{Day, State, has_one_point_value};
use crate::futures::Series;
use crate::market::{Prices, Quote, Source, share};
use crate::money::{Currency, Overflow, Pair, exact};
use crate::position::{
    Asset, Basis, Detail, Earned, Holding, Payment, Period, Settled, Term, TermKind,
};

const GRAMS_IN_OUNCE: Decimal = Decimal::from_parts(311_034_768, 0, 0, false, 7);

pub(crate) struct Valued<'a> {
    settled: Settled<'a>,
    series: &'a Series,
    state: State,
    prices: &'a Prices<'a>,
}

impl<'a> Valued<'a> {
    pub fn new(settled: Settled<'a>, series: &'a Series, prices: &'a Prices<'a>) -> Self {
        let state = if let Detail::Moscow(state) = settled.outcome.detail {
            state
        } else {
            State::default()
        };
        Self { settled, series, state, prices }
    }

    /// The figures that the payment of `date` depends on.
    pub fn quotes(&self, date: NaiveDate, needs_price: bool) -> Vec<Quote> {
        let others = [self.series.swap_rate().filter(|_| needs_price), self.series.rate()]
            .into_iter()
            .flatten();
        let others = others.map(|subject| self.prices.loaded(&self.series.code, subject, date));
        let dividend = dividend_on(self.prices.reference, self.series, date)
            .filter(|(value, _)| !value.is_zero())
            .zip(self.series.dividend())
            .map(|((_, day), subject)| self.prices.loaded(&self.series.code, subject, day));
        needs_price.then(|| self.price(date)).into_iter().chain(others).chain(dividend).collect()
    }

    fn price(&self, date: NaiveDate) -> Quote {
        let [short, long] =
            price_names(self.series).map(|name| self.prices.loaded(&self.series.code, name, date));
        match self
            .settled
            .horizon
            .final_price
            .filter(|_| self.settled.marking.is_expiry(self.series, date))
        {
            Some(price) => short.with(price, Source::Given),
            None if short.value.is_none() => Quote { subject: short.subject, ..long },
            None => short,
        }
    }

    /// The figures of `date` or, for today, what stands in for those that are not known yet.
    fn clearing(&self, date: NaiveDate) -> Option<(Clearing, Vec<Quote>)> {
        let estimate = self.settled.marking.estimate.filter(|estimate| estimate.date == date);
        let clearing = estimate.or(self.settled.clearing(date).map(|(clearing, _)| *clearing))?;
        let rate = self
            .series
            .rate()
            .map(|rate| (self.prices.loaded(&self.series.code, rate, date), clearing.rate));
        let quotes =
            [(self.price(date), clearing.price)].into_iter().chain(rate).map(|(quote, used)| {
                match used {
                    Some(used) if quote.value.is_none() => quote.with(used, Source::Estimate),
                    _ => quote,
                }
            });
        Some((clearing, quotes.collect()))
    }

    /// `quantity` contracts at their value on `date`, and the price.
    fn contracts(
        &self,
        quantity: i64,
        date: NaiveDate,
    ) -> Result<(Term, Option<Decimal>), Overflow> {
        let kind = TermKind::Contracts(self.series.code.clone(), quantity);
        let Some((clearing, prices)) = self.clearing(date) else {
            return Ok((Term::plain(kind, None), None));
        };
        Ok((
            Term { kind, prices, amount: clearing.worth(quantity, clearing.price)? },
            clearing.price,
        ))
    }

    pub fn holdings(&self) -> Result<Vec<Holding>, Overflow> {
        let (root, quantity) = (&self.series.root, self.settled.outcome.contracts);
        let Some(day) = self.state.marked_through.filter(|_| quantity != 0) else {
            return Ok(Vec::new());
        };
        let (lots, (value, price)) =
            (exact::mul(quantity.into(), root.lot)?, self.contracts(quantity, day)?);
        let holding =
            |asset, amount, value| Holding::Futures { asset, amount, value, is_marked_daily: true };
        let Some((underlying, Pair { base, quote })) = root.underlying.as_ref().zip(root.pair())
        else {
            return Ok(vec![holding(Asset::Root(root.asset.clone()), Some(lots), value)]);
        };
        let amount = if underlying.unit == "oz" { exact::mul(lots, GRAMS_IN_OUNCE)? } else { lots };
        let mut holdings = vec![holding(Asset::Currency(base), Some(amount), value)];
        if quote != Currency::RUB {
            let owed = price
                .map(|price| share(exact::mul(lots, price)?, -1, underlying.spots))
                .transpose()?;
            holdings.push(holding(Asset::Currency(quote), owed, self.contracts(-quantity, day)?.0));
        }
        Ok(holdings)
    }

    pub fn earned(&self, period: Period) -> Result<Earned, Overflow> {
        let daily = |payment: &'a Payment| match &payment.basis {
            Basis::Daily(day) => Some((payment, day)),
            Basis::Spb(_) => None,
        };
        let payments = &self.settled.outcome.payments;
        let [start, end] = [period.before, period.last]
            .map(|day| payments.partition_point(|payment| payment.date <= day));
        let days: Vec<_> = payments[start..end].iter().filter_map(daily).collect();
        let is_priced = days.iter().all(|(payment, _)| payment.amount.is_some());
        let closing = if !is_priced && has_one_point_value(self.series) {
            self.end_to_end(&days)?
        } else {
            self.day_by_day(&days)?
        };
        let is_on_top = |what_if: &super::WhatIf| {
            what_if.since.is_some() && what_if.since == self.state.marked_through
        };
        let what_if = self.state.what_if.filter(is_on_top).map(|what_if| what_if.amount);
        Ok(Earned { closing, what_if, ..Earned::default() })
    }

    fn day_by_day(&self, mut days: &[(&Payment, &Day)]) -> Result<Vec<Term>, Overflow> {
        let dividends = days.iter().filter_map(|(_, day)| day.dividend?.amount);
        let (dividends, mut estimate) = (exact::sum(dividends)?, None);
        if let Some(((today, day), earlier)) = days.split_last()
            && today.amount.is_none()
            && let Some((_, mut prices)) = self
                .settled
                .marking
                .estimate
                .filter(|estimate| estimate.date == today.date)
                .and_then(|_| self.clearing(today.date))
        {
            prices.retain(|quote| day.closing != 0 || quote.subject != self.series.price());
            prices.extend(
                self.series
                    .swap_rate()
                    .map(|rate| self.prices.loaded(&self.series.code, rate, today.date)),
            );
            (days, estimate) = (
                earlier,
                Some(Term { kind: TermKind::EstimatedMargin, prices, amount: self.state.estimate }),
            );
        }
        let sum = |kind, part: fn(&Day) -> Option<Decimal>| {
            let parts: Option<Vec<_>> = days.iter().map(|(_, day)| part(day)).collect();
            Ok::<_, Overflow>(Term::plain(kind, parts.map(exact::sum).transpose()?))
        };
        let mut terms = Vec::new();
        if !days.is_empty() {
            terms.push(sum(TermKind::Margin, |day| day.price_move)?);
            if self.series.root.is_perpetual() {
                terms.push(sum(TermKind::Funding, |day| day.funding)?);
            }
        }
        terms.extend(
            (!dividends.is_zero()).then(|| Term::plain(TermKind::Dividends, Some(dividends))),
        );
        terms.extend(estimate);
        Ok(terms)
    }

    /// What is left at the end, less what was held at the start and what the trades between cost.
    fn end_to_end(&self, days: &[(&Payment, &Day)]) -> Result<Vec<Term>, Overflow> {
        let (Some((first, opening)), Some((last, closing))) = (days.first(), days.last()) else {
            return Ok(Vec::new());
        };
        let costs: Option<Vec<_>> = days.iter().map(|(_, day)| day.cost).collect();
        let mut terms = vec![Term::plain(
            TermKind::Cost,
            costs.map(exact::sum).transpose()?.map(exact::negated),
        )];
        let day_before = self
            .settled
            .clearing(first.date)
            .and_then(|(_, before)| before)
            .map(|before| before.date);
        for (quantity, day) in [(closing.closing, Some(last.date)), (-opening.held, day_before)] {
            if let Some(day) = day.filter(|_| quantity != 0) {
                terms.push(self.contracts(quantity, day)?.0);
            }
        }
        Ok(terms)
    }
}
