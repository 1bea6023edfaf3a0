//! The trades, prices and problems, which lie below every view.

use leptos::prelude::*;
use todtom_core::say;

use super::contents::SameOwners;
use super::desk::{DockSize, Docked, use_desk};
use super::gaps::Gaps;
use super::prices::Prices;
use super::problems::Problems;
use super::trades::Trades;
use crate::components::Tab;
use crate::state::{use_lang, use_sheet};

#[component]
pub fn DockedPanes() -> impl IntoView {
    let (lang, dock, sheet) = (use_lang(), use_desk().dock, use_sheet().current);
    let shows = move |what| dock.shown.get() == what && dock.size.get() != DockSize::Folded;
    let tab = move |what, label: String| {
        view! { <Tab label is_chosen=move || shows(what) on_choose=move || dock.show(what) /> }
    };
    let resize = move |size, [label, back]: [String; 2]| {
        let is_so = move || dock.size.get() == size;
        view! {
            <button on:click=move |_| dock.size.set(if is_so() { DockSize::Usual } else { size })>
                {move || if is_so() { back.clone() } else { label.clone() }}
            </button>
        }
    };
    let no_prices = move || {
        let is_needed =
            sheet.with(|sheet| sheet.prices.is_any_needed || sheet.prices.has_unknown_roots);
        (!is_needed).then(|| {
            say!(
                lang,
                "No figure here rests on a price or a rate.",
                "Для этих цифр не нужны ни цены, ни курсы."
            )
        })
    };
    view! {
        <section class="dock" aria-label=say!(lang, "Trades, prices and problems", "Сделки, цены и замечания")>
            <div class="tabs">
                {tab(Docked::Trades, say!(lang, "Trades", "Сделки"))}
                {tab(Docked::Prices, say!(lang, "Prices and rates", "Цены и курсы"))}
                {tab(Docked::Problems, say!(lang, "Problems", "Замечания"))}
            </div>
            <div class="controls quiet sizes">
                {resize(DockSize::Folded, [say!(lang, "Fold", "Свернуть"), say!(lang, "Unfold", "Развернуть")])}
                {resize(DockSize::Whole, [say!(lang, "Whole window", "Во всё окно"), say!(lang, "Back to the view", "К результатам")])}
            </div>
            // The grid keeps its cursor while another pane is shown.
            <div class="trades" hidden=move || !shows(Docked::Trades)><Trades /></div>
            <Show when=move || shows(Docked::Prices)>
                <div class="pane docked">
                    <Gaps />
                    <Prices />
                    <p class="note">{no_prices}</p>
                </div>
            </Show>
            <Show when=move || shows(Docked::Problems)>
                <div class="pane docked problems">
                    <Problems />
                    <SameOwners />
                </div>
            </Show>
        </section>
    }
}
