//! What the user's deals net to, by value date and currency.

mod flows;
mod screen;

pub use screen::LadderScreen;
