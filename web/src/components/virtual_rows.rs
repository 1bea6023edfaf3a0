//! The body of a long table, of which only the rows in view are drawn.

use leptos::prelude::*;

/// In pixels. The same as `--row` in the stylesheet.
pub const ROW_HEIGHT: usize = 28;
/// The same as in `.long-list` in the stylesheet.
const ROWS_IN_VIEW: usize = 20;
/// Drawn beyond each edge, so that Tab can reach the next row.
const SPARE_ROWS: usize = 2;

/// The rows that are not drawn are stood in for by blank space, so the scroll bar is true.
#[component]
pub fn VirtualRows(
    #[prop(into)] len: Signal<usize>,
    /// How far the table's frame is scrolled, in pixels.
    #[prop(into)]
    scrolled: Signal<usize>,
    /// Draws the row at a position. It is drawn again when what it reads changes.
    row: Callback<usize, AnyView>,
) -> impl IntoView {
    let drawn = Memo::new(move |_| {
        let (top, len) = (scrolled.get(), len.get());
        let count = ROWS_IN_VIEW + 2 * SPARE_ROWS;
        let first = (top / ROW_HEIGHT).saturating_sub(SPARE_ROWS).min(len.saturating_sub(count));
        first..len.min(first + count)
    });
    let pixels = |rows: usize| format!("{}px", rows * ROW_HEIGHT);
    let above = move || pixels(drawn.get().start);
    let below = move || pixels(len.get().saturating_sub(drawn.get().end));
    view! {
        <tbody>
            <tr aria-hidden="true" style:height=above></tr>
            <For each=move || drawn.get() key=|position| *position let:position>
                {move || row.run(position)}
            </For>
            <tr aria-hidden="true" style:height=below></tr>
        </tbody>
    }
}
