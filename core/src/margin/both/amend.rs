//! Takes up a change to one trade by working out its position alone.
//!
//! Only what is plainly local is done here. The caller works everything out afresh for the rest.

use chrono::NaiveDate;

use super::books::Books;
use super::statements::Statements;
use crate::futures::Exchanges;
use crate::margin::options::Options;
use crate::problem::{Fault, Problem, Problems};
use crate::reference::Reference;
use crate::trade::{Sink, Trade};

/// A change to the trade on one row, with what the statements were worked out under.
#[derive(Clone, Copy)]
pub struct Amendment<'a> {
    pub reference: &'a Reference,
    pub options: &'a Options,
    pub today: NaiveDate,
    pub row: u32,
    pub old: &'a Trade<'a>,
    pub new: &'a Trade<'a>,
}

impl Amendment<'_> {
    /// Whether the trade keeps its position, its place in line, and whatever tells a repeat by.
    fn is_local(&self) -> bool {
        let Self { old, new, .. } = self;
        let side = if old.number.is_empty() { old.side } else { new.side };
        Trade { side, quantity: old.quantity, price: old.price, ..**new } == **old
    }

    /// Whether `problem` stays as it is.
    fn leaves(&self, Problem { row, fault, .. }: &Problem) -> bool {
        use Fault::*;
        matches!(fault, SessionAssumed(_) | ExpiryOnDayOff { .. })
            || *row != Some(self.row)
                && matches!(fault, OffTick(_) | NotTradingDay(_) | NoTime | AmountDiffers { .. })
    }
}

impl Statements {
    /// Returns whether it could be done. If not, these statements are spoilt, and must be dropped.
    #[doc(hidden)]
    pub fn amend(&mut self, amendment: Amendment<'_>) -> bool {
        self.try_amend(amendment).is_some()
    }

    fn try_amend(
        &mut self,
        amendment @ Amendment { reference, row, new, .. }: Amendment<'_>,
    ) -> Option<()> {
        let are_left = |problems: &Problems| {
            problems.not_kept() == 0
                && problems.list().into_iter().all(|problem| amendment.leaves(problem))
        };
        (amendment.is_local() && are_left(&self.problems)).then_some(())?;

        // On its own, the new trade shows what is wrong with it and what its position is called.
        let options = Options { cut_off: amendment.options.cut_off, ..Options::default() };
        let mut alone = Books::new(reference, Exchanges::BOTH, &options);
        alone.take(row, new);
        let alone = alone.settle(None, None);
        are_left(&alone.problems).then_some(())?;
        let raised = match (alone.spb.positions.first(), alone.moscow.positions.first()) {
            (Some(position), _) => self.spb.amend(&alone.spb, position, amendment)?,
            (_, position) => self.moscow.amend(&alone.moscow, position?, amendment)?,
        };
        are_left(&raised).then(|| self.put_in_order())
    }
}
