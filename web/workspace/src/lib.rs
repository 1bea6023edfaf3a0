//! The user's work: worksheets with their history and reports, and the layers of reference data.
//!
//! There is no browser here. A [`Workspace`] answers the page's requests over a [`Platform`],
//! which lends it storage, a clock, the site's files and a reader of reference files.

mod backup;
mod partial_date;
mod platform;
pub mod reference;
mod refusal;
pub mod report;
mod sheets;
pub mod storage;
pub mod worksheet;
mod workspace;

pub use platform::{Call, Fetched, Platform};
pub use refusal::Refusal;
pub use workspace::Workspace;
