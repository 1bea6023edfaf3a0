//! Parts of a screen that show one at a time, or only when asked for.

use leptos::ev::{self, KeyboardEvent};
use leptos::html::{Button, Div};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::browser;

/// A panel that drops from a button. Esc, or a press or the focus elsewhere, closes it.
#[component]
pub fn Menu(
    #[prop(into)] label: Signal<String>,
    class: &'static str,
    /// So that its contents can close it.
    is_open: RwSignal<bool>,
    children: Children,
) -> impl IntoView {
    let (whole, button) = (NodeRef::<Div>::new(), NodeRef::<Button>::new());
    let close_unless_inside = move |event: &ev::Event| {
        let target = event.target().and_then(|target| target.dyn_into::<web_sys::Node>().ok());
        if whole.get_untracked().is_some_and(|whole| !whole.contains(target.as_ref())) {
            is_open.set(false);
        }
    };
    browser::listen(ev::pointerdown, move |event| close_unless_inside(&event));
    browser::listen(ev::focusin, move |event| close_unless_inside(&event));
    // The focus must not be left in a panel that is hidden.
    Effect::new(move || {
        let focused = document().active_element();
        let has_focus =
            whole.get_untracked().is_some_and(|whole| whole.contains(focused.as_deref()));
        if !is_open.get() && has_focus {
            drop(button.get_untracked().map(|button| button.focus()));
        }
    });
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            is_open.set(false);
        }
    };
    view! {
        <div class=format!("menu {class}") node_ref=whole on:keydown=on_key>
            <button
                node_ref=button
                aria-expanded=move || is_open.get().to_string()
                on:click=move |_| is_open.update(|is_open| *is_open = !*is_open)
            >
                {label}
            </button>
            <div class="panel" hidden=move || !is_open.get()>{children()}</div>
        </div>
    }
}

/// One of a row of buttons, of which one is pressed.
#[component]
pub fn Tab(
    #[prop(into)] label: Signal<String>,
    #[prop(into)] is_chosen: Signal<bool>,
    #[prop(into)] on_choose: Callback<()>,
) -> impl IntoView {
    view! {
        <button class="tab" aria-pressed=move || is_chosen.get().to_string() on:click=move |_| on_choose.run(())>
            {label}
        </button>
    }
}
