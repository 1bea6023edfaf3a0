//! The released functions and types, as thin layers over the one calculator. Only they and the
//! package's released methods use this module.

#[cfg(feature = "files")]
pub mod import;
pub mod ladder;
pub mod margin;
mod market;

pub use market::Market;

use crate::ledger::{Ledger, Resolution, Sink, Sources, Wanted};
use crate::reference::Reference;
use crate::trade::Trade;

/// Takes one source as the released interfaces do: owners are told apart by their exact names.
fn one_source<'a>(
    reference: &'a Reference,
    wanted: Wanted,
    options: &crate::book::Options,
) -> Sources<'a> {
    Sources::new(
        Ledger::new(Resolution { wanted, are_names_exact: true, ..options.resolution() }),
        reference,
    )
}

/// Each trade's row is its place, from 1.
fn take_all<'a>(sources: &mut Sources<'_>, trades: impl IntoIterator<Item = Trade<'a>>) {
    (1..).zip(trades).for_each(|(row, trade)| sources.take(row, &trade));
}
