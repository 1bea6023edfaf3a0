//! What is held, and what a move in prices would do to it.

use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::{Edit, GetCharts, Setting, SettingsEdit, TableId, View};

use crate::state::{use_lang, use_sheet};
use crate::worksheet::{
    Charts, HeadlineSignal, Panes, ReportTable, SettingField, TypedPrices, WorksheetScreen,
};

#[component]
pub fn PositionScreen() -> impl IntoView {
    let lang = use_lang();
    let no_futures = move || say!(lang, "No futures are open.", "Открытых фьючерсов нет.");
    let panes = move || {
        vec![
            (say!(lang, "What you hold", "Что в позиции"), Holdings.into()),
            (
                say!(lang, "Initial margin", "Гарантийное обеспечение"),
                ViewFn::from(
                    move || view! { <ReportTable table=TableId::InitialMargin when_empty=no_futures() /> },
                ),
            ),
            (say!(lang, "Current prices", "Текущие цены"), CurrentPrices.into()),
        ]
    };
    view! {
        <WorksheetScreen of=View::Position>
            <Panes of=View::Position panes=panes() />
        </WorksheetScreen>
    }
}

#[component]
fn Holdings() -> impl IntoView {
    let (lang, sheet, headline) = (use_lang(), use_sheet(), expect_context::<HeadlineSignal>());
    let what_if = move || {
        let text = headline.get()?.ok()?.what_if?;
        let clear = move |_| sheet.edit(Edit::Settings(SettingsEdit::ClearShocks));
        Some(view! {
            <p class="notice offer what-if">
                <span>{text}" "<button class="link" on:click=clear>{say!(lang, "Clear", "Сбросить")}</button></span>
            </p>
        })
    };
    let label = say!(
        lang,
        "The rouble moves: all currencies and metals, %",
        "Движение рубля: все валюты и металлы, %"
    );
    view! {
        <ReportTable table=TableId::Holdings when_empty=say!(lang, "Nothing is held on the valuation day.", "На дату оценки позиций нет.")>
            <span class="per-cent"><SettingField setting=Setting::RoubleMove label /></span>
        </ReportTable>
        <div class="contents" aria-live="polite">{what_if}</div>
        <Charts of=GetCharts::OfLastResults />
    }
}

#[component]
fn CurrentPrices() -> impl IntoView {
    let lang = use_lang();
    let note = say!(
        lang,
        "A current price never replaces a day's own. It stands in for today's until that is published, and is otherwise a what-if, shown apart from the result.",
        "Текущая цена не заменяет цену дня. Она используется вместо сегодняшней, пока та не опубликована, а в остальных случаях даёт оценку, которая показана отдельно от результата.",
    );
    view! {
        <TypedPrices has_spots=true />
        <p class="note">{note}</p>
    }
}
