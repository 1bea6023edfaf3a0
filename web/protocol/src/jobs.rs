//! What the page asks of a file worker.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_core::futures::Quotes;
use todtom_core::import::{Answers, Preview, Question};
use todtom_core::internal::Stated;
use todtom_core::iss::Want;
use todtom_core::money::Pair;

use crate::layers::{LayerFile, LayerPreview, PackedLayers, ParsedLayer};
use crate::phrase::{FileName, Phrase};
use crate::request::requests;
use crate::table::{TableId, TableView, TableViews};

requests! {
    /// Each carries the reference data that it is to be done with.
    pub enum Job {
        ReadTrades => TradeFile,
        ReadLayer => ParsedLayer,
        PreviewLayer => LayerPreview,
        ReadReply => ReplyRead,
        ExportSheet => FileName,
        ExportClosedDays => FileName,
    }
}

/// Reads the attached file of trades. Answers are remembered for its layout.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ReadTrades {
    pub answers: Answers,
    pub layers: PackedLayers,
}

/// Reads the attached reference file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ReadLayer {
    pub file: LayerFile,
    pub layers: PackedLayers,
}

/// What the attached reference file would change.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PreviewLayer {
    pub file: LayerFile,
    pub layers: PackedLayers,
}

/// Reads the pages that the exchange has sent so far. They are attached one after another.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ReadReply {
    pub want: Want,
    /// How many bytes each page has.
    pub pages: Vec<usize>,
    pub layers: PackedLayers,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ReplyRead {
    /// The next page starts with this row.
    More(usize),
    /// With what was wrong with any row.
    Figures(Box<Quotes>, Vec<Phrase>),
    /// A list or a calendar, which is attached as one file.
    File(LayerPreview),
    /// The exchange has no such list or calendar yet.
    Empty,
    /// Something between here and the exchange answered in its place.
    Intercepted(Phrase),
    /// The exchange keeps this one thing back, and may still give the rest.
    Withheld(Phrase),
    /// Its days had no deals, so it need not be asked for again.
    NoDeals,
}

/// Writes out the attached worksheet file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ExportSheet {
    pub output: Output,
    pub layers: PackedLayers,
}

/// A form in which results go out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Output {
    Xlsx(TableViews),
    Csv(TableId, TableView),
}

/// The weekdays of a year on which a pair does not settle.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ExportClosedDays {
    pub pair: Pair,
    pub year: i32,
    pub format: CalendarFormat,
    pub today: NaiveDate,
    pub layers: PackedLayers,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CalendarFormat {
    ICalendar,
    Csv,
}

/// What a file that was brought to a worksheet turned out to be.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TradeFile {
    /// Its rows are attached.
    Rows(Box<Understood>),
    Question(Question, Phrase),
    /// A worksheet file, to be opened rather than added.
    Worksheet,
    /// A backup of everything, to be restored.
    Backup,
    /// Prices, or the exchange's list or calendar of futures.
    OfReference(LayerPreview),
    /// A list or a calendar of the FX market, whose changes the user must see first.
    ToPreview,
}

/// What a file's own figures say of the reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Verdict {
    Agrees,
    Differs,
    /// The file has no trade that TodTom prices.
    Nothing,
}

/// What the reader made of a file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Understood {
    /// How the file's own figures compare with ours, if it has any.
    pub verdict: Option<(Verdict, Phrase)>,
    /// The broker, the format, and the counts of rows read and skipped.
    pub summary: Phrase,
    pub tables: Vec<Preview>,
    pub errors: Vec<Phrase>,
    pub warnings: Vec<Phrase>,
    pub skipped: Vec<Phrase>,
    pub taken: Answers,
    pub stated: Stated,
}
