//! Labelled inputs, each with its error beside it.

use std::cell::Cell;
use std::rc::Rc;

use leptos::ev::KeyboardEvent;
use leptos::html::{Div, Select};
use leptos::prelude::*;
use todtom_core::input::{parse_date, parse_number, parse_price, parse_quantity};
use todtom_core::language::{typed_date, typed_number};
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use super::{effect, group, live, memo, nothing, text};
use crate::app::{parameter, set_parameter};
use crate::locales::{lang, words};

/// What a field holds. Its value is in a spelling that reads the same in either language.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Text,
    Lines,
    Date,
    Price,
    Quantity,
}

impl Kind {
    /// Text that is no value is passed on as it is, for its reader to refuse.
    fn value_of(self, typed: &str) -> String {
        let value = match self {
            Self::Text | Self::Lines => None,
            Self::Date => parse_date(typed).ok().map(|date| date.to_string()),
            Self::Price => parse_price(typed, lang()).ok().map(|number| number.to_string()),
            Self::Quantity => parse_quantity(typed, lang()).ok().map(|number| number.to_string()),
        };
        value.unwrap_or_else(|| typed.to_owned())
    }

    fn shown(self, value: &str) -> String {
        let shown = match self {
            Self::Text | Self::Lines => None,
            Self::Date => parse_date(value).ok().map(|date| typed_date(date, lang())),
            Self::Price => parse_number(value).ok().map(|number| typed_number(number, lang())),
            Self::Quantity => parse_number(value).ok().map(|number| words(&number)),
        };
        shown.unwrap_or_else(|| value.to_owned())
    }

    fn class(self) -> &'static str {
        match self {
            Self::Text => "field",
            Self::Lines => "field wide",
            Self::Date => "field date",
            Self::Price | Self::Quantity => "field number",
        }
    }
}

type Read<T> = std::sync::Arc<dyn Fn() -> T + Send + Sync>;

pub struct Field {
    label: String,
    kind: Kind,
    value: Read<String>,
    on_input: Rc<dyn Fn(String)>,
    error: Read<Option<String>>,
    placeholder: Read<String>,
    below: AnyView,
    follows_slowly: bool,
}

fn new_id() -> String {
    thread_local!(static LAST: Cell<u32> = const { Cell::new(0) });
    LAST.set(LAST.get() + 1);
    format!("field-{}", LAST.get())
}

impl Field {
    pub fn new(
        label: &str,
        kind: Kind,
        value: impl Fn() -> String + Send + Sync + 'static,
        on_input: impl Fn(String) + 'static,
    ) -> Self {
        Self::boxed(label, kind, std::sync::Arc::new(value), Rc::new(on_input))
    }

    fn boxed(label: &str, kind: Kind, value: Read<String>, on_input: Rc<dyn Fn(String)>) -> Self {
        let (error, placeholder) = (std::sync::Arc::new(|| None), std::sync::Arc::new(String::new));
        Self {
            label: label.to_owned(),
            kind,
            value,
            on_input,
            error,
            placeholder,
            below: nothing(),
            follows_slowly: false,
        }
    }

    /// A field whose value is a parameter of the address.
    pub fn of_parameter(label: &str, kind: Kind, name: &str) -> Self {
        let (read, written) = (name.to_owned(), name.to_owned());
        Self::new(
            label,
            kind,
            move || parameter(&read),
            move |value| set_parameter(&written, &value),
        )
    }

    pub fn of_signal(label: &str, kind: Kind, signal: RwSignal<String>) -> Self {
        Self::new(label, kind, move || signal.get(), move |value| signal.set(value))
    }

    pub fn error(mut self, error: impl Fn() -> Option<String> + Send + Sync + 'static) -> Self {
        self.error = std::sync::Arc::new(error);
        self
    }

    /// The value that holds while the field is empty.
    pub fn placeholder(mut self, value: impl Fn() -> String + Send + Sync + 'static) -> Self {
        self.placeholder = std::sync::Arc::new(value);
        self
    }

    pub fn below(mut self, below: AnyView) -> Self {
        self.below = below;
        self
    }

    /// For a value that comes back from the worker: it must not overwrite what is being typed.
    pub fn following_slowly(mut self) -> Self {
        self.follows_slowly = true;
        self
    }

    pub fn view(self) -> AnyView {
        let Self { label, kind, value, on_input, error, placeholder, below, follows_slowly } = self;
        let (id, holder) = (new_id(), NodeRef::<Div>::new());
        let (value, error) = (memo(move || value()), memo(move || error().unwrap_or_default()));
        let placeholder = memo(move || placeholder());
        // A text area has the same `value` as an input.
        let control = move || {
            Some(
                holder
                    .get()?
                    .query_selector("input, textarea")
                    .ok()??
                    .unchecked_into::<HtmlInputElement>(),
            )
        };

        let error_id = format!("{id}-error");
        let described_by = error_id.clone();
        effect(move || {
            let Some(control) = control() else { return };
            let set = |name, value: &str| drop(control.set_attribute(name, value));
            set("aria-describedby", &described_by);
            set("aria-invalid", if error.get().is_empty() { "false" } else { "true" });
            set("placeholder", &kind.shown(&placeholder.get()));
        });
        effect(move || {
            let (Some(control), value) = (control(), value.get()) else { return };
            let is_being_typed = follows_slowly && control.matches(":focus").unwrap_or(false);
            if !is_being_typed && kind.value_of(&control.value()) != value {
                control.set_value(&kind.shown(&value));
            }
        });

        let on_step = Rc::clone(&on_input);
        let step_date = move |event: KeyboardEvent| {
            let date = parse_date(&value.get_untracked())
                .or_else(|_| parse_date(&placeholder.get_untracked()));
            let stepped = date.ok().filter(|_| kind == Kind::Date).and_then(|date| {
                match event.key().as_str() {
                    "ArrowUp" => date.succ_opt(),
                    "ArrowDown" => date.pred_opt(),
                    _ => None,
                }
            });
            if let Some(date) = stepped {
                event.prevent_default();
                on_step(date.to_string());
            }
        };
        let input = match kind {
            Kind::Lines => {
                view! { <textarea id=id.clone() rows="5" spellcheck="false"></textarea> }.into_any()
            }
            _ => {
                view! { <input id=id.clone() type="text" autocomplete="off" spellcheck="false" /> }
                    .into_any()
            }
        };
        view! {
            <div
                class=kind.class()
                node_ref=holder
                on:input=move |event| on_input(kind.value_of(&event_target_value(&event)))
                on:keydown=step_date
            >
                <label for=id>{label}</label>
                {input}
                <p class="error" id=error_id aria-live="polite">{live(move || text(error.get()))}</p>
                {below}
            </div>
        }
        .into_any()
    }
}

/// The value and the label of each choice.
pub type Choices = Vec<(String, String)>;

pub fn select(
    label: &str,
    choices: impl Fn() -> Choices + Send + Sync + 'static,
    value: impl Fn() -> String + Send + Sync + 'static,
    on_change: impl Fn(String) + 'static,
) -> AnyView {
    fn boxed(
        label: &str,
        choices: Read<Choices>,
        value: Read<String>,
        on_change: Box<dyn Fn(String)>,
    ) -> AnyView {
        let (id, control) = (new_id(), NodeRef::<Select>::new());
        // As one text, the choices are drawn again only when they change.
        let choices = memo(move || {
            choices().into_iter().map(|(value, label)| format!("{value}\t{label}\n")).collect()
        });
        let option = |line: &str| {
            let (value, label) = line.split_once('\t').unwrap_or_default();
            view! { <option value=value.to_owned()>{label.to_owned()}</option> }.into_any()
        };
        let options =
            live(move || choices.get().lines().map(option).collect::<Vec<_>>().into_any());
        effect(move || {
            if let (Some(control), _) = (control.get(), choices.get()) {
                control.set_value(&value());
            }
        });
        let parts = view! {
            <label for=id.clone()>{label.to_owned()}</label>
            <select id=id node_ref=control on:change=move |event| on_change(event_target_value(&event))>{options}</select>
        };
        group("field choice", vec![parts.into_any()])
    }
    boxed(label, std::sync::Arc::new(choices), std::sync::Arc::new(value), Box::new(on_change))
}

/// A choice that is a parameter of the address. The first holds until another is made.
pub fn select_parameter(label: &str, name: &'static str, choices: Choices) -> AnyView {
    let first = choices.first().map(|(value, _)| value.clone()).unwrap_or_default();
    let value = move || crate::app::given(name).unwrap_or_else(|| first.clone());
    select(label, move || choices.clone(), value, move |value| set_parameter(name, &value))
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;
    use crate::widgets::testing::Stage;

    #[wasm_bindgen_test]
    async fn a_field_gives_one_spelling_and_leaves_the_typing_alone() {
        for (kind, typed, expected) in [
            (Kind::Price, "80,25", "80.25"),
            (Kind::Quantity, "1 000", "1000"),
            (Kind::Date, "09.04.2026", "2026-04-09"),
        ] {
            let value = RwSignal::new(String::new());
            let stage = Stage::new(move || Field::of_signal("Label", kind, value).view()).await;
            stage.type_into("input", typed).await;
            assert_eq!(
                (value.get_untracked().as_str(), stage.value("input").as_str()),
                (expected, typed)
            );
        }
    }

    #[wasm_bindgen_test]
    async fn arrows_step_a_date_and_an_error_is_tied_to_its_field() {
        let value = RwSignal::new("2026-04-30".to_owned());
        let error = move || parse_date(&value.get()).err().map(|_| "<b>bad</b>".to_owned());
        let stage =
            Stage::new(move || Field::of_signal("Date", Kind::Date, value).error(error).view())
                .await;
        stage.press("input", "ArrowUp").await;
        assert_eq!(stage.value("input"), "2026-05-01");
        stage.type_into("input", "soon").await;
        assert_eq!(stage.text("[aria-invalid=true] + .error"), "<b>bad</b>");
    }
}
