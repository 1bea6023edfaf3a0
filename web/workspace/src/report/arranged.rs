//! A table as the user has arranged it: filtered, sorted, grouped and totalled.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::Range;

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;
use todtom_core::money::{Overflow, exact};
use todtom_core::{Lang, Words, say};
use todtom_protocol::{Cell, Direction, Level, Sort, TableView};

use super::spreadsheet::plain;
use super::table::{Column, Sum, Table};
use super::totals::Line;
use crate::partial_date::PartialDate;

/// More rows than these would not fit in a browser's memory beside the worksheet.
pub const MOST_ARRANGED: usize = 300_000;
/// The groups of a table with no more rows than these start open.
const MOST_UNFOLDED: usize = 12;

struct Group {
    key: String,
    line: Line,
    members: Range<usize>,
}

pub struct Arranged {
    pub(super) title: String,
    pub(super) columns: Vec<Column>,
    /// The members of a group lie together.
    pub(super) lines: Vec<Line>,
    pub(super) grouped_by: Option<usize>,
    groups: Vec<Group>,
    pub(super) total: Option<Line>,
    pub(super) is_cut: bool,
}

impl Arranged {
    /// It keeps the first `most` rows that pass the filter.
    pub fn of(
        table: &Table<'_>,
        view: &TableView,
        most: usize,
        lang: Lang,
    ) -> Result<Self, Overflow> {
        let columns = table.columns.clone();
        let grouped_by = view.group.filter(|at| *at < columns.len());
        let sort = view.sort.filter(|sort| sort.column < columns.len());
        let terms = terms_of(&view.filter);
        let rows = table.rows_from(0).enumerate().filter(|(_, cells)| holds(cells, &terms, lang));
        let mut rows = Vec::from_iter(rows.take(most.saturating_add(1)));
        let is_cut = rows.len() > most;
        rows.truncate(most);
        let grouped_by = grouped_by.filter(|_| !is_cut);

        let (mut gathered, mut places) = (Vec::<(String, Vec<Line>)>::new(), HashMap::new());
        for (at, cells) in rows {
            let key = match (grouped_by, &table.kinds) {
                (Some(column), Some((own, kind))) if column == *own => kind(at).to_owned(),
                (Some(column), _) => cells[column].words(lang),
                (None, _) => String::new(),
            };
            let place = *places.entry(key.clone()).or_insert(gathered.len());
            if place == gathered.len() {
                gathered.push((key, Vec::new()));
            }
            gathered[place].1.push(Line { cells, subject: (table.subject)(at) });
        }

        let (mut lines, mut groups) = (Vec::new(), Vec::new());
        for (key, mut members) in gathered {
            members.sort_by(|a, b| sort.map_or(Ordering::Equal, |sort| compare(a, b, sort)));
            if let Some(column) = grouped_by {
                let mut line = Line::summing(&members, &columns)?;
                line.cells[column] = members[0].cells[column].clone();
                groups.push(Group { key, line, members: lines.len()..lines.len() + members.len() });
            }
            lines.append(&mut members);
        }
        let worst_first = grouped_by.and_then(|at| columns[at].worst_first);
        let usual = worst_first.map(|column| Sort { column, direction: Direction::Ascending });
        if let Some(sort) = sort.or(usual) {
            groups.sort_by(|a, b| compare(&a.line, &b.line, sort));
        }

        let total = (lines.len() > 1 && !is_cut).then(|| total_of(&lines, &columns)).transpose()?;
        let title = table.title.clone();
        let mut arranged =
            Self { title, columns, lines, grouped_by, groups, total: total.flatten(), is_cut };
        arranged.round()?;
        Ok(arranged)
    }

    fn round(&mut self) -> Result<(), Overflow> {
        let of_groups = self.groups.iter_mut().map(|group| &mut group.line);
        for line in self.lines.iter_mut().chain(of_groups).chain(&mut self.total) {
            for (cell, column) in line.cells.iter_mut().zip(&self.columns) {
                if let (Cell::Amount(amount) | Cell::Gain(amount), true) =
                    (cell, column.is_rounded_last)
                {
                    *amount = exact::round(*amount, 2)?;
                }
            }
        }
        Ok(())
    }

    /// The column that names the members of a group.
    pub(super) fn namer(&self) -> Option<usize> {
        self.grouped_by.and(self.columns.iter().position(|column| column.names_members))
    }

    /// Every line that shows, from the top. A group of one is just its row, unless members have names.
    pub(super) fn visible<'a>(
        &'a self,
        toggled: &'a [String],
    ) -> impl Iterator<Item = (&'a Line, Level)> {
        let ungrouped = if self.grouped_by.is_none() { &self.lines[..] } else { &[] };
        let of_group = move |Group { key, line, members }: &'a Group| {
            let (members, count) = (&self.lines[members.clone()], members.len());
            let is_open = (self.lines.len() <= MOST_UNFOLDED && self.namer().is_none())
                != toggled.contains(key);
            let (head, members) = match members {
                [only] if self.namer().is_none() => ((only, Level::Plain), &[][..]),
                _ => {
                    let level = Level::Group { key: key.clone(), count, is_open };
                    ((line, level), if is_open { members } else { &[] })
                }
            };
            let member = move |member: &'a Line| {
                let repeats_group =
                    self.grouped_by.is_some_and(|at| member.cells[at] == line.cells[at]);
                (member, Level::Member { repeats_group })
            };
            [head].into_iter().chain(members.iter().map(member))
        };
        ungrouped
            .iter()
            .map(|line| (line, Level::Plain))
            .chain(self.groups.iter().flat_map(of_group))
    }

    /// What the screen shows, for a file. An open group gives its rows alone, so that a column adds up to its total.
    pub fn to_table(&self, toggled: &[String], lang: Lang) -> Table<'static> {
        let shown = self
            .visible(toggled)
            .filter(|(_, level)| !matches!(level, Level::Group { is_open: true, .. }));
        let mut rows = Vec::from_iter(shown.map(|(line, _)| line.cells.clone()));
        rows.extend(self.total.as_ref().map(|total| named_total(total.cells.clone(), lang)));
        Table::new(self.title.clone(), self.columns.clone(), rows, Vec::clone)
    }
}

pub(super) fn named_total(mut cells: Vec<Cell>, lang: Lang) -> Vec<Cell> {
    if let Some(first @ Cell::Empty) = cells.first_mut() {
        *first = Cell::Text(say!(lang, "All", "Всего"));
    }
    cells
}

/// Only sums and cautions. Nothing if no column adds up.
fn total_of(lines: &[Line], columns: &[Column]) -> Result<Option<Line>, Overflow> {
    let (mut total, mut has_sum) = (Line::summing(lines, columns)?, false);
    for (cell, column) in total.cells.iter_mut().zip(columns) {
        has_sum |= column.sum != Sum::Never && *cell != Cell::Empty;
        if column.sum == Sum::Never && !matches!(cell, Cell::Warning(_) | Cell::Lacking(_)) {
            *cell = Cell::Empty;
        }
    }
    Ok(has_sum.then_some(total))
}

/// One word of a filter, or the several words of a date.
type Term = (String, Option<PartialDate>);

fn terms_of(filter: &str) -> Vec<Term> {
    let filter = filter.to_lowercase();
    let words = Vec::from_iter(filter.split_whitespace());
    let (mut rest, mut terms) = (&words[..], Vec::new());
    while !rest.is_empty() {
        let (date, length) = PartialDate::at_start_of(rest).unzip();
        let (own, later) = rest.split_at(length.unwrap_or(1));
        terms.push((own.join(" "), date));
        rest = later;
    }
    terms
}

/// Whether a row has all of `terms`, as it is shown or as it would be typed.
fn holds(cells: &[Cell], terms: &[Term], lang: Lang) -> bool {
    let has = |cell: &Cell, (text, date): &Term| match (cell, date) {
        (Cell::Date(day), Some(date)) => date.fits(*day),
        _ => [cell.words(lang), plain(cell, lang)]
            .iter()
            .any(|spelt| spelt.to_lowercase().contains(text)),
    };
    terms.iter().all(|term| cells.iter().any(|cell| has(cell, term)))
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum SortKey<'a> {
    Number(Decimal),
    Date(NaiveDate),
    Time(NaiveTime),
    Text(&'a str),
}

/// Cells without a value come last in either direction.
fn compare<'a>(a: &'a Line, b: &'a Line, Sort { column, direction }: Sort<usize>) -> Ordering {
    let key = |line: &'a Line| match &line.cells[column] {
        Cell::Date(date) => Some(SortKey::Date(*date)),
        Cell::Time(time) => Some(SortKey::Time(*time)),
        Cell::Text(text) | Cell::Warning(text) | Cell::Lacking(text) | Cell::Break(text) => {
            Some(SortKey::Text(text))
        }
        cell => cell.number().map(SortKey::Number),
    };
    match (key(a), key(b), direction) {
        (Some(a), Some(b), Direction::Ascending) => a.cmp(&b),
        (Some(a), Some(b), Direction::Descending) => b.cmp(&a),
        (a, b, _) => a.is_none().cmp(&b.is_none()),
    }
}
