//! What is shown of a worksheet: its tables, main figures, working and charts.

mod arranged;
mod basis;
mod cells;
mod charts;
mod exports;
mod headline;
mod holding_working;
mod holdings;
mod ladder_summary;
mod ladder_tables;
mod margin_summary;
mod margin_tables;
mod page;
mod prices;
mod reconciliation;
mod result;
mod shown;
pub mod spreadsheet;
mod subjects;
mod table;
mod tables;
mod totals;
pub(crate) mod upcoming;
mod working;

pub(crate) use shown::ShownTables;
pub use table::Table;
pub use tables::Report;
