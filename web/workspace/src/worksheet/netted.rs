//! A ladder's own settings, and what its deals come to under them.

use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use todtom_core::instrument::TradingState;
use todtom_core::ladder::Ladder;
use todtom_core::money::{Currency, Overflow, exact};
use todtom_core::problem::{Fault, Problem};
use todtom_protocol::{OpeningBalance, OwnerFilter};

/// A filter offers no more names than this.
const MOST_NAMES: usize = 500;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct LadderSettings {
    pub filter: OwnerFilter,
    pub balances: Vec<OpeningBalance>,
    pub counts_commissions: bool,
}

impl LadderSettings {
    /// The opening balances of the owners that the filter passes, by currency.
    pub fn opening(&self) -> Result<BTreeMap<Currency, Decimal>, Overflow> {
        let mut sums = BTreeMap::new();
        for balance in self
            .balances
            .iter()
            .filter(|balance| self.filter.passes(&balance.account, &balance.client))
        {
            let sum = sums.entry(balance.currency).or_default();
            *sum = exact::add(*sum, balance.amount)?;
        }
        Ok(sums)
    }
}

/// The accounts and the clients that a worksheet's rows name.
#[derive(Clone, Debug, Default)]
pub struct Owners(pub [BTreeSet<String>; 2]);

impl Owners {
    pub fn note(&mut self, names: [&str; 2]) {
        for (known, name) in self.0.iter_mut().zip(names) {
            if known.len() < MOST_NAMES && !known.contains(name) {
                known.insert(name.to_owned());
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct Netted {
    pub ladder: Ladder,
    pub opening: BTreeMap<Currency, Decimal>,
    pub owners: Owners,
}

impl Netted {
    /// The codes among the deals that trade without delivery.
    pub fn undelivered(&self) -> BTreeSet<String> {
        let code = |problem: &Problem| match &problem.fault {
            Fault::Status { code, status } if status.state == TradingState::WithoutDelivery => {
                Some(code.clone())
            }
            _ => None,
        };
        self.ladder.problems.list().into_iter().filter_map(code).collect()
    }

    /// Without opening balances a running total is no balance, and a minus in it no shortfall.
    pub fn is_short(&self, balance: Decimal) -> bool {
        !self.opening.is_empty() && balance < Decimal::ZERO
    }
}
