//! Deals in one pair on Moscow Exchange's FX market, or over the counter: spot, forwards and swaps.

mod listings;
mod pricing;
mod settle;
mod value;

pub use listings::Listings;
pub use pricing::DateSource;
pub(crate) use pricing::Sessions;
pub use settle::Netted;
pub(crate) use settle::{legs, settle};
