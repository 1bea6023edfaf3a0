//! What the user should know of their saved data.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::{Words, say};
use todtom_protocol::{DownloadRecord, Notice};

use crate::state::{use_lang, use_toasts};
use crate::workers::WorkspaceWorker;

/// Each with a way to download a record that will not open.
#[component]
pub fn StorageNotices(notices: Memo<Vec<Notice>>) -> impl IntoView {
    let (lang, toasts, workspace) = (use_lang(), use_toasts(), expect_context::<WorkspaceWorker>());
    let download_button = move |key: String| {
        let download = move |_| {
            let file = workspace.exchange(DownloadRecord(key.clone()), None);
            spawn_local(async move { toasts.download(file.await) });
        };
        view! {
            <button on:click=download>
                {say!(lang, "Download it as it is", "Скачать как есть")}
            </button>
        }
    };
    let notice = move |Notice { text, record }| {
        view! {
            <div class="notice warning" role="alert">
                <span>{text.words(lang)}</span>
                {record.map(download_button)}
            </div>
        }
    };
    move || notices.get().into_iter().map(notice).collect_view()
}
