//! The year that the screen's calendars are for.

use chrono::Datelike;
use leptos::prelude::*;
use todtom_core::calendar::YEARS;
use todtom_core::say;

use crate::components::{Choice, Select};
use crate::state::{MarketData, Router, use_lang, use_market_data, use_router};

pub fn chosen_year(router: Router, data: MarketData) -> i32 {
    let year = router.parameter("year").parse().ok().filter(|year| YEARS.contains(year));
    year.unwrap_or_else(|| data.today().year().clamp(*YEARS.start(), *YEARS.end()))
}

#[component]
pub fn YearField() -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    view! {
        <Select
            label=say!(lang, "Year", "Год")
            choices=|| YEARS.map(|year| Choice::new(year, year.to_string())).collect()
            value=move || Some(chosen_year(router, data))
            on_change=move |year: i32| router.set("year", &year.to_string())
        />
    }
}
