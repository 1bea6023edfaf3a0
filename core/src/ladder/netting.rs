//! Adds deals up, and checks each against the broker's own figures.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use chrono::NaiveDate;
use foldhash::HashSet;
use rust_decimal::Decimal;

use super::pricing::{Priced, Pricer};
use super::{AverageRate, Contribution, DateSource, Flow, Ladder, Options};
use crate::calendar::Certainty;
use crate::deal::{DealError, Leg, Order, Session};
use crate::instrument::{AsOf, Board, Note};
use crate::money::{Currency, Overflow, Pair, exact};
use crate::problem::{CellFault, Fault, Problems, in_cell};
use crate::proof::Proof;
use crate::reference::Reference;
use crate::trade::{Cause, Field, Hold, Market, Match, Register, Rejected, Sink, Trade};

const AVERAGE_RATE_PLACES: u32 = 4;

/// Collects deals. [`Netting::finish`] then gives the ladder.
pub struct Netting<'a> {
    reference: &'a Reference,
    options: Options,
    pricer: Pricer<'a>,
    numbered: Register<()>,
    /// The instruments and days whose suspension has been pointed out.
    suspended: HashSet<(String, NaiveDate)>,
    /// Fingerprints of the deals that have one leg, and of each swap's near leg with its row.
    outrights: HashSet<u64>,
    near_legs: Vec<(u64, u32)>,
    flows: BTreeMap<(NaiveDate, Currency), Flow>,
    /// The sums of quantity × rate, and of quantity.
    volumes: BTreeMap<(NaiveDate, String), [Decimal; 2]>,
    deals_read: usize,
    proof: Proof,
    problems: Problems,
    commissions: Decimal,
    /// Each commission is paid in roubles on its deal's trade date.
    pub counts_commissions: bool,
    /// The flow whose contributions are wanted, and those found.
    pub watched: Option<((NaiveDate, Currency), Vec<Contribution>)>,
}

impl<'a> Netting<'a> {
    pub fn new(reference: &'a Reference, options: Options) -> Self {
        Self {
            reference,
            options,
            pricer: Pricer::new(reference, options.swap_side),
            numbered: Register::default(),
            suspended: HashSet::default(),
            outrights: HashSet::default(),
            near_legs: Vec::new(),
            flows: BTreeMap::new(),
            volumes: BTreeMap::new(),
            deals_read: 0,
            proof: Proof::default(),
            problems: Problems::default(),
            commissions: Decimal::ZERO,
            counts_commissions: false,
            watched: None,
        }
    }

    pub fn finish(self) -> Ladder {
        self.finish_from(BTreeMap::new())
    }

    /// With each currency's balance before its first flow.
    pub fn finish_from(mut self, mut balances: BTreeMap<Currency, Decimal>) -> Ladder {
        for (_, row) in self.near_legs.iter().filter(|(leg, _)| self.outrights.contains(leg)) {
            self.problems.in_row(*row, (Field::Contract, Fault::SwapWithLegs));
        }
        let mut flows = Vec::new();
        for mut flow in self.flows.into_values() {
            let balance = balances.entry(flow.currency).or_default();
            match exact::add(*balance, flow.amount) {
                Ok(sum) => {
                    (*balance, flow.balance) = (sum, sum);
                    flows.push(flow);
                }
                Err(error) => self.problems.in_general(error.into()),
            }
        }
        let mut average_rates = Vec::new();
        for ((date, code), [value, quantity]) in self.volumes {
            match exact::div_round(value, quantity, AVERAGE_RATE_PLACES) {
                Ok(rate) => average_rates.push(AverageRate { code, date, rate, quantity }),
                Err(error) => self.problems.in_general(error.into()),
            }
        }
        let Self { deals_read, commissions, proof, problems, .. } = self;
        Ladder { deals_read, flows, average_rates, commissions, proof, problems }
    }

    /// The deal's legs as they count, once they have been checked against the broker's figures.
    pub(super) fn priced(&mut self, row: u32, trade: &Trade<'_>) -> Result<Priced, CellFault> {
        let mut priced = self.pricer.price(trade)?;
        let Order { code, side, .. } = &priced.order;
        match self.numbered.enter(&Trade { contract: code, side: *side, ..*trade }, ()) {
            Some(Match::Repeat(())) => return Err((Field::Number, Fault::RepeatedTrade)),
            Some(Match::Conflict(())) => {
                self.problems.in_row(row, (Field::Number, Fault::ConflictingTrade));
            }
            None => {}
        }
        if let Some(theirs) = trade.amount {
            let paid = priced.legs.iter().map(|leg| leg.quote.amount);
            // The basket's two legs are one purchase.
            let together = exact::sum(paid.clone()).ok().filter(|_| !side.is_swap());
            let ours = together.into_iter().chain(paid).chain([trade.quantity]);
            self.proof.check_amount(row, theirs, ours, &mut self.problems);
        }
        match trade.value_date {
            Some(theirs) => self.check_date(row, theirs, &mut priced),
            None if priced.session.is_none() => {
                self.problems.in_row(row, (Field::ValueDate, Fault::ValueDateAssumed))
            }
            None => {}
        }
        Ok(priced)
    }

    /// A report gives one date for a swap, which is compared with the leg nearest to it.
    fn check_date(&mut self, row: u32, theirs: NaiveDate, priced: &mut Priced) {
        let dates = priced.legs.iter().map(|leg| leg.value_date);
        let Some(ours) = dates.min_by_key(|ours| (*ours - theirs).abs()) else { return };
        if priced.session.is_none() && ours == theirs {
            self.proof.dated_by_broker += 1;
            return;
        }
        self.proof.check_value_date(row, theirs, ours, &mut self.problems);
        if self.options.value_dates == DateSource::Broker {
            let legs = priced.legs.iter_mut().filter(|leg| leg.value_date == ours);
            legs.for_each(|leg| leg.value_date = theirs);
        }
    }

    fn add(&mut self, row: u32, trade: &Trade<'_>) -> Result<(), CellFault> {
        let priced = self.priced(row, trade)?;
        self.net(row, &priced).map_err(in_cell(Field::Quantity))?;
        if let Some((commission, leg)) = trade.commission.zip(priced.legs.first()) {
            self.charge(row, trade.date, commission, leg).map_err(in_cell(Field::Commission))?;
        }
        let Priced { order, legs, violations, session } = priced;
        if let Some(Leg { value_date, rate, base, .. }) = legs.first() {
            let leg = (
                trade.date,
                trade.time,
                trade.account,
                value_date,
                rate.get(),
                base.currency,
                base.amount,
            );
            let leg = foldhash::quality::FixedState::default().hash_one(leg);
            if order.side.is_swap() {
                self.near_legs.push((leg, row));
            } else {
                self.outrights.insert(leg);
            }
        }
        if let Some(session) = session {
            self.weigh(&session, &order).map_err(in_cell(Field::Quantity))?;
            if let Some(status) = &session.instrument.status
                && self.suspended.insert((order.code.clone(), order.trade_date))
            {
                let fault = Fault::Status { code: order.code.clone(), status: status.clone() };
                self.problems.in_row(row, (Field::Contract, fault));
            }
            if session.instrument.notes.contains(&Note::UnitAssumed) && trade.amount.is_none() {
                self.problems.in_row(row, (Field::Price, Fault::QuoteUnitAssumed));
            }
        }
        self.deals_read += 1;
        if order.has_implausible_points() {
            self.problems.in_row(row, (Field::Price, Fault::ImplausiblePoints));
        }
        for violation in violations {
            self.problems.in_row(row, (violation.field(), Fault::Violation(violation)));
        }
        Ok(())
    }

    fn net(
        &mut self,
        row: u32,
        Priced { legs, violations, session, .. }: &Priced,
    ) -> Result<(), Overflow> {
        let is_flagged = !violations.is_empty();
        let is_provisional = session
            .as_ref()
            .is_some_and(|session| session.dates.certainty == Certainty::Provisional);
        for (leg, money) in legs.iter().flat_map(|leg| [(leg, leg.base), (leg, leg.quote)]) {
            let part = Contribution { row, leg: *leg, amount: money.amount, is_commission: false };
            let flow = self.contribute((leg.value_date, money.currency), part)?;
            flow.is_flagged |= is_flagged;
            flow.is_provisional |= is_provisional;
        }
        Ok(())
    }

    fn charge(
        &mut self,
        row: u32,
        date: NaiveDate,
        commission: Decimal,
        leg: &Leg,
    ) -> Result<(), Overflow> {
        self.commissions = exact::add(self.commissions, commission)?;
        if self.counts_commissions {
            let part = Contribution {
                row,
                leg: *leg,
                amount: exact::negated(commission),
                is_commission: true,
            };
            self.contribute((date, Currency::RUB), part)?;
        }
        Ok(())
    }

    fn contribute(
        &mut self,
        key @ (value_date, currency): (NaiveDate, Currency),
        part: Contribution,
    ) -> Result<&mut Flow, Overflow> {
        let (amount, balance, is_flagged, is_provisional) = Default::default();
        let flow = self.flows.entry(key).or_insert(Flow {
            value_date,
            currency,
            amount,
            balance,
            is_flagged,
            is_provisional,
        });
        flow.amount = exact::add(flow.amount, part.amount)?;
        if let Some((_, found)) = self.watched.as_mut().filter(|(watched, _)| *watched == key) {
            found.push(part);
        }
        Ok(flow)
    }

    fn weigh(&mut self, session: &Session, order: &Order) -> Result<(), Overflow> {
        let board = session.board(order);
        let is_rate = !order.side.is_swap() && !session.instrument.is_priced_as_premium();
        if !is_rate || board == Board::Negotiated || !board.is_documented() {
            return Ok(());
        }
        let added = exact::mul(order.quantity, order.price)?;
        let key = (order.trade_date, session.instrument.code.clone());
        let sums = self.volumes.entry(key).or_default();
        *sums = [exact::add(sums[0], added)?, exact::add(sums[1], order.quantity)?];
        Ok(())
    }

    /// Why lots could not be turned into currency, if it is for a fault in another cell.
    fn why_no_lot(&self, Rejected { cells, .. }: &Rejected<'_>) -> Option<CellFault> {
        let trade = match cells.trade(Market::Fx) {
            Ok(trade) => trade,
            Err(Cause::Cell(field, error)) => return Some((field, error.into())),
            Err(Cause::Held(_)) => return None,
        };
        let error = self.reference.catalogue().get(trade.contract, AsOf::Date(trade.date)).err()?;
        let is_unknown = Pair::known(trade.contract).is_none();
        is_unknown.then_some((Field::Contract, Fault::Deal(DealError::Instrument(error))))
    }
}

impl Sink for Netting<'_> {
    fn take(&mut self, row: u32, trade: &Trade<'_>) {
        if let Err(fault) = self.add(row, trade) {
            self.problems.in_row(row, fault);
        }
    }

    fn reject(&mut self, row: u32, rejected: &Rejected<'_>) {
        let is_in_lots = rejected.cause == Cause::Held(Hold::InLots);
        match is_in_lots.then(|| self.why_no_lot(rejected)).flatten() {
            Some(fault) => self.problems.in_row(row, fault),
            None => self.problems.rejected(row, &rejected.cause),
        }
    }

    fn restart(&mut self) {
        *self = Self::new(self.reference, self.options);
    }

    /// Sums do not depend on order.
    fn reverse(&mut self) {}
}
