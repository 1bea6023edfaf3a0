//! One cell, as its file holds it.

use std::borrow::Cow;

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;

use crate::input::spreadsheet::{UNCALCULATED, bare};

/// A workbook and JSON hold typed values, which need no parsing and have one reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::import) enum Cell<'a> {
    /// Without padding or a spreadsheet's guards: see [`Cell::of`].
    Text(&'a str),
    Number(Decimal),
    Moment(Option<NaiveDate>, Option<NaiveTime>),
}

impl<'a> Cell<'a> {
    pub const EMPTY: Self = Self::Text("");

    /// A cell of text as a file writes it.
    #[inline]
    pub fn of(written: &'a str) -> Self {
        Self::Text(bare(written))
    }

    /// A typed value has no text.
    #[inline]
    pub fn text(self) -> &'a str {
        match self {
            Self::Text(text) => text,
            Self::Number(_) | Self::Moment(..) => "",
        }
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        matches!(self, Self::Text(""))
    }

    pub fn is_uncalculated(self) -> bool {
        self.text() == UNCALCULATED
    }

    /// The cell as a name, or as it is quoted to the user.
    #[inline]
    pub fn shown(self) -> Cow<'a, str> {
        match self {
            Self::Text(text) => text.into(),
            typed => typed.printed().into(),
        }
    }

    #[inline(never)]
    fn printed(self) -> String {
        match self {
            Self::Text(text) => text.to_owned(),
            Self::Number(number) => number.to_string(),
            Self::Moment(Some(date), Some(time)) => format!("{date} {time}"),
            Self::Moment(Some(date), None) => date.to_string(),
            Self::Moment(None, time) => time.map(|time| time.to_string()).unwrap_or_default(),
        }
    }
}

/// A cell that a reader keeps until its row is complete.
#[derive(Clone, Debug)]
pub(super) enum Stored<'a> {
    Text(Cow<'a, str>),
    Typed(Cell<'static>),
}

impl Stored<'_> {
    pub fn cell(&self) -> Cell<'_> {
        match self {
            Self::Text(text) => Cell::of(text),
            Self::Typed(cell) => *cell,
        }
    }
}
