//! One row of a table of results. Its cells change in place, so that a field in it keeps the focus.

use leptos::ev::MouseEvent;
use leptos::prelude::*;
use todtom_core::Words;
use todtom_protocol::{Cell, Level, Rank, ShownColumn, ShownRow};

use super::controls::TableControls;
use crate::browser;
use crate::components::figures::CellValue;
use crate::state::use_lang;

/// Longer text wraps.
const LONGEST_UNBROKEN: usize = 28;

pub fn class_of(column: &ShownColumn) -> String {
    let kind = match column.holds_numbers {
        true => "number",
        false if column.widest.chars().count() > LONGEST_UNBROKEN => "prose",
        false => "",
    };
    let rank = match column.rank {
        Rank::Main => "",
        Rank::Minor => " minor",
        Rank::Extra => " minor extra",
    };
    format!("{kind}{rank}")
}

/// A column stays as it is drawn while others come and go, and while its figures grow longer.
pub fn key_of(column: &ShownColumn) -> (usize, String, String) {
    (column.index, column.title.clone(), class_of(column))
}

#[component]
pub fn Row(
    id: String,
    /// Its place among all the table's rows.
    at: usize,
    row: Memo<ShownRow>,
    columns: Memo<Vec<ShownColumn>>,
    controls: Option<TableControls>,
) -> impl IntoView {
    let class = move || {
        let row = row.read();
        let level = match row.level {
            Level::Plain => "",
            Level::Group { .. } => "group",
            Level::Member { repeats_group: false } => "member",
            Level::Member { repeats_group: true } => "member repeats",
        };
        let doubt = row.cells.iter().find_map(|cell| match cell {
            Cell::Warning(_) => Some(" doubtful"),
            Cell::Break(_) => Some(" break"),
            _ => None,
        });
        let cursor = controls.filter(|controls| controls.cursor.get() == at).map(|_| " cursor");
        [Some(level), doubt, cursor].into_iter().flatten().collect::<String>()
    };
    let is_open = move || match row.read().level {
        Level::Group { is_open, .. } => Some(is_open.to_string()),
        _ => None,
    };
    let level =
        move || controls.map(|_| 1 + u8::from(matches!(row.read().level, Level::Member { .. })));
    let is_chosen = move || {
        let subject = row.read().subject.clone()?;
        Some((controls?.chosen.get() == Some(subject)).to_string())
    };
    let on_click = move |event: MouseEvent| {
        let Some(controls) = controls.filter(|_| !browser::is_aimed_at(&event, "input")) else {
            return;
        };
        controls.cursor.set(at);
        match browser::is_aimed_at(&event, ".group > :first-child, .group > :first-child *") {
            true => controls.toggle(&row.get_untracked()),
            false => controls.choose(&row.get_untracked()),
        }
    };
    let cell = move |column| view! { <RowCell row columns column controls /> };
    view! {
        <tr
            id=id
            class=class
            aria-rowindex=at + 2
            aria-expanded=is_open
            aria-selected=is_chosen
            on:click=on_click
        >
            <For each=move || columns.get() key=key_of children=cell />
        </tr>
    }
    .attr("aria-level", level)
}

#[component]
fn RowCell(
    row: Memo<ShownRow>,
    columns: Memo<Vec<ShownColumn>>,
    column: ShownColumn,
    controls: Option<TableControls>,
) -> impl IntoView {
    let (lang, index) = (use_lang(), column.index);
    let place = move || columns.read().iter().position(|other| other.index == index);
    let own =
        move || place().and_then(|place| row.read().cells.get(place).cloned()).unwrap_or_default();
    let cell = Memo::new(move |_| match own() {
        // An asset's group has the field for all its rows.
        Cell::Shock(..)
            if row.with(|row| matches!(row.level, Level::Member { .. }))
                && is_by_first_column(controls) =>
        {
            Cell::Empty
        }
        Cell::Shock(asset, _) if controls.is_some() => Cell::Shock(asset, None),
        cell => cell,
    });
    let rise = Signal::derive(move || own().words(lang));
    let content = move || match (cell.get(), controls) {
        (Cell::Shock(asset, _), Some(controls)) => controls.shock_field.run((asset, rise)),
        (cell, _) => view! { <CellValue cell /> }.into_any(),
    };
    let count = move || match row.read().level {
        Level::Group { count, .. } if place() == Some(0) => Some(count.words(lang)),
        _ => None,
    };
    // In a long table a row is one line high, and long text ends in dots.
    let whole = move || {
        Some(cell.read().words(lang)).filter(|text| text.chars().count() > LONGEST_UNBROKEN)
    };
    view! {
        <td
            class=class_of(&column)
            class:empty=move || *cell.read() == Cell::Empty
            title=whole
            data-title=column.title
            data-count=count
        >
            {content}
        </td>
    }
}

fn is_by_first_column(controls: Option<TableControls>) -> bool {
    controls.is_some_and(|controls| controls.view.read().group == Some(0))
}
