//! The ladder as the page shows it, and its own settings.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::book::live::{OwnerFilter, Rung, Shortfall};
use todtom_core::book::{Balance, DateSource};
use todtom_core::money::Currency;
use todtom_core::trade::SwapSide;

/// An opening balance as its form holds it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TypedBalance {
    pub currency: String,
    pub amount: String,
}

/// Value dates by currency.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LadderSummary {
    pub currencies: Vec<Currency>,
    /// The last few hundred dates, each with a place for every currency.
    pub days: Vec<(NaiveDate, Vec<Option<Rung>>)>,
    pub earlier_days: usize,
    /// The last balance of every currency that has a flow or an opening balance.
    pub totals: Vec<(Currency, Decimal)>,
    /// Whether any opening balance counts. Without one, a balance is only a running total.
    pub has_opening: bool,
    /// The rouble total lacks margin that waits for a price or a rate.
    pub is_partial: bool,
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
