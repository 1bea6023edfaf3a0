//! What is wrong or odd in the worksheet, each with a way to its row.

use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::{Cell, LocateRow, TableId};

use super::results::PagedTable;
use crate::browser;
use crate::components::grid::Cursor;
use crate::components::{Card, RowAction};
use crate::state::{use_lang, use_sheet, use_toasts};

#[component]
pub fn Problems(cursor: Cursor) -> impl IntoView {
    let (lang, sheet, toasts) = (use_lang(), use_sheet(), use_toasts());
    let show_row = move |number: u32| {
        sheet.ask(LocateRow { number }, move |position| match position {
            _ if cursor.active.is_disposed() => {}
            Some(position) => {
                cursor.go_to((position, 0));
                browser::focus("[role=grid]");
            }
            None => toasts.show(|lang| {
                say!(lang, "The filter hides that row.", "Эта строка скрыта фильтром.")
            }),
        });
    };
    let button = Callback::new(move |(_, cells): (usize, Vec<Cell>)| {
        let number = match cells[0] {
            Cell::Number(number) => u32::try_from(number.mantissa()).ok(),
            _ => None,
        };
        let label = say!(lang, "Show", "Показать");
        number
            .map(|number| view! { <button on:click=move |_| show_row(number)>{label}</button> })
            .into_any()
    });
    let counts = move || sheet.current.with(|sheet| (sheet.errors, sheet.warnings));
    let summary = move || {
        let (errors, warnings) = counts();
        say!(
            lang,
            "Errors: {errors}. Warnings: {warnings}.",
            "Ошибок: {errors}. Предупреждений: {warnings}.",
            errors,
            warnings
        )
    };
    let title = move || say!(lang, "Problems", "Замечания");
    view! {
        <Show when=move || counts() != (0, 0)>
            <div class="problems">
                <Card title=title()>
                    <p class=move || if counts().0 == 0 { "note" } else { "notice bad" }>
                        {summary}
                    </p>
                    <PagedTable
                        name=title()
                        source=TableId::Problems
                        action=RowAction { title: say!(
                            lang,
                            "In the grid",
                            "В таблице",
                        ), view: button }
                    />
                </Card>
            </div>
        </Show>
    }
}
