//! The figures of each day on which a contract is marked.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::dividends::dividend_on;
use super::formula;
use super::odd_prices::usual_price;
use crate::futures::valuation::{contract_value, point_value};
use crate::futures::{Quoted, Root, Series, is_distant};
use crate::money::{Overflow, exact};
use crate::position::Horizon;
use crate::problem::{Fault, Problems};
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
    /// What a perpetual's share or index pays with this day as its record date, in points of price.
    pub dividend: Option<Decimal>,
}

impl Clearing {
    fn new(
        root: &Root,
        date: NaiveDate,
        price: Option<Decimal>,
        swap_rate: Option<Decimal>,
        rate: Option<Decimal>,
    ) -> Result<Self, Overflow> {
        let tick_in_roubles = root.tick_in_roubles(rate)?;
        let point_value = tick_in_roubles.map(|value| point_value(value, root.tick)).transpose()?;
        Ok(Self { date, price, swap_rate, rate, tick_in_roubles, point_value, dividend: None })
    }

    /// What `quantity` contracts are worth at `price`: quantity × Round(P × k, 2).
    pub(super) fn worth(
        &self,
        quantity: i64,
        price: Option<Decimal>,
    ) -> Result<Option<Decimal>, Overflow> {
        let worth = |(price, k)| exact::mul(contract_value(price, k)?, quantity.into());
        price.zip(self.point_value).map(worth).transpose()
    }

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

/// The clearing of `date`, and the one before it.
pub(crate) fn clearing_on(
    clearings: &[Clearing],
    date: NaiveDate,
) -> Option<(&Clearing, Option<&Clearing>)> {
    let at = clearings.binary_search_by_key(&date, |clearing| clearing.date).ok()?;
    Some((&clearings[at], clearings[..at].last()))
}

/// The day of a series' last clearing, or the last day that it can be. An expiry on a day off is taken to come before it.
pub(super) fn final_day(reference: &Reference, series: &Series) -> Option<NaiveDate> {
    reference
        .moscow_futures()
        .last_full_day(reference.calendars(), series.last_possible_day()?)
        .ok()
}

pub(crate) fn price_names(series: &Series) -> [Quoted; 2] {
    [series.price(), Quoted::Price(series.name.clone())]
}

/// The last day up to `limit` that has a price.
pub(crate) fn last_priced_day(
    reference: &Reference,
    series: &Series,
    final_price: Option<Decimal>,
    limit: NaiveDate,
) -> Option<NaiveDate> {
    let final_day = final_day(reference, series);
    // A later price may be of the series with the same SECID ten years on.
    let limit =
        final_day.or_else(|| series.last_possible_day()).map_or(limit, |end| end.min(limit));
    let loaded =
        price_names(series).map(|name| reference.moscow_futures().latest_quote(&name, limit));
    let last_loaded = loaded.into_iter().flatten().map(|(day, _)| day).max();
    final_price
        .and(series.last_trading_day)
        .and(final_day)
        .filter(|day| *day <= limit)
        .or(last_loaded)
}

/// Notes what is doubtful about a series that was last traded on `last_day`.
pub(crate) fn check(
    reference: &Reference,
    series: &Series,
    last_day: Option<NaiveDate>,
    problems: &mut Problems,
) {
    let Some(last_day) = last_day else { return };
    if let Some(expiry) = series.last_trading_day {
        if final_day(reference, series).is_some_and(|day| day != expiry) {
            problems.in_general(Fault::ExpiryOnDayOff { code: series.code.clone(), expiry });
        }
        if is_distant(expiry, last_day) {
            problems.in_general(Fault::DistantExpiry { code: series.name.clone(), expiry });
        }
    }
    if series.root.tick_value.is_none() {
        problems.once(Fault::UnknownTickValue(series.root.asset.clone()));
    }
}

/// What all positions in one contract are marked to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Marking {
    /// From its first trade to the last day that is marked.
    pub clearings: Vec<Clearing>,
    /// The day on which each clearing's margin is paid.
    pub(super) pay_days: Vec<NaiveDate>,
    pub(super) final_day: Option<NaiveDate>,
    /// Today's figures before they are all known: the current price, and the last rate.
    pub(super) estimate: Option<Clearing>,
    /// The order of its prices, by which a trade is judged on a day that has no settlement price.
    pub(super) usual_price: Option<Decimal>,
    /// Why there are no clearings.
    pub(super) failure: Option<Fault>,
}

impl Marking {
    /// For a series that was traded from `first` to `last`.
    pub fn new(
        reference: &Reference,
        series: &Series,
        horizon: &Horizon,
        [first, last]: [NaiveDate; 2],
    ) -> Self {
        let final_day = final_day(reference, series);
        let marked = horizon.marked_through.map(|day| day.min(final_day.unwrap_or(day)));
        let mut marking = Self {
            final_day,
            usual_price: usual_price(reference, series, first),
            ..Self::default()
        };
        match marking.load(reference, series, horizon, [first, marked.unwrap_or(last).max(last)]) {
            Ok(()) => marking,
            Err(fault) => Self { failure: Some(fault), ..Self::default() },
        }
    }

    /// Whether `date` is known to have the last clearing of `series`.
    pub(super) fn is_expiry(&self, series: &Series, date: NaiveDate) -> bool {
        series.last_trading_day.is_some() && Some(date) == self.final_day
    }

    fn load(
        &mut self,
        reference: &Reference,
        series: &Series,
        horizon: &Horizon,
        [first, last]: [NaiveDate; 2],
    ) -> Result<(), Fault> {
        let (moscow, calendars) = (reference.moscow_futures(), reference.calendars());
        let (names, swap_rate, rate) = (price_names(series), series.swap_rate(), series.rate());
        for date in first.iter_days().take_while(|date| *date <= last) {
            if moscow.is_full_day(calendars, date).map_err(Fault::OutOfRange)? {
                let quote = |quoted: &Quoted| moscow.quote(quoted, date);
                let final_price = horizon.final_price.filter(|_| self.is_expiry(series, date));
                let price = final_price.or_else(|| names.iter().find_map(quote));
                let [swap_rate, rate] =
                    [&swap_rate, &rate].map(|quoted| quoted.as_ref().and_then(quote));
                let dividend = dividend_on(reference, series, date).map(|(value, _)| value);
                let clearing = Clearing::new(&series.root, date, price, swap_rate, rate)?;
                self.clearings.push(Clearing { dividend, ..clearing });
                self.pay_days.push(moscow.pay_day(calendars, date));
            }
        }
        if let Some(today) = self.clearings.last().filter(|last| Some(last.date) == horizon.today) {
            let last_rate = rate.and_then(|rate| moscow.latest_quote(&rate, today.date));
            let (price, rate) =
                (today.price.or(horizon.current_price), last_rate.map(|(_, rate)| rate));
            let estimate = Clearing::new(&series.root, today.date, price, today.swap_rate, rate)?;
            self.estimate = Some(Clearing { dividend: today.dividend, ..estimate });
        }
        Ok(())
    }
}
