//! What the user's deals net to, by value date and currency.

mod balances;
mod flows;
mod scope;
mod screen;

pub use screen::LadderScreen;
