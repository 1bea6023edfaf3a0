//! The figures of each day on which a contract is marked.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::formula;
use crate::futures::valuation::point_value;
use crate::futures::{Quoted, Root, Series};
use crate::margin::options::Options;
use crate::money::Overflow;
use crate::problem::Fault;
use crate::reference::Reference;

/// One day's figures for one contract. Each is `None` if it is not loaded, or does not apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clearing {
    pub date: NaiveDate,
    /// P.
    pub price: Option<Decimal>,
    pub swap_rate: Option<Decimal>,
    /// The evening indicative rate of the tick value's currency.
    pub rate: Option<Decimal>,
    /// W.
    pub tick_in_roubles: Option<Decimal>,
    /// k.
    pub point_value: Option<Decimal>,
    /// Some position is marked to its price.
    pub(super) is_price_used: bool,
    /// Some position is held or traded.
    pub(super) is_used: bool,
}

impl Clearing {
    /// What one long contract makes from the price `from` to `price`, with or without its funding.
    pub(super) fn margin(
        &self,
        root: &Root,
        [price, from]: [Option<Decimal>; 2],
        has_funding: bool,
    ) -> Result<Option<Decimal>, Overflow> {
        let swap_rate =
            if has_funding && root.is_perpetual() { self.swap_rate } else { Some(Decimal::ZERO) };
        match (price.zip(from), self.tick_in_roubles.zip(self.point_value), swap_rate) {
            (Some(prices), Some((tick, _)), Some(swap_rate)) if root.is_perpetual() => {
                formula::perpetual(prices.into(), tick, swap_rate, root).map(Some)
            }
            (Some((price, from)), Some((_, point_value)), Some(_)) => {
                formula::dated(price, from, point_value).map(Some)
            }
            _ => Ok(None),
        }
    }
}

/// Where one contract's figures come from.
pub(super) struct Source<'a> {
    pub reference: &'a Reference,
    pub options: &'a Options,
    pub series: &'a Series,
}

impl Source<'_> {
    /// The day of its last clearing, if it has one. An expiry on a day off is taken to come before it.
    pub fn final_day(&self) -> Option<NaiveDate> {
        let last = self.series.last_trading_day?;
        self.reference.moscow_futures().last_full_day(self.reference.calendars(), last).ok()
    }

    fn final_price(&self) -> Option<Decimal> {
        let prices = self.options.settlement_prices.iter();
        prices.filter(|(code, _)| self.series.is_called(code)).map(|(_, price)| price.get()).next()
    }

    fn price_names(&self) -> [Quoted; 2] {
        [self.series.price(), Quoted::Price(self.series.name.clone())]
    }

    /// The last day that has a price. A later one may be of the series with its SECID ten years on.
    pub fn last_priced_day(&self) -> Option<NaiveDate> {
        let month_after = || self.series.month?.checked_add_months(chrono::Months::new(2));
        let limit = self.final_day().or_else(month_after).unwrap_or(NaiveDate::MAX);
        let loaded = self
            .price_names()
            .map(|name| self.reference.moscow_futures().latest_quote(&name, limit));
        self.final_price().and(self.final_day()).or(loaded
            .into_iter()
            .flatten()
            .map(|(day, _)| day)
            .max())
    }

    /// Every clearing from `first` to `last`.
    pub fn clearings(&self, first: NaiveDate, last: NaiveDate) -> Result<Vec<Clearing>, Fault> {
        let (moscow, root, final_day) =
            (self.reference.moscow_futures(), &self.series.root, self.final_day());
        let (names, swap_rate, rate) =
            (self.price_names(), self.series.swap_rate(), self.series.rate());
        let mut clearings = Vec::new();
        for date in first.iter_days().take_while(|date| *date <= last) {
            if !moscow.is_full_day(self.reference.calendars(), date).map_err(Fault::OutOfRange)? {
                continue;
            }
            let quote = |quoted: &Quoted| moscow.quote(quoted, date);
            let rate = rate.as_ref().and_then(quote);
            let tick_in_roubles = root.tick_in_roubles(rate)?;
            clearings.push(Clearing {
                date,
                price: self
                    .final_price()
                    .filter(|_| Some(date) == final_day)
                    .or_else(|| names.iter().find_map(quote)),
                swap_rate: swap_rate.as_ref().and_then(quote),
                rate,
                tick_in_roubles,
                point_value: tick_in_roubles
                    .map(|value| point_value(value, root.tick))
                    .transpose()?,
                is_price_used: false,
                is_used: false,
            });
        }
        Ok(clearings)
    }
}
