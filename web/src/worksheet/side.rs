//! The working of the chosen figure, at the side of the view.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use todtom_core::{Words, say};
use todtom_protocol::{GetWorking, Subject, TableId, TablePage, Working};

use super::desk::use_desk;
use super::report_table::ReportTable;
use crate::components::{List, ResultTable};
use crate::state::{use_lang, use_sheet};

#[component]
pub fn Side() -> impl IntoView {
    let (lang, desk) = (use_lang(), use_desk());
    use_sheet().watch_outcome(
        move || Some(GetWorking { subject: desk.chosen.get()? }),
        move |reply| {
            let failed = |why: todtom_protocol::Phrase| Working {
                lines: vec![why.words(lang)],
                ..Working::default()
            };
            desk.working.set(Some(reply.unwrap_or_else(failed)));
        },
    );
    let title = move || {
        desk.working
            .get()
            .map_or_else(|| say!(lang, "Working it out…", "Считаем…"), |working| working.title)
    };
    let content = move || {
        let Working { tables, lines, .. } = desk.working.get()?;
        let tables = tables
            .into_iter()
            .filter(|page| page.len > 0)
            .map(|page| view! { <FixedTable page /> });
        Some(view! { {tables.collect_view()}<List class="steps working" items=lines /> })
    };
    let day = move || match desk.chosen.get() {
        Some(Subject::CashOn(date)) => Some(date),
        _ => None,
    };
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            desk.close();
        }
    };
    view! {
        <Show when=move || desk.chosen.read().is_some()>
            <section class="side" tabindex="0" aria-label=say!(lang, "The working", "Как посчитано") on:keydown=on_key>
                <h2 aria-live="polite">{title}</h2>
                <button class="close" aria-label=say!(lang, "Close the working", "Закрыть расчёт") on:click=move |_| desk.close()>"✕"</button>
                <For each=day key=|date| *date let:date>
                    <ReportTable table=TableId::Behind(date) when_empty=say!(lang, "Nothing is due on this day.", "В этот день платежей нет.") />
                </For>
                {content}
            </section>
        </Show>
    }
}

/// A table that is only to be read, with its title and with word of any rows that it leaves out.
#[component]
pub fn FixedTable(page: TablePage) -> impl IntoView {
    let (lang, title, shown, all) = (use_lang(), page.title.clone(), page.rows.len(), page.len);
    let cut = (all > shown).then(|| {
        say!(
            lang,
            "The first {shown} rows of {all}.",
            "Первые строки: {shown} из {all}.",
            shown,
            all
        )
    });
    let name = if title.is_empty() { say!(lang, "Figures", "Цифры") } else { title.clone() };
    view! {
        <div class="fixed">
            {(!title.is_empty()).then(|| view! { <h2>{title}</h2> })}
            <p class="note">{page.same.join(" · ")}</p>
            <ResultTable name page />
            <p class="note">{cut}</p>
        </div>
    }
}
