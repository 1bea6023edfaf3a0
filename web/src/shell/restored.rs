//! Says what restoring a backup did, on whichever screen it was dropped.

use leptos::prelude::*;
use todtom_core::{Lang, say};
use todtom_protocol::Restored;

use crate::state::{Backups, use_lang};

#[component]
pub fn RestoredNotice() -> impl IntoView {
    let (lang, restored) = (use_lang(), expect_context::<Backups>().restored);
    let notice = move |outcome: Restored| {
        view! {
            <div
                class=if outcome.is_unsaved { "notice warning" } else { "notice good" }
                role="status"
            >
                <span>{account(&outcome, lang)}</span>
                <button on:click=move |_| restored.set(None)>
                    {say!(lang, "Close", "Закрыть")}
                </button>
            </div>
        }
    };
    move || restored.get().map(notice)
}

fn account(restored: &Restored, lang: Lang) -> String {
    let Restored { worksheets, copies, files, corrections, known, is_unsaved, .. } = *restored;
    let added = say!(
        lang,
        "The backup is restored. Worksheets: {worksheets}. Reference files: {files}. Corrections: {corrections}.",
        "Копия восстановлена. Листов: {worksheets}. Справочных файлов: {files}. Поправок: {corrections}.",
        worksheets,
        files,
        corrections,
    );
    let known = (known > 0)
        .then(|| say!(lang, "Here already: {known}.", "Уже были здесь: {known}.", known));
    let copies = (copies > 0).then(|| {
        say!(
            lang,
            "Worksheets that differ from yours, and were added beside them: {copies}.",
            "Листов, которые отличаются от ваших и добавлены рядом с ними: {copies}.",
            copies,
        )
    });
    let unsaved = is_unsaved.then(|| {
        say!(
            lang,
            "The browser did not store all of it, so keep the file.",
            "Браузер сохранил не всё, поэтому не удаляйте файл.",
        )
    });
    [Some(added), known, copies, unsaved].into_iter().flatten().collect::<Vec<_>>().join(" ")
}
