//! What the screens of the worksheet share: saving, files, the grid and tables of results.

mod combine;
mod contents;
mod deleted_elsewhere;
mod desk;
mod dock;
mod gaps;
mod import_card;
mod imports;
mod name;
mod overlaps;
mod prices;
mod printout;
mod problems;
mod questions;
mod report_table;
mod results;
mod scope;
mod screen;
mod setting;
mod shortcuts;
mod side;
mod status;
mod toolbar;
mod trades;
mod trash;
mod typed_prices;

pub use desk::use_desk;
pub use imports::to_worksheet;
pub use report_table::ReportTable;
pub use results::{Charts, HeadlineSignal, Panes, Tiles, watch_headline};
pub use screen::WorksheetScreen;
pub use setting::SettingField;
pub use side::FixedTable;
pub use typed_prices::TypedPrices;
