//! Deleted worksheets, and the way back for each.

use chrono::Days;
use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::{DAYS_IN_TRASH, Deleted, Manage};

use crate::state::{use_lang, use_worksheet};

#[component]
pub fn JustDeleted() -> impl IntoView {
    let (lang, worksheet) = (use_lang(), use_worksheet());
    let sheet = worksheet.sheet.current;
    view! {
        <For
            each=move || sheet.read().just_deleted.clone()
            key=|deleted| deleted.id.clone()
            let:deleted
        >
            <div class="notice">
                <span>
                    {say!(
                        lang,
                        "“{name}” was deleted.",
                        "Лист «{name}» удалён.",
                        name = deleted.name,
                    )}
                </span>
                <button on:click=move |_| worksheet.switch(Manage::Restore(deleted.id.clone()))>
                    {say!(lang, "Bring it back", "Вернуть")}
                </button>
            </div>
        </For>
    }
}

#[component]
pub fn Trash() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_worksheet().sheet.current);
    let trash = move || sheet.read().trash.clone();
    let title = move || {
        say!(lang, "Deleted worksheets: {count}", "Удалённые листы: {count}", count = trash().len())
    };
    view! {
        <Show when=move || !sheet.read().trash.is_empty()>
            <details class="trash">
                <summary>{title}</summary>
                <For
                    each=trash
                    key=|deleted| (deleted.id.clone(), deleted.is_in_memory_only)
                    let:deleted
                >
                    <DeletedSheet deleted />
                </For>
            </details>
        </Show>
    }
}

#[component]
fn DeletedSheet(deleted: Deleted) -> impl IntoView {
    let (lang, worksheet) = (use_lang(), use_worksheet());
    let kept = match deleted.deleted_on.checked_add_days(Days::new(DAYS_IN_TRASH)) {
        Some(date) if !deleted.is_in_memory_only => {
            say!(lang, "kept until {date}", "хранится по {date}", date)
        }
        _ => say!(lang, "kept until this tab closes", "хранится, пока открыта вкладка"),
    };
    let question = say!(
        lang,
        "Erase “{name}” for good? This cannot be undone.",
        "Стереть лист «{name}» навсегда? Отменить это нельзя.",
        name = deleted.name,
    );
    let id = StoredValue::new(deleted.id);
    let erase = move |_| {
        if window().confirm_with_message(&question) == Ok(true) {
            worksheet.sheet.manage(Manage::Erase(id.get_value()));
        }
    };
    view! {
        <div class="controls quiet">
            <span>{deleted.name}</span>
            <span class="note">{kept}</span>
            <button on:click=move |_| worksheet.switch(Manage::Restore(id.get_value()))>
                {say!(lang, "Restore", "Восстановить")}
            </button>
            <button on:click=erase>{say!(lang, "Erase", "Стереть")}</button>
        </div>
    }
}
