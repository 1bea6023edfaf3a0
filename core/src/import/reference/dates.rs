//! A date in a file of reference data, which must be within the calendars' years.

use chrono::{Datelike, NaiveDate};

use crate::calendar::{OutOfRange, YEARS};
use crate::input::{parse_date, split_date_and_time};
use crate::problem::Fault;

pub(super) fn date_in_range(text: &str) -> Result<NaiveDate, Fault> {
    let date = parse_date(split_date_and_time(text).0)?;
    if YEARS.contains(&date.year()) { Ok(date) } else { Err(Fault::OutOfRange(OutOfRange(date))) }
}
