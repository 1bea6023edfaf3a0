//! What the exchange's list says of one future.

use chrono::{NaiveDate, NaiveDateTime, NaiveTime};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::moscow_code::split_long_code;
use crate::money::Price;

/// A price during the day. It is never a settlement price.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Current {
    /// In Moscow's time.
    pub at: NaiveDateTime,
    pub price: Price,
}

/// A row of the exchange's list of futures.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Listed {
    pub secid: String,
    /// The long code, or a perpetual's only one.
    pub name: String,
    /// A perpetual has none.
    pub last_trading_day: Option<NaiveDate>,
    pub lot: Price,
    pub tick: Price,
    /// W in roubles at the last clearing.
    pub tick_in_roubles: Price,
    pub previous_price: Option<Decimal>,
    /// What a taker pays for one contract.
    pub fee: Option<Decimal>,
    pub initial_margin: Option<Decimal>,
    /// When the initial margin was set, in Moscow time.
    pub as_of: Option<(NaiveDate, NaiveTime)>,
    /// It is delivered after its last trading day.
    #[serde(default)]
    pub(crate) is_delivered: bool,
    #[serde(default)]
    pub(crate) current: Option<Current>,
}

impl Listed {
    /// Whether its codes are those of a dated future or a perpetual, and not of a spread or an option.
    pub(crate) fn is_future(secid: &str, name: &str, is_dated: bool) -> bool {
        let has_shape = match is_dated {
            true => secid.len() == 4 && split_long_code(name).is_some(),
            false => secid.len() > 4 || secid.len() == 4 && secid.ends_with('F'),
        };
        has_shape && secid.bytes().all(|byte| byte.is_ascii_alphanumeric())
    }

    pub(crate) fn asset(&self) -> &str {
        split_long_code(&self.name).map_or(&self.name, |(asset, _)| asset)
    }

    pub(super) fn day(&self) -> Option<NaiveDate> {
        self.as_of.map(|(day, _)| day)
    }
}
