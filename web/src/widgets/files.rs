//! Takes a file that is picked, or dropped anywhere on the page.

use std::rc::Rc;

use leptos::ev;
use leptos::prelude::*;
use web_sys::{Blob, FileList, HtmlInputElement};

use crate::app::flash;
use crate::browser;
use crate::locales::shell as text;

/// A button that opens the file dialog. While it is on the page, a dropped file goes the same way.
pub fn file_picker(label: &'static str, on_file: Rc<dyn Fn(String, Blob)>) -> AnyView {
    let take = move |files: Option<FileList>| match files {
        Some(files) if files.length() > 1 => flash(text::one_file_at_a_time().into()),
        files => files
            .and_then(|files| files.get(0))
            .into_iter()
            .for_each(|file| on_file(file.name(), file.into())),
    };
    let take_dropped = take.clone();
    let listeners = [
        window_event_listener(ev::dragover, |event| {
            event.prevent_default();
            browser::set_root_attribute("data-dragging", "true");
        }),
        window_event_listener(ev::dragleave, |_| {
            browser::set_root_attribute("data-dragging", "false")
        }),
        window_event_listener(ev::drop, move |event| {
            event.prevent_default();
            browser::set_root_attribute("data-dragging", "false");
            take_dropped(event.data_transfer().and_then(|data| data.files()));
        }),
    ];
    on_cleanup(move || listeners.into_iter().for_each(WindowListenerHandle::remove));

    let on_change = move |event: ev::Event| {
        let input: HtmlInputElement = event_target(&event);
        take(input.files());
        // So that the same file can be picked again.
        input.set_value("");
    };
    view! { <label class="button primary">{label}<input type="file" class="unseen" on:change=on_change /></label> }.into_any()
}
