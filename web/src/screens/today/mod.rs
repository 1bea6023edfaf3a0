//! What trades today, when it settles, and which holidays are next.

mod expiries;
mod holidays;
mod open_sheet;
mod pairs;
mod screen;
mod start;
mod upcoming;

pub use screen::TodayScreen;
