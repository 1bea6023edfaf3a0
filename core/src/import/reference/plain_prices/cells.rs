//! Finds the tables of prices in a file, and gathers their cells as they are written.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::own_lines;
use super::subjects::{Kind, in_title, subject_of};
use crate::futures::own_file;
use crate::import::error::ImportError;
use crate::import::format::{Cell, Line, Sheet, Visitor};
use crate::import::profile::{Column, Marker, Profile};
use crate::import::reference::dates::date_of_row;
use crate::import::reference::written::{
    has_digit, has_kind_and_subject, is_total, plain, plain_kind,
};
use crate::import::trades::moments::Dates;
use crate::input::{DateOrder, InputError, fold, parse_number};
use crate::problem::{Fault, Problems};
use crate::reference::Reference;
use crate::trade::Field;

const LINES_BEFORE_TITLES: u32 = 12;
/// The exchange's own replies have a date, a code and prices too, and a reader of their own. So has TodTom's calendar file.
const OTHER_TITLES: [&str; 6] =
    ["BOARDID", "SETTLEPRICE", "WAPRICE", "clearing", "kind", "registryclosedate"];

enum Layout {
    /// The column of codes, and each column of figures.
    ByRow(usize, Vec<(usize, Kind)>),
    /// Each column of figures, with its code. One whose title is no code may be of notes.
    ByColumn(Vec<(usize, String, Option<Kind>)>),
    /// TodTom's own columns of kinds, subjects and values.
    Own([usize; 3]),
}

impl Layout {
    /// Whether a row without a date is meant as an entry, unlike totals, units and remarks.
    fn is_entry(&self, reference: &Reference, cells: &[Cell<'_>]) -> bool {
        let text = |at: &usize| cells.get(*at).map_or("", |cell| cell.text());
        let has_subject = match self {
            Self::Own([kind, subject, _]) => {
                let named = plain_kind(text(kind));
                if own_lines::is_kind(&named) || Kind::of_own_file(&named).is_some() {
                    return true;
                }
                has_kind_and_subject([kind, subject].map(text))
            }
            Self::ByRow(code, _) => subject_of(reference, text(code), Kind::Price, None).is_ok(),
            Self::ByColumn(_) => false,
        };
        !cells.iter().any(|cell| is_total(cell.text()))
            && (has_subject || cells.iter().any(|cell| has_digit(&cell.shown())))
    }
}

struct Titles {
    date: usize,
    layout: Layout,
    count: usize,
}

/// What a cell is said to hold.
pub(super) enum Said {
    Figure(Kind),
    /// The kind that a line of TodTom's own file gives.
    Own(String),
}

/// A figure as it is written. Its decimal mark may depend on the rest of the file.
pub(super) struct Written {
    pub row: u32,
    pub date: Result<Option<NaiveDate>, InputError>,
    pub code: String,
    pub said: Said,
    pub figure: Result<Decimal, String>,
}

pub(super) struct Gatherer<'a> {
    reference: &'a Reference,
    titles: Option<Titles>,
    is_delimited: bool,
    pub has_titles: bool,
    /// The version that TodTom's own file gives.
    pub version: Option<u32>,
    /// A semicolon or Russian titles show a spreadsheet whose decimal mark is a comma.
    pub is_russian: bool,
    pub dates: Dates,
    pub written: Vec<Written>,
    pub problems: Problems,
}

impl<'a> Gatherer<'a> {
    pub fn new(reference: &'a Reference, order: Option<DateOrder>) -> Self {
        let (titles, is_delimited, has_titles, version, is_russian, written, problems) =
            Default::default();
        let dates = Dates::new(order);
        Self {
            reference,
            titles,
            is_delimited,
            has_titles,
            version,
            is_russian,
            dates,
            written,
            problems,
        }
    }

    fn titles_in(&self, cells: &[Cell<'_>]) -> Option<Titles> {
        let named = |wanted: &str| cells.iter().position(|cell| fold(cell.text()) == fold(wanted));
        let count = cells.len();
        if let [Some(kind), Some(subject), Some(date), Some(value)] = own_file::COLUMNS.map(named) {
            return Some(Titles { date, layout: Layout::Own([kind, subject, value]), count });
        }
        let find = |field| {
            let is_it = |cell: &Cell<'_>| {
                let title = Profile::common().title(cell.text());
                title.is_some_and(|title| title.column == Column::Field(field))
            };
            cells.iter().position(is_it)
        };
        let is_other = OTHER_TITLES.into_iter().any(|title| named(title).is_some())
            || find(Field::Side).or(find(Field::Quantity)).is_some();
        let date = find(Field::Date).filter(|_| !is_other)?;
        let others =
            || cells.iter().enumerate().filter(|(at, cell)| *at != date && !cell.is_empty());

        let mut figures: Vec<_> =
            others().filter_map(|(at, cell)| Some((at, Kind::titled(cell.text())?))).collect();
        // Beside a settlement price, any other price is the last trade's or the like.
        let is_settlement =
            |at: usize| Profile::common().marks(Marker::SettlementPriceTitle, cells[at].text());
        figures.sort_by_key(|(at, kind)| (*kind as u8, !is_settlement(*at)));
        figures.dedup_by_key(|(_, kind)| *kind);
        let code = find(Field::Contract).or_else(|| named("currency")).or_else(|| named("Валюта"));
        if let Some(code) = code.filter(|_| !figures.is_empty()) {
            return Some(Titles { date, layout: Layout::ByRow(code, figures), count });
        }
        let column = |(at, cell): (usize, &Cell<'_>)| match in_title(self.reference, cell.text()) {
            Some((code, kind)) => (at, code, Some(kind)),
            None => (at, cell.text().to_owned(), None),
        };
        let columns: Vec<_> = others().map(column).collect();
        let has_code = columns.iter().any(|(.., kind)| kind.is_some());
        has_code.then_some(Titles { date, layout: Layout::ByColumn(columns), count })
    }

    fn note_version(&mut self, cells: &[Cell<'_>]) {
        let is_title = |cell: &Cell<'_>| fold(cell.text()) == fold(own_file::TITLE);
        let version = cells.iter().skip_while(|cell| !is_title(cell)).nth(1);
        let version =
            version.and_then(|cell| u32::try_from(parse_number(&cell.shown()).ok()?).ok());
        self.version = self.version.or(version);
    }
}

impl Visitor for Gatherer<'_> {
    fn sheet(&mut self, sheet: Sheet) {
        (self.titles, self.is_delimited) = (None, sheet.separator.is_some());
        self.is_russian |= sheet.separator == Some(';');
    }

    /// The error only stops the reading of a file that has no such table.
    fn line(&mut self, Line { number: row, cells, .. }: Line<'_>) -> Result<(), ImportError> {
        let is_figure =
            |cell: &Cell<'_>| cell.shown().starts_with(|first: char| first.is_ascii_digit());
        let has_figure = cells.iter().any(is_figure);
        if let Some(titles) = (!has_figure).then(|| self.titles_in(cells)).flatten() {
            self.is_russian |= cells.iter().any(|cell| !cell.text().is_ascii());
            (self.titles, self.has_titles) = (Some(titles), true);
            return Ok(());
        }
        let Some(Titles { date, layout, count }) = &self.titles else {
            self.note_version(cells);
            let may_come = self.has_titles || row <= LINES_BEFORE_TITLES;
            return if may_come { Ok(()) } else { Err(ImportError::NoTable) };
        };
        let cell = |at: usize| cells.get(at).copied().unwrap_or(Cell::EMPTY);
        let date = date_of_row(&mut self.dates, row, cell(*date));
        if !matches!(date, Ok(Some(_))) && !layout.is_entry(self.reference, cells) {
            return Ok(());
        }
        // A decimal comma among commas makes two cells of one price, and its whole part must not pass for it.
        if self.is_delimited && cells.iter().skip(*count).any(is_figure) {
            self.problems.note(Some(row), None, Fault::Misaligned);
            return Ok(());
        }
        let mut add = |code: &str, said, figure: Cell<'_>| {
            let figure = match figure {
                Cell::Number(number) => Ok(number),
                text => Err(text.shown().into_owned()),
            };
            self.written.push(Written {
                row,
                date: date.clone(),
                code: if code.is_ascii() { code.to_owned() } else { plain(code) },
                said,
                figure,
            });
        };
        match layout {
            Layout::ByRow(code, figures) => {
                let code = cell(*code).shown();
                figures.iter().for_each(|(at, kind)| add(&code, Said::Figure(*kind), cell(*at)));
            }
            Layout::ByColumn(columns) => {
                for (at, code, kind) in columns {
                    match kind {
                        Some(kind) => add(code, Said::Figure(*kind), cell(*at)),
                        None if is_price(cell(*at)) && looks_like_code(code) => {
                            self.problems.once(Fault::NotPriced(code.clone()));
                        }
                        None => {}
                    }
                }
            }
            Layout::Own([kind, subject, value]) => {
                let kind = plain_kind(&cell(*kind).shown());
                add(&cell(*subject).shown(), Said::Own(kind), cell(*value));
            }
        }
        Ok(())
    }
}

fn is_price(cell: Cell<'_>) -> bool {
    !matches!(parse_number(&cell.shown()), Err(InputError::Missing | InputError::NotANumber(_)))
}

/// `SiZ66` and `SBER` may be slips, and "Note" and «№» are not.
fn looks_like_code(title: &str) -> bool {
    let marks = title.bytes().filter(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
    title.is_ascii() && marks.count() > 2
}
