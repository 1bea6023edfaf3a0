//! The user's own holidays and working days.

use chrono::NaiveDate;
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::calendar::CalendarId;
use todtom_core::money::{Currency, Pair};
use todtom_core::reference::Correction;
use todtom_core::{Reference, Words, say};
use todtom_protocol::{DownloadCorrections, LayerChange};

use super::corrections::Corrections;
use super::year::{YearField, chosen_year};
use crate::components::{Card, Choice, Field, Month, Select};
use crate::state::{remembered, use_lang, use_market_data, use_router, use_toasts};
use crate::workers::WorkspaceWorker;

#[derive(Clone, Copy, Default)]
struct NextChange {
    name: RwSignal<String>,
}

#[component]
pub fn HolidayEditor() -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    let NextChange { name } = remembered(());
    let chosen = Memo::new(move |_| {
        router.parameter("calendar").parse().unwrap_or(CalendarId::Currency(Currency::RUB))
    });
    let year = Memo::new(move |_| chosen_year(router, data));
    let choices = move || {
        let ids = editable_calendars(&data.reference()).into_iter();
        ids.map(|id| Choice::coded(id, id.to_string(), format!("{id} · {}", id.words(lang))))
            .collect()
    };
    let on_click = Callback::new(move |date: NaiveDate| {
        let Ok(is_open) =
            data.reference().calendars().day(chosen.get(), date).map(|day| !day.is_open)
        else {
            return;
        };
        let correction = Correction::Day {
            calendar: chosen.get(),
            date,
            is_open,
            note: name.read().trim().to_owned(),
        };
        let is_own = data.own_corrections().iter().any(|own| own.has_subject_of(&correction));
        data.change(if is_own {
            LayerChange::Withdraw(correction)
        } else {
            LayerChange::Correct(correction)
        });
    });
    let mark = move |correction| match correction {
        Correction::Day { calendar, date, is_open, .. } if calendar == chosen.get() => Some((
            date,
            if is_open { say!(lang, "work", "раб.") } else { say!(lang, "off", "вых.") },
        )),
        _ => None,
    };
    let months = move || {
        let marks: Vec<_> = data.own_corrections().into_iter().filter_map(mark).collect();
        let month = |date| {
            view! {
                <Month
                    date
                    reference=data.reference()
                    calendars=vec![chosen.get()]
                    marks=marks.clone()
                    on_click
                />
            }
        };
        (1..=12)
            .filter_map(|month| NaiveDate::from_ymd_opt(year.get(), month, 1))
            .map(month)
            .collect_view()
    };
    let note = say!(
        lang,
        "Click a day to make it a holiday or a working day. Click it again to take that back.",
        "Щелчок делает день нерабочим или рабочим. Повторный щелчок отменяет поправку."
    );
    view! {
        <Card title=say!(lang, "Your holidays and working days", "Ваши праздники и рабочие дни")>
            <div class="form">
                <Select
                    label=say!(lang, "Calendar", "Календарь")
                    choices
                    value=move || Some(chosen.get())
                    on_change=move |id: CalendarId| router.set("calendar", &id.to_string())
                />
                <YearField />
                <Field
                    label=say!(lang, "Name for the next change", "Название для следующей поправки")
                    value=name
                />
            </div>
            <p class="note">{note}</p>
            <div class="months">{months}</div>
            <Corrections only=|correction| matches!(correction, Correction::Day { .. }) />
            <Show when=move || !data.own_corrections().is_empty()>
                <ExportCorrections />
            </Show>
        </Card>
    }
}

#[component]
fn ExportCorrections() -> impl IntoView {
    let (lang, toasts, workspace) = (use_lang(), use_toasts(), expect_context::<WorkspaceWorker>());
    let export = move |_| {
        let file = workspace.exchange(DownloadCorrections, None);
        spawn_local(async move { toasts.download(file.await) });
    };
    let label =
        say!(lang, "Export the corrections for colleagues", "Выгрузить поправки для коллег");
    view! { <div class="controls"><button on:click=export>{label}</button></div> }
}

/// Every calendar, and each traded currency that has none yet.
fn editable_calendars(reference: &Reference) -> Vec<CalendarId> {
    let mut ids: Vec<_> = reference.calendars().all().iter().map(|calendar| calendar.id).collect();
    for currency in reference.catalogue().pairs().into_iter().flat_map(Pair::settlement_currencies)
    {
        ids.extend(Some(CalendarId::Currency(currency)).filter(|id| !ids.contains(id)));
    }
    ids
}
