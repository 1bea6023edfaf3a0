//! A grid that behaves like a spreadsheet, and draws only the rows in view.

mod cursor;
mod keys;
mod mouse;
mod scrolling;
mod view;

pub use cursor::{Action, Cursor};
pub use scrolling::focus_grid;
pub use view::Grid;
