//! The state of the worksheet's prices and problems. Each opens its pane of the dock.

use leptos::prelude::*;
use todtom_core::say;

use super::desk::{Docked, use_desk};
use super::problems::count_of_problems;
use crate::browser;
use crate::state::{use_lang, use_sheet};

#[component]
pub fn Status() -> impl IntoView {
    let (lang, sheet, dock) = (use_lang(), use_sheet().current, use_desk().dock);
    let of_prices = move || {
        let prices = &sheet.read().prices;
        let count: usize = prices.gaps.iter().chain(&prices.spb_gaps).map(|gap| gap.count).sum();
        Some(match count {
            1.. => {
                ("warning", say!(lang, "Prices missing: {count}", "Не хватает цен: {count}", count))
            }
            _ if prices.has_unknown_roots || !prices.unvalued_roots.is_empty() => {
                ("warning", say!(lang, "Contract terms missing", "Нет параметров контрактов"))
            }
            _ if prices.awaits_today || prices.awaits_spb_today => {
                ("", say!(lang, "Today's prices are to come", "Ждём сегодняшние цены"))
            }
            _ if prices.is_any_needed => {
                ("", say!(lang, "✓ All prices are here", "✓ Все цены есть"))
            }
            _ => return None,
        })
    };
    let of_problems = move || {
        let sheet = sheet.read();
        match count_of_problems(&sheet, lang) {
            Some(count) => Some((if sheet.errors > 0 { "bad" } else { "warning" }, count)),
            None => (sheet.rows > 0).then(|| ("", say!(lang, "✓ No problems", "✓ Замечаний нет"))),
        }
    };
    let button = move |state: Option<(&'static str, String)>, pane| {
        let open = move |_| {
            dock.show(pane);
            request_animation_frame(|| browser::focus(".dock .tab[aria-pressed=true]"));
        };
        state.map(|(class, text)| view! { <button class=format!("state {class}") on:click=open>{text}</button> })
    };
    view! {
        <div class="controls states">
            {move || button(of_prices(), Docked::Prices)}
            {move || button(of_problems(), Docked::Problems)}
        </div>
    }
}
