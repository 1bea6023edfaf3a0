//! A newcomer's way to the main job.

use leptos::prelude::*;
use todtom_core::say;

use crate::components::{DropTarget, FilePicker, Link};
use crate::route::Screen;
use crate::state::use_lang;
use crate::worksheet::to_worksheet;

#[component]
pub fn Start() -> impl IntoView {
    let (lang, on_files) = (use_lang(), to_worksheet());
    view! {
        <div class="notice offer start">
            <span>
                <span class="answer">
                    {say!(lang, "Drop a broker's report here", "Перетащите сюда отчёт брокера")}
                </span>
                {say!(
                    lang,
                    " to see what you hold, what you made and what you must pay. It stays on this computer.",
                    " — и увидите позицию, результат и платежи. Файл не покинет компьютер.",
                )}
            </span>
            <FilePicker
                label=say!(lang, "Choose a file", "Выбрать файл")
                on_files
                takes_several=true
            />
            <Link
                to=Screen::Position.address()
                label=say!(lang, "or try an example", "или начните с примера")
            />
            <DropTarget on_files />
        </div>
    }
}
