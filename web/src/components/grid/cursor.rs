//! Where the grid's cursor is, and which row it is on.
//!
//! Rows can move under the cursor at any moment. So typing is bound to its row when it starts,
//! and the cursor follows that row when it moves.

use leptos::prelude::*;
use todtom_core::trade::Field;
use todtom_protocol::{
    Block, COLUMNS, Edit, GetRows, GridRow, PasteTarget, RowName, RowVersion, Window,
};

use crate::workers::next_stamp;

pub const LAST_COLUMN: usize = COLUMNS.len() - 1;

/// A row's position and a column.
pub type Place = (usize, usize);

/// What the user asks of the grid's owner.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Edit(Edit),
    Paste(PasteTarget, String),
    Copy(Block),
    Cut(Block),
    Sort(Field),
    /// Escape: the focus should go to whatever follows the grid.
    Leave,
}

/// What is being typed into the active cell.
#[derive(Clone)]
pub struct Draft {
    pub text: String,
    /// Typing replaced the cell's text, so the side arrows leave the cell instead of moving in it.
    pub is_replacing: bool,
    /// None for the blank last row.
    row: Option<RowName>,
    /// The text that it would be no change to write.
    unchanged: Option<String>,
}

/// The grid's own state. The rows themselves are the worker's.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub window: RwSignal<Window>,
    /// How many rows are in view.
    pub height: Signal<usize>,
    /// The position of the top row in view.
    pub first: RwSignal<usize>,
    /// The cell that takes what is typed, and at which the selection began.
    pub active: RwSignal<Place>,
    /// The other corner of the selection, which moves as it is extended.
    pub corner: RwSignal<Place>,
    /// The column to scroll into view.
    pub wanted_column: RwSignal<usize>,
    pub draft: RwSignal<Option<Draft>>,
    pub has_focus: StoredValue<bool>,
    /// The column at which the current run of Tabs began, and to which Enter returns.
    pub run_start: StoredValue<Option<usize>>,
    /// Known even once it is scrolled out of the window.
    active_row: StoredValue<Option<RowVersion>>,
    /// Rows that were added so recently that the window lacks them, with their positions.
    new_rows: StoredValue<Vec<(usize, RowVersion)>>,
    /// The window shows rows inserted or removed ahead of the reply, so one of its own revision is stale.
    is_ahead: StoredValue<bool>,
    ask_again: Trigger,
    on_action: Callback<(Cursor, Action)>,
}

impl Cursor {
    pub fn new(height: Signal<usize>, on_action: Callback<(Cursor, Action)>) -> Self {
        let (window, first, active, corner, wanted_column, draft, ask_again) = Default::default();
        let (has_focus, run_start, active_row, new_rows, is_ahead) = Default::default();
        Self {
            window,
            height,
            first,
            active,
            corner,
            wanted_column,
            draft,
            has_focus,
            run_start,
            active_row,
            new_rows,
            is_ahead,
            ask_again,
            on_action,
        }
    }

    pub fn act(self, action: Action) {
        self.on_action.run((self, action));
    }

    pub fn is_typing(self) -> bool {
        self.draft.read_untracked().is_some()
    }

    /// The position of the blank row that follows the last.
    pub fn end(self) -> usize {
        let new_ends = self.new_rows.get_value().into_iter().map(|(position, _)| position + 1);
        new_ends.fold(self.window.read_untracked().len, usize::max)
    }

    pub fn is_selected(self, (row, column): Place) -> bool {
        let ([top, bottom], [left, right]) = corners(self.active.get(), self.corner.get());
        (top..=bottom).contains(&row) && (left..=right).contains(&column)
    }

    pub fn is_in_selected_rows(self, row: usize) -> bool {
        self.is_selected((row, self.active.get().1))
    }

    pub fn selection(self) -> Block {
        let (rows, columns) = corners(self.active.get_untracked(), self.corner.get_untracked());
        Block { grid: self.window.read_untracked().revision, rows, columns }
    }

    pub fn paste_target(self) -> PasteTarget {
        match self.selection() {
            Block { rows: [top, _], columns: [column, _], .. } if top >= self.end() => {
                PasteTarget::NewRows { column }
            }
            block => PasteTarget::Block(block),
        }
    }

    fn row_at(self, position: usize) -> Option<RowVersion> {
        let new = self.new_rows.get_value().into_iter().rfind(|(at, _)| *at == position);
        new.map(|(_, row)| row)
            .or_else(|| Some(self.window.read_untracked().row(position)?.version))
    }

    /// None for the blank last row.
    fn name_of(self, position: usize) -> Option<RowName> {
        let unseen = RowName::At(self.window.read_untracked().revision, position);
        (position < self.end()).then(|| self.row_at(position).map_or(unseen, RowName::Seen))
    }

    fn nearest_cell(self, (row, column): Place) -> Place {
        (row.min(self.end()), column.min(LAST_COLUMN))
    }

    /// Selects from one place to another, or as near as there are cells. The view stays where it is.
    pub fn select(self, from: Place, to: Place) {
        let from = self.nearest_cell(from);
        self.active.set(from);
        self.active_row.set_value(self.row_at(from.0));
        self.extend_to(to);
    }

    /// The view stays where it is.
    pub fn extend_to(self, place: Place) {
        self.corner.set(self.nearest_cell(place));
        self.run_start.set_value(None);
    }

    pub fn select_rows(self, from: usize, to: usize) {
        self.select((from, 0), (to, LAST_COLUMN));
    }

    pub fn select_all(self) {
        self.select_rows(0, self.end().saturating_sub(1));
    }

    /// Moves to `place`, and brings it into view.
    pub fn go_to(self, place: Place) {
        self.select(place, place);
        let (row, column) = self.active.get_untracked();
        self.show_row(row);
        self.wanted_column.set(column);
    }

    /// Extends the selection, and scrolls only the way that its corner has moved.
    pub fn reach(self, place: Place) {
        let before = self.corner.get_untracked();
        self.extend_to(place);
        let (row, column) = self.corner.get_untracked();
        if row != before.0 {
            self.show_row(row);
        }
        if column != before.1 {
            self.wanted_column.set(column);
        }
    }

    fn show_row(self, row: usize) {
        let first = self.first.get_untracked();
        self.scroll_to(first.clamp((row + 1).saturating_sub(self.height.get_untracked()), row));
    }

    fn scroll_to(self, first: usize) {
        let first = first.min((self.end() + 1).saturating_sub(self.height.get_untracked()));
        if first != self.first.get_untracked() {
            self.first.set(first);
        }
    }

    /// A screenful above and below is asked for too, so that scrolling seldom meets blank rows.
    pub fn wanted_rows(self) -> GetRows {
        self.ask_again.track();
        let revision = self.window.read_untracked().revision;
        GetRows {
            first: self.first.get().saturating_sub(self.height.get()),
            count: 3 * self.height.get(),
            follow: self.active_row.get_value().map(|row| (revision, row.id)),
        }
    }

    /// Shows the rows that the worker has sent.
    pub fn take_up(self, new: Window) {
        let (row, column) = self.active.get_untracked();
        let (has_moved, is_rearranged) = self.window.with_untracked(|old| {
            (old.revision != new.revision, old.arrangement != new.arrangement)
        });
        if !has_moved && self.is_ahead.get_value() {
            return;
        }
        let followed = match (self.active_row.get_value(), new.followed) {
            // As in a spreadsheet, sorting moves the rows and not the cursor.
            _ if !has_moved || is_rearranged && !self.is_typing() => None,
            (Some(own), Some((id, position))) if id == own.id => position,
            // The cursor has gone on to another row since these were asked for.
            (Some(_), _) => return self.ask_again.notify(),
            (None, _) => (row >= self.end() && self.has_focus.get_value()).then_some(new.len),
        };
        let is_shown = |(at, added): &(usize, RowVersion)| {
            new.row(*at).is_some_and(|row| row.version.id == added.id)
        };
        self.new_rows.write_value().retain(|added| !has_moved && !is_shown(added));
        self.window.set(new);
        self.is_ahead.set_value(false);

        let position = followed.unwrap_or(row).min(self.end());
        if has_moved {
            let first = self.first.get_untracked();
            let is_in_view = (first..first + self.height.get_untracked()).contains(&row);
            self.scroll_to(if is_in_view { (first + position).saturating_sub(row) } else { first });
            self.active.set((position, column));
            self.corner.set((position, column));
        }
        let still_known = self.active_row.get_value().filter(|_| !has_moved || followed.is_some());
        self.active_row.set_value(self.row_at(position).or(still_known));
    }

    /// After a refusal, the rows that were added ahead of their reply may not exist.
    pub fn forget_new_rows(self) {
        self.new_rows.try_set_value(Vec::new());
        self.is_ahead.try_set_value(false);
        self.ask_again.notify();
    }

    /// Starts typing, over the cell's text unless `typed` replaces it.
    pub fn start_typing(self, typed: Option<String>) {
        let place @ (position, column) = self.active.get_untracked();
        let run_start = self.run_start.get_value();
        self.go_to(place);
        self.run_start.set_value(run_start);
        let row = self.name_of(position);
        let shown = self.window.read_untracked().row(position).cloned();
        let shown = shown.filter(|shown| row == Some(RowName::Seen(shown.version)));
        let text = shown.as_ref().map(|shown| shown.cells[column].clone()).unwrap_or_default();
        // Typing a doubted cell again is how the user vouches for it.
        let is_doubted =
            shown.is_some_and(|shown| shown.marks.iter().any(|mark| mark.column == column));
        let is_replacing = typed.is_some();
        let unchanged = (!(is_doubted && is_replacing)).then(|| text.clone());
        self.draft.set(Some(Draft { text: typed.unwrap_or(text), is_replacing, row, unchanged }));
    }

    pub fn commit(self) {
        if self.draft.try_with_untracked(Option::is_some) != Some(true) {
            return;
        }
        let draft = self.draft.write().take();
        let Some(Draft { text, row, .. }) =
            draft.filter(|draft| draft.unchanged.as_ref() != Some(&draft.text))
        else {
            return;
        };
        let column = self.active.get_untracked().1;
        let field = COLUMNS[column];
        let Some(row) = row else {
            let id = self.name_new_row(self.end()).id;
            return self.act(Action::Edit(Edit::AddRow {
                id,
                before: None,
                cells: vec![(field, text)],
            }));
        };
        if let RowName::Seen(seen) = row
            && let Some(shown) =
                self.window.write().rows.iter_mut().find(|shown| shown.version.id == seen.id)
        {
            shown.cells[column].clone_from(&text);
        }
        self.act(Action::Edit(Edit::Write { row, field, text }));
    }

    /// Adds a blank row above the selection, and moves to it.
    pub fn insert_row(self) {
        let position = self.selection().rows[0];
        let before = self.name_of(position);
        self.new_rows
            .write_value()
            .iter_mut()
            .for_each(|(at, _)| *at += usize::from(*at >= position));
        let version @ RowVersion { id, .. } = self.name_new_row(position);
        if before.is_some() {
            self.show_inserted(position, version);
        }
        self.go_to((position, self.active.get_untracked().1));
        self.act(Action::Edit(Edit::AddRow { id, before, cells: Vec::new() }));
    }

    /// The rows below move down at once, so that the cursor meets each where it is going to be.
    fn show_inserted(self, position: usize, version: RowVersion) {
        self.is_ahead.set_value(true);
        self.window.update(|window| {
            if let Some(&GridRow { number, .. }) = window.row(position) {
                let cells = vec![String::new(); COLUMNS.len()];
                let blank = GridRow { version, number, cells, marks: Vec::new() };
                window.rows.insert(position - window.first, blank);
            }
            window.first += usize::from(position < window.first);
            window.len += 1;
        });
    }

    /// The rows leave the window at once, so that what is typed next goes to the one that takes their place.
    pub fn remove_rows(self) {
        let block @ Block { rows: [top, bottom], .. } = self.selection();
        if top >= self.end() {
            return;
        }
        self.is_ahead.set_value(true);
        self.act(Action::Edit(Edit::RemoveRows(block)));
        let removed_before = |position: usize| position.min(bottom + 1).saturating_sub(top);
        self.window.update(|window| {
            let mut positions = window.first..;
            window.rows.retain(|_| positions.next().is_some_and(|at| at < top || at > bottom));
            window.first -= removed_before(window.first);
            window.len -= removed_before(window.len);
        });
        self.new_rows.write_value().retain_mut(|(at, _)| {
            let stays = *at < top || *at > bottom;
            *at -= removed_before(*at);
            stays
        });
        self.go_to((top, self.active.get_untracked().1));
    }

    fn name_new_row(self, position: usize) -> RowVersion {
        let row = RowVersion::new(next_stamp(), 0);
        self.new_rows.write_value().push((position, row));
        if position == self.active.get_untracked().0 {
            self.active_row.set_value(Some(row));
        }
        row
    }
}

/// The rows and the columns between two places.
fn corners(a: Place, b: Place) -> ([usize; 2], [usize; 2]) {
    ([a.0.min(b.0), a.0.max(b.0)], [a.1.min(b.1), a.1.max(b.1)])
}
