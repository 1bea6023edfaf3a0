//! A month as a grid of days, with its holidays named below.

use std::sync::Arc;

use chrono::{Datelike, NaiveDate, TimeDelta, Weekday};
use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use todtom_core::calendar::{CalendarId, Calendars, is_weekend};
use todtom_core::language::{month_name, weekday_name};
use todtom_core::{Lang, Reference, Words};

use super::layout::List;
use crate::browser;
use crate::state::use_lang;

#[derive(Clone)]
struct Day {
    date: NaiveDate,
    /// The name of each holiday or working weekend, after its calendar.
    names: Vec<String>,
    closed_in: Vec<CalendarId>,
    is_weekend: bool,
}

impl Day {
    fn of(date: NaiveDate, calendars: &Calendars, ids: &[CalendarId], lang: Lang) -> Self {
        let mut day =
            Self { date, names: Vec::new(), closed_in: Vec::new(), is_weekend: is_weekend(date) };
        for &id in ids {
            if let Some(exception) = calendars.day(id, date).ok().and_then(|day| day.exception) {
                day.names.push(format!("{id}, {}", exception.name.words(lang)));
                day.closed_in.extend((!exception.is_open).then_some(id));
                day.is_weekend &= !(exception.is_open && ids.len() == 1);
            }
        }
        day
    }
}

/// Each name once for a run of days, which may span a weekend: "1–7: CNY, National Day".
fn named_runs(days: &[Day]) -> Vec<String> {
    let mut runs: Vec<(&String, u32, u32)> = Vec::new();
    for Day { date, names, .. } in days {
        let gap = if date.weekday() == Weekday::Mon { 3 } else { 1 };
        for name in names {
            match runs
                .iter_mut()
                .rfind(|(known, _, last)| *known == name && date.day() - *last <= gap)
            {
                Some(run) => run.2 = date.day(),
                None => runs.push((name, date.day(), date.day())),
            }
        }
    }
    let line = |(name, from, to)| {
        if from == to { format!("{from}: {name}") } else { format!("{from}–{to}: {name}") }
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
    let Day { date, names, closed_in, is_weekend } = day;
    let label = [vec![date.words(use_lang())], names].concat().join("; ");
    let (kind, tag) = match closed_in[..] {
        [] => (if is_weekend { " weekend" } else { "" }, String::new()),
        [only] => (" holiday", only.to_string()),
        [first, ..] => (" holiday", format!("{first}+")),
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
        assert_eq!(stage.text(".holidays li"), "1–7: CNY, National Day");
    }
}
