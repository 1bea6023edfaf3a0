//! The prices that the user supposes: each open contract's and currency's current one, and the index at expiry.

use chrono::Timelike;
use leptos::prelude::*;
use rust_decimal::Decimal;
use todtom_core::say;
use todtom_protocol::{Setting, TradedContract};

use super::setting::SettingField;
use crate::components::Kind;
use crate::state::{use_lang, use_market_data, use_sheet};

#[component]
pub fn TypedPrices(#[prop(optional)] has_spots: bool) -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let of_moscow = move || {
        sheet
            .read()
            .margin
            .moscow
            .as_ref()
            .map(|moscow| moscow.open_contracts.clone())
            .unwrap_or_default()
    };
    let spots = move || if has_spots { sheet.read().prices.spots.clone() } else { Vec::new() };
    let spot = move |(code, unit): (String, Decimal)| {
        let label = say!(
            lang,
            "Current price of {unit} {code}, RUB",
            "Текущая цена {unit} {code}, руб.",
            unit,
            code
        );
        view! {
            <SettingField label setting=Setting::CurrentPrice(code.clone()) kind=Kind::Price>
                <TypedAt code />
            </SettingField>
        }
    };
    view! {
        <div class="form typed-prices">
            <For each=spots key=Clone::clone children=spot />
            <For
                each=move || sheet.read().margin.contracts.clone()
                key=|contract| (contract.code.clone(), contract.expiry)
                let:contract
            >
                <SpbPrices contract />
            </For>
            <For each=of_moscow key=Clone::clone let:code>
                <SettingField
                    label=say!(lang, "What-if price, {code}", "Цена для оценки, {code}", code)
                    setting=Setting::CurrentPrice(code.clone())
                    kind=Kind::Price
                >
                    <TypedAt code />
                </SettingField>
            </For>
        </div>
    }
}

/// The current price of a contract, and the index at its expiry.
#[component]
fn SpbPrices(contract: TradedContract) -> impl IntoView {
    let (lang, data, sheet) = (use_lang(), use_market_data(), use_sheet().current);
    let TradedContract { code, expiry: date, .. } = contract;
    let [price_label, index_label] = [
        say!(lang, "Current price, {code}", "Текущая цена, {code}", code),
        say!(lang, "Index at expiry, {code}", "Индекс на экспирацию, {code}", code),
    ];
    let [price, index] =
        [Setting::CurrentPrice(code.clone()), Setting::SettlementPrice(code.clone())];
    let priced = code.clone();
    let hint = move || {
        let is_awaited =
            sheet.read().margin.contracts.iter().any(|one| one.code == code && one.awaits_index);
        let (class, text) = if is_awaited && date <= data.today() {
            (
                "badge provisional",
                say!(
                    lang,
                    "needed: 14:00 Moscow time on {date}",
                    "нужно значение на 14:00 мск {date}",
                    date,
                ),
            )
        } else if date > data.today() {
            (
                "hint",
                say!(
                    lang,
                    "known at 14:00 Moscow time on {date}; until then a what-if",
                    "будет известен в 14:00 мск {date}, до тех пор это оценка",
                    date
                ),
            )
        } else {
            ("hint", say!(lang, "at 14:00 Moscow time on {date}", "на 14:00 мск {date}", date))
        };
        view! { <span class=class>{text}</span> }
    };
    view! {
        <SettingField setting=price label=price_label kind=Kind::Price>
            <TypedAt code=priced />
        </SettingField>
        <SettingField setting=index label=index_label kind=Kind::Price>{hint}</SettingField>
    }
}

/// When the current price of `code` was typed or traded, so that an old one is not taken for the market's.
#[component]
fn TypedAt(code: String) -> impl IntoView {
    let (lang, data, sheet) = (use_lang(), use_market_data(), use_sheet().current);
    move || {
        let sheet = sheet.read();
        if sheet.margin.setting(&Setting::CurrentPrice(code.clone())).is_none() {
            let (_, current) = sheet.prices.delayed.iter().find(|(priced, _)| *priced == code)?;
            let text = say!(
                lang,
                "the exchange's: {price} on {at}",
                "на бирже: {price}, {at}",
                price = current.price.get(),
                at = current.at
            );
            return Some(view! { <span class="hint">{text}</span> });
        }
        let at = sheet.margin.priced_at.iter().find(|(priced, _)| *priced == code)?.1;
        let (date, time) = (at.date(), format!("{:02}:{:02}", at.hour(), at.minute()));
        let text = match date == data.today() {
            true => say!(lang, "typed at {time} Moscow time", "введена в {time} мск", time),
            false => say!(lang, "typed on {date} at {time}", "введена {date} в {time}", date, time),
        };
        Some(view! { <span class="hint">{text}</span> })
    }
}
