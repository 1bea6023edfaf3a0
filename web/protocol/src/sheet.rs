//! The open worksheet: its state, and the changes that can be made to it.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_core::book::live::{OwnerFilter, Span};
use todtom_core::book::{Balance, DateSource, OpeningPosition};
use todtom_core::trade::{Field, Owner, SwapSide};

use crate::grid::{Arrangement, Block, RowId, RowName};
use crate::ladder::{LadderSummary, TypedBalance};
use crate::margin::{MarginSummary, Setting};
use crate::message::Stamp;
use crate::phrase::Notice;
use crate::prices::PriceState;

/// The key under which a worksheet is stored.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct SheetId(pub String);

/// Names one file on its way in, through every reading of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ImportId(pub Stamp);

/// How long a deleted worksheet can be restored.
pub const DAYS_IN_TRASH: u64 = 30;

/// Changes which worksheet is open, which exist, or what one is called.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Manage {
    /// This one if it exists, else the last one changed, else a new one.
    Open(Option<SheetId>),
    New,
    /// A worksheet of its own, with invented trades and prices of this week.
    Example,
    /// The attached worksheet file, as a worksheet of its own.
    OpenFile,
    Rename(String),
    Delete(SheetId),
    Restore(SheetId),
    /// Removes a deleted worksheet for good.
    Erase(SheetId),
}

/// A change that can be undone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Edit {
    Write {
        row: RowName,
        field: Field,
        text: String,
    },
    /// The page gives the id, so that it can write to the row before the reply comes.
    AddRow {
        id: RowId,
        before: Option<RowName>,
        cells: Vec<(Field, String)>,
    },
    /// Copies the block's top row down it or, if it is one row, the row above into it.
    FillDown(Block),
    Clear(Block),
    RemoveRows(Block),
    Settings(SettingsEdit),
    RemoveExample,
    /// Adds the trades and settings of another worksheet, which stays as it is.
    Combine(SheetId),
    Undo,
    Redo,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SettingsEdit {
    Set(Setting, String),
    AddOpening(TypedOpening),
    RemoveOpening(OpeningPosition),
    /// Forgets the margin that loaded reports stated by contract or day.
    ForgetReported,
    DropExamplePrices,
    /// Takes back that the first owner is the second under another name.
    PartOwners([Owner; 2]),
    Filter(OwnerFilter),
    SetBalance(TypedBalance),
    RemoveBalance(Balance),
    CountsCommissions(bool),
    SwapSide(SwapSide),
    ValueDates(DateSource),
    Span(Span),
    ClearShocks,
}

/// An opening position as its form holds it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TypedOpening {
    pub account: String,
    pub client: String,
    pub contract: String,
    pub quantity: String,
    pub average_price: String,
}

/// The state of the open worksheet, and its main figures.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sheet {
    pub id: SheetId,
    pub name: String,
    /// The id and name of each worksheet.
    pub all: Vec<(SheetId, String)>,
    /// The last deleted first.
    pub trash: Vec<Deleted>,
    /// The worksheet that Undo would bring back.
    pub just_deleted: Option<Deleted>,
    /// The worksheet that was open here until another tab deleted it.
    pub deleted_elsewhere: Option<Deleted>,
    pub saving: Saving,
    pub notices: Vec<Notice>,
    pub rows: usize,
    /// How many rows pass the filter.
    pub rows_shown: usize,
    pub arrangement: Arrangement,
    pub can_undo: bool,
    pub can_redo: bool,
    pub errors: usize,
    pub warnings: usize,
    /// The import that made the last change. Only it can be read again.
    pub last_import: Option<ImportId>,
    /// The day that every figure is for.
    pub valuation_day: Option<NaiveDate>,
    /// How far back from it the result goes.
    pub span: Span,
    pub has_futures: bool,
    /// Whether it has FX or metal deals.
    pub has_deals: bool,
    pub example_rows: usize,
    /// Whether trades are left out because they are dated after today.
    pub has_trades_after_today: bool,
    /// Each first owner is the second under another name.
    pub same_owners: Vec<[Owner; 2]>,
    pub prices: PriceState,
    pub margin: MarginSummary,
    pub ladder: LadderSummary,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Saving {
    /// It is new, and nothing has been done to it.
    #[default]
    NothingToSave,
    Saved,
    /// Its last changes are in memory alone.
    NotSaved,
}

/// A worksheet that can be restored.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Deleted {
    pub id: SheetId,
    pub name: String,
    pub deleted_on: NaiveDate,
    /// Storage had no room for it, or is blocked, so it goes with the tab.
    pub is_in_memory_only: bool,
}

/// "A1 / C1 / USD1RUB09J26", without the parts that are empty.
pub fn position_name(account: &str, client: &str, contract: &str) -> String {
    let parts = [account, client, contract].into_iter().filter(|part| !part.is_empty());
    parts.collect::<Vec<_>>().join(" / ")
}
