//! Draws the grid. It has a fixed set of rows, whose content changes as it scrolls.

use leptos::ev::{self, ClipboardEvent, KeyboardEvent, MouseEvent};
use leptos::html::{Input, Table};
use leptos::prelude::*;
use todtom_core::Words;
use todtom_core::trade::Field;
use todtom_protocol::COLUMNS;

use super::cursor::{Action, Cursor};
use super::keys;
use super::mouse::Mouse;
use super::scrolling::Scrolling;
use crate::browser;
use crate::components::table::SortTitle;
use crate::components::virtual_rows::ROW_HEIGHT;
use crate::state::use_lang;

#[component]
pub fn Grid(name: String, cursor: Cursor) -> impl IntoView {
    let (lang, scrolling, table) = (use_lang(), Scrolling::new(cursor), NodeRef::<Table>::new());
    let mouse = Mouse::new(cursor, scrolling.frame);

    // Going back, or reloading, must not drop the cell that is being typed.
    browser::listen(ev::popstate, move |_| cursor.commit());
    browser::listen(ev::beforeunload, move |event| {
        if cursor.is_typing() {
            cursor.commit();
            event.prevent_default();
        }
    });

    let on_key = move |event: KeyboardEvent| {
        let was_typing = cursor.is_typing();
        if keys::press(cursor, &event) {
            event.prevent_default();
            event.stop_propagation();
            if was_typing {
                drop(table.get_untracked().map(|table| table.focus()));
            }
        }
    };
    let on_paste = move |event: ClipboardEvent| {
        event.stop_propagation();
        let pasted = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok());
        if let Some(pasted) = pasted.filter(|_| !cursor.is_typing()) {
            event.prevent_default();
            cursor.act(Action::Paste(cursor.paste_target(), pasted));
        }
    };
    let title = move |&field: &Field| {
        let sort =
            move || cursor.window.read().arrangement.sort.filter(|sort| sort.column == field);
        view! {
            <SortTitle
                title=field.words(lang)
                class=class_of(field)
                direction=move || sort().map(|sort| sort.direction)
                on_click=move || cursor.act(Action::Sort(field))
                is_skipped_by_tab=true
            />
        }
    };
    let select_all = move |_| {
        cursor.commit();
        cursor.select_all();
    };
    let active_id = move || {
        let (row, column) = cursor.active.get();
        let slot =
            row.checked_sub(cursor.first.get()).filter(|slot| *slot < cursor.height.get())?;
        Some(cell_id(slot, column))
    };
    view! {
        <div class="grid" style:height=move || format!("{}px", (cursor.height.get() + 1) * ROW_HEIGHT + 2) node_ref=scrolling.frame on:scroll=move |_| scrolling.on_scroll()>
            <div node_ref=scrolling.spacer>
                <table
                    role="grid"
                    tabindex="0"
                    aria-label=name
                    aria-describedby="grid-keys"
                    aria-multiselectable="true"
                    aria-rowcount=move || (cursor.window.read().len + 2).to_string()
                    aria-activedescendant=active_id
                    node_ref=table
                    on:keydown=on_key
                    on:paste=on_paste
                    on:focusin=move |_| cursor.has_focus.set_value(true)
                    on:focusout=move |_| _ = cursor.has_focus.try_set_value(false)
                >
                    <thead>
                        <tr aria-rowindex="1">
                            <th scope="col" class="row-number" on:mousedown=select_all>"№"</th>
                            {COLUMNS.iter().map(title).collect_view()}
                        </tr>
                    </thead>
                    <tbody>
                        <For each=move || 0..cursor.height.get() key=|slot| *slot let:slot>
                            <Row slot_index=slot cursor mouse />
                        </For>
                    </tbody>
                </table>
            </div>
        </div>
    }
}

fn cell_id(slot: usize, column: usize) -> String {
    format!("cell-{slot}-{column}")
}

/// Sets a column's width and alignment.
fn class_of(field: Field) -> &'static str {
    match field {
        Field::Quantity | Field::Price | Field::BaseRate | Field::UsdRate | Field::Commission => {
            "number"
        }
        Field::Amount | Field::Margin => "number long",
        Field::Time | Field::Account | Field::Client => "short",
        Field::Number | Field::Board => "long",
        _ => "",
    }
}

#[component]
fn Row(slot_index: usize, cursor: Cursor, mouse: Mouse) -> impl IntoView {
    let position = move || cursor.first.get() + slot_index;
    let number = move || {
        let window = cursor.window.read();
        let number = window.row(position()).map(|row| row.number.to_string());
        number.or((position() == window.len).then(|| "+".to_owned()))
    };
    let cell = |column| view! { <GridCell slot_index column cursor mouse /> };
    view! {
        <tr aria-rowindex=move || (position() + 2).to_string()>
            <td
                class="row-number"
                class:chosen=move || cursor.is_in_selected_rows(position())
                on:mousedown=move |event| mouse.press_row_number(untrack(position), &event)
                on:mousemove=move |event| mouse.move_over((untrack(position), 0), &event)
            >
                {number}
            </td>
            {(0..COLUMNS.len()).map(cell).collect_view()}
        </tr>
    }
}

#[component]
fn GridCell(slot_index: usize, column: usize, cursor: Cursor, mouse: Mouse) -> impl IntoView {
    let field = COLUMNS[column];
    let place = move || (cursor.first.get() + slot_index, column);
    let is_active = move || cursor.active.get() == place();
    let is_typing = move || is_active() && cursor.draft.read().is_some();
    let text = move || Some(cursor.window.read().row(place().0)?.cells[column].clone());
    let mark = move || {
        let window = cursor.window.read();
        let marks = window.row(place().0)?.marks.iter().filter(|mark| mark.column == column);
        marks.max_by_key(|mark| mark.is_error).cloned()
    };
    let class = move || {
        let mark = mark().map_or("", |mark| if mark.is_error { " wrong" } else { " odd" });
        format!("{}{mark}{}", class_of(field), if is_active() { " active" } else { "" })
    };
    let on_press = move |event: MouseEvent| {
        if !untrack(is_typing) {
            mouse.press_cell(untrack(place), &event);
        }
    };
    let on_double_click = move |_| {
        if !untrack(is_typing) {
            cursor.start_typing(None);
        }
    };
    view! {
        <td
            id=cell_id(slot_index, column)
            class=class
            title=move || mark().map(|mark| mark.text)
            aria-selected=move || cursor.is_selected(place()).to_string()
            on:mousedown=on_press
            on:mousemove=move |event| mouse.move_over(untrack(place), &event)
            on:dblclick=on_double_click
        >
            <Show when=is_typing fallback=move || text>
                <CellEditor field cursor place=Signal::derive(place) />
            </Show>
        </td>
    }
}

#[component]
fn CellEditor(field: Field, cursor: Cursor, place: Signal<(usize, usize)>) -> impl IntoView {
    let input = NodeRef::<Input>::new();
    input.on_load(move |input| {
        if let Some(Some(draft)) = cursor.draft.try_get_untracked() {
            input.set_value(&draft.text);
            drop(input.focus());
        }
    });
    let on_input = move |event| {
        if let Some(draft) = &mut *cursor.draft.write_untracked() {
            draft.text = event_target_value(&event);
        }
    };
    // The editor also loses the focus when it follows its row to another line.
    let on_blur = move |_| {
        if place
            .try_get_untracked()
            .is_some_and(|place| Some(place) == cursor.active.try_get_untracked())
        {
            cursor.commit();
        }
    };
    view! {
        <input
            type="text"
            aria-label=field.words(use_lang())
            autocomplete="off"
            node_ref=input
            on:input=on_input
            on:blur=on_blur
        />
    }
}

#[cfg(test)]
mod tests {
    use todtom_protocol::{
        COLUMNS, Edit, GridRevision, GridRow, RowName, RowVersion, Stamp, Window,
    };
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;
    use crate::components::testing::{Stage, settled};

    fn row(index: u32) -> GridRow {
        let version = RowVersion::new(Stamp::default(), index);
        let cells = vec![String::new(); COLUMNS.len()];
        GridRow { version, cells, ..GridRow::default() }
    }

    fn window(revision: u32, rows: &[u32]) -> Window {
        let revision = GridRevision(Stamp { tab: 0, serial: revision });
        let rows: Vec<_> = rows.iter().copied().map(row).collect();
        Window { revision, len: rows.len(), rows, ..Window::default() }
    }

    async fn stage(window: Window) -> (Stage, Cursor, RwSignal<Vec<Edit>>) {
        let edits = RwSignal::new(Vec::new());
        let on_action = move |(_, action)| {
            if let Action::Edit(edit) = action {
                edits.write().push(edit);
            }
        };
        let cursor = Cursor::new(Signal::stored(12), Callback::new(on_action));
        cursor.take_up(window);
        (Stage::new(move || view! { <Grid name="Test".into() cursor /> }).await, cursor, edits)
    }

    #[wasm_bindgen_test]
    async fn a_million_rows_draw_a_screenful() {
        let (stage, cursor, _) = stage(Window { len: 1_000_000, ..window(1, &[]) }).await;
        for _ in 0..3 {
            stage.press("table", "PageDown").await;
        }
        assert_eq!((cursor.active.get_untracked(), cursor.first.get_untracked()), ((36, 0), 25));
        assert_eq!(stage.count("tbody tr"), 12);
    }

    #[wasm_bindgen_test]
    async fn typing_goes_on_in_a_new_row_ahead_of_any_reply_and_escape_drops_a_cell() {
        let (stage, _, edits) = stage(window(1, &[])).await;
        for (typed, key) in [("today", "Tab"), ("oops", "Escape"), ("7", "Tab")] {
            stage.press("table", "x").await;
            stage.type_into("input", typed).await;
            stage.press("input", key).await;
        }
        let edits = edits.get_untracked();
        let [
            Edit::AddRow { id, before: None, cells },
            Edit::Write { row: RowName::Seen(row), field, text },
        ] = &edits[..]
        else {
            panic!("{edits:?}")
        };
        assert_eq!(*cells, [(Field::Date, "today".into())]);
        assert_eq!((row.id, *field, text.as_str()), (*id, Field::Time, "7"));
    }

    #[wasm_bindgen_test]
    async fn a_selection_grows_from_its_active_cell_and_rows_are_selected_whole() {
        let (stage, cursor, _) = stage(window(1, &[1, 2, 3])).await;
        cursor.go_to((2, 3));
        cursor.reach((1, 99));
        assert_eq!(cursor.active.get_untracked(), (2, 3));
        assert_eq!((cursor.selection().rows, cursor.selection().columns), ([1, 2], [3, 16]));
        cursor.select_rows(1, 0);
        settled().await;
        assert_eq!((stage.count("[aria-selected=true]"), stage.count(".chosen")), (34, 2));
    }

    #[wasm_bindgen_test]
    async fn typing_goes_on_after_a_deletion_ahead_of_any_reply() {
        let (stage, cursor, edits) = stage(window(1, &[1, 2, 3, 4])).await;
        cursor.select_rows(2, 1);
        cursor.remove_rows();
        stage.press("table", "x").await;
        stage.press("#cell-1-0 input", "Enter").await;
        let edits = edits.get_untracked();
        let [Edit::RemoveRows(block), Edit::Write { row: written, .. }] = &edits[..] else {
            panic!("{edits:?}")
        };
        assert_eq!((block.rows, *written), ([1, 2], RowName::Seen(row(4).version)));
    }

    #[wasm_bindgen_test]
    async fn the_row_below_an_inserted_one_is_the_displaced_row_ahead_of_any_reply() {
        let (stage, cursor, edits) = stage(window(1, &[1, 2])).await;
        stage.press("table", "Insert").await;
        cursor.take_up(window(1, &[1, 2]));
        stage.press("table", "ArrowDown").await;
        stage.press("table", "x").await;
        stage.press("#cell-1-0 input", "Enter").await;
        let edits = edits.get_untracked();
        let [Edit::AddRow { .. }, Edit::Write { row: written, .. }] = &edits[..] else {
            panic!("{edits:?}")
        };
        assert_eq!(*written, RowName::Seen(row(1).version));
    }

    #[wasm_bindgen_test]
    async fn typing_follows_its_row_when_the_rows_move() {
        let (stage, cursor, edits) = stage(window(1, &[1, 2])).await;
        stage.press("table", "x").await;
        cursor.take_up(Window {
            followed: Some((row(1).version.id, Some(1))),
            ..window(2, &[3, 1, 2])
        });
        settled().await;
        stage.press("#cell-1-0 input", "Enter").await;
        let written = Edit::Write {
            row: RowName::Seen(row(1).version),
            field: Field::Date,
            text: "x".into(),
        };
        assert_eq!(edits.get_untracked(), [written]);
    }
}
