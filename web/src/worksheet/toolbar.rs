//! The worksheet's bar: which one it is, its day and owners, its state, and files in and out.

use leptos::ev::MouseEvent;
use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::{Manage, Output, Saving};

use super::name::NameField;
use super::printout::Printed;
use super::scope::Scope;
use super::status::Status;
use super::trash::Trash;
use crate::components::{Choice, DropTarget, FetchButton, FilePicker, Menu, Select};
use crate::state::{Errand, use_lang, use_sheet, use_worksheet};

#[component]
pub fn Toolbar(printed: Printed, is_combining: RwSignal<bool>) -> impl IntoView {
    let (lang, worksheet) = (use_lang(), use_worksheet());
    let sheet = worksheet.sheet;
    let on_files = Callback::new(move |files| worksheet.imports.add_files(files));
    // On a phone the figures come first, and the rest of the bar waits behind a button.
    let is_whole = RwSignal::new(false);
    view! {
        <div class="toolbar" class:whole=is_whole class:blank=move || sheet.current.read().rows == 0>
            <SheetMenu is_combining />
            <SavedBadge />
            <For each=move || sheet.id() key=Clone::clone let:_>
                <Scope />
            </For>
            <button
                class="more"
                aria-label=say!(lang, "More", "Ещё")
                aria-expanded=move || is_whole.get().to_string()
                on:click=move |_| is_whole.update(|is_whole| *is_whole = !*is_whole)
            >
                "⋯"
            </button>
            <Status />
            <div class="controls actions">
                <Show when=move || sheet.current.with(|sheet| sheet.rows > 0 || sheet.prices.is_any_needed)>
                    <FetchButton errand=Errand::Prices />
                </Show>
                <ExportMenu printed />
                <FilePicker label=say!(lang, "Load a file", "Загрузить файл") on_files takes_several=true />
                <DropTarget on_files />
            </div>
        </div>
    }
}

#[component]
fn ExportMenu(printed: Printed) -> impl IntoView {
    let (lang, exports, is_open) = (use_lang(), use_worksheet().exports, RwSignal::new(false));
    view! {
        <Menu label=say!(lang, "Export", "Выгрузить") class="export" is_open>
            <div class="contents" on:click=move |_| is_open.set(false)>
                <button on:click=move |_| exports.write(Output::Xlsx(printed.views()))>"Excel"</button>
                <button on:click=move |_| printed.print()>{say!(lang, "Print", "Печать")}</button>
                <button on:click=move |_| exports.download_worksheet()>
                    {say!(lang, "Save a copy", "Сохранить копию")}
                </button>
            </div>
        </Menu>
    }
}

#[component]
fn SheetMenu(is_combining: RwSignal<bool>) -> impl IntoView {
    let (lang, worksheet, is_open) = (use_lang(), use_worksheet(), RwSignal::new(false));
    let sheet = worksheet.sheet;
    let choices = move || {
        let all = sheet.current.read().all.clone().into_iter();
        all.map(|(id, name)| Choice::coded(id.clone(), id.0, name)).collect()
    };
    let delete = move |click: MouseEvent| {
        // The second click of a double click would fall on the next worksheet.
        if let Some(id) = sheet.id().filter(|_| click.detail() < 2) {
            worksheet.switch(Manage::Delete(id));
            is_open.set(false);
        }
    };
    let open = move |id| worksheet.switch(Manage::Open(Some(id)));
    let combine = move |_| {
        is_combining.set(true);
        is_open.set(false);
    };
    let label = move || {
        let name = Some(sheet.current.read().name.clone()).filter(|name| !name.is_empty());
        name.unwrap_or_else(|| say!(lang, "Worksheet", "Лист"))
    };
    view! {
        <Menu label class="sheets" is_open>
            <Select label=say!(lang, "Worksheet", "Лист") choices value=move || sheet.id() on_change=open />
            <NameField />
            <div class="controls">
                <button on:click=move |_| worksheet.switch(Manage::New)>
                    {say!(lang, "New", "Новый")}
                </button>
                <button on:click=delete>{say!(lang, "Delete", "Удалить")}</button>
                <Show when=move || sheet.current.with(|sheet| sheet.all.len() > 1)>
                    <button on:click=combine>{say!(lang, "Combine", "Объединить")}</button>
                </Show>
            </div>
            <Trash />
        </Menu>
    }
}

#[component]
fn SavedBadge() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    move || {
        let (class, label) = match sheet.current.read().saving {
            Saving::NothingToSave => return None,
            Saving::Saved => {
                ("note saved", say!(lang, "saved in this browser", "сохранён в браузере"))
            }
            Saving::NotSaved => ("badge bad", say!(lang, "not saved", "не сохранён")),
        };
        Some(view! { <span class=class>{label}</span> })
    }
}
