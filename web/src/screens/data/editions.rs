//! Two editions side by side: what was added, removed and changed.

use leptos::prelude::*;
use strum::VariantArray;
use todtom_core::instrument::Edition;
use todtom_core::words::short_title;
use todtom_core::{Words, say};

use crate::components::{Card, Choice, Column, Disclosure, Select, Table};
use crate::screens::shared::CodeLinks;
use crate::state::{use_lang, use_market_data, use_router};

#[component]
pub fn Editions() -> impl IntoView {
    let (lang, router) = (use_lang(), use_router());
    let old = Memo::new(move |_| router.parameter("old").parse().unwrap_or(Edition::Y2021));
    let new = Memo::new(move |_| router.parameter("new").parse().unwrap_or(Edition::Y2023En));
    view! {
        <Card title=say!(lang, "Compare editions", "Сравнение редакций")>
            <div class="form">
                <EditionField
                    label=say!(lang, "From edition", "Было в редакции")
                    parameter="old"
                    chosen=old
                />
                <EditionField
                    label=say!(lang, "To edition", "Стало в редакции")
                    parameter="new"
                    chosen=new
                />
            </div>
            {move || view! { <Differences old=old.get() new=new.get() /> }}
        </Card>
    }
}

#[component]
fn EditionField(label: String, parameter: &'static str, chosen: Memo<Edition>) -> impl IntoView {
    let lang = use_lang();
    let router = use_router();
    let choices = move || {
        Edition::VARIANTS
            .iter()
            .map(|&edition| Choice::coded(edition, edition.id(), short_title(edition, lang)))
            .collect()
    };
    let on_change = move |edition: Edition| router.set(parameter, edition.id());
    view! { <Select label choices value=move || Some(chosen.get()) on_change /> }
}

#[component]
fn Differences(old: Edition, new: Edition) -> impl IntoView {
    // Editions are built in, so no loaded file changes them.
    let (lang, reference) = (use_lang(), untrack(|| use_market_data().reference()));
    let found = reference.catalogue().compare(old, new);
    let rows = found.changed.iter().map(|(code, differences)| {
        view! {
            <tr>
                <th scope="row"><CodeLinks codes=vec![code.clone()] edition=new /></th>
                <td class="prose">{differences.words(lang)}</td>
            </tr>
        }
    });
    let rows = rows.collect_view();
    let columns = vec![
        Column::text(say!(lang, "Code", "Код")),
        Column::text(say!(lang, "Changes", "Изменения")),
    ];
    view! {
        <p class="note">{format!("{} → {}", old.words(lang), new.words(lang))}</p>
        <Disclosure
            title=say!(lang, "Added: {count}", "Добавлено: {count}", count = found.added.len())
        >
            <div class="badges"><CodeLinks codes=found.added edition=new /></div>
        </Disclosure>
        <Disclosure
            title=say!(lang, "Removed: {count}", "Исключено: {count}", count = found.removed.len())
        >
            <div class="badges"><CodeLinks codes=found.removed edition=old /></div>
        </Disclosure>
        <Disclosure
            title=say!(lang, "Changed: {count}", "Изменено: {count}", count = found.changed.len())
        >
            <Table name=say!(lang, "Compare editions", "Сравнение редакций") columns>{rows}</Table>
        </Disclosure>
    }
}
