//! Shows the screen that the address names.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::{Words, say};

use super::parts;
use crate::components::Link;
use crate::route::Screen;
use crate::state::use_lang;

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
        draw.try_set(Some(match screen {
            Some(screen) => parts::screen(screen).await.unwrap_or(|| NotLoaded().into_any()),
            None => || NotFound().into_any(),
        }));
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
