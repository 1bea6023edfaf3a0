//! Whether an order is valid, and what its cash flows are.

mod adding;
mod fixes;
mod form;
mod futures_form;
mod futures_outcome;
mod inputs;
mod outcome;
mod screen;
mod swap_tools;
mod working;

pub use screen::DealScreen;
