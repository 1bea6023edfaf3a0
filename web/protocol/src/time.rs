//! The date that traders go by, wherever their browser is.

use chrono::{Days, NaiveDate};

/// Moscow's date at a moment given in milliseconds since 1970. Moscow keeps UTC+3 all year.
pub fn moscow_date(milliseconds: u64) -> NaiveDate {
    const HOUR: u64 = 3_600_000;
    let days = Days::new(milliseconds.saturating_add(3 * HOUR) / (24 * HOUR));
    NaiveDate::default().checked_add_days(days).unwrap_or(NaiveDate::MAX)
}
