//! Passing messages: something was copied, downloaded or refused.

use std::time::Duration;

use leptos::prelude::*;
use todtom_core::{Lang, Words, say};
use todtom_protocol::{FileName, Phrase};

use crate::browser;
use crate::workers::Outcome;

const TIME_SHOWN: Duration = Duration::from_secs(8);

#[derive(Clone, Copy)]
pub struct Toasts {
    pub message: RwSignal<Option<String>>,
    lang: Signal<Lang>,
    timer: StoredValue<Option<TimeoutHandle>>,
}

pub fn use_toasts() -> Toasts {
    expect_context()
}

impl Toasts {
    pub(super) fn new(lang: Signal<Lang>) -> Self {
        Self { message: RwSignal::default(), lang, timer: StoredValue::default() }
    }

    pub fn show(self, say: impl Fn(Lang) -> String) {
        self.show_text(say(self.lang.get_untracked()));
    }

    fn show_text(self, text: String) {
        self.timer.get_value().inspect(|timer| timer.clear());
        self.message.set(Some(text));
        self.timer
            .set_value(set_timeout_with_handle(move || self.message.set(None), TIME_SHOWN).ok());
    }

    /// The reply, unless it is a refusal, which is shown.
    pub fn or_show<T>(self, outcome: Result<T, Phrase>) -> Option<T> {
        outcome.map_err(|why| self.show_text(why.words(self.lang.get_untracked()))).ok()
    }

    pub fn download(self, outcome: Outcome<FileName>) {
        if let Some((name, file)) = self.or_show(outcome)
            && file.and_then(|file| browser::download(name.as_str(), &file)).is_none()
        {
            self.show(|lang| {
                say!(lang, "The browser refused the download.", "Браузер не дал скачать файл.")
            });
        }
    }

    /// Returns whether the text is now on the clipboard.
    pub fn copy(self, text: &str) -> bool {
        let is_copied = browser::copy(text).is_some();
        if is_copied {
            self.show(|lang| say!(lang, "Copied.", "Скопировано."));
        } else {
            self.show(|lang| {
                say!(
                    lang,
                    "The browser refused to copy. Try again, or save the table as CSV.",
                    "Браузер не дал скопировать. Повторите или сохраните таблицу в CSV."
                )
            });
        }
        is_copied
    }
}
