//! What is held, one position or balance at a time, so that a table can sum it by asset or by owner.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::calculator::Calculator;
use super::exposure::{Exposure, in_kopecks, sum_of_known};
use super::ladder::OwnerFilter;
use crate::money::{Overflow, Pair};
use crate::reference::Reference;

/// The part of an owner's exposure to one asset that comes from one instrument.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stake {
    pub exposure: Exposure,
    /// `None` for balances.
    pub instrument: Option<String>,
    /// Open futures, negative when short.
    pub contracts: i64,
    /// The currencies of a deal, or of what a future is on.
    pub pair: Option<Pair>,
}

impl Stake {
    /// In roubles, before rounding.
    pub fn value(&self) -> Result<Option<Decimal>, Overflow> {
        sum_of_known(self.exposure.working.iter().map(|term| term.amount))
    }

    /// What a rise in per cent would make, and the part of that which is margin. Both are before rounding.
    pub fn effect_of(&self, rise: Decimal) -> Result<[Option<Decimal>; 2], Overflow> {
        self.exposure.effect_of(rise)
    }
}

/// What `rises` would do to all of `stakes` together, and the part of that which is margin.
pub fn total_effect(
    stakes: &[Stake],
    rises: &BTreeMap<String, Decimal>,
) -> Result<[Option<Decimal>; 2], Overflow> {
    let effect = |stake: &Stake| {
        let rise = rises.get(&stake.exposure.asset.to_string()).filter(|rise| !rise.is_zero());
        rise.map(|rise| stake.effect_of(*rise))
    };
    let effects = stakes.iter().filter_map(effect).collect::<Result<Vec<_>, _>>()?;
    let sum = |part: usize| in_kopecks(sum_of_known(effects.iter().map(|effect| effect[part]))?);
    Ok([sum(0)?, sum(1)?])
}

impl Calculator {
    /// In order of asset and owner. An owner's deals come before their futures.
    pub fn stakes(
        &self,
        reference: &Reference,
        owners: &OwnerFilter,
    ) -> Result<Vec<Stake>, Overflow> {
        let Some(day) = self.valuation_day else { return Ok(Vec::new()) };
        let (prices, is_selected) = (self.prices(reference), self.selected(owners));
        let mut held = BTreeMap::<_, (_, Vec<_>)>::new();
        for (owner, position, holding) in self.holdings(&prices, day)? {
            if is_selected[owner] {
                let instrument = position.map(|position| position.instrument);
                let place = instrument.map(|one| (one.is_future(), one.sort_key()));
                let key = (holding.asset(), owner, place);
                held.entry(key).or_insert((position, Vec::new())).1.push(holding);
            }
        }
        let (are_incomplete, mut stakes) = (self.incomplete_owners(), Vec::new());
        for ((asset, owner, _), (position, holdings)) in held {
            let mut exposure =
                Exposure::of(&self.roster.owners[owner].0, asset, holdings, &prices, day)?;
            exposure.is_incomplete = are_incomplete[owner];
            stakes.extend((!exposure.is_nil()).then(|| Stake {
                exposure,
                instrument: position.map(|position| position.instrument.code().to_owned()),
                contracts: position.map_or(0, |position| position.outcome.contracts),
                pair: position.and_then(|position| position.instrument.pair()),
            }));
        }
        Ok(stakes)
    }
}
