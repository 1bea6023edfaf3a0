//! The main figures, the payments and the positions.

use leptos::prelude::*;
use rust_decimal::Decimal;
use todtom_core::{Words, say};
use todtom_protocol::{Setting, Subject, TableId, TradedContract};

use super::setting::SettingField;
use crate::components::{Amount, Card, Disclosure, Figure, Kind, RowAction};
use crate::state::{remembered, use_lang, use_market_data, use_sheet};
use crate::worksheet::{Headline, PagedTable, Working};

/// The rows whose working is shown.
#[derive(Clone, Copy, Default)]
pub struct Opened {
    payment: RwSignal<Option<usize>>,
    pub position: RwSignal<Option<usize>>,
}

pub fn use_opened() -> Opened {
    remembered(untrack(|| use_sheet().id()))
}

#[component]
pub fn Results() -> impl IntoView {
    let (lang, sheet, opened) = (use_lang(), use_sheet().current, use_opened());
    let caveat = say!(
        lang,
        "Incomplete: some rows have errors, so these figures cannot be relied on. See Problems below.",
        "Неполные данные: в строках есть ошибки, полагаться на эти цифры нельзя. См. «Замечания» ниже."
    );
    let [payments, by_day, positions] = [
        say!(lang, "Payments", "Платежи"),
        say!(lang, "Totals by day", "Итоги по дням"),
        say!(lang, "Positions", "Позиции"),
    ];
    view! {
        <Headline caveat><MainFigures /></Headline>
        <div class="halves">
            <Card title=payments.clone()>
                <ExplainedTable
                    name=payments
                    table=TableId::Payments
                    chosen=opened.payment
                    subject=Subject::Payment
                />
                <Disclosure title=by_day.clone()>
                    <PagedTable name=by_day source=TableId::Days />
                </Disclosure>
            </Card>
            <Card title=positions.clone()>
                <ExplainedTable
                    name=positions
                    table=TableId::Positions
                    chosen=opened.position
                    subject=Subject::Position
                />
                <For
                    each=move || sheet.read().margin.contracts.clone()
                    key=|contract| (contract.code.clone(), contract.expiry)
                    let:contract
                >
                    <Prices contract />
                </For>
            </Card>
        </div>
    }
}

#[component]
fn MainFigures() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let sum = |sum: Option<Decimal>| match sum {
        Some(value) => view! { <Amount value /> }.into_any(),
        None => view! { <span class="muted">"—"</span> }.into_any(),
    };
    let last_day = move || {
        let (date, value) = sheet.read().margin.last_day?;
        Some(view! {
            <Figure name=say!(lang, "Of which on {date}", "Из них за {date}", date)>
                <Amount value />
            </Figure>
        })
    };
    view! {
        <Figure name=say!(lang, "All payments, RUB", "Все платежи, руб.")>
            {move || sum(sheet.read().margin.total)}
        </Figure>
        {last_day}
        <Figure name=say!(lang, "Conditional margin, RUB", "Условная маржа, руб.")>
            {move || sum(sheet.read().margin.conditional)}
        </Figure>
        <Figure name=say!(lang, "Open positions", "Открытых позиций")>
            {move || sheet.read().margin.open_positions.words(lang)}
        </Figure>
    }
}

/// A table, with the working of its `chosen` row below.
#[component]
fn ExplainedTable(
    name: String,
    table: TableId,
    chosen: RwSignal<Option<usize>>,
    subject: fn(usize) -> Subject,
) -> impl IntoView {
    let lang = use_lang();
    let button = Callback::new(move |(index, _)| {
        let is_chosen = move || chosen.get() == Some(index);
        view! {
            <button
                class="link"
                aria-pressed=move || is_chosen().to_string()
                on:click=move |_| chosen.set((!is_chosen()).then_some(index))
            >
                {say!(lang, "Show", "Открыть")}
            </button>
        }
        .into_any()
    });
    view! {
        <PagedTable
            name
            source=table
            action=RowAction { title: say!(lang, "Working", "Расчёт"), view: button }
        />
        <Working subject=move || chosen.get().map(subject) />
    }
}

/// The current price of a contract, and the index at its expiry.
#[component]
fn Prices(contract: TradedContract) -> impl IntoView {
    let (lang, data, sheet) = (use_lang(), use_market_data(), use_sheet().current);
    let TradedContract { code, expiry: date, .. } = contract;
    let [price_label, index_label] = [
        say!(lang, "Current price, {code}", "Текущая цена, {code}", code),
        say!(lang, "Index at expiry, {code}", "Индекс на экспирацию, {code}", code),
    ];
    let [price, index] =
        [Setting::CurrentPrice(code.clone()), Setting::SettlementPrice(code.clone())];
    let hint = move || {
        let is_awaited =
            sheet.read().margin.contracts.iter().any(|one| one.code == code && one.awaits_index);
        let (class, text) = if is_awaited && date <= data.today() {
            (
                "badge provisional",
                say!(lang, "needed: 14:00 Moscow time on {date}", "нужен: 14:00 мск {date}", date),
            )
        } else {
            ("hint", say!(lang, "at 14:00 Moscow time on {date}", "на 14:00 мск {date}", date))
        };
        view! { <span class=class>{text}</span> }
    };
    view! {
        <div class="form two-up">
            <SettingField setting=price label=price_label kind=Kind::Price />
            <SettingField setting=index label=index_label kind=Kind::Price>{hint}</SettingField>
        </div>
    }
}
