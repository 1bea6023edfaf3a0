//! Draws a chart. Its lines stretch with the frame, and its labels stay text.

use leptos::prelude::*;
use todtom_protocol::chart::{Chart, SIZE};

use super::{group, paragraph, span};

const LINE_CLASSES: [&str; 2] = ["line first", "line second"];
const KEY_CLASSES: [&str; 2] = ["key first", "key second"];

pub fn chart(chart: &Chart) -> AnyView {
    let Chart { title, caption, lines, guides, x_labels, y_labels } = chart;
    let path = |class: &'static str, path: &str| {
        view! { <path class=class d=path.to_owned() /> }.into_any()
    };
    let paths: Vec<_> =
        lines.iter().zip(LINE_CLASSES).map(|(line, class)| path(class, &line.path)).collect();
    let named = lines.iter().zip(KEY_CLASSES).filter(|(line, _)| !line.name.is_empty());
    let labels = |class, labels: &[String; 2]| {
        group(class, labels.iter().map(|label| span("", label)).collect())
    };
    view! {
        <figure class="chart">
            <figcaption>{title.clone()}{named.map(|(line, class)| span(class, &line.name)).collect::<Vec<_>>()}</figcaption>
            {labels("y-labels", y_labels)}
            <svg viewBox=format!("0 0 {SIZE} {SIZE}") preserveAspectRatio="none" role="img" aria-label=title.clone()>
                {path("guide", guides)}
                {paths}
            </svg>
            {labels("x-labels", x_labels)}
            {paragraph("note", caption)}
        </figure>
    }
    .into_any()
}
