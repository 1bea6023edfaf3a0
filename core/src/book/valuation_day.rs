//! The one day that every figure of a book is for.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::calculator::Calculator;
use super::options::Options;
use crate::market::Prices;
use crate::money::{Currency, Price};
use crate::position::{Horizon, Instrument, Period};
use crate::problem::Fault;
use crate::reference::Reference;

/// The price that `prices` has for `instrument`, under either of its codes.
pub(crate) fn price_for(
    prices: &BTreeMap<String, Price>,
    instrument: &Instrument,
) -> Option<Decimal> {
    prices.iter().find(|(code, _)| instrument.is_called(code)).map(|(_, price)| price.get())
}

impl Calculator {
    /// Brings every figure up to date with the ledger and the options.
    ///
    /// `reference` must be the same each time. It may have more prices than the one that the rows were entered with.
    pub fn settle(&mut self, reference: &Reference) {
        self.survey();
        let (as_of, today) = (self.options.as_of, self.options.today);
        let as_of = as_of.map(|day| today.map_or(day, |today| day.min(today)));
        if let Some(day) = self.options.as_of.filter(|day| Some(*day) != as_of) {
            self.problems.in_general(Fault::ValuedAfterToday(day));
        }
        let first_trade =
            self.kept.iter().filter_map(|kept| kept.activity.days).map(|[first, _]| first).min();
        self.first_day = self.options.opening_date.or(first_trade).or(as_of);
        self.carry_in(reference, self.first_day);

        let day = as_of.or_else(|| self.latest_day(reference)).or(today).or(self.first_day);
        (self.valuation_day, self.first_day) = (day, self.first_day.or(day));
        let options = self.options.clone();
        let prices = Prices::new(reference, today, &options.current_prices);
        self.work_out(reference, |instrument, _| {
            let typed = price_for(&options.current_prices, instrument);
            let delayed = instrument.delayed_price(&prices).filter(|_| options.is_for_now());
            let delayed = delayed.map(|current| current.price.get());
            Horizon {
                last_day: day,
                marked_through: day,
                settles_expiry: instrument.expiry() <= day,
                prices_flat_days: false,
                today,
                final_price: price_for(&options.settlement_prices, instrument),
                what_if_price: typed
                    .or_else(|| price_for(&options.what_if_prices, instrument))
                    .or(delayed),
                current_price: typed.or(delayed),
            }
        });
    }

    /// The latest day up to today with a trade, or with a price for something still held.
    fn latest_day(&self, reference: &Reference) -> Option<NaiveDate> {
        let (prices, limit) =
            (self.prices(reference), self.options.today.unwrap_or(NaiveDate::MAX));
        // What any one owner still holds of each instrument that has been traded or carried in.
        let mut held = vec![None; self.ledger.instruments().len()];
        for (position, kept) in self.ledger.positions.iter().zip(&self.kept) {
            if kept.activity.last_by_today.is_some() || kept.opening.is_some() {
                let opened = kept.opening.map_or(0, |(opening, _)| opening.quantity);
                let net = kept.activity.net.saturating_add(opened.into()).abs();
                held[position.instrument] = held[position.instrument].max(Some(net));
            }
        }
        let priced = self.ledger.instruments().iter().zip(held).filter_map(|(instrument, net)| {
            let Options { settlement_prices, current_prices, what_if_prices, today, .. } =
                &self.options;
            let is_typed = [current_prices, what_if_prices]
                .iter()
                .any(|typed| price_for(typed, instrument).is_some());
            let net = net?;
            let of_today = today.filter(|today| {
                is_typed && !net.is_zero() && instrument.is_priced_by_user_on(*today)
            });
            of_today.or_else(|| {
                instrument.last_priced_day(
                    &prices,
                    net,
                    price_for(settlement_prices, instrument),
                    limit,
                )
            })
        });
        let foreign =
            self.options.balances.iter().filter(|balance| balance.currency != Currency::RUB);
        let traded = self.kept.iter().filter_map(|kept| kept.activity.last_by_today);
        let opened = self.options.opening_date.filter(|day| *day <= limit);
        priced
            .chain(foreign.filter_map(|balance| prices.last_spot_day(balance.currency, limit)))
            .chain(traded)
            .chain(opened)
            .max()
    }

    /// Absent only if nothing gives a day: no trade, no price and no option.
    pub fn valuation_day(&self) -> Option<NaiveDate> {
        self.valuation_day
    }

    /// The days of the result.
    pub(super) fn period(&self) -> Option<Period> {
        self.period_of([self.options.from.or(self.first_day)?, self.valuation_day?])
    }

    pub(super) fn period_of(&self, [first, last]: [NaiveDate; 2]) -> Option<Period> {
        let day_before = |day: NaiveDate| day.pred_opt().unwrap_or(day).min(last);
        Some(Period { before: day_before(first), last, before_book: day_before(self.first_day?) })
    }

    pub(super) fn prices<'a>(&'a self, reference: &'a Reference) -> Prices<'a> {
        Prices::new(reference, self.options.today, &self.options.current_prices)
    }
}
