//! Numbers, dates and codes as people type them and spreadsheets save them.
//!
//! Text that has two readings is an error here. The caller who knows more, such as the rest of
//! a file's column, says which reading holds.

mod date;
pub(crate) mod figi;
mod lines;
mod number;
pub(crate) mod spellings;
pub(crate) mod spreadsheet;
pub(crate) mod typed;
#[cfg(feature = "files")]
pub(crate) mod unit;
#[cfg(feature = "files")]
pub(crate) mod zone;

use rust_decimal::Decimal;

pub use date::{DateOrder, parse_date, parse_time};
pub(crate) use date::{date_order_shown_by, parse_date_as, split_date_and_time};
pub use lines::dated_lines;
pub use number::{DecimalMark, parse_number, parse_number_as, parse_price, parse_quantity};
pub(crate) use number::{Marks, marks_in, plain_number};
pub use spellings::fold;
pub(crate) use spellings::{Spellings, capital, latin_look_alike};

use crate::money::NotPositive;

/// Why a piece of text is not the value that was asked for.
#[derive(Clone, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum InputError {
    Missing,
    NotANumber(String),
    /// `1,020` is 1020 in English and 1.02 in Russian.
    AmbiguousNumber(String),
    TooManyDigits(String),
    NotPositive(Decimal),
    NotWhole(Decimal),
    NotADate(String),
    /// `04/06/2026` is in April or in June.
    AmbiguousDate(String),
    NotATime(String),
    NotASide(String),
    /// A purchase with a negative quantity.
    SignAgainstSide,
    NotABoard(String),
    NotYesOrNo(String),
    /// What a failed formula leaves, such as `#N/A`.
    SpreadsheetError(String),
    /// A line has an amount in either or both of two columns, and no titles say which is the debit.
    TwoAmounts,
}

impl From<NotPositive> for InputError {
    fn from(NotPositive(value): NotPositive) -> Self {
        Self::NotPositive(value)
    }
}

/// Parses text that may be left empty.
pub fn optional<T>(
    text: &str,
    parse: impl FnOnce(&str) -> Result<T, InputError>,
) -> Result<Option<T>, InputError> {
    if text.trim().is_empty() { Ok(None) } else { parse(text).map(Some) }
}
