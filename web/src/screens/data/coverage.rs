//! What each calendar covers, and on whose word.

use chrono::Datelike;
use leptos::prelude::*;
use todtom_core::calendar::{Calendar, CalendarId, YEARS};
use todtom_core::language::day_and_month;
use todtom_core::{Lang, Words, say};

use crate::components::{Card, Column, Table};
use crate::state::{use_lang, use_market_data};

#[component]
pub fn Coverage() -> impl IntoView {
    let (lang, data) = (use_lang(), use_market_data());
    let row = move |calendar: &Calendar| {
        let is_settled = |year: &i32| {
            Some(*year) <= calendar.published_through
                || calendar.official_years.iter().any(|(own, _)| own == year)
        };
        let year = |year: Option<i32>| year.map_or_else(|| "—".to_owned(), |year| year.to_string());
        view! {
            <tr>
                <th scope="row">
                    <span class="code">{calendar.id.to_string()}</span>
                    <span class="note beside">{calendar.id.words(lang)}</span>
                </th>
                <td class="number">{official_years(calendar, lang)}</td>
                <td class="number">{year(calendar.published_through)}</td>
                <td class="number">{year(YEARS.into_iter().find(|year| !is_settled(year)))}</td>
                <td class="prose">{sources(calendar, lang)}</td>
            </tr>
        }
    };
    let title = say!(lang, "Calendar coverage", "Охват календарей");
    let columns = vec![
        Column::text(say!(lang, "Calendar", "Календарь")),
        Column::number(say!(lang, "Official", "Официально")),
        Column::number(say!(lang, "Published to", "Опубликован по")),
        Column::number(say!(lang, "Provisional from", "Предварительно с")),
        Column::text(say!(lang, "Source", "Источник")),
    ];
    let note = say!(
        lang,
        "Official: a loaded file covers these days. Published: a decree or a standing rule does. Metals follow the rouble. “holidays” is the Python package that the built-in days come from.",
        "Официально: эти дни взяты из загруженного файла. Опубликован: есть постановление или постоянное правило. Для металлов действует календарь рубля. «holidays» — пакет Python, из которого взяты встроенные дни."
    );
    view! {
        <Card title=title.clone()>
            <Table name=title columns>
                {move || data.reference().calendars().all().iter().map(row).collect_view()}
            </Table>
            <p class="note">{note}</p>
        </Card>
    }
}

fn official_years(calendar: &Calendar, lang: Lang) -> String {
    let whole = calendar.official_years.iter().map(|(year, _)| year.to_string());
    let parts = calendar.official_parts.iter().map(|(days, _)| {
        say!(lang, "part of {year}", "часть {year}", year = days.start().year().to_string())
    });
    let mut years: Vec<_> = whole.chain(parts).collect();
    years.dedup();
    if years.is_empty() { "—".to_owned() } else { years.join(", ") }
}

fn sources(calendar: &Calendar, lang: Lang) -> String {
    let mut sources = vec![match (calendar.id, calendar.package_code) {
        (CalendarId::FxMarket, _) => say!(lang, "the exchange's schedules", "расписания биржи"),
        (CalendarId::SpbExchange, _) => {
            say!(lang, "assumed: Russian working days", "допущение: рабочие дни России")
        }
        (_, code) => code.map_or_else(|| "—".to_owned(), |code| format!("holidays: {code}")),
    }];
    sources.extend(calendar.official_years.iter().map(|(_, file)| file.clone()));
    sources.extend(calendar.official_parts.iter().map(|(days, file)| {
        let [first, last] = [days.start(), days.end()].map(|day| day_and_month(*day, lang));
        format!("{file} ({first} – {last})")
    }));
    sources.dedup();
    sources.join(", ")
}
