//! The grid of trades: what the page is shown of it, and how it names rows back.
//!
//! Another tab or an import can move rows at any moment. So a row is named by its id and the
//! revision that the user saw, and a position counts only with the revision of the whole grid.

use serde::{Deserialize, Serialize};
use todtom_core::trade::Field;

use crate::message::Stamp;
use crate::subject::Subject;

/// Those that every trade has come first, then those of futures, then those of FX deals.
pub const COLUMNS: [Field; 17] = {
    use Field::*;
    [
        Date, Time, Account, Client, Contract, Side, Quantity, Price, Number, TradingDay, Margin,
        Commission, Board, BaseRate, UsdRate, ValueDate, Amount,
    ]
};

/// Names a row for as long as it exists, in every tab.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RowId {
    /// Shared by the rows that were added together.
    pub batch: Stamp,
    pub index: u32,
}

/// A row as it was at one time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RowVersion {
    pub id: RowId,
    /// The request that last changed it.
    pub revision: Stamp,
}

impl RowVersion {
    /// A row as it is first added.
    pub fn new(batch: Stamp, index: u32) -> Self {
        Self { id: RowId { batch, index }, revision: batch }
    }
}

/// The request that last moved rows in the grid, or brought in another tab's changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct GridRevision(pub Stamp);

/// The row that the user meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum RowName {
    Seen(RowVersion),
    /// A row that the cursor reached before the page was shown it.
    At(GridRevision, usize),
}

/// A rectangle of the grid, which may be far more than the page was shown. Its ends are included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Block {
    pub grid: GridRevision,
    pub rows: [usize; 2],
    pub columns: [usize; 2],
}

/// Where pasted cells go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PasteTarget {
    /// Outside the grid. Unless its columns can be recognised, the text is read as a file.
    Anywhere,
    /// From its first cell on. A lone cell fills it.
    Block(Block),
    NewRows {
        column: usize,
    },
}

/// The most rows that go to the clipboard: their text passes through the page.
pub const MOST_COPIED: usize = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Direction {
    Ascending,
    Descending,
}

/// The column that a table is sorted by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sort<Column> {
    pub column: Column,
    pub direction: Direction,
}

impl<Column: PartialEq> Sort<Column> {
    /// What follows `current` on a click on `column`: up, then down, then unsorted.
    pub fn after_click(current: Option<Self>, column: Column) -> Option<Self> {
        match current.filter(|sort| sort.column == column).map(|sort| sort.direction) {
            None => Some(Self { column, direction: Direction::Ascending }),
            Some(Direction::Ascending) => Some(Self { column, direction: Direction::Descending }),
            Some(Direction::Descending) => None,
        }
    }
}

/// How the grid is sorted and filtered. The worksheet's own order does not change.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Arrangement {
    pub sort: Option<Sort<Field>>,
    pub filter: String,
    /// Only the trades behind this figure are shown.
    pub behind: Option<Subject>,
}

/// The rows of the grid from `first` on.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Window {
    pub revision: GridRevision,
    pub arrangement: Arrangement,
    /// How many rows pass the filter.
    pub len: usize,
    pub first: usize,
    pub rows: Vec<GridRow>,
    /// The row that the page asked to follow, if the grid has changed, and where it is now.
    pub followed: Option<(RowId, Option<usize>)>,
}

impl Window {
    /// The row at `position` in the whole grid, if it is among these.
    pub fn row(&self, position: usize) -> Option<&GridRow> {
        self.rows.get(position.checked_sub(self.first)?)
    }
}

/// One row of the grid, in the page's language.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct GridRow {
    pub version: RowVersion,
    /// Its number in the worksheet, from 1.
    pub number: u32,
    pub cells: Vec<String>,
    pub marks: Vec<Mark>,
}

/// A problem in a cell.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mark {
    pub column: usize,
    pub is_error: bool,
    pub text: String,
}
