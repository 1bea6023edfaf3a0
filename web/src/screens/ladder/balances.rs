//! What the accounts hold before the first deal.

use chrono::NaiveDate;
use leptos::prelude::*;
use leptos::task::spawn_local;
use rust_decimal::Decimal;
use todtom_core::money::Currency;
use todtom_core::words::unit_of;
use todtom_core::{Words, say};
use todtom_protocol::{Edit, OpeningBalance, Phrase, SettingsEdit, TypedBalance, position_name};

use crate::components::{Card, Field, Kind};
use crate::state::{remembered, use_lang, use_sheet};

#[derive(Clone, Copy, Default)]
struct Form {
    currency: RwSignal<String>,
    amount: RwSignal<String>,
    error: RwSignal<Option<Phrase>>,
}

#[component]
pub fn Balances() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let Form { currency, amount, error } = remembered(sheet.id_untracked());
    let set = move |_| {
        let typed = TypedBalance { currency: currency.get(), amount: amount.get() };
        let made = sheet.try_edit(Edit::Settings(SettingsEdit::SetBalance(typed)));
        spawn_local(async move {
            let refusal = made.await.err();
            if refusal.is_none() {
                [currency, amount].into_iter().for_each(|field| field.set(String::new()));
            }
            error.set(refusal);
        });
    };
    let line = move |balance: OpeningBalance| {
        let text = format!(
            "{}: {}",
            position_name(&balance.account, &balance.client, balance.currency.code()),
            balance.amount.words(lang)
        );
        let remove =
            move |_| sheet.edit(Edit::Settings(SettingsEdit::RemoveBalance(balance.clone())));
        view! {
            <div class="controls">
                <span>{text}</span>
                <button class="link" on:click=remove>{say!(lang, "Remove", "Убрать")}</button>
            </div>
        }
    };
    let note = say!(
        lang,
        "Held before the first value date. With these, a running total is a balance, and a shortfall is marked. One that is set while the ladder shows a single account or client belongs to it.",
        "Остатки до первой даты расчётов. С ними нарастающий итог становится остатком, а нехватка средств выделяется. Остаток, заданный при выбранном счёте или клиенте, относится к нему.",
    );
    view! {
        <Card title=say!(lang, "Opening balances", "Входящие остатки")>
            {move || {
                sheet.current.read().ladder.balances.clone().into_iter().map(line).collect_view()
            }}
            <div class="form compact">
                <Field label=say!(lang, "Currency", "Валюта") value=currency placeholder="RUB" />
                <Field label=say!(lang, "Balance", "Остаток") kind=Kind::Quantity value=amount />
                <button on:click=set>{say!(lang, "Set the balance", "Задать остаток")}</button>
            </div>
            <p class="error">{move || error.get().map(|why| why.words(lang))}</p>
            <p class="note">{note}</p>
        </Card>
    }
}

/// The first day on which each currency runs short.
#[component]
pub fn Shortfalls() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let line = move |(date, currency, balance): &(NaiveDate, Currency, Decimal)| {
        let text = say!(
            lang,
            "Shortfall: {amount} {currency} on {date}.",
            "Не хватает {amount} {currency} на {date}.",
            amount = balance.abs(),
            currency = unit_of(*currency, lang),
            date
        );
        let is_set = sheet.read().ladder.balances.iter().any(|one| one.currency == *currency);
        let zero = (!is_set).then(|| {
            say!(
                lang,
                " Its opening balance is not set, and counts as 0.",
                " Входящий остаток не задан и принят за 0.",
            )
        });
        view! { <p class="notice bad">{text}{zero}</p> }
    };
    move || sheet.read().ladder.shortfalls.iter().map(line).collect_view()
}
