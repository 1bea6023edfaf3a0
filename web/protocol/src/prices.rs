//! Moscow Exchange's settlement prices, swap rates and exchange rates. All worksheets share them.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::futures::{NamedTickValue, Quoted};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum PriceChange {
    /// Adds the attached file, which is in TodTom's own form.
    Add {
        name: String,
    },
    /// Removes the sources with these keys.
    Remove(Vec<String>),
    /// Empty text takes back what was typed.
    Type {
        quoted: Quoted,
        date: NaiveDate,
        text: String,
    },
    /// Lines of a date and a figure, which is of `quoted` unless the line names its own contract.
    Paste {
        quoted: Quoted,
        text: String,
    },
    NameTickValue(NamedTickValue),
}

/// Where prices come from. A later kind wins over an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum PriceOrigin {
    Reports,
    Site,
    File,
    Typed,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PriceSource {
    pub origin: PriceOrigin,
    /// The site's files have none, and cannot be removed.
    pub key: Option<String>,
    pub name: String,
    pub figures: usize,
    pub days: Option<[NaiveDate; 2]>,
}

/// The figures of one subject that a worksheet lacks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Gap {
    pub quoted: Quoted,
    pub count: usize,
    pub days: [NaiveDate; 2],
    /// The exchange's pages that have them.
    pub addresses: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PriceCell {
    NotNeeded,
    /// It is of today, or no payment needs it yet. With it an open position is marked a day further.
    Next,
    Missing,
    Loaded(Decimal),
    Typed(Decimal),
}

/// Some days of the figures that a worksheet uses.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct PriceGrid {
    pub subjects: Vec<Quoted>,
    /// Each with a cell for every subject.
    pub days: Vec<(NaiveDate, Vec<PriceCell>)>,
    pub first: usize,
    pub len: usize,
}
