//! Moscow Exchange's futures, which are marked to market every day.
//!
//! Each trade, and the position carried into a day, is marked to that day's settlement price on its
//! own. There is no average price. A figure that is not loaded is never taken as zero, nor from
//! another day: whatever depends on it is `None`.

mod clearings;
mod dividends;
mod formula;
mod marks;
mod odd_prices;
mod settle;
mod value;

pub use clearings::Clearing;
pub(crate) use clearings::{Marking, check, clearing_on, last_priced_day, price_names};
pub use dividends::Dividend;
pub(crate) use dividends::INDEX_PERPETUAL;
pub use marks::Mark;
pub(crate) use marks::{Lot, Marker, lots};
pub(crate) use settle::settle;
pub use settle::{Day, State, WhatIf};
pub(crate) use value::Valued;
