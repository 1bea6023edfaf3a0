//! Tables of results. The screen, the printed page and every file show the same ones.

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::{Lang, Words};

use crate::grid::Sort;
use crate::subject::Subject;

/// One table of a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TableId {
    Trades,
    Holdings,
    InitialMargin,
    Result,
    ResultByDay,
    ResultByMonth,
    Days,
    Payments,
    Positions,
    Reconciliation,
    /// A row for each day, and columns for each currency.
    Cash,
    /// The same without the days that are past.
    CashAhead,
    /// A row for each day and currency.
    Flows,
    /// The deals, fees and margin that are paid on this day.
    Behind(NaiveDate),
    AverageRates,
    Prices,
    Working,
    Problems,
    /// The main figures, and all besides the trades that they rest on.
    Basis,
}

impl TableId {
    /// The tables that are neither the input nor its working, each in one layout.
    pub const RESULTS: [Self; 13] = [
        Self::Holdings,
        Self::InitialMargin,
        Self::Result,
        Self::ResultByDay,
        Self::ResultByMonth,
        Self::Days,
        Self::Payments,
        Self::Positions,
        Self::Reconciliation,
        Self::Flows,
        Self::AverageRates,
        Self::Prices,
        Self::Problems,
    ];

    /// How the screen shows it at first: by asset, instrument, day, currency or problem.
    pub fn usual_view(self) -> TableView {
        let group = match self {
            Self::Holdings | Self::Result | Self::Payments | Self::Behind(_) => Some(0),
            Self::Problems => Some(3),
            _ => None,
        };
        TableView { group, ..TableView::default() }
    }
}

/// How the user has arranged a table. Columns are counted among all, hidden ones too.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TableView {
    pub sort: Option<Sort<usize>>,
    pub group: Option<usize>,
    /// Words that a row must all hold.
    pub filter: String,
    /// The groups that were opened or closed. Those of a short table start open.
    pub toggled: Vec<String>,
}

/// The tables that the user has arranged.
pub type TableViews = Vec<(TableId, TableView)>;

/// One typed cell.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cell {
    #[default]
    Empty,
    /// A figure that is not known. So is any total that it is in.
    Unknown,
    Text(String),
    Number(Decimal),
    /// From the user's side: received or long when positive, paid or short when negative.
    Amount(Decimal),
    /// A gain when positive, and a loss when negative.
    Gain(Decimal),
    Date(NaiveDate),
    Time(NaiveTime),
    /// The rise in per cent that is supposed for this asset. The screen has a field for it.
    Shock(String, Option<Decimal>),
    /// Says that the row's figures cannot be relied on.
    Warning(String),
    /// Says what the row's figures lack, or why some are absent. Those that it has are right.
    Lacking(String),
    /// Says that the row's figures disagree with the broker's.
    Break(String),
}

impl Cell {
    /// Text, unless there is none.
    pub fn text(text: &str) -> Self {
        if text.is_empty() { Self::Empty } else { Self::Text(text.to_owned()) }
    }

    pub fn number(&self) -> Option<Decimal> {
        match *self {
            Self::Number(number) | Self::Amount(number) | Self::Gain(number) => Some(number),
            Self::Shock(_, rise) => rise,
            _ => None,
        }
    }
}

impl Words for Cell {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Empty | Self::Shock(_, None) => String::new(),
            Self::Unknown => "?".to_owned(),
            Self::Text(text) | Self::Warning(text) | Self::Lacking(text) | Self::Break(text) => {
                text.clone()
            }
            Self::Number(number) => number.words(lang),
            Self::Amount(number) | Self::Gain(number) | Self::Shock(_, Some(number)) => {
                let sign = if *number > Decimal::ZERO { "+" } else { "" };
                format!("{sign}{}", number.words(lang))
            }
            Self::Date(date) => date.words(lang),
            Self::Time(time) => time.to_string(),
        }
    }
}

/// How much room a column needs around it to be shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rank {
    #[default]
    Main,
    /// It is left out on a phone.
    Minor,
    /// It also makes way for the working, which has the same figures.
    Extra,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ShownColumn {
    /// Its place among all the columns.
    pub index: usize,
    pub title: String,
    pub holds_numbers: bool,
    pub rank: Rank,
    /// Its longest text in any row, so that its width holds while the table scrolls.
    pub widest: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Level {
    #[default]
    Plain,
    /// The totals of `count` rows, which follow it while it is open.
    Group { key: String, count: usize, is_open: bool },
    Member {
        /// Its first cell is the same as its group's.
        repeats_group: bool,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ShownRow {
    /// One for each column that is shown.
    pub cells: Vec<Cell>,
    pub level: Level,
    pub subject: Option<Subject>,
}

/// A stretch of a table, as the screen shows it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TablePage {
    pub title: String,
    pub columns: Vec<ShownColumn>,
    /// The place of the first of `rows` among all.
    pub first: usize,
    pub rows: Vec<ShownRow>,
    /// How many rows there are to scroll through.
    pub len: usize,
    /// Empty if no column adds up.
    pub total: Vec<Cell>,
    /// The title and text of each column that is hidden because every row has the same.
    pub same: Vec<String>,
    /// The columns that it can be grouped by.
    pub groupings: Vec<(usize, String)>,
    /// It has too many rows to arrange. These are the first of them, and have no total.
    pub is_cut: bool,
}
