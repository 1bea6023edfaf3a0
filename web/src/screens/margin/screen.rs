use leptos::prelude::*;
use todtom_core::say;
use todtom_core::trade::Market;

use super::openings::Openings;
use super::period::Period;
use super::reconciliation::Reconciliation;
use super::results::{Results, use_opened};
use crate::state::use_lang;
use crate::worksheet::{Charts, WorksheetScreen};

#[component]
pub fn MarginScreen() -> impl IntoView {
    let lang = use_lang();
    view! {
        <WorksheetScreen
            market=Market::Futures
            title=say!(lang, "Variation margin", "Вариационная маржа")
            results=Results
        >
            <Reconciliation />
            <Charts position=use_opened().position />
            <div class="halves">
                <Period />
                <Openings />
            </div>
        </WorksheetScreen>
    }
}
