//! A view's main figures, and the working of any figure.

use serde::{Deserialize, Serialize};

use crate::subject::Subject;
use crate::table::{Cell, TablePage};

/// The questions that a worksheet answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum View {
    Position,
    Result,
    Margin,
    Cash,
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
