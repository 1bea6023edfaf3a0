//! What the user can choose among a worksheet's figures.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_core::book::live::Focus;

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
