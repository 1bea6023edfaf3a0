//! What the mouse and the keyboard do to a table of results.

use leptos::prelude::*;
use todtom_protocol::{Level, ShownRow, Sort, Subject, TablePage, TableView};

use crate::components::virtual_rows::ROW_HEIGHT;

/// How many rows are drawn. A table with no more is drawn whole, and its text may wrap.
pub const WINDOW: usize = 150;
/// The window moves by this many rows, and keeps as many on each side of the top row in view.
const STRIDE: usize = WINDOW / 3;
const ROWS_A_PAGE: usize = 10;

#[derive(Clone, Copy)]
pub struct TableControls {
    pub view: RwSignal<TableView>,
    /// The first row of the window.
    pub first: RwSignal<usize>,
    /// The row that the keys act on.
    pub cursor: RwSignal<usize>,
    pub chosen: Signal<Option<Subject>>,
    pub on_choose: Callback<Subject>,
    /// Draws the field for an asset's shock, given the rise that applies to it now.
    pub shock_field: Callback<(String, Signal<String>), AnyView>,
}

impl TableControls {
    pub(super) fn sort_by(self, column: usize) {
        self.view.update(|view| view.sort = Sort::after_click(view.sort, column));
    }

    pub(super) fn follow_scrolling(self, top: i32) {
        let first = (top.max(0) as usize / ROW_HEIGHT / STRIDE).saturating_sub(1) * STRIDE;
        if first != self.first.get_untracked() {
            self.first.set(first);
        }
    }

    pub(super) fn toggle(self, row: &ShownRow) {
        if let Level::Group { key, .. } = &row.level {
            self.view.update(|view| match view.toggled.iter().position(|other| other == key) {
                Some(at) => drop(view.toggled.remove(at)),
                None => view.toggled.push(key.clone()),
            });
        }
    }

    /// A closed group opens. An open one that has no working closes.
    pub(super) fn choose(self, row: &ShownRow) {
        if row.subject.is_none() || matches!(row.level, Level::Group { is_open: false, .. }) {
            self.toggle(row);
        }
        row.subject.clone().into_iter().for_each(|subject| self.on_choose.run(subject));
    }

    /// Returns the row that the cursor is on, if the key was one of the table's.
    pub(super) fn press(self, key: &str, page: &TablePage) -> Option<usize> {
        let last = page.len.checked_sub(1)?;
        let at = self.cursor.get_untracked().min(last);
        let row = at.checked_sub(page.first).and_then(|at| page.rows.get(at));
        let is_open = row.and_then(|row| match row.level {
            Level::Group { is_open, .. } => Some(is_open),
            _ => None,
        });
        let next = match (key, is_open) {
            ("ArrowUp", _) => at.saturating_sub(1),
            ("ArrowDown", _) => at + 1,
            ("PageUp", _) => at.saturating_sub(ROWS_A_PAGE),
            ("PageDown", _) => at + ROWS_A_PAGE,
            ("Home", _) => 0,
            ("End", _) => last,
            ("ArrowRight", Some(false)) | ("ArrowLeft", Some(true)) => {
                self.toggle(row?);
                at
            }
            ("Enter" | " ", _) => {
                self.choose(row?);
                at
            }
            _ => return None,
        };
        self.cursor.set(next.min(last));
        Some(next.min(last))
    }
}
