//! Tables, working and charts that the worker fills, a page at a time.

use leptos::prelude::*;
use todtom_core::export::TableId;
use todtom_protocol::{Listing, Output, Reply, SheetRequest, Subject, TablePage};

use super::State;
use crate::app::deliver;
use crate::locales::worksheet as text;
use crate::widgets::chart::chart;
use crate::widgets::field::{Field, Kind};
use crate::widgets::table::{RowAction, page_table};
use crate::widgets::{button, group, keyed, list, live, nothing, paragraph, span};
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

    let len = Memo::new(move |_| page.with(|page| page.as_ref().map_or(0, |page| page.len)));
    let rows = live(move || match &*page.read() {
        None => nothing(),
        Some(page) if page.rows.is_empty() => paragraph("note", text::nothing_here()),
        Some(page) => page_table(name, page, action.as_ref()),
    });
    let is_long = move || len.get() > PAGE || !filter.read().is_empty();
    let paging = move || {
        if !is_long() {
            return nothing();
        }
        let parts = vec![
            Field::of_signal(text::filter(), Kind::Text, filter).view(),
            button(text::previous(), move || {
                first.update(|first| *first = first.saturating_sub(PAGE))
            }),
            button(text::next(), move || {
                first.update(|first| {
                    *first += if *first + PAGE < len.get_untracked() { PAGE } else { 0 }
                })
            }),
            live(move || {
                span(
                    "note",
                    &text::page_of(
                        &len.get().min(first.get() + 1),
                        &len.get().min(first.get() + PAGE),
                        &len.get(),
                    ),
                )
            }),
        ];
        group("contents", parts)
    };
    let mut controls = vec![keyed(move || is_long().to_string(), paging)];
    if let Listing::Report(id) = which {
        controls.push(live(move || {
            if len.get() > 0 {
                group("contents", export_buttons(state, id).into())
            } else {
                nothing()
            }
        }));
    }
    group("stack", vec![rows, group("controls quiet", controls)])
}

/// The working of `subject`, made only while it is asked for.
pub fn working(state: State, subject: Signal<Option<Subject>>) -> AnyView {
    let lines = RwSignal::new(Vec::new());
    worker::watch(
        move || state.query(SheetRequest::Working(subject.get()?)),
        move |reply| {
            if let Reply::Lines(found) = reply {
                lines.set(found);
            }
        },
    );
    let shown =
        live(
            move || {
                if subject.get().is_some() { list("steps working", lines.get()) } else { nothing() }
            },
        );
    view! { <div class="contents" aria-live="polite">{shown}</div> }.into_any()
}

/// The charts of the position at `position`, or of the ladder.
pub fn charts(state: State, position: Signal<usize>) -> AnyView {
    let charts = RwSignal::new(Vec::new());
    worker::watch(
        move || state.query(SheetRequest::Charts(position.get())),
        move |reply| {
            if let Reply::Charts(found) = reply {
                charts.set(found);
            }
        },
    );
    live(move || group("charts", charts.read().iter().map(chart).collect()))
}
