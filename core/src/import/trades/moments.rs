//! The date and time of each row, whichever columns hold them. `04/06/2026` is settled by the
//! file's other dates, never cell by cell.

use std::ops::Range;

use chrono::{Days, NaiveDate, NaiveTime};
use rust_decimal::Decimal;

use super::Question;
use super::evidence::{Doubtful, Shown};
use crate::import::format::Cell;
use crate::input::zone::{Zone, zoned_time};
use crate::input::{
    self, DateOrder, DecimalMark, InputError, parse_number_as, parse_time, split_date_and_time,
};
use crate::money::exact;

const SECONDS_A_DAY: u32 = 86_400;
/// Excel's day numbers from 2000 to 2099. Any other number in a date column is no date.
const SERIAL_DAYS: Range<u32> = 36_526..73_051;
/// From 2013 to 2035. As a time without colons, each of these would be before five in the morning.
const RECENT_SERIAL_DAYS: Range<u32> = 41_275..49_675;

type Parsed<T> = Result<T, InputError>;

/// What one cell gives. It may give a date, a time, both or neither.
#[derive(Default)]
pub(in crate::import) struct Moment {
    pub date: Option<Parsed<NaiveDate>>,
    pub time: Option<Parsed<NaiveTime>>,
    /// Absent from Moscow time.
    zone: Option<Zone>,
}

impl Moment {
    fn of_time(text: &str) -> Self {
        match zoned_time(text) {
            Some((time, zone)) => Self { date: None, time: Some(Ok(time)), zone: Some(zone) },
            None => Self { time: Some(parse_time(text)), ..Self::default() },
        }
    }

    /// `zone` serves if the cell names none.
    fn in_moscow(self, zone: Option<Zone>) -> Self {
        let (Some(zone), Some(Ok(time))) = (self.zone.or(zone), &self.time) else { return self };
        let date = self.date.clone().and_then(Result::ok);
        let Some(moscow) = zone.in_moscow(date.unwrap_or_default(), *time) else { return self };
        Self {
            date: self.date.map(|date| date.map(|_| moscow.date())),
            // Moscow's midnight is how a date without a time comes out in UTC.
            time: Some(moscow.time()).filter(|time| *time != NaiveTime::MIN).map(Ok),
            zone: None,
        }
    }
}

impl From<(Option<NaiveDate>, Option<NaiveTime>)> for Moment {
    fn from((date, time): (Option<NaiveDate>, Option<NaiveTime>)) -> Self {
        Self { date: date.map(Ok), time: time.map(Ok), zone: None }
    }
}

#[derive(Debug, Default)]
pub(in crate::import) struct Dates {
    /// For dates that have two readings.
    order: Option<DateOrder>,
    shown: Shown<DateOrder>,
    doubtful: Option<Doubtful>,
    /// The last date as written and as read: most rows repeat the one above.
    last: Option<(String, NaiveDate)>,
}

impl Dates {
    pub fn new(order: Option<DateOrder>) -> Self {
        Self { order, ..Self::default() }
    }

    /// Reads the cells of the date and time columns, either of which may hold both.
    /// Their title may name a `zone`.
    #[inline]
    pub fn moment(
        &mut self,
        zone: Option<Zone>,
        row: u32,
        date_cell: Cell<'_>,
        time_cell: Cell<'_>,
    ) -> Moment {
        let mut of_date = self.of_date_cell(row, date_cell);
        let of_time = self.of_time_cell(row, time_cell, of_date.date.is_some());
        if zone.is_some() || of_date.zone.is_some() || of_time.zone.is_some() {
            if of_time.time.is_some() && of_time.zone.or(zone).is_some() {
                return Moment { date: of_time.date.or(of_date.date), ..of_time }.in_moscow(zone);
            }
            of_date = of_date.in_moscow(zone);
        }
        Moment {
            date: of_date.date.or(of_time.date),
            time: of_time.time.or(of_date.time),
            zone: None,
        }
    }

    /// Of a planned and an actual date, as in `07.04.2026/08.04.2026`, the actual one.
    pub fn value_date(&mut self, row: u32, cell: Cell<'_>) -> Parsed<Option<NaiveDate>> {
        let is_given = |text: &&str| text.contains(|symbol: char| symbol.is_ascii_digit());
        let cell = match cell {
            Cell::Text(_) if !is_given(&cell.text()) => Cell::EMPTY,
            Cell::Text(text) if text.contains('.') => {
                text.rsplit('/').find(is_given).map_or(cell, Cell::of)
            }
            other => other,
        };
        self.of_date_cell(row, cell).in_moscow(None).date.transpose()
    }

    /// Notes what the date of another market's row shows.
    pub fn glance_at(&mut self, cell: Cell<'_>) {
        if cell.text().contains(['/', '-']) {
            input::date_order_shown_by(split_date_and_time(cell.text()).0)
                .into_iter()
                .for_each(|order| self.shown.add(order));
        }
    }

    /// The order of the dates that have two readings, if there are any.
    pub fn conclude(&self, answer: Option<DateOrder>) -> Result<Option<DateOrder>, Question> {
        let Some(Doubtful { row, text }) = self.doubtful.clone() else { return Ok(None) };
        self.shown.only().or(answer).map(Some).ok_or(Question::DateOrder { row, text })
    }

    #[inline]
    fn of_date_cell(&mut self, row: u32, cell: Cell<'_>) -> Moment {
        let text = match cell {
            Cell::Moment(date, time) => return (date, time).into(),
            Cell::Number(number) => {
                return serial(number)
                    .map_or_else(|| self.of_text(row, &cell.shown()), Moment::from);
            }
            Cell::Text(_) => cell.text(),
        };
        match &self.last {
            _ if text.is_empty() => Moment::default(),
            Some((written, date)) if written == text => (Some(*date), None).into(),
            _ => self.of_text(row, text),
        }
    }

    fn of_text(&mut self, row: u32, text: &str) -> Moment {
        let (date, time) = split_date_and_time(text);
        let time = if is_midnight(time) { Moment::default() } else { Moment::of_time(time) };
        match (!date.is_empty()).then(|| self.date(row, date)) {
            Some(Err(error)) => match serial_in(date) {
                Some(moment @ (Some(_), _)) => moment.into(),
                _ => Moment { date: Some(Err(error)), ..time },
            },
            date => Moment { date, ..time },
        }
    }

    #[inline]
    fn of_time_cell(&mut self, row: u32, cell: Cell<'_>, has_date: bool) -> Moment {
        let text = match cell {
            Cell::Moment(date, time) => return (date, time).into(),
            _ => cell.shown(),
        };
        if text.is_empty() {
            return Moment::default();
        }
        let could_be_day =
            || !has_date && parse_number_as(&text, DecimalMark::Point).is_ok_and(is_recent_serial);
        let error = match parse_time(&text) {
            Ok(_) if text.len() > 8 && text.contains('+') => return Moment::of_time(&text),
            Ok(time) if !could_be_day() => return (None, Some(time)).into(),
            other => other.err(),
        };
        match serial_in(&text) {
            Some(moment) => moment.into(),
            None if has_date => match split_date_and_time(&text) {
                (_, "") => Moment { time: error.map(Err), ..Moment::default() },
                // The date beside it may be Moscow's already.
                (date, time) if !date.is_empty() && zoned_time(time).is_some() => {
                    self.of_text(row, &text)
                }
                (_, time) => Moment::of_time(time),
            },
            None => self.of_text(row, &text),
        }
    }

    fn date(&mut self, row: u32, text: &str) -> Parsed<NaiveDate> {
        if let Some((_, date)) = self.last.as_ref().filter(|(written, _)| written == text) {
            return Ok(*date);
        }
        if let Some(order) = input::date_order_shown_by(text) {
            self.shown.add(order);
        }
        let date = match (input::parse_date(text), self.order) {
            (Err(InputError::AmbiguousDate(text)), order) => {
                self.doubtful.get_or_insert_with(|| Doubtful { row, text: text.clone() });
                input::parse_date_as(&text, order.ok_or(InputError::AmbiguousDate(text.clone()))?)
            }
            (parsed, _) => parsed,
        }?;
        self.last = Some((text.to_owned(), date));
        Ok(date)
    }
}

/// Spreadsheets add midnight, in any zone, to a date that has no time.
fn is_midnight(time: &str) -> bool {
    let clock = time.split(['Z', 'U', 'G', '+', '-']).next().unwrap_or_default();
    time.is_empty() || parse_time(clock) == Ok(NaiveTime::MIN)
}

pub(super) fn is_recent_serial(number: Decimal) -> bool {
    u32::try_from(number).is_ok_and(|day| RECENT_SERIAL_DAYS.contains(&day))
}

fn serial_in(text: &str) -> Option<(Option<NaiveDate>, Option<NaiveTime>)> {
    serial(parse_number_as(&text.replace(',', "."), DecimalMark::Point).ok()?)
}

/// A spreadsheet's serial number: days since 1899-12-30, with the time as their fraction.
fn serial(number: Decimal) -> Option<(Option<NaiveDate>, Option<NaiveTime>)> {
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
