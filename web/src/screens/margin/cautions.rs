//! What the margin lacks, or rests on with doubt.

use leptos::prelude::*;
use todtom_core::say;

use crate::components::List;
use crate::state::{use_lang, use_sheet};

#[component]
pub fn Cautions() -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    move || {
        let margin = &sheet.read().margin;
        let odd = margin.has_odd_prices.then(|| say!(
            lang,
            "Some prices are far from the others or from what their contract can cost, so these figures may rest on a slip. See Problems below.",
            "Некоторые цены сильно отличаются от остальных или от обычных для контракта: возможно, в них опечатка. См. «Замечания» ниже.",
        ));
        let unsettled = margin.unsettled.iter().map(|(expiry, code)| say!(
            lang,
            "{code} expired on {expiry}. Until its final price is given it shows as open, and its last payments are not in these figures.",
            "Экспирация {code} прошла {expiry}. Пока нет цены исполнения, позиция показана открытой, а последние платежи в эти цифры не входят.",
            code,
            expiry,
        ));
        view! { <List class="notes warning" items=odd.into_iter().chain(unsettled).collect() /> }
    }
}
