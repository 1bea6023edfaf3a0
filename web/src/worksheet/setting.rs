//! A field for one of the worksheet's settings.

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::Words;
use todtom_protocol::{Edit, Phrase, Setting, SettingsEdit};

use crate::components::{Field, Kind};
use crate::state::{Binding, SheetState, remembered, use_lang, use_sheet};

/// A setting is saved this long after the typing stops, so that a number is one step to undo.
const PAUSE: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, Default)]
struct SettingDraft {
    /// What is typed, until the worksheet has taken it.
    typed: RwSignal<Option<String>>,
    /// Why the worksheet has not.
    error: RwSignal<Option<Phrase>>,
    /// Runs while there is typing to send.
    timer: StoredValue<Option<TimeoutHandle>>,
}

impl SettingDraft {
    fn of(sheet: SheetState, setting: Setting) -> Self {
        remembered((sheet.id_untracked(), setting))
    }

    fn send(self, sheet: SheetState, setting: Setting) {
        let (Some(timer), Some(typed)) =
            (self.timer.write_value().take(), self.typed.get_untracked())
        else {
            return;
        };
        timer.clear();
        let made = sheet.try_edit(Edit::Settings(SettingsEdit::Set(setting, typed.clone())));
        spawn_local(async move {
            let refusal = made.await.err();
            if refusal.is_none() && self.typed.get_untracked() == Some(typed) {
                self.typed.set(None);
            }
            self.error.set(refusal);
        });
    }
}

#[component]
pub fn SettingField(
    setting: Setting,
    label: String,
    #[prop(optional)] kind: Kind,
    #[prop(optional, into)] placeholder: Signal<String>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let (draft, own_sheet, own_setting) =
        (SettingDraft::of(sheet, setting.clone()), sheet.id_untracked(), setting.clone());
    let (doubted, is_of_postings) = (setting.clone(), setting == Setting::Posted);
    let send = move || {
        if sheet.id_untracked() == own_sheet {
            draft.send(sheet, own_setting);
        }
    };
    let send_now = send.clone();
    let value = Binding::new(
        move || {
            draft
                .typed
                .get()
                .or_else(|| sheet.current.read().margin.setting(&setting).cloned())
                .unwrap_or_default()
        },
        move |typed| {
            draft.typed.set(Some(typed));
            draft.timer.get_value().inspect(|timer| timer.clear());
            draft.timer.set_value(set_timeout_with_handle(send.clone(), PAUSE).ok());
        },
    );
    let error = move || {
        let unread = sheet.current.read().margin.unread_postings.clone().filter(|_| is_of_postings);
        draft.error.get().or(unread).map(|why| why.words(lang))
    };
    let doubt = move || {
        let doubts = &sheet.current.read().margin.doubts;
        let (_, doubt) = doubts.iter().find(|(other, _)| *other == doubted)?;
        Some(view! { <span class="badge provisional">{doubt.words(lang)}</span> })
    };
    view! {
        <div class="contents" on:focusout=move |_| send_now.clone()()>
            <Field label kind value placeholder error is_remote=true>
                {doubt}
                {children.map(|children| children())}
            </Field>
        </div>
    }
}
