//! One-click corrections of the ticket.

use leptos::prelude::*;
use todtom_core::Words;
use todtom_core::deal::Fix;

use super::inputs::use_inputs;
use crate::state::use_lang;

#[component]
pub fn FixButtons(fixes: Vec<Fix>) -> impl IntoView {
    let (lang, inputs) = (use_lang(), use_inputs());
    let button = move |fix: Fix| {
        let label = fix.words(lang);
        view! { <button class="fix" on:click=move |_| inputs.apply(&fix)>{label}</button> }
    };
    fixes.into_iter().map(button).collect_view()
}
