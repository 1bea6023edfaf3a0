//! The JavaScript package. It only converts: every rule is in the other modules.

mod answers;
mod arguments;
mod book;
mod error;
mod margin;
mod reports;
mod trades;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::compat::margin::settle;
use crate::import::{self, with_stated_prices};
use crate::instrument::AsOf;
use crate::ladder;
use crate::language::Lang;
use crate::reference::Reference;
use crate::search::Query;
use crate::value_date::{Request, value_dates};
use crate::{deal, futures};
use arguments::{Arguments, Exchange, file_bytes, needed};
use error::Failure;
use margin::Margin;
use trades::read_source;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

type Answer = Result<JsValue, JsValue>;

fn plain(value: &impl Serialize) -> Result<JsValue, Failure> {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    value.serialize(&serializer).map_err(|error| Failure::Argument("result", error.to_string()))
}

/// The calculator, with the built-in instruments and calendars. It has no clock.
#[wasm_bindgen]
pub struct Desk {
    reference: Reference,
    lang: Lang,
}

#[wasm_bindgen]
impl Desk {
    /// A desk with the built-in data alone.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_optional_param_type = "DeskOptions")] options: JsValue,
    ) -> Result<Desk, JsValue> {
        let lang = Arguments(&options).get("lang").map_err(|failure| failure.thrown(Lang::En))?;
        Ok(Self { reference: Reference::built_in(), lang: lang.unwrap_or_default() })
    }

    /// Moscow Exchange's instruments.
    #[wasm_bindgen(unchecked_return_type = "Instrument[]")]
    pub fn instruments(
        &self,
        #[wasm_bindgen(unchecked_optional_param_type = "InstrumentsQuery")] query: JsValue,
    ) -> Answer {
        self.answer(&query, |given| {
            let query = Query::new(&given.get::<String>("query")?.unwrap_or_default());
            let all = self.reference.catalogue().list(given.as_of()?);
            let found = all.iter().filter(|instrument| query.matches(instrument));
            plain(
                &found
                    .map(|instrument| answers::Instrument::of(instrument, self.lang))
                    .collect::<Vec<_>>(),
            )
        })
    }

    /// One instrument, by code or SECID.
    #[wasm_bindgen(unchecked_return_type = "Instrument")]
    pub fn instrument(
        &self,
        #[wasm_bindgen(unchecked_param_type = "InstrumentQuery")] query: JsValue,
    ) -> Answer {
        self.answer(&query, |given| {
            let instrument =
                self.reference.catalogue().get(&given.text("code")?, given.as_of()?)?;
            plain(&answers::Instrument::of(&instrument, self.lang))
        })
    }

    /// When a deal settles, and why.
    #[wasm_bindgen(js_name = valueDates, unchecked_return_type = "ValueDates")]
    pub fn value_dates(
        &self,
        #[wasm_bindgen(unchecked_param_type = "ValueDatesQuery")] query: JsValue,
    ) -> Answer {
        self.answer(&query, |given| {
            let request = Request {
                trade_date: needed("tradeDate", |name| given.date(name))?,
                spot_rule: given.get("spotRule")?.unwrap_or_default(),
                chosen_date: given.date("valueDate")?,
            };
            let instrument = self
                .reference
                .catalogue()
                .get(&given.text("code")?, AsOf::Date(request.trade_date))?;
            let dates =
                value_dates(self.reference.calendars(), instrument.pair, instrument.rule, request)?;
            plain(&answers::ValueDates::of(&instrument, &dates, self.lang))
        })
    }

    /// SPB Exchange's futures contracts, and any that a loaded file defines.
    #[wasm_bindgen(js_name = futuresContracts, unchecked_return_type = "FuturesContract[]")]
    pub fn futures_contracts(&self) -> Answer {
        let contracts = self.reference.contracts().all().iter().map(answers::FuturesContract::of);
        plain(&contracts.collect::<Vec<_>>()).map_err(|failure| failure.thrown(self.lang))
    }

    /// What a futures code says.
    #[wasm_bindgen(js_name = decodeFutures, unchecked_return_type = "FuturesCode")]
    pub fn decode_futures(
        &self,
        #[wasm_bindgen(unchecked_param_type = "DecodeQuery")] query: JsValue,
    ) -> Answer {
        self.answer(&query, |given| {
            let date = given.date("date")?;
            let code = self.reference.moscow_futures().decode(&given.text("code")?, date)?;
            plain(&answers::FuturesCode::of(&self.reference, code, date, self.lang))
        })
    }

    /// The code for a designation and an expiry date: SPB Exchange's, unless `exchange` says otherwise.
    #[wasm_bindgen(js_name = encodeFutures, unchecked_return_type = "string")]
    pub fn encode_futures(
        &self,
        #[wasm_bindgen(unchecked_param_type = "EncodeQuery")] query: JsValue,
    ) -> Answer {
        self.answer(&query, |given| {
            let expiry = needed("expiry", |name| given.date(name))?;
            let designation = given.text("designation")?;
            if given.get("exchange")? != Some(Exchange::Moex) {
                return Ok(futures::encode(&designation, expiry)?.into());
            }
            let moscow = self.reference.moscow_futures();
            let unknown = || {
                Failure::Argument("designation", "expected a root such as Si, CR or CNY".to_owned())
            };
            let series =
                moscow.series_of(moscow.root_named(&designation).ok_or_else(unknown)?, expiry);
            Ok(if given.get("long")? == Some(true) { series.name } else { series.code }.into())
        })
    }

    /// A deal's cash flows. One that breaks a rule is still priced, with its violations.
    #[wasm_bindgen(js_name = priceDeal, unchecked_return_type = "Ticket")]
    pub fn price_deal(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Deal")] deal: JsValue,
    ) -> Answer {
        self.answer(&deal, |given| {
            let order = given.order()?;
            let ticket = deal::price(&self.reference, &order)?;
            plain(&answers::Ticket::of(&self.reference, &order, &ticket, self.lang)?)
        })
    }

    /// What the FX deals in a file or a list net to, by value date and currency.
    #[wasm_bindgen(js_name = settlementLadder, unchecked_return_type = "Ladder")]
    pub fn settlement_ladder(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Uint8Array | Trade[]")] file: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "LadderOptions")] options: JsValue,
    ) -> Answer {
        self.answer(&options, |given| {
            let options = ladder::Options {
                swap_side: given.get("swapSide")?.unwrap_or_default(),
                value_dates: given.get("valueDates")?.unwrap_or_default(),
            };
            let mut source = options.source(&self.reference);
            let reading = read_source(&self.reference, &file, given, &mut source)?;
            plain(&reports::Ladder::of(
                &options.ladder(source, &self.reference),
                reading.as_ref(),
                self.lang,
            ))
        })
    }

    /// The variation margin of the futures trades in a file or a list.
    #[wasm_bindgen(unchecked_return_type = "Margin")]
    pub fn margin(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Uint8Array | Trade[]")] file: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "MarginOptions")] options: JsValue,
    ) -> Answer {
        self.answer(&options, |given| {
            let (exchanges, options) = (given.exchanges()?, given.margin_options(&self.reference)?);
            let mut source = settle::source(&self.reference, exchanges, &options);
            let reading = read_source(&self.reference, &file, given, &mut source)?;
            let priced = with_stated_prices(&self.reference, &reading);
            let (mut calculator, _) = settle::settle(source, &priced, &options);
            let missing = margin::missing(&mut calculator, &priced);
            plain(&Margin::of(&calculator, &missing, reading.as_ref(), exchanges, self.lang)?)
        })
    }

    /// What each owner holds, made and must pay, from files and lists of trades of every kind.
    #[wasm_bindgen(unchecked_return_type = "Book")]
    pub fn book(
        &self,
        #[wasm_bindgen(unchecked_param_type = "(Uint8Array | Trade[])[]")] sources: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "BookOptions")] options: JsValue,
    ) -> Answer {
        self.answer(&options, |given| {
            let (book, readings) = book::work_out(&self.reference, &sources, given)?;
            plain(&book::Book::of(&book, &readings, given, self.lang)?)
        })
    }

    /// Lays a file of the exchange or clearing house, a table of prices, or a TodTom calendar file, over the data.
    #[wasm_bindgen(unchecked_return_type = "Loaded")]
    pub fn load(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Uint8Array")] file: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "LoadOptions")] options: JsValue,
    ) -> Answer {
        let (given, lang) = (Arguments(&options), self.lang);
        let mut load = || {
            let name = given.get("name")?.unwrap_or_else(|| "ISS".to_owned());
            let options = import::LoadOptions {
                first_day: given.date("date")?,
                is_complete: given.get("complete")?.unwrap_or_default(),
            };
            let loaded =
                import::reference_file_with(&self.reference, &file_bytes(&file)?, &name, options)?;
            let changes = self.reference.changes(&loaded.layer);
            self.reference.apply(&loaded.layer);
            plain(&reports::Loaded::of(&changes, &loaded.problems, lang))
        };
        load().map_err(|failure| failure.thrown(lang))
    }

    fn answer(
        &self,
        given: &JsValue,
        work: impl FnOnce(&Arguments<'_>) -> Result<JsValue, Failure>,
    ) -> Answer {
        work(&Arguments(given)).map_err(|failure| failure.thrown(self.lang))
    }
}
