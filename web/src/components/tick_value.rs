//! Names what a tick is worth on a root whose list gives that only in today's roubles.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::futures::NamedTickValue;
use todtom_core::input::{InputError, parse_number};
use todtom_core::money::{Currency, Price};
use todtom_core::{Words, say};
use todtom_protocol::{Phrase, PriceChange};

use super::field::{Field, Kind};
use crate::state::{remembered, use_lang, use_market_data};

#[derive(Clone, Copy, Default)]
struct Form {
    amount: RwSignal<String>,
    currency: RwSignal<String>,
    error: RwSignal<Option<Phrase>>,
}

#[component]
pub fn TickValueForm(asset: String) -> impl IntoView {
    let (lang, data) = (use_lang(), use_market_data());
    let Form { amount, currency, error } = remembered(asset.clone());
    let named = move || {
        let amount = parse_number(&amount.read())
            .and_then(|amount| Ok::<_, InputError>(Price::new(amount)?));
        let currency = currency.read().trim().to_uppercase().parse::<Currency>();
        Ok(NamedTickValue {
            asset: asset.clone(),
            amount: amount.map_err(|error| Phrase::of(&error))?,
            currency: currency.map_err(|error| Phrase::of(&error))?,
        })
    };
    let save = move |_| {
        let changed =
            named().map(|named| data.change_prices(PriceChange::NameTickValue(named), None));
        spawn_local(async move { error.set(async { changed?.await }.await.err()) });
    };
    let note = say!(
        lang,
        "The exchange's list gives it only in one day's roubles, and no single currency fits. Take it from the contract's specification, such as 0.1 USD.",
        "В списке биржи она дана только в рублях на один день, и валюту определить не удалось. Возьмите её из спецификации контракта, например 0,1 USD.",
    );
    view! {
        <p class="note">{note}</p>
        <div class="form compact">
            <Field
                label=say!(lang, "A tick is worth", "Стоимость шага")
                kind=Kind::Price
                value=amount
            />
            <Field label=say!(lang, "In the currency", "Валюта") value=currency />
            <button on:click=save>{say!(lang, "Save", "Сохранить")}</button>
        </div>
        <p class="error">{move || error.get().map(|why| why.words(lang))}</p>
    }
}
