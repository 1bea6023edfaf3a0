//! One file with all of the user's work, and how safe that work is in the browser.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::say;
use web_sys::File;

use crate::browser;
use crate::components::{Card, FilePicker};
use crate::state::{Backups, use_lang};

#[component]
pub fn Backup() -> impl IntoView {
    let (lang, backups, is_kept) = (use_lang(), expect_context::<Backups>(), RwSignal::new(false));
    spawn_local(async move { _ = is_kept.try_set(browser::is_storage_kept().await) });
    let restore = Callback::new(move |files: Vec<File>| {
        files.into_iter().for_each(|file| backups.restore(file.into()))
    });
    let what = say!(
        lang,
        "One file holds your worksheets, loaded files, corrections and preferences. Restoring it adds to what is here, and replaces no worksheet.",
        "В одном файле — ваши листы, загруженные файлы, поправки и настройки. Восстановление дополняет то, что уже есть, и не заменяет ни одного листа.",
    );
    let safety = move || {
        if is_kept.get() {
            say!(
                lang,
                "This browser has agreed to keep your work until you clear the site's data.",
                "Браузер будет хранить вашу работу, пока вы не очистите данные сайта.",
            )
        } else {
            say!(
                lang,
                "This browser may remove your work if the disk fills up, so back it up regularly.",
                "Если на диске кончится место, браузер может удалить вашу работу. Регулярно делайте копию.",
            )
        }
    };
    view! {
        <Card title=say!(lang, "Your work", "Ваша работа")>
            <div class="controls">
                <button on:click=move |_| backups.download()>
                    {say!(lang, "Back up everything", "Создать резервную копию")}
                </button>
                <FilePicker
                    class="button"
                    label=say!(lang, "Restore a backup", "Восстановить из копии")
                    on_files=restore
                />
            </div>
            <p class="note">{what} " " {safety}</p>
        </Card>
    }
}
