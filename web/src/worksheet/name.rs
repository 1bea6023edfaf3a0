//! The field that renames the open worksheet.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::{Words, say};
use todtom_protocol::{Manage, Phrase};

use crate::components::Field;
use crate::state::{Binding, use_lang, use_sheet};

#[component]
pub fn NameField() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet());
    let (refusal, former) = (RwSignal::new(None::<Phrase>), StoredValue::new(None));
    let open = Memo::new(move |_| sheet.id());
    Effect::watch(move || open.track(), move |_, _, _| refusal.set(None), false);
    let name = Binding::new(
        move || sheet.current.read().name.clone(),
        move |name| {
            let renamed = sheet.try_manage(Manage::Rename(name));
            spawn_local(async move { _ = refusal.try_set(renamed.await.err()) });
        },
    );
    let remember = move |_| {
        former.set_value(Some((open.get_untracked(), sheet.current.read_untracked().name.clone())))
    };
    // Each letter renames it, so a name that is rubbed out would leave its first letter.
    let put_back = move |_| {
        if let Some(Some((id, name))) = former.try_get_value()
            && id == open.get_untracked()
            && refusal.read_untracked().is_some()
            && name != sheet.current.read_untracked().name
        {
            sheet.manage(Manage::Rename(name));
        }
    };
    view! {
        <div class="contents" on:focusin=remember on:focusout=put_back>
            <Field
                label=say!(lang, "Name", "Название")
                value=name
                error=move || refusal.get().map(|why| why.words(lang))
                is_remote=true
            />
        </div>
    }
}
