//! Whether an order is valid, and what its cash flows are.

mod form;
mod inputs;
mod outcome;
mod swap_tools;

use leptos::prelude::*;

use crate::locales::deal as text;
use crate::widgets::{card, group, heading, keyed, live, nothing};

pub fn screen() -> AnyView {
    let priced = Memo::new_with_compare(|_| inputs::price(), |_, _| true);
    let pair_of_swap = move || {
        priced.read().instrument.as_ref().ok().filter(|one| one.rule.is_swap()).map(|one| one.pair)
    };
    let tools = move || pair_of_swap().map_or_else(nothing, |pair| swap_tools::view(pair, priced));
    let parts = vec![
        heading(text::title()),
        group(
            "side-and-main",
            vec![
                card(text::order(), vec![form::view(priced)]),
                live(move || priced.with(outcome::view)),
            ],
        ),
        keyed(move || pair_of_swap().map(|pair| pair.code()).unwrap_or_default(), tools),
    ];
    group("stack", parts)
}
