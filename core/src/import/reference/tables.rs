//! Finds tables among a file's lines by their titles. The exchange's replies name their blocks
//! differently in each form, and in some not at all.

use super::quotes::QuoteReader;
use crate::import::format::{self, Format, Sheet, Source, Visitor};
use crate::import::{ImportError, Limit};
use crate::input::fold;
use crate::reference::Reference;

/// Rows of text under column titles.
pub(super) struct Table {
    titles: Vec<String>,
    /// Each with its number in the file.
    pub rows: Vec<(u32, Vec<String>)>,
}

impl Table {
    fn position(&self, title: &str) -> Option<usize> {
        let key = fold(title);
        self.titles.iter().position(|other| fold(other) == key)
    }

    pub fn has(&self, titles: &[&str]) -> bool {
        titles.iter().all(|title| self.position(title).is_some())
    }

    /// The number of each row, and its cells under the `needed` and the `optional` titles.
    pub fn select<const N: usize, const M: usize>(
        &self,
        needed: [&'static str; N],
        optional: [&'static str; M],
    ) -> Result<impl Iterator<Item = (u32, [&str; N], [&str; M])>, ImportError> {
        if let Some(missing) = needed.into_iter().find(|title| self.position(title).is_none()) {
            return Err(ImportError::MissingColumn(missing));
        }
        let needed = needed.map(|title| self.position(title));
        let optional = optional.map(|title| self.position(title));
        Ok(self.rows.iter().map(move |(number, cells)| {
            let cell = |at: Option<usize>| at.and_then(|at| cells.get(at)).map_or("", |c| c.trim());
            (*number, needed.map(cell), optional.map(cell))
        }))
    }
}

pub(super) struct Line {
    sheet: usize,
    number: u32,
    pub cells: Vec<String>,
}

pub(super) struct Lines<'a> {
    sheets: usize,
    pub all: Vec<Line>,
    /// An editor shows no numbers for records, so those count from the top of their table.
    has_line_numbers: bool,
    /// It takes the rows of prices and rates, which are not among the lines.
    pub quotes: QuoteReader<'a>,
}

impl Visitor for Lines<'_> {
    fn sheet(&mut self, _: Sheet) {
        self.sheets += 1;
        self.quotes.start(&[]);
    }

    fn line(&mut self, line: format::Line<'_>) -> Result<(), ImportError> {
        let is_figure = |cell: &format::Cell<'_>| {
            cell.shown().starts_with(|first: char| first.is_ascii_digit())
        };
        if self.quotes.is_in_block() && line.cells.iter().any(is_figure) {
            self.quotes.take(line.number, line.cells);
            return Ok(());
        }
        let cells = line.cells.iter().map(|cell| cell.shown().into_owned()).collect();
        let line = Line { sheet: self.sheets, number: line.number, cells };
        if let Some(titles) = titles_in(&line).or(is_caption(&line).then(Vec::new)) {
            self.quotes.start(&titles);
        }
        self.all.push(line);
        Limit::ReferenceRows.check(self.all.len())
    }
}

impl<'a> Lines<'a> {
    pub fn of(reference: &'a Reference, source: &Source<'_>) -> Result<Self, ImportError> {
        let has_line_numbers =
            matches!(source.format, Format::Text { .. } | Format::Xlsx | Format::Xls);
        let mut lines = Self {
            sheets: 0,
            all: Vec::new(),
            has_line_numbers,
            quotes: QuoteReader::new(reference),
        };
        source.read(&mut lines)?;
        Ok(lines)
    }

    /// The first line that has `title`, and the rest of its sheet less any repeats of that line.
    pub fn table_under(&self, title: &str) -> Option<Table> {
        let key = fold(title);
        let at =
            self.all.iter().position(|line| line.cells.iter().any(|cell| fold(cell) == key))?;
        let header = &self.all[at];
        let below = self.all[at..].iter().take_while(|line| line.sheet == header.sheet);
        let rows = below.filter(|line| line.cells != header.cells);
        let rows = rows.map(|line| (line.number, line.cells.clone())).collect();
        Some(Table { titles: header.cells.clone(), rows })
    }

    /// The blocks of a reply of the exchange's ISS. Those with the same titles are joined, so that
    /// pages saved in one file or one archive add up.
    pub fn blocks(&self) -> Vec<Table> {
        let mut tables: Vec<Table> = Vec::new();
        let mut open = None;
        for line in &self.all {
            match (titles_in(line), open) {
                (Some(titles), _) => {
                    let known = tables.iter().position(|table| table.titles == titles);
                    open = Some(known.unwrap_or(tables.len()));
                    tables.extend(known.is_none().then_some(Table { titles, rows: Vec::new() }));
                }
                (None, Some(at)) if !is_caption(line) => {
                    let rows = &mut tables[at].rows;
                    let number =
                        if self.has_line_numbers { line.number } else { rows.len() as u32 + 1 };
                    rows.push((number, line.cells.clone()));
                }
                (None, _) => open = None,
            }
        }
        tables
    }
}

fn filled(line: &Line) -> impl Iterator<Item = &str> {
    line.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
}

/// In HTML a title is followed by its type, as in `SECID (string:36)`.
fn title(cell: &str) -> &str {
    cell.split_once(" (").map_or(cell, |(title, _)| title)
}

fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(|symbol| symbol.is_ascii_alphanumeric() || "_.".contains(symbol))
}

/// A row of any block that is read has a number or a date in it, so names alone are titles.
fn titles_in(line: &Line) -> Option<Vec<String>> {
    let is_header = filled(line).count() > 1 && filled(line).map(title).all(is_name);
    is_header.then(|| line.cells.iter().map(|cell| title(cell).to_owned()).collect())
}

/// A block's name, which XML gives as `data id: securities`.
fn is_caption(line: &Line) -> bool {
    let mut cells = filled(line);
    let name = cells.next().and_then(|cell| cell.rsplit(": ").next());
    name.is_some_and(is_name) && cells.next().is_none()
}
