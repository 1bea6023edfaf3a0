//! The user's work.

use super::row::{Row, Standing};
use super::settings::Settings;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Worksheet {
    pub name: String,
    pub rows: Vec<Row>,
    pub settings: Settings,
}

impl Worksheet {
    /// An empty worksheet.
    pub fn new(name: &str) -> Self {
        let mut settings = Settings::default();
        settings.ladder.counts_commissions = true;
        Self { name: name.to_owned(), rows: Vec::new(), settings }
    }

    /// The indices of the rows that have this `standing`.
    pub fn rows_with(&self, standing: Standing) -> impl Iterator<Item = usize> {
        self.rows
            .iter()
            .enumerate()
            .filter(move |(_, row)| row.standing == standing)
            .map(|(at, _)| at)
    }
}
