//! The date and time of each row, whichever columns hold them, and which way the file runs.

use std::cmp::Ordering;

use chrono::{Days, NaiveDate, NaiveTime};
use rust_decimal::Decimal;

use super::conventions::Conventions;
use crate::input::{DecimalMark, parse_number_as, parse_time, split_date_and_time};
use crate::money::exact;

const SECONDS_A_DAY: u32 = 86_400;
/// Excel's day numbers from 2000 to 2099. Any other number in a date column is no date.
const SERIAL_DAYS: std::ops::Range<u32> = 36_526..73_051;

/// A row's date and time as text that needs no conventions to be read.
#[derive(Debug, Default)]
pub(super) struct Moment {
    /// The cell that `date` was last made from: most rows repeat the one above.
    written: String,
    pub date: Option<NaiveDate>,
    pub date_text: String,
    serial_time: String,
}

impl Moment {
    /// Reads the cells of the date and time columns, either of which may hold both.
    ///
    /// Returns the time's text, unless it came from a serial number: see [`Self::time_text`].
    pub fn read<'a>(
        &mut self,
        conventions: &mut Conventions,
        row: u32,
        [date_cell, time_cell]: [&'a str; 2],
    ) -> &'a str {
        let (mut date, time_in_date) = split_date_and_time(date_cell);
        let (date_in_time, mut time) = split_date_and_time(time_cell);
        let mut time_serial = None;
        if time.is_empty() && !date_in_time.is_empty() {
            time_serial = serial(date_in_time);
            let is_time =
                time_serial.is_some_and(|(day, _)| day.is_none()) || parse_time(time_cell).is_ok();
            if date.is_empty() && !is_time {
                date = date_in_time;
            } else if time_serial.is_none() {
                time = time_cell;
            }
        } else if date.is_empty() {
            date = date_in_time;
        }
        if time.is_empty() && !is_midnight(time_in_date) {
            time = time_in_date;
        }

        if date != self.written || self.date.is_none() {
            date.clone_into(&mut self.written);
            self.date = conventions.date(row, date).or_else(|| serial(date)?.0);
            self.date_text = self.date.map_or_else(|| date.to_owned(), |date| date.to_string());
        }
        self.serial_time.clear();
        if time.is_empty()
            && let Some((_, Some(time))) = time_serial.or_else(|| serial(date))
        {
            self.serial_time = time.to_string();
        }
        time
    }

    /// The time's text, given what [`Self::read`] returned.
    pub fn time_text<'a>(&'a self, read: &'a str) -> &'a str {
        if read.is_empty() { &self.serial_time } else { read }
    }

    pub fn assume(&mut self, date: NaiveDate) {
        (self.date, self.date_text) = (Some(date), date.to_string());
        "assumed".clone_into(&mut self.written);
    }
}

/// Spreadsheets add midnight, in any zone, to a date that has no time.
fn is_midnight(time: &str) -> bool {
    let clock = time.split(['Z', '+', '-']).next().unwrap_or_default();
    time.is_empty() || parse_time(clock) == Ok(NaiveTime::MIN)
}

/// A spreadsheet's serial number: days since 1899-12-30, with the time as their fraction.
fn serial(text: &str) -> Option<(Option<NaiveDate>, Option<NaiveTime>)> {
    if text.get(1..).is_none_or(|rest| rest.contains('-') && !rest.contains(['e', 'E'])) {
        return None;
    }
    let number = parse_number_as(&text.replace(',', "."), DecimalMark::Point).ok()?;
    let seconds = exact::round(exact::mul(number, Decimal::from(SECONDS_A_DAY)).ok()?, 0).ok()?;
    let seconds = u64::try_from(seconds).ok()?;
    let day = u32::try_from(seconds / u64::from(SECONDS_A_DAY)).ok()?;
    let of_day = (seconds % u64::from(SECONDS_A_DAY)) as u32;
    let time = NaiveTime::from_num_seconds_from_midnight_opt(of_day, 0).filter(|_| of_day > 0);
    let epoch = NaiveDate::from_ymd_opt(1899, 12, 30)?;
    match day {
        0 => Some((None, time)),
        _ if SERIAL_DAYS.contains(&day) => {
            Some((epoch.checked_add_days(Days::new(day.into())), time))
        }
        _ => None,
    }
}

/// Watches whether a file lists its newest trade first.
#[derive(Debug, Default)]
pub(super) struct Direction {
    last: Option<(NaiveDate, Option<NaiveTime>)>,
    rose: bool,
    fell: bool,
    /// Two rows of one day had neither a time nor a number to order them.
    has_unordered_rows: bool,
}

impl Direction {
    pub fn see(&mut self, date: Option<NaiveDate>, time: &str, has_number: bool) {
        let Some(date) = date.filter(|_| !self.rose) else { return };
        let now = (date, parse_time(time).ok());
        match self.last.replace(now).map(|last| now.cmp(&last)) {
            Some(Ordering::Greater) => self.rose = true,
            Some(Ordering::Less) => self.fell = true,
            Some(Ordering::Equal) => self.has_unordered_rows |= now.1.is_none() && !has_number,
            None => {}
        }
    }

    pub fn runs_backwards(&self) -> bool {
        self.fell && !self.rose
    }

    /// Whether turning the file over could change the order of trades that nothing else orders.
    pub fn is_doubtful(&self) -> bool {
        self.runs_backwards() && self.has_unordered_rows
    }
}
