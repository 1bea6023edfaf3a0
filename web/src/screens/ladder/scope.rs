//! Whose deals the ladder nets, and whether their commissions count.

use leptos::prelude::*;
use todtom_core::book::live::OwnerFilter;
use todtom_core::say;
use todtom_protocol::{Edit, SettingsEdit};

use crate::components::{Choice, Select};
use crate::state::{use_lang, use_sheet};

#[component]
pub fn OwnerFilters() -> impl IntoView {
    let lang = use_lang();
    view! {
        <div class="controls">
            <NameFilter label=say!(lang, "Show account", "Показать счёт") part=0 />
            <NameFilter label=say!(lang, "Show client", "Показать клиента") part=1 />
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
pub fn Commissions() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    move || {
        let (total, are_counted) =
            sheet.current.with(|sheet| (sheet.ladder.commissions, sheet.ladder.counts_commissions));
        let [said, label] = match are_counted {
            _ if total.is_zero() => return None,
            true => [
                say!(
                    lang,
                    "Commissions of {total} RUB are in these figures, each on the day that it is charged.",
                    "Комиссии, {total} руб., учтены: каждая на день списания.",
                    total
                ),
                say!(lang, "Leave them out", "Не учитывать"),
            ],
            false => [
                say!(
                    lang,
                    "The trades have commissions of {total} RUB, which are not in these figures.",
                    "Комиссии по сделкам, {total} руб., в этих цифрах не учтены.",
                    total
                ),
                say!(lang, "Count them", "Учесть"),
            ],
        };
        Some(view! {
            <div class="notice">
                <span>{said}</span>
                <button
                    on:click=move |_| sheet.edit(Edit::Settings(SettingsEdit::CountsCommissions(!are_counted)))
                >
                    {label}
                </button>
            </div>
        })
    }
}
