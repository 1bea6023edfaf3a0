//! Lots and ticks: on which board, by which document, and what changed.

mod as_of;
mod contracts;
mod detail;
mod list;
mod listing;
mod roots;
mod table;

use leptos::prelude::*;

use self::detail::InstrumentDetail;
use self::list::InstrumentList;
use crate::state::use_router;

#[component]
pub fn InstrumentsScreen() -> impl IntoView {
    let router = use_router();
    view! {
        <Show when=move || router.subject().is_empty() fallback=InstrumentDetail>
            <InstrumentList />
        </Show>
    }
}
