//! A line that only paper shows: when it was printed, and from which data.

use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::{Origin, PriceOrigin};

use crate::state::{use_lang, use_market_data};

const MOST_NAMED: usize = 20;

#[component]
pub fn PrintedSources() -> impl IntoView {
    let (lang, data) = (use_lang(), use_market_data());
    let text = move || {
        let files = data.layers.get().into_iter().map(|(layer, origin)| match origin {
            Origin::Corrections => say!(lang, "the user's corrections", "поправки пользователя"),
            _ => layer.name,
        });
        let prices = data.prices.get().into_iter().map(|source| match source.origin {
            PriceOrigin::Reports => {
                say!(lang, "prices from brokers' reports", "цены из отчётов брокеров")
            }
            PriceOrigin::Exchange => say!(lang, "prices from the exchange", "цены с биржи"),
            PriceOrigin::Typed => say!(lang, "typed prices", "введённые вручную цены"),
            PriceOrigin::Site | PriceOrigin::File => source.name,
        });
        let built_in =
            say!(lang, "built-in documents and calendars", "встроенные документы и календари");
        let mut sources: Vec<_> = [built_in].into_iter().chain(files).chain(prices).collect();
        if let Some(more) = sources.len().checked_sub(MOST_NAMED).filter(|more| *more > 0) {
            sources.splice(MOST_NAMED.., [say!(lang, "{more} more", "ещё {more}", more)]);
        }
        say!(
            lang,
            "Printed on {today}, Moscow time, by TodTom {version}. Data: {sources}.",
            "Напечатано {today} по Москве, TodTom {version}. Данные: {sources}.",
            today = data.today(),
            version = env!("CARGO_PKG_VERSION"),
            sources,
        )
    };
    view! { <p class="on-paper note">{text}</p> }
}
