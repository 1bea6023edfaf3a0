//! The example of Moscow Exchange's futures. Its prices are invented, so they are the worksheet's
//! own, and never join those that all worksheets share.

use chrono::NaiveDate;
use todtom_core::Reference;
use todtom_core::futures::Quotes;
use todtom_core::reference::Layer;
use todtom_core::trade::Field;
use todtom_protocol::COLUMNS;

use super::row::{Row, Standing, Typist};

const TRADES: &str = include_str!("../../../../examples/moex/trades.csv");
const PRICES: &str = include_str!("../../../../examples/moex/prices.csv");

fn lines() -> impl Iterator<Item = impl Iterator<Item = (Field, &'static str)>> {
    TRADES.lines().skip(1).map(|line| COLUMNS.into_iter().zip(line.split(',')))
}

pub fn rows(typist: Typist<'_>) -> Vec<Row> {
    let rows = lines().map(|cells| {
        cells.fold(Row::default(), |row, (field, text)| row.with(field, text, typist))
    });
    rows.map(|row| row.standing_as(Standing::Example)).collect()
}

/// Whether `row` is one of the example's, however its contract is spelled.
pub fn has(row: &Row) -> bool {
    let record = row.record();
    lines().any(|mut cells| {
        cells.all(|(field, text)| field == Field::Contract || record[field] == text)
    })
}

fn prices() -> Quotes {
    Quotes::from_text(PRICES).expect("a test reads the example")
}

/// `reference` with the example's prices over its own.
pub fn priced(reference: &Reference) -> Reference {
    let mut priced = reference.clone();
    priced.apply(&Layer::of_quotes("example".to_owned(), prices().into()));
    priced
}

pub fn last_day() -> Option<NaiveDate> {
    prices().days().map(|[_, last]| last)
}
