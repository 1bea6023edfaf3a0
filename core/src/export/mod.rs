//! Results as tables, and tables as the files that spreadsheets and calendars open.

mod calendar;
mod delimited;
mod tables;
mod xlsx;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

pub use calendar::{closed_days, corrections_file, icalendar};
pub use delimited::{clipboard_text, csv};
pub use tables::{Report, TableId};
pub use xlsx::{MOST_XLSX_ROWS, XlsxError, xlsx};

/// One typed cell.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cell {
    Empty,
    Text(String),
    Number(Decimal),
    /// Money from the user's side: received when positive, paid when negative.
    Amount(Decimal),
    Date(NaiveDate),
    /// Says that the row's figures cannot be relied on.
    Warning(String),
}

impl Cell {
    fn text(text: &str) -> Self {
        if text.is_empty() { Self::Empty } else { Self::Text(text.to_owned()) }
    }
}

/// A table whose rows are made on request, so that a large one costs nothing until it is read.
pub struct Table<'a> {
    pub title: String,
    pub columns: Vec<String>,
    pub len: usize,
    row: Box<dyn Fn(usize) -> Vec<Cell> + 'a>,
}

impl<'a> Table<'a> {
    fn new<T: 'a>(
        title: String,
        columns: &str,
        items: impl std::ops::Deref<Target = [T]> + 'a,
        row: impl Fn(&T) -> Vec<Cell> + 'a,
    ) -> Self {
        let columns = columns.split('|').map(str::to_owned).collect();
        Self { title, columns, len: items.len(), row: Box::new(move |at| row(&items[at])) }
    }

    /// The rows from `first` on.
    pub fn rows_from(&self, first: usize) -> impl Iterator<Item = Vec<Cell>> {
        (first..self.len).map(&self.row)
    }
}
