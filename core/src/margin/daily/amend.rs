//! Works one position on Moscow Exchange out again, after a change to one of its trades.

use super::book::Book;
use super::statement::{Contract, Payment, Position, Statement};
use crate::margin::both::amend::Amendment;
use crate::problem::Problems;

impl Statement {
    /// `changed` holds the new trade alone. Returns the problems that the change raises.
    pub(in crate::margin) fn amend(
        &mut self,
        alone: &Self,
        changed: &Position,
        amendment: Amendment<'_>,
    ) -> Option<Problems> {
        let (name, &fill) = (&alone.series_of(changed).name, changed.fills.first()?);
        let is_it = |position: &Position| {
            (&position.account, &position.client, &self.series_of(position).name)
                == (&changed.account, &changed.client, name)
        };
        let at = self.positions.iter().position(is_it)?;
        let old = &mut self.positions[at];
        let (contract, was_flat) = (old.contract, old.quantity == 0 && !old.has_expired);
        let had_what_if = old.what_if.is_some();
        let mut position = Position {
            contract: 0,
            what_if: None,
            fills: std::mem::take(&mut old.fills),
            ..old.clone()
        };
        *position.fills.iter_mut().find(|known| known.row == fill.row)? = fill;

        let (mut book, mut problems) = (Book::new(amendment.reference), Problems::default());
        book.contracts.push(Contract {
            series: self.contracts[contract].series.clone(),
            clearings: Vec::new(),
        });
        book.positions.push(position);
        let Self { mut positions, payments, .. } =
            book.settle(amendment.reference, amendment.options, &mut problems);
        let position = Position { contract, ..positions.pop()? };

        // Were it flat on other days than before, the contract might need other prices.
        let mut payments = payments.into_iter();
        for old in self.payments.iter_mut().filter(|payment| payment.position == at) {
            let new = payments
                .next()
                .filter(|new| (new.date, new.held == 0) == (old.date, old.held == 0))?;
            *old = Payment { position: at, ..new };
        }
        let is_flat = position.quantity == 0 && !position.has_expired;
        // A what-if may rest on a rate from before the position's first day.
        let keeps_what_if = had_what_if == position.what_if.is_some();
        self.positions[at] = position;
        (payments.next().is_none() && is_flat == was_flat && keeps_what_if).then_some(problems)
    }
}
