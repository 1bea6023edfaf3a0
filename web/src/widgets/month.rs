//! A month as a grid of days, with its holidays named below.

use std::rc::Rc;

use chrono::{Datelike, NaiveDate, TimeDelta, Weekday};
use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use todtom_core::calendar::{CalendarId, Calendars, is_weekend};
use todtom_core::language::{month_name, weekday_name};

use super::table::{cell, row};
use super::{list, nothing, span};
use crate::browser;
use crate::locales::{lang, words};

/// What a month shows, and what a click on a day does.
pub struct Months<'a> {
    pub calendars: &'a Calendars,
    pub ids: &'a [CalendarId],
    /// Days to pick out, each with a short tag.
    pub marks: &'a [(NaiveDate, &'a str)],
    pub on_click: Rc<dyn Fn(NaiveDate)>,
}

impl Months<'_> {
    /// The month that `date` is in.
    pub fn view(&self, date: NaiveDate) -> AnyView {
        let first = date.with_day(1).unwrap_or(date);
        let mut cells: Vec<_> =
            (0..first.weekday().num_days_from_monday()).map(|_| cell("", nothing())).collect();
        let (mut weeks, mut runs) = (Vec::new(), Vec::new());
        for day in first.iter_days().take_while(|day| day.month() == first.month()) {
            cells.push(cell("", self.day(day, &mut runs)));
            if day.weekday() == Weekday::Sun {
                weeks.push(row("", std::mem::take(&mut cells)));
            }
        }
        weeks.extend((!cells.is_empty()).then(|| row("", cells)));

        let weekdays = std::iter::successors(Some(Weekday::Mon), |day| Some(day.succ())).take(7);
        let titles: Vec<_> = weekdays
            .map(|day| view! { <th scope="col">{weekday_name(day, lang())}</th> }.into_any())
            .collect();
        let named = runs.into_iter().map(|(name, from, to): (String, u32, u32)| {
            if from == to { format!("{from}: {name}") } else { format!("{from}–{to}: {name}") }
        });
        view! {
            <div class="month">
                <table>
                    <caption>{format!("{} {}", month_name(first, lang()), first.year())}</caption>
                    <thead><tr>{titles}</tr></thead>
                    <tbody>{weeks}</tbody>
                </table>
                {list("holidays", named.collect())}
            </div>
        }
        .into_any()
    }

    /// `runs` gathers each name with its first and last day.
    fn day(&self, date: NaiveDate, runs: &mut Vec<(String, u32, u32)>) -> AnyView {
        let (mut class, mut tags, mut label) =
            (if is_weekend(date) { "day weekend" } else { "day" }, Vec::new(), words(&date));
        for &id in self.ids {
            let Some(exception) = self.calendars.day(id, date).ok().and_then(|day| day.exception)
            else {
                continue;
            };
            let name = format!("{id}, {}", words(&exception.name));
            label += &format!("; {name}");
            match runs.iter_mut().rfind(|(known, _, last)| {
                *known == name
                    && date.day() - *last <= if date.weekday() == Weekday::Mon { 3 } else { 1 }
            }) {
                Some(run) => run.2 = date.day(),
                None => runs.push((name, date.day(), date.day())),
            }
            if !exception.is_open {
                class = "day holiday";
                tags.push(id.to_string());
            } else if is_weekend(date) && self.ids.len() == 1 {
                class = "day";
            }
        }
        let mark = self.marks.iter().rfind(|(marked, _)| *marked == date).map(|(_, tag)| *tag);
        let tag = mark.map_or_else(
            || if tags.len() > 1 { format!("{}+", tags[0]) } else { tags.concat() },
            str::to_owned,
        );
        let on_click = Rc::clone(&self.on_click);
        view! {
            <button
                type="button"
                class=format!("{class}{}", if mark.is_some() { " marked" } else { "" })
                data-date=date.to_string()
                title=label.clone()
                tabindex=if date.day() == 1 { "0" } else { "-1" }
                on:click=move |_| on_click(date)
                on:keydown=move |event| move_focus(&event, date)
            >
                {date.day().to_string()}
                {span("tag", &tag)}
                {span("unseen", &format!(" {label}"))}
            </button>
        }
        .into_any()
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
    use todtom_core::Reference;
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;
    use crate::widgets::testing::Stage;

    #[wasm_bindgen_test]
    async fn holidays_are_marked_and_named() {
        let stage = Stage::new(|| {
            let (reference, ids) = (Reference::built_in(), ["CNY".parse().unwrap()]);
            Months {
                calendars: reference.calendars(),
                ids: &ids,
                marks: &[],
                on_click: Rc::new(|_| {}),
            }
            .view("2026-10-15".parse().unwrap())
        })
        .await;
        assert_eq!((stage.count(".day"), stage.count(".holiday")), (31, 5));
        assert_eq!(stage.text(".holidays li"), "1–7: CNY, National Day");
    }
}
