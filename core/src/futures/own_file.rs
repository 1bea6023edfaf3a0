//! TodTom's own file of prices: what the page stores, and what colleagues pass to each other.

use std::fmt::{Display, Write};

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;

use super::any_code::decode;
use super::listed::{Current, Listed};
use super::moscow_code::split_long_code;
use super::quotes::{NamedTickValue, Quoted, Quotes};
use crate::input::{parse_date, parse_number, parse_time};
use crate::money::Price;

/// The first cell of the file. The second is its version.
pub(crate) const TITLE: &str = "TodTom prices";
/// Version 2 adds spot prices, and 3 dividends, current prices and terms. A file is written in the
/// first version that holds it, so that earlier releases can load it.
pub(crate) const VERSION: u32 = 3;
pub(crate) const COLUMNS: [&str; 4] = ["kind", "subject", "date", "value"];
/// Stands for a term that the list does not give.
const NONE: &str = "-";

impl Quoted {
    fn kind_and_subject(&self) -> (&str, &str) {
        match self {
            Self::Price(code) => ("price", code),
            Self::SwapRate(code) => ("swap_rate", code),
            Self::Rate(currency) => ("rate", currency.code()),
            Self::Spot(currency) => ("spot", currency.code()),
            Self::Dividend(code) => ("dividend", code),
        }
    }

    /// What a line of this kind and subject is a daily figure of.
    pub(crate) fn of_kind(kind: &str, subject: &str) -> Option<Self> {
        let is_code = !subject.is_empty()
            && subject.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._".contains(&byte));
        let code = is_code.then(|| subject.to_owned());
        match kind {
            "price" => code.map(Self::Price),
            "swap_rate" => code.map(Self::SwapRate),
            "dividend" => code.map(Self::Dividend),
            "rate" => subject.parse().ok().map(Self::Rate),
            "spot" => subject.parse().ok().map(Self::Spot),
            _ => None,
        }
    }
}

impl Quotes {
    /// The figures of a file that is just as TodTom wrote it. Years of prices are read far faster so than as a table.
    pub fn of_untouched_file(bytes: &[u8]) -> Option<Self> {
        let text =
            bytes.starts_with(TITLE.as_bytes()).then(|| std::str::from_utf8(bytes).ok())??;
        let quotes = Self::from_text(text).ok()?;
        let is_as_written = |(quoted, _): (&Quoted, _)| {
            let code = quoted.kind_and_subject().1;
            // A long code is written only for a root that has no short one.
            decode(code, None)
                .ok()
                .is_none_or(|decoded| decoded.text == code && decoded.other_form.is_none())
        };
        // A repeated line would have replaced the earlier one in silence.
        let lines = 2 + quotes.count() + quotes.lines_after_figures().lines().count();
        (quotes.all().all(is_as_written) && lines == text.lines().count()).then_some(quotes)
    }

    /// The roots whose tick values it names.
    #[cfg(feature = "files")]
    pub(crate) fn valued_roots(&self) -> impl Iterator<Item = &str> {
        self.tick_values.iter().map(|named| named.asset.as_str())
    }

    /// The rows of the exchange's list that it keeps.
    #[cfg(feature = "files")]
    pub(crate) fn listed(&self) -> impl Iterator<Item = &Listed> {
        self.listed.values()
    }

    /// The futures that have terms, a last day or a current price in it.
    #[cfg(feature = "files")]
    pub(crate) fn series_names(&self) -> impl Iterator<Item = &String> {
        let current = self.current.iter().filter_map(|(quoted, _)| match quoted {
            Quoted::Price(name) => Some(name),
            _ => None,
        });
        self.listed.keys().chain(self.last_trading_days.keys()).chain(current)
    }

    /// As TodTom's own file.
    pub fn to_text(&self) -> String {
        let mut text = format!("{TITLE},{}\n{}\n", self.version(), COLUMNS.join(","));
        for (quoted, days) in self.all() {
            let (kind, subject) = quoted.kind_and_subject();
            days.iter()
                .for_each(|(date, value)| _ = writeln!(text, "{kind},{subject},{date},{value}"));
        }
        text + &self.lines_after_figures()
    }

    fn version(&self) -> u32 {
        let of_figure = |(quoted, _)| match quoted {
            &Quoted::Dividend(_) => 3,
            Quoted::Spot(_) => 2,
            _ => 1,
        };
        match self.current.is_empty() && self.series_count() == 0 {
            true => self.all().map(of_figure).max().unwrap_or(1),
            false => 3,
        }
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
        for (quoted, Current { at, price }) in &self.current {
            let (kind, subject) = quoted.kind_and_subject();
            let (date, time, price) = (at.date(), at.time(), price.get());
            _ = writeln!(text, "current_{kind},{subject},{date},{price} at {time}");
        }
        for (name, day) in &self.last_trading_days {
            _ = writeln!(text, "last_day,{name},{day},");
        }
        for (name, listed) in &self.listed {
            let day = listed.last_trading_day.map(|day| day.to_string()).unwrap_or_default();
            _ = writeln!(text, "series,{name},{day},{}", terms_as_text(listed));
        }
        text
    }

    /// Reads TodTom's own file, as TodTom writes it.
    ///
    /// # Errors
    /// The number, from 1, of the first line that is not as this version writes it.
    pub fn from_text(text: &str) -> Result<Self, usize> {
        let mut lines = text.trim_start_matches('\u{feff}').lines().zip(1_usize..);
        let mut next_line = || lines.next().map(|(line, _)| line.trim_end_matches(','));
        let version = next_line().and_then(|line| line.strip_prefix(TITLE)?.strip_prefix(','));
        version
            .and_then(|v| v.parse().ok())
            .filter(|v| (1..=VERSION).contains(v))
            .ok_or(1_usize)?;
        next_line().filter(|line| line.split(',').eq(COLUMNS)).ok_or(2_usize)?;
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
        let date = (!date.is_empty()).then(|| parse_date(date)).transpose().ok()?;
        let Some(quoted) = Quoted::of_kind(kind, subject) else {
            return self.read_other(kind, subject, date, value);
        };
        // A comma here is a further cell, which the tolerant reader must judge.
        let value =
            quoted.check(parse_number(value).ok().filter(|_| !value.contains(','))?).ok()?;
        self.insert(quoted, date?, value);
        Some(())
    }

    /// Reads a line that is no daily figure.
    pub(crate) fn read_other(
        &mut self,
        kind: &str,
        subject: &str,
        date: Option<NaiveDate>,
        value: &str,
    ) -> Option<()> {
        match kind {
            "clearing" => self.note_clearing(date?),
            "tick_value" => {
                let (amount, currency) = value.rsplit_once(' ')?;
                let (amount, currency) = (price(amount)?, currency.parse().ok()?);
                self.name_tick_value(NamedTickValue {
                    asset: subject.to_owned(),
                    amount,
                    currency,
                });
            }
            "last_day" => {
                self.note_last_trading_day(split_long_code(subject).map(|_| subject)?, date?)
            }
            "series" => self.add_listed(terms_from_text(subject, date, value)?),
            _ => {
                let quoted = Quoted::of_kind(kind.strip_prefix("current_")?, subject)?;
                let (figure, time) = value.split_once(" at ")?;
                let at = date?.and_time(parse_time(time).ok()?);
                self.note_current(quoted, Current { at, price: price(figure)? });
            }
        }
        Some(())
    }
}

fn price(text: &str) -> Option<Price> {
    Price::new(parse_number(text).ok()?).ok()
}

/// The SECID, lot, tick, tick value in roubles, previous price, fee, initial margin, the list's date and time, and how it settles.
fn terms_as_text(listed: &Listed) -> String {
    fn shown(term: Option<impl Display>) -> String {
        term.map_or_else(|| NONE.to_owned(), |term| term.to_string())
    }
    let [lot, tick, tick_value] = [listed.lot, listed.tick, listed.tick_in_roubles].map(Price::get);
    let [previous, fee, margin] =
        [listed.previous_price, listed.fee, listed.initial_margin].map(shown);
    let (date, time) = listed.as_of.unzip();
    let (secid, date, time) = (&listed.secid, shown(date), shown(time));
    let settlement = if listed.is_delivered { "delivery" } else { "cash" };
    format!(
        "{secid} {lot} {tick} {tick_value} {previous} {fee} {margin} {date} {time} {settlement}"
    )
}

fn terms_from_text(name: &str, last_trading_day: Option<NaiveDate>, text: &str) -> Option<Listed> {
    let terms: [&str; 10] = Vec::from_iter(text.split(' ')).try_into().ok()?;
    let [secid, lot, tick, tick_value, previous, fee, margin, date, time, settlement] = terms;
    let number = |text: &str| (text != NONE).then(|| parse_number(text)).transpose().ok();
    let is_future = Listed::is_future(secid, name, last_trading_day.is_some())
        && (last_trading_day.is_some() || name == secid);
    let as_of = match [date, time] {
        [NONE, NONE] => None,
        _ => Some((parse_date(date).ok()?, parse_time(time).ok()?)),
    };
    let is_delivered = settlement.eq_ignore_ascii_case("delivery");
    (is_future && (is_delivered || settlement.eq_ignore_ascii_case("cash"))).then_some(Listed {
        secid: secid.to_owned(),
        name: name.to_owned(),
        last_trading_day,
        lot: price(lot)?,
        tick: price(tick)?,
        tick_in_roubles: price(tick_value)?,
        previous_price: number(previous)?,
        fee: number(fee)?,
        initial_margin: number(margin)?,
        as_of,
        is_delivered,
        current: None,
    })
}
