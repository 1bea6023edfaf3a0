//! The exchange's daily figures: settlement prices, swap rates, indicative rates and spot prices.

use std::fmt::Write;

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::root::refuse_grouped;
use crate::input::typed::price_as_typed;
use crate::input::{InputError, parse_date, parse_number};
use crate::language::Lang;
use crate::money::{Currency, Price};

/// The first line of TodTom's own file of these, by version. Version 2 adds spot prices, and a file
/// without any is still written as 1, so that the release before can load it.
const TITLES: [&str; 2] = ["TodTom prices,1", "TodTom prices,2"];
const HEADER: &str = "kind,subject,date,value";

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
}

impl Quoted {
    /// A swap rate may be zero or negative, and the others may not.
    #[doc(hidden)]
    pub fn check(&self, value: Decimal) -> Result<Decimal, InputError> {
        if matches!(self, Self::SwapRate(_)) { Ok(value) } else { Ok(Price::new(value)?.get()) }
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

    /// As TodTom's own file names it.
    fn kind_and_subject(&self) -> (&str, &str) {
        match self {
            Self::Price(code) => ("price", code),
            Self::SwapRate(code) => ("swap_rate", code),
            Self::Rate(currency) => ("rate", currency.code()),
            Self::Spot(currency) => ("spot", currency.code()),
        }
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
    clearings: Vec<NaiveDate>,
    pub(super) tick_values: Vec<NamedTickValue>,
}

impl Quotes {
    pub fn is_empty(&self) -> bool {
        self.figures.is_empty() && self.tick_values.is_empty()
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
        if let Ok(at) = self.place_of(quoted) {
            self.figures[at].1.retain(|(day, _)| *day != date);
            self.figures.retain(|(_, days)| !days.is_empty());
        }
    }

    pub(crate) fn note_clearing(&mut self, date: NaiveDate) {
        if let Err(at) = self.clearings.binary_search(&date) {
            self.clearings.insert(at, date);
        }
    }

    pub(super) fn has_clearing(&self, date: NaiveDate) -> bool {
        self.clearings.binary_search(&date).is_ok()
    }

    /// Whether `bytes` claim to be TodTom's own file of prices, of any version.
    pub fn is_own_file(bytes: &[u8]) -> bool {
        bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).starts_with(b"TodTom prices,")
    }

    /// As TodTom's own file.
    pub fn to_text(&self) -> String {
        let has_spot = self.all().any(|(quoted, _)| matches!(quoted, Quoted::Spot(_)));
        let mut text = format!("{}\n{HEADER}\n", TITLES[usize::from(has_spot)]);
        for (quoted, days) in self.all() {
            let (kind, subject) = quoted.kind_and_subject();
            days.iter()
                .for_each(|(date, value)| _ = writeln!(text, "{kind},{subject},{date},{value}"));
        }
        text + &self.lines_after_figures()
    }

    /// Bytes that differ whenever the content does. They take far less time to make than the text.
    #[doc(hidden)]
    pub fn identity(&self) -> Vec<u8> {
        let mut bytes = self.lines_after_figures().into_bytes();
        for (quoted, days) in self.all() {
            let (kind, subject) = quoted.kind_and_subject();
            bytes.extend_from_slice(format!("{kind},{subject},{}\n", days.len()).as_bytes());
            for (date, value) in days {
                bytes.extend_from_slice(&date.num_days_from_ce().to_le_bytes());
                bytes.extend_from_slice(&Decimal::serialize(value));
            }
        }
        bytes
    }

    fn lines_after_figures(&self) -> String {
        let mut text = String::new();
        self.clearings.iter().for_each(|date| _ = writeln!(text, "clearing,,{date},"));
        for NamedTickValue { asset, amount, currency } in &self.tick_values {
            _ = writeln!(text, "tick_value,{asset},,{} {currency}", amount.get());
        }
        text
    }

    /// Reads TodTom's own file.
    ///
    /// # Errors
    /// The number, from 1, of the first line that is not as this version writes it.
    pub fn from_text(text: &str) -> Result<Self, usize> {
        let mut lines = text.trim_start_matches('\u{feff}').lines().zip(1_usize..);
        for (expected, number) in [&TITLES[..], &[HEADER]].into_iter().zip(1_usize..) {
            lines
                .next()
                .filter(|(line, _)| expected.contains(&line.trim_end_matches(',')))
                .ok_or(number)?;
        }
        let mut quotes = Self::default();
        for (line, number) in lines.filter(|(line, _)| !line.trim().is_empty()) {
            quotes.read_line(line).ok_or(number)?;
        }
        Ok(quotes)
    }

    fn read_line(&mut self, line: &str) -> Option<()> {
        let mut cells = line.splitn(4, ',');
        let [kind, subject, date, value] =
            [cells.next()?, cells.next()?, cells.next()?, cells.next()?];
        let quoted = match kind {
            "price" => Quoted::Price(subject.to_owned()),
            "swap_rate" => Quoted::SwapRate(subject.to_owned()),
            "rate" => Quoted::Rate(subject.parse().ok()?),
            "spot" => Quoted::Spot(subject.parse().ok()?),
            "clearing" => return parse_date(date).ok().map(|date| self.note_clearing(date)),
            "tick_value" => {
                let (amount, currency) = value.split_once(' ')?;
                let amount = Price::new(parse_number(amount).ok()?).ok()?;
                self.tick_values.push(NamedTickValue {
                    asset: subject.to_owned(),
                    amount,
                    currency: currency.parse().ok()?,
                });
                return Some(());
            }
            _ => return None,
        };
        let value = quoted.check(parse_number(value).ok()?).ok()?;
        self.insert(quoted, parse_date(date).ok()?, value);
        Some(())
    }
}
