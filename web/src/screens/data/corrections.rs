//! The user's own corrections, each with a way to withdraw it.

use leptos::prelude::*;
use todtom_core::reference::Correction;
use todtom_core::{Words, say};
use todtom_protocol::LayerChange;

use crate::state::{use_lang, use_market_data};

#[component]
pub fn Corrections(only: fn(&Correction) -> bool) -> impl IntoView {
    let (lang, data) = (use_lang(), use_market_data());
    let line = move |correction: Correction| {
        let text = correction.words(lang);
        view! {
            <div class="controls">
                <span>{text}</span>
                <button
                    class="link"
                    on:click=move |_| data.change(LayerChange::Withdraw(correction.clone()))
                >
                    {say!(lang, "Remove", "Убрать")}
                </button>
            </div>
        }
    };
    view! {
        <div class="corrections">
            {move || data.own_corrections().into_iter().filter(only).map(line).collect_view()}
        </div>
    }
}
