//! What each owner made in a period.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::calculator::Calculator;
use super::exposure::{in_kopecks, is_estimate, sum_of_known};
use super::ladder::OwnerFilter;
use super::options::Balance;
use crate::market::Prices;
use crate::money::{Currency, Overflow, exact};
use crate::position::{Earned, Part, Period, Term, at_spot, move_to_current};
use crate::reference::Reference;
use crate::trade::Owner;

/// What one owner made in one instrument, in roubles. A figure that waits for a price is `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Profit {
    pub owner: Owner,
    /// A pair such as `CNY/RUB`, a future's code, or the currency of a balance.
    pub instrument: String,
    pub price: Option<Decimal>,
    pub carry: Option<Decimal>,
    /// Negative. `None` if the period has trades, and none of them states a fee.
    pub fees: Option<Decimal>,
    /// Before any fees that are not known.
    pub total: Option<Decimal>,
    pub trades_without_fees: usize,
    /// What it would make on top of this, were the prices the current ones.
    pub what_if: Option<Decimal>,
    /// What its running total at the end of the period is the sum of.
    pub closing: Vec<Term>,
    /// The same at the end of the day before the period.
    pub opening: Vec<Term>,
    /// A bad row may belong here.
    pub is_incomplete: bool,
}

impl Profit {
    /// Whether it rests on a current price, in place of today's own.
    pub fn is_estimate(&self) -> bool {
        is_estimate(self.closing.iter().chain(&self.opening))
    }

    /// Nothing for a position that had no trade in the period and did not change in value.
    fn of(
        owner: &Owner,
        instrument: &str,
        earned: Earned,
        is_incomplete: bool,
    ) -> Result<Option<Self>, Overflow> {
        let Earned { closing, opening, trades_with_fees, trades_without_fees, what_if } = earned;
        if closing == opening
            && trades_with_fees + trades_without_fees == 0
            && !is_incomplete
            && what_if.is_none()
        {
            return Ok(None);
        }
        // Each running total is rounded, and not their difference, so that periods add up to the kopeck.
        let change = |parts: &[Part]| {
            let total = |terms: &[Term]| {
                in_kopecks(sum_of_known(
                    terms
                        .iter()
                        .filter(|term| parts.contains(&term.part()))
                        .map(|term| term.amount),
                )?)
            };
            sum_of_known([total(&closing)?, total(&opening)?.map(exact::negated)])
        };
        let (before_fees, fees) = (change(&[Part::Price, Part::Carry])?, change(&[Part::Fees])?);
        let carry = change(&[Part::Carry, Part::OfWhichCarry])?;
        Ok(Some(Self {
            owner: owner.clone(),
            instrument: instrument.to_owned(),
            price: sum_of_known([before_fees, carry.map(exact::negated)])?,
            carry,
            fees: fees.filter(|_| trades_with_fees > 0 || trades_without_fees == 0),
            total: sum_of_known([before_fees, fees])?,
            trades_without_fees,
            what_if: in_kopecks(what_if)?,
            closing,
            opening,
            is_incomplete,
        }))
    }
}

/// Results added up. A figure that any of them waits for is `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TotalProfit {
    pub price: Option<Decimal>,
    pub carry: Option<Decimal>,
    /// Those that are known. `None` if none is.
    pub fees: Option<Decimal>,
    pub total: Option<Decimal>,
    pub trades_without_fees: usize,
    /// What all would make on top of this at the current prices, if any has one.
    pub what_if: Option<Decimal>,
    pub is_estimate: bool,
    pub is_incomplete: bool,
}

impl TotalProfit {
    pub fn of(results: &[Profit]) -> Result<Self, Overflow> {
        let sum = |part: fn(&Profit) -> Option<Decimal>| {
            in_kopecks(sum_of_known(results.iter().map(part))?)
        };
        let sum_of_any = |part: fn(&Profit) -> Option<Decimal>| {
            let known = Vec::from_iter(results.iter().filter_map(part));
            (!known.is_empty()).then(|| exact::sum(known)).transpose()
        };
        Ok(Self {
            price: sum(|profit| profit.price)?,
            carry: sum(|profit| profit.carry)?,
            fees: sum_of_any(|profit| profit.fees)?,
            total: sum(|profit| profit.total)?,
            trades_without_fees: results.iter().map(|profit| profit.trades_without_fees).sum(),
            what_if: sum_of_any(|profit| profit.what_if)?,
            is_estimate: results.iter().any(Profit::is_estimate),
            is_incomplete: results.iter().any(|profit| profit.is_incomplete),
        })
    }
}

impl Calculator {
    /// The result of the options' period, in order of owner and instrument. An owner's foreign balances come last.
    pub fn results(&self, reference: &Reference) -> Result<Vec<Profit>, Overflow> {
        self.results_in(reference, &OwnerFilter::default(), self.period())
    }

    /// The same for some owners, from one day to another that is not after the valuation day.
    pub fn results_of(
        &self,
        reference: &Reference,
        owners: &OwnerFilter,
        days: [NaiveDate; 2],
    ) -> Result<Vec<Profit>, Overflow> {
        self.results_in(reference, owners, self.period_of(days))
    }

    fn results_in(
        &self,
        reference: &Reference,
        owners: &OwnerFilter,
        period: Option<Period>,
    ) -> Result<Vec<Profit>, Overflow> {
        let Some(period) = period else { return Ok(Vec::new()) };
        let (prices, mut results) = (self.prices(reference), Vec::new());
        for position in self.selected_positions(owners) {
            let earned = position.settled().earned(&prices, period)?;
            results.extend(Profit::of(
                position.owner,
                position.instrument.code(),
                earned,
                position.is_incomplete,
            )?);
        }
        for ((owner, currency), earned) in self.earned_by_balances(&prices, period)? {
            let owner = &self.roster.owners[owner].0;
            if owners.passes(owner) {
                results.extend(Profit::of(owner, currency.code(), earned, false)?);
            }
        }
        results.sort_by(|a, b| a.owner.cmp(&b.owner));
        Ok(results)
    }

    /// By the index of their owner, and their currency.
    pub(super) fn earned_by_balances(
        &self,
        prices: &Prices<'_>,
        period: Period,
    ) -> Result<BTreeMap<(usize, Currency), Earned>, Overflow> {
        let mut foreign = BTreeMap::<_, Vec<_>>::new();
        for (owner, balance) in
            self.balances().filter(|(_, balance)| balance.currency != Currency::RUB)
        {
            foreign.entry((owner, balance.currency)).or_default().push(balance);
        }
        let earned = |(key @ (_, currency), balances): (_, Vec<_>)| {
            Ok((key, self.earned_by(currency, &balances, prices, period)?))
        };
        foreign.into_iter().map(earned).collect()
    }

    /// The move of the spot price since the day on which each balance arose.
    fn earned_by(
        &self,
        currency: Currency,
        balances: &[&Balance],
        prices: &Prices<'_>,
        period: Period,
    ) -> Result<Earned, Overflow> {
        let since = |balance: &Balance| balance.since.or(self.first_day).unwrap_or(period.last);
        let total_at = |day| {
            let arisen = || balances.iter().filter(move |balance| since(balance) < day);
            let held = exact::sum(arisen().map(|balance| balance.amount))?;
            let mut terms = Vec::from_iter(
                (!held.is_zero()).then(|| at_spot(currency, held, prices, day)).transpose()?,
            );
            for balance in arisen() {
                let cost = at_spot(currency, -balance.amount, prices, since(balance))?;
                // The cost of one from before the period is in both of its totals, so the period does not wait for it.
                terms.extend(
                    (cost.amount.is_some() || since(balance) >= period.before).then_some(cost),
                );
            }
            Ok::<_, Overflow>(terms)
        };
        let held = at_spot(
            currency,
            exact::sum(balances.iter().map(|balance| balance.amount))?,
            prices,
            period.last,
        )?;
        let what_if = move_to_current(&[held], prices)?;
        Ok(Earned {
            closing: total_at(period.last)?,
            opening: total_at(period.before)?,
            what_if,
            ..Earned::default()
        })
    }
}
