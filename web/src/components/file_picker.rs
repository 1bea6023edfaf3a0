//! Takes files that are picked, or dropped anywhere on the page.

use leptos::ev;
use leptos::prelude::*;
use web_sys::{File, FileList, HtmlInputElement};

use crate::browser;

pub fn files_in(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|at| list.get(at))).collect()
}

/// A button that opens the file dialog.
#[component]
pub fn FilePicker(
    label: String,
    on_files: Callback<Vec<File>>,
    #[prop(optional)] takes_several: bool,
    #[prop(default = "button primary")] class: &'static str,
) -> impl IntoView {
    let on_change = move |event| {
        let input: HtmlInputElement = event_target(&event);
        on_files.run(files_in(input.files()));
        // So that the same file can be picked again.
        input.set_value("");
    };
    view! {
        <label class=class>
            {label} <input type="file" class="unseen" multiple=takes_several on:change=on_change />
        </label>
    }
}

/// While this is on the page, the whole page takes dropped files.
#[component]
pub fn DropTarget(on_files: Callback<Vec<File>>) -> impl IntoView {
    let mark =
        |is_dragging: bool| browser::set_root_attribute("data-dragging", &is_dragging.to_string());
    browser::listen(ev::dragover, move |event| {
        event.prevent_default();
        mark(true);
    });
    browser::listen(ev::dragleave, move |_| mark(false));
    browser::listen(ev::drop, move |event| {
        event.prevent_default();
        mark(false);
        on_files.run(files_in(event.data_transfer().and_then(|data| data.files())));
    });
}
