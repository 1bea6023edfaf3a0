//! What a futures code says, and what the code for a date is.

mod description;
mod list;
mod screen;

pub use screen::FuturesScreen;
