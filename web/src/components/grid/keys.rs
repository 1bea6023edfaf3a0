//! What each key does in the grid.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use todtom_protocol::{COLUMNS, Edit};

use super::cursor::{Action, Cursor, LAST_COLUMN};

/// Returns whether the key was the grid's to handle.
pub fn press(cursor: Cursor, event: &KeyboardEvent) -> bool {
    let (key, shift) = (event.key(), event.shift_key());
    let (control, is_typing) = (event.ctrl_key() || event.meta_key(), cursor.is_typing());
    let extends = shift && !matches!(key.as_str(), "Tab" | "Enter");
    let (row, column) = if extends { cursor.corner } else { cursor.active }.get_untracked();
    let end = cursor.end();
    let run_start = cursor.run_start.get_value().unwrap_or(column);
    let is_in_text =
        cursor.draft.read_untracked().as_ref().is_some_and(|draft| shift || !draft.is_replacing);
    let leap = if control { usize::MAX / 2 } else { 1 };

    let target = match key.as_str() {
        "Escape" if is_typing => {
            cursor.draft.set(None);
            return true;
        }
        "ArrowDown" if event.alt_key() => {
            cursor.commit();
            cursor.act(Action::Sort(COLUMNS[column]));
            return true;
        }
        "Enter" if shift => (row.saturating_sub(1), column),
        "Enter" => (row + 1, run_start),
        "ArrowUp" => (row.saturating_sub(leap), column),
        "ArrowDown" => (row + leap, column),
        "Tab" if shift && column > 0 => (row, column - 1),
        "Tab" if shift && row > 0 => (row - 1, LAST_COLUMN),
        "Tab" if !shift && column < LAST_COLUMN => (row, column + 1),
        "Tab" if !shift && (row < end || is_typing) => (row + 1, 0),
        "ArrowLeft" if !is_in_text => (row, column.saturating_sub(leap)),
        "ArrowRight" if !is_in_text => (row, column + leap),
        _ if is_typing => return false,
        "PageUp" => (row.saturating_sub(cursor.height.get_untracked()), column),
        "PageDown" => (row + cursor.height.get_untracked(), column),
        "Home" => (if control { 0 } else { row }, 0),
        "End" => (if control { end.saturating_sub(1) } else { row }, LAST_COLUMN),
        _ => return command(cursor, event, &key, control),
    };
    cursor.commit();
    if extends {
        cursor.reach(target)
    } else {
        cursor.go_to(target)
    }
    cursor.run_start.set_value((key == "Tab" && target.0 == row).then_some(run_start));
    true
}

fn command(cursor: Cursor, event: &KeyboardEvent, key: &str, control: bool) -> bool {
    let selection = cursor.selection();
    // Shortcuts go by the physical key, so that they work in the Russian layout too.
    match (key, if control { event.code() } else { String::new() }.as_str()) {
        ("F2", _) => cursor.start_typing(None),
        ("Escape", _) => cursor.act(Action::Leave),
        ("Delete", _) if control => cursor.remove_rows(),
        ("Delete" | "Backspace", _) => cursor.act(Action::Edit(Edit::Clear(selection))),
        ("Insert", _) if !control && !event.shift_key() => cursor.insert_row(),
        (_, "KeyC") => cursor.act(Action::Copy(selection)),
        (_, "KeyX") => cursor.act(Action::Cut(selection)),
        (_, "KeyD") => cursor.act(Action::Edit(Edit::FillDown(selection))),
        (_, "KeyA") => cursor.select_all(),
        (" ", _) if event.shift_key() => {
            cursor.select_rows(cursor.active.get_untracked().0, cursor.corner.get_untracked().0)
        }
        _ if !control && key.chars().count() == 1 => cursor.start_typing(Some(key.to_owned())),
        _ => return false,
    }
    true
}
