//! What is shown of a worksheet: its tables, main figures, working and charts.

mod basis;
mod charts;
mod ladder_summary;
mod ladder_tables;
mod margin_summary;
mod margin_tables;
mod prices;
mod reconciliation;
mod result;
pub mod spreadsheet;
mod table;
mod tables;
pub(crate) mod upcoming;
mod working;

pub use table::Table;
pub use tables::Report;
