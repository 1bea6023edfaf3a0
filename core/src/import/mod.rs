//! Reads the files that users bring: trades from terminals and brokers, and reference data.
//!
//! A file passes through four layers: its container, its format, its broker's profile, and the
//! proof against its own figures.

mod book;
mod container;
mod error;
mod format;
mod limits;
pub(crate) mod memory;
mod profile;
pub(crate) mod reference;
pub(crate) mod trades;

pub use book::book;
pub(crate) use book::with_stated_prices;
pub(crate) use error::Damage;
pub use error::{ImportError, WrongFile};
pub use format::Format;
pub use limits::Limit;
pub use profile::Column;
pub use reference::{LoadOptions, Loaded, reference_file, reference_file_with};
pub(crate) use trades::read_trades;
pub use trades::{Answers, Mapping, Preview, Question, Reading, SkipReason, Skipped, has_header};

pub use crate::compat::import::{ladder, ladder_with, margin, margin_on};
pub use crate::trade::QuantityUnit;
