//! What the user pays or receives, and on which day.

mod openings;
mod period;
mod reconciliation;
mod results;
mod screen;
mod setting;
mod typed_prices;

pub use screen::MarginScreen;
