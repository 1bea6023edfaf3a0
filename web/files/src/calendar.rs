//! A pair's non-settlement days, as a table and as a calendar.

use chrono::{Datelike, NaiveDate};
use todtom_core::calendar::{Calendars, Certainty, OutOfRange, Verdict, is_weekend};
use todtom_core::money::Pair;
use todtom_core::{Lang, Words, say};
use todtom_protocol::Cell;
use todtom_workspace::report::Table;

fn closed_weekdays(
    calendars: &Calendars,
    pair: Pair,
    year: i32,
) -> Result<Vec<(NaiveDate, Verdict)>, OutOfRange> {
    let mut closed = Vec::new();
    let days = NaiveDate::from_yo_opt(year, 1).into_iter().flat_map(|first| first.iter_days());
    for date in days.take_while(|date| date.year() == year).filter(|date| !is_weekend(*date)) {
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
    let columns = vec![
        say!(lang, "Date", "Дата"),
        say!(lang, "Pair", "Пара"),
        say!(lang, "Reason", "Причина"),
        say!(lang, "Certainty", "Достоверность"),
    ];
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
            format!("DTEND;VALUE=DATE:{}", compact(date.succ_opt().unwrap_or(date))),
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
