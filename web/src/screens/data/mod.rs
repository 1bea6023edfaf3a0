//! Which calendars and parameters are in use, and how to update them.

mod calendars;
mod contracts;
mod editions;
mod layers;

use leptos::prelude::*;
use todtom_core::instrument::Edition;
use todtom_core::words::days;

use crate::app::{app, today};
use crate::locales::{data as text, lang};
use crate::widgets::{group, heading, live, paragraph};

pub fn screen() -> AnyView {
    let parts = vec![
        heading(text::title()),
        live(|| paragraph("lead", &age())),
        group(
            "halves",
            vec![
                group("stack", vec![layers::loading(), layers::in_use(), contracts::view()]),
                calendars::coverage(),
            ],
        ),
        calendars::editor(),
        group("halves", vec![editions::view(), calendars::export()]),
    ];
    group("stack", parts)
}

/// How old the newest full list of parameters is.
pub fn age() -> String {
    let loaded = app().layers.read().iter().filter_map(|layer| layer.first_day()).max();
    match loaded {
        Some(date) => text::list_age(&date, &days((today() - date).num_days().max(0), lang())),
        None => {
            text::built_in_age(&days((today() - Edition::Y2023Term.start()).num_days(), lang()))
        }
    }
}
