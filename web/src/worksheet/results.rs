//! Figures, tables, working and charts that the worker fills.

use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::{
    GetCharts, GetTable, GetWorking, Output, Subject, TableId, TablePage, TableSource,
};

use crate::components::{Card, ChartFigure, Field, List, ResultTable, RowAction};
use crate::state::{use_lang, use_sheet, use_worksheet};

pub const ROWS_A_PAGE: usize = 10;

/// The main figures, struck through under `caveat` while the worksheet has errors.
#[component]
pub fn Headline(caveat: String, children: Children) -> impl IntoView {
    let sheet = use_sheet().current;
    let has_errors = move || sheet.read().errors > 0;
    view! {
        <div class="headline">
            <Show when=has_errors>
                <p class="notice bad">{caveat.clone()}</p>
            </Show>
            <div class="figures" class:doubtful=has_errors>{children()}</div>
        </div>
    }
}

/// What all the worksheet's trades made.
#[component]
pub fn ResultCard() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let title = say!(lang, "Result", "Результат");
    let period = move || {
        let day = sheet.read().valuation_day?;
        Some(say!(
            lang,
            "Of all trades, from the first to the end of {day}. Carry is swaps, forward premium, funding and dividends.",
            "По всем сделкам, с первой и на конец дня {day}. Перенос — это свопы, премия по форвардам, фандинг и дивиденды.",
            day
        ))
    };
    view! {
        <Card title=title.clone()>
            <PagedTable name=title source=TableId::Result />
            <p class="note">{period}</p>
        </Card>
    }
}

#[component]
pub fn ExportButtons(table: TableId) -> impl IntoView {
    let (lang, exports) = (use_lang(), use_worksheet().exports);
    view! {
        <button on:click=move |_| exports.copy(table)>
            {say!(lang, "Copy all", "Копировать всё")}
        </button>
        <button on:click=move |_| exports.write(Output::Csv(table))>"CSV"</button>
    }
}

#[component]
pub fn PagedTable(
    name: String,
    #[prop(into)] source: TableSource,
    #[prop(optional)] action: Option<RowAction>,
) -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let (page, first, filter) =
        (RwSignal::new(None::<TablePage>), RwSignal::new(0), RwSignal::new(String::new()));
    sheet.watch(
        move || {
            Some(GetTable { source, filter: filter.get(), first: first.get(), count: ROWS_A_PAGE })
        },
        move |found| match found {
            past_end if past_end.rows.is_empty() && first.get_untracked() > 0 => first.set(0),
            same if Some(&same) == page.read_untracked().as_ref() => {}
            found => page.set(Some(found)),
        },
    );
    let len = Signal::derive(move || page.read().as_ref().map_or(0, |page| page.len));
    let rows = move |page: TablePage| {
        if page.rows.is_empty() {
            view! { <p class="note">{say!(lang, "Nothing yet.", "Пока пусто.")}</p> }.into_any()
        } else {
            view! { <ResultTable name=name.clone() page action=action.clone() /> }.into_any()
        }
    };
    let is_long = move || len.get() > ROWS_A_PAGE || !filter.read().is_empty();
    let exported = move || match source {
        TableSource::Report(table) if len.get() > 0 => Some(table),
        _ => None,
    };
    view! {
        <div class="stack">
            {move || page.get().map(&rows)}
            <div class="controls quiet">
                <Show when=is_long>
                    <Field label=say!(lang, "Filter", "Фильтр") value=filter />
                    <Pager first=first.into() len on_change=move |at| first.set(at) />
                </Show>
                <For each=exported key=|table| *table let:table>
                    <ExportButtons table />
                </For>
            </div>
        </div>
    }
}

#[component]
pub fn Pager(
    first: Signal<usize>,
    len: Signal<usize>,
    #[prop(into)] on_change: Callback<(usize,)>,
) -> impl IntoView {
    let lang = use_lang();
    let previous = move |_| on_change.run((first.get_untracked().saturating_sub(ROWS_A_PAGE),));
    let next = move |_| {
        if first.get_untracked() + ROWS_A_PAGE < len.get_untracked() {
            on_change.run((first.get_untracked() + ROWS_A_PAGE,));
        }
    };
    let range = move || {
        let all = len.get();
        let [first, last] = [1, ROWS_A_PAGE].map(|offset| all.min(first.get() + offset));
        say!(lang, "{first}–{last} of {all}", "{first}–{last} из {all}", first, last, all)
    };
    view! {
        <button on:click=previous>{say!(lang, "Previous", "Назад")}</button>
        <button on:click=next>{say!(lang, "Next", "Далее")}</button>
        <span class="note">{range}</span>
    }
}

/// The working of `subject`, made only while there is one.
#[component]
pub fn Working(#[prop(into)] subject: Signal<Option<Subject>>) -> impl IntoView {
    let (sheet, lines) = (use_sheet(), RwSignal::new(Vec::new()));
    sheet
        .watch(move || Some(GetWorking { subject: subject.get()? }), move |found| lines.set(found));
    view! {
        <div class="contents" aria-live="polite">
            {move || {
                subject.get().map(|_| view! { <List class="steps working" items=lines.get() /> })
            }}
        </div>
    }
}

#[component]
pub fn Charts(#[prop(into)] of: Signal<GetCharts>) -> impl IntoView {
    let (sheet, charts) = (use_sheet(), RwSignal::new(Vec::new()));
    sheet.watch(move || Some(of.get()), move |found| charts.set(found));
    view! {
        <div class="charts">
            {move || {
                charts.get().into_iter().map(|chart| view! { <ChartFigure chart /> }).collect_view()
            }}
        </div>
    }
}
