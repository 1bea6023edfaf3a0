//! A table whose rows are made on request, so that a large one costs nothing until it is read.

use std::ops::Deref;

use todtom_protocol::{Cell, Rank, Subject};

/// Whether a column adds up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sum {
    #[default]
    Never,
    Always,
    /// Only among rows that have the same in this column, such as a currency.
    Within(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Column {
    pub title: String,
    pub sum: Sum,
    pub rank: Rank,
    /// Its rows can be gathered by what it holds.
    pub groups: bool,
    /// Its groups are in rising order of this column, until the user sorts them.
    pub worst_first: Option<usize>,
    /// It tells the rows of a group apart, and shows under the group's name. Such groups start closed.
    pub names_members: bool,
    /// Its figures are exact, and are rounded to kopecks only after they are added up.
    pub is_rounded_last: bool,
}

impl From<String> for Column {
    fn from(title: String) -> Self {
        Self { title, ..Self::default() }
    }
}

impl Column {
    pub fn grouping(title: String) -> Self {
        Self { groups: true, ..title.into() }
    }

    pub fn summed(title: String) -> Self {
        Self { sum: Sum::Always, ..title.into() }
    }

    pub fn summed_within(title: String, unit: usize) -> Self {
        Self { sum: Sum::Within(unit), ..title.into() }
    }

    pub fn ranked(self, rank: Rank) -> Self {
        Self { rank, ..self }
    }
}

type OfRow<'a, T> = Box<dyn Fn(usize) -> T + 'a>;

pub struct Table<'a> {
    pub title: String,
    pub columns: Vec<Column>,
    pub len: usize,
    row: OfRow<'a, Vec<Cell>>,
    pub(super) subject: OfRow<'a, Option<Subject>>,
    /// What rows are gathered by in the column with this index, if that is not its text.
    pub(super) kinds: Option<(usize, OfRow<'a, &'static str>)>,
}

impl<'a> Table<'a> {
    /// A row for each of `items`.
    pub fn new<T: 'a>(
        title: String,
        columns: Vec<impl Into<Column>>,
        items: impl Deref<Target = [T]> + 'a,
        row: impl Fn(&T) -> Vec<Cell> + 'a,
    ) -> Self {
        Self::indexed(title, columns, items.len(), move |at| row(&items[at]))
    }

    pub fn indexed(
        title: String,
        columns: Vec<impl Into<Column>>,
        len: usize,
        row: impl Fn(usize) -> Vec<Cell> + 'a,
    ) -> Self {
        let columns = columns.into_iter().map(Into::into).collect();
        Self { title, columns, len, row: Box::new(row), subject: Box::new(|_| None), kinds: None }
    }

    /// Rows that are made already, each with what it is about.
    pub(super) fn listed(
        title: String,
        columns: Vec<impl Into<Column>>,
        rows: Vec<(Vec<Cell>, Option<Subject>)>,
    ) -> Self {
        let (cells, subjects): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
        Self::new(title, columns, cells, Vec::clone).about(move |at| subjects[at].clone())
    }

    /// Says what the row with each index is about.
    pub(super) fn about(self, subject: impl Fn(usize) -> Option<Subject> + 'a) -> Self {
        Self { subject: Box::new(subject), ..self }
    }

    pub fn titles(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.title.clone()).collect()
    }

    /// The rows from `first` on.
    pub fn rows_from(&self, first: usize) -> impl Iterator<Item = Vec<Cell>> {
        (first..self.len).map(&self.row)
    }
}
