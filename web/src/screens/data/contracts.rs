//! The user's word on futures: a moved expiry, or the tick of another contract.

use leptos::prelude::*;
use todtom_core::futures::clean_designation;
use todtom_core::input::{InputError, parse_date, parse_number};
use todtom_core::money::Price;
use todtom_core::reference::Correction;
use todtom_core::{Lang, Words, say};
use todtom_protocol::LayerChange;

use super::corrections::Corrections;
use crate::components::{Card, Field, Kind};
use crate::state::{MarketData, remembered, use_lang, use_market_data};

#[component]
pub fn ContractCorrections() -> impl IntoView {
    let lang = use_lang();
    let note = say!(
        lang,
        "The exchange may move an expiry (specification, 6.1). Any other designation gets a margin once its tick is defined.",
        "Биржа может перенести экспирацию (спецификация, 6.1). Для прочих обозначений маржа считается, когда задан шаг цены."
    );
    view! {
        <Card title=say!(lang, "Futures", "Фьючерсы")>
            <p class="note">{note}</p>
            <MoveExpiry />
            <DefineContract />
            <Corrections only=|correction| !matches!(correction, Correction::Day { .. }) />
        </Card>
    }
}

/// A field whose error shows once something is typed in it, or its form is tried.
#[derive(Clone, Copy, Default)]
struct Entry {
    typed: RwSignal<String>,
    is_tried: RwSignal<bool>,
}

impl Entry {
    fn error<T, E: Words>(self, read: Result<T, E>, lang: Lang) -> Option<String> {
        let is_due = self.is_tried.get() || !self.typed.read().is_empty();
        read.err().filter(|_| is_due).map(|error| error.words(lang))
    }
}

/// Makes the correction and clears the form, or else shows what is wrong.
fn submit(correction: Option<Correction>, entries: &[Entry], data: MarketData) {
    for entry in entries {
        entry.is_tried.set(correction.is_none());
    }
    if let Some(correction) = correction {
        entries.iter().for_each(|entry| entry.typed.set(String::new()));
        data.change(LayerChange::Correct(correction));
    }
}

#[derive(Clone, Copy, Default)]
struct ExpiryForm {
    code: Entry,
    date: Entry,
}

#[component]
fn MoveExpiry() -> impl IntoView {
    let (lang, data, form) = (use_lang(), use_market_data(), remembered::<ExpiryForm, _>(()));
    let code = move || data.reference().moscow_futures().decode(&form.code.typed.read(), None);
    let date = move || parse_date(&form.date.typed.read());
    let correction =
        move || Some(Correction::Expiry { code: code().ok()?.text, date: date().ok()? });
    view! {
        <div class="form compact">
            <Field
                label=say!(lang, "Contract code", "Код контракта")
                value=form.code.typed
                error=move || form.code.error(code(), lang)
            />
            <Field
                label=say!(lang, "New expiry", "Новая дата")
                kind=Kind::Date
                value=form.date.typed
                error=move || form.date.error(date(), lang)
            />
            <button on:click=move |_| submit(correction(), &[form.code, form.date], data)>
                {say!(lang, "Move the expiry", "Перенести")}
            </button>
        </div>
    }
}

#[derive(Clone, Copy, Default)]
struct ContractForm {
    name: Entry,
    tick: Entry,
    value: Entry,
}

#[component]
fn DefineContract() -> impl IntoView {
    let (lang, data, ContractForm { name, tick, value }) =
        (use_lang(), use_market_data(), remembered(()));
    let designation = move || clean_designation(&name.typed.read());
    let price = |entry: Entry| Ok::<_, InputError>(Price::new(parse_number(&entry.typed.read())?)?);
    let correction = move || {
        Some(Correction::Contract {
            designation: designation().ok()?,
            tick: price(tick).ok()?,
            tick_value: price(value).ok()?,
        })
    };
    view! {
        <div class="form compact">
            <Field
                label=say!(lang, "Designation", "Обозначение")
                value=name.typed
                error=move || name.error(designation(), lang)
            />
            <Field
                label=say!(lang, "Tick", "Шаг цены")
                kind=Kind::Price
                value=tick.typed
                error=move || tick.error(price(tick), lang)
            />
            <Field
                label=say!(lang, "Tick value, RUB", "Стоимость шага, руб.")
                kind=Kind::Price
                value=value.typed
                error=move || value.error(price(value), lang)
            />
            <button on:click=move |_| submit(correction(), &[name, tick, value], data)>
                {say!(lang, "Define", "Задать")}
            </button>
        </div>
    }
}
