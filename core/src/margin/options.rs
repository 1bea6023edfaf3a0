//! What the trades alone do not say.

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::money::{Price, exact};
use crate::problem::{Fault, Problems};

/// What the trades alone do not say.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Options {
    /// The end of a period on SPB Exchange, from the clearing report. Later trades fall in the next.
    pub cut_off: Option<NaiveTime>,
    /// The current period. Later trades are left out. By default it is the last trade's or, on
    /// Moscow Exchange, that of the last loaded price if that is later.
    pub as_of: Option<NaiveDate>,
    /// By contract code: the index at 14:00 Moscow time on the expiry date or, on Moscow Exchange,
    /// the final settlement price.
    pub settlement_prices: BTreeMap<String, Price>,
    /// The price for the conditional margin or the what-if, by contract code.
    pub current_prices: BTreeMap<String, Price>,
    pub opening_positions: Vec<OpeningPosition>,
    /// The first day on which Moscow Exchange's opening positions are marked. By default it is that
    /// of the first trade there or, with none, the current period.
    #[serde(default)]
    pub opening_date: Option<NaiveDate>,
}

impl Options {
    /// Warns of each price typed for a contract that is over a quarter away from its last trade.
    pub(super) fn question_prices(
        &self,
        is_its_code: impl Fn(&str) -> bool,
        traded: Decimal,
        problems: &mut Problems,
    ) {
        for (code, typed) in self
            .current_prices
            .iter()
            .chain(&self.settlement_prices)
            .filter(|(code, _)| is_its_code(code))
        {
            let distance =
                exact::sub(typed.get(), traded).and_then(|by| exact::mul(by.abs(), 4.into()));
            if !distance.is_ok_and(|distance| distance <= traded) {
                problems.once(Fault::FarFromTrades {
                    code: code.clone(),
                    typed: typed.get(),
                    traded,
                });
            }
        }
    }
}

/// A position carried in from before the first trade.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct OpeningPosition {
    #[serde(default)]
    pub account: String,
    #[serde(default)]
    pub client: String,
    pub contract: String,
    /// Negative when short.
    pub quantity: i64,
    /// On Moscow Exchange, the settlement price at which it was last marked.
    pub average_price: Price,
}
