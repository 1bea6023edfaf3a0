//! What the trades alone do not say.

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::ledger::{Resolution, Wanted};
use crate::money::{Currency, Price};
use crate::position::fx::DateSource;
use crate::trade::{Owner, SwapSide};

/// What the trades alone do not say.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The valuation day. Trades of a later trading day are left out. By default it is the latest day
    /// with a trade, or with a price for something still held. It is never after `today`.
    pub as_of: Option<NaiveDate>,
    /// The result's first day. By default it is the book's.
    pub from: Option<NaiveDate>,
    /// Its prices are not missing before they are published. Without it, every absent price is.
    pub today: Option<NaiveDate>,
    /// The book's first day. By default it is that of the first trade.
    pub opening_date: Option<NaiveDate>,
    pub opening_positions: Vec<OpeningPosition>,
    pub balances: Vec<Balance>,
    /// By contract code: SPB Exchange's index at expiry, or Moscow Exchange's final settlement price.
    pub settlement_prices: BTreeMap<String, Price>,
    /// By contract code or currency. One stands in for a price of `today` that is not known yet. On
    /// top of a known price it is a what-if.
    pub current_prices: BTreeMap<String, Price>,
    /// Like `current_prices`, but never more than what-ifs.
    pub what_if_prices: BTreeMap<String, Price>,
    /// A rise in per cent, by currency, metal or root.
    pub shocks: BTreeMap<String, Decimal>,
    /// The end of a period on SPB Exchange, from the clearing report. Later trades fall in the next.
    pub cut_off: Option<NaiveTime>,
    pub swap_side: SwapSide,
    pub value_dates: DateSource,
    /// Each first owner is the second under another name.
    pub same_owners: Vec<[Owner; 2]>,
}

impl Options {
    /// Whether the valuation day follows the latest prices, and is no chosen day in the past.
    pub(super) fn is_for_now(&self) -> bool {
        self.as_of.is_none() || self.as_of >= self.today
    }

    pub(crate) fn resolution(&self) -> Resolution {
        Resolution {
            wanted: Wanted::ALL,
            are_names_exact: false,
            same_owners: self.same_owners.clone(),
            cut_off: self.cut_off,
            swap_side: self.swap_side,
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

/// An amount that no trade explains: an opening balance or, with a date, a deposit or an invoice.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Balance {
    /// One without an account or a client counts only in the total of all accounts.
    pub account: String,
    pub client: String,
    pub currency: Currency,
    /// Negative when owed.
    pub amount: Decimal,
    /// The day on which it is received or paid.
    #[serde(default)]
    pub date: Option<NaiveDate>,
    /// The day from which it is held or owed. By default it is the book's first.
    #[serde(default)]
    pub since: Option<NaiveDate>,
}

impl Balance {
    /// An opening balance of no owner.
    pub fn new(currency: Currency, amount: Decimal) -> Self {
        Self {
            account: String::new(),
            client: String::new(),
            currency,
            amount,
            date: None,
            since: None,
        }
    }
}
