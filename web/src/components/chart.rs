//! Draws a chart. Its lines stretch with the frame, and its labels stay text.

use leptos::prelude::*;
use todtom_protocol::chart::{Chart, Line, SIZE};

const SERIES: [&str; 2] = ["first", "second"];

#[component]
pub fn LineChart(chart: Chart) -> impl IntoView {
    let Chart { title, caption, lines, guides, x_labels, y_labels } = chart;
    let series = || lines.iter().cloned().zip(SERIES);
    let keys =
        series().filter(|(line, _)| !line.name.is_empty()).map(|(Line { name, .. }, class)| {
            view! { <span class=format!("key {class}")>{name}</span> }
        });
    let paths =
        series().map(|(line, class)| view! { <path class=format!("line {class}") d=line.path /> });
    let labels = |labels: [String; 2]| {
        labels.into_iter().map(|label| view! { <span>{label}</span> }).collect_view()
    };
    view! {
        <figure class="chart">
            <figcaption>{title.clone()} {keys.collect_view()}</figcaption>
            <div class="y-labels">{labels(y_labels)}</div>
            <svg
                viewBox=format!("0 0 {SIZE} {SIZE}")
                preserveAspectRatio="none"
                role="img"
                aria-label=title
            >
                <path class="guide" d=guides />
                {paths.collect_view()}
            </svg>
            <div class="x-labels">{labels(x_labels)}</div>
            <p class="note">{caption}</p>
        </figure>
    }
}
