//! Takes the terms of roots from the exchange's lists.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::listed::Listed;
use super::moscow::MoscowFutures;
use super::quotes::Quoted;
use super::root::{BUILT_IN, ExpiryRule, Root};
use super::tick_value::{CURRENCIES, Rates};
use crate::money::{Currency, Money, exact};

/// A smaller tick value, cut to the list's 5 places, would lose a digit of the rate.
const LEAST_TO_SHOW_RATE: Decimal = Decimal::from_parts(1, 0, 0, false, 1);

impl MoscowFutures {
    /// Lays a list over what is known.
    pub(crate) fn add_list(&mut self, all: &[Listed]) {
        self.listed.extend(all.iter().map(|listed| (listed.name.clone(), listed.clone())));
        self.take_terms(&newest_rows(all));
    }

    /// Adds rows that were kept from lists of many days. None takes the place of a later one.
    pub(super) fn add_kept_list(&mut self, kept: &BTreeMap<String, Listed>) {
        if kept.is_empty() {
            return;
        }
        for (name, listed) in kept {
            if self.listed.get(name).is_none_or(|known| known.as_of <= listed.as_of) {
                self.listed.insert(name.clone(), listed.clone());
            }
        }
        let mut newest = newest_rows(self.listed.values());
        newest.retain(|listed| kept.get(&listed.name) == Some(listed));
        self.take_terms(&newest);
    }

    /// Tries again with the rates that are loaded by now.
    pub(super) fn tell_unknown_tick_values(&mut self) {
        let is_unknown = |root: &Root| root.tick_value.is_none();
        if !self.roots.iter().any(is_unknown) {
            return;
        }
        let mut rates = BTreeMap::new();
        for listed in newest_rows(self.listed.values()) {
            let unknown = |root: &Root| root.asset == listed.asset() && is_unknown(root);
            if let Some(at) = self.roots.iter().position(unknown) {
                let day = listed.day();
                let rates = rates.entry(day).or_insert_with(|| self.rates_of_list(day));
                self.roots[at].tick_value = rates.tell(listed.tick_in_roubles.get().normalize());
                self.roots[at].is_valued_by_series = self.differs_by_series(&self.roots[at]);
            }
        }
    }

    fn take_terms(&mut self, rows: &[Listed]) {
        let mut rates = BTreeMap::new();
        for listed in rows {
            let (asset, day) = (listed.asset(), listed.day());
            let rates = rates.entry(day).or_insert_with(|| self.rates_of_list(day));
            let in_roubles = listed.tick_in_roubles.get().normalize();
            let told = rates.tell(in_roubles);
            let short = self.claim_short_code(listed);
            let at = self.roots.iter().position(|root| root.asset == asset).unwrap_or_else(|| {
                self.roots.push(Root::of_list(asset, listed));
                self.roots.len() - 1
            });
            let (root, tick) = (&mut self.roots[at], listed.tick.get().normalize());
            let tick_value = match root.tick_value {
                Some(Money { currency: Currency::RUB, .. }) => {
                    Some(Money { amount: in_roubles, currency: Currency::RUB })
                }
                Some(known) => told
                    .filter(|told| told.currency == known.currency)
                    .or((root.tick == tick).then_some(known)),
                None => told,
            };
            // The list counts the lot of a mini on a metal in pennyweights, so an unchanged contract keeps ours.
            if root.pair().is_none() || (root.tick, root.tick_value) != (tick, tick_value) {
                root.lot = listed.lot.get().normalize();
            }
            (root.tick, root.tick_value) = (tick, tick_value);
            root.short = root.short.take().or(short);
            self.roots[at].is_valued_by_series = self.differs_by_series(&self.roots[at]);
        }
    }

    /// A future on a month's interest has a tick value for each length of month.
    fn differs_by_series(&self, root: &Root) -> bool {
        let start = format!("{}-", root.asset);
        let own =
            self.listed.range(start.clone()..).take_while(|(name, _)| name.starts_with(&start));
        let mut at_its_tick =
            own.map(|(_, listed)| listed).filter(|row| row.tick.get() == root.tick);
        let in_roubles = root
            .tick_value
            .filter(|value| value.currency == Currency::RUB && root.underlying.is_none());
        in_roubles
            .is_some_and(|value| at_its_tick.any(|row| row.tick_in_roubles.get() != value.amount))
    }

    /// The start of a row's SECID, unless another root has it in other letter case: codes are read in any case.
    fn claim_short_code(&mut self, listed: &Listed) -> Option<String> {
        let short = listed.last_trading_day.and(listed.secid.get(..2))?;
        let is_alike = |root: &&mut Root| {
            root.asset != listed.asset()
                && root.short.as_ref().is_some_and(|taken| taken.eq_ignore_ascii_case(short))
        };
        match self.roots.iter_mut().find(is_alike) {
            // The exchange has given a former root's code to a new one.
            Some(former) if former.short.as_deref() == Some(short) => former.short.take(),
            Some(_) => None,
            None => Some(short.to_owned()),
        }
    }

    /// The rates that a list of `day` may be at: the evening's before it, its own evening's, and those that it shows itself.
    fn rates_of_list(&self, day: Option<NaiveDate>) -> Rates {
        let newest = self.listed.values().filter_map(Listed::day).max();
        let mut shown = self.rates_shown_by_list(day);
        if day < newest {
            shown.extend(self.rates_shown_by_list(newest));
        }
        let subjects = self.quotes.iter().flat_map(|(_, quotes)| quotes.all());
        let currencies: BTreeSet<_> = subjects
            .filter_map(|(quoted, _)| if let Quoted::Rate(of) = quoted { Some(*of) } else { None })
            .collect();
        let mut loaded = Vec::new();
        for currency in currencies {
            let days = day.into_iter().chain(day.and_then(|day| day.pred_opt()));
            let latest = days.filter_map(|day| self.latest_quote(&Quoted::Rate(currency), day));
            loaded.extend(latest.map(|(day, rate)| (day, (currency, rate))));
        }
        let is_its_clearing = |day: NaiveDate| {
            let of_day = || loaded.iter().filter(|(of, _)| *of == day).map(|(_, rate)| rate);
            of_day().any(|rate| shown.contains(rate))
                && CURRENCIES
                    .iter()
                    .all(|code| of_day().any(|(currency, _)| currency.code() == *code))
        };
        let are_complete = day == newest && loaded.iter().any(|(day, _)| is_its_clearing(*day));
        Rates { all: loaded.into_iter().map(|(_, rate)| rate).chain(shown).collect(), are_complete }
    }

    /// A built-in root shows the rate of its list: ED's 0.1 USD at 8.376 RUB shows 83.76. Of each currency the commonest counts.
    fn rates_shown_by_list(&self, day: Option<NaiveDate>) -> Vec<(Currency, Decimal)> {
        let mut counts = BTreeMap::<_, usize>::new();
        for listed in self.listed.values().filter(|listed| listed.day() == day) {
            let is_it =
                |root: &&Root| root.asset == listed.asset() && root.tick == listed.tick.get();
            if let Some(Money { amount, currency }) =
                BUILT_IN.iter().find(is_it).and_then(|root| root.tick_value)
                && currency != Currency::RUB
                && amount >= LEAST_TO_SHOW_RATE
                && let Ok(rate) = exact::div_round(listed.tick_in_roubles.get(), amount, 10)
            {
                *counts.entry((currency, rate)).or_default() += 1;
            }
        }
        let mut shown = Vec::from_iter(counts);
        shown.sort_by_key(|(_, count)| *count);
        BTreeMap::from_iter(shown.into_iter().map(|(rate, _)| rate)).into_iter().collect()
    }
}

impl Root {
    /// One that only a list has. Its terms are yet to be taken from there.
    fn of_list(asset: &str, listed: &Listed) -> Self {
        let is_dated = listed.last_trading_day.is_some();
        Self {
            asset: asset.to_owned(),
            short: None,
            lot: listed.lot.get(),
            tick: listed.tick.get(),
            tick_value: None,
            underlying: None,
            expiry: if is_dated { ExpiryRule::Quarterly } else { ExpiryRule::Never },
            is_valued_by_series: false,
        }
    }
}

/// One row of each root. A series that has not traded for days may have an older one than the rest.
fn newest_rows<'a>(all: impl IntoIterator<Item = &'a Listed>) -> Vec<Listed> {
    let mut newest = BTreeMap::<&str, &Listed>::new();
    for listed in all {
        let known = newest.entry(listed.asset()).or_insert(listed);
        if known.as_of < listed.as_of {
            *known = listed;
        }
    }
    newest.into_values().cloned().collect()
}
