//! Whether an order is valid, and what its cash flows are.

mod fixes;
mod form;
mod inputs;
mod outcome;
mod screen;
mod swap_tools;
mod working;

pub use screen::DealScreen;
