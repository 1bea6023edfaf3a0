//! The open worksheet of a market: its state, and the changes that can be made to it.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::ladder::DateSource;
use todtom_core::margin::OpeningPosition;
use todtom_core::trade::{Field, SwapSide};

use crate::grid::{Arrangement, Block, RowId, RowName};
use crate::ladder::{LadderSummary, OpeningBalance, OwnerFilter, TypedBalance};
use crate::message::Stamp;
use crate::phrase::{Notice, Phrase};
use crate::prices::Gap;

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
    /// Adds the example of Moscow Exchange's futures, with its invented prices.
    MoscowExample,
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
    Filter(OwnerFilter),
    SetBalance(TypedBalance),
    RemoveBalance(OpeningBalance),
    CountsCommissions(bool),
    SwapSide(SwapSide),
    ValueDates(DateSource),
}

/// A setting that is typed as text.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Setting {
    CutOff,
    AsOf,
    OpeningDate,
    CurrentPrice(String),
    SettlementPrice(String),
    Posted,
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
    /// The id and name of each worksheet of the market.
    pub all: Vec<(SheetId, String)>,
    /// The last deleted first.
    pub trash: Vec<Deleted>,
    /// The worksheet that Undo would bring back.
    pub just_deleted: Option<Deleted>,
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

/// What became of an imported file's rows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Merged {
    pub added: usize,
    pub known: usize,
    pub look_alikes: usize,
    pub conflicting: usize,
    /// The first few of the conflicting trade numbers.
    pub conflicting_numbers: Vec<String>,
}

/// The main figures of a margin worksheet, and its settings.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct MarginSummary {
    /// Absent if the sum overflows, or nothing can be worked out yet.
    pub total: Option<Decimal>,
    /// The total lacks payments that wait for a price or a rate.
    pub is_partial: bool,
    pub last_day: Option<(NaiveDate, Decimal)>,
    /// Absent unless every open position has a current price.
    pub conditional: Option<Decimal>,
    pub open_positions: usize,
    pub period: Option<NaiveDate>,
    /// The first hundred of SPB Exchange's.
    pub contracts: Vec<TradedContract>,
    pub moscow: Option<MoscowSummary>,
    pub reconciled: Option<Reconciled>,
    pub has_reported: bool,
    pub uses_example_prices: bool,
    /// Each setting that has a value, as its field holds it.
    pub settings: Vec<(Setting, String)>,
    pub openings: Vec<OpeningPosition>,
    /// What is doubtful about a typed price.
    pub doubts: Vec<(Setting, Phrase)>,
    /// Some trade's or day's price is far from its neighbours.
    pub has_odd_prices: bool,
    /// The contracts that have expired with a position open, for want of their last prices.
    pub unsettled: Vec<(NaiveDate, String)>,
}

impl MarginSummary {
    pub fn setting(&self, wanted: &Setting) -> Option<&String> {
        self.settings.iter().find(|(setting, _)| setting == wanted).map(|(_, text)| text)
    }
}

/// A worksheet's positions on Moscow Exchange.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct MoscowSummary {
    /// The last day through which every open position is marked.
    pub marked_through: Option<NaiveDate>,
    /// Absent unless every open position has a current price.
    pub what_if: Option<Decimal>,
    pub open_contracts: Vec<String>,
    pub gaps: Vec<Gap>,
    /// Those whose tick value the user has yet to name.
    pub unvalued_roots: Vec<String>,
}

/// How the broker's figures compare with ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reconciled {
    pub breaks: usize,
    /// Of the breaks: the broker's less ours.
    pub total: Decimal,
    pub agreeing: usize,
    pub unchecked: usize,
}

/// A contract that the worksheet has trades in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TradedContract {
    pub code: String,
    pub expiry: NaiveDate,
    pub awaits_index: bool,
    /// What its positions would receive at an index that was typed before the expiry.
    pub supposed_at_expiry: Option<Decimal>,
}

/// "A1 / C1 / USD1RUB09J26", without the parts that are empty.
pub fn position_name(account: &str, client: &str, contract: &str) -> String {
    let parts = [account, client, contract].into_iter().filter(|part| !part.is_empty());
    parts.collect::<Vec<_>>().join(" / ")
}
