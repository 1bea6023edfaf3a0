//! Bringing reference data, from the exchange or as a file.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::say;
use todtom_protocol::{BACKUP_FORMAT, FORMAT_MARK_BYTES, is_json_of_format};
use web_sys::File;

use crate::browser;
use crate::components::{
    Addresses, Card, Disclosure, DropTarget, FetchButton, FetchPanel, FilePicker, OnOpening,
    OutsideLink, ReferencePreview,
};
use crate::state::{Backups, Errand, Pending, Preference, Preferences, use_fetching, use_lang};

const CLEARING_HOUSE: &str = "https://www.nationalclearingcentre.ru/";

#[component]
pub fn Update() -> impl IntoView {
    let (lang, fetching) = (use_lang(), use_fetching());
    let (backups, pending) = (expect_context::<Backups>(), expect_context::<Pending>());
    let take = async move |file: File| {
        let start = browser::start_of(&file, FORMAT_MARK_BYTES).await.unwrap_or_default();
        if is_json_of_format(&start, BACKUP_FORMAT) {
            backups.restore(file.into())
        } else {
            pending.add(file.name(), file.into())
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
    let of_clearing_house = say!(
        lang,
        "The clearing house's settlement calendar (xlsx), from its site",
        "Календарь расчётов НКЦ (xlsx), на его сайте"
    );
    view! {
        <Card title=say!(lang, "Update", "Обновление")>
            <div class="controls">
                <FetchButton errand=Errand::ReferenceData />
                <FilePicker
                    label=say!(lang, "Load a file", "Загрузить файл")
                    on_files
                    takes_several=true
                    class="button"
                />
                <DropTarget on_files />
                <span class="note">{or_drop}</span>
            </div>
            <FetchPanel errand=Errand::ReferenceData />
            <ReferencePreview />
            <Disclosure title=say!(lang, "Addresses for saving by hand", "Адреса для сохранения вручную")>
                {move || view! { <Addresses wanted=fetching.reference_data() /> }}
                <div class="address">
                    <span>{of_clearing_house}</span>
                    <OutsideLink href=CLEARING_HOUSE label=CLEARING_HOUSE.to_owned() />
                </div>
            </Disclosure>
            <Consent />
        </Card>
    }
}

/// What the user has agreed to, with a way to take it back.
#[component]
fn Consent() -> impl IntoView {
    let (lang, preferences) = (use_lang(), expect_context::<Preferences>());
    move || {
        let address = preferences.get(Preference::ExchangeConsent)?;
        let agreed = say!(
            lang,
            "You have agreed that codes and dates are sent to {address}",
            "Вы разрешили отправлять коды и даты на {address}",
            address
        );
        let withdraw = move |_| {
            preferences.switch(Preference::ExchangeConsent, false);
            preferences.switch(Preference::FetchOnOpening, false);
        };
        Some(view! {
            <div class="controls">
                <span class="note">{agreed}</span>
                <button class="link" on:click=withdraw>{say!(lang, "Withdraw", "Отозвать")}</button>
            </div>
            <OnOpening />
        })
    }
}
