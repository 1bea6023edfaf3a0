//! The example's trades.

use todtom_core::Lang;
use todtom_core::trade::Field;
use todtom_protocol::COLUMNS;

use super::example_prices::{Week, last_day};
use super::model::Worksheet;
use super::row::{Row, Standing, Typist};

const TRADES: &str = include_str!("../../../../examples/book/trades.csv");
const FIELDS: [Field; 10] = {
    use Field::*;
    [Date, Time, Number, Client, Contract, Side, Quantity, Price, BaseRate, Commission]
};

/// The example that released versions offered. A stored worksheet may still hold it.
const FORMER_TRADES: &str = include_str!("../../../../examples/moex/trades.csv");

/// The example, dated this week.
pub fn worksheet(typist: Typist<'_>) -> Option<Worksheet> {
    let week = Week::ending(typist.today, typist.reference)?;
    // The files have decimal points, whichever language the page is in.
    let in_english = Typist { lang: Lang::En, ..typist };
    let row = |line: &str| {
        let cells = FIELDS.into_iter().zip(line.split(','));
        cells
            .fold(Row::default(), |row, (field, text)| row.with(field, text, in_english))
            .standing_as(Standing::Example)
    };
    let mut example = Worksheet::new(typist.lang.pick("Example", "Пример"));
    example.rows = week.moved(TRADES).lines().skip(1).map(row).collect();
    let settings = &mut example.settings;
    (settings.uses_example_prices, settings.example_week) = (true, Some(week));
    settings.margin.as_of = last_day(Some(week));
    Some(example)
}

/// Whether `row` is one of the former example's, however its contract is spelled.
pub fn had(row: &Row) -> bool {
    let record = row.record();
    FORMER_TRADES.lines().skip(1).any(|line| {
        let mut cells = COLUMNS.into_iter().zip(line.split(','));
        cells.all(|(field, text)| field == Field::Contract || record[field] == text)
    })
}
