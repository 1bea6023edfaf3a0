//! The one box for everything. Its answer appears while typing, and Enter opens the full screen.

use leptos::ev::{self, KeyboardEvent};
use leptos::html::Input;
use leptos::prelude::*;

use super::answer::{Line, answer, examples};
use crate::app::go;
use crate::browser;
use crate::locales::shell as text;
use crate::widgets::{live, nothing, span};

pub fn command_box() -> AnyView {
    let (input, typed, chosen) =
        (NodeRef::<Input>::new(), RwSignal::new(String::new()), RwSignal::new(0_usize));
    let has_focus = RwSignal::new(false);
    let lines =
        move || if typed.get().trim().is_empty() { examples() } else { answer(&typed.get()) };

    let shortcut = window_event_listener(ev::keydown, move |event| {
        let is_in_field = event_target::<web_sys::Element>(&event)
            .matches("input, textarea, select")
            .unwrap_or(false);
        let is_control_k = (event.ctrl_key() || event.meta_key()) && event.code() == "KeyK";
        // The slash key types a stop in the Russian layout.
        let is_slash =
            !is_in_field && !event.ctrl_key() && (event.key() == "/" || event.code() == "Slash");
        if let Some(input) = input.get_untracked().filter(|_| is_control_k || is_slash) {
            event.prevent_default();
            drop(input.focus());
            input.select();
        }
    });
    on_cleanup(move || shortcut.remove());

    let set_text = move |text: &str| {
        input.get_untracked().into_iter().for_each(|input| input.set_value(text));
        typed.set(text.to_owned());
        chosen.set(0);
    };
    let open = move |at: usize| match untrack(lines).get(at).cloned() {
        Some(Line { address: Some(address), .. }) => {
            go(&address);
            set_text("");
            browser::focus("main");
        }
        Some(Line { title, .. }) if typed.read_untracked().trim().is_empty() => set_text(&title),
        _ => {}
    };
    let on_key = move |event: KeyboardEvent| {
        let count = || untrack(lines).len().max(1);
        match event.key().as_str() {
            "ArrowDown" => chosen.set((chosen.get_untracked() + 1) % count()),
            "ArrowUp" => chosen.set((chosen.get_untracked() + count() - 1) % count()),
            "Enter" => open(chosen.get_untracked()),
            "Escape" => browser::focus("main"),
            _ => return,
        }
        event.prevent_default();
    };

    let option = move |(at, line): (usize, Line)| {
        let on_press = move |event: ev::MouseEvent| {
            // Keeps the focus in the box.
            event.prevent_default();
            open(at);
        };
        view! {
            <li id=format!("answer-{at}") role="option" aria-selected=move || (chosen.get() == at).to_string() on:mousedown=on_press>
                {span("title", &line.title)}
                {span("detail", &line.detail)}
                {span("caution", &line.caution)}
            </li>
        }
        .into_any()
    };
    let options = live(move || {
        match has_focus.get() {
        true => view! { <ul id="answers" role="listbox" aria-label=text::answers()>{lines().into_iter().enumerate().map(option).collect::<Vec<_>>()}</ul> }.into_any(),
        false => nothing(),
    }
    });
    view! {
        <div class="command" role="search">
            <input
                type="text"
                role="combobox"
                autocomplete="off"
                spellcheck="false"
                aria-label=text::command()
                aria-controls="answers"
                aria-expanded=move || has_focus.get().to_string()
                aria-activedescendant=move || has_focus.get().then(|| format!("answer-{}", chosen.get()))
                placeholder=text::command_hint()
                node_ref=input
                on:input=move |event| {
                    typed.set(event_target_value(&event));
                    chosen.set(0);
                }
                on:keydown=on_key
                on:focus=move |_| has_focus.set(true)
                on:blur=move |_| { has_focus.try_set(false); }
            />
            <kbd aria-hidden="true">"/"</kbd>
            {options}
        </div>
    }
    .into_any()
}
