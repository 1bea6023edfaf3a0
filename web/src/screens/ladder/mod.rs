//! Cash: every flow by day and currency, and whether the balances cover it.

mod balances;
mod notices;
mod screen;

pub use screen::LadderScreen;
