//! One contract of Moscow Exchange, and what the exchange's list says of it.

use chrono::{Datelike, NaiveDate, NaiveTime};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::quotes::Quoted;
use super::root::{ExpiryRule, Root};
use crate::money::Price;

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
}

/// One contract: a root in one month, or a perpetual.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Series {
    /// The SECID, such as `SiZ6`, or the long code if the root's short one is not known.
    pub code: String,
    /// The long code, such as `Si-12.26`. Unlike a SECID, it does not come round in ten years.
    pub name: String,
    pub root: Root,
    /// The first day of its month.
    pub month: Option<NaiveDate>,
    pub last_trading_day: Option<NaiveDate>,
    pub listed: Option<Listed>,
}

impl Series {
    /// Whether `code` is either of its spellings.
    pub fn is_called(&self, code: &str) -> bool {
        self.code == code || self.name == code
    }

    /// Whether its last trading day follows a rule that no real series of its kind confirms.
    pub fn is_expiry_assumed(&self) -> bool {
        let is_unseen = self.month.is_some_and(|month| (2016..=2019).contains(&month.year()));
        self.listed.is_none() && (is_unseen || self.root.expiry == ExpiryRule::AssumedFriday)
    }

    pub fn price(&self) -> Quoted {
        Quoted::Price(self.code.clone())
    }

    /// Only a perpetual has one.
    pub fn swap_rate(&self) -> Option<Quoted> {
        self.root.is_perpetual().then(|| Quoted::SwapRate(self.code.clone()))
    }

    /// Only a contract with a tick value in another currency needs one.
    pub fn rate(&self) -> Option<Quoted> {
        self.root.foreign_currency().map(Quoted::Rate)
    }
}
