//! The ladder as the page shows it, and its own settings.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::ladder::DateSource;
use todtom_core::money::Currency;
use todtom_core::trade::SwapSide;

/// The one account and the one client whose deals are netted. `None` stands for all.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct OwnerFilter(pub [Option<String>; 2]);

impl OwnerFilter {
    pub fn passes(&self, account: &str, client: &str) -> bool {
        self.0
            .iter()
            .zip([account, client])
            .all(|(wanted, name)| wanted.as_ref().is_none_or(|wanted| wanted == name))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OpeningBalance {
    pub account: String,
    pub client: String,
    pub currency: Currency,
    pub amount: Decimal,
}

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
    pub days: Vec<(NaiveDate, Vec<Option<LadderCell>>)>,
    pub earlier_days: usize,
    /// The last balance of every currency that has a flow or an opening balance.
    pub totals: Vec<(Currency, Decimal)>,
    /// Whether any opening balance counts. Without one, a balance is only a running total.
    pub has_opening: bool,
    pub balances: Vec<OpeningBalance>,
    /// The first negative balance of each currency.
    pub shortfalls: Vec<(NaiveDate, Currency, Decimal)>,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LadderCell {
    pub amount: Decimal,
    pub balance: Decimal,
    pub is_short: bool,
    pub is_flagged: bool,
    pub is_provisional: bool,
}
