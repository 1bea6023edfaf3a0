//! The stretch of an arranged table that the screen or the printed page shows.

use todtom_core::money::Overflow;
use todtom_core::{Lang, Words};
use todtom_protocol::{Cell, Level, Rank, ShownColumn, ShownRow, TablePage, TableView};

use super::arranged::{Arranged, MOST_ARRANGED, named_total};
use super::table::Table;
use super::totals::{Line, shared};

/// An arranged table with its columns laid out. It is kept while the user scrolls.
pub struct LaidOut {
    arranged: Arranged,
    /// All of a page but its rows.
    frame: TablePage,
}

impl LaidOut {
    pub fn of(table: &Table<'_>, view: &TableView, lang: Lang) -> Result<Self, Overflow> {
        let arranged = Arranged::of(table, view, MOST_ARRANGED, lang)?;
        let Arranged { title, columns, lines, grouped_by, total, is_cut, .. } = &arranged;
        let mut frame = TablePage { title: title.clone(), is_cut: *is_cut, ..TablePage::default() };
        for (index, column) in columns.iter().enumerate() {
            let is_grouped = *grouped_by == Some(index);
            let common = shared(lines, index);
            if column.groups && (is_grouped || common.is_none()) && !lines.is_empty() {
                frame.groupings.push((index, column.title.clone()));
            }
            match common {
                Some(Cell::Empty) if !is_grouped || arranged.namer().is_none() => {}
                _ if arranged.namer() == Some(index) => {}
                Some(Cell::Text(text)) if lines.len() > 1 && !is_grouped => {
                    frame.same.push(format!("{}: {text}", column.title));
                }
                _ => {
                    let mut cells = lines.iter().chain(total).map(|line| &line.cells[index]);
                    let namer = arranged.namer().filter(|_| is_grouped).into_iter();
                    let names =
                        namer.flat_map(|namer| lines.iter().map(move |line| &line.cells[namer]));
                    let widest = cells.clone().chain(names).max_by_key(|cell| width(cell));
                    let shown = ShownColumn {
                        index,
                        title: column.title.clone(),
                        holds_numbers: cells.any(is_figure),
                        rank: if is_grouped { Rank::Main } else { column.rank },
                        widest: widest.map(|cell| cell.words(lang)).unwrap_or_default(),
                    };
                    frame.columns.insert(if is_grouped { 0 } else { frame.columns.len() }, shown);
                }
            }
        }
        let total = total.as_ref().map(|total| shown_cells(total, &frame.columns));
        frame.total = total.map(|cells| named_total(cells, lang)).unwrap_or_default();
        Ok(Self { arranged, frame })
    }

    /// `count` rows from `first` or, if the table has become shorter, its last ones.
    pub fn page(&self, toggled: &[String], first: usize, count: usize) -> TablePage {
        let len = self.arranged.visible(toggled).count();
        let first = first.min(len.saturating_sub(count));
        let rows = self.arranged.visible(toggled).skip(first).take(count).map(|(line, level)| {
            let (mut cells, mut level) = (shown_cells(line, &self.frame.columns), level);
            if let (Level::Member { repeats_group }, Some(namer)) =
                (&mut level, self.arranged.namer())
            {
                (cells[0], *repeats_group) = (line.cells[namer].clone(), false);
            }
            ShownRow { cells, level, subject: line.subject.clone() }
        });
        TablePage { first, rows: rows.collect(), len, ..self.frame.clone() }
    }
}

impl Table<'_> {
    /// Its first `count` rows, in its own order.
    pub fn top(&self, count: usize, lang: Lang) -> Result<TablePage, Overflow> {
        Ok(LaidOut::of(self, &TableView::default(), lang)?.page(&[], 0, count))
    }
}

fn shown_cells(line: &Line, columns: &[ShownColumn]) -> Vec<Cell> {
    columns.iter().map(|column| line.cells[column.index].clone()).collect()
}

fn is_figure(cell: &Cell) -> bool {
    cell.number().is_some() || matches!(cell, Cell::Unknown | Cell::Shock(..))
}

/// Enough to tell the longest of a column without spelling each.
fn width(cell: &Cell) -> usize {
    match cell {
        Cell::Text(text) | Cell::Warning(text) | Cell::Lacking(text) | Cell::Break(text) => {
            text.chars().count()
        }
        Cell::Date(_) | Cell::Time(_) => 1,
        _ => cell.number().map_or(0, |number| {
            let digits = number.mantissa().unsigned_abs().checked_ilog10().unwrap_or(0);
            digits.max(number.scale()) as usize + 1
        }),
    }
}
