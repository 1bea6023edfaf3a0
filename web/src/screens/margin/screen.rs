use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::GetCharts;

use super::openings::Openings;
use super::period::Period;
use super::reconciliation::Reconciliation;
use super::results::{Results, use_opened};
use crate::route::Screen;
use crate::state::use_lang;
use crate::worksheet::{Charts, WorksheetScreen};

#[component]
pub fn MarginScreen() -> impl IntoView {
    let lang = use_lang();
    view! {
        <WorksheetScreen
            screen=Screen::Margin
            title=say!(lang, "Variation margin", "Вариационная маржа")
            results=Results
        >
            <Reconciliation />
            <MarginCharts />
            <div class="halves">
                <Period />
                <Openings />
            </div>
        </WorksheetScreen>
    }
}

#[component]
fn MarginCharts() -> impl IntoView {
    let position = use_opened().position;
    view! { <Charts of=Signal::derive(move || GetCharts::OfMargin(position.get())) /> }
}
