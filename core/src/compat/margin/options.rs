//! What the trades alone do not say.

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveTime};
use serde::{Deserialize, Serialize};

use crate::book::{self, OpeningPosition};
use crate::money::Price;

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
    pub(crate) fn of_book(&self) -> book::Options {
        let Self {
            cut_off,
            as_of,
            settlement_prices,
            current_prices,
            opening_positions,
            opening_date,
        } = self.clone();
        book::Options {
            cut_off,
            as_of,
            settlement_prices,
            current_prices,
            opening_positions,
            opening_date,
            ..book::Options::default()
        }
    }
}
