//! Follows rows that are taken out or moved.

use foldhash::HashSet;

use super::Ledger;
use super::numbers::key_of;
use crate::problem::Problem;

impl Ledger {
    /// Forgets what is on `rows`, which rise. The other rows keep their numbers.
    pub fn clear_rows(&mut self, rows: &[u32]) {
        if let Some((&first, &last)) = rows.first().zip(rows.last()) {
            self.clear_where([first, last], |row| rows.binary_search(&row).is_ok());
        }
    }

    /// Forgets every row from `first` on.
    pub fn clear_from(&mut self, first: u32) {
        self.clear_where([first, u32::MAX], |row| row >= first);
        self.backwards.retain(|rows| *rows.start() < first);
        self.last_row = self.last_row.min(first.saturating_sub(1));
    }

    fn clear_where(&mut self, [first, last]: [u32; 2], is_gone: impl Fn(u32) -> bool) {
        self.put_in_order();
        let is_kept = |problem: &Problem| !problem.row.is_some_and(&is_gone);
        let mut keys = HashSet::default();
        for position in &mut self.positions {
            let start = position.fills.partition_point(|fill| fill.row < first);
            let end = position.fills.partition_point(|fill| fill.row <= last);
            for fill in position.fills.extract_if(start..end, |fill| is_gone(fill.row)) {
                keys.extend(key_of(&fill, position.instrument, &self.instruments.all));
                position.is_changed = true;
            }
            position.bad_rows.retain(|(_, problem)| is_kept(problem));
        }
        self.strays.retain(|stray| is_kept(&stray.problem));
        self.numbers.remove(&keys, is_gone);
    }

    /// Whether any row from `first` on has been entered.
    pub(crate) fn reaches(&self, first: u32) -> bool {
        first <= self.last_row
    }

    /// Gives each row a new number. They must keep their order.
    pub(crate) fn renumber(&mut self, new_row: &impl Fn(u32) -> u32) {
        let renumber = |problem: &mut Problem| problem.row = problem.row.map(new_row);
        for position in &mut self.positions {
            position.fills.iter_mut().for_each(|fill| fill.row = new_row(fill.row));
            position.bad_rows.iter_mut().for_each(|(_, problem)| renumber(problem));
        }
        self.strays.iter_mut().for_each(|stray| renumber(&mut stray.problem));
        self.numbers.renumber(new_row);
        self.last_row = new_row(self.last_row);
    }
}
