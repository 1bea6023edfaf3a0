//! Shows the screen that the address names. Those after the first are fetched when they are needed.

use leptos::prelude::*;
use leptos::task::spawn_local;
use leptos::wasm_split;
use todtom_core::{Words, say};

use crate::components::Link;
use crate::route::Screen;
use crate::screens::{
    DataScreen, DatesScreen, DealScreen, FuturesScreen, InstrumentsScreen, LadderScreen,
    MarginScreen, TodayScreen,
};
use crate::state::use_lang;

type Loaded = Result<fn() -> AnyView, wasm_split::SplitLoaderError>;

#[cfg_attr(not(feature = "whole"), wasm_split::wasm_split(worksheets, fallible, wasm_split_path = ::leptos::wasm_split))]
fn worksheet_screen(screen: Screen) -> Loaded {
    Ok(if screen == Screen::Margin {
        || MarginScreen().into_any()
    } else {
        || LadderScreen().into_any()
    })
}

#[cfg_attr(not(feature = "whole"), wasm_split::wasm_split(lookups, fallible, wasm_split_path = ::leptos::wasm_split))]
fn lookup_screen(screen: Screen) -> Loaded {
    Ok(match screen {
        Screen::Instruments => || InstrumentsScreen().into_any(),
        Screen::Dates => || DatesScreen().into_any(),
        Screen::Deal => || DealScreen().into_any(),
        Screen::Futures => || FuturesScreen().into_any(),
        _ => || DataScreen().into_any(),
    })
}

/// Calling a part of the page fetches it, unless the page is built whole.
macro_rules! fetch {
    ($call:expr) => {
        cfg_select! {
            feature = "whole" => $call,
            _ => $call.await,
        }
    };
}

async fn load(screen: Option<Screen>) -> Loaded {
    match screen {
        None => Ok(|| NotFound().into_any()),
        Some(Screen::Today) => Ok(|| TodayScreen().into_any()),
        Some(screen @ (Screen::Margin | Screen::Ladder)) => fetch!(worksheet_screen(screen)),
        Some(screen) => fetch!(lookup_screen(screen)),
    }
}

#[component]
pub fn OpenScreen(screen: Option<Screen>) -> impl IntoView {
    let (lang, draw) = (use_lang(), RwSignal::new(None));
    let title = screen.map_or_else(
        || say!(lang, "There is no such page", "Такой страницы нет"),
        |screen| screen.words(lang),
    );
    document().set_title(&format!("{title} · TodTom"));
    window().scroll_to_with_x_and_y(0.0, 0.0);
    spawn_local(async move {
        draw.try_set(Some(load(screen).await.unwrap_or(|| NotLoaded().into_any())));
    });
    move || draw.get().map(|draw| draw())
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

#[component]
fn NotLoaded() -> impl IntoView {
    let text = say!(
        use_lang(),
        "This screen could not be loaded. Your saved work is safe. Reload the page to try again.",
        "Не удалось загрузить этот раздел. Сохранённые данные не пострадали. Обновите страницу.",
    );
    view! { <p class="notice bad" role="alert">{text}</p> }
}
