//! Cards, lists and links.

use leptos::prelude::*;
use todtom_core::{Lang, Words};

use crate::address::Address;

#[component]
pub fn Card(title: String, children: Children) -> impl IntoView {
    view! {
        <section class="card">
            <h2>{title}</h2>
            {children()}
        </section>
    }
}

/// A part that opens on a click.
#[component]
pub fn Disclosure(title: String, children: Children) -> impl IntoView {
    view! {
        <details>
            <summary>{title}</summary>
            {children()}
        </details>
    }
}

/// Nothing at all if there are no items.
#[component]
pub fn List(class: &'static str, items: Vec<String>) -> impl IntoView {
    (!items.is_empty()).then(|| {
        view! {
            <ul class=class>
                {items.into_iter().map(|item| view! { <li>{item}</li> }).collect_view()}
            </ul>
        }
    })
}

pub fn all_words(things: &[impl Words], lang: Lang) -> Vec<String> {
    things.iter().map(|thing| thing.words(lang)).collect()
}

#[component]
pub fn Link(
    to: Address,
    label: String,
    #[prop(optional)] class: Option<&'static str>,
) -> impl IntoView {
    view! { <a class=class href=to.to_string()>{label}</a> }
}

/// A link to another site. It opens in a tab of its own.
#[component]
pub fn OutsideLink(#[prop(into)] href: String, label: String) -> impl IntoView {
    view! { <a href=href target="_blank" rel="noreferrer">{label}</a> }
}
