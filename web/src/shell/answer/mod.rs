//! The lines with which the command box answers.

mod answerer;
mod days;
mod futures;
mod fx;
mod line;
mod respond;

pub use line::Line;
pub use respond::{answer, examples};
