//! Where a source of trades puts them.

use crate::futures::Exchanges;
use crate::trade::{Rejected, Trade};

/// Which trades are asked for. Only the released interfaces ask for fewer than all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wanted {
    pub deals: bool,
    pub futures: bool,
    /// Whose futures are known to be futures, whether or not they are wanted.
    pub exchanges: Exchanges,
}

impl Wanted {
    pub const ALL: Self = Self { deals: true, futures: true, exchanges: Exchanges::BOTH };
}

/// Takes trades one at a time, so that a large file is never held twice. Rows count from 1, and rise.
pub trait Sink {
    fn wanted(&self) -> Wanted {
        Wanted::ALL
    }

    fn take(&mut self, row: u32, trade: &Trade<'_>);
    fn reject(&mut self, row: u32, rejected: &Rejected<'_>);
    /// A later table lists the trade on `row` again, perhaps with more of its particulars.
    fn complete(&mut self, row: u32, repeat: &Trade<'_>);
    /// Forgets every row: the file is to be read again.
    fn restart(&mut self);
    /// The file turned out to list its newest trade first.
    fn reverse(&mut self);
}
