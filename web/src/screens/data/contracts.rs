//! The user's word on futures: a moved expiry, or the tick of another contract.

use leptos::prelude::*;
use todtom_core::futures::{clean_designation, decode};
use todtom_core::input::{InputError, parse_date, parse_number};
use todtom_core::money::Price;
use todtom_core::reference::Correction;
use todtom_protocol::LibraryRequest;

use super::calendars::correction_list;
use crate::app::ask_library;
use crate::locales::{data as text, words};
use crate::widgets::field::{Field, Kind};
use crate::widgets::{button, card, group, live, paragraph};

/// A field of a form whose errors show once something is typed or the form is tried.
#[derive(Clone, Copy)]
struct Entry {
    typed: RwSignal<String>,
    is_tried: RwSignal<bool>,
}

impl Entry {
    fn new() -> Self {
        Self { typed: RwSignal::default(), is_tried: RwSignal::default() }
    }

    fn view(self, label: &str, kind: Kind, error: fn(&str) -> Option<String>) -> AnyView {
        let error = move || {
            error(&self.typed.get())
                .filter(|_| self.is_tried.get() || !self.typed.read().is_empty())
        };
        Field::of_signal(label, kind, self.typed).error(error).view()
    }
}

fn price(text: &str) -> Result<Price, InputError> {
    Ok(Price::new(parse_number(text)?)?)
}

/// Sends the correction that `entries` make, and clears them; or else shows what is wrong.
fn submit(entries: &[Entry], correction: fn(&[String]) -> Option<Correction>) {
    let correction =
        correction(&entries.iter().map(|entry| entry.typed.get_untracked()).collect::<Vec<_>>());
    for entry in entries {
        entry.is_tried.set(correction.is_none());
        if correction.is_some() {
            entry.typed.set(String::new());
        }
    }
    correction
        .into_iter()
        .for_each(|correction| ask_library(LibraryRequest::Correct(correction), None));
}

pub fn view() -> AnyView {
    let [code, expiry, designation, tick, value] = std::array::from_fn(|_| Entry::new());
    let price_error = |text: &str| price(text).err().map(|error| words(&error));
    let moved = |typed: &[String]| {
        Some(Correction::Expiry {
            code: decode(&typed[0], None).ok()?.text,
            date: parse_date(&typed[1]).ok()?,
        })
    };
    let defined = |typed: &[String]| {
        let designation = clean_designation(&typed[0]).ok()?;
        Some(Correction::Contract {
            designation,
            tick: price(&typed[1]).ok()?,
            tick_value: price(&typed[2]).ok()?,
        })
    };
    let expiry_form = vec![
        code.view(text::contract_code(), Kind::Text, |text| {
            decode(text, None).err().map(|error| words(&error))
        }),
        expiry.view(text::new_expiry(), Kind::Date, |text| {
            parse_date(text).err().map(|error| words(&error))
        }),
        button(text::move_expiry(), move || submit(&[code, expiry], moved)),
    ];
    let contract_form = vec![
        designation.view(text::designation(), Kind::Text, |text| {
            clean_designation(text).err().map(|error| words(&error))
        }),
        tick.view(text::tick(), Kind::Price, price_error),
        value.view(text::tick_value(), Kind::Price, price_error),
        button(text::define(), move || submit(&[designation, tick, value], defined)),
    ];
    let parts = vec![
        paragraph("note", text::futures_note()),
        group("form compact", expiry_form),
        group("form compact", contract_form),
        live(|| correction_list(false)),
    ];
    card(text::futures(), parts)
}
