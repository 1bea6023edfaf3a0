//! The variation margin as the page shows it.

use chrono::{NaiveDate, NaiveDateTime};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::book::OpeningPosition;

use crate::phrase::Phrase;

/// A setting that is typed as text.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Setting {
    CutOff,
    AsOf,
    OpeningDate,
    CurrentPrice(String),
    SettlementPrice(String),
    Posted,
    /// The first day of the result.
    From,
    /// The rise of this asset, in per cent.
    Shock(String),
    RoubleMove,
}

/// What the page must know of a worksheet's futures, and their settings.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct MarginSummary {
    /// The first hundred of SPB Exchange's.
    pub contracts: Vec<TradedContract>,
    pub moscow: Option<MoscowSummary>,
    pub reconciled: Option<Reconciled>,
    pub has_reported: bool,
    pub uses_example_prices: bool,
    /// Each setting that has a value, as its field holds it.
    pub settings: Vec<(Setting, String)>,
    /// When each current price was typed, in Moscow's time.
    pub priced_at: Vec<(String, NaiveDateTime)>,
    /// Why the pasted figures of the broker cannot be read.
    pub unread_postings: Option<Phrase>,
    pub openings: Vec<OpeningPosition>,
    /// What is doubtful about a typed price.
    pub doubts: Vec<(Setting, Phrase)>,
    /// Some trade's or day's price is far from its neighbours.
    pub has_odd_prices: bool,
    /// The contracts that have expired with a position open, for want of their last prices.
    pub unsettled: Vec<(NaiveDate, String)>,
}

impl MarginSummary {
    pub fn setting(&self, wanted: &Setting) -> Option<&String> {
        self.settings.iter().find(|(setting, _)| setting == wanted).map(|(_, text)| text)
    }
}

/// A worksheet's positions on Moscow Exchange.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct MoscowSummary {
    pub open_contracts: Vec<String>,
}

/// How the broker's figures compare with ours.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reconciled {
    pub breaks: usize,
    /// Of the breaks: the broker's less ours.
    pub total: Decimal,
    pub agreeing: usize,
    pub unchecked: usize,
    /// The contracts that have margin, and no line among the pasted ones.
    pub left_out: Vec<String>,
    /// The broker dates its lines by the day of payment, and not by the trading day.
    pub is_by_payment: bool,
}

/// A contract that the worksheet has trades in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TradedContract {
    pub code: String,
    pub expiry: NaiveDate,
    pub awaits_index: bool,
    /// What its positions would receive at an index that was typed before the expiry.
    pub supposed_at_expiry: Option<Decimal>,
}
