//! The trades that a caller passes: a file, or a list of objects.

use serde::Deserialize;
use wasm_bindgen::{JsCast, JsValue};

use super::arguments::{Arguments, file_bytes};
use super::error::Failure;
use crate::import::{ImportError, Limit, Question, Reading, read_trades};
use crate::ledger::{Sink, Sources, Wanted};
use crate::reference::Reference;
use crate::trade::{FIELDS, Field, Record};

/// A count of contracts or a trade number is exact as a JavaScript number. A price never is.
#[derive(Deserialize)]
#[serde(untagged, expecting = "a string or a whole number")]
enum Whole {
    Text(String),
    Number(i64),
}

/// The `Trade` of `types.d.ts`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Given {
    date: Option<String>,
    time: Option<String>,
    number: Option<Whole>,
    account: Option<String>,
    client: Option<String>,
    contract: Option<String>,
    board: Option<String>,
    side: Option<String>,
    quantity: Option<Whole>,
    price: Option<String>,
    base_rate: Option<String>,
    usd_rate: Option<String>,
    value_date: Option<String>,
    amount: Option<String>,
    trading_day: Option<String>,
    margin: Option<String>,
}

impl Given {
    fn cells(self, commission: Option<String>) -> [(Field, Option<String>); FIELDS] {
        let text = |whole| match whole {
            Whole::Text(text) => text,
            Whole::Number(number) => number.to_string(),
        };
        [
            (Field::Date, self.date),
            (Field::Time, self.time),
            (Field::Number, self.number.map(text)),
            (Field::Account, self.account),
            (Field::Client, self.client),
            (Field::Contract, self.contract),
            (Field::Board, self.board),
            (Field::Side, self.side),
            (Field::Quantity, self.quantity.map(text)),
            (Field::Price, self.price),
            (Field::BaseRate, self.base_rate),
            (Field::UsdRate, self.usd_rate),
            (Field::ValueDate, self.value_date),
            (Field::Amount, self.amount),
            (Field::TradingDay, self.trading_day),
            (Field::Margin, self.margin),
            (Field::Commission, commission),
        ]
    }
}

/// Takes the trades of a file or a list. A file has a reading.
pub(super) fn read_source(
    reference: &Reference,
    source: &JsValue,
    options: &Arguments<'_>,
    sources: &mut Sources<'_>,
) -> Result<Option<Reading>, Failure> {
    match source.dyn_ref::<js_sys::Array>() {
        Some(list) => read_list(list, sources).map(|()| None),
        None => read_file(reference, &file_bytes(source)?, options, sources).map(Some),
    }
}

/// Reads a file with the caller's answers. `columns` goes to the table that was not understood.
fn read_file(
    reference: &Reference,
    file: &[u8],
    options: &Arguments<'_>,
    sources: &mut Sources<'_>,
) -> Result<Reading, Failure> {
    let mut answers = options.answers()?;
    let outcome = read_trades(reference, file, &answers, sources, &mut |_| {});
    let key = match &outcome {
        Err(ImportError::Unclear { question: Question::Columns(table), .. }) => Some(&table.key),
        Ok(reading) => reading.unread_table.as_ref(),
        Err(_) => None,
    };
    if let Some(key) = key
        && let Some(mapping) = options.mapping(key)?
    {
        answers.mappings.push(mapping);
        sources.restart();
        return Ok(read_trades(reference, file, &answers, sources, &mut |_| {})?);
    }
    Ok(outcome?)
}

/// Each trade's row is its place, from 1. A property of the wrong type is an error, and a bad value is a bad row.
fn read_list(list: &js_sys::Array, sources: &mut Sources<'_>) -> Result<(), Failure> {
    Limit::Rows.check(list.length() as usize)?;
    for (trade, row) in list.iter().zip(1..) {
        let in_row = |cause: &str| {
            Failure::Argument(
                "trades",
                format!("row {row}: {}", cause.trim_start_matches("Error: ")),
            )
        };
        // The released methods pass over a property of this name, whatever it holds.
        let commission =
            (sources.wanted() == Wanted::ALL).then(|| Arguments(&trade).get("commission"));
        let given: Given =
            serde_wasm_bindgen::from_value(trade).map_err(|error| in_row(&error.to_string()))?;
        let commission =
            commission.transpose().map_err(|_| in_row("commission: expected a string"))?;
        let (cells, mut record) = (given.cells(commission.flatten()), Record::default());
        for (field, text) in &cells {
            record[*field] = text.as_deref().unwrap_or_default();
        }
        sources.take_cells(row, record);
    }
    Ok(())
}
