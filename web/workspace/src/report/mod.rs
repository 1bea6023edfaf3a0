//! What is shown of a worksheet: its tables, main figures, working and charts.

pub(crate) mod charts;
mod ladder_tables;
mod margin_tables;
pub(crate) mod prices;
pub mod spreadsheet;
pub(crate) mod summary;
mod table;
mod tables;
pub(crate) mod upcoming;
mod working;

pub use table::Table;
pub use tables::Report;
