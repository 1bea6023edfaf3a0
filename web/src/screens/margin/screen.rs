use leptos::prelude::*;
use todtom_core::say;
use todtom_core::trade::Market;
use todtom_protocol::{Setting, TableId};

use super::openings::Openings;
use super::results::{Results, use_opened};
use super::setting::{SettingDraft, SettingField};
use crate::components::{Card, Kind};
use crate::state::{use_lang, use_sheet};
use crate::worksheet::{Charts, PagedTable, WorksheetScreen};

#[component]
pub fn MarginScreen() -> impl IntoView {
    let lang = use_lang();
    view! {
        <WorksheetScreen
            market=Market::Futures
            title=say!(lang, "Variation margin", "Вариационная маржа")
            results=Results
        >
            <Charts position=use_opened().position />
            <div class="halves">
                <div class="stack">
                    <Period />
                    <Openings />
                </div>
                <Reconciliation />
            </div>
        </WorksheetScreen>
    }
}

#[component]
fn Period() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let last_period =
        move || sheet.read().margin.period.map(|date| date.to_string()).unwrap_or_default();
    let note = say!(
        lang,
        "The cut-off is in the clearing report. Later trades fall in the next trading day's period; SPB Exchange is assumed to trade on Russian working days.",
        "Время окончания периода указано в клиринговом отчёте. Более поздние сделки относятся к следующему торговому дню; предполагается, что СПБ Биржа торгует по рабочим дням России."
    );
    view! {
        <Card title=say!(lang, "Period", "Период учёта")>
            <div class="form two-up">
                <SettingField
                    setting=Setting::CutOff
                    label=say!(lang, "Cut-off time", "Время окончания периода")
                    placeholder=say!(lang, "end of day", "конец дня")
                />
                <SettingField
                    setting=Setting::AsOf
                    label=say!(lang, "Current period", "Текущий период")
                    kind=Kind::Date
                    placeholder=last_period
                />
            </div>
            <p class="note">{note}</p>
        </Card>
    }
}

#[component]
fn Reconciliation() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let draft = SettingDraft::of(sheet, Setting::Posted);
    let has_figures = move || {
        sheet.current.read().margin.setting(&Setting::Posted).is_some_and(|text| !text.is_empty())
    };
    let title = move || say!(lang, "Reconcile", "Сверка");
    let label = say!(
        lang,
        "Margin posted by the broker: a date and an amount on each line",
        "Маржа по отчёту брокера: в каждой строке дата и сумма"
    );
    let placeholder = say!(
        lang,
        "2026-04-06  428.56\n2026-04-07  -528.57",
        "06.04.2026  428,56\n07.04.2026  -528,57"
    );
    view! {
        <Card title=title()>
            <SettingField setting=Setting::Posted label kind=Kind::Lines placeholder />
            <Show when=move || has_figures() && draft.error.read().is_none()>
                <PagedTable name=title() source=TableId::Reconciliation />
            </Show>
        </Card>
    }
}
