//! The next days on which Moscow Exchange's currency and metal futures expire.

use leptos::prelude::*;
use todtom_core::words::days;
use todtom_core::{Words, say};

use crate::components::Link;
use crate::route::Screen;
use crate::state::{use_lang, use_market_data};

const MOST_DAYS: usize = 4;

#[component]
pub fn Expiries() -> impl IntoView {
    let (lang, data) = (use_lang(), use_market_data());
    let lines = move || {
        let (reference, today) = (data.reference(), data.today());
        let by_day = reference.moscow_futures().next_expiries(today).into_iter().take(MOST_DAYS);
        let line = |(day, codes): (chrono::NaiveDate, Vec<String>)| {
            let left = match (day - today).num_days() {
                0 => say!(lang, "today", "сегодня"),
                left => say!(lang, "in {left}", "через {left}", left = days(left, lang)),
            };
            let link = |code: String| {
                view! {
                    <Link class="code" to=Screen::Futures.about(&code) label=code />
                }
            };
            view! {
                <div>
                    <dt><span class="answer">{day.words(lang)}</span> ", " {left}</dt>
                    <dd class="controls">{codes.into_iter().map(link).collect_view()}</dd>
                </div>
            }
        };
        by_day.map(line).collect_view()
    };
    view! { <dl class="facts expiries">{lines}</dl> }
}
