//! The whole page.

use leptos::context::Provider;
use leptos::prelude::*;
use todtom_core::say;

use super::header::Header;
use super::open_screen::OpenScreen;
use super::restored::RestoredNotice;
use super::sources::PrintedSources;
use crate::browser;
use crate::components::StorageNotices;
use crate::state::{Language, provide_state, use_lang, use_market_data, use_router, use_toasts};

#[component]
pub fn App() -> impl IntoView {
    provide_state();
    let language = expect_context::<Language>();
    view! {
        <For each=move || [language.current.get()] key=|lang| *lang as u8 let:lang>
            <Provider value=lang>
                <Frame />
            </Provider>
        </For>
    }
}

#[component]
fn Frame() -> impl IntoView {
    let (lang, router, data, toasts) = (use_lang(), use_router(), use_market_data(), use_toasts());
    browser::set_root_attribute("lang", lang.pick("en", "ru"));
    let skip = say!(lang, "Skip to the content", "Перейти к содержимому");
    view! {
        <button class="skip" on:click=|_| browser::focus("main")>{skip}</button>
        <Header />
        <main tabindex="-1">
            <StorageNotices notices=Memo::new(move |_| data.notices.get()) />
            <RestoredNotice />
            <Show when=move || data.is_ready()>
                <For each=move || [router.screen()] key=|screen| *screen let:screen>
                    <OpenScreen screen />
                </For>
            </Show>
            <PrintedSources />
        </main>
        <div class="flash" role="status">
            {move || toasts.message.get().map(|message| view! { <span>{message}</span> })}
        </div>
    }
}
