//! A strip of the next days, with each currency's holidays.

use std::sync::Arc;

use chrono::{Datelike, NaiveDate};
use leptos::prelude::*;
use todtom_core::calendar::{CalendarId, is_weekend};
use todtom_core::language::weekday_name;
use todtom_core::money::{Currency, Pair};
use todtom_core::{Reference, Words, say};

use crate::components::{Column, List, Table, all_words};
use crate::screens::shared::holiday_runs;
use crate::state::use_lang;

const DAYS: usize = 30;

#[component]
pub fn HolidayStrip(
    reference: Arc<Reference>,
    pairs: Vec<Pair>,
    today: NaiveDate,
) -> impl IntoView {
    let (lang, calendars) = (use_lang(), reference.calendars());
    let dates: Vec<_> = today.iter_days().take(DAYS).collect();
    let mut currencies = vec![CalendarId::Currency(Currency::RUB)];
    for currency in pairs.into_iter().flat_map(Pair::settlement_currencies) {
        let id = CalendarId::Currency(currency);
        currencies.extend((!currency.is_metal() && !currencies.contains(&id)).then_some(id));
    }

    let cell = |id, date| {
        let (class, name) = match calendars.day(id, date) {
            Ok(day) if day.is_open => (None, None),
            Ok(day) if !is_weekend(date) => {
                (Some("holiday"), day.exception.map(|day| day.name.words(lang)))
            }
            _ => (Some("weekend"), None),
        };
        let mark = name.clone().map(|name| view! { "×" <span class="unseen">{name}</span> });
        view! { <td class=class title=name>{mark}</td> }
    };
    let row = |id: CalendarId| {
        let name = if id == CalendarId::FxMarket {
            say!(lang, "Trading", "Торги")
        } else {
            id.to_string()
        };
        view! {
            <tr>
                <th scope="row">{name}</th>
                {dates.iter().map(|date| cell(id, *date)).collect_view()}
            </tr>
        }
    };
    let rows = [CalendarId::FxMarket].iter().chain(&currencies).copied().map(row).collect_view();
    let titles =
        dates.iter().map(|date| format!("{}\n{}", weekday_name(date.weekday(), lang), date.day()));
    let columns =
        [say!(lang, "Calendar", "Календарь")].into_iter().chain(titles).map(Column::text).collect();
    // The market is shut for Russian holidays, which are named with the rouble's.
    let names = all_words(&holiday_runs(calendars, &currencies, &dates), lang);
    let none = names
        .is_empty()
        .then(|| say!(lang, "No holidays in these currencies.", "Праздников по этим валютам нет."));
    view! {
        <div class="strip stack">
            <Table
                name=say!(lang, "Holidays in the next 30 days", "Нерабочие дни на 30 дней вперёд")
                columns
            >
                {rows}
            </Table>
            <List class="holidays in-columns" items=names />
            <p class="note">{none}</p>
        </div>
    }
}
