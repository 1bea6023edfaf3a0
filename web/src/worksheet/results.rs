//! Tables, working and charts that the worker fills, a page at a time.

use std::sync::Arc;

use leptos::prelude::*;
use todtom_core::export::TableId;
use todtom_protocol::{Listing, Output, Reply, SheetRequest, Subject, TablePage};

use super::State;
use crate::app::deliver;
use crate::locales::worksheet as text;
use crate::widgets::chart::chart;
use crate::widgets::field::{Field, Kind};
use crate::widgets::table::{RowAction, page_table};
use crate::widgets::{button, group, list, live, nothing, paragraph, span, when};
use crate::worker;

const PAGE: usize = 10;

pub fn export_buttons(state: State, id: TableId) -> [AnyView; 2] {
    [
        button(text::copy(), move || state.export(Output::Clipboard(id))),
        button("CSV", move || state.export(Output::Csv(id))),
    ]
}

pub fn paged_table(
    state: State,
    name: &'static str,
    which: Listing,
    action: Option<RowAction>,
) -> AnyView {
    let (page, first, filter) =
        (RwSignal::new(None::<TablePage>), RwSignal::new(0), RwSignal::new(String::new()));
    let request = move || {
        state.query(SheetRequest::Table {
            which,
            filter: filter.get(),
            first: first.get(),
            count: PAGE,
        })
    };
    worker::watch(request, move |reply| match reply {
        Reply::Tables(mut tables) => match tables.pop() {
            Some(past_end) if past_end.rows.is_empty() && first.get_untracked() > 0 => first.set(0),
            table => page.set(table),
        },
        other => deliver(other, None),
    });

    let len = move || page.with(|page| page.as_ref().map_or(0, |page| page.len));
    let rows = live(move || match &*page.read() {
        None => nothing(),
        Some(page) if page.rows.is_empty() => paragraph("note", text::nothing_here()),
        Some(page) => page_table(name, page, action.as_ref()),
    });
    let is_long = move || len() > PAGE || !filter.read().is_empty();
    let paging = move || {
        let parts = vec![
            Field::of_signal(text::filter(), Kind::Text, filter).view(),
            button(text::previous(), move || {
                first.update(|first| *first = first.saturating_sub(PAGE))
            }),
            button(text::next(), move || {
                first.update(|first| *first += if *first + PAGE < untrack(len) { PAGE } else { 0 })
            }),
            live(move || {
                span(
                    "note",
                    &text::page_of(
                        &len().min(first.get() + 1),
                        &len().min(first.get() + PAGE),
                        &len(),
                    ),
                )
            }),
        ];
        group("contents", parts)
    };
    let mut controls = vec![when(is_long, paging)];
    if let Listing::Report(id) = which {
        controls.push(when(
            move || len() > 0,
            move || group("contents", export_buttons(state, id).into()),
        ));
    }
    group("stack", vec![rows, group("controls quiet", controls)])
}

/// The working of `subject`, made only while it is asked for.
pub fn working(state: State, subject: Arc<dyn Fn() -> Option<Subject> + Send + Sync>) -> AnyView {
    let (lines, asked) = (RwSignal::new(Vec::new()), Arc::clone(&subject));
    worker::watch(
        move || state.query(SheetRequest::Working(asked()?)),
        move |reply| {
            if let Reply::Lines(found) = reply {
                lines.set(found);
            }
        },
    );
    let shown =
        live(
            move || {
                if subject().is_some() { list("steps working", lines.get()) } else { nothing() }
            },
        );
    view! { <div class="contents" aria-live="polite">{shown}</div> }.into_any()
}

/// The charts of the chosen position, or of the ladder.
pub fn charts(state: State) -> AnyView {
    let charts = RwSignal::new(Vec::new());
    worker::watch(
        move || state.query(SheetRequest::Charts(state.position.get().unwrap_or(0))),
        move |reply| {
            if let Reply::Charts(found) = reply {
                charts.set(found);
            }
        },
    );
    live(move || group("charts", charts.read().iter().map(chart).collect()))
}
