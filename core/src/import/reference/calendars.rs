//! The settlement calendar of the exchange or its clearing house, and the trading calendar.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, NaiveDate};

use super::Table;
use crate::calendar::{CalendarId, OutOfRange, YEARS};
use crate::import::ImportError;
use crate::input::{InputError, Spellings, parse_date, split_date_and_time};
use crate::money::{Currency, DESCRIPTIONS};
use crate::problem::{Fault, Problems};
use crate::reference::{Content, OfficialDay};

/// The titles of the currency, the date, and whether the FX market settles.
pub(super) const ISS_TITLES: [&str; 3] = ["currencyid", "tradedate", "currency_market"];
pub(super) const NCC_TITLES: [&str; 3] = ["Код валюты", "Дата", "Расчётный день по календарю ВР"];

const ROUBLE: CalendarId = CalendarId::Currency(Currency::RUB);

/// A file covers the currencies that it names. A row for every currency covers the rouble too,
/// but says nothing of the own holidays of a currency that is never named.
pub(super) fn settlement(
    table: &Table,
    titles: [&'static str; 3],
    problems: &mut Problems,
) -> Result<Content, ImportError> {
    let (mut common, mut own) = (Vec::new(), Vec::new());
    for (row, [currency, date, flag], []) in table.select(titles, [])? {
        let is_common = currency == "-";
        let calendar =
            if is_common { Ok(ROUBLE) } else { currency.parse().map(CalendarId::Currency) };
        match calendar.map_err(Fault::Currency).and_then(|calendar| day(calendar, date, flag)) {
            Ok(day) if is_common => common.push(day),
            Ok(day) => own.push(day),
            Err(fault) => problems.note(Some(row), None, fault),
        }
    }
    let years = covered_years(common.iter().chain(&own), problems);

    let built_in =
        DESCRIPTIONS.iter().filter(|known| !known.is_metal).flat_map(|known| &known.calendars);
    let every: BTreeSet<_> = built_in
        .copied()
        .map(CalendarId::Currency)
        .chain(own.iter().map(|day| day.calendar))
        .collect();
    let spread = common
        .iter()
        .flat_map(|day| every.iter().map(|&calendar| OfficialDay { calendar, ..*day }));
    official(years, spread.chain(own).collect(), problems)
}

pub(super) fn trading(table: &Table, problems: &mut Problems) -> Result<Content, ImportError> {
    let mut days = Vec::new();
    let rows = table.select(["tradedate", "currency_workday"], ["currency_trade_session_date"])?;
    for (row, [date, flag], [session]) in rows {
        match day(CalendarId::FxMarket, date, flag) {
            // A weekend session's deals belong to the later day, so this one is no trade date.
            Ok(day) if parse_date(session).is_ok_and(|session| session != day.date) => {
                days.push(OfficialDay { is_open: Some(false), ..day });
            }
            Ok(day) => days.push(day),
            Err(fault) => problems.note(Some(row), None, fault),
        }
    }
    official(covered_years(days.iter(), problems), days, problems)
}

/// A file of bad rows alone changes nothing, and its problems say why.
fn official(
    years: Vec<(CalendarId, i32)>,
    days: Vec<OfficialDay>,
    problems: &Problems,
) -> Result<Content, ImportError> {
    if days.is_empty() && problems.list().is_empty() {
        Err(ImportError::NoTable)
    } else {
        Ok(Content::Official { years, days })
    }
}

pub(super) fn date_in_range(text: &str) -> Result<NaiveDate, Fault> {
    let date = parse_date(split_date_and_time(text).0)?;
    if YEARS.contains(&date.year()) { Ok(date) } else { Err(Fault::OutOfRange(OutOfRange(date))) }
}

fn day(calendar: CalendarId, date: &str, flag: &str) -> Result<OfficialDay, Fault> {
    let flags = Spellings::new(&[true, false], &["1;Да;yes;true", "0;Нет;no;false"]);
    let is_open = crate::input::optional(flag, |flag| {
        flags.find(flag).ok_or_else(|| InputError::NotYesOrNo(flag.to_owned()))
    })?;
    Ok(OfficialDay { calendar, date: date_in_range(date)?, is_open })
}

/// The years that a file lists in full.
///
/// A file that runs a few days into the next or the previous year does not cover that year, and
/// a file with a bad row covers none: the row may have been a holiday.
fn covered_years<'a>(
    days: impl Iterator<Item = &'a OfficialDay>,
    problems: &mut Problems,
) -> Vec<(CalendarId, i32)> {
    let mut years = BTreeMap::<i32, (BTreeSet<u32>, BTreeSet<CalendarId>)>::new();
    for day in days.filter(|day| day.is_open.is_some()) {
        let (months, calendars) = years.entry(day.date.year()).or_default();
        months.insert(day.date.month());
        calendars.insert(day.calendar);
    }
    let has_bad_rows = problems
        .list()
        .iter()
        .any(|problem| !matches!(problem.fault, Fault::OutOfRange(_) | Fault::Currency(_)));
    let mut covered = Vec::new();
    for (&year, (months, calendars)) in &years {
        let spills = |month, from| months.iter().eq([&month]) && years.contains_key(&from);
        if has_bad_rows
            || spills(1, year - 1)
            || spills(12, year + 1) && months.len() < years[&(year + 1)].0.len()
        {
            problems.in_general(Fault::PartialYear(year));
        } else {
            covered.extend(calendars.iter().map(|&calendar| (calendar, year)));
        }
    }
    covered
}
