//! Finds the trades that a report lists in more than one table, such as "concluded" and "settled".

use foldhash::HashMap;

use super::register::{Likeness, Register};
use crate::trade::{Trade, TradeNumber};

/// How many trades are remembered. The ledger still catches any later repeat by its number.
const MOST_REMEMBERED: usize = 100_000;

#[derive(Debug, Default)]
pub(super) struct Repeats {
    /// Counts tables as a reader would: a header that a page repeats starts no new one.
    table: usize,
    remembered: usize,
    numbered: Register,
    /// The first table that has each likeness, and the number of its row.
    alike: HashMap<Likeness, (usize, TradeNumber)>,
    /// Trades that equal one of an earlier table, with no numbers to tell them apart.
    pub look_alikes: usize,
}

impl Repeats {
    pub fn start_table(&mut self) {
        self.table += 1;
    }

    /// The row of an earlier table that has this very trade.
    #[inline]
    pub fn first_of(&mut self, row: u32, trade: &Trade<'_>) -> Option<u32> {
        if self.remembered == MOST_REMEMBERED {
            return None;
        }
        self.remembered += 1;
        if let Some((_, first)) =
            self.numbered.enter(trade, (self.table, row)).filter(|(table, _)| *table != self.table)
        {
            return Some(first);
        }
        // A later table may lack the time and the board, and may give the day of settlement as its date.
        let number = TradeNumber::new(trade.number);
        let likeness = |date| Likeness::of(trade, date);
        let (first, its_number) =
            *self.alike.entry(likeness(trade.date)).or_insert((self.table, number));
        let are_told_apart =
            number.is_given() && its_number.is_given() && !number.has_digits_of(its_number);
        self.look_alikes += usize::from(first != self.table && !are_told_apart);
        if let Some(settled) = trade.value_date {
            self.alike.entry(likeness(settled)).or_insert((self.table, number));
        }
        None
    }
}
