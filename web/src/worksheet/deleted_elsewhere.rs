//! Says that another tab has deleted the worksheet that was open here.

use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::{Deleted, Manage};

use crate::state::{use_lang, use_worksheet};

#[component]
pub fn DeletedElsewhere() -> impl IntoView {
    let (lang, worksheet) = (use_lang(), use_worksheet());
    let deleted = Memo::new(move |_| worksheet.sheet.current.read().deleted_elsewhere.clone());
    let notice = move |Deleted { id, name, .. }| {
        let text = say!(
            lang,
            "“{name}” was deleted in another tab. This is a new worksheet.",
            "Лист «{name}» удалён в другой вкладке. Здесь открыт новый лист.",
            name,
        );
        view! {
            <div class="notice warning" role="alert">
                <span>{text}</span>
                <button on:click=move |_| worksheet.switch(Manage::Restore(id.clone()))>
                    {say!(lang, "Bring it back", "Вернуть")}
                </button>
            </div>
        }
    };
    move || deleted.get().map(notice)
}
