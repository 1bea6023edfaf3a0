//! Bringing a file of reference data.

use chrono::{Datelike, NaiveDate};
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::say;
use todtom_protocol::{BACKUP_FORMAT, FORMAT_MARK_BYTES, ISS, is_json_of_format};
use web_sys::File;

use super::preview::{Pending, Preview};
use crate::browser;
use crate::components::{Card, DropTarget, FilePicker, List, OutsideLink, all_words};
use crate::state::{Backups, remembered, use_lang, use_market_data};

#[component]
pub fn Update() -> impl IntoView {
    let (lang, data, backups) = (use_lang(), use_market_data(), expect_context::<Backups>());
    let pending: Pending = remembered(());
    let take = async move |file: File| {
        let start = browser::start_of(&file, FORMAT_MARK_BYTES).await.unwrap_or_default();
        if is_json_of_format(&start, BACKUP_FORMAT) {
            backups.restore(file.into())
        } else {
            pending.add(file)
        }
    };
    let on_files = Callback::new(move |files: Vec<File>| {
        if !files.is_empty() {
            pending.start_over();
        }
        spawn_local(async move {
            for file in files {
                take(file).await;
            }
        });
    });
    let or_drop = say!(
        lang,
        "or drop it on the page. Prices apply at once. Of any other file you see the changes first.",
        "или перетащите его на страницу. Цены применяются сразу, по остальным файлам сначала будут показаны изменения."
    );
    view! {
        <Card title=say!(lang, "Update", "Обновление")>
            <div class="controls">
                <FilePicker
                    label=say!(lang, "Load a file", "Загрузить файл")
                    on_files
                    takes_several=true
                />
                <DropTarget on_files />
                <span class="note">{or_drop}</span>
            </div>
            {move || view! { <List class="notes" items=all_words(&pending.loaded.read(), lang) /> }}
            <For each=move || pending.current().map(|(id, _)| id) key=|id| *id let:_id>
                <Preview pending />
            </For>
            {move || view! { <Addresses today=data.today() /> }}
        </Card>
    }
}

#[component]
fn Addresses(today: NaiveDate) -> impl IntoView {
    let lang = use_lang();
    // Next year's days are decreed in the autumn.
    let year = today.year() + i32::from(today.month() >= 10);
    let files = [
        (
            say!(lang, "Parameter list", "Список параметров"),
            format!("{ISS}/engines/currency/markets/selt/securities.json"),
        ),
        (
            say!(lang, "Settlement calendar", "Календарь расчётов"),
            format!("{ISS}/rms/engines/currency/objects/settlementscalendar.json?year={year}"),
        ),
        (
            say!(lang, "Trading calendar", "Торговый календарь"),
            format!("{ISS}/engines/currency/calendar.json"),
        ),
        (
            say!(lang, "List of futures", "Список фьючерсов"),
            format!("{ISS}/engines/futures/markets/forts/securities.json"),
        ),
        (
            say!(lang, "Calendar of futures", "Календарь срочного рынка"),
            format!("{ISS}/engines/futures/calendar.json"),
        ),
        (
            say!(
                lang,
                "The clearing house's settlement calendar (xlsx), from its site",
                "Календарь расчётов НКЦ (xlsx), на его сайте"
            ),
            "https://www.nationalclearingcentre.ru/".to_owned(),
        ),
    ];
    let line = |(name, address): (String, String)| {
        view! {
            <div class="address">
                <span>{name}</span>
                <OutsideLink href=address.clone() label=address />
            </div>
        }
    };
    let note = say!(
        lang,
        "Save a file from one of these addresses yourself. TodTom calls no other host.",
        "Сохраните файл с одного из этих адресов сами. TodTom к другим серверам не обращается."
    );
    view! {
        {files.into_iter().map(line).collect_view()}
        <p class="note">{note}</p>
    }
}
