//! What the reader asks of a file that has two readings, and what the user answers.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::import::profile::Column;
use crate::input::{DateOrder, DecimalMark};
use crate::trade::QuantityUnit;

/// The meaning of each column of one table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mapping {
    /// The [`Preview::key`] of the table.
    pub key: String,
    pub columns: Vec<Option<Column>>,
}

/// The user's word on what a file leaves open. What a column itself proves comes first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Answers {
    pub mappings: Vec<Mapping>,
    pub decimal_mark: Option<DecimalMark>,
    pub date_order: Option<DateOrder>,
    /// For rows in a table that has no date column.
    pub trade_date: Option<NaiveDate>,
    pub quantity_unit: Option<QuantityUnit>,
    pub newest_first: Option<bool>,
}

/// The top of a table, with what its columns were taken for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Preview {
    /// The same for all tables with these titles.
    pub key: String,
    /// Empty for a table without a header.
    pub titles: Vec<String>,
    pub columns: Vec<Option<Column>>,
    /// Its first row of data.
    pub sample: Vec<String>,
}

/// What only the user can settle.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, strum::IntoStaticStr)]
#[non_exhaustive]
pub enum Question {
    #[strum(serialize = "unknownColumns")]
    Columns(Preview),
    #[strum(serialize = "ambiguousNumber")]
    DecimalMark { row: u32, text: String },
    #[strum(serialize = "ambiguousDate")]
    DateOrder { row: u32, text: String },
    #[strum(serialize = "missingDate")]
    TradeDate { row: u32 },
    /// Only the page asks this. [`ladder`](crate::import::ladder()) warns instead.
    #[strum(serialize = "quantityUnitAssumed")]
    QuantityUnit,
    /// Only the page asks this. [`margin`](crate::import::margin()) warns instead.
    #[strum(serialize = "orderUnknown")]
    Order,
}
