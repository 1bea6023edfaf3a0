//! What each owner pays and receives, day by day.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;

use super::calculator::Calculator;
use super::options::Balance;
use crate::money::{Currency, Overflow, exact};
use crate::position::{CashKind, Flow};
use crate::trade::Owner;

/// One owner's cash of one kind, in one currency, on one day.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cash {
    pub owner: Owner,
    pub date: NaiveDate,
    pub currency: Currency,
    pub kind: CashKind,
    /// Exact, and positive when received.
    pub amount: Decimal,
    /// A bad row may be this owner's, or some of the day's margin waits for a price.
    pub is_incomplete: bool,
}

/// What Moscow Exchange's list asks of one owner's open futures. It ignores spreads, so a broker's figure may differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InitialMargin {
    pub owner: Owner,
    /// In roubles. `None` if no contract has a figure.
    pub amount: Option<Decimal>,
    /// When the oldest of its figures was set, in Moscow time.
    pub as_of: Option<(NaiveDate, NaiveTime)>,
    /// The contracts that have no figure, and are left out.
    pub without_figure: Vec<String>,
}

impl InitialMargin {
    /// Those of several owners together, under no owner's name.
    pub fn total(all: &[Self]) -> Result<Self, Overflow> {
        let known = Vec::from_iter(all.iter().filter_map(|own| own.amount));
        let without_figure = BTreeSet::from_iter(all.iter().flat_map(|own| &own.without_figure));
        Ok(Self {
            owner: Owner::default(),
            amount: (!known.is_empty()).then(|| exact::sum(known)).transpose()?,
            as_of: all.iter().filter_map(|own| own.as_of).min(),
            without_figure: without_figure.into_iter().cloned().collect(),
        })
    }
}

/// A sum of flows, some of which may wait for a price.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Net {
    pub known: Option<Decimal>,
    pub is_partial: bool,
    pub is_flagged: bool,
    pub is_provisional: bool,
}

impl Net {
    pub fn add(&mut self, flow: &Flow) -> Result<(), Overflow> {
        if let Some(amount) = flow.amount {
            self.known = Some(exact::add(self.known.unwrap_or_default(), amount)?);
        }
        self.is_partial |= flow.amount.is_none();
        self.is_flagged |= flow.is_flagged;
        self.is_provisional |= flow.is_provisional;
        Ok(())
    }
}

impl Calculator {
    /// The balances that have arisen by the valuation day, each with the index of its owner.
    pub(super) fn balances(&self) -> impl Iterator<Item = (usize, &Balance)> {
        let all = self.roster.balances.iter().copied().zip(&self.options.balances);
        all.filter(|(_, balance)| balance.since.is_none() || balance.since <= self.valuation_day)
    }

    /// Every flow of the trades up to the valuation day, past or to come, in order of date and owner.
    ///
    /// An opening balance is dated the book's first day.
    pub fn cash(&self) -> Result<Vec<Cash>, Overflow> {
        let traded = self.positions().flat_map(|position| {
            position.settled().flows().map(move |flow| (position.listed.owner, flow))
        });
        let given = self.balances().filter_map(|(owner, balance)| {
            Some((
                owner,
                Flow::new(
                    balance.date.or(self.first_day)?,
                    balance.currency,
                    CashKind::Balance,
                    Some(balance.amount),
                ),
            ))
        });
        let mut nets = BTreeMap::<_, Net>::new();
        for (owner, flow) in traded.chain(given) {
            nets.entry((flow.date, owner, flow.currency, flow.kind)).or_default().add(&flow)?;
        }
        let are_incomplete = self.incomplete_owners();
        let row = |((date, owner, currency, kind), net): ((_, usize, _, _), Net)| {
            let (is_incomplete, owner) =
                (are_incomplete[owner] || net.is_partial, self.roster.owners[owner].0.clone());
            Some(Cash { owner, date, currency, kind, amount: net.known?, is_incomplete })
        };
        Ok(nets.into_iter().filter_map(row).collect())
    }

    /// For each owner with open futures: the list's figure × the contracts, long or short.
    pub fn initial_margins(&self) -> Result<Vec<InitialMargin>, Overflow> {
        let mut all: Vec<InitialMargin> = Vec::new();
        for position in self.positions().filter(|position| position.outcome.contracts != 0) {
            let none = || InitialMargin {
                owner: position.owner.clone(),
                amount: None,
                as_of: None,
                without_figure: Vec::new(),
            };
            let mut own = all.pop_if(|last| last.owner == *position.owner).unwrap_or_else(none);
            match position.initial_margin()?.zip(position.instrument.initial_margin()) {
                Some(([_, amount], (_, as_of))) => {
                    own.amount = Some(exact::add(own.amount.unwrap_or_default(), amount)?);
                    own.as_of = own.as_of.into_iter().chain(as_of).min();
                }
                None => own.without_figure.push(position.instrument.code().to_owned()),
            }
            all.push(own);
        }
        Ok(all)
    }
}
