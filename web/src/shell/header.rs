//! The top of the page.

use leptos::prelude::*;
use strum::VariantArray;
use todtom_core::{Words, say};

use super::command_box::CommandBox;
use crate::browser;
use crate::route::Screen;
use crate::state::{Language, Preference, Preferences, use_lang, use_router};

#[component]
pub fn Header() -> impl IntoView {
    let (lang, router, language) = (use_lang(), use_router(), expect_context::<Language>());
    // On a phone only the views of the worksheet show until the menu is opened.
    let is_open = RwSignal::new(false);
    let tab = move |&screen: &Screen| {
        view! {
            <a
                class:of-worksheet=screen.is_of_worksheet()
                on:click=move |_| is_open.set(false)
                href=move || router.way_to(screen).to_string()
                aria-current=move || (router.screen() == Some(screen)).then_some("page")
            >
                {screen.words(lang)}
            </a>
        }
    };
    view! {
        <header class:open=is_open>
            <a class="brand" href="#/">"Tod" <span>"Tom"</span></a>
            <nav aria-label=say!(lang, "Screens", "Разделы")>
                {Screen::VARIANTS.iter().map(tab).collect_view()}
            </nav>
            <CommandBox />
            <button
                class="more"
                aria-label=say!(lang, "All screens", "Все разделы")
                aria-expanded=move || is_open.get().to_string()
                on:click=move |_| is_open.update(|is_open| *is_open = !*is_open)
            >
                "☰"
            </button>
            <div class="switches">
                <button on:click=move |_| language.switch()>
                    {say!(lang, "Русский", "English")}
                </button>
                <ThemeSwitch />
            </div>
        </header>
    }
}

#[component]
fn ThemeSwitch() -> impl IntoView {
    let (lang, preferences) = (use_lang(), expect_context::<Preferences>());
    // Until the user chooses, the theme is the system's, which boot.js has set.
    Effect::new(move || {
        preferences
            .get(Preference::Theme)
            .inspect(|theme| browser::set_root_attribute("data-theme", theme));
    });
    let switch = move |_| {
        let is_dark = browser::root_attribute("data-theme").as_deref() == Some("dark");
        preferences.set(Preference::Theme, if is_dark { "light" } else { "dark" });
    };
    let label = say!(lang, "Theme", "Тема");
    view! { <button aria-label=label.clone() title=label on:click=switch>"◐"</button> }
}
