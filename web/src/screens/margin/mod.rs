//! The variation margin that is paid or received, and on which day.

mod cautions;
mod openings;
mod period;
mod reconciliation;
mod screen;

pub use screen::MarginScreen;
