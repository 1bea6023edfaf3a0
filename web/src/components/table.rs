//! Tables whose rows the page makes itself. A wide one scrolls within its own frame.

use leptos::prelude::*;
use todtom_protocol::Direction;

#[derive(Clone)]
pub struct Column {
    title: String,
    holds_numbers: bool,
}

impl Column {
    pub fn text(title: String) -> Self {
        Self { title, holds_numbers: false }
    }

    pub fn number(title: String) -> Self {
        Self { title, holds_numbers: true }
    }
}

/// Its children are its rows.
#[component]
pub fn Table(
    name: String,
    columns: Vec<Column>,
    /// On a narrow screen each row wraps, so that no figure is out of view.
    #[prop(optional)]
    wraps: bool,
    children: Children,
) -> impl IntoView {
    let title = |Column { title, holds_numbers }| {
        view! { <th scope="col" class=holds_numbers.then_some("number")>{title}</th> }
    };
    view! {
        <div class="frame" class:wraps=wraps role="group" aria-label=name tabindex="0">
            <table>
                <thead>
                    <tr>{columns.into_iter().map(title).collect_view()}</tr>
                </thead>
                <tbody>{children()}</tbody>
            </table>
        </div>
    }
}

/// A column's title, which sorts by it on a click.
#[component]
pub fn SortTitle(
    title: String,
    #[prop(into)] class: String,
    #[prop(into)] direction: Signal<Option<Direction>>,
    #[prop(into)] on_click: Callback<()>,
    /// For a table that has keys of its own for sorting.
    #[prop(optional)]
    is_skipped_by_tab: bool,
) -> impl IntoView {
    let order = move || {
        direction.get().map(|direction| match direction {
            Direction::Ascending => "ascending",
            Direction::Descending => "descending",
        })
    };
    view! {
        <th scope="col" class=class aria-sort=order>
            <button
                class="sort"
                tabindex=is_skipped_by_tab.then_some("-1")
                on:click=move |_| on_click.run(())
            >
                {title}
            </button>
        </th>
    }
}
