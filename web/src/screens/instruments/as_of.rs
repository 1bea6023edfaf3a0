//! Which time's parameters are shown.

use leptos::prelude::*;
use strum::VariantArray;
use todtom_core::input::InputError;
use todtom_core::instrument::{AsOf, Edition};
use todtom_core::say;
use todtom_core::words::short_title;

use crate::components::{Choice, DateField, Select};
use crate::state::{MarketData, Router, use_lang, use_market_data, use_router};

fn edition(router: Router) -> Option<Edition> {
    router.parameter("edition").parse().ok()
}

/// An edition if one is chosen, else the date, which is today by default.
pub fn as_of(router: Router, data: MarketData) -> Result<AsOf, InputError> {
    Ok(match edition(router) {
        Some(edition) => AsOf::Edition(edition),
        None => AsOf::Date(router.date("date")?.unwrap_or_else(|| data.today())),
    })
}

#[component]
pub fn AsOfFields() -> impl IntoView {
    let (lang, router, data) = (use_lang(), use_router(), use_market_data());
    let choices = move || {
        let editions = Edition::VARIANTS
            .iter()
            .map(|&edition| Choice::coded(Some(edition), edition.id(), short_title(edition, lang)));
        [Choice::coded(None, "", say!(lang, "On a date", "На дату"))]
            .into_iter()
            .chain(editions)
            .collect()
    };
    let choose =
        move |edition: Option<Edition>| router.set("edition", edition.map_or("", Edition::id));
    view! {
        <Select
            label=say!(lang, "Parameters", "Параметры")
            choices
            value=move || Some(edition(router))
            on_change=choose
        />
        <Show when=move || edition(router).is_none()>
            <DateField
                label=say!(lang, "Date", "Дата")
                parameter="date"
                default=move || Some(data.today())
            />
        </Show>
    }
}
