//! Ctrl+P prints the whole report. Outside text fields, Ctrl+Z and Ctrl+Y act on the worksheet, and
//! what is pasted is read as a file.

use leptos::ev;
use leptos::prelude::*;
use todtom_core::Lang;
use todtom_protocol::Edit;

use super::printout::Printed;
use crate::browser;
use crate::components::files_in;
use crate::state::Worksheet;

const TEXT_FIELDS: &str = "input:not([type=file]), textarea";
const PRICE_CELLS: &str = ".prices input";

pub fn listen_for_shortcuts(worksheet: Worksheet, printed: Printed, lang: Lang) {
    browser::listen(ev::keydown, move |event| {
        if event.code() == "KeyP" && (event.ctrl_key() || event.meta_key()) && !event.shift_key() {
            event.prevent_default();
            printed.print();
        }
    });
    // Among the prices the focus never leaves a field, so there Undo is a field's own only in mid-typing.
    let is_typing = StoredValue::new(false);
    browser::listen(ev::input, move |_| is_typing.set_value(true));
    browser::listen(ev::change, move |_| is_typing.set_value(false));
    browser::listen(ev::focusin, move |_| _ = is_typing.try_set_value(false));
    browser::listen(ev::keydown, move |event| {
        let edit = match event.code().as_str() {
            "KeyZ" if !event.shift_key() => Edit::Undo,
            "KeyZ" | "KeyY" => Edit::Redo,
            _ => return,
        };
        let is_for_worksheet = !browser::is_aimed_at(&event, TEXT_FIELDS)
            || browser::is_aimed_at(&event, PRICE_CELLS) && !is_typing.get_value();
        if (event.ctrl_key() || event.meta_key()) && is_for_worksheet {
            event.prevent_default();
            worksheet.sheet.edit(edit);
        }
    });
    browser::listen(ev::paste, move |event| {
        let Some(data) =
            event.clipboard_data().filter(|_| !browser::is_aimed_at(&event, TEXT_FIELDS))
        else {
            return;
        };
        match data.get_data("text/plain") {
            Ok(text) if !text.is_empty() => {
                worksheet.paste(&text, todtom_protocol::PasteTarget::Anywhere, lang)
            }
            _ => worksheet.imports.add_files(files_in(data.files())),
        }
    });
}
