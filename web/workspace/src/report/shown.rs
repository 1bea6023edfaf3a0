//! Keeps the tables that are on the screen arranged, so that scrolling works nothing out again.

use todtom_core::Lang;
use todtom_core::money::Overflow;
use todtom_protocol::{GetTable, TableId, TablePage, TableView};

use super::page::LaidOut;
use super::tables::Report;

/// A view shows no more at once.
const MOST_KEPT: usize = 3;

/// It must be emptied whenever the worksheet's figures may have changed.
#[derive(Default)]
pub struct ShownTables(Vec<((TableId, TableView, Lang), LaidOut)>);

impl ShownTables {
    pub fn page(&mut self, request: &GetTable, report: Report<'_>) -> Result<TablePage, Overflow> {
        let GetTable { table, view, first, count } = request;
        let key = (*table, TableView { toggled: Vec::new(), ..view.clone() }, report.lang);
        let laid_out = match self.0.iter().position(|(own, _)| *own == key) {
            Some(at) => self.0.remove(at).1,
            None => {
                self.0.retain(|((own, ..), _)| own != table);
                LaidOut::of(&report.table(*table)?, view, report.lang)?
            }
        };
        let page = laid_out.page(&view.toggled, *first, *count);
        self.0.insert(0, (key, laid_out));
        self.0.truncate(MOST_KEPT);
        Ok(page)
    }
}
