//! Choosing, naming and saving a worksheet, and sending files in and out.

use leptos::ev::MouseEvent;
use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::{Manage, Output, Saving};

use super::combine::Combine;
use super::name::NameField;
use super::printout::Printed;
use crate::components::{Choice, DropTarget, FetchButton, FilePicker, Select};
use crate::state::{Errand, Origin, use_lang, use_sheet, use_worksheet};

#[component]
pub fn Toolbar(printed: Printed) -> impl IntoView {
    let (lang, worksheet) = (use_lang(), use_worksheet());
    let (sheet, exports) = (worksheet.sheet, worksheet.exports);
    let choices = move || {
        let all = sheet.current.read().all.clone().into_iter();
        all.map(|(id, name)| Choice::coded(id.clone(), id.0, name)).collect()
    };
    let delete = move |click: MouseEvent| {
        // The second click of a double click would fall on the next worksheet.
        if let Some(id) = sheet.id().filter(|_| click.detail() < 2) {
            worksheet.switch(Manage::Delete(id));
        }
    };
    let on_files = Callback::new(move |files| worksheet.imports.add_files(files, Origin::Screen));
    let is_combining = RwSignal::new(false);
    view! {
        <div class="toolbar">
            <div class="controls">
                <Select
                    label=say!(lang, "Worksheet", "Лист")
                    choices
                    value=move || sheet.id()
                    on_change=move |id| worksheet.switch(Manage::Open(Some(id)))
                />
                <NameField />
                <button on:click=move |_| worksheet.switch(Manage::New)>
                    {say!(lang, "New", "Новый")}
                </button>
                <button on:click=delete>{say!(lang, "Delete", "Удалить")}</button>
                <Show when=move || sheet.current.with(|sheet| sheet.all.len() > 1)>
                    <button
                        aria-expanded=move || is_combining.get().to_string()
                        on:click=move |_| is_combining.update(|is_open| *is_open = !*is_open)
                    >
                        {say!(lang, "Combine", "Объединить")}
                    </button>
                </Show>
                <SavedBadge />
            </div>
            <div class="controls">
                <FilePicker
                    label=say!(lang, "Load a file", "Загрузить файл")
                    on_files
                    takes_several=true
                />
                <DropTarget on_files />
                <Show when=move || sheet.current.with(|sheet| sheet.rows > 0 || sheet.prices.is_any_needed)>
                    <FetchButton errand=Errand::Prices />
                </Show>
                <button on:click=move |_| exports.write(Output::Xlsx)>"Excel"</button>
                <button on:click=move |_| printed.print()>{say!(lang, "Print", "Печать")}</button>
                <button on:click=move |_| exports.download_worksheet()>
                    {say!(lang, "Save a copy", "Сохранить копию")}
                </button>
            </div>
        </div>
        <For each=move || sheet.id().filter(|_| is_combining.get()) key=Clone::clone let:_>
            <Combine on_close=Callback::new(move |()| is_combining.set(false)) />
        </For>
    }
}

#[component]
fn SavedBadge() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    move || {
        let (class, label) = match sheet.current.read().saving {
            Saving::NothingToSave => return None,
            Saving::Saved => ("badge", say!(lang, "saved in this browser", "сохранён в браузере")),
            Saving::NotSaved => ("badge bad", say!(lang, "not saved", "не сохранён")),
        };
        Some(view! { <span class=class>{label}</span> })
    }
}
