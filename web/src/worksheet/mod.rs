//! What the screens of the worksheet share: saving, files, the grid and tables of results.

mod combine;
mod contents;
mod example;
mod import_card;
mod imports;
mod overlaps;
mod printout;
mod problems;
mod questions;
mod results;
mod screen;
mod shortcuts;
mod toolbar;
mod trades;
mod trash;

pub use results::{Charts, ExportButtons, Headline, PagedTable, Pager, ROWS_A_PAGE, Working};
pub use screen::WorksheetScreen;
