//! The frame around every screen: navigation, the command box, language, theme and notices.

mod answer;
mod command_box;

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use todtom_core::Lang;
use todtom_core::trade::Market;
use todtom_protocol::{LibraryRequest, Notice};

use crate::address::Address;
use crate::app::{self, app, ask_library, change_address, flash, given};
use crate::locales::{self, shell as text, words};
use crate::widgets::{button, effect, group, keyed, live, nothing, span, styled_button};
use crate::worker::{self, Event};
use crate::{browser, screens, worksheet};

const FLASH_TIME: Duration = Duration::from_secs(8);

pub fn start() {
    app();
    worksheet::state(Market::Futures);
    worker::listen(on_worker_event);
    // boot.js has looked whether there is anything to load. A first visit needs no worker.
    if browser::root_attribute("data-has-layers").is_some() {
        ask_library(LibraryRequest::Load, None);
    } else {
        app().is_ready.set(true);
    }
    leptos::mount::mount_to_body(page);
}

fn on_worker_event(event: Event) {
    match event {
        Event::Changed(Some(market)) => return worksheet::state(market).refresh(),
        Event::Changed(None) => {}
        Event::Restarted => flash(text::restarted().into()),
    }
    ask_library(LibraryRequest::Load, None);
    [Market::Futures, Market::Fx].into_iter().for_each(|market| worksheet::state(market).refresh());
}

fn language_named(name: &str) -> Lang {
    if name.starts_with("ru") { Lang::Ru } else { Lang::En }
}

fn page() -> AnyView {
    window_event_listener(ev::hashchange, |_| app().address.set(app::current_address()));
    window_event_listener(ev::beforeunload, |event| {
        if worker::has_unsaved_work() {
            event.prevent_default();
        }
    });
    let follow_clock = || {
        let today = browser::moscow_today();
        if today != app().today.get_untracked() {
            app().today.set(today);
        }
    };
    set_interval(follow_clock, Duration::from_secs(20));

    // A link's language holds for the visit. The user's own choice is remembered.
    let own = RwSignal::new(
        browser::preference("lang").or_else(|| window().navigator().language()).unwrap_or_default(),
    );
    effect(move || given("lang").into_iter().for_each(|linked| own.set(linked)));
    let lang = move || language_named(&given("lang").unwrap_or_else(|| own.get()));
    keyed(
        move || lang().pick("en", "ru").to_owned(),
        move || {
            locales::set_lang(lang());
            frame(own)
        },
    )
}

fn frame(own_language: RwSignal<String>) -> AnyView {
    let switch_language = move || {
        let other = locales::lang().pick("ru", "en");
        browser::set_preference("lang", other);
        own_language.set(other.to_owned());
        change_address(&|address| address.set("lang", None));
    };
    let switch_theme = || {
        let other = if browser::root_attribute("data-theme").as_deref() == Some("dark") {
            "light"
        } else {
            "dark"
        };
        browser::set_preference("theme", other);
        browser::set_root_attribute("data-theme", other);
    };
    let tab = |(screen, title): (&'static str, &'static str)| {
        let current =
            move || app().address.with(|address| address.screen == screen).then_some("page");
        view! { <a href=Address::of(screen, "").to_string() aria-current=current>{title}</a> }
            .into_any()
    };
    let screen_key = || format!("{} {}", app().is_ready.get(), app().address.with(screens::key));
    let screen =
        || if app().is_ready.get() { screens::open(&app().address.get()) } else { nothing() };
    view! {
        {styled_button("skip", text::skip(), None, Box::new(|| browser::focus("main")))}
        <header>
            <div class="bar">
                <a class="brand" href="#/">"Tod"<span>"Tom"</span></a>
                {command_box::command_box()}
                {group("switches", vec![button(text::other_language(), switch_language), button(text::theme(), switch_theme)])}
            </div>
            <nav aria-label=text::screens()>{screens::tabs().map(tab).into_iter().collect::<Vec<_>>()}</nav>
        </header>
        <main tabindex="-1">
            {live(|| group("contents", app().library.read().notices.iter().map(notice).collect()))}
            {keyed(screen_key, screen)}
        </main>
        {passing_message()}
    }
    .into_any()
}

/// A notice about saved data, with a way to download a record that will not open.
pub fn notice(Notice { text: wording, record }: &Notice) -> AnyView {
    let download = record.clone().map(|key| {
        button(text::download_record(), move || {
            ask_library(LibraryRequest::Download(key.clone()), None)
        })
    });
    view! { <div class="notice warning" role="alert">{span("", &words(wording))}{download.unwrap_or_else(nothing)}</div> }.into_any()
}

fn passing_message() -> AnyView {
    let message = app().flash;
    let mut timer: Option<TimeoutHandle> = None;
    effect(move || {
        timer.take().into_iter().for_each(|timer| timer.clear());
        timer = message
            .get()
            .and_then(|_| set_timeout_with_handle(move || message.set(None), FLASH_TIME).ok());
    });
    view! { <div class="flash" role="status">{live(move || message.get().map_or_else(nothing, |message| span("", &message)))}</div> }.into_any()
}
