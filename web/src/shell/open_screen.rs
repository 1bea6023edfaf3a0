//! Shows the screen that the address names.

use leptos::prelude::*;
use todtom_core::{Words, say};

use crate::components::{DropTarget, Link};
use crate::route::Screen;
use crate::screens::{
    DataScreen, DatesScreen, DealScreen, FuturesScreen, InstrumentsScreen, LadderScreen,
    MarginScreen, PositionScreen, ResultScreen, TodayScreen,
};
use crate::state::use_lang;
use crate::worksheet::to_worksheet;

#[component]
pub fn OpenScreen(screen: Option<Screen>) -> impl IntoView {
    let lang = use_lang();
    let title = screen.map_or_else(
        || say!(lang, "There is no such page", "Такой страницы нет"),
        |screen| screen.words(lang),
    );
    document().set_title(&format!("{title} · TodTom"));
    window().scroll_to_with_x_and_y(0.0, 0.0);
    let takes_files = screen.is_some_and(|screen| {
        screen.is_of_worksheet() || matches!(screen, Screen::Today | Screen::Data)
    });
    let drop_target = (!takes_files).then(|| view! { <DropTarget on_files=to_worksheet() /> });
    let content = match screen {
        Some(Screen::Today) => view! { <TodayScreen /> }.into_any(),
        Some(Screen::Instruments) => view! { <InstrumentsScreen /> }.into_any(),
        Some(Screen::Dates) => view! { <DatesScreen /> }.into_any(),
        Some(Screen::Deal) => view! { <DealScreen /> }.into_any(),
        Some(Screen::Futures) => view! { <FuturesScreen /> }.into_any(),
        Some(Screen::Position) => view! { <PositionScreen /> }.into_any(),
        Some(Screen::Result) => view! { <ResultScreen /> }.into_any(),
        Some(Screen::Margin) => view! { <MarginScreen /> }.into_any(),
        Some(Screen::Ladder) => view! { <LadderScreen /> }.into_any(),
        Some(Screen::Data) => view! { <DataScreen /> }.into_any(),
        None => view! { <NotFound /> }.into_any(),
    };
    (content, drop_target)
}

#[component]
fn NotFound() -> impl IntoView {
    let lang = use_lang();
    view! {
        <div class="stack">
            <h1>{say!(lang, "There is no such page", "Такой страницы нет")}</h1>
            <Link to=Screen::Today.address() label=Screen::Today.words(lang) />
        </div>
    }
}
