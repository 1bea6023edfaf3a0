//! When each tenor of a pair settles, and why.

mod calendar;
mod screen;
mod tenors;

pub use screen::DatesScreen;
