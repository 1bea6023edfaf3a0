//! Compares the margin that a broker posted with ours, day by day.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::Statement;
use crate::input::{InputError, dated_lines, parse_quantity};
use crate::language::Lang;
use crate::money::{Overflow, exact};

/// What the broker posted on each day.
pub type Posted = BTreeMap<NaiveDate, Decimal>;

/// One day's two figures. A day may be missing on either side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReconciledDay {
    pub date: NaiveDate,
    pub ours: Option<Decimal>,
    pub posted: Option<Decimal>,
    /// Posted less ours.
    pub difference: Decimal,
    pub is_incomplete: bool,
}

/// The name under which [`ReconciledDay`] was first released.
pub type Comparison = ReconciledDay;

/// Reads lines that each hold a date and then an amount. Lines of one day are summed.
///
/// A first line without digits is a header, and a line of totals is passed over.
///
/// # Errors
/// The number, from 1, of the first line that cannot be read, and why.
pub fn parse_posted(text: &str, lang: Lang) -> Result<Posted, (usize, InputError)> {
    let mut posted = Posted::new();
    for (number, line) in dated_lines(text, None) {
        let (date, cells) = line.map_err(|error| (number, error))?;
        let line = cells.join(" ");
        let amount = parse_quantity(&line, lang).map_err(|error| (number, error))?;
        let day = posted.entry(date).or_default();
        *day = exact::add(*day, amount).map_err(|_| (number, InputError::TooManyDigits(line)))?;
    }
    Ok(posted)
}

/// Every day on which either side has a figure.
pub fn reconcile(statement: &Statement, posted: &Posted) -> Result<Vec<ReconciledDay>, Overflow> {
    let totals = statement.totals_by_day()?;
    let mut days: Vec<_> =
        totals.iter().map(|day| day.date).chain(posted.keys().copied()).collect();
    days.sort_unstable();
    days.dedup();
    let comparison = |date| {
        let total = totals.iter().find(|day| day.date == date);
        let (ours, posted) = (total.map(|day| day.amount), posted.get(&date).copied());
        let difference = exact::sub(posted.unwrap_or_default(), ours.unwrap_or_default())?;
        let is_incomplete = total.is_some_and(|day| day.is_incomplete);
        Ok(ReconciledDay { date, ours, posted, difference, is_incomplete })
    };
    days.into_iter().map(comparison).collect()
}
