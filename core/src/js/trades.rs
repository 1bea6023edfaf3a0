//! Trades that a caller passes as objects, in place of a file.

use serde::Deserialize;
use wasm_bindgen::{JsCast, JsValue};

use super::error::Failure;
use crate::import::Limit;
use crate::trade::{FIELDS, Field, Market, Record, Rejected, Sink};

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
    fn cells(self) -> [(Field, Option<String>); FIELDS] {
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
            (Field::Commission, None),
        ]
    }
}

/// Gives `sink` each trade of `list`, with its place, from 1, as its row. Returns whether `list` is
/// an array at all. A property of the wrong type is an error, and a bad value is a bad row.
pub(super) fn feed(list: &JsValue, market: Market, sink: &mut impl Sink) -> Result<bool, Failure> {
    let Some(list) = list.dyn_ref::<js_sys::Array>() else { return Ok(false) };
    Limit::Rows.check(list.length() as usize)?;
    for (trade, row) in list.iter().zip(1..) {
        let given: Given = serde_wasm_bindgen::from_value(trade).map_err(|error| {
            Failure::Argument(
                "trades",
                format!("row {row}: {}", error.to_string().trim_start_matches("Error: ")),
            )
        })?;
        let (cells, mut record) = (given.cells(), Record::default());
        for (field, text) in &cells {
            record[*field] = text.as_deref().unwrap_or_default();
        }
        match record.trade(market) {
            Ok(trade) => sink.take(row, &trade),
            Err(cause) => sink.reject(row, &Rejected { cells: record, cause }),
        }
    }
    Ok(true)
}
