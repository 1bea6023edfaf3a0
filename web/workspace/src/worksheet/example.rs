//! The example of Moscow Exchange's futures. Its prices are invented, so they are the worksheet's
//! own, and never join those that all worksheets share.

use std::sync::Arc;

use chrono::NaiveDate;
use todtom_core::futures::Quotes;
use todtom_core::trade::Market;

use super::row::{Row, Typist};

const TRADES: &str = include_str!("../../../../examples/moex/trades.csv");
const PRICES: &str = include_str!("../../../../examples/moex/prices.csv");

pub fn rows(typist: Typist<'_>) -> Vec<Row> {
    let row = |line: &str| {
        let cells = Market::Futures.fields().iter().zip(line.split(','));
        cells.fold(Row::default(), |row, (field, text)| row.with(*field, text, typist))
    };
    TRADES.lines().skip(1).map(row).collect()
}

pub fn prices() -> Arc<Quotes> {
    Quotes::from_text(PRICES).expect("a test reads the example").into()
}

pub fn last_day() -> Option<NaiveDate> {
    prices().days().map(|[_, last]| last)
}
