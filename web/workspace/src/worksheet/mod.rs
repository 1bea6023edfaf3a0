//! A named list of trades with its settings: plain input, from which all else is derived.

mod combine;
pub(crate) mod example;
mod example_prices;
mod figures;
mod file;
mod history;
mod merge;
mod migration;
mod model;
mod provenance;
mod retyping;
mod row;
mod row_ids;
mod settings;

pub(crate) use combine::combined;
pub use figures::Figures;
pub use file::{Damage, FILE_FORMAT, FileError};
pub(crate) use file::{StoredWorksheet, check_format};
pub use history::{History, Operation, Step, Turn, Way};
pub use merge::Merge;
pub use model::Worksheet;
pub use provenance::{Provenance, fingerprint};
pub use retyping::Retyping;
pub use row::{Row, Standing, Typist};
pub use settings::{LadderSettings, MarginSettings, Settings};
