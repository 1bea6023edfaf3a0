//! The result over time: the period that it is for, and its days and months.

use std::iter::successors;

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::calculator::Calculator;
use super::exposure::sum_of_known;
use super::ladder::OwnerFilter;
use super::result::TotalProfit;
use crate::money::Overflow;
use crate::reference::Reference;

/// How far back from the valuation day a result goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Span {
    #[default]
    All,
    Day,
    Month,
    Year,
    From(NaiveDate),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interval {
    Day,
    Month,
}

/// What one day or month of a period made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// Days without trading count with the next one that has it.
    pub days: [NaiveDate; 2],
    pub made: TotalProfit,
    /// From the start of the period. It may be known although an earlier step is not.
    pub so_far: Option<Decimal>,
}

impl Calculator {
    /// Makes the result's period `span`. No position is worked out again.
    pub fn set_span(&mut self, reference: &Reference, span: Span) {
        self.options.from = self.days_of(reference, span).map(|[first, _]| first);
    }

    /// The first and the last day of `span`. It starts no earlier than the book does.
    pub fn days_of(&self, reference: &Reference, span: Span) -> Option<[NaiveDate; 2]> {
        let (start, last) = self.first_day.zip(self.valuation_day)?;
        let first = match span {
            Span::All => start,
            Span::Day => {
                let earlier = successors(last.pred_opt(), NaiveDate::pred_opt)
                    .take_while(|day| *day >= start);
                earlier.take_while(|day| !is_trading_day(reference, *day)).last().unwrap_or(last)
            }
            Span::Month => last.with_day(1)?,
            Span::Year => last.with_ordinal(1)?,
            Span::From(day) => day,
        };
        Some([first.max(start), last])
    }

    /// The last `most` steps of the days from `first` to `last`, in order.
    pub fn steps(
        &self,
        reference: &Reference,
        owners: &OwnerFilter,
        [first, last]: [NaiveDate; 2],
        interval: Interval,
        most: usize,
    ) -> Result<Vec<Step>, Overflow> {
        let is_end = |day: &NaiveDate| match interval {
            _ if *day == last => true,
            Interval::Day => is_trading_day(reference, *day),
            Interval::Month => day.succ_opt().is_some_and(|next| next.day() == 1),
        };
        let ends = Vec::from_iter(first.iter_days().take_while(|day| *day <= last).filter(is_end));
        let starts = [first].into_iter().chain(ends.iter().filter_map(NaiveDate::succ_opt));
        let made_in = |days| TotalProfit::of(&self.results_of(reference, owners, days)?);
        let mut steps: Vec<Step> = Vec::new();
        for (start, &end) in starts.zip(&ends).skip(ends.len().saturating_sub(most)) {
            let made = made_in([start, end])?;
            let added = sum_of_known([steps.last().and_then(|step| step.so_far), made.total])?;
            let so_far = if added.is_some() { added } else { made_in([first, end])?.total };
            steps.push(Step { days: [start, end], made, so_far });
        }
        Ok(steps)
    }
}

/// A day that no calendar covers is taken to be one, so that nothing is passed over.
pub(super) fn is_trading_day(reference: &Reference, day: NaiveDate) -> bool {
    reference.moscow_futures().is_full_day(reference.calendars(), day).unwrap_or(true)
}
