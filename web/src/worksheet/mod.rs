//! What the screens of the worksheet share: saving, files, the grid and tables of results.

mod combine;
mod contents;
mod deleted_elsewhere;
mod example;
mod gaps;
mod import_card;
mod imports;
mod name;
mod overlaps;
mod prices;
mod printout;
mod problems;
mod questions;
mod results;
mod screen;
mod shortcuts;
mod toolbar;
mod trades;
mod trash;

pub use contents::ExampleNotice;
pub use gaps::{Gaps, LeftOut};
pub use imports::to_worksheet;
pub use prices::Prices;
pub use results::{Charts, ExportButtons, Headline, PagedTable, ResultCard, Working};
pub use screen::WorksheetScreen;
