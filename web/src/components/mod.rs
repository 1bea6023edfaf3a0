//! The parts that screens are made of.

mod chart;
mod exchange;
mod field;
mod figures;
mod file_picker;
pub mod grid;
mod layout;
mod menu;
mod month;
mod notices;
mod reference_preview;
mod results;
mod select;
mod table;
#[cfg(test)]
mod testing;
mod tick_value;
mod virtual_rows;

pub use chart::ChartFigure;
pub use exchange::{Addresses, FetchButton, FetchPanel, OnOpening};
pub use field::{DateField, Field, Kind};
pub use figures::{Amount, CellValue, CertaintyBadge, DatesBadge, Fact, Figure};
pub use file_picker::{DropTarget, FilePicker, files_in};
pub use layout::{Card, Disclosure, Link, List, OutsideLink, all_words};
pub use menu::{Menu, Tab};
pub use month::Month;
pub use notices::StorageNotices;
pub use reference_preview::ReferencePreview;
pub use results::{ResultTable, TableControls, WINDOW};
pub use select::{Choice, Select};
pub use table::{Column, SortTitle, Table};
pub use tick_value::TickValueForm;
pub use virtual_rows::{ROW_HEIGHT, VirtualRows};
