//! Which clearing of Moscow Exchange's futures a trade belongs to
//! (moex.com/ru/derivatives/unified-trading-session).

use chrono::{NaiveDate, NaiveTime};

use super::moscow::MoscowFutures;
use crate::calendar::{CalendarId, Calendars, OutOfRange, days_after};

/// From this day an evening trade belongs to its own day, and no longer to the next.
pub(crate) const UNIFIED_SESSION: NaiveDate = NaiveDate::from_ymd_opt(2026, 3, 23).unwrap();
const EVENING: NaiveTime = NaiveTime::from_hms_opt(19, 0, 0).unwrap();

/// Whether a trade at this moment is in an evening session that opens the next trading day.
pub(crate) fn opens_next_day(date: NaiveDate, time: Option<NaiveTime>) -> bool {
    date < UNIFIED_SESSION && time >= Some(EVENING)
}

impl MoscowFutures {
    /// Whether `date` has a clearing of its own. A weekend or holiday session has none.
    ///
    /// The FX market's trading days are assumed, unless a loaded history or calendar says otherwise.
    pub fn is_full_day(&self, calendars: &Calendars, date: NaiveDate) -> Result<bool, OutOfRange> {
        let is_assumed = calendars.day(CalendarId::FxMarket, date)?.is_open;
        Ok(self.calendar.get(&date).copied().unwrap_or(is_assumed)
            || self.quotes.iter().any(|(_, quotes)| quotes.has_clearing(date)))
    }

    /// The day of the clearing that marks a trade made on `date` at `time`, Moscow time.
    pub fn trading_day(
        &self,
        calendars: &Calendars,
        date: NaiveDate,
        time: Option<NaiveTime>,
    ) -> Result<NaiveDate, OutOfRange> {
        let mut day = days_after(date, opens_next_day(date, time).into())?;
        while !self.is_full_day(calendars, day)? {
            day = days_after(day, 1)?;
        }
        Ok(day)
    }

    /// The day on which the margin and fees of the trading day `date` are paid.
    pub(crate) fn pay_day(&self, calendars: &Calendars, date: NaiveDate) -> NaiveDate {
        let Some(day_after) = date.succ_opt().filter(|_| date >= UNIFIED_SESSION) else {
            return date;
        };
        // Only the last day of the calendars has no known trading day after it.
        self.trading_day(calendars, day_after, None).unwrap_or(day_after)
    }

    /// The last day up to `date` that has a clearing.
    pub(crate) fn last_full_day(
        &self,
        calendars: &Calendars,
        mut date: NaiveDate,
    ) -> Result<NaiveDate, OutOfRange> {
        while !self.is_full_day(calendars, date)? {
            date = date.pred_opt().ok_or(OutOfRange(date))?;
        }
        Ok(date)
    }
}
