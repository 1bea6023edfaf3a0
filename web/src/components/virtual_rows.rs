//! The body of a long table, of which only the rows in view are drawn.

use std::hash::Hash;

use leptos::prelude::*;

/// In pixels. The same as `--row` in the stylesheet.
pub const ROW_HEIGHT: usize = 28;
/// The same as in `.long-list` in the stylesheet.
const ROWS_IN_VIEW: usize = 20;
/// Drawn beyond each edge, so that Tab can reach the next row.
const SPARE_ROWS: usize = 2;

/// The rows that are not drawn are stood in for by blank space, so the scroll bar is true.
#[component]
pub fn VirtualRows<T, K, V>(
    items: Memo<Vec<T>>,
    /// How far the table's frame is scrolled, in pixels.
    #[prop(into)]
    scrolled: Signal<usize>,
    key: impl Fn(&T) -> K + Clone + Send + 'static,
    /// Draws an item, given its position among them all.
    row: impl Fn(T, Signal<usize>) -> V + Clone + Send + 'static,
) -> impl IntoView
where
    T: Clone + Send + Sync + 'static,
    K: Eq + Hash + 'static,
    V: IntoView + 'static,
{
    let drawn = Memo::new(move |_| {
        let (top, len) = (scrolled.get(), items.read().len());
        let count = ROWS_IN_VIEW + 2 * SPARE_ROWS;
        let first = (top / ROW_HEIGHT).saturating_sub(SPARE_ROWS).min(len.saturating_sub(count));
        first..len.min(first + count)
    });
    let pixels = |rows: usize| format!("{}px", rows * ROW_HEIGHT);
    let above = move || pixels(drawn.get().start);
    let below = move || pixels(items.read().len().saturating_sub(drawn.get().end));
    let in_view = move || {
        let positions = drawn.get();
        items.read()[positions].to_vec()
    };
    let children = move |at: ReadSignal<usize>, item| {
        row(item, Signal::derive(move || drawn.get().start + at.get()))
    };
    view! {
        <tbody>
            <tr aria-hidden="true" style:height=above></tr>
            <ForEnumerate each=in_view key children />
            <tr aria-hidden="true" style:height=below></tr>
        </tbody>
    }
}
