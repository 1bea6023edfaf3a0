//! A strip of the next days, with each currency's holidays.

use chrono::{Datelike, NaiveDate};
use leptos::prelude::*;
use todtom_core::Reference;
use todtom_core::calendar::{CalendarId, Closure, is_weekend};
use todtom_core::language::weekday_name;
use todtom_core::money::{Currency, Pair};
use todtom_core::value_date::Step;

use crate::locales::{lang, today as text, words};
use crate::widgets::table::{cell, row, row_title, table};
use crate::widgets::{group, list, nothing, paragraph, span};

const DAYS: usize = 30;

pub fn strip(reference: &Reference, pairs: &[Pair], today: NaiveDate) -> AnyView {
    let mut ids = vec![CalendarId::FxMarket, CalendarId::Currency(Currency::RUB)];
    for currency in pairs
        .iter()
        .flat_map(|pair| pair.settlement_currencies())
        .filter(|currency| !currency.is_metal())
    {
        ids.extend(Some(CalendarId::Currency(currency)).filter(|id| !ids.contains(id)));
    }
    let days = || today.iter_days().take(DAYS);

    let mut named: Vec<(NaiveDate, NaiveDate, Closure)> = Vec::new();
    let mut mark = |calendar: CalendarId, date: NaiveDate| match reference
        .calendars()
        .day(calendar, date)
    {
        Ok(day) if !day.is_open && !is_weekend(date) => {
            let Some(holiday) = day.exception else { return cell("holiday", nothing()) };
            let closure = Closure::Holiday { calendar, name: holiday.name.clone() };
            let gap = if date.weekday().num_days_from_monday() == 0 { 3 } else { 1 };
            match named
                .last_mut()
                .filter(|(_, last, cause)| *cause == closure && (date - *last).num_days() <= gap)
            {
                Some(run) => run.1 = date,
                None => named.push((date, date, closure)),
            }
            view! { <td class="holiday" title=words(&holiday.name)>"×"{span("unseen", &words(&holiday.name))}</td> }.into_any()
        }
        Ok(day) if day.is_open => cell("", nothing()),
        _ => cell("weekend", nothing()),
    };
    let rows = ids.into_iter().map(|id| {
        let name =
            if id == CalendarId::FxMarket { text::market().to_owned() } else { id.to_string() };
        row(
            "",
            [row_title(span("", &name))]
                .into_iter()
                .chain(days().map(|date| mark(id, date)))
                .collect(),
        )
    });
    let rows = rows.collect();
    let titles =
        days().map(|date| format!("|{}\n{}", weekday_name(date.weekday(), lang()), date.day()));
    let titles = text::calendar().to_owned() + &titles.collect::<String>();

    let in_order = days().flat_map(|date| named.iter().filter(move |(first, ..)| *first == date));
    // The market is shut for Russian holidays, which are named already.
    let names: Vec<_> = in_order
        .filter(|(.., cause)| {
            !matches!(cause, Closure::Holiday { calendar: CalendarId::FxMarket, .. })
        })
        .cloned()
        .map(|(first, last, closure)| words(&Step::Skipped { first, last, closure }))
        .collect();
    let names = if names.is_empty() {
        paragraph("note", text::no_holidays())
    } else {
        list("holidays in-columns", names)
    };
    group("strip stack", vec![table(text::next_days(), &titles, rows), names])
}
