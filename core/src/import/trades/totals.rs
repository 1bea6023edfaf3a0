//! Checks the totals under a table against the rows that were read.
//!
//! Reports do not say what a total adds up, so it agrees if it is any sum that it could be.

use foldhash::HashMap;
use rust_decimal::Decimal;

use crate::money::exact;
use crate::proof::is_same_amount;

/// A row's part in each [`Figure`](super::totals::Figure) of a total.
pub(super) type Figures = [Option<Decimal>; 3];

/// What a total can be a sum of.
#[derive(Clone, Copy, Debug)]
pub(super) enum Figure {
    /// As the file writes it, in lots or not.
    Quantity,
    Amount,
    /// What the amounts would be, were the rows without one in the other unit.
    AmountInOtherUnit,
}

/// Each figure's sum over purchases, and over sales.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sums {
    rows: usize,
    figures: [[Decimal; 2]; 3],
}

impl Sums {
    #[inline]
    fn add(&mut self, figure: usize, side: usize, value: Decimal) {
        let sum = &mut self.figures[figure][side];
        // A sum that overflows agrees with no total.
        *sum = exact::add(*sum, value).unwrap_or(Decimal::MAX);
    }

    fn merge(&mut self, other: &Self) {
        self.rows += other.rows;
        for (figure, sides) in other.figures.iter().enumerate() {
            sides.iter().enumerate().for_each(|(side, value)| self.add(figure, side, *value));
        }
    }

    /// The turnover first, then the net, the purchases, the sales and the count of rows.
    pub fn readings(&self, figure: Figure) -> [Decimal; 5] {
        let [bought, sold] = self.figures[figure as usize];
        let [gross, net] = [exact::add(bought, sold), exact::sub(bought, sold)]
            .map(|sum| sum.unwrap_or(Decimal::MAX));
        [gross, net.abs(), bought, sold, self.rows.into()]
    }

    pub fn could_be(&self, figure: Figure, total: Decimal) -> bool {
        self.readings(figure).into_iter().any(|sum| is_same_amount(total, sum))
    }
}

/// The sums of one table, by instrument.
#[derive(Debug, Default)]
pub(super) struct Totals {
    since_total: HashMap<usize, Sums>,
    since_header: HashMap<usize, Sums>,
    whole: Sums,
    /// Rows since the last total, and since the header, that are not in the sums.
    uncounted: [usize; 2],
}

/// The sums that a line of totals may stand for, the narrowest first.
pub(super) struct Scopes {
    pub sums: Vec<Sums>,
    /// No row that it may cover is missing from them.
    pub are_complete: bool,
}

impl Totals {
    #[inline]
    pub fn add(&mut self, instrument: usize, is_sale: bool, figures: &Figures) {
        let sums = self.since_total.entry(instrument).or_default();
        sums.rows += 1;
        for (figure, value) in figures.iter().enumerate() {
            value.iter().for_each(|value| sums.add(figure, usize::from(is_sale), value.abs()));
        }
    }

    /// Notes a row that is bad, or of another market.
    pub fn pass_over(&mut self) {
        self.uncounted = self.uncounted.map(|count| count + 1);
    }

    /// Whether rows have come since the last total, and none of them was counted.
    pub fn has_only_uncounted(&self) -> bool {
        self.since_total.is_empty() && self.uncounted[0] > 0
    }

    /// Ends a group at a line of totals, which may name an instrument.
    pub fn close(&mut self, instrument: Option<usize>) -> Scopes {
        let (group, mut all_of_group) = (std::mem::take(&mut self.since_total), Sums::default());
        for (id, sums) in &group {
            all_of_group.merge(sums);
            self.since_header.entry(*id).or_default().merge(sums);
        }
        self.whole.merge(&all_of_group);
        let in_group = std::mem::take(&mut self.uncounted[0]);
        let (sums, uncounted) = match instrument {
            Some(id) => ([group.get(&id), self.since_header.get(&id)], in_group),
            None => ([Some(&all_of_group), Some(&self.whole)], self.uncounted[1]),
        };
        Scopes {
            sums: sums.into_iter().flatten().filter(|sums| sums.rows > 0).copied().collect(),
            are_complete: uncounted == 0,
        }
    }
}
