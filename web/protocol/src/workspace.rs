//! What the page asks of the workspace.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_core::internal::Stated;
use todtom_core::iss::Want;
use todtom_core::trade::Field;

use crate::answer::{Headline, View, Working};
use crate::backup::{Preferences, Restored};
use crate::chart::Chart;
use crate::grid::{Arrangement, Block, GridRevision, PasteTarget, RowId, Window};
use crate::layers::{LayerChange, Layers, PackedLayers};
use crate::merge::{Combination, Merged, Overlaps};
use crate::phrase::{FileName, Phrase};
use crate::prices::{PriceChange, PriceGrid};
use crate::request::requests;
use crate::sheet::{Edit, ImportId, Manage, Sheet, SheetId};
use crate::subject::Subject;
use crate::table::{TableId, TablePage, TableView, TableViews};

requests! {
    /// They are answered in the order that they are sent.
    pub enum WorkspaceRequest {
        ManageSheets => Sheet,
        RefreshSheet => Sheet,
        ArrangeGrid => Sheet,
        EditSheet => Sheet,
        PasteCells => Pasted,
        ImportRows => (Sheet, Merged),
        PreviewCombine => Combination,
        GetRows => Window,
        LocateRow => Option<usize>,
        CopyBlock => String,
        CopyTable => String,
        GetTable => TablePage,
        GetPrintout => Vec<TablePage>,
        GetHeadline => Headline,
        GetWorking => Working,
        PreviewTrade => TablePage,
        GetCharts => Vec<Chart>,
        GetSnapshot => Snapshot,
        GetUpcoming => TablePage,
        LoadLayers => Layers,
        ChangeLayers => Layers,
        ChangePrices => (Layers, Vec<Phrase>),
        GetPrices => PriceGrid,
        GetWanted => Vec<Want>,
        DownloadPrices => FileName,
        DownloadCorrections => FileName,
        DownloadRecord => FileName,
        BackUp => FileName,
        RestoreBackup => Restored,
        Resume => (),
    }
}

/// What a request may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Nothing,
    /// What is open, and how it is shown.
    View,
    /// The user's work, which is lost if the tab closes first.
    Work,
}

impl WorkspaceRequest {
    pub fn effect(&self) -> Effect {
        match self {
            Self::ManageSheets(ManageSheets { action: Manage::Open(_) | Manage::New, .. })
            | Self::RefreshSheet(_)
            | Self::ArrangeGrid(_)
            | Self::LoadLayers(_)
            | Self::Resume(_) => Effect::View,
            Self::ManageSheets(_)
            | Self::EditSheet(_)
            | Self::PasteCells(_)
            | Self::ImportRows(_)
            | Self::ChangeLayers(_)
            | Self::ChangePrices(_)
            | Self::RestoreBackup(_) => Effect::Work,
            Self::PreviewCombine(_)
            | Self::GetRows(_)
            | Self::LocateRow(_)
            | Self::CopyBlock(_)
            | Self::CopyTable(_)
            | Self::GetTable(_)
            | Self::GetPrintout(_)
            | Self::GetHeadline(_)
            | Self::GetWorking(_)
            | Self::PreviewTrade(_)
            | Self::GetCharts(_)
            | Self::GetSnapshot(_)
            | Self::GetUpcoming(_)
            | Self::GetPrices(_)
            | Self::GetWanted(_)
            | Self::DownloadPrices(_)
            | Self::DownloadCorrections(_)
            | Self::DownloadRecord(_)
            | Self::BackUp(_) => Effect::Nothing,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ManageSheets {
    pub action: Manage,
}

/// Takes up what another tab has saved, and tries again to save what storage refused.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RefreshSheet;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ArrangeGrid {
    pub arrangement: Arrangement,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct EditSheet {
    pub edit: Edit,
}

/// Writes the attached text: lines of cells parted by tabs.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PasteCells {
    pub target: PasteTarget,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Pasted {
    Cells(Box<Sheet>),
    /// The text has a header, so it should be read as a file.
    IsFile,
}

/// Adds the attached rows, which a file gave.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ImportRows {
    pub id: ImportId,
    /// They take the place of the rows that an earlier reading of the file added.
    pub is_read_again: bool,
    pub overlaps: Overlaps,
    pub stated: Stated,
}

/// What [`Edit::Combine`] would do with this worksheet.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PreviewCombine(pub SheetId);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GetRows {
    pub first: usize,
    pub count: usize,
    /// The row under the cursor, to be looked for if the grid is no longer at this revision.
    pub follow: Option<(GridRevision, RowId)>,
}

/// Where the grid shows the row with this number, unless the filter hides it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LocateRow {
    pub number: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CopyBlock {
    pub block: Block,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CopyTable {
    pub table: TableId,
    pub view: TableView,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GetTable {
    pub table: TableId,
    pub view: TableView,
    pub first: usize,
    pub count: usize,
}

/// The top of every table.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GetPrintout(pub TableViews);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GetHeadline(pub View);

/// What a trade with these cells would do to the position.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PreviewTrade(pub Vec<(Field, String)>);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GetWorking {
    pub subject: Subject,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum GetCharts {
    OfLadder,
    /// Of the last weeks, for a glance.
    OfLastResults,
    OfResult,
    /// With those of the position that has this index, or else of an open one.
    OfMargin(Option<usize>),
}

/// Has the worksheet file attached to its reply.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GetSnapshot;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Snapshot {
    pub name: FileName,
    /// Those that gave the figures on the screen.
    pub layers: PackedLayers,
}

/// The payments and expiries of every worksheet, from this day on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GetUpcoming(pub NaiveDate);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LoadLayers;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ChangeLayers(pub LayerChange);

/// Its reply has an account of the change.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ChangePrices(pub PriceChange);

/// The figures that the worksheet uses. By default they start where one is missing.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GetPrices {
    pub first: Option<usize>,
    pub count: usize,
}

/// What to ask the exchange for on behalf of the worksheet, besides what has been `asked` for.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GetWanted {
    pub asked: Vec<Want>,
}

/// Every price and rate in use, as one file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DownloadPrices;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DownloadCorrections;

/// The stored record with this key, as it is.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DownloadRecord(pub String);

/// Everything that is stored, and these preferences, as one file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct BackUp(pub Preferences);

/// Adds what the attached backup holds.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RestoreBackup;

/// Takes over from a worker that died, from its last checkpoint, which is attached.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Resume;
