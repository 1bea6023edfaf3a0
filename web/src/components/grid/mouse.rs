//! Selecting cells and rows with the mouse.

use std::iter::successors;
use std::time::Duration;

use leptos::ev::{self, MouseEvent};
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::cursor::{Cursor, LAST_COLUMN, Place};
use crate::browser;
use crate::components::virtual_rows::ROW_HEIGHT;

/// How often a selection grows while the pointer is held past the grid's edge.
const SCROLL_STEP: Duration = Duration::from_millis(80);

#[derive(Clone, Copy)]
struct Drag {
    takes_whole_rows: bool,
    /// Where the pointer is on the page.
    x: i32,
    y: i32,
    timer: Option<IntervalHandle>,
}

#[derive(Clone, Copy)]
pub struct Mouse {
    cursor: Cursor,
    frame: NodeRef<Div>,
    drag: StoredValue<Option<Drag>>,
}

impl Mouse {
    pub fn new(cursor: Cursor, frame: NodeRef<Div>) -> Self {
        let mouse = Self { cursor, frame, drag: StoredValue::new(None) };
        browser::listen(ev::mousemove, move |event| mouse.follow(&event));
        browser::listen(ev::mouseup, move |_| mouse.release());
        on_cleanup(move || mouse.release());
        mouse
    }

    /// The view does not scroll: the second click of a double click must fall on the same cell.
    pub fn press_cell(self, place: Place, event: &MouseEvent) {
        self.cursor.commit();
        if event.shift_key() {
            self.cursor.extend_to(place);
        } else if event.button() == 0 || !untrack(|| self.cursor.is_selected(place)) {
            self.cursor.select(place, place);
        }
        self.start_drag(false, event);
    }

    pub fn press_row_number(self, row: usize, event: &MouseEvent) {
        self.cursor.commit();
        let from = if event.shift_key() { self.cursor.active.get_untracked().0 } else { row };
        self.cursor.select_rows(from, row);
        self.start_drag(true, event);
    }

    pub fn move_over(self, (row, column): Place, event: &MouseEvent) {
        self.follow(event);
        let Some(drag) = self.drag.get_value() else { return };
        let place = (row, if drag.takes_whole_rows { LAST_COLUMN } else { column });
        if place != self.cursor.corner.get_untracked() {
            self.cursor.extend_to(place);
        }
    }

    fn start_drag(self, takes_whole_rows: bool, event: &MouseEvent) {
        self.release();
        if event.button() == 0 {
            let timer = set_interval_with_handle(move || _ = self.scroll(), SCROLL_STEP).ok();
            let (x, y) = (event.page_x(), event.page_y());
            self.drag.set_value(Some(Drag { takes_whole_rows, x, y, timer }));
        }
    }

    fn follow(self, event: &MouseEvent) {
        // The button may have been let go where the page could not hear of it.
        if event.buttons() & 1 == 0 {
            self.release();
        } else if let Some(drag) = &mut *self.drag.write_value() {
            (drag.x, drag.y) = (event.page_x(), event.page_y());
        }
    }

    fn release(self) {
        let drag = self.drag.try_update_value(Option::take).flatten();
        drag.and_then(|drag| drag.timer).inspect(IntervalHandle::clear);
    }

    /// The further the pointer is above or below the rows, the faster they pass.
    fn scroll(self) -> Option<()> {
        let (drag, frame) = (self.drag.try_get_value()??, self.frame.get_untracked()?);
        let (left, top) = place_on_page(&frame);
        let (x, y) = (drag.x - left, drag.y - top);
        let rows_in = |pixels: i32| (pixels.max(0) as usize).div_ceil(ROW_HEIGHT).pow(2);
        let (above, below) = (rows_in(ROW_HEIGHT as i32 - y), rows_in(y - frame.offset_height()));
        let (first, (row, column)) =
            (self.cursor.first.get_untracked(), self.cursor.corner.get_untracked());
        let new_row = match (above, below) {
            (0, 0) => row,
            (0, _) => first + self.cursor.height.get_untracked() - 1 + below,
            _ => first.saturating_sub(above),
        };
        let new_column = match x {
            _ if drag.takes_whole_rows => column,
            ..0 => column.saturating_sub(1),
            _ => column + usize::from(x > frame.offset_width()),
        };
        ((new_row, new_column) != (row, column)).then(|| self.cursor.reach((new_row, new_column)))
    }
}

fn place_on_page(element: &HtmlElement) -> (i32, i32) {
    successors(Some(element.clone()), |inner| inner.offset_parent()?.dyn_into().ok())
        .fold((0, 0), |(x, y), one| (x + one.offset_left(), y + one.offset_top()))
}
