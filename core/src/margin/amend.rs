//! Works one position on SPB Exchange out again, after a change to one of its trades.

use super::book::{Book, PRICE_JUMP};
use super::both::amend::Amendment;
use super::{Payment, Position, Statement};
use crate::money::exact;
use crate::problem::Problems;

impl Statement {
    /// `changed` holds the new trade alone. Returns the problems that the change raises.
    pub(super) fn amend(
        &mut self,
        alone: &Self,
        changed: &Position,
        amendment: Amendment<'_>,
    ) -> Option<Problems> {
        fn names<'a>(statement: &'a Statement, position: &'a Position) -> [&'a str; 3] {
            [&position.account, &position.client, &statement.contract_of(position).code]
        }
        let at = self
            .positions
            .binary_search_by(|position| names(self, position).cmp(&names(alone, changed)))
            .ok()?;
        let (old, &(_, fill)) = (&mut self.positions[at], changed.trades.first()?);
        // Times that were lent once would be lent on, and could reorder the trades.
        let are_timed =
            |is_timed| old.trades.iter().any(|(place, _)| place.time.is_some() == is_timed);
        if are_timed(true) && are_timed(false) {
            return None;
        }
        let mut position = Position {
            carried_in: old.carried_in,
            ..Position::new(&old.account, &old.client, old.contract)
        };
        position.trades = std::mem::take(&mut old.trades);
        position.trades.iter_mut().find(|(_, known)| known.row == fill.row)?.1 = fill;

        // A price is questioned against that of the row before it in its contract, whoever's that is.
        let of_contract = self
            .positions
            .iter()
            .filter(|other| other.contract == position.contract)
            .chain([&position]);
        let mut neighbours = [None; 2];
        for (_, other) in of_contract
            .flat_map(|position| &position.trades)
            .filter(|_| amendment.old.price != fill.price)
        {
            let (nearest, distance) =
                (&mut neighbours[usize::from(other.row > fill.row)], other.row.abs_diff(fill.row));
            if distance > 0 && nearest.is_none_or(|(least, _)| distance < least) {
                *nearest = Some((distance, other.price));
            }
        }
        if neighbours
            .into_iter()
            .flatten()
            .any(|(_, price)| exact::are_far_apart(price, fill.price, PRICE_JUMP))
        {
            return None;
        }

        let mut book = Book::without_openings(amendment.reference, amendment.options);
        (book.positions, book.contracts) = (vec![position], self.contracts.clone());
        let Self { mut positions, payments, problems, .. } = book.settle_on(Some(amendment.today));
        self.positions[at] = positions.pop()?;
        self.payments.retain(|payment| payment.position != at);
        self.payments
            .extend(payments.into_iter().map(|payment| Payment { position: at, ..payment }));
        self.payments.sort_by_key(|payment| (payment.date, payment.position));
        self.problems = problems;
        self.note_contract_problems(amendment.options);
        Some(std::mem::take(&mut self.problems))
    }
}
