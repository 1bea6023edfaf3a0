//! Reads JavaScript arguments, naming the property at fault.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use js_sys::{Reflect, Uint8Array};
use rust_decimal::Decimal;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};

use super::error::Failure;
use crate::deal::Order;
use crate::futures::Exchanges;
use crate::import::{Answers, Column, Limit, Mapping};
use crate::input::{InputError, parse_number, parse_time};
use crate::instrument::AsOf;
use crate::margin::{self, OpeningPosition};
use crate::money::Price;
use crate::reference::Reference;
use crate::trade::Field;

type Read<T> = Result<T, Failure>;

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub(super) enum Exchange {
    Spb,
    Moex,
}

/// An object argument. A missing one has no properties.
pub(super) struct Arguments<'a>(pub &'a JsValue);

pub(super) fn needed<T>(
    name: &'static str,
    read: impl FnOnce(&'static str) -> Read<Option<T>>,
) -> Read<T> {
    read(name)?.ok_or(Failure::Input(name, InputError::Missing))
}

fn price(name: &'static str, text: &str) -> Read<Price> {
    parse_number(text).and_then(|n| Ok(Price::new(n)?)).map_err(|error| Failure::Input(name, error))
}

pub(super) fn iso_date(text: &str) -> Result<NaiveDate, InputError> {
    let date = text.parse().ok().filter(|_| text.len() == "YYYY-MM-DD".len());
    date.ok_or_else(|| InputError::NotADate(text.to_owned()))
}

pub(super) fn file_bytes(file: &JsValue) -> Read<Vec<u8>> {
    let wrong_type = || Failure::Argument("file", "expected a Uint8Array".to_owned());
    let array = file.dyn_ref::<Uint8Array>().ok_or_else(wrong_type)?;
    Limit::FileBytes.check(array.length() as usize)?;
    Ok(array.to_vec())
}

impl Arguments<'_> {
    pub fn get<T: DeserializeOwned>(&self, name: &'static str) -> Read<Option<T>> {
        if self.0.is_undefined() || self.0.is_null() {
            return Ok(None);
        }
        let value = Reflect::get(self.0, &name.into())
            .map_err(|_| Failure::Argument(name, "expected it in an object".to_owned()))?;
        serde_wasm_bindgen::from_value(value).map_err(|error| {
            Failure::Argument(name, error.to_string().trim_start_matches("Error: ").to_owned())
        })
    }

    fn parsed<T>(
        &self,
        name: &'static str,
        parse: fn(&str) -> Result<T, InputError>,
    ) -> Read<Option<T>> {
        let text: Option<String> = self.get(name)?;
        text.map(|text| parse(&text).map_err(|error| Failure::Input(name, error))).transpose()
    }

    pub fn text(&self, name: &'static str) -> Read<String> {
        needed(name, |name| self.get(name))
    }

    pub fn date(&self, name: &'static str) -> Read<Option<NaiveDate>> {
        self.parsed(name, iso_date)
    }

    fn decimal(&self, name: &'static str) -> Read<Option<Decimal>> {
        self.parsed(name, parse_number)
    }

    pub fn as_of(&self) -> Read<AsOf> {
        let wrong = |cause: &str| Failure::Argument("edition", cause.to_owned());
        match (self.get::<String>("edition")?, self.date("date")?) {
            (None, date) => Ok(date.map_or(AsOf::Latest, AsOf::Date)),
            (Some(id), None) => id
                .parse()
                .map(AsOf::Edition)
                .map_err(|_| wrong("expected 2013, 2021, 2023-en or 2023-term")),
            (Some(_), Some(_)) => Err(wrong("give an edition or a date, not both")),
        }
    }

    pub fn order(&self) -> Read<Order> {
        Ok(Order {
            code: self.text("code")?,
            trade_date: needed("tradeDate", |name| self.date(name))?,
            board: self.get("board")?,
            side: needed("side", |name| self.get(name))?,
            quantity: needed("quantity", |name| self.decimal(name))?,
            price: needed("price", |name| self.decimal(name))?,
            base_rate: self.decimal("baseRate")?,
            usd_rate: self.decimal("usdRate")?,
            value_date: self.date("valueDate")?,
        })
    }

    pub fn answers(&self) -> Read<Answers> {
        Ok(Answers {
            mappings: Vec::new(),
            decimal_mark: self.get("decimalMark")?,
            date_order: self.get("dateOrder")?,
            trade_date: self.date("tradeDate")?,
            quantity_unit: self.get("quantityUnit")?,
            newest_first: self.get("newestFirst")?,
        })
    }

    /// The `columns` option, for the table with `key`.
    pub fn mapping(&self, key: &str) -> Read<Option<Mapping>> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "a column name such as \"price\"")]
        enum Name {
            Field(Field),
            Other(Column),
        }
        let column = |name| match name {
            Name::Field(field) => Column::Field(field),
            Name::Other(column) => column,
        };
        let names: Option<Vec<Option<Name>>> = self.get("columns")?;
        let columns = names.map(|names| names.into_iter().map(|name| name.map(column)).collect());
        Ok(columns.map(|columns| Mapping { key: key.to_owned(), columns }))
    }

    pub fn exchanges(&self) -> Read<Exchanges> {
        match self.get::<Vec<Exchange>>("exchanges")? {
            None => Ok(Exchanges::SPB),
            Some(none) if none.is_empty() => {
                Err(Failure::Argument("exchanges", "expected SPB, MOEX or both".to_owned()))
            }
            Some(chosen) => Ok(Exchanges {
                spb: chosen.contains(&Exchange::Spb),
                moscow: chosen.contains(&Exchange::Moex),
            }),
        }
    }

    pub fn margin_options(&self, reference: &Reference) -> Read<margin::Options> {
        let options = self.futures_options(reference)?;
        Ok(margin::Options {
            current_prices: self.prices("currentPrices", as_future(reference))?,
            ..options
        })
    }

    /// All of `MarginOptions` but the current prices, which a book takes more of.
    pub fn futures_options(&self, reference: &Reference) -> Read<margin::Options> {
        #[derive(Deserialize)]
        #[serde(rename_all = "camelCase")]
        struct Opening {
            account: Option<String>,
            client: Option<String>,
            contract: String,
            quantity: i64,
            average_price: String,
        }
        let opening = |given: Opening| {
            Ok(OpeningPosition {
                account: given.account.unwrap_or_default(),
                client: given.client.unwrap_or_default(),
                contract: given.contract,
                quantity: given.quantity,
                average_price: price("openingPositions", &given.average_price)?,
            })
        };
        let openings: Vec<Opening> = self.get("openingPositions")?.unwrap_or_default();
        Ok(margin::Options {
            cut_off: self.parsed("cutOff", parse_time)?,
            as_of: self.date("asOf")?,
            opening_date: self.date("openingDate")?,
            settlement_prices: self.prices("settlementPrices", as_future(reference))?,
            current_prices: BTreeMap::new(),
            opening_positions: openings.into_iter().map(opening).collect::<Read<_>>()?,
        })
    }

    /// `spelled` gives each code as the exchange writes it.
    pub fn prices(
        &self,
        name: &'static str,
        spelled: impl Fn(&str) -> Read<String>,
    ) -> Read<BTreeMap<String, Price>> {
        let given: BTreeMap<String, String> = self.get(name)?.unwrap_or_default();
        given.iter().map(|(code, text)| Ok((spelled(code)?, price(name, text)?))).collect()
    }
}

fn as_future(reference: &Reference) -> impl Fn(&str) -> Read<String> {
    |code| Ok(reference.moscow_futures().decode(code, None)?.text)
}
