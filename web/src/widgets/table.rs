//! Tables of results. A wide one scrolls within its own frame.

use std::sync::Arc;

use leptos::prelude::*;
use todtom_core::export::Cell;
use todtom_protocol::TablePage;

use super::{amount, span, text};
use crate::locales::words;

/// `columns` are parted by `|`, and one that starts with `>` holds numbers.
pub fn table(name: &str, columns: &str, rows: Vec<AnyView>) -> AnyView {
    let title = |title: &str| {
        let (class, title) = title.strip_prefix('>').map_or(("", title), |title| ("number", title));
        view! { <th scope="col" class=class>{title.to_owned()}</th> }.into_any()
    };
    view! {
        <div class="frame" role="group" aria-label=name.to_owned() tabindex="0">
            <table>
                <thead><tr>{columns.split('|').map(title).collect::<Vec<_>>()}</tr></thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
    }
    .into_any()
}

pub fn row(class: &'static str, cells: Vec<AnyView>) -> AnyView {
    view! { <tr class=class>{cells}</tr> }.into_any()
}

pub fn cell(class: &'static str, content: AnyView) -> AnyView {
    view! { <td class=class>{content}</td> }.into_any()
}

pub fn plain(content: &str) -> AnyView {
    cell("", text(content))
}

pub fn number(content: &str) -> AnyView {
    cell("number", text(content))
}

/// A cell of running text, which may wrap.
pub fn prose(content: &str) -> AnyView {
    cell("prose", text(content))
}

pub fn row_title(content: AnyView) -> AnyView {
    view! { <th scope="row">{content}</th> }.into_any()
}

/// The title of a last column, and what it holds for the row with an index.
pub type RowAction = (&'static str, Arc<dyn Fn(usize, &[Cell]) -> AnyView + Send + Sync>);

/// A table that the worker has filled. Columns with nothing in them are left out.
pub fn page_table(name: &str, page: &TablePage, action: Option<&RowAction>) -> AnyView {
    const LONGEST_UNBROKEN: usize = 48;
    let is_numeric = |at: usize| {
        page.rows.iter().any(|(_, cells)| matches!(cells[at], Cell::Number(_) | Cell::Amount(_)))
    };
    let is_used = |at: &usize| page.rows.iter().any(|(_, cells)| cells[*at] != Cell::Empty);
    let shown: Vec<usize> = (0..page.columns.len()).filter(is_used).collect();
    let mut columns: Vec<String> = shown
        .iter()
        .map(|&at| format!("{}{}", if is_numeric(at) { ">" } else { "" }, page.columns[at]))
        .collect();
    columns.extend(action.map(|(title, _)| (*title).to_owned()));

    let typed = |value: &Cell| match value {
        Cell::Amount(value) => cell("number", amount(*value)),
        Cell::Number(_) => number(&words(value)),
        Cell::Warning(warning) => cell("", span("badge bad", warning)),
        Cell::Text(long) if long.len() > LONGEST_UNBROKEN => prose(long),
        _ => plain(&words(value)),
    };
    let rows = page.rows.iter().map(|(index, cells)| {
        let is_doubtful = cells.iter().any(|cell| matches!(cell, Cell::Warning(_)));
        let last = action.map(|(_, action)| cell("", action(*index, cells)));
        row(
            if is_doubtful { "doubtful" } else { "" },
            shown.iter().map(|&at| typed(&cells[at])).chain(last).collect(),
        )
    });
    table(name, &columns.join("|"), rows.collect())
}
