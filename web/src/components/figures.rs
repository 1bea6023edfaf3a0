//! Answers, and how sure they are.

use leptos::prelude::*;
use rust_decimal::Decimal;
use todtom_core::calendar::Certainty;
use todtom_core::value_date::ValueDates;
use todtom_core::{Words, say};
use todtom_protocol::Cell;

use crate::state::use_lang;

/// An answer, first and large.
#[component]
pub fn Figure(name: String, children: Children) -> impl IntoView {
    view! {
        <div class="figure">
            <span class="name">{name}</span>
            <div class="value">{children()}</div>
        </div>
    }
}

/// A line of a `<dl class="facts">`, if there is a value.
#[component]
pub fn Fact(name: String, #[prop(into)] value: Option<String>) -> impl IntoView {
    value.map(|value| {
        view! {
            <div>
                <dt>{name}</dt>
                <dd>{value}</dd>
            </div>
        }
    })
}

/// Money with its sign. It has no colour, since a payment is not a loss.
#[component]
pub fn Amount(value: Decimal) -> impl IntoView {
    view! { <CellValue cell=Cell::Amount(value) /> }
}

/// Only a gain is green, and only a loss is red.
#[component]
pub fn CellValue(cell: Cell) -> impl IntoView {
    let class = match cell {
        Cell::Gain(gain) if gain > Decimal::ZERO => "amount gain",
        Cell::Gain(loss) if loss < Decimal::ZERO => "amount loss",
        Cell::Gain(_) | Cell::Amount(_) | Cell::Number(_) => "amount",
        Cell::Unknown => "muted",
        Cell::Warning(_) | Cell::Break(_) => "badge bad",
        Cell::Lacking(_) => "badge provisional",
        _ => "",
    };
    view! { <span class=class>{cell.words(use_lang())}</span> }
}

#[component]
pub fn CertaintyBadge(certainty: Certainty) -> impl IntoView {
    let lang = use_lang();
    let (class, label) = match certainty {
        Certainty::Provisional => ("badge provisional", certainty.words(lang)),
        Certainty::Published => {
            ("badge", say!(lang, "by published calendars", "по опубликованным календарям"))
        }
        Certainty::Official => {
            ("badge", say!(lang, "by the official calendar", "по официальному календарю"))
        }
    };
    view! { <span class=class>{label}</span> }
}

/// How sure `dates` are, or that they follow the user's own word.
#[component]
pub fn DatesBadge(dates: ValueDates) -> impl IntoView {
    let lang = use_lang();
    if dates.rest_on_corrections() {
        let label = say!(lang, "by your own correction", "по вашей поправке");
        view! { <span class="badge provisional">{label}</span> }.into_any()
    } else {
        view! { <CertaintyBadge certainty=dates.certainty /> }.into_any()
    }
}
