//! What goes into files, onto the clipboard and onto paper: the tables as the screen has them.

use todtom_core::money::Overflow;
use todtom_core::say;
use todtom_protocol::{Cell, TableId, TablePage, TableView, TableViews};

use super::arranged::{Arranged, MOST_ARRANGED};
use super::page::LaidOut;
use super::table::Table;
use super::tables::Report;

const MOST_PRINTED: usize = 1_000;

/// The screen's order and filter, with every row and no groups.
fn flat(id: TableId, views: &TableViews) -> TableView {
    let view = views.iter().find(|(own, _)| *own == id).map(|(_, view)| view.clone());
    TableView { group: None, ..view.unwrap_or_default() }
}

impl<'a> Report<'a> {
    /// One table as the screen shows it, with its total.
    pub fn as_shown(self, id: TableId, view: &TableView) -> Result<Table<'a>, Overflow> {
        let table = self.table(id)?;
        let is_input = matches!(id, TableId::Trades | TableId::Working | TableId::Basis);
        if is_input || (table.len > MOST_ARRANGED && view.filter.is_empty()) {
            return Ok(table);
        }
        Ok(Arranged::of(&table, view, usize::MAX, self.lang)?.to_table(&view.toggled, self.lang))
    }

    /// The lines that go below a table that leaves on its own. The trades have none, so that they load back.
    pub fn footnotes(self, id: TableId, view: &TableView) -> Vec<Vec<Cell>> {
        let lines = self.conditions(&[(id, view.clone())].into()).into_iter();
        let lines = lines.map(|(what, value, note)| vec![Cell::Text(what), value, note]);
        lines.filter(|_| id != TableId::Trades).collect()
    }

    /// Every table that has rows, in the order of a workbook's sheets.
    pub fn tables(self, views: &TableViews) -> Result<Vec<Table<'a>>, Overflow> {
        let results = TableId::RESULTS.into_iter().map(|id| self.as_shown(id, &flat(id, views)));
        let rest =
            [Ok(self.basis(views)), self.table(TableId::Trades), self.table(TableId::Working)];
        let tables = results.chain(rest).collect::<Result<Vec<_>, _>>()?;
        Ok(tables.into_iter().filter(|table| table.len > 0).collect())
    }

    /// The top of every table.
    pub(crate) fn printout(self, views: &TableViews) -> Result<Vec<TablePage>, Overflow> {
        let mut pages = vec![self.basis(views).top(MOST_PRINTED, self.lang)?];
        for id in TableId::RESULTS.into_iter().chain([TableId::Trades]) {
            let laid_out = LaidOut::of(&self.table(id)?, &flat(id, views), self.lang)?;
            pages.push(laid_out.page(&[], 0, MOST_PRINTED));
        }
        pages.retain(|page| page.len > 0);
        Ok(pages)
    }

    pub(super) fn name_of_filter(self, id: TableId) -> String {
        let table = self.table(id).map(|table| table.title).unwrap_or_default();
        say!(self.lang, "Filter of “{table}”", "Фильтр в таблице «{table}»", table)
    }
}
