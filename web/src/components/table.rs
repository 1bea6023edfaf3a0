//! Tables of results. A wide one scrolls within its own frame.

use leptos::prelude::*;
use todtom_core::Words;
use todtom_protocol::{Cell, Direction, TablePage};

use super::figures::Amount;
use crate::state::use_lang;

#[derive(Clone)]
pub struct Column {
    title: String,
    holds_numbers: bool,
}

impl Column {
    pub fn text(title: String) -> Self {
        Self { title, holds_numbers: false }
    }

    pub fn number(title: String) -> Self {
        Self { title, holds_numbers: true }
    }
}

/// Its children are its rows.
#[component]
pub fn Table(
    name: String,
    columns: Vec<Column>,
    /// On a narrow screen each row wraps, so that no figure is out of view.
    #[prop(optional)]
    wraps: bool,
    children: Children,
) -> impl IntoView {
    let title = |Column { title, holds_numbers }| {
        view! { <th scope="col" class=holds_numbers.then_some("number")>{title}</th> }
    };
    view! {
        <div class="frame" class:wraps=wraps role="group" aria-label=name tabindex="0">
            <table>
                <thead>
                    <tr>{columns.into_iter().map(title).collect_view()}</tr>
                </thead>
                <tbody>{children()}</tbody>
            </table>
        </div>
    }
}

/// A column's title, which sorts by it on a click.
#[component]
pub fn SortTitle(
    title: String,
    class: &'static str,
    #[prop(into)] direction: Signal<Option<Direction>>,
    #[prop(into)] on_click: Callback<()>,
    /// For a table that has keys of its own for sorting.
    #[prop(optional)]
    is_skipped_by_tab: bool,
) -> impl IntoView {
    let order = move || {
        direction.get().map(|direction| match direction {
            Direction::Ascending => "ascending",
            Direction::Descending => "descending",
        })
    };
    view! {
        <th scope="col" class=class aria-sort=order>
            <button
                class="sort"
                tabindex=is_skipped_by_tab.then_some("-1")
                on:click=move |_| on_click.run(())
            >
                {title}
            </button>
        </th>
    }
}

/// A last column that the page adds to a table of results.
#[derive(Clone)]
pub struct RowAction {
    pub title: String,
    /// Draws it for the row with this index and these cells.
    pub view: Callback<(usize, Vec<Cell>), AnyView>,
}

/// A table that the worker has filled. Columns with nothing in them are left out.
#[component]
pub fn ResultTable(
    name: String,
    page: TablePage,
    #[prop(optional_no_strip)] action: Option<RowAction>,
) -> impl IntoView {
    let cells_of = |at: usize| page.rows.iter().map(move |(_, cells)| &cells[at]);
    let shown: Vec<usize> = (0..page.columns.len())
        .filter(|at| cells_of(*at).any(|cell| *cell != Cell::Empty))
        .collect();
    let column = |&at: &usize| Column {
        title: page.columns[at].clone(),
        holds_numbers: cells_of(at).any(|cell| matches!(cell, Cell::Number(_) | Cell::Amount(_))),
    };
    let mut columns: Vec<_> = shown.iter().map(column).collect();
    columns.extend(action.as_ref().map(|action| Column::text(action.title.clone())));

    let row = move |(index, cells): (usize, Vec<Cell>)| {
        let class = cells.iter().find_map(|cell| match cell {
            Cell::Warning(_) => Some("doubtful"),
            Cell::Break(_) => Some("break"),
            _ => None,
        });
        view! {
            <tr class=class>
                {shown.iter().map(|&at| view! {
                    <TypedCell cell=cells[at].clone() title=page.columns[at].clone() />
                }).collect_view()}
                {action.as_ref().map(|action| view! { <td>{action.view.run((index, cells))}</td> })}
            </tr>
        }
    };
    let rows = page.rows.into_iter().map(row).collect_view();
    view! { <Table name columns wraps=true>{rows}</Table> }
}

#[component]
fn TypedCell(cell: Cell, title: String) -> impl IntoView {
    const LONGEST_UNBROKEN: usize = 48;
    let class = match &cell {
        Cell::Amount(_) | Cell::Number(_) => Some("number"),
        Cell::Text(text) if text.len() > LONGEST_UNBROKEN => Some("prose"),
        Cell::Empty => Some("empty"),
        _ => None,
    };
    let content = match cell {
        Cell::Amount(value) => view! { <Amount value /> }.into_any(),
        Cell::Warning(text) | Cell::Break(text) => {
            view! { <span class="badge bad">{text}</span> }.into_any()
        }
        Cell::Lacking(text) => view! { <span class="badge provisional">{text}</span> }.into_any(),
        other => other.words(use_lang()).into_any(),
    };
    view! { <td class=class data-title=title>{content}</td> }
}
