//! Keeps the grid's scroll bars and its cursor in step.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::cursor::Cursor;
use crate::browser;
use crate::components::virtual_rows::ROW_HEIGHT;

/// Browsers cap an element's height, so past this a pixel of scrolling is more than a pixel of rows.
const LONGEST_SCROLL: u64 = 8_000_000;

#[derive(Clone, Copy)]
pub struct Scrolling {
    pub frame: NodeRef<Div>,
    /// The frame's content, which is as high as there is to scroll.
    pub spacer: NodeRef<Div>,
    cursor: Cursor,
    /// The last position that can be at the top.
    last_first: Memo<u64>,
}

impl Scrolling {
    pub fn new(cursor: Cursor) -> Self {
        let last_first = Memo::new(move |_| {
            (cursor.window.read().len + 1).saturating_sub(cursor.height.get()) as u64
        });
        let scrolling = Self { frame: NodeRef::new(), spacer: NodeRef::new(), cursor, last_first };
        Effect::new(move || _ = scrolling.follow_top_row());
        Effect::new(move || _ = scrolling.follow_wanted_column());
        scrolling
    }

    fn height(self) -> u64 {
        (self.last_first.get() * ROW_HEIGHT as u64).min(LONGEST_SCROLL)
    }

    fn first_at(self, top: i32) -> usize {
        let (last_first, height) = (self.last_first.get(), self.height().max(1));
        ((top.max(0) as u64 * last_first + height / 2) / height).min(last_first) as usize
    }

    fn follow_top_row(self) -> Option<()> {
        let (height, first) = (self.height(), self.cursor.first.get());
        let (frame, spacer) = (self.frame.get()?, self.spacer.get()?);
        drop(
            HtmlElement::style(&spacer).set_property("height", &format!("calc(100% + {height}px)")),
        );
        if self.first_at(frame.scroll_top()) != first {
            frame.set_scroll_top((first as u64 * height / self.last_first.get().max(1)) as i32);
        }
        Some(())
    }

    /// The active cell must not hide past the edge of a narrow screen.
    fn follow_wanted_column(self) -> Option<()> {
        let (column, frame) = (self.cursor.wanted_column.get(), self.frame.get()?);
        let title = frame.query_selector(&format!("th:nth-child({})", column + 2)).ok()??;
        let title: HtmlElement = title.unchecked_into();
        let left = if column == 0 { 0 } else { title.offset_left() };
        let right = title.offset_left() + title.offset_width();
        frame.set_scroll_left(frame.scroll_left().max(right - frame.client_width()).min(left));
        Some(())
    }

    pub fn on_scroll(self) {
        let shown = self.cursor.first.get_untracked().min(self.last_first.get_untracked() as usize);
        let first = untrack(|| self.frame.get().map(|frame| self.first_at(frame.scroll_top())));
        if let Some(first) = first.filter(|first| *first != shown) {
            // The cell's editor goes, and the focus must not go with it.
            if self.cursor.is_typing() {
                self.cursor.commit();
                focus_grid();
            }
            self.cursor.first.set(first);
        }
    }
}

/// For a control that acts on the grid, so that typing goes on after it.
pub fn focus_grid() {
    browser::focus("[role=grid]");
}
