//! The frame, titles and total of a table of results.

use leptos::ev::KeyboardEvent;
use leptos::html::Div;
use leptos::prelude::*;
use todtom_protocol::{Cell, Rank, ShownColumn, TablePage};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::controls::{TableControls, WINDOW};
use super::row::{Row, class_of, key_of};
use crate::browser;
use crate::components::field::new_id;
use crate::components::figures::CellValue;
use crate::components::table::SortTitle;
use crate::components::virtual_rows::ROW_HEIGHT;

/// Without `controls` it is only to be read.
#[component]
pub fn ResultTable(
    name: String,
    #[prop(into)] page: Signal<TablePage>,
    #[prop(optional)] controls: Option<TableControls>,
) -> impl IntoView {
    let (id, frame) = (StoredValue::new(new_id()), NodeRef::<Div>::new());
    let id_of = move |at: usize| format!("{}-{at}", id.read_value());
    let columns = Memo::new(move |_| page.read().columns.clone());
    let drawn = Memo::new(move |_| page.with(|page| page.first..page.first + page.rows.len()));
    let is_long = move || controls.is_some() && page.read().len > WINDOW;
    let wraps = move || !is_long() && columns.read().iter().all(|column| column.rank == Rank::Main);
    let blank = move |rows: usize| format!("{}px", if is_long() { rows * ROW_HEIGHT } else { 0 });

    let row = move |at: usize| {
        let row = Memo::new(move |_| {
            page.with(|page| {
                page.rows.get(at.wrapping_sub(page.first)).cloned().unwrap_or_default()
            })
        });
        view! { <Row id=id_of(at) at row columns controls /> }
    };
    let title = move |column| view! { <Title column controls /> };
    let line = move |cells: Vec<Cell>| {
        let cell = |(column, cell): (ShownColumn, Cell)| {
            let is_empty = cell == Cell::Empty;
            view! { <td class=class_of(&column) class:empty=is_empty data-title=column.title><CellValue cell /></td> }
        };
        columns.get().into_iter().zip(cells).map(cell).collect_view()
    };
    let widest = move || {
        let cells = columns.get().into_iter().map(|column| Cell::Text(column.widest));
        is_long().then(|| line(cells.collect()))
    };

    let on_key = move |event: KeyboardEvent| {
        let controls = controls.filter(|_| browser::is_aimed_at(&event, "table"));
        if let Some(at) =
            controls.and_then(|controls| controls.press(&event.key(), &page.get_untracked()))
        {
            event.prevent_default();
            frame.get_untracked().inspect(|frame| show_row(frame, &id_of(at), at));
        }
    };
    let on_scroll = move |_| {
        controls
            .zip(frame.get_untracked())
            .inspect(|(controls, frame)| controls.follow_scrolling(frame.scroll_top()));
    };
    let cursor =
        move || Some(controls?.cursor.get()).filter(|at| drawn.get().contains(at)).map(id_of);
    view! {
        <div
            class="frame results"
            class:long=is_long
            class:wraps=wraps
            role="group"
            aria-label=name.clone()
            tabindex=controls.is_none().then_some("0")
            node_ref=frame
            on:scroll=on_scroll
        >
            <table
                role=controls.map(|_| "treegrid")
                aria-label=controls.map(|_| name.clone())
                tabindex=controls.map(|_| "0")
                aria-rowcount=move || page.with(|page| page.len + 1 + usize::from(!page.total.is_empty()))
                aria-activedescendant=cursor
                on:keydown=on_key
            >
                <thead>
                    <tr><For each=move || columns.get() key=key_of children=title /></tr>
                    <tr class="widest" aria-hidden="true">{widest}</tr>
                </thead>
                <tbody>
                    <tr aria-hidden="true" style:height=move || blank(drawn.get().start)></tr>
                    <For each=move || drawn.get() key=|at| *at children=row />
                    <tr aria-hidden="true" style:height=move || blank(page.read().len.saturating_sub(drawn.get().end))></tr>
                </tbody>
                {move || {
                    let total = Some(page.read().total.clone()).filter(|total| !total.is_empty())?;
                    let is_doubtful = total.iter().any(|cell| matches!(cell, Cell::Warning(_)));
                    Some(view! { <tfoot><tr class:doubtful=is_doubtful>{line(total)}</tr></tfoot> })
                }}
            </table>
        </div>
    }
}

#[component]
fn Title(column: ShownColumn, controls: Option<TableControls>) -> impl IntoView {
    let (class, ShownColumn { index, title, .. }) = (class_of(&column), column);
    let Some(controls) = controls else {
        return view! { <th scope="col" class=class>{title}</th> }.into_any();
    };
    let sort = move || controls.view.read().sort.filter(|sort| sort.column == index);
    view! {
        <SortTitle
            title
            class
            direction=move || sort().map(|sort| sort.direction)
            on_click=move || controls.sort_by(index)
        />
    }
    .into_any()
}

/// Scrolls no further than to have the row clear of the titles and the total. It may not be drawn yet.
fn show_row(frame: &HtmlElement, id: &str, at: usize) {
    let (row, margin) = (ROW_HEIGHT as i32, 2 * ROW_HEIGHT as i32);
    let drawn = document().get_element_by_id(id).map(JsCast::unchecked_into::<HtmlElement>);
    let (top, height) =
        drawn.map_or(((at as i32 + 1) * row, row), |one| (one.offset_top(), one.offset_height()));
    let lowest = top + height + margin - frame.client_height();
    frame.set_scroll_top(frame.scroll_top().max(lowest).min(top - margin));
}
