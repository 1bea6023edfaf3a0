//! A view's main figures, its panes and its charts. The worker fills them.

use leptos::prelude::*;
use todtom_core::{Words, say};
use todtom_protocol::{Cell, GetCharts, GetHeadline, Headline, Phrase, Subject, Tile, View};

use crate::components::{CellValue, ChartFigure, Tab};
use crate::state::{remembered, use_lang, use_sheet};

/// Absent until the worker has answered.
pub type HeadlineSignal = RwSignal<Option<Result<Headline, Phrase>>>;

pub fn watch_headline(view: View) -> HeadlineSignal {
    let headline = RwSignal::new(None);
    use_sheet()
        .watch_outcome(move || Some(GetHeadline(view)), move |reply| headline.set(Some(reply)));
    headline
}

/// They are struck through while the worksheet has errors.
#[component]
pub fn Tiles(headline: HeadlineSignal, on_choose: Callback<Subject>) -> impl IntoView {
    let (lang, sheet) = (use_lang(), use_sheet().current);
    let tiles =
        Memo::new(move |_| headline.get().map(|reply| reply.map(|headline| headline.tiles)));
    let tile = move |Tile { name, value, unit, note, subject }| {
        let is_words = matches!(value, Cell::Text(_));
        let figure = view! { <CellValue cell=value />" "<span class="unit">{unit}</span> };
        let figure = match subject {
            Some(subject) => {
                view! { <button on:click=move |_| on_choose.run(subject.clone())>{figure}</button> }
                    .into_any()
            }
            None => figure.into_any(),
        };
        view! {
            <div class="figure">
                <span class="name">{name}</span>
                <div class="value" class:words=is_words>{figure}</div>
                <span class="note">{note}</span>
            </div>
        }
    };
    let shown = move || match tiles.get() {
        None => {
            view! { <p class="note">{say!(lang, "Working it out…", "Считаем…")}</p> }.into_any()
        }
        Some(Err(why)) => view! { <p class="notice bad">{why.words(lang)}</p> }.into_any(),
        Some(Ok(tiles)) => tiles.into_iter().map(tile).collect_view().into_any(),
    };
    view! { <div class="headline" class:doubtful={move || sheet.read().errors > 0}>{shown}</div> }
}

#[derive(Clone, Copy, Default)]
struct ChosenPane(RwSignal<usize>);

/// The parts of a view, one at a time. Each view comes back to the one that it was left on.
#[component]
pub fn Panes(of: View, panes: Vec<(String, ViewFn)>) -> impl IntoView {
    let ChosenPane(chosen) = remembered(of);
    let (labels, panes): (Vec<_>, Vec<_>) = panes.into_iter().unzip();
    let tab = move |(at, label): (usize, String)| {
        view! { <Tab label is_chosen=move || chosen.get() == at on_choose=move || chosen.set(at) /> }
    };
    let pane =
        move |at: usize| panes.get(at).map(|pane| view! { <div class="pane">{pane.run()}</div> });
    view! {
        <div class="tabs">{labels.into_iter().enumerate().map(tab).collect_view()}</div>
        <For each=move || [chosen.get()] key=|at| *at children=pane />
    }
}

#[component]
pub fn Charts(#[prop(into)] of: Signal<GetCharts>) -> impl IntoView {
    let (sheet, charts) = (use_sheet(), RwSignal::new(Vec::new()));
    sheet.watch(move || Some(of.get()), move |found| charts.set(found));
    view! {
        <div class="charts">
            {move || {
                charts.get().into_iter().map(|chart| view! { <ChartFigure chart /> }).collect_view()
            }}
        </div>
    }
}
