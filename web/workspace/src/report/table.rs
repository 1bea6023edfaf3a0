//! A table whose rows are made on request, so that a large one costs nothing until it is read.

use std::ops::Deref;

use todtom_core::{Lang, Words};
use todtom_protocol::{Cell, TablePage};

pub struct Table<'a> {
    pub title: String,
    pub columns: Vec<String>,
    pub len: usize,
    row: Box<dyn Fn(usize) -> Vec<Cell> + 'a>,
}

impl<'a> Table<'a> {
    /// A row for each of `items`.
    pub fn new<T: 'a>(
        title: String,
        columns: Vec<String>,
        items: impl Deref<Target = [T]> + 'a,
        row: impl Fn(&T) -> Vec<Cell> + 'a,
    ) -> Self {
        Self::indexed(title, columns, items.len(), move |at| row(&items[at]))
    }

    pub fn indexed(
        title: String,
        columns: Vec<String>,
        len: usize,
        row: impl Fn(usize) -> Vec<Cell> + 'a,
    ) -> Self {
        Self { title, columns, len, row: Box::new(row) }
    }

    /// The rows from `first` on.
    pub fn rows_from(&self, first: usize) -> impl Iterator<Item = Vec<Cell>> {
        (first..self.len).map(&self.row)
    }

    /// `count` rows from `first`, among those that hold every word of `filter`.
    pub fn page(&self, filter: &str, first: usize, count: usize, lang: Lang) -> TablePage {
        let words: Vec<_> = filter.split_whitespace().map(str::to_lowercase).collect();
        let passes = |cells: &[Cell]| {
            let text: String = cells.iter().map(|cell| cell.words(lang) + "\t").collect();
            let text = text.to_lowercase();
            words.iter().all(|word| text.contains(word))
        };
        let (mut rows, mut len) = (Vec::new(), 0);
        if words.is_empty() {
            (rows, len) = ((first..).zip(self.rows_from(first)).take(count).collect(), self.len);
        } else {
            for row in self.rows_from(0).enumerate().filter(|(_, cells)| passes(cells)) {
                rows.extend((first..first + count).contains(&len).then_some(row));
                len += 1;
            }
        }
        TablePage { title: self.title.clone(), columns: self.columns.clone(), rows, len }
    }
}
