//! What is shown of a worksheet: its tables, main figures, working and charts.

pub(crate) mod charts;
pub mod spreadsheet;
pub(crate) mod summary;
mod table;
mod tables;
pub(crate) mod upcoming;
mod working;

pub use table::Table;
pub use tables::Report;
