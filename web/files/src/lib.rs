//! Reads the files that users bring, and writes reports out.
//!
//! This is most of TodTom's weight, so the page loads it only when there is a job to do.

mod answers;
mod calendar;
mod jobs;
mod layers;
mod replies;
mod rows;
mod understood;
mod xlsx;

pub use calendar::{closed_days, icalendar};
pub use jobs::Workbench;
pub use rows::read_rows;
pub use xlsx::xlsx;
