//! A table of the open worksheet, with the means to group, filter, copy and save it.

use leptos::prelude::*;
use todtom_core::{Words, say};
use todtom_protocol::{
    GetTable, Output, Phrase, Setting, SheetId, TableId, TablePage, TableView, TableViews,
};

use super::desk::use_desk;
use super::setting::SettingField;
use crate::components::{Choice, Field, ResultTable, Select, TableControls, WINDOW};
use crate::state::{Binding, remembered, use_lang, use_sheet, use_worksheet};

/// A table with more rows than these offers a filter.
const MOST_WITHOUT_FILTER: usize = 10;

/// How the user has arranged one worksheet's tables.
#[derive(Clone, Copy, Default)]
pub struct Views(pub StoredValue<TableViews>);

impl Views {
    pub fn of(sheet: Option<SheetId>) -> Self {
        remembered(sheet)
    }

    fn get(self, table: TableId) -> TableView {
        let own =
            self.0.read_value().iter().find(|(id, _)| *id == table).map(|(_, view)| view.clone());
        own.unwrap_or_else(|| table.usual_view())
    }

    fn set(self, table: TableId, view: TableView) {
        self.0.write_value().retain(|(id, _)| *id != table);
        self.0.write_value().push((table, view));
    }
}

#[component]
pub fn ReportTable(
    table: TableId,
    /// What it means that the table has no rows.
    when_empty: String,
    /// Go beside the table's own controls.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let (lang, sheet, desk) = (use_lang(), use_sheet(), use_desk());
    let views = Views::of(sheet.id_untracked());
    let (view, first) = (RwSignal::new(views.get(table)), RwSignal::new(0));
    Effect::new(move || views.set(table, view.get()));
    let controls = TableControls {
        view,
        first,
        cursor: RwSignal::new(0),
        chosen: desk.chosen.into(),
        on_choose: Callback::new(move |subject| desk.choose(subject)),
        shock_field: Callback::new(|(asset, rise)| view! { <ShockField asset rise /> }.into_any()),
    };
    // Absent until the worker has answered.
    let (page, outcome) =
        (RwSignal::new(TablePage::default()), RwSignal::new(None::<Result<(), Phrase>>));
    sheet.watch_outcome(
        move || Some(GetTable { table, view: view.get(), first: first.get(), count: WINDOW }),
        move |reply| {
            outcome.set(Some(reply.as_ref().map(drop).map_err(Phrase::clone)));
            page.set(reply.unwrap_or_default());
        },
    );
    let has_rows = move || page.read().len > 0;
    let in_place_of_rows = move || match outcome.get() {
        _ if has_rows() => None,
        None => Some(say!(lang, "Working it out…", "Считаем…")),
        Some(Err(why)) => Some(why.words(lang)),
        Some(Ok(())) if view.read().filter.trim().is_empty() => Some(when_empty.clone()),
        Some(Ok(())) => {
            Some(say!(lang, "No row passes the filter.", "Под фильтр не подходит ни одна строка."))
        }
    };
    let about = move || match page.read().is_cut {
        true => say!(
            lang,
            "Only the first {count} rows are shown, with no groups or total. Filter them, or save the whole as CSV.",
            "Показаны только первые строки ({count}), без групп и итога. Задайте фильтр или сохраните всю таблицу в CSV.",
            count = page.read().len
        ),
        false => page.read().same.join(" · "),
    };
    let filter = Binding::new(
        move || view.read().filter.clone(),
        move |filter| view.write().filter = filter,
    );
    let has_filter = move || {
        !view.read().filter.is_empty()
            || page.with(|page| page.len > MOST_WITHOUT_FILTER || !page.groupings.is_empty())
    };
    view! {
        <div class="report">
            <div class="controls quiet">
                <Grouping view page />
                {children.map(|children| children())}
                <span class="note same">{about}</span>
                <span class="controls end">
                    <Show when=has_filter>
                        <Field label=say!(lang, "Find", "Найти") value=filter />
                    </Show>
                    <Show when=has_rows>
                        <ExportButtons table view />
                    </Show>
                </span>
            </div>
            <Show when=has_rows>
                <ResultTable name=page.read_untracked().title.clone() page controls />
            </Show>
            <p class="note">{in_place_of_rows}</p>
        </div>
    }
}

#[component]
fn Grouping(view: RwSignal<TableView>, page: RwSignal<TablePage>) -> impl IntoView {
    let lang = use_lang();
    let groupings = Memo::new(move |_| page.read().groupings.clone());
    let choices = move || {
        let columns =
            groupings.get().into_iter().map(|(column, title)| Choice::new(Some(column), title));
        columns.chain([Choice::new(None, say!(lang, "Nothing", "Без групп"))]).collect()
    };
    let choose = move |group| view.update(|view| (view.group, view.toggled) = (group, Vec::new()));
    view! {
        <Show when=move || !groupings.read().is_empty()>
            <Select label=say!(lang, "Group by", "Группы") choices value=move || Some(view.read().group) on_change=choose />
        </Show>
    }
}

/// While it is empty, it shows any move of the rouble that applies.
#[component]
fn ShockField(asset: String, rise: Signal<String>) -> impl IntoView {
    let lang = use_lang();
    let label = say!(lang, "What if {asset} rises, %", "Что если {asset} вырастет, %", asset);
    view! { <SettingField setting=Setting::Shock(asset) label placeholder=rise /> }
}

#[component]
pub fn ExportButtons(
    table: TableId,
    #[prop(optional, into)] view: Signal<TableView>,
) -> impl IntoView {
    let (lang, exports) = (use_lang(), use_worksheet().exports);
    view! {
        <button on:click=move |_| exports.copy(table, view.get_untracked())>
            {say!(lang, "Copy all", "Копировать всё")}
        </button>
        <button on:click=move |_| exports.write(Output::Csv(table, view.get_untracked()))>"CSV"</button>
    }
}
