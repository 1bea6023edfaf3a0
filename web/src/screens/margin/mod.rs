//! What the user pays or receives, and on which day.

mod settings;

use std::sync::Arc;

use leptos::prelude::*;
use todtom_core::export::TableId;
use todtom_core::trade::Market;
use todtom_protocol::{Listing, Subject};

use crate::locales::{margin as text, words};
use crate::widgets::{
    amount, card, disclosure, figure, group, live, paragraph, span, styled_button,
};
use crate::worksheet::{self, State, paged_table, working};

pub fn screen() -> AnyView {
    worksheet::screen(Market::Futures, text::title(), results, settings::view)
}

fn results(state: State) -> AnyView {
    let (payment, position) = (RwSignal::new(None), state.position);
    let explained = |name, id, chosen: RwSignal<Option<usize>>, subject: fn(usize) -> Subject| {
        let opener = move |index: usize, _: &[_]| {
            let toggle = move || {
                chosen
                    .update(|chosen| *chosen = Some(index).filter(|index| Some(*index) != *chosen))
            };
            styled_button("link", text::show(), Some(chosen.get() == Some(index)), Box::new(toggle))
        };
        let table = paged_table(
            state,
            name,
            Listing::Report(id),
            Some((text::working(), Arc::new(opener))),
        );
        vec![table, working(state, Arc::new(move || chosen.get().map(subject)))]
    };
    let mut payments = explained(text::payments(), TableId::Payments, payment, Subject::Payment);
    payments.push(disclosure(
        text::by_day(),
        vec![paged_table(state, text::by_day(), Listing::Report(TableId::Days), None)],
    ));
    let mut positions =
        explained(text::positions(), TableId::Positions, position, Subject::Position);
    positions.push(settings::prices(state));

    let parts = vec![
        live(move || headline(state)),
        group("halves", vec![card(text::payments(), payments), card(text::positions(), positions)]),
    ];
    group("stack", parts)
}

fn headline(state: State) -> AnyView {
    let sheet = state.sheet.read();
    let margin = &sheet.margin;
    let sum = |sum: Option<_>| sum.map_or_else(|| span("muted", "—"), amount);
    let mut figures = vec![figure(text::total(), sum(margin.total))];
    figures.extend(margin.last_day.map(|(date, paid)| figure(&text::on_day(&date), amount(paid))));
    figures.push(figure(text::conditional(), sum(margin.conditional)));
    figures.push(figure(text::open_positions(), span("", &words(&margin.open_positions))));
    if sheet.errors > 0 {
        return group(
            "headline",
            vec![paragraph("notice bad", text::incomplete()), group("figures doubtful", figures)],
        );
    }
    group("headline", vec![group("figures", figures)])
}
