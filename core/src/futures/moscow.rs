//! Moscow Exchange's futures: the built-in roots, with every loaded list and price over them.

use std::collections::BTreeMap;
use std::sync::Arc;

use chrono::{Datelike, Months, NaiveDate};
use rust_decimal::Decimal;

use super::any_code::decode_among;
use super::code::{Code, CodeError, Family};
use super::listed::{Current, Listed};
use super::moscow_code::{long_code, short_code};
use super::quotes::{NamedTickValue, Quoted, Quotes};
use super::root::{BUILT_IN, ExpiryRule, Root};
use super::series::Series;
use crate::money::Money;

/// The roots, series and daily figures of Moscow Exchange's futures.
#[derive(Clone, Debug)]
pub struct MoscowFutures {
    pub(super) roots: Vec<Root>,
    /// By long code.
    pub(super) listed: BTreeMap<String, Listed>,
    /// By long code, for series that no list has.
    last_trading_days: BTreeMap<String, NaiveDate>,
    /// By either code. A later one wins.
    moved_expiries: Vec<(String, NaiveDate)>,
    /// Each with its file's name. A later file wins.
    pub(super) quotes: Vec<(String, Arc<Quotes>)>,
    /// Whether each day that a loaded calendar covers has a clearing of its own.
    pub(super) calendar: BTreeMap<NaiveDate, bool>,
}

impl MoscowFutures {
    pub(crate) fn built_in() -> Self {
        let (listed, last_trading_days, moved_expiries, quotes, calendar) = Default::default();
        Self {
            roots: BUILT_IN.clone(),
            listed,
            last_trading_days,
            moved_expiries,
            quotes,
            calendar,
        }
    }

    /// The built-in roots, then those of any loaded list.
    pub fn roots(&self) -> &[Root] {
        &self.roots
    }

    /// Like [`decode`](crate::futures::decode), with the roots and last trading days of any loaded list.
    ///
    /// # Errors
    /// The text is no futures code of either exchange.
    pub fn decode(&self, typed: &str, trade_date: Option<NaiveDate>) -> Result<Code, CodeError> {
        let mut code = decode_among(&self.roots, typed, trade_date)?;
        code.expiry = self.series(&code).map_or(code.expiry, |series| series.last_trading_day);
        Ok(code)
    }

    /// The root of a code of Moscow Exchange, if it is known.
    pub fn root(&self, code: &Code) -> Option<&Root> {
        let is_it = |root: &&Root| {
            root.asset == code.designation
                && root.is_perpetual() == (code.family == Family::MoexPerpetual)
        };
        self.roots.iter().find(is_it).filter(|_| code.is_of_moscow())
    }

    /// The same, with the lot and tick value of the code's own series.
    #[doc(hidden)]
    pub fn terms(&self, code: &Code) -> Option<Root> {
        let of_any_month = || Some(self.root(code)?.of_series(None, None));
        self.series(code).map(|series| series.root).or_else(of_any_month)
    }

    /// The root with this long or short code, in any case.
    pub fn root_named(&self, name: &str) -> Option<&Root> {
        let is_it = |code: &String| code.eq_ignore_ascii_case(name.trim());
        let by_short = || self.roots.iter().find(|root| root.short.iter().any(is_it));
        self.roots.iter().find(|root| is_it(&root.asset)).or_else(by_short)
    }

    /// The contract that a code names, if its root is known and its year can be told.
    pub fn series(&self, code: &Code) -> Option<Series> {
        let root = self.root(code)?;
        Some(self.series_of(root, if root.is_perpetual() { NaiveDate::MIN } else { code.month? }))
    }

    /// The contract on `root` in the month of `date`, with its code in both spellings.
    pub fn series_of(&self, root: &Root, date: NaiveDate) -> Series {
        let month = date.with_day(1).filter(|_| !root.is_perpetual());
        let name = month.map_or_else(|| root.asset.clone(), |month| long_code(&root.asset, month));
        let code = month.and_then(|month| short_code(root, month)).unwrap_or_else(|| name.clone());
        let listed = self.listed.get(&name).cloned();
        let is_its_move = |(moved, day): &&(String, NaiveDate)| {
            (*moved == code || *moved == name)
                && month.is_some_and(|month| month.year().abs_diff(day.year()) <= 1)
        };
        let given = (self.moved_expiries.iter().rfind(is_its_move).map(|(_, day)| *day))
            .or_else(|| listed.as_ref()?.last_trading_day)
            .or_else(|| self.last_trading_days.get(&name).copied());
        Series {
            code,
            name,
            root: root
                .of_series(month, listed.as_ref().map(|row| row.tick_in_roubles.get().normalize())),
            month,
            last_trading_day: given.or_else(|| root.last_trading_day(month?)),
            listed,
            is_expiry_given: given.is_some(),
        }
    }

    /// The first contract on `root` that is sure to trade on `date`: a listed one, or else one of the root's usual months.
    pub fn next_series(&self, root: &Root, date: NaiveDate) -> Option<Series> {
        if root.is_perpetual() {
            return Some(self.series_of(root, date));
        }
        let months =
            (0..24).filter_map(|ahead| date.with_day(1)?.checked_add_months(Months::new(ahead)));
        let is_usual = |month: NaiveDate| {
            root.expiry == ExpiryRule::Monthly || month.month().is_multiple_of(3)
        };
        let trades = |series: &Series| match series.last_trading_day {
            Some(last) => last >= date,
            None => root.underlying.is_some() && series.month > Some(date),
        };
        months
            .filter(|month| {
                is_usual(*month) || self.listed.contains_key(&long_code(&root.asset, *month))
            })
            .map(|month| self.series_of(root, month))
            .find(trades)
    }

    /// The last trading day of each currency's and metal's next series, with the codes that share it.
    #[doc(hidden)]
    pub fn next_expiries(&self, date: NaiveDate) -> BTreeMap<NaiveDate, Vec<String>> {
        let mut by_day = BTreeMap::<_, Vec<_>>::new();
        let roots = self.roots.iter().filter(|root| root.pair().is_some());
        for series in roots.filter_map(|root| self.next_series(root, date)) {
            if let Some(day) = series.last_trading_day {
                by_day.entry(day).or_default().push(series.code);
            }
        }
        by_day
    }

    /// The figure of `date` itself. One is never carried forward from another day.
    pub fn quote(&self, quoted: &Quoted, date: NaiveDate) -> Option<Decimal> {
        self.sourced_quote(quoted, date).map(|(value, _)| value)
    }

    /// The same, with the name of its file.
    pub(crate) fn sourced_quote(
        &self,
        quoted: &Quoted,
        date: NaiveDate,
    ) -> Option<(Decimal, &str)> {
        let mut files = self.quotes.iter().rev();
        files.find_map(|(name, quotes)| Some((quotes.get(quoted, date)?, name.as_str())))
    }

    /// The last figure up to `date`, with its own date.
    pub fn latest_quote(&self, quoted: &Quoted, date: NaiveDate) -> Option<(NaiveDate, Decimal)> {
        self.quotes
            .iter()
            .filter_map(|(_, quotes)| quotes.latest(quoted, date))
            .max_by_key(|(day, _)| *day)
    }

    /// The newest price during a day that is loaded. A future goes by its long code here.
    pub(crate) fn current(&self, quoted: &Quoted) -> Option<Current> {
        let of_list = match quoted {
            Quoted::Price(name) => self.listed.get(name).and_then(|listed| listed.current),
            _ => None,
        };
        let of_files = self.quotes.iter().filter_map(|(_, quotes)| quotes.current(quoted));
        of_files.chain(of_list).max_by_key(|current| current.at)
    }

    pub(crate) fn add_quotes(&mut self, name: &str, quotes: &Arc<Quotes>) {
        self.quotes.push((name.to_owned(), Arc::clone(quotes)));
        self.last_trading_days.extend(quotes.last_trading_days.clone());
        self.add_kept_list(&quotes.listed);
        self.tell_unknown_tick_values();
        for NamedTickValue { asset, amount, currency } in &quotes.tick_values {
            if let Some(root) = self.roots.iter_mut().find(|root| root.asset == *asset) {
                root.tick_value = Some(Money { amount: amount.get(), currency: *currency });
                root.is_valued_by_series = false;
            }
        }
    }

    pub(crate) fn move_expiry(&mut self, code: &str, expiry: NaiveDate) {
        self.moved_expiries.push((code.to_owned(), expiry));
    }

    pub(crate) fn add_calendar(&mut self, days: &[(NaiveDate, bool)]) {
        self.calendar.extend(days.iter().copied());
    }
}
