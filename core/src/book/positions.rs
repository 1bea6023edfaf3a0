//! Each position as it stands on the valuation day, with the working of its trades.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::calculator::Calculator;
use super::roster::Listed;
use crate::deal::Leg;
use crate::futures::Series;
use crate::money::{Overflow, exact};
use crate::position::moex::{self, Mark, Marker};
use crate::position::{Basis, Detail, Input, Instrument, Outcome, Payment, Settled, fx, spb};
use crate::reference::Reference;
use crate::trade::Owner;

/// One owner's trades in one instrument.
#[derive(Clone, Copy)]
pub struct Position<'a> {
    pub owner: &'a Owner,
    pub instrument: &'a Instrument,
    pub outcome: &'a Outcome,
    /// A bad row may belong here, so none of its figures can be relied on.
    pub is_incomplete: bool,
    pub(super) listed: Listed,
    calculator: &'a Calculator,
}

impl Calculator {
    /// In order of account, client and instrument. Closed positions are listed too.
    pub fn positions(&self) -> impl Iterator<Item = Position<'_>> + Clone {
        self.roster.positions.iter().filter_map(|listed| self.position(*listed))
    }

    pub(super) fn position(&self, listed: Listed) -> Option<Position<'_>> {
        let (filed, kept) = (&self.ledger.positions[listed.position], &self.kept[listed.position]);
        let (instrument, outcome) =
            (&self.ledger.instruments()[filed.instrument], kept.outcome.as_ref()?);
        let is_incomplete = outcome.findings.is_broken
            || kept.bad_opening.is_some()
            || !filed.bad_rows.is_empty()
            || self.doubts.cover_position(filed.owner, instrument);
        Some(Position {
            owner: &self.roster.owners[listed.owner].0,
            instrument,
            outcome,
            is_incomplete,
            listed,
            calculator: self,
        })
    }

    /// The position that the trade on `row` is in.
    pub fn position_of_row(&self, row: u32) -> Option<Position<'_>> {
        let (at, _) = self.ledger.find(row)?;
        self.position(*self.roster.positions.iter().find(|listed| listed.position == at)?)
    }

    /// Every owner with a position or a balance, in order.
    pub fn owners(&self) -> impl Iterator<Item = &Owner> {
        self.roster.owners.iter().map(|(owner, _)| owner)
    }

    /// For each of [`Self::owners`], whether a bad row may be theirs.
    pub(super) fn incomplete_owners(&self) -> Vec<bool> {
        let named: foldhash::HashSet<_> = self.doubts.named_owners().collect();
        let is_doubted = |(_, key): &(Owner, _)| self.doubts.cover(*key) || named.contains(key);
        let mut are_incomplete: Vec<_> = self.roster.owners.iter().map(is_doubted).collect();
        for listed in &self.roster.positions {
            are_incomplete[listed.owner] |=
                self.position(*listed).is_none_or(|position| position.is_incomplete);
        }
        are_incomplete
    }
}

impl<'a> Position<'a> {
    pub fn settled(self) -> Settled<'a> {
        let shared = &self.calculator.shared[self.instrument_number()];
        Settled {
            instrument: self.instrument,
            outcome: self.outcome,
            marking: &shared.marking,
            horizon: &shared.horizon,
        }
    }

    /// The same for all positions in its instrument.
    pub fn instrument_number(self) -> usize {
        self.calculator.ledger.positions[self.listed.position].instrument
    }

    pub(crate) fn input(self) -> Input<'a> {
        let (calculator, at) = (self.calculator, self.listed.position);
        calculator.input(
            &calculator.ledger.positions[at],
            calculator.kept[at].opening.map(|(opening, _)| opening),
        )
    }

    /// The rows of its trades that count on the valuation day, from one trading day to another if they are given.
    pub fn rows(self, days: Option<[NaiveDate; 2]>) -> impl Iterator<Item = u32> + 'a {
        let [first, last] = days.unwrap_or([NaiveDate::MIN, NaiveDate::MAX]);
        let days = first..=self.calculator.valuation_day.map_or(last, |day| day.min(last));
        let fills = self.input().fills.iter();
        fills.filter(move |fill| fill.counts() && days.contains(&fill.day)).map(|fill| fill.row)
    }

    /// The exchange's figure for one contract, and for all that are open.
    pub fn initial_margin(self) -> Result<Option<[Decimal; 2]>, Overflow> {
        let count = self.outcome.contracts.unsigned_abs().into();
        let both = |(each, _)| Ok([each, exact::mul(each, count)?]);
        self.instrument.initial_margin().map(both).transpose()
    }

    pub fn on_spb(self) -> Option<(&'a spb::Contract, &'a spb::State)> {
        match (self.instrument, &self.outcome.detail) {
            (Instrument::Spb(contract), Detail::Spb(state)) => Some((contract, state)),
            _ => None,
        }
    }

    pub fn on_moscow(self) -> Option<(&'a Series, &'a moex::State)> {
        match (self.instrument, &self.outcome.detail) {
            (Instrument::Moscow(series), Detail::Moscow(state)) => Some((series, state)),
            _ => None,
        }
    }

    pub fn netted(self) -> Option<&'a fx::Netted> {
        if let Detail::Fx(netted) = &self.outcome.detail { Some(netted) } else { None }
    }

    /// On SPB Exchange: the working of each trade, in the order that they apply.
    pub fn history(self) -> Vec<spb::Entry> {
        let Some((contract, state)) = self.on_spb() else { return Vec::new() };
        let trades = spb::in_order(&self.input());
        spb::history(state.carried_in, contract.tick, trades.iter().map(|(_, fill)| *fill))
            .collect()
    }

    pub(crate) fn marker(self) -> Option<Marker<'a>> {
        self.on_moscow()
            .map(|(series, _)| Marker { root: &series.root, clearings: self.settled().clearings() })
    }

    /// On Moscow Exchange: each trade with its trading day, marked to that day's price.
    pub fn marked_trades(self) -> Vec<(NaiveDate, Mark)> {
        let Some(marker) = self.marker() else { return Vec::new() };
        moex::lots(&self.input()).iter().map(|lot| (lot.day, marker.of_lot(lot))).collect()
    }

    /// On Moscow Exchange: what each of `payments` is made of. The position carried in comes before each day's trades.
    pub fn marks(self, payments: &[Payment]) -> Vec<(NaiveDate, Mark)> {
        let Some(marker) = self.marker() else { return Vec::new() };
        let (lots, mut marks) = (moex::lots(&self.input()), Vec::new());
        for payment in payments {
            if let Basis::Daily(day) = payment.basis {
                marks.extend(
                    marker.of_day(payment.date, day.held, &lots).map(|mark| (payment.date, mark)),
                );
            }
        }
        marks
    }

    /// The legs of the deal on `row`, unless it is no good deal of this position.
    pub fn legs(self, reference: &Reference, row: u32) -> Option<Vec<Leg>> {
        let Instrument::Fx(listings) = self.instrument else { return None };
        let fills = self.input().fills;
        let fill = &fills[fills.binary_search_by_key(&row, |fill| fill.row).ok()?];
        fx::legs(listings, fill, &self.calculator.rules(reference))
    }
}
