//! A newcomer's way to the main job.

use leptos::prelude::*;
use todtom_core::say;
use web_sys::File;

use crate::components::{DropTarget, FilePicker, Link};
use crate::route::Screen;
use crate::state::{Origin, use_lang, use_router, use_worksheet};

#[component]
pub fn Start() -> impl IntoView {
    let (lang, router, worksheet) = (use_lang(), use_router(), use_worksheet());
    let on_files = Callback::new(move |files: Vec<File>| {
        if !files.is_empty() {
            worksheet.imports.add_files(files, Origin::Today);
            router.go(&Screen::Margin.address());
        }
    });
    view! {
        <div class="notice offer start">
            <span>
                <span class="answer">
                    {say!(lang, "Drop a broker's report here", "Перетащите сюда отчёт брокера")}
                </span>
                {say!(
                    lang,
                    " for its variation margin and its settlement by date. It stays on this computer.",
                    " — и получите вариационную маржу и расчёты по датам. Файл не покинет компьютер.",
                )}
            </span>
            <FilePicker
                label=say!(lang, "Choose a file", "Выбрать файл")
                on_files
                takes_several=true
            />
            <Link
                to=Screen::Margin.address()
                label=say!(lang, "or try an example", "или начните с примера")
            />
            <DropTarget on_files />
        </div>
    }
}
