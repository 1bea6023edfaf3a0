//! A choice among typed values.

use leptos::prelude::*;
use todtom_core::{Lang, Words};
use web_sys::HtmlSelectElement;

use super::field::new_id;

#[derive(Clone, PartialEq)]
pub struct Choice<T> {
    value: T,
    wording: Wording,
}

#[derive(Clone, PartialEq)]
struct Wording {
    label: String,
    /// The option's `value`, for those who drive the page by script. The page never reads it.
    code: Option<String>,
}

impl<T> Choice<T> {
    pub fn new(value: T, label: String) -> Self {
        Self { value, wording: Wording { label, code: None } }
    }

    pub fn coded(value: T, code: impl Into<String>, label: String) -> Self {
        Self { value, wording: Wording { label, code: Some(code.into()) } }
    }

    /// A value under its own words, and its name in addresses.
    pub fn named(value: T, lang: Lang) -> Self
    where
        T: Copy + Words + Into<&'static str>,
    {
        Self::coded(value, value.into(), value.words(lang))
    }

    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Choice<U> {
        Choice { value: change(self.value), wording: self.wording }
    }
}

#[component]
pub fn Select<T: PartialEq + 'static>(
    label: String,
    choices: impl Fn() -> Vec<Choice<T>> + Copy + Send + Sync + 'static,
    /// Nothing shows as chosen while this is none of the choices.
    value: impl Fn() -> Option<T> + Send + Sync + 'static,
    on_change: impl Fn(T) + Send + Sync + 'static,
) -> impl IntoView {
    let options = move || {
        let (choices, value) = (choices(), value());
        let chosen = choices.iter().position(|choice| Some(&choice.value) == value.as_ref());
        (choices.into_iter().map(|choice| choice.wording).collect(), chosen)
    };
    let on_choose = move |at: usize| {
        untrack(choices).into_iter().nth(at).into_iter().for_each(|choice| on_change(choice.value));
    };
    view! {
        <SelectByIndex label options=Signal::derive(options) on_choose=Callback::new(on_choose) />
    }
}

#[component]
fn SelectByIndex(
    label: String,
    options: Signal<(Vec<Wording>, Option<usize>)>,
    on_choose: Callback<usize>,
) -> impl IntoView {
    let (id, control) = (new_id(), NodeRef::<leptos::html::Select>::new());
    let option = move |(at, Wording { label, code }), chosen| {
        view! { <option value=code selected={Some(at) == chosen}>{label}</option> }
    };
    let options = Memo::new(move |_| options.get());
    // Once the user has chosen, the browser no longer follows the options' `selected`.
    Effect::new(move || {
        let chosen = options.read().1.map_or(-1, |at| at as i32);
        if let Some(control) = control.get() {
            queue_microtask(move || control.set_selected_index(chosen));
        }
    });
    let on_change = move |event| {
        let chosen = event_target::<HtmlSelectElement>(&event).selected_index();
        usize::try_from(chosen).into_iter().for_each(|at| on_choose.run(at));
    };
    view! {
        <div class="field choice">
            <label for=id.clone()>{label}</label>
            <select id=id node_ref=control on:change=on_change>
                {move || {
                    let (wordings, chosen) = options.get();
                    wordings.into_iter().enumerate().map(|one| option(one, chosen)).collect_view()
                }}
            </select>
        </div>
    }
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;
    use crate::components::testing::Stage;

    #[wasm_bindgen_test]
    async fn choices_with_one_label_are_told_apart() {
        let chosen = RwSignal::new(1);
        let choices = || (1..=3).map(|value| Choice::new(value, "Same".into())).collect();
        let (value, on_change) = (move || Some(chosen.get()), move |value| chosen.set(value));
        let stage =
            Stage::new(move || view! { <Select label="L".into() choices value on_change /> }).await;
        stage.choose("select", 2).await;
        assert_eq!(chosen.get_untracked(), 3);
    }
}
