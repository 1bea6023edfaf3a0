//! The clock that traders go by, wherever their browser is.

use chrono::{NaiveDate, NaiveDateTime, TimeDelta};

/// Moscow's time at a moment given in milliseconds since 1970. Moscow keeps UTC+3 all year.
pub fn moscow_time(milliseconds: u64) -> NaiveDateTime {
    let seconds = TimeDelta::try_seconds((milliseconds / 1_000) as i64 + 3 * 3_600);
    seconds
        .and_then(|seconds| NaiveDateTime::default().checked_add_signed(seconds))
        .unwrap_or(NaiveDateTime::MAX)
}

pub fn moscow_date(milliseconds: u64) -> NaiveDate {
    moscow_time(milliseconds).date()
}
