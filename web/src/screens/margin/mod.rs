//! What the user pays or receives, and on which day.

mod openings;
mod results;
mod screen;
mod setting;

pub use screen::MarginScreen;
