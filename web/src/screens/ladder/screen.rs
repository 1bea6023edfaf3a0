use leptos::prelude::*;
use todtom_core::trade::SwapSide;
use todtom_core::{Words, say};
use todtom_protocol::{Edit, GetCharts, SettingsEdit, TableId, View};

use super::balances::{Balances, Shortfalls};
use super::notices::{Commissions, Undelivered, WhoseDates};
use crate::components::{Card, Choice, Select};
use crate::state::{use_lang, use_sheet};
use crate::worksheet::{Charts, Panes, ReportTable, WorksheetScreen};

#[component]
pub fn LadderScreen() -> impl IntoView {
    let lang = use_lang();
    let panes = move || {
        vec![
            (say!(lang, "By value date", "По датам расчётов"), ByDay.into()),
            (say!(lang, "As a list", "Списком"), AsList.into()),
            (say!(lang, "Average rates", "Средние курсы"), AverageRates.into()),
            (
                say!(lang, "Charts", "Графики"),
                ViewFn::from(|| view! { <Charts of=GetCharts::OfLadder /> }),
            ),
            (say!(lang, "Balances and swaps", "Остатки и свопы"), Settings.into()),
        ]
    };
    view! {
        <WorksheetScreen of=View::Cash when_empty=Settings>
            <div class="cautions">
                <Shortfalls />
                <WhoseDates />
                <Undelivered />
            </div>
            <Panes of=View::Cash panes=panes() />
        </WorksheetScreen>
    }
}

/// Past days are folded away, unless there are no others.
#[component]
fn ByDay() -> impl IntoView {
    let (lang, sheet, wants_past) = (use_lang(), use_sheet().current, RwSignal::new(false));
    let folded = move || {
        sheet.with(|sheet| if sheet.ladder.coming_days > 0 { sheet.ladder.past_days } else { 0 })
    };
    let table = move || {
        [if wants_past.get() || folded() == 0 { TableId::Cash } else { TableId::CashAhead }]
    };
    let label = move || match wants_past.get() {
        true => say!(lang, "Fold the past days", "Скрыть прошедшие дни"),
        false => say!(
            lang,
            "Show the past days: {count}",
            "Показать прошедшие дни: {count}",
            count = folded()
        ),
    };
    view! {
        <Show when=move || folded() != 0>
            <div class="controls quiet">
                <button on:click=move |_| wants_past.update(|wants| *wants = !*wants)>{label}</button>
            </div>
        </Show>
        <For each=table key=|table| *table let:table>
            <CashTable table />
        </For>
    }
}

#[component]
fn AsList() -> impl IntoView {
    view! { <CashTable table=TableId::Flows /> }
}

#[component]
fn CashTable(table: TableId) -> impl IntoView {
    let when_empty = say!(use_lang(), "No cash moves.", "Движений денег нет.");
    view! { <ReportTable table when_empty><Commissions /></ReportTable> }
}

#[component]
fn AverageRates() -> impl IntoView {
    let lang = use_lang();
    let note = say!(
        lang,
        "By instrument and trade date, without negotiated deals, swaps and basket legs.",
        "По инструменту и дате сделки, без внесистемных сделок, свопов и частей корзины."
    );
    view! {
        <ReportTable table=TableId::AverageRates when_empty=say!(lang, "There are no such deals.", "Таких сделок нет.")>
            <span class="note">{note}</span>
        </ReportTable>
    }
}

#[component]
fn Settings() -> impl IntoView {
    view! {
        <div class="halves">
            <Balances />
            <SwapSides />
        </div>
    }
}

#[component]
fn SwapSides() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let choices = move || {
        [SwapSide::FarLeg, SwapSide::NearLeg].map(|side| Choice::new(side, side.words(lang))).into()
    };
    let label =
        say!(lang, "A swap's “buy” or “sell” refers to", "«Покупка» или «продажа» свопа относится");
    let note = say!(
        lang,
        "The documents do not say which leg a swap's side means. To be sure, write buy/sell or sell/buy.",
        "В документах не сказано, к какой части относится направление свопа. Надёжнее писать «покупка/продажа» или «продажа/покупка»."
    );
    view! {
        <Card title=say!(lang, "Swaps", "Свопы")>
            <div class="form">
                <Select
                    label
                    choices
                    value=move || Some(sheet.current.read().ladder.swap_side)
                    on_change=move |side| sheet.edit(Edit::Settings(SettingsEdit::SwapSide(side)))
                />
            </div>
            <p class="note">{note}</p>
        </Card>
    }
}
