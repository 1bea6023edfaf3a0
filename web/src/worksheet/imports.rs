//! The files that are going in and out of the worksheet.

use leptos::prelude::*;
use todtom_core::say;
use web_sys::File;

use super::import_card::ImportCard;
use crate::route::Screen;
use crate::state::{Export, Import, Stage, use_lang, use_router, use_worksheet};

/// Takes files that are brought to a screen with no use for them, and goes to where they are read.
pub fn to_worksheet() -> Callback<Vec<File>> {
    let (router, imports) = (use_router(), use_worksheet().imports);
    Callback::new(move |files: Vec<File>| {
        if !files.is_empty() {
            imports.add_files(files);
            router.go(&Screen::Position.address());
        }
    })
}

#[component]
pub fn FileTraffic() -> impl IntoView {
    let worksheet = use_worksheet();
    let (imports, exports) = (worksheet.imports, worksheet.exports);
    let answered = move || {
        let mut all = imports.all.get();
        all.retain(|import| !import.is_waiting() && !import.is_running());
        all.into_iter().map(|import| (import.id, import.readings)).collect::<Vec<_>>()
    };
    let is_reading =
        move || imports.all.read().iter().any(|import| matches!(import.stage, Stage::Reading));
    let writing = move |Export { progress, writing, .. }| {
        let percent = Signal::derive(move || Some(progress.get()));
        view! { <Progress percent on_cancel=Callback::new(move |()| writing.abort()) /> }
    };
    view! {
        <div class="contents" aria-live="polite">
            <Show when=move || imports.all.read().iter().any(Import::is_running)>
                <Progress
                    percent=Signal::derive(move || is_reading().then(|| imports.progress.get()))
                    on_cancel=Callback::new(move |()| imports.cancel())
                />
            </Show>
            <For each=move || exports.running.get() key=|export| export.id children=writing />
            <For each=answered key=|reading| *reading let:reading>
                <ImportCard id=reading.0 />
            </For>
            <Queue />
        </div>
    }
}

/// `percent` is absent once the work is past cancelling.
#[component]
fn Progress(percent: Signal<Option<u8>>, on_cancel: Callback<()>) -> impl IntoView {
    let lang = use_lang();
    let label = say!(lang, "Working on the file…", "Обрабатываем файл…");
    view! {
        <div class="notice">
            <span>{label.clone()}</span>
            <progress max="100" aria-label=label value=move || percent.get()></progress>
            <Show when=move || percent.get().is_some()>
                <button on:click=move |_| on_cancel.run(())>
                    {say!(lang, "Cancel", "Отмена")}
                </button>
            </Show>
        </div>
    }
}

#[component]
fn Queue() -> impl IntoView {
    let (lang, imports) = (use_lang(), use_worksheet().imports);
    let waiting = move || imports.all.read().iter().filter(|import| import.is_waiting()).count();
    view! {
        <Show when=move || waiting() != 0>
            <div class="controls">
                <span class="note">
                    {move || {
                        say!(
                            lang,
                            "Files waiting their turn: {count}.",
                            "Файлов в очереди: {count}.",
                            count = waiting(),
                        )
                    }}
                </span>
                <Show when=move || imports.all.read().iter().any(Import::is_paused)>
                    <button on:click=move |_| imports.release()>
                        {say!(lang, "Go on to the next file", "К следующему файлу")}
                    </button>
                </Show>
            </div>
        </Show>
    }
}
