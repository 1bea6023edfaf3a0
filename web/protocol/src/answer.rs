//! A view's main figures, and the working of any figure.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_core::book::live::Focus;

use crate::table::{Cell, TablePage};

/// The questions that a worksheet answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum View {
    Position,
    Result,
    Margin,
    Cash,
}

/// Something that has working to show, and trades behind it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Subject {
    /// By its place in the grid.
    GridRow(usize),
    /// By its number in the worksheet.
    Row(u32),
    Payment(usize),
    Position(usize),
    MarginOn(NaiveDate),
    CashOn(NaiveDate),
    Held(Box<Focus>),
    /// Without days of its own, it is of the worksheet's period.
    Made(Box<Focus>),
    InitialMargin(Box<Focus>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Working {
    pub title: String,
    pub tables: Vec<TablePage>,
    pub lines: Vec<String>,
}

/// One main figure.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tile {
    pub name: String,
    pub value: Cell,
    pub unit: String,
    /// What it includes, lacks or supposes.
    pub note: String,
    pub subject: Option<Subject>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Headline {
    pub tiles: Vec<Tile>,
    /// What the shocks would do, if there are any.
    pub what_if: Option<String>,
}
