//! Checks our figures against those that the broker states.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::Serialize;

use crate::money::exact;
use crate::problem::{Fault, Problems};
use crate::trade::Field;

/// How many of the broker's figures equal ours, and how many do not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Tally {
    pub agree: usize,
    pub differ: usize,
}

impl Tally {
    /// How many figures were compared.
    pub fn compared(self) -> usize {
        self.agree + self.differ
    }

    pub(crate) fn count(&mut self, agrees: bool) {
        *(if agrees { &mut self.agree } else { &mut self.differ }) += 1;
    }
}

/// The broker's figures against ours. Each difference is among the problems, with both values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    pub amounts: Tally,
    pub value_dates: Tally,
    /// The totals under a file's tables.
    pub totals: Tally,
    /// Deals that no rule of the exchange dates, so that the broker's date is taken unchecked.
    pub dated_by_broker: usize,
}

/// Whether the broker's amount is ours, signs apart. It may have more places than money does.
pub(crate) fn is_same_amount(theirs: Decimal, ours: Decimal) -> bool {
    theirs.abs() == ours.abs() || exact::round(theirs.abs(), ours.scale().max(2)) == Ok(ours.abs())
}

impl Proof {
    pub(crate) fn add(&mut self, other: Self) {
        for (own, other) in
            [(&mut self.amounts, other.amounts), (&mut self.value_dates, other.value_dates)]
        {
            (own.agree, own.differ) = (own.agree + other.agree, own.differ + other.differ);
        }
        self.dated_by_broker += other.dated_by_broker;
    }

    /// `ours` are the sums that the deal moves, the likeliest first. The broker may state any one.
    pub(crate) fn check_amount(
        &mut self,
        row: u32,
        theirs: Decimal,
        mut ours: impl Iterator<Item = Decimal> + Clone,
        problems: &mut Problems,
    ) {
        let agrees = ours.clone().any(|ours| is_same_amount(theirs, ours));
        self.amounts.count(agrees);
        if let Some(ours) = ours.next().filter(|_| !agrees) {
            let fault = Fault::AmountDiffers { theirs: theirs.abs(), ours: ours.abs() };
            problems.in_row(row, (Field::Amount, fault));
        }
    }

    pub(crate) fn check_value_date(
        &mut self,
        row: u32,
        theirs: NaiveDate,
        ours: NaiveDate,
        problems: &mut Problems,
    ) {
        self.value_dates.count(theirs == ours);
        if theirs != ours {
            problems.in_row(row, (Field::ValueDate, Fault::ValueDateDiffers { theirs, ours }));
        }
    }
}
