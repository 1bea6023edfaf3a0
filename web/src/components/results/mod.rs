//! The one table of results. The worker arranges it, and this draws the stretch that is in view.

mod controls;
mod row;
mod table;

pub use controls::{TableControls, WINDOW};
pub use table::ResultTable;
