//! Worksheets at work: which is open, how edits reach it, and how it is kept saved.

mod context;
mod edit;
mod filter;
mod grid;
mod import;
mod journal;
mod names;
mod open;
mod order;
mod pasted_columns;
mod settings;
mod shelf;
mod trash;

pub use context::Context;
pub use journal::whole;
pub use names::free_name;
pub use open::OpenSheet;
pub use shelf::{Bookmark, Shelf};
