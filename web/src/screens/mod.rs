//! One folder a screen.

mod data;
mod dates;
mod deal;
mod futures;
mod instruments;
mod ladder;
mod margin;
mod shared;
mod today;

use leptos::prelude::*;

use crate::address::Address;
use crate::locales::shell as text;
use crate::widgets::{group, heading, link};

/// Each screen's name in addresses, and its title.
pub fn tabs() -> [(&'static str, &'static str); 8] {
    [
        ("", text::today()),
        ("instruments", text::instruments()),
        ("dates", text::dates()),
        ("deal", text::deal()),
        ("ladder", text::ladder()),
        ("futures", text::futures()),
        ("margin", text::margin()),
        ("data", text::data()),
    ]
}

/// Addresses with one key are one screen, which follows their parameters without starting over.
pub fn key(address: &Address) -> String {
    let is_detail = address.screen == "instruments" && !address.subject.is_empty();
    format!("{} {is_detail}", address.screen)
}

pub fn open(address: &Address) -> AnyView {
    let title = tabs()
        .into_iter()
        .find(|(screen, _)| *screen == address.screen)
        .map_or(text::not_found(), |tab| tab.1);
    document().set_title(&format!("{title} · TodTom"));
    window().scroll_to_with_x_and_y(0.0, 0.0);
    match address.screen.as_str() {
        "" => today::screen(),
        "instruments" if address.subject.is_empty() => instruments::list(),
        "instruments" => instruments::detail(),
        "dates" => dates::screen(),
        "deal" => deal::screen(),
        "ladder" => ladder::screen(),
        "futures" => futures::screen(),
        "margin" => margin::screen(),
        "data" => data::screen(),
        _ => group("stack", vec![heading(title), link("", text::today(), &Address::default())]),
    }
}
