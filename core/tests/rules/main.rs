//! The rules, tested through the public interface. Expected values come from the exchanges'
//! documents, from observed facts, or from a calculation made another way.
#![cfg(not(target_arch = "wasm32"))]
#![expect(clippy::unwrap_used, reason = "helpers of tests panic as the tests do")]

mod book;
mod calendars;
mod cycles;
mod deals;
mod files;
mod futures;
mod input;
mod instruments;
mod iss;
mod margin;
mod messages;
mod moscow;
mod properties;
mod reference;
mod structure;
mod support;
mod value_dates;
