//! Adds a position's deals up, and checks each against the broker's own figures.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::sync::Arc;

use chrono::{NaiveDate, NaiveTime};
use foldhash::HashSet;
use rust_decimal::Decimal;

use super::listings::Listings;
use super::pricing::{DateSource, Priced, price};
use crate::calendar::Certainty;
use crate::deal::{Leg, Order, Session};
use crate::instrument::{Board, Note, Status};
use crate::money::{Currency, Overflow, exact};
use crate::position::outcome::Findings;
use crate::position::{CashKind, Detail, Flow, Input, Outcome, Rules};
use crate::problem::{CellFault, Fault, in_cell};
use crate::trade::{Field, Fill};

/// A trade date, and the first and last day over which a deal's carry is earned.
pub(super) type Tenor = [NaiveDate; 3];

/// What a position's deals come to.
#[derive(Clone, Debug, Default)]
pub struct Netted {
    /// By value date and currency.
    pub(in crate::position) flows: Vec<Flow>,
    /// Both amounts of the deals that are not swaps, by trade date and currency.
    pub(super) dealt: BTreeMap<(NaiveDate, Currency), Decimal>,
    /// The same of the forwards among those, whose premium is carry.
    pub(super) forwards: BTreeMap<Tenor, BTreeMap<Currency, Decimal>>,
    /// The sum of each swap's two quote amounts.
    pub(super) swaps: BTreeMap<(Tenor, Currency), Decimal>,
    /// The sums of quantity × rate, and of quantity, by trade date and code.
    pub volumes: BTreeMap<(NaiveDate, Arc<str>), [Decimal; 2]>,
    /// The first row of each day and code that did not trade as usual.
    pub statuses: BTreeMap<(NaiveDate, Arc<str>), (u32, Status)>,
}

#[inline(never)]
pub(crate) fn settle(listings: &Listings, input: &Input<'_>, rules: &Rules<'_>) -> Outcome {
    let mut netting = Netting::default();
    let swaps = input.fills.iter().filter(|fill| fill.side.is_swap());
    netting.swap_moments = swaps.map(|fill| (fill.date, fill.time)).collect();
    for fill in input.fills {
        if netting.findings.admit(fill, input.horizon.today)
            && let Err((field, fault)) = netting.add(listings.code(fill.code), fill, input, rules)
        {
            netting.findings.fail(Some(fill.row), field, fault);
        }
    }
    let Netting { mut netted, flows, mut findings, outrights, near_legs, .. } = netting;
    for (_, row) in near_legs.iter().filter(|(leg, _)| outrights.contains(leg)) {
        findings.problems.in_row(*row, (Field::Contract, Fault::SwapWithLegs));
    }
    netted.flows = flows.into_values().collect();
    Outcome { payments: Vec::new(), contracts: 0, detail: Detail::Fx(Box::new(netted)), findings }
}

/// The legs of one deal as they count, unless it cannot be priced.
pub(crate) fn legs(listings: &Listings, fill: &Fill, rules: &Rules<'_>) -> Option<Vec<Leg>> {
    Netting::default().priced(listings.code(fill.code), fill, rules).ok().map(|priced| priced.legs)
}

#[derive(Default)]
struct Netting {
    netted: Netted,
    flows: BTreeMap<(NaiveDate, Currency), Flow>,
    findings: Findings,
    /// Only a deal that was made at one of these can be a swap's leg, listed again.
    swap_moments: HashSet<(NaiveDate, Option<NaiveTime>)>,
    /// Fingerprints of the deals that have one leg, and of each swap's near leg with its row.
    outrights: HashSet<u64>,
    near_legs: Vec<(u64, u32)>,
}

fn add_to(sum: &mut Decimal, amount: Decimal) -> Result<(), Overflow> {
    exact::add(*sum, amount).map(|added| *sum = added)
}

impl Netting {
    /// The deal's legs as they count, once they have been checked against the broker's figures.
    fn priced(
        &mut self,
        code: &Arc<str>,
        fill: &Fill,
        rules: &Rules<'_>,
    ) -> Result<Priced, CellFault> {
        let (mut priced, stated) =
            (price(code, fill, rules.reference, rules.sessions)?, fill.particulars.stated());
        let Findings { problems, proof, .. } = &mut self.findings;
        if let Some(theirs) = stated.amount {
            let paid = priced.legs.iter().map(|leg| leg.quote.amount);
            // The basket's two legs are one purchase.
            let together = exact::sum(paid.clone()).ok().filter(|_| !fill.side.is_swap());
            let ours = together.into_iter().chain(paid).chain([fill.quantity]);
            proof.check_amount(fill.row, theirs, ours, problems);
        }
        match stated.value_date {
            Some(theirs) => self.check_date(fill.row, theirs, &mut priced, rules.value_dates),
            None if priced.session.is_none() => {
                problems.in_row(fill.row, (Field::ValueDate, Fault::ValueDateAssumed))
            }
            None => {}
        }
        Ok(priced)
    }

    /// A report gives one date for a swap, which is compared with the leg nearest to it.
    fn check_date(&mut self, row: u32, theirs: NaiveDate, priced: &mut Priced, source: DateSource) {
        let Findings { problems, proof, .. } = &mut self.findings;
        let dates = priced.legs.iter().map(|leg| leg.value_date);
        let Some(ours) = dates.min_by_key(|ours| (*ours - theirs).abs()) else { return };
        if priced.session.is_none() && ours == theirs {
            proof.dated_by_broker += 1;
            return;
        }
        proof.check_value_date(row, theirs, ours, problems);
        if source == DateSource::Broker {
            let legs = priced.legs.iter_mut().filter(|leg| leg.value_date == ours);
            legs.for_each(|leg| leg.value_date = theirs);
        }
    }

    fn add(
        &mut self,
        code: &Arc<str>,
        fill: &Fill,
        input: &Input<'_>,
        rules: &Rules<'_>,
    ) -> Result<(), CellFault> {
        let (row, priced) = (fill.row, self.priced(code, fill, rules)?);
        if input.horizon.last_day.is_none_or(|last| fill.day <= last) {
            self.net(code, &priced).map_err(in_cell(Field::Quantity))?;
            self.findings.charge(fill.day, fill.date, [fill]);
        }
        self.findings.count(fill, input.horizon.last_day);
        let Priced { order, legs, violations, session, .. } = priced;
        let is_beside_swap = self.swap_moments.contains(&(fill.date, fill.time));
        if let Some(Leg { value_date, rate, base, .. }) = legs.first().filter(|_| is_beside_swap) {
            let leg = (fill.date, fill.time, value_date, rate.get(), base.currency, base.amount);
            let leg = foldhash::quality::FixedState::default().hash_one(leg);
            if order.side.is_swap() {
                self.near_legs.push((leg, row));
            } else {
                self.outrights.insert(leg);
            }
        }
        let problems = &mut self.findings.problems;
        if let Some(instrument) = session.as_ref().map(|session| &session.instrument) {
            if let Some(status) = &instrument.status {
                self.netted
                    .statuses
                    .entry((fill.date, Arc::clone(code)))
                    .or_insert_with(|| (row, status.clone()));
            }
            if instrument.notes.contains(&Note::UnitAssumed)
                && fill.particulars.stated().amount.is_none()
            {
                problems.in_row(row, (Field::Price, Fault::QuoteUnitAssumed));
            }
        }
        if order.has_implausible_points() {
            problems.in_row(row, (Field::Price, Fault::ImplausiblePoints));
        }
        for violation in violations {
            problems.in_row(row, (violation.field(), Fault::Violation(violation)));
        }
        Ok(())
    }

    fn net(
        &mut self,
        code: &Arc<str>,
        Priced { order, legs, violations, session, is_forward }: &Priced,
    ) -> Result<(), Overflow> {
        let is_provisional = session
            .as_ref()
            .is_some_and(|session| session.dates.certainty == Certainty::Provisional);
        let (traded, netted) = (order.trade_date, &mut self.netted);
        for (leg, money) in legs.iter().flat_map(|leg| [(leg, leg.base), (leg, leg.quote)]) {
            let none = Flow::new(leg.value_date, money.currency, CashKind::Delivery, None);
            let flow = self.flows.entry((leg.value_date, money.currency)).or_insert(none);
            add_to(flow.amount.get_or_insert_default(), money.amount)?;
            flow.is_flagged |= !violations.is_empty();
            flow.is_provisional |= is_provisional;
            if !order.side.is_swap() {
                add_to(netted.dealt.entry((traded, money.currency)).or_default(), money.amount)?;
            }
            if *is_forward {
                let amounts = netted.forwards.entry([traded, traded, leg.value_date]).or_default();
                add_to(amounts.entry(money.currency).or_default(), money.amount)?;
            }
        }
        if let ([near, far], true) = (&legs[..], order.side.is_swap()) {
            let carry = netted
                .swaps
                .entry(([traded, near.value_date, far.value_date], near.quote.currency));
            add_to(carry.or_default(), exact::add(near.quote.amount, far.quote.amount)?)?;
        }
        if session.as_ref().is_some_and(|session| is_in_average(session, order)) {
            let [value, quantity] = netted.volumes.entry((traded, Arc::clone(code))).or_default();
            add_to(value, exact::mul(order.quantity, order.price)?)?;
            add_to(quantity, order.quantity)?;
        }
        Ok(())
    }
}

/// Whether the deal counts in its instrument's weighted-average rate.
fn is_in_average(session: &Session, order: &Order) -> bool {
    let board = session.board(order);
    let is_rate = !order.side.is_swap() && !session.instrument.is_priced_as_premium();
    is_rate && board != Board::Negotiated && board.is_documented()
}
