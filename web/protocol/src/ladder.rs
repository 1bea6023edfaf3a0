//! The ladder as the page shows it, and its own settings.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::book::live::{OwnerFilter, Shortfall};
use todtom_core::book::{Balance, DateSource};
use todtom_core::trade::SwapSide;

/// An opening balance as its form holds it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TypedBalance {
    pub currency: String,
    pub amount: String,
}

/// What the page must know of the worksheet's cash, and its settings.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LadderSummary {
    /// How many days with a flow are past, and how many are to come.
    pub past_days: usize,
    pub coming_days: usize,
    /// Each with whether it counts in the ladder as that is filtered.
    pub balances: Vec<(Balance, bool)>,
    pub shortfalls: Vec<Shortfall>,
    /// The day after which the user has left trades out.
    pub as_of: Option<NaiveDate>,
    /// The codes among its deals that trade without delivery.
    pub undelivered: Vec<String>,
    pub filter: OwnerFilter,
    /// The accounts and the clients to choose from.
    pub owners: [Vec<String>; 2],
    pub commissions: Decimal,
    pub counts_commissions: bool,
    pub swap_side: SwapSide,
    pub value_dates: DateSource,
    /// How many deals have another value date in the broker's report.
    pub other_dates: usize,
}
