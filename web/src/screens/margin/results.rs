//! The main figures, the payments and the positions.

use leptos::prelude::*;
use rust_decimal::Decimal;
use todtom_core::{Words, say};
use todtom_protocol::{Subject, TableId, TradedContract};

use super::reconciliation::Verdict;
use super::typed_prices::TypedPrices;
use crate::components::{Amount, Card, Disclosure, Figure, List, RowAction};
use crate::state::{remembered, use_lang, use_sheet};
use crate::worksheet::{
    ExampleNotice, Gaps, Headline, LeftOut, PagedTable, Prices, ResultCard, Working,
};

/// The rows whose working is shown.
#[derive(Clone, Copy, Default)]
pub struct Opened {
    payment: RwSignal<Option<usize>>,
    pub position: RwSignal<Option<usize>>,
}

pub fn use_opened() -> Opened {
    remembered(use_sheet().id_untracked())
}

#[component]
pub fn Results() -> impl IntoView {
    let (lang, opened) = (use_lang(), use_opened());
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
        <ExampleNotice />
        <Headline caveat><MainFigures /></Headline>
        <Cautions />
        <LeftOut />
        <Verdict />
        <Gaps />
        <Card title=positions.clone()>
            <ExplainedTable
                name=positions
                table=TableId::Positions
                chosen=opened.position
                subject=Subject::Position
            />
            <TypedPrices />
        </Card>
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
        <ResultCard />
        <Prices />
    }
}

/// What the main figures lack, or rest on with doubt.
#[component]
fn Cautions() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    move || {
        let margin = &sheet.read().margin;
        let odd = margin.has_odd_prices.then(|| say!(
            lang,
            "Some prices are far from the others or from what their contract can cost, so these figures may rest on a slip. See Problems below.",
            "Некоторые цены сильно отличаются от остальных или от обычных для контракта: возможно, в них опечатка. См. «Замечания» ниже.",
        ));
        let unsettled = margin.unsettled.iter().map(|(expiry, code)| say!(
            lang,
            "{code} expired on {expiry}. Until its final price is given it shows as open, and its last payments are not in these figures.",
            "Экспирация {code} прошла {expiry}. Пока нет цены исполнения, позиция показана открытой, а последние платежи в эти цифры не входят.",
            code,
            expiry,
        ));
        view! { <List class="notes warning" items=odd.into_iter().chain(unsettled).collect() /> }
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
    let total = move || {
        let name = if sheet.read().margin.is_partial {
            say!(lang, "Payments worked out so far, RUB", "Рассчитанная часть платежей, руб.")
        } else {
            say!(lang, "All payments, RUB", "Сальдо платежей, руб.")
        };
        let total = sheet.read().margin.total;
        view! { <Figure name>{sum(total)}</Figure> }
    };
    let conditional = move || {
        let (period, amount) = sheet.with(|sheet| (sheet.valuation_day, sheet.margin.conditional));
        let name = match period {
            _ if sheet.with(|sheet| {
                sheet.margin.contracts.is_empty() && sheet.margin.moscow.is_some()
            }) =>
            {
                return None;
            }
            Some(period) => say!(
                lang,
                "Conditional margin for {period}, RUB",
                "Условная маржа за {period}, руб.",
                period
            ),
            None => say!(lang, "Conditional margin, RUB", "Условная маржа, руб."),
        };
        let needs_price = amount.is_none() && sheet.read().margin.open_positions > 0;
        let hint = needs_price.then(|| say!(lang, " needs a current price", " нужна текущая цена"));
        Some(view! { <Figure name>{sum(amount)}<span class="unit">{hint}</span></Figure> })
    };
    let what_if = move || {
        let value = sheet.read().margin.moscow.as_ref()?.what_if?;
        let name = match sheet.read().prices.delayed.is_empty() {
            true => say!(
                lang,
                "Change at your prices, not paid, RUB",
                "Изменение при ваших ценах, не начислено, руб.",
            ),
            false => say!(
                lang,
                "Change at current prices, not paid, RUB",
                "Изменение при текущих ценах, не начислено, руб.",
            ),
        };
        Some(view! { <Figure name><Amount value /></Figure> })
    };
    let at_expiry = move || {
        let figure = |contract: &TradedContract| {
            let (code, value) = (&contract.code, contract.supposed_at_expiry?);
            let name = say!(
                lang,
                "What-if: {code} at expiry, not paid, RUB",
                "Оценка: {code} на экспирацию, не начислено, руб.",
                code
            );
            Some(view! { <Figure name><Amount value /></Figure> })
        };
        sheet.read().margin.contracts.iter().filter_map(figure).collect_view()
    };
    view! {
        {total}
        {last_day}
        {conditional}
        {at_expiry}
        {what_if}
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
            action=RowAction { title: say!(lang, "Working", "Как посчитано"), view: button }
        />
        <Working subject=move || chosen.get().map(subject) />
    }
}
