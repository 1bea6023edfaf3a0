//! Which days a calendar file speaks for.
//!
//! Such a file lists only exceptions, so one that was cut short looks like one with fewer
//! holidays. It is trusted from its first row to its last, and no further.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, NaiveDate};

use super::calendars::Listed;
use crate::calendar::{CalendarId, Certainty, ROUBLE, days_of_year, is_weekend};
use crate::import::ImportError;
use crate::iss::PAGE_ROWS;
use crate::money::DESCRIPTIONS;
use crate::problem::{Fault, Problems, Severity};
use crate::reference::{Content, OfficialDay, Reference, Span};

/// With rows in fewer months than this, a file only runs over into a year.
const FEWEST_MONTHS_OF_SECOND_YEAR: usize = 6;

pub(super) fn content(
    reference: &Reference,
    tables: Vec<Listed>,
    is_complete: bool,
    problems: &mut Problems,
) -> Result<Content, ImportError> {
    let (mut spans, mut days) = (Vec::new(), Vec::new());
    for listed in tables {
        spans.extend(spans_of(reference, &listed, is_complete, problems));
        days.extend(spread(listed));
    }
    // A file of bad rows alone changes nothing, and its problems say why.
    if days.is_empty() && problems.list().is_empty() {
        return Err(ImportError::NoTable);
    }
    for span in &spans {
        let dates = reference.left_out(span, &days);
        if !dates.is_empty() {
            problems.in_general(Fault::HolidaysLeftOut { calendar: span.calendar, dates });
        }
    }
    Ok(Content::Official { spans, days })
}

/// The table's days, with each row for every currency given to each.
fn spread(Listed { days, for_every_currency, .. }: Listed) -> Vec<OfficialDay> {
    let money = DESCRIPTIONS.iter().filter(|known| !known.is_metal);
    let built_in = money.flat_map(|known| &known.calendars).copied().map(CalendarId::Currency);
    let every: BTreeSet<_> = built_in.chain(days.iter().map(|day| day.calendar)).collect();
    let common = (for_every_currency.iter())
        .flat_map(|day| every.iter().map(|&calendar| OfficialDay { calendar, ..*day }));
    common.chain(days).collect()
}

/// A table covers the calendars that it names in a year. A row for every currency covers the
/// rouble, but says nothing of the own holidays of a currency that is never named.
fn spans_of(
    reference: &Reference,
    listed: &Listed,
    is_complete: bool,
    problems: &mut Problems,
) -> Vec<Span> {
    let all = || listed.days.iter().chain(&listed.for_every_currency);
    let dates = || all().map(|day| day.date);
    let Some((start, end)) = dates().min().zip(dates().max()) else { return Vec::new() };
    let mut years = BTreeMap::<i32, (BTreeSet<u32>, BTreeSet<CalendarId>)>::new();
    for day in all().filter(|day| day.is_open.is_some()) {
        let (months, calendars) = years.entry(day.date.year()).or_default();
        months.insert(day.date.month());
        calendars.insert(day.calendar);
    }
    let is_page = listed.rows == PAGE_ROWS && end.month() < 12;
    if is_page {
        problems.once(Fault::OnePage);
    }
    // A bad row may have been a holiday.
    let has_bad_rows = problems.count(Severity::Error) > 0;
    let most_months = years.values().map(|(months, _)| months.len()).max().unwrap_or_default();

    let mut spans = Vec::new();
    for (&year, (months, calendars)) in &years {
        let is_spill = months.len() < most_months.min(FEWEST_MONTHS_OF_SECOND_YEAR);
        let is_listed_elsewhere = |date| {
            let mut known = calendars
                .iter()
                .filter_map(|&id| reference.calendars().day(id, date).ok()?.exception);
            known.any(|day| day.certainty == Certainty::Official && !day.is_open)
        };
        let is_sequel =
            days_of_year(year).filter(|day| !(start..=end).contains(day)).any(is_listed_elsewhere);
        let is_complete = is_complete && !(is_page || is_spill || is_sequel);
        let is_reached = |day: &NaiveDate| is_complete || (start..=end).contains(day);
        let is_whole = days_of_year(year).all(|day| is_reached(&day) || is_weekend(day));
        if has_bad_rows || !is_whole {
            problems.once(Fault::PartialYear(year));
        }
        let covered =
            || days_of_year(year).filter(|day| !has_bad_rows && (is_whole || is_reached(day)));
        let Some((first, last)) = covered().next().zip(covered().last()) else { continue };
        spans.extend(calendars.iter().map(|&calendar| {
            let own = all().filter(|day| day.calendar == calendar).map(|day| day.date).max();
            let last_named = own.filter(|_| calendar != ROUBLE).unwrap_or(end);
            Span { calendar, first, last, last_named, is_complete }
        }));
    }
    spans
}
