//! Understands the one box that takes everything: a code, a name, a date question or a deal.

mod keywords;
mod layout;
mod parser;
mod parts;

pub use parser::{Command, parse};
