//! A named list of trades with its settings: plain input, from which all else is derived.

pub(crate) mod example;
mod file;
mod history;
mod merge;
mod model;
mod netted;
mod provenance;
mod row;
mod row_ids;

pub(crate) use file::StoredWorksheet;
pub(crate) use file::check_format;
pub use file::{FILE_FORMAT, FileError};
pub use history::{History, Operation};
pub use merge::Merge;
pub use model::{Figures, Margin, Settings, Worksheet};
pub use netted::{LadderSettings, Netted};
pub use provenance::{Provenance, fingerprint};
pub use row::{Row, Typist};
