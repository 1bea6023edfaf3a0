//! What the reader understood of a file.

use super::question::{Answers, Preview};
use super::stated::Stated;
use crate::import::format::Format;
use crate::language::Text;
use crate::problem::{Problem, Problems};
use crate::proof::Proof;

/// Why a row was not taken as a trade.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "camelCase")]
#[non_exhaustive]
pub enum SkipReason {
    /// Above the table, or in a table of something else.
    OutsideTable,
    RepeatedHeader,
    /// Names the account, client or instrument of the rows below.
    Heading,
    Total,
    /// A position brought or carried forward, which has no average price to go on.
    CarriedPosition,
    /// A deposit, fee or posted margin.
    CashMovement,
    OtherMarket,
    NotATrade,
    /// A deal that the report lists as ended without settlement.
    Terminated,
    /// An order, in a file that lists its trades too.
    Order,
    /// A trade that an earlier table lists too.
    Repeated,
    HiddenSheet,
}

/// A row that was not taken as a trade.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// See [`Reading::locate`].
    pub row: u32,
    pub reason: SkipReason,
    pub text: String,
}

/// An account of how a file was read.
#[derive(Clone, Debug)]
pub struct Reading {
    pub format: Format,
    /// The broker or terminal whose profile recognised the file.
    pub broker: Option<Text>,
    pub tables: Vec<Preview>,
    /// Rows taken as trades, good or bad.
    pub rows_read: usize,
    /// The first thousand rows outside the tables of trades, and the first thousand other skipped rows.
    pub skipped: Vec<Skipped>,
    /// The choices that the result depends on, whether answered or concluded.
    pub taken: Answers,
    pub proof: Proof,
    /// Where one market's trades were asked for: the FX deals among futures, or the futures among FX deals.
    pub for_other_worksheet: usize,
    pub problems: Problems,
    #[doc(hidden)]
    pub stated: Stated,
    /// The [`Preview::key`] of the first table with a row that was not read.
    pub(crate) unread_table: Option<String>,
    pub(super) skip_counts: [usize; <SkipReason as strum::VariantArray>::VARIANTS.len()],
    /// Each sheet's name, and the number before its first row.
    pub(super) sheets: Vec<(String, u32)>,
}

impl Reading {
    pub(super) fn new(format: Format) -> Self {
        Self {
            format,
            broker: None,
            tables: Vec::new(),
            rows_read: 0,
            skipped: Vec::new(),
            taken: Answers::default(),
            proof: Proof::default(),
            for_other_worksheet: 0,
            problems: Problems::default(),
            stated: Stated::default(),
            unread_table: None,
            skip_counts: Default::default(),
            sheets: Vec::new(),
        }
    }

    /// Adds an engine's checks of each trade to the reader's own of the totals.
    #[doc(hidden)]
    pub fn take_proof(&mut self, proof: Proof) {
        self.proof = Proof { totals: self.proof.totals, ..proof };
    }

    /// How many rows were skipped for `reason`.
    pub fn skipped_for(&self, reason: SkipReason) -> usize {
        self.skip_counts[reason as usize]
    }

    /// The sheet, in a workbook of several, and the row on it. Rows are numbered through all sheets.
    pub fn locate(&self, row: u32) -> (Option<&str>, u32) {
        match self.sheets.iter().rfind(|(_, before)| *before < row) {
            Some((name, before)) if self.sheets.len() > 1 => (Some(name), row - before),
            _ => (None, row),
        }
    }

    /// The sheet of `problem`, and the problem with its row as numbered there.
    pub fn located(&self, problem: &Problem) -> (Option<&str>, Problem) {
        let place = problem.row.map(|row| self.locate(row));
        (
            place.and_then(|(sheet, _)| sheet),
            Problem { row: place.map(|(_, row)| row), ..problem.clone() },
        )
    }

    /// The same for all files laid out like this one.
    pub fn layout(&self) -> &str {
        self.tables.first().map_or("", |table| &table.key)
    }
}
