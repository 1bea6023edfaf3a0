//! Draws a chart. Its strokes stretch with the frame, and its labels stay text.

use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::html::Div;
use leptos::prelude::*;
use todtom_core::say;
use todtom_protocol::chart::{Chart, Ink, Label, SIZE, Stroke};

use crate::state::use_lang;

fn class_of(ink: Ink) -> &'static str {
    match ink {
        Ink::FirstLine => "line first",
        Ink::SecondLine => "line second",
        Ink::Received => "bars gain",
        Ink::Paid => "bars loss",
    }
}

#[component]
pub fn ChartFigure(chart: Chart) -> impl IntoView {
    let Chart {
        title,
        caption,
        strokes,
        levels,
        guides,
        x_ticks,
        y_ticks,
        readouts,
        first_readout,
    } = chart;
    let (lang, area, last) = (use_lang(), NodeRef::<Div>::new(), readouts.len().saturating_sub(1));
    let (readouts, chosen) = (StoredValue::new(readouts), RwSignal::new(None::<usize>));
    let readout = move |at: usize| readouts.read_value().get(at).cloned();

    let on_point = move |event: PointerEvent| {
        let width = area.get_untracked().map_or(1, |area| area.client_width().max(1));
        let x = i64::from(event.offset_x()) * SIZE / i64::from(width);
        chosen.set(
            (0..=last)
                .min_by_key(|at| readouts.read_value().get(*at).map(|label| label.x.abs_diff(x))),
        );
    };
    let on_key = move |event: KeyboardEvent| {
        let now = chosen.get_untracked().unwrap_or(first_readout);
        chosen.set(Some(match event.key().as_str() {
            "ArrowLeft" => now.saturating_sub(1),
            "ArrowRight" => last.min(now + 1),
            "Home" => 0,
            "End" => last,
            _ => return,
        }));
        event.prevent_default();
    };

    let keys = strokes.iter().filter(|stroke| !stroke.name.is_empty()).map(
        |Stroke { name, ink, .. }| {
            view! { <span class="key" class:second=*ink == Ink::SecondLine>{name.clone()}</span> }
        },
    );
    let paths = strokes
        .iter()
        .map(|stroke| view! { <path class=class_of(stroke.ink) d=stroke.path.clone() /> });
    let x_tick =
        |Label { x, text }| view! { <span style:left=format!("{}%", x * 100 / SIZE)>{text}</span> };
    let label = say!(
        lang,
        "{title}. Arrows read its values.",
        "{title}. Значения можно просмотреть клавишами со стрелками.",
        title
    );
    view! {
        <figure class="chart">
            <figcaption>{title} {keys.collect_view()}</figcaption>
            <p class="readout" aria-live="polite">
                {move || readout(chosen.get().unwrap_or(first_readout)).map(|label| label.text)}
            </p>
            <div class="y-labels">
                {y_ticks.into_iter().map(|text| view! { <span>{text}</span> }).collect_view()}
            </div>
            <div
                class="plot"
                role="group"
                tabindex="0"
                aria-label=label
                node_ref=area
                on:pointermove=on_point
                on:pointerleave=move |_| chosen.set(None)
                on:keydown=on_key
            >
                <svg
                    viewBox=format!("0 0 {SIZE} {SIZE}")
                    preserveAspectRatio="none"
                    aria-hidden="true"
                >
                    <path class="level" d=levels />
                    <path class="guide" d=guides />
                    {paths.collect_view()}
                    <path
                        class="pointer"
                        d=move || Some(format!("M{} 0V{SIZE}", readout(chosen.get()?)?.x))
                    />
                </svg>
            </div>
            <div class="x-labels">{x_ticks.into_iter().map(x_tick).collect_view()}</div>
            <p class="note">{caption}</p>
        </figure>
    }
}
