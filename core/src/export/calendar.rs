//! Calendars as files: a pair's non-settlement days, and a user's corrections.

use chrono::{Datelike, NaiveDate};

use super::delimited::{guarded, write};
use super::{Cell, Table};
use crate::calendar::{
    Calendars, Certainty, OutOfRange, Verdict, days_after, days_of_year, is_weekend,
};
use crate::import::{CORRECTIONS_TITLE, CORRECTIONS_VERSION};
use crate::language::{Lang, Words};
use crate::money::Pair;
use crate::reference::Correction;
use crate::say;

fn closed_weekdays(
    calendars: &Calendars,
    pair: Pair,
    year: i32,
) -> Result<Vec<(NaiveDate, Verdict)>, OutOfRange> {
    let mut closed = Vec::new();
    for date in days_of_year(year).filter(|date| !is_weekend(*date)) {
        let verdict = calendars.settlement(pair, date)?;
        closed.extend((!verdict.is_open()).then_some((date, verdict)));
    }
    Ok(closed)
}

/// The weekdays of `year` on which `pair` does not settle.
pub fn closed_days(
    calendars: &Calendars,
    pair: Pair,
    year: i32,
    lang: Lang,
) -> Result<Table<'static>, OutOfRange> {
    let columns = lang.pick("Date|Pair|Reason|Certainty", "Дата|Пара|Причина|Достоверность");
    Ok(Table::new(
        pair.to_string(),
        columns,
        closed_weekdays(calendars, pair, year)?,
        move |(date, verdict)| {
            let words =
                [pair.to_string(), verdict.closures.words(lang), verdict.certainty.words(lang)];
            [Cell::Date(*date)].into_iter().chain(words.map(Cell::Text)).collect()
        },
    ))
}

/// The same days as all-day events (RFC 5545), stamped with `today`.
pub fn icalendar(
    calendars: &Calendars,
    pair: Pair,
    year: i32,
    today: NaiveDate,
    lang: Lang,
) -> Result<String, OutOfRange> {
    let compact = |date: NaiveDate| format!("{}{:02}{:02}", date.year(), date.month(), date.day());
    let mut lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//TodTom//Settlement days//EN"]
        .map(String::from)
        .to_vec();
    for (date, verdict) in closed_weekdays(calendars, pair, year)? {
        let summary = say!(
            lang,
            "{pair} does not settle: {reason}",
            "Нет расчётов по {pair}: {reason}",
            pair,
            reason = verdict.closures
        );
        let escaped = summary
            .replace('\\', "\\\\")
            .replace(';', "\\;")
            .replace(',', "\\,")
            .replace(['\r', '\n'], " ");
        let is_sure = verdict.certainty > Certainty::Provisional;
        lines.extend([
            "BEGIN:VEVENT".to_owned(),
            format!("UID:todtom-{}-{}", pair.code(), compact(date)),
            format!("DTSTAMP:{}T000000Z", compact(today)),
            format!("DTSTART;VALUE=DATE:{}", compact(date)),
            format!("DTEND;VALUE=DATE:{}", compact(days_after(date, 1)?)),
            format!("SUMMARY:{escaped}"),
            format!("STATUS:{}", if is_sure { "CONFIRMED" } else { "TENTATIVE" }),
            "TRANSP:TRANSPARENT".to_owned(),
            "END:VEVENT".to_owned(),
        ]);
    }
    lines.push("END:VCALENDAR".to_owned());
    Ok(lines.iter().map(|line| folded(line)).collect())
}

/// A line may hold 75 bytes; the rest goes on after a space.
fn folded(mut line: &str) -> String {
    let mut text = String::new();
    while line.len() > 74 {
        let (head, rest) = line.split_at(line.floor_char_boundary(74));
        text.extend([head, "\r\n "]);
        line = rest;
    }
    text + line + "\r\n"
}

/// Corrections as the small CSV file that colleagues can load.
pub fn corrections_file(corrections: &[Correction]) -> Vec<u8> {
    let none = String::new;
    let rows = corrections.iter().map(|correction| match correction {
        Correction::Day { calendar, date, is_open, note } => {
            let kind = if *is_open { "working" } else { "holiday" };
            vec![kind.into(), calendar.to_string(), date.to_string(), none(), none(), guarded(note)]
        }
        Correction::Expiry { code, date } => {
            vec!["expiry".into(), code.clone(), date.to_string(), none(), none(), none()]
        }
        Correction::Contract { designation, tick, tick_value } => {
            let [tick, value] = [tick, tick_value].map(|price| price.get().to_string());
            vec!["contract".into(), designation.clone(), none(), tick, value, none()]
        }
    });
    let title = vec![CORRECTIONS_TITLE.to_owned(), CORRECTIONS_VERSION.to_string()];
    let header =
        ["kind", "subject", "date", "tick", "tick_value", "note"].map(String::from).to_vec();
    write([title, header].into_iter().chain(rows), b',', "\u{feff}")
}
