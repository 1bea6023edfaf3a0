//! The day that every figure is for, and whose trades are in it.

use leptos::prelude::*;
use todtom_core::book::live::OwnerFilter;
use todtom_core::say;
use todtom_protocol::{Edit, Setting, SettingsEdit};

use super::setting::SettingField;
use crate::components::{Choice, Kind, Select};
use crate::state::{use_lang, use_sheet};

#[component]
pub fn Scope() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let by_default =
        move || sheet.read().valuation_day.map(|date| date.to_string()).unwrap_or_default();
    view! {
        <div class="controls scope">
            <SettingField
                setting=Setting::AsOf
                label=say!(lang, "Valuation day", "Дата оценки")
                kind=Kind::PastDate
                placeholder=by_default
            />
            <NameFilter label=say!(lang, "For account", "По счёту") part=0 />
            <NameFilter label=say!(lang, "For client", "По клиенту") part=1 />
        </div>
    }
}

/// `part` is an index into [`OwnerFilter`].
#[component]
fn NameFilter(label: String, part: usize) -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let chosen = move || sheet.current.read().ladder.filter.0[part].clone();
    let choices = move || {
        let mut names = sheet.current.read().ladder.owners[part].clone();
        names.extend(chosen().filter(|chosen| !names.contains(chosen)));
        let choice = |name: String| {
            Choice::new(
                Some(name.clone()),
                if name.is_empty() { say!(lang, "not given", "не указан") } else { name },
            )
        };
        [Choice::new(None, say!(lang, "All", "Все"))]
            .into_iter()
            .chain(names.into_iter().map(choice))
            .collect::<Vec<_>>()
    };
    let choose = move |name| {
        let OwnerFilter(mut names) = sheet.current.read_untracked().ladder.filter.clone();
        names[part] = name;
        sheet.edit(Edit::Settings(SettingsEdit::Filter(OwnerFilter(names))));
    };
    let has_choice = move || choices().len() > 2 || chosen().is_some();
    view! {
        <Show when=has_choice>
            <Select label=label.clone() choices value=move || Some(chosen()) on_change=choose />
        </Show>
    }
}

#[component]
pub fn LaterTrades() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let clear =
        move |_| sheet.edit(Edit::Settings(SettingsEdit::Set(Setting::AsOf, String::new())));
    move || {
        let day = sheet.current.read().ladder.as_of?;
        let text = say!(
            lang,
            "The valuation day is {day}, so later trades are left out.",
            "Дата оценки — {day}, более поздние сделки не учтены.",
            day
        );
        Some(view! {
            <div class="notice warning">
                <span>{text}</span>
                <button on:click=clear>{say!(lang, "Count them all", "Учесть все")}</button>
            </div>
        })
    }
}
