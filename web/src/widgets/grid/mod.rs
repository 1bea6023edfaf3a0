//! A grid that behaves like a spreadsheet, and draws only the rows in view.

mod cursor;

use leptos::ev::{self, KeyboardEvent, MouseEvent};
use leptos::html::{Div, Input, Table};
use leptos::prelude::*;
use todtom_protocol::{Block, Edit, GridRow, Mark};

pub use cursor::Cursor;

use super::{effect, live, memo, styled_button, text};

pub const VISIBLE_ROWS: usize = 12;
/// The same as `--row` in the stylesheet.
const ROW_HEIGHT: usize = 28;
/// Browsers cap an element's height, so past this a pixel of scrolling is more than a pixel of rows.
const LONGEST_SCROLL: usize = 8_000_000;

/// The state of a cell that is being typed in. No cell's text holds a tab.
const TYPING: &str = "\t";

/// What the user asks of the grid's owner.
#[derive(Clone, Debug)]
pub enum Action {
    Edit(Edit),
    Paste(Block, String),
    Copy(Block),
    Sort(usize),
    /// Escape: the focus should go to whatever follows the grid.
    Leave,
}

pub struct Column {
    pub title: String,
    /// Sets its width and alignment.
    pub class: &'static str,
}

pub fn grid(name: &'static str, columns: Vec<Column>, cursor: Cursor) -> AnyView {
    let (scroller, spacer, table) =
        (NodeRef::<Div>::new(), NodeRef::<Div>::new(), NodeRef::<Table>::new());
    let on_scroll = follow_scrolling(cursor, scroller, spacer);
    let focus = move || drop(table.get_untracked().map(|table| table.focus()));

    // Going back, or reloading, must not drop the cell that is being typed.
    let listeners = [
        window_event_listener(ev::popstate, move |_| cursor.commit()),
        window_event_listener(ev::beforeunload, move |event| {
            if cursor.draft.with_untracked(Option::is_some) {
                cursor.commit();
                event.prevent_default();
            }
        }),
    ];
    on_cleanup(move || listeners.into_iter().for_each(WindowListenerHandle::remove));

    let on_key = move |event: KeyboardEvent| {
        let was_typing = cursor.draft.with_untracked(Option::is_some);
        if cursor.press(&event) {
            event.prevent_default();
            event.stop_propagation();
            if was_typing {
                focus();
            }
        }
    };
    let on_paste = move |event: ev::ClipboardEvent| {
        event.stop_propagation();
        let pasted = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok());
        if let Some(pasted) = pasted.filter(|_| cursor.draft.with_untracked(Option::is_none)) {
            event.prevent_default();
            cursor.act(Action::Paste(untrack(|| cursor.selection()), pasted));
        }
    };

    let titles: Vec<_> =
        columns.iter().enumerate().map(|(at, column)| title(at, column, cursor)).collect();
    let rows: Vec<_> = (0..VISIBLE_ROWS).map(|slot| row(slot, &columns, cursor)).collect();
    let active_id = move || {
        let (row, column) = cursor.active.get();
        row.checked_sub(cursor.first.get())
            .filter(|slot| *slot < VISIBLE_ROWS)
            .map(|slot| format!("cell-{slot}-{column}"))
    };
    view! {
        <div class="grid" node_ref=scroller on:scroll=move |_| on_scroll()>
            <div node_ref=spacer>
                <table
                    role="grid"
                    tabindex="0"
                    aria-label=name
                    aria-describedby="grid-keys"
                    aria-multiselectable="true"
                    aria-rowcount=move || (cursor.len.get() + 2).to_string()
                    aria-activedescendant=active_id
                    node_ref=table
                    on:keydown=on_key
                    on:paste=on_paste
                >
                    <thead><tr aria-rowindex="1"><th scope="col" class="row-number">"№"</th>{titles}</tr></thead>
                    <tbody>{rows}</tbody>
                </table>
            </div>
        </div>
    }
    .into_any()
}

/// Keeps the scroll bar and the top row in step. Returns what to do when the user scrolls.
fn follow_scrolling(cursor: Cursor, scroller: NodeRef<Div>, spacer: NodeRef<Div>) -> impl Fn() {
    let extent = move || {
        let last_first = (cursor.len.get() + 1).saturating_sub(VISIBLE_ROWS) as u64;
        (last_first, (last_first * ROW_HEIGHT as u64).clamp(1, LONGEST_SCROLL as u64))
    };
    let first_at = move |top: i32| {
        let (last_first, height) = extent();
        ((top.max(0) as u64 * last_first + height / 2) / height).min(last_first) as usize
    };
    effect(move || {
        let ((last_first, height), first) = (extent(), cursor.first.get());
        let (Some(scroller), Some(spacer)) = (scroller.get(), spacer.get()) else { return };
        let extra = if last_first == 0 { 0 } else { height };
        drop(
            web_sys::HtmlElement::style(&spacer)
                .set_property("height", &format!("calc(100% + {extra}px)")),
        );
        if first_at(scroller.scroll_top()) != first {
            scroller.set_scroll_top((first as u64 * height / last_first.max(1)) as i32);
        }
    });
    // The active cell must not hide past the edge of a narrow screen.
    effect(move || {
        let column = cursor.active.get().1;
        let title = scroller.get().and_then(|scroller| {
            scroller.query_selector(&format!("th:nth-child({})", column + 2)).ok()?
        });
        let (Some(scroller), Some(title)) = (scroller.get(), title) else { return };
        let title: web_sys::HtmlElement = wasm_bindgen::JsCast::unchecked_into(title);
        let (left, right) = (
            if column == 0 { 0 } else { title.offset_left() },
            title.offset_left() + title.offset_width(),
        );
        scroller
            .set_scroll_left(scroller.scroll_left().max(right - scroller.client_width()).min(left));
    });
    move || {
        let first = untrack(|| scroller.get().map(|scroller| first_at(scroller.scroll_top())));
        if let Some(first) = first.filter(|first| *first != cursor.first.get_untracked()) {
            cursor.commit();
            cursor.first.set(first);
        }
    }
}

fn title(at: usize, column: &Column, cursor: Cursor) -> AnyView {
    let order = move || {
        cursor
            .sort
            .get()
            .filter(|(sorted, _)| *sorted == at)
            .map(|(_, down)| if down { "descending" } else { "ascending" })
    };
    let button =
        styled_button("sort", &column.title, None, Box::new(move || cursor.act(Action::Sort(at))));
    view! { <th scope="col" class=column.class aria-sort=order>{button.add_any_attr(leptos::attr::tabindex("-1"))}</th> }.into_any()
}

/// The table has a fixed set of rows, whose content changes as it scrolls.
fn row(slot: usize, columns: &[Column], cursor: Cursor) -> AnyView {
    let position = move || cursor.first.get() + slot;
    let data = move |read: &dyn Fn(&GridRow) -> Option<String>| {
        cursor.window.with(|window| read(window.rows.get(position().checked_sub(window.first)?)?))
    };
    let number = move || {
        let blank = || String::from(if position() == cursor.len.get() { "+" } else { "" });
        text(data(&|row| Some(row.number.to_string())).unwrap_or_else(blank))
    };

    let cell = |(at, column): (usize, &Column)| {
        let (kind, title) = (column.class, column.title.clone());
        let is_active = move || cursor.active.get() == (position(), at);
        let is_typing = move || is_active() && cursor.draft.with(Option::is_some);
        let mark = move |read: fn(&Mark) -> String| {
            data(&|row| {
                row.marks
                    .iter()
                    .filter(|mark| mark.column == at)
                    .max_by_key(|mark| mark.is_error)
                    .map(read)
            })
        };
        let is_selected = move || {
            let Block { rows, columns } = cursor.selection();
            (rows[0]..=rows[1]).contains(&position()) && (columns[0]..=columns[1]).contains(&at)
        };
        let class = move || {
            let mark = mark(|mark| String::from(if mark.is_error { " wrong" } else { " odd" }))
                .unwrap_or_default();
            format!("{kind}{mark}{}", if is_active() { " active" } else { "" })
        };
        let on_press = move |event: MouseEvent| {
            if !untrack(is_typing) {
                cursor.commit();
                cursor.go_to((untrack(position), at), event.shift_key());
            }
        };
        // The editor must not be redrawn while rows arrive.
        let state = memo(move || match is_typing() {
            true => TYPING.to_owned(),
            false => data(&|row| Some(row.cells[at].clone())).unwrap_or_default(),
        });
        let content = live(move || match state.get() {
            typing if typing == TYPING => editor(&title, cursor),
            shown => text(shown),
        });
        view! {
            <td
                id=format!("cell-{slot}-{at}")
                class=class
                title=move || mark(|mark| mark.text.clone())
                aria-selected=move || is_selected().to_string()
                on:mousedown=on_press
                on:dblclick=move |_| if !untrack(is_typing) { cursor.start_typing(None) }
            >
                {content}
            </td>
        }
        .into_any()
    };
    let cells: Vec<_> = columns.iter().enumerate().map(cell).collect();
    view! { <tr aria-rowindex=move || (position() + 2).to_string()><td class="row-number">{live(number)}</td>{cells}</tr> }.into_any()
}

fn editor(title: &str, cursor: Cursor) -> AnyView {
    let input = NodeRef::<Input>::new();
    let place = cursor.active.get_untracked();
    effect(move || {
        if let Some(input) = input.get() {
            input.set_value(&cursor.draft.get_untracked().unwrap_or_default());
            drop(input.focus());
        }
    });
    view! {
        <input
            type="text"
            aria-label=title.to_owned()
            autocomplete="off"
            node_ref=input
            on:input=move |event| cursor.draft.update_untracked(|draft| *draft = Some(event_target_value(&event)))
            on:blur=move |_| if cursor.active.try_get_untracked() == Some(place) { cursor.commit() }
        />
    }
    .into_any()
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;
    use crate::widgets::testing::Stage;

    async fn stage(len: usize) -> (Stage, Cursor, RwSignal<Vec<String>>) {
        let actions = RwSignal::new(Vec::new());
        let cursor =
            Cursor::new(2, Box::new(move |action| actions.write().push(format!("{action:?}"))));
        cursor.follow(len, None);
        let columns = ["A", "B"].map(|title| Column { title: title.into(), class: "" }).into();
        (Stage::new(move || grid("Test", columns, cursor)).await, cursor, actions)
    }

    #[wasm_bindgen_test]
    async fn a_million_rows_draw_a_screenful() {
        let (stage, cursor, _) = stage(1_000_000).await;
        for _ in 0..3 {
            stage.press("table", "PageDown").await;
        }
        assert_eq!((cursor.active.get_untracked(), cursor.first.get_untracked()), ((36, 0), 25));
        assert_eq!(stage.count("tbody tr"), 12);
    }

    #[wasm_bindgen_test]
    async fn typing_fills_a_new_row_and_escape_drops_it() {
        let (stage, cursor, actions) = stage(0).await;
        for (typed, key) in [("80,25", "Tab"), ("oops", "Escape"), ("7", "Tab")] {
            stage.press("table", "x").await;
            stage.type_into("input", typed).await;
            stage.press("input", key).await;
        }
        let expected = [
            r#"Edit(Write { position: 0, column: 0, text: "80,25" })"#,
            r#"Edit(Write { position: 0, column: 1, text: "7" })"#,
        ];
        assert_eq!(actions.get_untracked(), expected);
        assert_eq!(cursor.active.get_untracked(), (1, 0));
    }
}
