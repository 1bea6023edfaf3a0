//! What the trades made in a period.

use leptos::prelude::*;
use todtom_core::book::live::Span;
use todtom_core::say;
use todtom_protocol::{Edit, GetCharts, Setting, SettingsEdit, TableId, View};

use crate::components::{Choice, Kind, Select};
use crate::state::{use_lang, use_sheet};
use crate::worksheet::{Charts, Panes, ReportTable, SettingField, WorksheetScreen};

#[component]
pub fn ResultScreen() -> impl IntoView {
    let lang = use_lang();
    let pane = move |label, table| {
        let when_empty = move || {
            say!(
                lang,
                "Nothing was traded or held in this period.",
                "В этом периоде не было ни сделок, ни позиций."
            )
        };
        let content = move || {
            view! {
                <ReportTable table when_empty=when_empty()><Period /></ReportTable>
                <Charts of=GetCharts::OfResult />
            }
        };
        (label, ViewFn::from(content))
    };
    let panes = move || {
        vec![
            pane(say!(lang, "By position", "По позициям"), TableId::Result),
            pane(say!(lang, "By day", "По дням"), TableId::ResultByDay),
            pane(say!(lang, "By month", "По месяцам"), TableId::ResultByMonth),
        ]
    };
    view! {
        <WorksheetScreen of=View::Result>
            <Panes of=View::Result panes=panes() />
        </WorksheetScreen>
    }
}

/// Every period ends on the valuation day.
#[component]
fn Period() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let span = move || sheet.current.read().span;
    let choices = move || {
        let own = match span() {
            Span::From(day) => Some(day),
            _ => sheet.current.read().valuation_day,
        };
        let fixed = [
            Choice::new(Span::All, say!(lang, "From the start", "С начала")),
            Choice::new(Span::Day, say!(lang, "The valuation day", "День оценки")),
            Choice::new(Span::Month, say!(lang, "Its month", "С начала месяца")),
            Choice::new(Span::Year, say!(lang, "Its year", "С начала года")),
        ];
        fixed
            .into_iter()
            .chain(own.map(|day| Choice::new(Span::From(day), say!(lang, "From a date", "С даты"))))
            .collect()
    };
    let choose = move |span| sheet.edit(Edit::Settings(SettingsEdit::Span(span)));
    view! {
        <Select label=say!(lang, "Period", "Период") choices value=move || Some(span()) on_change=choose />
        <Show when=move || matches!(span(), Span::From(_))>
            <SettingField setting=Setting::From label=say!(lang, "From", "С") kind=Kind::PastDate />
        </Show>
    }
}
