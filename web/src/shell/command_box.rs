//! The one box for everything. Its answer appears while typing, and Enter opens the full screen.

use leptos::ev::{self, KeyboardEvent, MouseEvent};
use leptos::html::Input;
use leptos::prelude::*;
use todtom_core::say;

use super::answer::{Line, answer, examples};
use crate::browser;
use crate::state::{remembered, use_lang, use_market_data, use_router};

#[derive(Clone, Copy, Default)]
struct Question {
    typed: RwSignal<String>,
}

#[component]
pub fn CommandBox() -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    let Question { typed } = remembered(());
    let (input, chosen, has_focus) =
        (NodeRef::<Input>::new(), RwSignal::new(0), RwSignal::new(false));
    let lines = Memo::new(move |_| match typed.read().trim() {
        "" => examples(lang),
        typed => answer(typed, data, lang),
    });

    browser::listen(ev::keydown, move |event| {
        if let Some(input) = input.get_untracked().filter(|_| is_shortcut(&event)) {
            event.prevent_default();
            drop(input.focus());
            input.select();
        }
    });
    let set_text = move |text: String| {
        typed.set(text);
        chosen.set(0);
    };
    let open = move |at: usize| match lines.get_untracked().into_iter().nth(at) {
        Some(Line { address: Some(address), .. }) => {
            router.go(&address);
            set_text(String::new());
            browser::focus("main");
        }
        Some(example) if example.is_example => set_text(example.title),
        _ => {}
    };
    let on_key = move |event: KeyboardEvent| {
        let count = || lines.read_untracked().len().max(1);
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
        let on_press = move |event: MouseEvent| {
            // Keeps the focus in the box.
            event.prevent_default();
            open(at);
        };
        view! {
            <li
                id=format!("answer-{at}")
                role="option"
                aria-selected=move || (chosen.get() == at).to_string()
                on:mousedown=on_press
            >
                <span class="title">{line.title}</span>
                <span class="detail">{line.detail}</span>
                <span class="caution">{line.caution}</span>
            </li>
        }
    };
    let active_answer = move || has_focus.get().then(|| format!("answer-{}", chosen.get()));
    view! {
        <div class="command" role="search">
            <input
                type="text"
                role="combobox"
                autocomplete="off"
                spellcheck="false"
                aria-label=say!(lang, "Ask anything", "Любой запрос")
                aria-controls="answers"
                aria-expanded=move || has_focus.get().to_string()
                aria-activedescendant=active_answer
                placeholder=say!(
                    lang,
                    "yuan tom, Si, 25.12, china holidays, buy 100k cny at 11.2",
                    "юань том, сишка, 25.12, праздники китай, купить 100к юаней",
                )
                node_ref=input
                prop:value=move || typed.get()
                on:input=move |event| set_text(event_target_value(&event))
                on:keydown=on_key
                on:focus=move |_| has_focus.set(true)
                on:blur=move |_| _ = has_focus.try_set(false)
            />
            <kbd aria-hidden="true">"/"</kbd>
            <Show when=move || has_focus.get()>
                <ul id="answers" role="listbox" aria-label=say!(lang, "Answers", "Ответы")>
                    {move || lines.get().into_iter().enumerate().map(option).collect_view()}
                </ul>
            </Show>
        </div>
    }
}

fn is_shortcut(event: &KeyboardEvent) -> bool {
    let is_control_k = (event.ctrl_key() || event.meta_key()) && event.code() == "KeyK";
    // The slash key types a stop in the Russian layout.
    let is_slash = !event.ctrl_key() && (event.key() == "/" || event.code() == "Slash");
    is_control_k || is_slash && !browser::is_aimed_at(event, "input, textarea, select")
}
