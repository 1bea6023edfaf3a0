//! What every engine is to a source of trades.

use super::{Rejected, Trade};
use crate::futures::Exchanges;

/// Takes trades one at a time, so that a large file is never held twice. Rows count from 1.
pub trait Sink {
    /// Whose futures count as trades of ours.
    fn exchanges(&self) -> Exchanges {
        Exchanges::SPB
    }

    fn take(&mut self, row: u32, trade: &Trade<'_>);
    fn reject(&mut self, row: u32, rejected: &Rejected<'_>);
    /// Forgets every row: the file is to be read again.
    fn restart(&mut self);
    /// The file turned out to list its newest trade first.
    fn reverse(&mut self);
}
