//! The ladder itself, and the deals behind any of its amounts.

use chrono::NaiveDate;
use leptos::prelude::*;
use todtom_core::book::live::Rung;
use todtom_core::money::Currency;
use todtom_core::words::unit_of;
use todtom_core::{Words, say};
use todtom_protocol::{Cell, LadderSummary, TableId, TableSource};

use crate::components::{Card, Column, Table};
use crate::state::{use_lang, use_sheet};
use crate::worksheet::{ExportButtons, PagedTable};

type Place = (NaiveDate, Currency);

#[component]
pub fn Flows() -> impl IntoView {
    let (lang, sheet, opened) = (use_lang(), use_sheet().current, RwSignal::new(None::<Place>));
    let ladder = Memo::new(move |_| sheet.read().ladder.clone());
    let behind = move |(date, currency): Place| {
        view! {
            <div class="behind">
                <Card
                    title=say!(
                        lang,
                        "Deals behind {currency} on {date}",
                        "Сделки по {currency} на {date}",
                        currency,
                        date,
                    )
                >
                    <PagedTable
                        name=say!(lang, "Deals", "Сделки")
                        source=TableSource::DealsBehind(date, currency)
                    />
                </Card>
            </div>
        }
    };
    let hint = say!(
        lang,
        "Click an amount to see the deals behind it.",
        "Щелчок по сумме покажет сделки, из которых она сложилась."
    );
    view! {
        <Card title=say!(lang, "By value date", "По датам расчётов")>
            {move || view! { <Ladder ladder=ladder.get() opened /> }}
            <div class="controls quiet">
                <ExportButtons table=TableId::Flows />
                <span class="note">{hint}</span>
            </div>
        </Card>
        <For each=move || opened.get() key=|place| *place children=behind />
    }
}

#[component]
fn Ladder(ladder: LadderSummary, opened: RwSignal<Option<Place>>) -> impl IntoView {
    let (lang, LadderSummary { currencies, days, earlier_days, .. }) = (use_lang(), ladder);
    let titles = currencies.iter().map(|currency| Column::number(unit_of(*currency, lang)));
    let columns = [Column::text(say!(lang, "Value date", "Дата расчётов"))]
        .into_iter()
        .chain(titles)
        .collect();
    let row = move |(date, flows): (NaiveDate, Vec<Option<Rung>>)| {
        let cell = |(&currency, flow): (&Currency, Option<Rung>)| {
            view! {
                <td class="number" class:empty=flow.is_none() data-title=unit_of(currency, lang)>
                    {flow.map(|flow| view! { <Flow flow place=(date, currency) opened /> })}
                </td>
            }
        };
        view! {
            <tr>
                <th scope="row">{date.words(lang)}</th>
                {currencies.iter().zip(flows).map(cell).collect_view()}
            </tr>
        }
    };
    let cut = (earlier_days > 0).then(|| {
        say!(
            lang,
            "Earlier dates not shown: {count}. They are in the balances and in the exported files.",
            "Не показано более ранних дат: {count}. Они учтены в остатках и есть в выгрузках.",
            count = earlier_days
        )
    });
    view! {
        <div class="ladder stack">
            <p class="note">{cut}</p>
            <Table name=say!(lang, "By value date", "По датам расчётов") columns wraps=true>
                {days.into_iter().map(row).collect_view()}
            </Table>
        </div>
    }
}

#[component]
fn Flow(flow: Rung, place: Place, opened: RwSignal<Option<Place>>) -> impl IntoView {
    let lang = use_lang();
    let is_open = move || opened.get() == Some(place);
    let flagged = flow.is_flagged.then(|| say!(lang, "breaks a rule", "есть нарушение"));
    let provisional = flow.is_provisional.then(|| say!(lang, "provisional", "предварительно"));
    let partial = flow.is_partial.then(|| say!(lang, "margin needs a price", "для маржи нет цены"));
    let (class, net) = match flow.amount {
        Some(net) => (
            if net.is_sign_negative() { "link paid" } else { "link received" },
            Cell::Amount(net).words(lang),
        ),
        None => ("link", say!(lang, "not known", "неизвестно")),
    };
    let amount = flow.balance;
    let balance = match use_sheet().current.read_untracked().ladder.has_opening {
        _ if flow.is_short => {
            say!(lang, "short by {amount}", "не хватает {amount}", amount = amount.abs())
        }
        true => say!(lang, "balance {amount}", "остаток {amount}", amount),
        false => say!(lang, "so far {amount}", "нараст. итог {amount}", amount),
    };
    let lack =
        flow.is_balance_partial.then(|| say!(lang, ", without some margin", ", без части маржи"));
    view! {
        <div class="flow">
            <div class="badges">
                {flagged.map(|text| view! { <span class="badge bad">{text}</span> })}
                {[provisional, partial].map(|text| text.map(|text| view! {
                    <span class="badge provisional">{text}</span>
                }))}
                <button
                    class=class
                    aria-pressed=move || is_open().to_string()
                    on:click=move |_| opened.set((!is_open()).then_some(place))
                >
                    {net}
                </button>
            </div>
            <span class=if flow.is_short { "badge bad" } else { "note" }>{balance}{lack}</span>
        </div>
    }
}
