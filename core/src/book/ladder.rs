//! Cash netted by day and currency, with running balances and the days on which an account runs short.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::calculator::Calculator;
use super::cash::Net;
use super::options::Balance;
use super::positions::Position;
use crate::money::{Currency, Overflow, exact};
use crate::position::{CashKind, Flow};
use crate::reference::Reference;
use crate::trade::{Owner, name_key};

const AVERAGE_RATE_PLACES: u32 = 4;

/// The one account and the one client whose figures are shown. `None` stands for all.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct OwnerFilter(pub [Option<String>; 2]);

impl OwnerFilter {
    pub fn only(owner: &Owner) -> Self {
        Self(owner.names().map(|name| Some(name.to_owned())))
    }

    pub fn passes(&self, owner: &Owner) -> bool {
        let mut parts = self.0.iter().zip(owner.names());
        parts.all(|(wanted, name)| {
            wanted.as_ref().is_none_or(|wanted| name_key(wanted) == name_key(name))
        })
    }
}

/// Whose cash a ladder nets, and whether fees are in it.
#[derive(Clone, Copy, Debug)]
pub struct Selection<'a> {
    pub owners: &'a OwnerFilter,
    pub has_fees: bool,
}

/// The net of one currency on one day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rung {
    pub date: NaiveDate,
    pub currency: Currency,
    /// Positive when received. `None` if all of it waits for a price.
    pub amount: Option<Decimal>,
    /// The sum of the opening balance, this and every earlier amount that is known.
    pub balance: Decimal,
    /// Some of the day's margin waits for a price.
    pub is_partial: bool,
    /// Some margin of this day or an earlier one does.
    pub is_balance_partial: bool,
    /// The balance is below zero. Without an opening balance it is only a running total, and never short.
    pub is_short: bool,
    /// A deal behind it breaks a rule.
    pub is_flagged: bool,
    pub is_provisional: bool,
}

/// A day on which one account lacks a currency.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shortfall {
    /// The account or, where trades name none, the client. `None` for all accounts together.
    pub holder: Option<String>,
    pub date: NaiveDate,
    pub currency: Currency,
    pub amount: Decimal,
    /// Whether a balance was given in this currency. If not, it counts as zero.
    pub has_balance: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ladder {
    /// In order of date, then of currency.
    pub rungs: Vec<Rung>,
    /// The last balance of every currency that has a flow or an opening balance.
    pub closing: BTreeMap<Currency, Decimal>,
    pub has_balances: bool,
    /// Every day with a flow that leaves an account short, in order of date.
    pub shortfalls: Vec<Shortfall>,
    /// In roubles, whether or not they are in the rungs.
    pub fees: Decimal,
}

impl Ladder {
    /// The first of each account in each currency.
    pub fn first_shortfalls(&self) -> impl Iterator<Item = &Shortfall> {
        let mut seen = BTreeSet::new();
        self.shortfalls.iter().filter(move |one| seen.insert((&one.holder, one.currency)))
    }
}

/// The weighted-average rate of one instrument on one day, without negotiated deals.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AverageRate {
    pub code: String,
    pub date: NaiveDate,
    pub rate: Decimal,
    pub quantity: Decimal,
}

/// One part of a rung.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contribution {
    pub kind: CashKind,
    /// For a deal's leg or fee.
    pub row: Option<u32>,
    pub owner: Owner,
    pub instrument: String,
    /// A leg's rate.
    pub rate: Option<Decimal>,
    pub amount: Option<Decimal>,
}

/// The flows and opening balances of one account, or of all.
#[derive(Default)]
struct Purse {
    opening: BTreeMap<Currency, Decimal>,
    /// The currencies in which any balance was given.
    given: BTreeSet<Currency>,
    nets: BTreeMap<(NaiveDate, Currency), Net>,
}

impl Purse {
    fn add(&mut self, flow: &Flow) -> Result<(), Overflow> {
        self.nets.entry((flow.date, flow.currency)).or_default().add(flow)
    }

    fn add_balance(
        &mut self,
        &Balance { currency, amount, date, .. }: &Balance,
    ) -> Result<(), Overflow> {
        self.given.insert(currency);
        match date {
            Some(date) => self.add(&Flow::new(date, currency, CashKind::Balance, Some(amount))),
            None => {
                let sum = self.opening.entry(currency).or_default();
                exact::add(*sum, amount).map(|added| *sum = added)
            }
        }
    }

    fn rungs(&self, has_balances: bool) -> Result<Vec<Rung>, Overflow> {
        let (mut balances, mut with_gaps) = (self.opening.clone(), BTreeSet::new());
        let rung = |(&(date, currency), net): (&(NaiveDate, Currency), &Net)| {
            let balance = balances.entry(currency).or_default();
            *balance = exact::add(*balance, net.known.unwrap_or_default())?;
            with_gaps.extend(net.is_partial.then_some(currency));
            let &Net { known: amount, is_partial, is_flagged, is_provisional } = net;
            let (is_short, is_balance_partial) =
                (has_balances && *balance < Decimal::ZERO, with_gaps.contains(&currency));
            Ok(Rung {
                date,
                currency,
                amount,
                balance: *balance,
                is_partial,
                is_balance_partial,
                is_short,
                is_flagged,
                is_provisional,
            })
        };
        self.nets.iter().map(rung).collect()
    }

    fn shortfalls(&self, holder: Option<&str>) -> Result<Vec<Shortfall>, Overflow> {
        let short = self.rungs(true)?.into_iter().filter(|rung| rung.is_short);
        let shortfall = |Rung { date, currency, balance, .. }| Shortfall {
            holder: holder.map(str::to_owned),
            date,
            currency,
            amount: -balance,
            has_balance: self.given.contains(&currency),
        };
        Ok(short.map(shortfall).collect())
    }
}

/// The name under which an owner's cash is kept apart from others'.
fn holder_of(owner: &Owner) -> &str {
    if owner.account.is_empty() { &owner.client } else { &owner.account }
}

impl Calculator {
    /// Whether each of [`Self::owners`] is selected.
    pub(super) fn selected(&self, filter: &OwnerFilter) -> Vec<bool> {
        self.owners().map(|owner| filter.passes(owner)).collect()
    }

    pub(super) fn selected_positions(
        &self,
        filter: &OwnerFilter,
    ) -> impl Iterator<Item = Position<'_>> + use<'_> {
        let selected = self.selected(filter);
        self.positions().filter(move |position| selected[position.listed.owner])
    }

    /// Each balance with whose it is. One that names only a client is in that client's account, if there is just one.
    pub fn owned_balances(&self) -> impl Iterator<Item = (&Owner, &Balance)> {
        self.balances().map(|(owner, balance)| {
            let owner = &self.roster.owners[owner].0;
            let mut accounts = self.owners().filter(|other| {
                owner.account.is_empty()
                    && !owner.client.is_empty()
                    && other.client == owner.client
                    && *other != owner
            });
            (accounts.next().filter(|_| accounts.next().is_none()).unwrap_or(owner), balance)
        })
    }

    pub fn ladder(&self, selection: Selection<'_>) -> Result<Ladder, Overflow> {
        let balances: Vec<_> =
            self.owned_balances().filter(|(owner, _)| selection.owners.passes(owner)).collect();
        let [has_owned, has_common] = [false, true].map(|is_common| {
            balances.iter().any(|(owner, _)| holder_of(owner).is_empty() == is_common)
        });
        let (mut all, mut by_holder, mut fees) =
            (Purse::default(), BTreeMap::<_, Purse>::new(), Decimal::ZERO);
        for (owner, balance) in &balances {
            all.add_balance(balance)?;
            by_holder.entry(holder_of(owner)).or_default().add_balance(balance)?;
        }
        for position in self.selected_positions(selection.owners) {
            let mut own =
                has_owned.then(|| by_holder.entry(holder_of(position.owner)).or_default());
            for flow in position.settled().flows() {
                if flow.kind == CashKind::Fee {
                    fees = exact::sub(fees, flow.amount.unwrap_or_default())?;
                }
                if flow.kind != CashKind::Fee || selection.has_fees {
                    all.add(&flow)?;
                    own.as_mut().map(|own| own.add(&flow)).transpose()?;
                }
            }
        }

        // One account's cash never covers another's.
        let mut shortfalls = if has_common { all.shortfalls(None)? } else { Vec::new() };
        for (holder, purse) in by_holder.iter().filter(|_| has_owned) {
            shortfalls.extend(purse.shortfalls(Some(holder))?);
        }
        shortfalls.sort_by_key(|shortfall| shortfall.date);
        let rungs = all.rungs(!balances.is_empty())?;
        all.opening.extend(rungs.iter().map(|rung| (rung.currency, rung.balance)));
        Ok(Ladder {
            rungs,
            closing: all.opening,
            has_balances: !balances.is_empty(),
            shortfalls,
            fees,
        })
    }

    /// What one rung is made of, in order of row. Margin and balances come last.
    pub fn behind(
        &self,
        reference: &Reference,
        selection: Selection<'_>,
        date: NaiveDate,
        currency: Currency,
    ) -> Vec<Contribution> {
        let is_wanted = |flow: &Flow| {
            (flow.date, flow.currency) == (date, currency)
                && (flow.kind != CashKind::Fee || selection.has_fees)
        };
        let mut parts = Vec::new();
        for position in self.selected_positions(selection.owners) {
            let part = |kind, row, rate, amount| Contribution {
                kind,
                row,
                owner: position.owner.clone(),
                instrument: position.instrument.code().to_owned(),
                rate,
                amount,
            };
            let mut flows = position.settled().flows().filter(is_wanted);
            if position.instrument.is_future() {
                parts.extend(flows.map(|flow| part(flow.kind, None, None, flow.amount)));
            } else if flows.next().is_some() {
                let in_time = position
                    .input()
                    .fills
                    .iter()
                    .filter(|fill| fill.counts() && Some(fill.day) <= self.valuation_day);
                for (fill, legs) in
                    in_time.filter_map(|fill| Some((fill, position.legs(reference, fill.row)?)))
                {
                    for (leg, money) in
                        legs.iter().flat_map(|leg| [(leg, leg.base), (leg, leg.quote)])
                    {
                        let is_here = (leg.value_date, money.currency) == (date, currency);
                        parts.extend(is_here.then(|| {
                            part(
                                CashKind::Delivery,
                                Some(fill.row),
                                Some(leg.rate.get()),
                                Some(money.amount),
                            )
                        }));
                    }
                    let fee =
                        fill.particulars.fee.filter(|fee| !fee.is_zero()).map(|fee| {
                            Flow::new(fill.date, Currency::RUB, CashKind::Fee, Some(-fee))
                        });
                    parts.extend(
                        fee.filter(is_wanted)
                            .map(|fee| part(fee.kind, Some(fill.row), None, fee.amount)),
                    );
                }
            }
        }
        for (owner, balance) in self.owned_balances().filter(|(owner, balance)| {
            (balance.date, balance.currency) == (Some(date), currency)
                && selection.owners.passes(owner)
        }) {
            parts.push(Contribution {
                kind: CashKind::Balance,
                row: None,
                owner: owner.clone(),
                instrument: String::new(),
                rate: None,
                amount: Some(balance.amount),
            });
        }
        parts.sort_by_key(|part| part.row.unwrap_or(u32::MAX));
        parts
    }

    /// In order of date, then of code. Swaps have none: their price is no rate.
    pub fn average_rates(&self, filter: &OwnerFilter) -> Result<Vec<AverageRate>, Overflow> {
        let mut volumes = BTreeMap::<_, [Decimal; 2]>::new();
        for (key, [value, quantity]) in self
            .selected_positions(filter)
            .filter_map(Position::netted)
            .flat_map(|netted| &netted.volumes)
        {
            let sums = volumes.entry(key).or_default();
            *sums = [exact::add(sums[0], *value)?, exact::add(sums[1], *quantity)?];
        }
        let average = |((date, code), [value, quantity]): (
            &(NaiveDate, std::sync::Arc<str>),
            [Decimal; 2],
        )| {
            Ok(AverageRate {
                code: code.to_string(),
                date: *date,
                rate: exact::div_round(value, quantity, AVERAGE_RATE_PLACES)?,
                quantity,
            })
        };
        volumes.into_iter().map(average).collect()
    }
}
