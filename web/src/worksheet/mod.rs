//! What the margin worksheet and the ladder share: saving, files, the grid and tables of results.

mod import;
mod results;
mod state;
mod toolbar;
mod trades;

use leptos::prelude::*;
use todtom_core::trade::Market;
use todtom_protocol::{SheetRequest, blob_of};

pub use results::{charts, export_buttons, paged_table, working};
pub use state::{State, state};

use crate::locales::{words, worksheet as text};
use crate::widgets::{button, group, heading, keyed, live, paragraph, when};

/// A worksheet's screen. `top` goes above the grid and `rest` below, once there are rows.
pub fn screen(
    market: Market,
    title: &str,
    top: fn(State) -> AnyView,
    rest: fn(State) -> AnyView,
) -> AnyView {
    let state = state(market);
    state.send(SheetRequest::Refresh);
    let has_content =
        move || state.sheet.with(|sheet| sheet.rows > 0 || !sheet.margin.openings.is_empty());
    let body = move || {
        if state.sheet.with_untracked(|sheet| sheet.id.is_empty()) {
            return live(move || {
                state.failure.get().map_or_else(
                    || paragraph("note", text::opening()),
                    |why| paragraph("notice bad", &words(&why)),
                )
            });
        }
        let (results, invitation) = (
            when(has_content, move || top(state)),
            when(move || !has_content(), move || invitation(state)),
        );
        group("stack", vec![results, invitation, trades::trades(state), rest(state)])
    };
    let parts = vec![
        heading(title),
        toolbar::toolbar(state),
        live(move || toolbar::notices(state)),
        import::panel(state),
        keyed(move || state.sheet.with(|sheet| sheet.id.clone()), body),
    ];
    group("stack worksheet", parts)
}

fn invitation(state: State) -> AnyView {
    let load_example = move || {
        let (name, file) = match state.market {
            Market::Futures => ("trades.csv", include_str!("../../../examples/trades.csv")),
            Market::Fx => ("fx-deals.csv", include_str!("../../../examples/fx-deals.csv")),
        };
        blob_of(file.as_bytes())
            .into_iter()
            .for_each(|blob| state.read_file(name.to_owned(), blob));
    };
    let parts = vec![
        paragraph("lead", text::invitation()),
        paragraph("note", text::formats()),
        button(text::load_example(), load_example),
    ];
    group("invitation", parts)
}
