//! Reads what a tab's views show.

use std::ops::Range;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::book::live::OwnerFilter;
use todtom_core::{Lang, Words};
use todtom_protocol::*;

use crate::tab::Tab;

pub const VIEWS: [View; 4] = [View::Position, View::Result, View::Margin, View::Cash];

pub fn october(day: u32) -> NaiveDate {
    NaiveDate::from_ymd_opt(2026, 10, day).unwrap()
}

impl Tab {
    /// With the example on 15 October 2026, which is the book that examples/book holds.
    pub fn with_example() -> Self {
        let mut tab = Self::first();
        tab.today = october(15);
        tab.manage(Manage::Example);
        tab
    }

    /// With the example's trades, and its prices loaded as a user's own.
    pub fn with_loaded_book() -> Self {
        let (mut tab, prices) =
            (Self::with_example(), include_bytes!("../../../../examples/book/prices.csv"));
        tab.choose(SettingsEdit::DropExamplePrices);
        tab.exchange(ChangePrices(PriceChange::Add { name: "prices".into() }), prices).unwrap();
        tab
    }

    pub fn choose(&mut self, edit: SettingsEdit) -> Sheet {
        self.edit(Edit::Settings(edit)).unwrap()
    }

    pub fn set(&mut self, setting: Setting, text: &str) -> Sheet {
        self.choose(SettingsEdit::Set(setting, text.into()))
    }

    pub fn only_client(&mut self, client: &str) -> Sheet {
        self.choose(SettingsEdit::Filter(OwnerFilter([None, Some(client.into())])))
    }

    pub fn tiles(&mut self, view: View) -> Vec<Tile> {
        self.ask(GetHeadline(view)).tiles
    }

    pub fn figures(&mut self, view: View) -> Vec<String> {
        self.tiles(view).iter().map(|tile| brief(&tile.value)).collect()
    }

    /// The figure of the first tile whose name starts with `name`.
    pub fn figure(&mut self, view: View, name: &str) -> Option<Decimal> {
        self.tiles(view).iter().find(|tile| tile.name.starts_with(name)).unwrap().value.number()
    }

    pub fn margin_total(&mut self) -> Option<Decimal> {
        self.tiles(View::Margin)[0].value.number()
    }

    /// The last balance of each currency.
    pub fn closing(&mut self) -> String {
        let balance = |tile: &Tile| {
            let (_, unit) = tile.name.split_once(", ").unwrap();
            format!("{unit} {}", brief(&tile.value))
        };
        Vec::from_iter(self.tiles(View::Cash)[1..].iter().map(balance)).join(", ")
    }

    pub fn copy(&mut self, table: TableId) -> String {
        self.ask(CopyTable { table, view: TableView::default() })
    }

    pub fn stretch(&mut self, table: TableId, view: &TableView, rows: Range<usize>) -> TablePage {
        self.ask(GetTable { table, view: view.clone(), first: rows.start, count: rows.len() })
    }

    pub fn arranged(&mut self, table: TableId, view: &TableView) -> TablePage {
        self.stretch(table, view, 0..1_000)
    }

    /// In its own order, without groups.
    pub fn table(&mut self, table: TableId) -> TablePage {
        self.arranged(table, &TableView::default())
    }

    /// The view of `table` that is grouped by the column with this title.
    pub fn by(&mut self, table: TableId, title: &str) -> TableView {
        let mut groupings = self.table(table).groupings.into_iter();
        let (column, _) = groupings.find(|(_, own)| own == title).unwrap();
        TableView { group: Some(column), ..TableView::default() }
    }

    pub fn grouped(&mut self, table: TableId, title: &str) -> TablePage {
        let view = self.by(table, title);
        self.arranged(table, &view)
    }

    pub fn sort(&mut self, table: TableId, title: &str, direction: Direction) -> TableView {
        let page = self.table(table);
        let column = page.columns[place(&page, title)].index;
        TableView { sort: Some(Sort { column, direction }), ..TableView::default() }
    }
}

pub fn filtered(filter: &str) -> TableView {
    TableView { filter: filter.into(), ..TableView::default() }
}

/// A number without separators or final zeros, and a date as its month and day.
pub fn brief(cell: &Cell) -> String {
    match (cell, cell.number()) {
        (Cell::Date(date), _) => date.to_string()[5..].to_owned(),
        (_, Some(number)) => number.normalize().to_string(),
        _ => cell.words(Lang::En),
    }
}

pub fn place(page: &TablePage, title: &str) -> usize {
    let place = page.columns.iter().position(|column| column.title == title);
    place.unwrap_or_else(|| panic!("no {title} in {:?}", page.columns))
}

/// `titles` and the cells under them are parted by bars.
fn line(page: &TablePage, cells: &[Cell], titles: &str) -> String {
    Vec::from_iter(titles.split('|').map(|title| brief(&cells[place(page, title)]))).join("|")
}

pub fn lines(page: &TablePage, titles: &str) -> Vec<String> {
    page.rows.iter().map(|row| line(page, &row.cells, titles)).collect()
}

/// The lines that show when every group is closed.
pub fn heads(page: &TablePage, titles: &str) -> Vec<String> {
    let heads = page.rows.iter().filter(|row| !matches!(row.level, Level::Member { .. }));
    heads.map(|row| line(page, &row.cells, titles)).collect()
}

pub fn total(page: &TablePage, titles: &str) -> String {
    line(page, &page.total, titles)
}
