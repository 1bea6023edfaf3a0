//! Every rule of TodTom: instruments, value dates, futures codes, deals, margin and the book, on
//! Moscow Exchange's FX market, in its futures and in SPB Exchange's USD/RUB index futures.
//!
//! The crate has no clock, network, storage or mutable global state, and no binary float takes
//! part in a calculation. Start from a [`Reference`]:
//!
//! - [`instrument::Catalogue::get`] for a lot or a tick,
//! - [`value_date::value_dates`] for when a deal settles,
//! - [`futures::decode`] and [`futures::encode`] for codes,
//! - [`deal::price`] for a deal's cash flows and checks,
//! - [`book::book`] for the position, result and cash of [`trade::Trade`]s of every kind,
//! - [`import::book`] for files of them,
//! - [`margin::statements`] and [`ladder::net`] for one market's trades alone,
//! - [`import::reference_file`] to bring the data up to date.
//!
//! The file readers are the default feature `files`. Without it there is no `import`, and none of
//! its libraries is compiled.
//!
//! Results and errors are typed. [`Words`] puts any of them in Russian or English.
#![cfg_attr(
    not(feature = "files"),
    allow(dead_code, unused_imports, reason = "the readers use them")
)]

pub mod book;
pub mod calendar;
pub mod deal;
pub mod futures;
#[cfg(feature = "files")]
pub mod import;
pub mod input;
pub mod instrument;
pub mod money;
pub mod problem;
pub mod proof;
pub mod reference;
pub mod trade;
pub mod value_date;

// Shared with the package and the page. These are not part of the crate's stable interface.
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod internal;
#[doc(hidden)]
pub mod iss;
#[doc(hidden)]
pub mod language;
#[doc(hidden)]
pub mod ledger;
#[doc(hidden)]
pub mod position;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod words;

mod compat;
mod data;
#[cfg(feature = "js")]
#[doc(hidden)]
pub mod js;
mod market;

pub use compat::{ladder, margin};
#[doc(inline)]
pub use language::{Lang, Words};
pub use reference::Reference;
