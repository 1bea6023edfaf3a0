//! Tables of results. The screen, the printed page and every file show the same ones.

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::money::Currency;
use todtom_core::{Lang, Words};

/// One table of a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TableId {
    Trades,
    Days,
    Payments,
    Positions,
    Result,
    Reconciliation,
    Prices,
    Working,
    Flows,
    AverageRates,
    Problems,
    /// The main figures, and all besides the trades that they rest on.
    Basis,
}

impl TableId {
    /// The tables that are neither the input nor its working.
    pub const RESULTS: [Self; 9] = [
        Self::Days,
        Self::Payments,
        Self::Positions,
        Self::Reconciliation,
        Self::Prices,
        Self::Flows,
        Self::AverageRates,
        Self::Result,
        Self::Problems,
    ];
}

/// Where the rows of a table on the screen come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TableSource {
    Report(TableId),
    /// The deals, fees and margin behind a cell of the ladder.
    DealsBehind(NaiveDate, Currency),
}

impl From<TableId> for TableSource {
    fn from(table: TableId) -> Self {
        Self::Report(table)
    }
}

/// One typed cell.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cell {
    #[default]
    Empty,
    Text(String),
    Number(Decimal),
    /// Money from the user's side: received when positive, paid when negative.
    Amount(Decimal),
    Date(NaiveDate),
    Time(NaiveTime),
    /// Says that the row's figures cannot be relied on.
    Warning(String),
    /// Says why some of the row's figures are absent. Those that it has are right.
    Lacking(String),
    /// Says that the row's figures disagree with the broker's.
    Break(String),
}

impl Cell {
    /// Text, unless there is none.
    pub fn text(text: &str) -> Self {
        if text.is_empty() { Self::Empty } else { Self::Text(text.to_owned()) }
    }
}

impl Words for Cell {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Text(text) | Self::Warning(text) | Self::Lacking(text) | Self::Break(text) => {
                text.clone()
            }
            Self::Amount(amount) if *amount > Decimal::ZERO => format!("+{}", amount.words(lang)),
            Self::Number(number) | Self::Amount(number) => number.words(lang),
            Self::Date(date) => date.words(lang),
            Self::Time(time) => time.to_string(),
        }
    }
}

/// Some rows of a table, each with its index in the whole.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TablePage {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<(usize, Vec<Cell>)>,
    /// How many rows pass the filter.
    pub len: usize,
}

/// Something that has working to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Subject {
    GridRow(usize),
    Payment(usize),
    Position(usize),
}
