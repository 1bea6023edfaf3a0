//! The prices that a book's figures rest on.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::calculator::Calculator;
use crate::futures::{Current, Quoted};
use crate::market::{Quote, spot_unit};
use crate::money::{Currency, Overflow, exact};
use crate::position::{Basis, Holding};
use crate::reference::Reference;

impl Calculator {
    /// Every price and rate that a payment, a holding or the result needs, once, by subject and date.
    pub fn needed_quotes(&self, reference: &Reference) -> Result<Vec<Quote>, Overflow> {
        let mut quotes = self.margin().daily_quotes(reference);
        quotes.extend(self.unmarked_quotes(reference)?);
        quotes.sort_by(|a, b| (&a.subject, a.date).cmp(&(&b.subject, b.date)));
        quotes.dedup_by(|a, b| (&a.subject, a.date) == (&b.subject, b.date));
        Ok(quotes)
    }

    /// The prices of what is not marked to market daily: currencies, metals and SPB Exchange's futures.
    pub(super) fn unmarked_quotes(
        &self,
        reference: &Reference,
    ) -> Result<BTreeSet<Quote>, Overflow> {
        let (prices, mut quotes) = (self.prices(reference), BTreeSet::new());
        let Some(period) = self.period() else { return Ok(quotes) };
        let unmarked = self.positions().filter(|position| position.on_moscow().is_none());
        let of_trades = unmarked.map(|position| position.settled().earned(&prices, period));
        let of_balances = self.earned_by_balances(&prices, period)?.into_values().map(Ok);
        for earned in of_trades.chain(of_balances) {
            let earned = earned?;
            quotes.extend(
                earned.closing.into_iter().chain(earned.opening).flat_map(|term| term.prices),
            );
        }
        let held = self.held_currencies(reference)?.into_iter();
        quotes.extend(held.map(|currency| prices.spot(currency, period.last)));
        Ok(quotes)
    }

    /// The currencies and metals that some owner has, by deals or as a balance.
    pub(super) fn held_currencies(
        &self,
        reference: &Reference,
    ) -> Result<BTreeSet<Currency>, Overflow> {
        let (prices, mut held) = (self.prices(reference), BTreeSet::new());
        let deals = self.positions().filter(|position| !position.instrument.is_future());
        for (position, day) in deals.zip(self.valuation_day.into_iter().cycle()) {
            let mut nets = BTreeMap::<_, Decimal>::new();
            for holding in position.settled().holdings(&prices, day)? {
                if let Holding::Cash { currency, settled, unsettled } = holding {
                    let net = nets.entry(currency).or_default();
                    *net = exact::sum([*net, settled, unsettled])?;
                }
            }
            held.extend(
                nets.into_iter().filter(|(_, net)| !net.is_zero()).map(|(currency, _)| currency),
            );
        }
        held.extend(self.balances().map(|(_, balance)| balance.currency));
        held.remove(&Currency::RUB);
        Ok(held)
    }

    /// Each of those, with how much of it a spot price is for.
    pub fn held_spots(&self, reference: &Reference) -> Result<Vec<(Currency, Decimal)>, Overflow> {
        let held = self
            .held_currencies(reference)?
            .into_iter()
            .zip(self.valuation_day.into_iter().cycle());
        Ok(held.map(|(currency, day)| (currency, spot_unit(reference, currency, day))).collect())
    }

    /// The days on which each perpetual was held, and its dividend is not known.
    pub fn unknown_dividends(&self) -> BTreeMap<&str, BTreeSet<NaiveDate>> {
        let mut days = BTreeMap::<_, BTreeSet<_>>::new();
        for position in self.positions() {
            if let Some((series, _)) =
                position.on_moscow().filter(|(_, state)| state.lacks_dividends)
            {
                let payments = position.outcome.payments.iter();
                let unknown = payments.filter(
                    |payment| matches!(payment.basis, Basis::Daily(day) if day.lacks_dividend()),
                );
                days.entry(series.code.as_str())
                    .or_default()
                    .extend(unknown.map(|payment| payment.date));
            }
        }
        days
    }

    /// The exchange's price of a currency or metal during today.
    pub fn delayed_spot(&self, reference: &Reference, currency: Currency) -> Option<Current> {
        self.prices(reference).delayed(&Quoted::Spot(currency))
    }

    /// The exchange's price during today of each future that is held, by code.
    pub fn delayed_prices(&self, reference: &Reference) -> BTreeMap<&str, Current> {
        let prices = self.prices(reference);
        let open = self
            .positions()
            .filter(|position| position.outcome.contracts != 0 && self.options.is_for_now());
        let instruments = BTreeMap::from_iter(
            open.map(|position| (position.instrument.code(), position.instrument)),
        );
        instruments
            .into_iter()
            .filter_map(|(code, instrument)| Some((code, instrument.delayed_price(&prices)?)))
            .collect()
    }
}
