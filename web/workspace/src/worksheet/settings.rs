//! What a worksheet holds besides its rows. The names of these fields are a stored format, and
//! earlier versions lack those with a default.

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveDateTime, NaiveTime};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::book::live::{OwnerFilter, Posting, Scope, Selection, Span};
use todtom_core::book::{Balance, DateSource, OpeningPosition, Options};
use todtom_core::money::Price;
use todtom_core::trade::{Owner, SwapSide};

use super::example_prices::{Week, last_day};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Settings {
    pub margin: MarginSettings,
    /// The margin that the broker posted on each day, as the user pasted it.
    pub posted: BTreeMap<NaiveDate, Decimal>,
    /// The pasted lines that name an account or a contract.
    #[serde(default)]
    pub posted_in_part: Vec<Posting>,
    /// What was pasted, while it cannot be read.
    #[serde(default)]
    pub unread_postings: Option<String>,
    /// The margin that loaded reports state by contract or day.
    #[serde(default)]
    pub reported: Vec<Posting>,
    #[serde(default)]
    pub uses_example_prices: bool,
    /// Absent in the example of released versions.
    #[serde(default)]
    pub example_week: Option<Week>,
    pub swap_side: SwapSide,
    #[serde(default)]
    pub value_dates: DateSource,
    #[serde(default)]
    pub ladder: LadderSettings,
    /// Each first owner is the second under another name.
    #[serde(default)]
    pub same_owners: Vec<[Owner; 2]>,
    #[serde(default)]
    pub span: Span,
    #[serde(default)]
    pub shocks: Shocks,
}

/// Rises in per cent that the user supposes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Shocks {
    pub by_asset: BTreeMap<String, Decimal>,
    /// Of every currency and metal that has none of its own.
    pub rouble_move: Option<Decimal>,
}

/// Each is as in the book's [`Options`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct MarginSettings {
    pub cut_off: Option<NaiveTime>,
    pub as_of: Option<NaiveDate>,
    pub settlement_prices: BTreeMap<String, Price>,
    pub current_prices: BTreeMap<String, Price>,
    /// When each current price was typed, in Moscow's time. One that is not of today is only a what-if.
    #[serde(default)]
    pub priced_at: BTreeMap<String, NaiveDateTime>,
    pub opening_positions: Vec<OpeningPosition>,
    #[serde(default)]
    pub opening_date: Option<NaiveDate>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct LadderSettings {
    /// It holds for every view.
    pub filter: OwnerFilter,
    pub balances: Vec<Balance>,
    pub counts_commissions: bool,
}

impl LadderSettings {
    pub fn selection(&self) -> Selection<'_> {
        Selection { owners: &self.filter, has_fees: self.counts_commissions }
    }
}

impl Settings {
    pub fn options(&self, today: NaiveDate) -> Options {
        let (margin, mut options) = (self.margin.clone(), Options::default());
        let is_of_today =
            |code: &String| margin.priced_at.get(code).is_some_and(|at| at.date() == today);
        (options.current_prices, options.what_if_prices) =
            margin.current_prices.into_iter().partition(|(code, _)| is_of_today(code));
        // The example's days may be yet to come.
        options.today = Some(today).filter(|_| !self.uses_example_prices);
        (options.as_of, options.cut_off) = (margin.as_of, margin.cut_off);
        (options.opening_positions, options.opening_date) =
            (margin.opening_positions, margin.opening_date);
        (options.swap_side, options.value_dates) = (self.swap_side, self.value_dates);
        options.settlement_prices = margin.settlement_prices;
        options.balances.clone_from(&self.ladder.balances);
        options.same_owners.clone_from(&self.same_owners);
        options
    }

    pub fn pasted(&self) -> Vec<Posting> {
        let of_days = self
            .posted
            .iter()
            .map(|(&date, &amount)| Posting { scope: Scope::of_day(date), amount });
        let mut all: Vec<_> = of_days.chain(self.posted_in_part.iter().cloned()).collect();
        all.sort_by_key(|posting| posting.scope.first);
        all
    }

    pub fn set_pasted(&mut self, postings: Vec<Posting>) {
        let is_of_day = |posting: &Posting| posting.scope == Scope::of_day(posting.scope.first);
        let (of_days, in_part): (Vec<_>, _) = postings.into_iter().partition(is_of_day);
        self.posted =
            of_days.into_iter().map(|posting| (posting.scope.first, posting.amount)).collect();
        self.posted_in_part = in_part;
    }

    pub fn drop_example_prices(&mut self) {
        if std::mem::take(&mut self.uses_example_prices)
            && self.margin.as_of == last_day(self.example_week)
        {
            self.margin.as_of = None;
        }
        self.example_week = None;
    }
}
