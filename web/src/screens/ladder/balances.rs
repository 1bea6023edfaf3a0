//! What the accounts hold before the first deal.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::book::Balance;
use todtom_core::book::live::Shortfall;
use todtom_core::words::unit_of;
use todtom_core::{Words, say};
use todtom_protocol::{Edit, Phrase, SettingsEdit, TypedBalance, position_name};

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
    let set = move |event: SubmitEvent| {
        event.prevent_default();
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
    let line = move |(balance, counts): (Balance, bool)| {
        let has_owner = !(balance.account.is_empty() && balance.client.is_empty());
        let has_owners =
            sheet.current.read().ladder.owners.iter().flatten().any(|name| !name.is_empty());
        let place = match (has_owner, counts) {
            (false, true) if !has_owners => None,
            (false, true) => Some(say!(
                lang,
                "has no owner, so it counts only under “All”",
                "без владельца: учитывается только в режиме «Все»"
            )),
            (false, false) => Some(say!(
                lang,
                "has no owner, so it does not count in this view",
                "без владельца: при этом фильтре не учитывается"
            )),
            (true, true) => Some(say!(
                lang,
                "counts for its owner, and under “All”",
                "учитывается у владельца и в режиме «Все»"
            )),
            (true, false) => Some(say!(
                lang,
                "is another owner's, so it does not count in this view",
                "другого владельца: при этом фильтре не учитывается"
            )),
        };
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
                <span class="note">{place}</span>
                <button class="link" on:click=remove>{say!(lang, "Remove", "Убрать")}</button>
            </div>
        }
    };
    let note = say!(
        lang,
        "Held before the first value date. With these, a running total is a balance, and a shortfall is marked. One that is set while the worksheet shows a single account or client belongs to it.",
        "Остатки до первой даты расчётов. С ними нарастающий итог становится остатком, а нехватка средств выделяется. Остаток, заданный при выбранном счёте или клиенте, относится к нему.",
    );
    view! {
        <Card title=say!(lang, "Opening balances", "Входящие остатки")>
            {move || {
                sheet.current.read().ladder.balances.clone().into_iter().map(line).collect_view()
            }}
            <form class="form compact" on:submit=set>
                <Field label=say!(lang, "Currency", "Валюта") value=currency placeholder="RUB" />
                <Field label=say!(lang, "Balance", "Остаток") kind=Kind::Quantity value=amount />
                <button type="submit">{say!(lang, "Set the balance", "Задать остаток")}</button>
            </form>
            <p class="error" aria-live="polite">{move || error.get().map(|why| why.words(lang))}</p>
            <p class="note">{note}</p>
        </Card>
    }
}

/// The first day on which each account runs short of a currency.
#[component]
pub fn Shortfalls() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let line = move |shortfall: &Shortfall| {
        let (amount, currency, date) =
            (shortfall.amount.abs(), unit_of(shortfall.currency, lang), shortfall.date);
        let text = match shortfall.holder.as_ref().filter(|holder| !holder.is_empty()) {
            Some(holder) => say!(
                lang,
                "Shortfall in {holder}: {amount} {currency} on {date}.",
                "На счёте {holder} не хватает {amount} {currency} на {date}.",
                holder,
                amount,
                currency,
                date
            ),
            None => say!(
                lang,
                "Shortfall: {amount} {currency} on {date}.",
                "Не хватает {amount} {currency} на {date}.",
                amount,
                currency,
                date
            ),
        };
        let zero = (!shortfall.has_balance).then(|| {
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
