//! Steps through a pair's calendar, keeping the working and the weakest certainty met.

use chrono::{Datelike, Months, NaiveDate};

use super::Step;
use crate::calendar::{Calendars, Certainty, Closure, Doubt, OutOfRange, Verdict, days_after};
use crate::money::Pair;

type Date = Result<NaiveDate, OutOfRange>;

pub(super) struct Walk<'a> {
    calendars: &'a Calendars,
    pair: Pair,
    pub steps: Vec<Step>,
    pub certainty: Certainty,
    pub doubts: Vec<Doubt>,
}

impl<'a> Walk<'a> {
    pub fn new(calendars: &'a Calendars, pair: Pair) -> Self {
        let (steps, doubts) = (Vec::new(), Vec::new());
        Self { calendars, pair, steps, certainty: Certainty::Official, doubts }
    }

    /// A fresh walk of the same calendars, for an answer that is only shown beside this one.
    pub fn aside(&self) -> Self {
        Self::new(self.calendars, self.pair)
    }

    /// Takes on a verdict's doubts, and returns its closures.
    pub fn heed(&mut self, verdict: Verdict) -> Vec<Closure> {
        self.certainty = self.certainty.min(verdict.certainty);
        for doubt in verdict.doubts {
            if !self.doubts.contains(&doubt) {
                self.doubts.push(doubt);
            }
        }
        verdict.closures
    }

    /// The first settlement day on or after `date`.
    pub fn next_or_same(&mut self, mut date: NaiveDate) -> Date {
        while !self.settles(date)? {
            date = days_after(date, 1)?;
        }
        Ok(date)
    }

    /// `days` calendar days after `from`, rolled forward.
    pub fn days_later(&mut self, from: NaiveDate, days: u32) -> Date {
        let date = days_after(from, days)?;
        self.steps.push(Step::DaysLater { from, days, date });
        self.next_or_same(date)
    }

    /// The same day number `months` later, rolled forward unless that leaves its month, and then
    /// back (2013 edition, 2.3).
    pub fn modified_following(&mut self, from: NaiveDate, months: u32) -> Date {
        // chrono gives the month's last day when the month lacks the day number.
        let date = from.checked_add_months(Months::new(months)).ok_or(OutOfRange(from))?;
        if date.day() != from.day() {
            self.steps.push(Step::MonthLacksDay { day: from.day(), month_end: date });
            return self.previous_or_same(date);
        }
        self.steps.push(Step::MonthsLater { from, months, date });
        for later in date.iter_days().take_while(|later| later.month() == date.month()) {
            if self.settles(later)? {
                return Ok(later);
            }
        }
        self.steps.push(Step::StaysInMonth);
        self.previous_or_same(date.pred_opt().ok_or(OutOfRange(date))?)
    }

    fn previous_or_same(&mut self, mut date: NaiveDate) -> Date {
        while !self.settles(date)? {
            date = date.pred_opt().ok_or(OutOfRange(date))?;
        }
        Ok(date)
    }

    fn settles(&mut self, date: NaiveDate) -> Result<bool, OutOfRange> {
        let closures = self.heed(self.calendars.settlement(self.pair, date)?);
        let settles = closures.is_empty();
        closures.into_iter().for_each(|closure| self.skip(date, closure));
        Ok(settles)
    }

    /// Notes a closed day. Days of one holiday make one step, which swallows a weekend between.
    fn skip(&mut self, date: NaiveDate, closure: Closure) {
        let is_skip = |step: &Step| matches!(step, Step::Skipped { .. });
        let run = self.steps.iter().rposition(|step| !is_skip(step)).map_or(0, |at| at + 1);
        let longest_gap = if closure == Closure::Weekend { 1 } else { 3 };
        for at in run..self.steps.len() {
            if let Step::Skipped { first, last, closure: cause } = &mut self.steps[at]
                && *cause == closure
                && (date - *last).num_days().min((*first - date).num_days().abs()) <= longest_gap
            {
                (*first, *last) = (date.min(*first), date.max(*last));
                let span = *first..=*last;
                if closure != Closure::Weekend {
                    self.steps.retain(|step| {
                        !matches!(step, Step::Skipped { first, closure: Closure::Weekend, .. }
                            if span.contains(first))
                    });
                }
                return;
            }
        }
        self.steps.push(Step::Skipped { first: date, last: date, closure });
    }
}
