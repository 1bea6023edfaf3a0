//! The grid of a worksheet's trades, with the working of the row under the cursor.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::{Lang, say};
use todtom_protocol::{Arrangement, CopyBlock, Edit, Sort, Subject, TableId};

use super::problems::Problems;
use super::results::{ExportButtons, Working};
use crate::browser;
use crate::components::grid::{Action, Cursor, Grid, focus_grid};
use crate::components::{Card, Disclosure, Field};
use crate::state::{Binding, Toasts, Worksheet, use_lang, use_sheet, use_toasts, use_worksheet};

#[component]
pub fn Trades() -> impl IntoView {
    let (lang, toasts, worksheet) = (use_lang(), use_toasts(), use_worksheet());
    let on_action =
        Callback::new(move |(cursor, action)| act(action, cursor, worksheet, toasts, lang));
    let cursor = Cursor::new(on_action);
    worksheet.sheet.watch(move || Some(cursor.wanted_rows()), move |rows| cursor.take_up(rows));
    let title = move || say!(lang, "Trades", "Сделки");
    let keys = say!(
        lang,
        "Type to replace a cell, or F2 or a double click to edit it. Arrows, Tab and Enter move; with Shift the arrows select, and Shift+Space selects whole rows. Ctrl+C, Ctrl+X and Ctrl+V copy, cut and paste a block, and Ctrl+D fills down. Delete clears, Ctrl+Delete deletes rows and Insert adds one. Alt+↓ sorts by the column. Ctrl+Z undoes and Ctrl+Y redoes. Esc leaves the grid.",
        "Ввод заменяет ячейку, F2 или двойной щелчок — правка. Стрелки, Tab и Enter перемещают; стрелки с Shift выделяют, Shift+пробел выделяет строки целиком. Ctrl+C, Ctrl+X и Ctrl+V копируют, вырезают и вставляют блок, Ctrl+D заполняет вниз. Delete очищает, Ctrl+Delete удаляет строки, Insert вставляет строку. Alt+↓ сортирует по столбцу. Ctrl+Z — отменить, Ctrl+Y — повторить. Esc — выйти из таблицы."
    );
    view! {
        <div class="trades">
            <Card title=title()>
                <GridControls cursor />
                <Grid name=title() cursor />
                <Working subject=move || Some(Subject::GridRow(cursor.active.get().0)) />
                <div class="grid-help">
                    <Disclosure title=say!(lang, "Keyboard", "Клавиатура")>
                        <p id="grid-keys" class="note">{keys}</p>
                    </Disclosure>
                </div>
            </Card>
        </div>
        <Problems cursor />
    }
}

#[component]
fn GridControls(cursor: Cursor) -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let current = sheet.current;
    let filter = Binding::new(
        move || current.read().arrangement.filter.clone(),
        move |filter| {
            sheet.arrange(Arrangement { filter, sort: current.read_untracked().arrangement.sort })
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
    view! {
        <div class="controls">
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
            <span class="note">{count}</span>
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
            let Arrangement { sort, filter } = sheet.current.read_untracked().arrangement.clone();
            sheet.arrange(Arrangement { sort: Sort::after_click(sort, field), filter });
            focus_grid();
        }
        Action::Leave => browser::focus(".grid-help summary"),
    }
}
