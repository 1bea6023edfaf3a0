//! SPB Exchange's codes (its specification, appendix 2).

use std::ops::{Range, RangeInclusive};

use chrono::{Datelike, NaiveDate};

use super::cleaned::Cleaned;
use super::code::{Code, CodeError, CodeFault, Family, MONTH_LETTERS, Part, month_of_letter};

const DESIGNATION_LENGTHS: RangeInclusive<usize> = 3..=7;
/// Two digits of day, the month letter and two digits of year.
const DATE_LENGTH: usize = 5;

impl Cleaned<'_> {
    fn number(&self, span: Range<usize>, fault: CodeFault) -> Result<u32, CodeError> {
        self.text[span.clone()].parse().map_err(|_| self.error(fault, span))
    }

    fn designation(&self, length: usize) -> Result<&str, CodeError> {
        let designation = &self.text[..length];
        if let Some(at) = designation.find(|symbol: char| !symbol.is_ascii_alphanumeric()) {
            return Err(self.error(CodeFault::Character, at..at + 1));
        }
        if !DESIGNATION_LENGTHS.contains(&length) {
            return Err(self.error(CodeFault::DesignationLength, 0..length));
        }
        Ok(designation)
    }

    /// Reads the date from the right, because a designation may hold digits and month letters.
    pub fn spb(&self) -> Result<Code, CodeError> {
        let end = self.text.len();
        if end <= DATE_LENGTH {
            let fault = if end == 0 { CodeFault::Empty } else { CodeFault::TooShort };
            return Err(self.error(fault, 0..end));
        }
        let is_2025_form = end == 11 && self.text[5..].bytes().all(|byte| byte.is_ascii_digit());
        let start = if is_2025_form { 5 } else { end - DATE_LENGTH };
        let spans = [start..start + 2, start + 2..end - 2, end - 2..end];
        let [day_span, month_span, year_span] = spans.clone();

        let year = self.number(year_span, CodeFault::Year)?;
        let month = match month_of_letter(&self.text[month_span.clone()]) {
            _ if is_2025_form => self.number(month_span, CodeFault::NoSuchDate)?,
            Some(month) => month,
            None => return Err(self.error(CodeFault::MonthLetter, month_span)),
        };
        let day = self.number(day_span, CodeFault::Day)?;
        let expiry = NaiveDate::from_ymd_opt(2000 + year as i32, month, day)
            .ok_or_else(|| self.error(CodeFault::NoSuchDate, start..end))?;

        let padded = &self.text[..start];
        let (family, designation) = if is_2025_form {
            (Family::Spb2025, self.designation(padded.trim_end_matches('_').len().max(3))?)
        } else {
            (Family::Spb, self.designation(start)?)
        };
        let date_parts = [Part::Day, Part::Month, Part::Year].into_iter().zip(spans);
        Ok(Code {
            expiry: Some(expiry),
            parts: [(Part::Designation, 0..start)].into_iter().chain(date_parts).collect(),
            ..Code::new(family, self.text.clone(), designation)
        })
    }
}

/// The SPB code of the contract `designation` that expires on `expiry`.
///
/// # Errors
/// The designation is not 3 to 7 letters and digits, or the year is not in this century.
///
/// ```
/// assert_eq!(todtom_core::futures::encode("USD1RUB", "2026-04-09".parse()?)?, "USD1RUB09J26");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn encode(designation: &str, expiry: NaiveDate) -> Result<String, CodeError> {
    let designation = clean_designation(designation)?;
    if !(2000..2100).contains(&expiry.year()) {
        let fault = CodeFault::YearOutOfReach(expiry);
        return Err(CodeError { fault, typed: designation, span: 0..0 });
    }
    let month = char::from(MONTH_LETTERS.as_bytes()[expiry.month0() as usize]);
    Ok(format!("{designation}{:02}{month}{:02}", expiry.day(), expiry.year() % 100))
}

/// A designation as codes spell it.
pub fn clean_designation(typed: &str) -> Result<String, CodeError> {
    let cleaned = Cleaned::new(typed)?;
    cleaned.designation(cleaned.text.len()).map(str::to_owned)
}
