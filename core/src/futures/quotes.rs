//! The exchange's daily figures: settlement prices, swap rates, indicative rates, spot prices and dividends.

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveDateTime};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::listed::{Current, Listed};
use super::root::refuse_grouped;
use crate::input::InputError;
use crate::input::typed::price_as_typed;
use crate::language::Lang;
use crate::money::{Currency, Price};

/// What a daily figure is of. A contract goes by its SECID.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Quoted {
    Price(String),
    /// In roubles a unit, positive when the long pays.
    SwapRate(String),
    /// The evening indicative rate, in roubles.
    Rate(Currency),
    /// The price of a currency or metal in roubles, for the exchange's quote unit.
    Spot(Currency),
    /// What a perpetual's share pays, or its index's dividends in points, on the record date. Zero on a day with none.
    Dividend(String),
}

impl Quoted {
    /// A swap rate may be zero or negative, a dividend may be zero, and the others may be neither.
    #[doc(hidden)]
    pub fn check(&self, value: Decimal) -> Result<Decimal, InputError> {
        match self {
            Self::SwapRate(_) => Ok(value),
            Self::Dividend(_) if value.is_zero() => Ok(value),
            _ => Ok(Price::new(value)?.get()),
        }
    }

    /// The figure that a user means by `text`.
    #[doc(hidden)]
    pub fn typed(&self, text: &str, lang: Lang) -> Result<Decimal, InputError> {
        let value = self.check(price_as_typed(text, lang)?)?;
        if let Self::Price(code) = self {
            refuse_grouped(code, text, value)?;
        }
        Ok(value)
    }
}

/// What the user has said that a root's tick is worth.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NamedTickValue {
    pub asset: String,
    pub amount: Price,
    pub currency: Currency,
}

/// The figures of one file. Each list is kept in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Quotes {
    figures: Vec<(Quoted, Vec<(NaiveDate, Decimal)>)>,
    /// The days on which the exchange's own history shows a clearing.
    pub(super) clearings: Vec<NaiveDate>,
    pub(super) tick_values: Vec<NamedTickValue>,
    #[serde(default)]
    pub(super) current: Vec<(Quoted, Current)>,
    /// By long code. A series stays here after the exchange's list has dropped it.
    #[serde(default)]
    pub(super) listed: BTreeMap<String, Listed>,
    /// By long code.
    #[serde(default)]
    pub(super) last_trading_days: BTreeMap<String, NaiveDate>,
}

impl Quotes {
    pub fn is_empty(&self) -> bool {
        self.figures.is_empty()
            && self.tick_values.is_empty()
            && self.current.is_empty()
            && self.series_count() == 0
    }

    /// How many series it has the terms or the last trading day of.
    pub fn series_count(&self) -> usize {
        let unlisted =
            self.last_trading_days.keys().filter(|name| !self.listed.contains_key(*name));
        self.listed.len() + unlisted.count()
    }

    /// When the newest of its current prices was seen.
    pub fn current_as_of(&self) -> Option<NaiveDateTime> {
        self.current.iter().map(|(_, current)| current.at).max()
    }

    /// Each subject with its figures, by date.
    pub fn all(&self) -> impl Iterator<Item = (&Quoted, &[(NaiveDate, Decimal)])> {
        self.figures.iter().map(|(quoted, days)| (quoted, &days[..]))
    }

    pub fn count(&self) -> usize {
        self.all().map(|(_, days)| days.len()).sum()
    }

    /// The first and the last day that have a figure.
    pub fn days(&self) -> Option<[NaiveDate; 2]> {
        let ends = || {
            self.all()
                .flat_map(|(_, days)| days.first().into_iter().chain(days.last()))
                .map(|(day, _)| *day)
        };
        Some([ends().min()?, ends().max()?])
    }

    /// Lays `other` over these, less its figures from before `first`.
    pub fn add(&mut self, other: &Self, first: NaiveDate) {
        for (quoted, days) in other.all() {
            for &(date, value) in &days[days.partition_point(|(day, _)| *day < first)..] {
                self.insert(quoted.clone(), date, value);
            }
        }
        other.clearings.iter().for_each(|date| self.note_clearing(*date));
        other.tick_values.iter().for_each(|named| self.name_tick_value(named.clone()));
        for (quoted, current) in &other.current {
            self.note_current(quoted.clone(), *current);
        }
        other.listed.values().for_each(|listed| self.add_listed(listed.clone()));
        self.last_trading_days.extend(other.last_trading_days.clone());
    }

    pub(super) fn current(&self, quoted: &Quoted) -> Option<Current> {
        let at = self.current.binary_search_by(|(known, _)| known.cmp(quoted)).ok()?;
        Some(self.current[at].1)
    }

    /// Of two prices of one subject, the later stays.
    pub(crate) fn note_current(&mut self, quoted: Quoted, current: Current) {
        match self.current.binary_search_by(|(known, _)| known.cmp(&quoted)) {
            Ok(at) if self.current[at].1.at > current.at => {}
            Ok(at) => self.current[at].1 = current,
            Err(at) => self.current.insert(at, (quoted, current)),
        }
    }

    /// Of two rows of one series, the later stays.
    pub(crate) fn add_listed(&mut self, mut listed: Listed) {
        if let Some(current) = listed.current.take() {
            self.note_current(Quoted::Price(listed.name.clone()), current);
        }
        if self.listed.get(&listed.name).is_none_or(|known| known.as_of <= listed.as_of) {
            self.listed.insert(listed.name.clone(), listed);
        }
    }

    pub(crate) fn note_last_trading_day(&mut self, long_code: &str, day: NaiveDate) {
        self.last_trading_days.insert(long_code.to_owned(), day);
    }

    /// Keeps the figures that `is_kept` passes.
    pub(crate) fn retain(&mut self, is_kept: impl Fn(&Quoted, NaiveDate) -> bool) {
        for (quoted, days) in &mut self.figures {
            days.retain(|(day, _)| is_kept(quoted, *day));
        }
        self.figures.retain(|(_, days)| !days.is_empty());
    }

    pub fn name_tick_value(&mut self, named: NamedTickValue) {
        match self.tick_values.iter_mut().find(|known| known.asset == named.asset) {
            Some(known) => *known = named,
            None => self.tick_values.push(named),
        }
    }

    fn place_of(&self, quoted: &Quoted) -> Result<usize, usize> {
        match self.figures.last() {
            // TodTom's own file is in order, so nearly every line of it is of the last subject.
            Some((last, _)) if last == quoted => Ok(self.figures.len() - 1),
            _ => self.figures.binary_search_by(|(known, _)| known.cmp(quoted)),
        }
    }

    /// The last figure up to `date`, with its own date.
    pub fn latest(&self, quoted: &Quoted, date: NaiveDate) -> Option<(NaiveDate, Decimal)> {
        let days = &self.figures[self.place_of(quoted).ok()?].1;
        days[..days.partition_point(|(day, _)| *day <= date)].last().copied()
    }

    pub fn get(&self, quoted: &Quoted, date: NaiveDate) -> Option<Decimal> {
        self.latest(quoted, date).filter(|(day, _)| *day == date).map(|(_, value)| value)
    }

    /// Returns the figure that it replaces.
    pub fn insert(&mut self, quoted: Quoted, date: NaiveDate, value: Decimal) -> Option<Decimal> {
        let at = self.place_of(&quoted).unwrap_or_else(|at| {
            self.figures.insert(at, (quoted, Vec::new()));
            at
        });
        let days = &mut self.figures[at].1;
        match days.binary_search_by_key(&date, |(day, _)| *day) {
            Ok(at) => Some(std::mem::replace(&mut days[at].1, value)),
            Err(at) => {
                days.insert(at, (date, value));
                None
            }
        }
    }

    pub fn remove(&mut self, quoted: &Quoted, date: NaiveDate) {
        self.retain(|other, day| (other, day) != (quoted, date));
    }

    pub(crate) fn note_clearing(&mut self, date: NaiveDate) {
        if let Err(at) = self.clearings.binary_search(&date) {
            self.clearings.insert(at, date);
        }
    }

    pub(super) fn has_clearing(&self, date: NaiveDate) -> bool {
        self.clearings.binary_search(&date).is_ok()
    }
}
