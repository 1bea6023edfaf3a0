//! The grid of a worksheet's trades, with the working of the row under the cursor.

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::{Lang, say};
use todtom_protocol::{
    Arrangement, CopyBlock, Edit, GetWorking, LocateRow, Sort, Subject, TableId,
};

use super::desk::{DockSize, Docked, use_desk};
use super::report_table::ExportButtons;
use crate::browser;
use crate::components::grid::{Action, Cursor, Grid, focus_grid};
use crate::components::{Field, List, Menu, ROW_HEIGHT};
use crate::state::{Binding, Toasts, Worksheet, use_lang, use_sheet, use_toasts, use_worksheet};

#[component]
pub fn Trades() -> impl IntoView {
    let (lang, toasts, worksheet) = (use_lang(), use_toasts(), use_worksheet());
    let on_action =
        Callback::new(move |(cursor, action)| act(action, cursor, worksheet, toasts, lang));
    let cursor = Cursor::new(rows_in_view(), on_action);
    go_to_wanted_row(cursor);
    worksheet.sheet.watch(move || Some(cursor.wanted_rows()), move |rows| cursor.take_up(rows));
    let working = RwSignal::new(Vec::new());
    worksheet.sheet.watch(
        move || Some(GetWorking { subject: Subject::GridRow(cursor.active.get().0) }),
        move |found| working.set(found.lines),
    );
    let keys = say!(
        lang,
        "Type to replace a cell, or F2 or a double click to edit it. Arrows, Tab and Enter move; with Shift the arrows select, and Shift+Space selects whole rows. Ctrl+C, Ctrl+X and Ctrl+V copy, cut and paste a block, and Ctrl+D fills down. Delete clears, Ctrl+Delete deletes rows and Insert adds one. Alt+↓ sorts by the column. Ctrl+Z undoes and Ctrl+Y redoes. Esc leaves the grid.",
        "Ввод заменяет ячейку, F2 или двойной щелчок — правка. Стрелки, Tab и Enter перемещают; стрелки с Shift выделяют, Shift+пробел выделяет строки целиком. Ctrl+C, Ctrl+X и Ctrl+V копируют, вырезают и вставляют блок, Ctrl+D заполняет вниз. Delete очищает, Ctrl+Delete удаляет строки, Insert вставляет строку. Alt+↓ сортирует по столбцу. Ctrl+Z — отменить, Ctrl+Y — повторить. Esc — выйти из таблицы."
    );
    view! {
        <GridControls cursor>
            <Menu label=say!(lang, "Keyboard", "Клавиатура") class="grid-help" is_open=RwSignal::new(false)>
                <p id="grid-keys" class="note">{keys}</p>
            </Menu>
        </GridControls>
        <Grid name=say!(lang, "Trades", "Сделки") cursor />
        <div class="row-working" tabindex="0" role="group" aria-live="polite" aria-label=say!(lang, "The row's working", "Расчёт по строке")>
            {move || view! { <List class="steps working" items=working.get() /> }}
        </div>
    }
}

/// As many as the dock has room for.
fn rows_in_view() -> Signal<usize> {
    /// In pixels: what the header, the bar and the grid's own controls take, and what a view needs besides.
    const AROUND: [usize; 2] = [230, 756];
    const FEWEST: usize = 3;
    const MOST_DOCKED: usize = 10;
    let measure = || {
        window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or_default() as usize
    };
    let (size, height) = (use_desk().dock.size, RwSignal::new(measure()));
    browser::listen(ev::resize, move |_| height.set(measure()));
    // The same width as in the stylesheet: below it the whole page scrolls.
    let is_narrow = || window().inner_width().ok().and_then(|width| width.as_f64()) < Some(900.0);
    let fitting =
        move |around: usize| (height.get().saturating_sub(around) / ROW_HEIGHT).max(FEWEST);
    Memo::new(move |_| match size.get() {
        DockSize::Whole => fitting(AROUND[0]),
        _ if is_narrow() => MOST_DOCKED,
        _ => fitting(AROUND[1]).min(MOST_DOCKED),
    })
    .into()
}

fn go_to_wanted_row(cursor: Cursor) {
    let (desk, sheet, toasts) = (use_desk(), use_sheet(), use_toasts());
    Effect::new(move || {
        let Some(number) = desk.wanted_row.get() else { return };
        desk.narrow(None);
        sheet.ask(LocateRow { number }, move |position| match position {
            _ if cursor.active.is_disposed() => {}
            Some(position) => {
                desk.dock.show(Docked::Trades);
                cursor.go_to((position, 0));
                request_animation_frame(focus_grid);
            }
            None => toasts.show(|lang| {
                say!(lang, "The filter hides that row.", "Эта строка скрыта фильтром.")
            }),
        });
    });
}

#[component]
fn GridControls(cursor: Cursor, children: Children) -> impl IntoView {
    let desk = use_desk();
    let (lang, sheet) = (use_lang(), use_sheet());
    let current = sheet.current;
    let filter = Binding::new(
        move || current.read().arrangement.filter.clone(),
        move |filter| {
            let arrangement = current.read_untracked().arrangement.clone();
            sheet.arrange(Arrangement { filter, ..arrangement })
        },
    );
    let count = move || match current.with(|sheet| (sheet.rows_shown, sheet.rows)) {
        (shown, count) if shown == count => say!(lang, "Rows: {count}", "Строк: {count}", count),
        (shown, all) => say!(lang, "Rows: {shown} of {all}", "Строк: {shown} из {all}", shown, all),
    };
    let step = move |edit| {
        sheet.edit(edit);
        focus_grid();
    };
    let on_rows = move |action: fn(Cursor)| {
        action(cursor);
        focus_grid();
    };
    let narrowing = move || {
        current.read().arrangement.behind.as_ref()?;
        let (name, hint) =
            (desk.working.get()?.title, say!(lang, "Show all the trades", "Показать все сделки"));
        Some(
            view! { <button class="chip" title=hint on:click=move |_| desk.narrow(None)>{name}" ✕"</button> },
        )
    };
    view! {
        <div class="controls quiet grid-controls">
            <span class="note">{count}</span>
            {narrowing}
            <Field label=say!(lang, "Filter", "Фильтр") value=filter is_remote=true />
            <button
                disabled=move || !current.read().can_undo
                on:click=move |_| step(Edit::Undo)
            >
                {say!(lang, "Undo", "Отменить")}
            </button>
            <button
                disabled=move || !current.read().can_redo
                on:click=move |_| step(Edit::Redo)
            >
                {say!(lang, "Redo", "Повторить")}
            </button>
            <button on:click=move |_| on_rows(Cursor::insert_row)>
                {say!(lang, "Insert row", "Вставить строку")}
            </button>
            <button on:click=move |_| on_rows(Cursor::remove_rows)>
                {say!(lang, "Delete rows", "Удалить строки")}
            </button>
            <ExportButtons table=TableId::Trades />
            {children()}
        </div>
    }
}

fn act(action: Action, cursor: Cursor, worksheet: Worksheet, toasts: Toasts, lang: Lang) {
    let sheet = worksheet.sheet;
    match action {
        Action::Edit(edit) => {
            let made = sheet.try_edit(edit);
            spawn_local(async move {
                if toasts.or_show(made.await).is_none() {
                    cursor.forget_new_rows();
                }
            });
        }
        Action::Paste(target, text) => worksheet.paste(&text, target, lang),
        Action::Copy(block) => sheet.ask(CopyBlock { block }, move |text| _ = toasts.copy(&text)),
        Action::Cut(block) => sheet.ask(CopyBlock { block }, move |text| {
            if toasts.copy(&text) {
                sheet.edit(Edit::Clear(block));
            }
        }),
        Action::Sort(field) => {
            let arrangement = sheet.current.read_untracked().arrangement.clone();
            sheet.arrange(Arrangement {
                sort: Sort::after_click(arrangement.sort, field),
                ..arrangement
            });
            focus_grid();
        }
        Action::Leave => browser::focus(".grid-help button"),
    }
}
