//! A date in a file of reference data, which must be within the calendars' years.

use chrono::{Datelike, NaiveDate};

use crate::calendar::{OutOfRange, YEARS};
use crate::import::format::Cell;
use crate::import::trades::moments::Dates;
use crate::input::{InputError, parse_date, split_date_and_time};
use crate::problem::Fault;

/// It may be a spreadsheet's serial number.
pub(super) fn date_in_range(text: &str) -> Result<NaiveDate, Fault> {
    let serial = || Dates::default().value_date(0, Cell::of(text)).ok().flatten();
    in_range(parse_date(split_date_and_time(text).0).or_else(|error| serial().ok_or(error))?)
}

pub(super) fn in_range(date: NaiveDate) -> Result<NaiveDate, Fault> {
    if YEARS.contains(&date.year()) { Ok(date) } else { Err(Fault::OutOfRange(OutOfRange(date))) }
}

/// A date as files of trades have it. An empty cell or a dash is none, and a word is an error.
pub(super) fn date_of_row(
    dates: &mut Dates,
    row: u32,
    cell: Cell<'_>,
) -> Result<Option<NaiveDate>, InputError> {
    match dates.value_date(row, cell)? {
        None if cell.text().contains(char::is_alphabetic) => {
            Err(InputError::NotADate(cell.text().to_owned()))
        }
        date => Ok(date),
    }
}
