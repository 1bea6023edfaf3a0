//! Labelled inputs, each with its error beside it.

use std::cell::Cell;

use chrono::NaiveDate;
use leptos::ev::KeyboardEvent;
use leptos::html::{Input, Textarea};
use leptos::prelude::*;
use todtom_core::input::{parse_date, parse_number, parse_quantity};
use todtom_core::internal::{Lean, date_as_typed, price_as_typed, time_as_typed};
use todtom_core::language::{typed_date, typed_number};
use todtom_core::{Lang, Words};

use crate::browser;
use crate::state::{Binding, use_lang, use_router};

/// What a field holds. Its value is in a spelling that reads the same in either language.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Text,
    Lines,
    /// Without a year, it is the coming one.
    Date,
    /// Without a year, it is the last one.
    PastDate,
    Time,
    Price,
    Quantity,
}

impl Kind {
    /// Text that is no value is passed on as it is, for its reader to refuse.
    fn value_of(self, typed: &str, lang: Lang) -> String {
        let value = match self {
            Self::Text | Self::Lines => None,
            Self::Date | Self::PastDate => {
                let lean = if self == Self::Date { Lean::Future } else { Lean::Past };
                date_as_typed(typed, browser::moscow_today(), lean)
                    .ok()
                    .map(|date| date.to_string())
            }
            Self::Time => time_as_typed(typed).ok().map(|time| time.to_string()),
            Self::Price => price_as_typed(typed, lang).ok().map(|number| number.to_string()),
            Self::Quantity => parse_quantity(typed, lang).ok().map(|number| number.to_string()),
        };
        value.unwrap_or_else(|| typed.to_owned())
    }

    fn shown(self, value: &str, lang: Lang) -> String {
        let shown = match self {
            Self::Text | Self::Lines | Self::Time => None,
            Self::Date | Self::PastDate => {
                parse_date(value).ok().map(|date| typed_date(date, lang))
            }
            Self::Price => parse_number(value).ok().map(|number| typed_number(number, lang)),
            Self::Quantity => parse_number(value).ok().map(|number| number.words(lang)),
        };
        shown.unwrap_or_else(|| value.to_owned())
    }

    fn class(self) -> &'static str {
        match self {
            Self::Text => "field",
            Self::Lines => "field wide",
            Self::Date | Self::PastDate | Self::Time => "field date",
            Self::Price | Self::Quantity => "field number",
        }
    }
}

pub(super) fn new_id() -> String {
    thread_local!(static LAST: Cell<u32> = const { Cell::new(0) });
    LAST.set(LAST.get() + 1);
    format!("field-{}", LAST.get())
}

#[component]
pub fn Field(
    label: String,
    #[prop(into)] value: Binding,
    #[prop(optional)] kind: Kind,
    #[prop(optional, into)] error: Signal<Option<String>>,
    /// The value that holds while the field is empty.
    #[prop(optional, into)]
    placeholder: Signal<String>,
    /// The value comes back from the worker, late, and must not overwrite what is being typed.
    #[prop(optional)]
    is_remote: bool,
    /// Goes below the field.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let (lang, id) = (use_lang(), new_id());
    let error_id = format!("{id}-error");
    let (input, area) = (NodeRef::<Input>::new(), NodeRef::<Textarea>::new());
    let (typed, has_focus) = (StoredValue::new(None::<String>), RwSignal::new(false));

    // What is typed stays as it is typed for as long as it spells the value.
    Effect::new(move || {
        let value = value.value.get();
        let spells_it = |typed: &String| kind.value_of(typed, lang) == value;
        if !(is_remote && has_focus.get() || typed.read_value().as_ref().is_some_and(spells_it)) {
            let shown = kind.shown(&value, lang);
            input.get().inspect(|input| input.set_value(&shown));
            area.get().inspect(|area| area.set_value(&shown));
            typed.set_value(None);
        }
    });
    let on_input = move |event| {
        let text = event_target_value(&event);
        typed.set_value(Some(text.clone()));
        value.set(kind.value_of(&text, lang));
    };
    let step_date = move |event: KeyboardEvent| {
        let date = untrack(|| parse_date(&value.value.get()).or(parse_date(&placeholder.get())));
        let stepped = match (kind, date, event.key().as_str()) {
            (Kind::Date | Kind::PastDate, Ok(date), "ArrowUp") => date.succ_opt(),
            (Kind::Date | Kind::PastDate, Ok(date), "ArrowDown") => date.pred_opt(),
            _ => None,
        };
        if let Some(date) = stepped {
            event.prevent_default();
            input.get_untracked().inspect(|input| input.set_value(&typed_date(date, lang)));
            value.set(date.to_string());
        }
    };

    let is_invalid = move || error.read().is_some().to_string();
    let hint = move || kind.shown(&placeholder.read(), lang);
    let control = if kind == Kind::Lines {
        view! {
            <textarea
                id=id.clone()
                rows="5"
                spellcheck="false"
                placeholder=hint
                aria-invalid=is_invalid
                aria-describedby=error_id.clone()
                node_ref=area
            ></textarea>
        }
        .into_any()
    } else {
        view! {
            <input
                id=id.clone()
                type="text"
                autocomplete="off"
                spellcheck="false"
                placeholder=hint
                aria-invalid=is_invalid
                aria-describedby=error_id.clone()
                node_ref=input
                on:keydown=step_date
            />
        }
        .into_any()
    };
    view! {
        <div
            class=kind.class()
            on:input=on_input
            on:focusin=move |_| has_focus.set(true)
            on:focusout=move |_| _ = has_focus.try_set(false)
        >
            <label for=id>{label}</label>
            {control}
            <p class="error" id=error_id aria-live="polite">{move || error.get()}</p>
            {children.map(|children| children())}
        </div>
    }
}

/// A date that is a parameter of the address, with its weekday below.
#[component]
pub fn DateField(
    label: String,
    parameter: &'static str,
    /// The date that holds while the field is empty.
    #[prop(optional, into)]
    default: Signal<Option<NaiveDate>>,
) -> impl IntoView {
    let (lang, router) = (use_lang(), use_router());
    let date = move || router.date(parameter).ok()?.or(default.get());
    view! {
        <Field
            label
            kind=Kind::Date
            value=router.binding(parameter)
            placeholder=move || default.get().map(|date| date.to_string()).unwrap_or_default()
            error=move || router.date(parameter).err().map(|error| error.words(lang))
        >
            <span class="hint">{move || date().map(|date| date.words(lang))}</span>
        </Field>
    }
}

#[cfg(test)]
mod tests {
    use wasm_bindgen_test::wasm_bindgen_test;

    use super::*;
    use crate::components::testing::Stage;

    #[wasm_bindgen_test]
    async fn a_field_gives_one_spelling_and_leaves_the_typing_alone() {
        for (kind, typed, expected) in [
            (Kind::Price, "80,25", "80.25"),
            (Kind::Quantity, "1 000", "1000"),
            (Kind::Time, "1230", "12:30:00"),
            (Kind::Date, "09.04.2026", "2026-04-09"),
        ] {
            let value = RwSignal::new(String::new());
            let stage =
                Stage::new(move || view! { <Field label="Label".into() kind value /> }).await;
            stage.type_into("input", typed).await;
            assert_eq!((&*value.get_untracked(), &*stage.value("input")), (expected, typed));
        }
    }

    #[wasm_bindgen_test]
    async fn arrows_step_a_date_and_an_error_is_tied_to_its_field() {
        let value = RwSignal::new("2026-04-30".to_owned());
        let error = move || parse_date(&value.get()).err().map(|_| "<b>bad</b>".to_owned());
        let field = move || view! { <Field label="Date".into() kind=Kind::Date value error /> };
        let stage = Stage::new(field).await;
        stage.press("input", "ArrowUp").await;
        assert_eq!(stage.value("input"), "2026-05-01");
        stage.type_into("input", "soon").await;
        assert_eq!(stage.text("[aria-invalid=true] + .error"), "<b>bad</b>");
    }
}
