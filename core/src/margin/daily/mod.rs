//! Daily margin on Moscow Exchange's futures.
//!
//! Each trade, and the position carried into a day, is marked to that day's settlement price on its
//! own. There is no average price. A figure that is not loaded is never taken as zero, nor from
//! another day: whatever depends on it is `None`.

mod amend;
pub(crate) mod book;
mod clearings;
mod formula;
mod settle;
mod statement;

pub use clearings::Clearing;
pub use statement::{Contract, Mark, Needed, Payment, Position, Statement, WhatIf};
