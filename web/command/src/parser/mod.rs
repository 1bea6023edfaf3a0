//! From the sorted words of a phrase to what it asks for.

mod futures;
mod instruments;
mod reading;

pub use reading::parse;
