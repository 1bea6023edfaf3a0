//! Understands the one box that takes everything: a code, a name, a question or a deal.
//!
//! A phrase is cut into `tokens`, whose words get their meanings from the `vocabulary`. They are
//! gathered into `parts`, its `figures` are told apart, and the `parser` decides what is asked.

mod command;
mod figures;
mod layout;
mod parser;
mod parts;
mod tokens;
mod vocabulary;

pub use command::{Command, Example, Miss, Parsed};
pub use parser::parse;
