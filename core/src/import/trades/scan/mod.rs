//! One pass down a file. Each line is a trade, a header, a heading or a total, or is set aside
//! for a reason. One that may be a trade of ours and is none of these is reported as unread.

mod groups;
mod headers;
mod options;
mod rows;
mod stated;
mod strays;

use foldhash::{HashMap, HashSet};

use super::direction::Direction;
use super::headings::Headings;
use super::repeats::Repeats;
use super::row::RowReader;
use super::shape::{self, quoted};
use super::split_numbers::Joins;
use super::stated::Report;
use super::table::{Plan, Section, Table};
use super::unowned::Unowned;
use super::{Preview, Question, Reading, SkipReason, Skipped};
use crate::import::ImportError;
use crate::import::format::{Cell, Line, Sheet, Visitor};
use crate::import::profile::Profile;
use crate::ledger::Sink;

const SKIPPED_KEPT: usize = 1_000;
/// A report names its author within this many lines.
const LINES_OF_LETTERHEAD: u32 = 12;

/// What a table that holds no trades, as far as its titles tell, is known to hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Contents {
    #[default]
    Unknown,
    /// FX deals, in columns that were not understood.
    FxDeals,
    /// Positions or prices, unless a row has a side or a time.
    Holdings,
    /// Cash, orders, or what the user has said to pass over.
    NoTrades,
}

#[derive(Debug)]
enum Place {
    Outside {
        header: Vec<String>,
        contents: Contents,
    },
    /// An index into [`Scan::tables`].
    Trades(usize),
}

impl Place {
    /// The positions in TodTom's own workbook are neither trades nor a broker's word.
    fn is_in_own_results(&self) -> bool {
        const OWN_TITLES: [&str; 4] =
            ["Marked through", "Рассчитано по дату", "A 1% rise, RUB", "Рост на 1%, руб."];
        let is_own = |title: &String| OWN_TITLES.contains(&title.as_str());
        matches!(self, Self::Outside { header, .. } if header.iter().any(is_own))
    }
}

impl Default for Place {
    fn default() -> Self {
        Self::Outside { header: Vec::new(), contents: Contents::Unknown }
    }
}

#[derive(Debug)]
struct Header {
    titles: Vec<String>,
    /// The title that stood above it.
    title: Option<String>,
}

/// What starts afresh with each sheet.
#[derive(Debug, Default)]
struct Context {
    sheet: Sheet,
    /// Rows are numbered through all sheets. Absent until this one has had a line.
    rows_before: Option<u32>,
    place: Place,
    headings: Headings,
    /// The last title since the last header.
    title: Option<String>,
    /// The line above, if it was a header, which this one may continue.
    last_header: Option<Header>,
    /// Whether a hidden sheet has named our market, and whether it has had a row like a trade.
    hidden_clues: [bool; 2],
}

pub(super) struct Scan<'a> {
    pub reader: RowReader<'a>,
    pub reading: Reading,
    pub tables: Vec<Table>,
    /// By product.
    pub directions: [Direction; 2],
    /// The broker that the file names at its top.
    pub author: Option<&'static Profile>,
    /// The table of the first row that was not read.
    pub unread_table: Option<Preview>,
    /// Whether any line has had the look of data.
    pub has_data: bool,
    pub repeats: Repeats,
    pub unowned: Unowned,
    /// Some trade is of a kind whose order within a day can matter.
    pub has_ordered_trades: bool,

    sink: &'a mut dyn Sink,
    progress: &'a mut dyn FnMut(u8),
    /// What the last pass concluded of each table.
    plans: &'a [Plan],
    table_ids: HashMap<(String, Section), usize>,
    context: Context,
    report: Report,
    joins: Joins,
    /// The author of the current file of an archive, and how many of its lines have passed.
    letterhead: (Option<&'static Profile>, u32),
    /// The futures and options of Moscow Exchange that are in the file and are not priced.
    moscow_futures: HashSet<usize>,
    /// Fingerprints of the numbered rows that are in a product that is not wanted.
    offered: HashSet<u64>,
    last_row: u32,
    percent: u8,
}

impl<'a> Scan<'a> {
    pub fn new(
        reader: RowReader<'a>,
        reading: Reading,
        plans: &'a [Plan],
        sink: &'a mut dyn Sink,
        progress: &'a mut dyn FnMut(u8),
    ) -> Self {
        Self {
            reader,
            reading,
            tables: Vec::new(),
            directions: Default::default(),
            author: None,
            unread_table: None,
            has_data: false,
            repeats: Repeats::default(),
            unowned: Unowned::default(),
            has_ordered_trades: false,
            report: Report::default(),
            joins: Joins::default(),
            sink,
            progress,
            plans,
            table_ids: HashMap::default(),
            context: Context::default(),
            letterhead: (None, 0),
            moscow_futures: HashSet::default(),
            offered: HashSet::default(),
            last_row: 0,
            percent: 0,
        }
    }

    /// The error that asks `question`, with its row as the user's editor numbers it.
    pub fn unclear(&self, mut question: Question) -> ImportError {
        let first = self.tables.first().map(|table| &table.preview).or(self.unread_table.as_ref());
        if let Question::DecimalMark { row, .. }
        | Question::DateOrder { row, .. }
        | Question::TradeDate { row } = &mut question
        {
            *row = self.reading.locate(*row).1;
        }
        ImportError::Unclear {
            question,
            layout: first.map(|table| table.key.clone()).unwrap_or_default(),
        }
    }

    #[inline]
    fn sort(&mut self, row: u32, cells: &[Cell<'_>]) {
        let upper = self.context.last_header.take();
        if let Place::Trades(table) = self.context.place
            && self.trade(table, row, cells)
        {
            return;
        }
        self.sort_other(row, cells, upper);
    }

    #[inline(never)]
    fn sort_other(&mut self, row: u32, cells: &[Cell<'_>], upper: Option<Header>) {
        self.read_letterhead(cells);
        self.note_stated(row, cells);
        if shape::is_numbering(cells) {
            self.skip(row, SkipReason::OutsideTable, cells);
        } else if self.enter_answered(cells) {
            self.sort(row, cells);
        } else if !(self.header(row, cells, upper)
            || self.total(row, cells)
            || self.uncalculated(row, cells)
            || self.unread(row, cells)
            || self.heading(row, cells))
        {
            self.stray(row, cells);
        }
    }

    fn read_letterhead(&mut self, cells: &[Cell<'_>]) {
        let (author, lines) = &mut self.letterhead;
        if author.is_none() && *lines < LINES_OF_LETTERHEAD {
            *author = cells.iter().find_map(|cell| Profile::mentioned_in(cell.text()));
            self.author = self.author.or(*author);
            *lines += 1;
        }
    }

    /// The profile of the current table, or else of the file.
    fn profile(&self) -> &'static Profile {
        match self.context.place {
            Place::Trades(table) => self.tables[table].profile,
            Place::Outside { .. } => self.letterhead.0.unwrap_or(Profile::common()),
        }
    }

    fn skip(&mut self, row: u32, reason: SkipReason, cells: &[Cell<'_>]) {
        self.reading.skip_counts[reason as usize] += 1;
        let outside = self.reading.skipped_for(SkipReason::OutsideTable);
        let others = self.reading.skip_counts.iter().sum::<usize>() - outside;
        if SKIPPED_KEPT >= if reason == SkipReason::OutsideTable { outside } else { others } {
            self.reading.skipped.push(Skipped { row, reason, text: quoted(cells) });
        }
    }
}

impl Visitor for Scan<'_> {
    fn sheet(&mut self, sheet: Sheet) {
        if sheet.document != self.context.sheet.document {
            self.letterhead = (None, 0);
            self.finish_report();
        }
        self.unowned.enter_part(&sheet.name);
        // A sheet's own name is the first title on it.
        let title =
            sheet.name.rsplit(": ").next().filter(|name| !name.is_empty()).map(str::to_owned);
        self.context = Context { sheet, title, ..Context::default() };
    }

    #[inline]
    fn line(&mut self, line: Line<'_>) -> Result<(), ImportError> {
        if line.percent != self.percent {
            self.percent = line.percent;
            (self.progress)(line.percent);
        }
        let before = *self.context.rows_before.get_or_insert_with(|| {
            self.reading.sheets.push((self.context.sheet.name.clone(), self.last_row));
            self.last_row
        });
        self.last_row = before.saturating_add(line.number);
        if self.context.sheet.is_hidden {
            self.hidden(self.last_row, line.cells);
        } else {
            self.sort(self.last_row, line.cells);
        }
        Ok(())
    }
}
