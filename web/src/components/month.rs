//! A month as a grid of days, with its holidays named below.

use std::sync::Arc;

use chrono::{Datelike, NaiveDate, TimeDelta, Weekday};
use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use todtom_core::calendar::{CalendarId, Calendars, is_weekend};
use todtom_core::language::{month_name, weekday_name};
use todtom_core::{Lang, Reference, Words, say};

use super::layout::List;
use crate::browser;
use crate::state::use_lang;

#[derive(Clone)]
struct Day {
    date: NaiveDate,
    /// Its holiday and what follows from it, if it is no ordinary day.
    note: Option<String>,
    closed_in: Vec<CalendarId>,
    is_weekend: bool,
}

impl Day {
    fn of(date: NaiveDate, calendars: &Calendars, ids: &[CalendarId], lang: Lang) -> Self {
        let mut day =
            Self { date, note: None, closed_in: Vec::new(), is_weekend: is_weekend(date) };
        let (mut names, mut effects) = (Vec::new(), Vec::new());
        for &id in ids {
            let Some(exception) = calendars.day(id, date).ok().and_then(|day| day.exception) else {
                continue;
            };
            // The market's own entry mostly repeats a currency's holiday.
            if id != CalendarId::FxMarket || names.is_empty() {
                let name = exception.name.words(lang);
                names.extend((!names.contains(&name)).then_some(name));
            }
            effects.push(effect(id, exception.is_open, lang));
            day.closed_in.extend((!exception.is_open).then_some(id));
            day.is_weekend &= !(exception.is_open && ids.len() == 1);
        }
        day.note =
            (!names.is_empty()).then(|| format!("{} ({})", names.join("; "), effects.join(", ")));
        day
    }
}

fn effect(id: CalendarId, is_open: bool, lang: Lang) -> String {
    match (id, is_open) {
        (CalendarId::Currency(currency), true) => {
            say!(lang, "{currency} settles", "расчёты в {currency} есть", currency)
        }
        (CalendarId::Currency(currency), false) => {
            say!(lang, "no {currency} settlement", "нет расчётов в {currency}", currency)
        }
        (_, true) => say!(lang, "the exchange trades", "биржа работает"),
        (_, false) => say!(lang, "no trading", "торгов нет"),
    }
}

/// Each note once for a run of days, which may span a weekend.
fn named_runs(days: &[Day]) -> Vec<String> {
    let mut runs: Vec<(&String, u32, u32)> = Vec::new();
    for (date, note) in days.iter().filter_map(|day| Some((day.date, day.note.as_ref()?))) {
        let gap = if date.weekday() == Weekday::Mon { 3 } else { 1 };
        match runs.last_mut().filter(|(known, _, last)| *known == note && date.day() - *last <= gap)
        {
            Some(run) => run.2 = date.day(),
            None => runs.push((note, date.day(), date.day())),
        }
    }
    let line = |(note, from, to)| {
        if from == to { format!("{from}: {note}") } else { format!("{from}–{to}: {note}") }
    };
    runs.into_iter().map(line).collect()
}

#[component]
pub fn Month(
    /// Any day of the month.
    date: NaiveDate,
    reference: Arc<Reference>,
    calendars: Vec<CalendarId>,
    /// Days to pick out, each with a short tag.
    marks: Vec<(NaiveDate, String)>,
    on_click: Callback<NaiveDate>,
) -> impl IntoView {
    let (lang, first) = (use_lang(), date.with_day(1).unwrap_or(date));
    let dates = first.iter_days().take_while(|day| day.month() == first.month());
    let days: Vec<_> =
        dates.map(|date| Day::of(date, reference.calendars(), &calendars, lang)).collect();
    let blanks = std::iter::repeat_n(None, first.weekday().num_days_from_monday() as usize);
    let places: Vec<_> = blanks.chain(days.iter().map(Some)).collect();

    let place = |day: &Option<&Day>| {
        let button = day.cloned().map(|day| {
            let mark =
                marks.iter().rfind(|(date, _)| *date == day.date).map(|(_, tag)| tag.clone());
            view! { <DayButton day mark on_click /> }
        });
        view! { <td>{button}</td> }
    };
    let weeks =
        places.chunks(7).map(|week| view! { <tr>{week.iter().map(place).collect_view()}</tr> });
    let weekdays = std::iter::successors(Some(Weekday::Mon), |day| Some(day.succ())).take(7);
    let titles = weekdays.map(|day| view! { <th scope="col">{weekday_name(day, lang)}</th> });
    view! {
        <div class="month">
            <table>
                <caption>{format!("{} {}", month_name(first, lang), first.year())}</caption>
                <thead>
                    <tr>{titles.collect_view()}</tr>
                </thead>
                <tbody>{weeks.collect_view()}</tbody>
            </table>
            <List class="holidays" items=named_runs(&days) />
        </div>
    }
}

#[component]
fn DayButton(day: Day, mark: Option<String>, on_click: Callback<NaiveDate>) -> impl IntoView {
    let (lang, Day { date, note, closed_in, is_weekend }) = (use_lang(), day);
    let label = [date.words(lang)].into_iter().chain(note).collect::<Vec<_>>().join("; ");
    let (kind, tag) = match &closed_in[..] {
        [] => (if is_weekend { " weekend" } else { "" }, String::new()),
        all if all.iter().any(|id| !matches!(id, CalendarId::Currency(_))) => {
            (" holiday", say!(lang, "shut", "закр."))
        }
        all => (" holiday", all.iter().map(CalendarId::to_string).collect::<Vec<_>>().join(" ")),
    };
    view! {
        <button
            class=format!("day{kind}{}", if mark.is_some() { " marked" } else { "" })
            data-date=date.to_string()
            title=label.clone()
            tabindex=if date.day() == 1 { "0" } else { "-1" }
            on:click=move |_| on_click.run(date)
            on:keydown=move |event| move_focus(&event, date)
        >
            {date.day().to_string()}
            <span class="tag">{mark.clone().unwrap_or(tag)}</span>
            <span class="unseen">{format!(" {label}")}</span>
        </button>
    }
}

/// A month is one stop for Tab, and the arrows move within it.
fn move_focus(event: &KeyboardEvent, from: NaiveDate) {
    let days = match event.key().as_str() {
        "ArrowLeft" => -1,
        "ArrowRight" => 1,
        "ArrowUp" => -7,
        "ArrowDown" => 7,
        _ => return,
    };
    event.prevent_default();
    if let Some(to) = from.checked_add_signed(TimeDelta::days(days)) {
        browser::focus(&format!("[data-date='{to}']"));
    }
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;
    use crate::components::testing::Stage;

    #[wasm_bindgen_test]
    async fn holidays_are_marked_and_named() {
        let stage = Stage::new(|| {
            view! {
                <Month
                    date="2026-10-15".parse().unwrap()
                    reference=Arc::new(Reference::built_in())
                    calendars=vec!["CNY".parse().unwrap()]
                    marks=Vec::new()
                    on_click=Callback::new(|_| {})
                />
            }
        })
        .await;
        assert_eq!((stage.count(".day"), stage.count(".holiday")), (31, 5));
        assert_eq!(stage.text(".holidays li"), "1–7: National Day (no CNY settlement)");
    }
}
