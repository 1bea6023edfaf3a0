//! One list of trades on both exchanges, each under its own rules.

pub(crate) mod amend;
pub(crate) mod books;
pub mod checks;
pub mod postings;
mod statements;

pub use books::statements;
pub use statements::{Either, PaymentLine, PositionLine, Statements, Total};
