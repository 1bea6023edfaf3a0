//! Worksheets at work: which is open, how edits reach it, and how it is kept saved.

mod context;
mod edit;
mod grid;
mod import;
mod journal;
mod open;
mod order;
mod pasted_columns;
mod settings;
mod shelf;
mod trash;

pub use context::Context;
pub use journal::whole;
pub use open::{OpenSheet, copy_name};
pub use shelf::{Bookmark, Shelf};
