//! What each owner holds, and what a move in prices would do to it.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::calculator::Calculator;
use super::positions::Position;
use crate::market::{Prices, Source, share};
use crate::money::{Currency, Overflow, Pair, exact};
use crate::position::{Asset, Holding, Term, at_spot};
use crate::reference::Reference;
use crate::trade::Owner;

/// What one owner holds of one asset, signed from the owner's side. A figure that waits for a price is `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exposure {
    pub owner: Owner,
    pub asset: Asset,
    /// Legs with a value date up to the valuation day, and balances.
    pub settled: Decimal,
    /// Later legs, and later-dated balances.
    pub unsettled: Decimal,
    pub futures: Option<Decimal>,
    pub net: Option<Decimal>,
    /// In roubles.
    pub value: Option<Decimal>,
    /// What the value is the sum of.
    pub working: Vec<Term>,
    /// A bad row may be this owner's.
    pub is_incomplete: bool,
    /// The terms of the working whose change is paid in cash the next day.
    marked_daily: Vec<usize>,
}

/// What the shocks would do to one owner, in roubles. A figure that waits for a price is `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shock {
    pub owner: Owner,
    pub total: Option<Decimal>,
    /// The part that falls on Moscow Exchange's futures. It is called in cash even when a hedge makes the total nil.
    pub margin: Option<Decimal>,
    pub is_incomplete: bool,
    /// It rests on a current price, in place of today's own.
    pub is_estimate: bool,
}

/// The sum, if every amount is known.
pub fn sum_of_known(
    amounts: impl IntoIterator<Item = Option<Decimal>>,
) -> Result<Option<Decimal>, Overflow> {
    amounts.into_iter().collect::<Option<Vec<_>>>().map(exact::sum).transpose()
}

pub(super) fn in_kopecks(amount: Option<Decimal>) -> Result<Option<Decimal>, Overflow> {
    amount.map(|amount| exact::round(amount, 2)).transpose()
}

pub(super) fn is_estimate<'a>(terms: impl IntoIterator<Item = &'a Term>) -> bool {
    let mut known = terms.into_iter().filter(|term| term.amount.is_some());
    known.any(|term| {
        term.prices.iter().any(|quote| matches!(quote.source, Source::Estimate | Source::Awaited))
    })
}

impl Exposure {
    /// Whether it rests on a current price, in place of today's own.
    pub fn is_estimate(&self) -> bool {
        is_estimate(&self.working)
    }

    /// Nothing is held, and nothing is due either way.
    pub(super) fn is_nil(&self) -> bool {
        self.working.is_empty() && self.settled.is_zero()
    }

    /// What a rise in per cent would make, and the part of that which is margin. Both are before rounding.
    pub(super) fn effect_of(&self, rise: Decimal) -> Result<[Option<Decimal>; 2], Overflow> {
        let effect = |term: &Term| {
            let of = |value| share(exact::mul(value, rise)?, 1, Decimal::ONE_HUNDRED);
            term.amount.map(of).transpose()
        };
        let all = self.working.iter().map(effect).collect::<Result<Vec<_>, _>>()?;
        let called = sum_of_known(self.marked_daily.iter().map(|at| all[*at]))?;
        Ok([sum_of_known(all)?, called])
    }

    pub(super) fn of(
        owner: &Owner,
        asset: Asset,
        holdings: Vec<Holding>,
        prices: &Prices<'_>,
        day: NaiveDate,
    ) -> Result<Self, Overflow> {
        let (mut cash, mut futures, mut working, mut marked_daily) =
            ([Decimal::ZERO; 2], Vec::new(), Vec::new(), Vec::new());
        for holding in holdings {
            match holding {
                Holding::Cash { settled, unsettled, .. } => {
                    cash = [exact::add(cash[0], settled)?, exact::add(cash[1], unsettled)?]
                }
                Holding::Futures { amount, value, is_marked_daily, .. } => {
                    marked_daily.extend(is_marked_daily.then_some(working.len()));
                    futures.push(amount);
                    working.push(value);
                }
            }
        }
        let (all_cash, futures) = (exact::sum(cash)?, sum_of_known(futures)?);
        if let (Asset::Currency(currency), false) = (&asset, all_cash.is_zero()) {
            working.push(at_spot(*currency, all_cash.normalize(), prices, day)?);
        }
        Ok(Self {
            owner: owner.clone(),
            asset,
            settled: cash[0].normalize(),
            unsettled: cash[1].normalize(),
            futures: futures.map(|amount| amount.normalize()),
            net: sum_of_known([Some(all_cash), futures])?.map(|net| net.normalize()),
            value: in_kopecks(sum_of_known(working.iter().map(|term| term.amount))?)?,
            working,
            is_incomplete: false,
            marked_daily,
        })
    }
}

/// A holding with the index of its owner and, unless it is a balance, its position.
type Held<'a> = (usize, Option<Position<'a>>, Holding);

impl Calculator {
    pub(super) fn holdings(
        &self,
        prices: &Prices<'_>,
        day: NaiveDate,
    ) -> Result<Vec<Held<'_>>, Overflow> {
        let mut all = Vec::new();
        for position in self.positions() {
            let own = position.settled().holdings(prices, day)?.into_iter();
            all.extend(own.map(|holding| (position.listed.owner, Some(position), holding)));
        }
        let foreign = self.balances().filter(|(_, balance)| balance.currency != Currency::RUB);
        all.extend(foreign.map(|(owner, balance)| {
            let is_settled = balance.date.is_none_or(|date| date <= day);
            (owner, None, Holding::due(balance.currency, balance.amount, is_settled))
        }));
        Ok(all)
    }

    /// In order of owner and asset. Roubles are cash, and not among them.
    pub fn exposures(&self, reference: &Reference) -> Result<Vec<Exposure>, Overflow> {
        let Some(day) = self.valuation_day else { return Ok(Vec::new()) };
        let (prices, mut held) = (self.prices(reference), BTreeMap::<_, Vec<_>>::new());
        for (owner, _, holding) in self.holdings(&prices, day)? {
            held.entry((owner, holding.asset())).or_default().push(holding);
        }
        let (are_incomplete, mut exposures) = (self.incomplete_owners(), Vec::new());
        for ((owner, asset), holdings) in held {
            let exposure =
                Exposure::of(&self.roster.owners[owner].0, asset, holdings, &prices, day)?;
            if !exposure.is_nil() {
                exposures.push(Exposure { is_incomplete: are_incomplete[owner], ..exposure });
            }
        }
        Ok(exposures)
    }
}

/// The effect on each owner of `rises`, which are in per cent by asset: value × rise.
pub fn shocks(
    exposures: &[Exposure],
    rises: &BTreeMap<String, Decimal>,
) -> Result<Vec<Shock>, Overflow> {
    let of_owner = |exposures: &[Exposure]| {
        let (mut all, mut called, mut has_estimate) = (Vec::new(), Vec::new(), false);
        for exposure in exposures {
            let Some(rise) = rises.get(&exposure.asset.to_string()).filter(|rise| !rise.is_zero())
            else {
                continue;
            };
            has_estimate |= exposure.is_estimate();
            let [effect, margin] = exposure.effect_of(*rise)?;
            all.push(effect);
            called.push(margin);
        }
        Ok(Shock {
            owner: exposures[0].owner.clone(),
            total: in_kopecks(sum_of_known(all)?)?,
            margin: in_kopecks(sum_of_known(called)?)?,
            is_incomplete: exposures[0].is_incomplete,
            is_estimate: has_estimate,
        })
    };
    exposures.chunk_by(|a, b| a.owner == b.owner).map(of_owner).collect()
}

/// The rises that stand for a fall of the rouble: every currency and metal that is held rises together.
pub fn rouble_move(exposures: &[Exposure], rise: Decimal) -> BTreeMap<String, Decimal> {
    let currencies =
        exposures.iter().filter(|exposure| matches!(exposure.asset, Asset::Currency(_)));
    currencies.map(|exposure| (exposure.asset.to_string(), rise)).collect()
}

/// The rise in per cent, to 2 places, that `rises` imply for a cross. Raising the dollar alone lowers gold in dollars.
pub fn implied_rise(pair: Pair, rises: &BTreeMap<String, Decimal>) -> Result<Decimal, Overflow> {
    let [base, quote] = [pair.base, pair.quote]
        .map(|currency| rises.get(currency.code()).copied().unwrap_or_default());
    exact::div_round(
        exact::mul(exact::sub(base, quote)?, Decimal::ONE_HUNDRED)?,
        exact::add(Decimal::ONE_HUNDRED, quote)?,
        2,
    )
}
