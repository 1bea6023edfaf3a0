use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::{GetCharts, Subject, TableId, View};

use super::cautions::Cautions;
use super::openings::Openings;
use super::period::Period;
use super::reconciliation::{Reconciliation, Verdict};
use crate::state::{use_lang, use_sheet};
use crate::worksheet::{Charts, Panes, ReportTable, TypedPrices, WorksheetScreen, use_desk};

#[component]
pub fn MarginScreen() -> impl IntoView {
    let lang = use_lang();
    let panes = move || {
        vec![
            (
                say!(lang, "Payments", "Платежи"),
                ViewFn::from(|| view! { <MarginTable table=TableId::Payments /> }),
            ),
            (say!(lang, "Positions", "Позиции"), Positions.into()),
            (
                say!(lang, "Totals by day", "Итоги по дням"),
                ViewFn::from(|| view! { <MarginTable table=TableId::Days /> }),
            ),
            (say!(lang, "Reconcile", "Сверка"), Reconciliation.into()),
            (say!(lang, "Charts", "Графики"), MarginCharts.into()),
            (say!(lang, "Opening positions", "Входящие позиции"), Settings.into()),
        ]
    };
    view! {
        <WorksheetScreen of=View::Margin when_empty=Settings>
            <Cautions />
            <Verdict />
            <Panes of=View::Margin panes=panes() />
        </WorksheetScreen>
    }
}

#[component]
fn MarginTable(table: TableId) -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let has_futures = Memo::new(move |_| sheet.read().has_futures);
    let table = move |has_futures| {
        let when_empty = match has_futures {
            true => say!(
                lang,
                "No margin has been paid by the valuation day.",
                "На дату оценки платежей по марже нет."
            ),
            false => say!(
                lang,
                "This worksheet has no futures. FX and metal deals have no margin, and are under Cash.",
                "В этом листе нет фьючерсов. По валюте и металлам маржи нет, расчёты по ним — в разделе «Деньги».",
            ),
        };
        view! { <ReportTable table when_empty /> }
    };
    view! { <For each=move || [has_futures.get()] key=|has| *has children=table /> }
}

#[component]
fn Positions() -> impl IntoView {
    view! {
        <MarginTable table=TableId::Positions />
        <TypedPrices />
    }
}

/// With those of the chosen position, or else of an open one.
#[component]
fn MarginCharts() -> impl IntoView {
    let chosen = use_desk().chosen;
    let position =
        move || if let Some(Subject::Position(at)) = chosen.get() { Some(at) } else { None };
    view! { <Charts of=Signal::derive(move || GetCharts::OfMargin(position())) /> }
}

#[component]
fn Settings() -> impl IntoView {
    view! {
        <div class="halves">
            <Openings />
            <Period />
        </div>
    }
}
