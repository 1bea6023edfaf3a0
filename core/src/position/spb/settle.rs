//! Applies a position's trades in order, and gathers the payments that they cause.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::contract::Contract;
use super::formula::{self, Conditional, OpenContracts, Working};
use crate::calendar::{CalendarId, Certainty};
use crate::futures::Tick;
use crate::money::{Overflow, exact};
use crate::position::futures::off_tick;
use crate::position::outcome::Findings;
use crate::position::{Basis, Detail, Horizon, Input, Outcome, Payment, Rules};
use crate::problem::{CellFault, Fault, in_cell};
use crate::trade::{Field, Fill, Sequence, put_in_order};

/// Why money moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
pub enum PaymentKind {
    /// VM1, with the period's ΣV from the account's side before rounding.
    Closing { sum_of_v: Decimal },
    /// VM2.
    Expiry,
}

/// How a position was settled at expiry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expiry {
    pub index: Decimal,
    /// The document's VM2: positive when the seller pays.
    pub vm2: Decimal,
    pub is_day_provisional: bool,
}

/// One trade in its position's history.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Entry {
    pub row: u32,
    pub date: NaiveDate,
    /// The day on which the trade's period ends.
    pub period: NaiveDate,
    pub working: Working,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    pub carried_in: OpenContracts,
    /// What was open after the last trade. Once `expiry` is set, that is closed too.
    pub open: OpenContracts,
    pub expiry: Option<Expiry>,
    /// The terms of the conditional margin in the current period.
    pub conditional: Option<Conditional>,
    /// Known if there is a current price, or if the period ends flat.
    pub conditional_margin: Option<Decimal>,
    /// What it would receive at the index that was given before the expiry.
    pub supposed_at_expiry: Option<Decimal>,
    /// The expiry has come, and its index is not known.
    pub awaits_index: bool,
    /// What was open at the end of each period with a trade.
    pub(super) closings: Vec<(NaiveDate, OpenContracts)>,
}

/// The trades that count, in the order that they apply.
pub(crate) fn in_order<'a>(input: &Input<'a>) -> Vec<(Sequence, &'a Fill)> {
    let mut trades = Vec::with_capacity(input.fills.len());
    trades.extend(input.fills.iter().filter(|fill| fill.counts()).map(|fill| {
        (Sequence { period: fill.day, date: fill.date, time: fill.time, number: fill.number }, fill)
    }));
    for rows in input.backwards {
        let start = trades.partition_point(|(_, fill)| fill.row < *rows.start());
        let end = trades.partition_point(|(_, fill)| fill.row <= *rows.end());
        trades[start..end].reverse();
    }
    put_in_order(&mut trades);
    let in_time =
        |(place, _): &(Sequence, _)| input.horizon.last_day.is_none_or(|last| place.period <= last);
    trades.truncate(trades.partition_point(in_time));
    trades
}

/// The working of each of `trades`, which are in the order that they apply.
pub(crate) fn history<'a>(
    carried_in: OpenContracts,
    tick: Option<Tick>,
    trades: impl Iterator<Item = &'a Fill>,
) -> impl Iterator<Item = Entry> {
    trades.scan(carried_in, move |open, fill| {
        let working = open.trade(fill.bought(), fill.price, tick).ok()?;
        *open = working.after;
        Some(Entry { row: fill.row, date: fill.date, period: fill.day, working })
    })
}

// A wasm engine optimises a function only between its calls, so this is not part of the long loop over positions.
#[inline(never)]
pub(crate) fn settle(contract: &Contract, input: &Input<'_>, rules: &Rules<'_>) -> Outcome {
    let mut findings = Findings::default();
    findings.is_broken = contract.tick.is_none();
    let mut open_day = None;
    for fill in input.fills {
        if findings.admit(fill, input.horizon.today) {
            findings.count(fill, input.horizon.last_day);
            if let Err((field, fault)) = check(contract, fill, rules, &mut open_day, &mut findings)
            {
                findings.fail(Some(fill.row), field, fault);
            }
        }
    }
    let trades = in_order(input);
    for day in trades.chunk_by(|(a, _), (b, _)| (a.period, a.date) == (b.period, b.date)) {
        findings.charge(day[0].0.period, day[0].0.date, day.iter().map(|(_, fill)| *fill));
    }

    let carried_in = input.opening.map_or_else(OpenContracts::default, |opening| OpenContracts {
        quantity: opening.quantity,
        average_price: opening.price,
    });
    let state = State { carried_in, open: carried_in, ..State::default() };
    let mut run = Run { contract, horizon: input.horizon, state, payments: Vec::new() };
    if let Err((row, fault)) =
        run.apply_all(&trades).and_then(|()| run.finish().map_err(|fault| (None, fault)))
    {
        findings.fail(row, Field::Quantity, fault);
    }
    let Run { state, payments, .. } = run;
    if state.awaits_index {
        findings.problems.in_general(Fault::AwaitsIndex(contract.code.clone()));
    }
    let contracts = if state.expiry.is_some() { 0 } else { state.open.quantity };
    Outcome { payments, contracts, detail: Detail::Spb(Box::new(state)), findings }
}

/// `open_day` is the last date that was found to be a trading day.
#[inline]
fn check(
    contract: &Contract,
    fill: &Fill,
    rules: &Rules<'_>,
    open_day: &mut Option<NaiveDate>,
    Findings { problems, proof, .. }: &mut Findings,
) -> Result<(), CellFault> {
    let row = fill.row;
    if let Some(tick) = contract.tick {
        if let Some(theirs) = fill.particulars.stated().amount {
            let ours = exact::mul(fill.quantity, fill.price)
                .and_then(|points| formula::in_roubles(points, tick, 2));
            proof.check_amount(
                row,
                theirs,
                [ours.map_err(in_cell(Field::Quantity))?].into_iter(),
                problems,
            );
        }
        off_tick(fill.price, tick.size)?.into_iter().for_each(|fault| problems.in_row(row, fault));
    }
    if *open_day != Some(fill.date) {
        match rules.reference.calendars().day(CalendarId::SpbExchange, fill.date) {
            Ok(day) if day.is_open => *open_day = Some(fill.date),
            _ => problems.in_row(row, (Field::Date, Fault::NotTradingDay(fill.date))),
        }
    }
    if rules.has_cut_off && fill.time.is_none() {
        problems.in_row(row, (Field::Time, Fault::NoTime));
    }
    Ok(())
}

/// One position on its way through its trades.
struct Run<'a> {
    contract: &'a Contract,
    horizon: &'a Horizon,
    state: State,
    payments: Vec<Payment>,
}

impl Run<'_> {
    fn apply_all(&mut self, trades: &[(Sequence, &Fill)]) -> Result<(), (Option<u32>, Fault)> {
        for trades in trades.chunk_by(|(a, _), (b, _)| a.period == b.period) {
            let (period, mut sum_of_v) = (trades[0].0.period, None);
            for (_, fill) in trades {
                self.apply(fill, &mut sum_of_v).map_err(|error| (Some(fill.row), error.into()))?;
            }
            if let Some(sum_of_v) = sum_of_v {
                let amount = formula::vm1(sum_of_v)
                    .map_err(|error| (trades.last().map(|(_, fill)| fill.row), error.into()))?;
                self.pay(PaymentKind::Closing { sum_of_v }, period, Some(amount));
            }
            self.state.closings.push((period, self.state.open));
        }
        Ok(())
    }

    #[inline]
    fn apply(&mut self, fill: &Fill, sum_of_v: &mut Option<Decimal>) -> Result<(), Overflow> {
        let working = self.state.open.trade(fill.bought(), fill.price, self.contract.tick)?;
        if Some(fill.day) == self.horizon.marked_through
            && let Some(conditional) = self.conditional()
        {
            conditional.add_trade(fill.bought(), fill.price)?;
        }
        self.state.open = working.after;
        if let Some(amount) = working.amount() {
            *sum_of_v = Some(exact::add(sum_of_v.unwrap_or_default(), amount)?);
        }
        Ok(())
    }

    /// The terms of 7.1, begun from the position as it stands when they are first asked for.
    fn conditional(&mut self) -> Option<&mut Conditional> {
        let start = Conditional::starting_from(self.state.open, self.contract.tick?);
        Some(self.state.conditional.get_or_insert(start))
    }

    fn finish(&mut self) -> Result<(), Fault> {
        let (contract, horizon, open) = (self.contract, self.horizon, self.state.open);
        let Some(tick) = contract.tick else { return Ok(()) };

        let is_over =
            contract.final_margin_day.is_ok_and(|(day, _)| horizon.marked_through > Some(day));
        if !is_over && let Some(conditional) = self.conditional() {
            // A period that ends flat comes to the same at any price.
            let any_price =
                Some(Decimal::ZERO).filter(|_| conditional.nt == 0 && !horizon.prices_flat_days);
            let amount = horizon.what_if_price.or(any_price).map(|price| conditional.at(price));
            self.state.conditional_margin = amount.transpose()?;
        }
        if open.quantity == 0 {
            return Ok(());
        }

        let vm2 = horizon.final_price.map(|index| formula::vm2(open, index, tick)).transpose()?;
        let received = vm2.map(|vm2| open.received(vm2));
        if !horizon.settles_expiry {
            self.state.supposed_at_expiry = received;
        } else if vm2.is_some() || horizon.marked_through >= Some(contract.expiry) {
            self.state.awaits_index = vm2.is_none();
            let (day, certainty) = match contract.final_margin_day {
                Err(_) if vm2.is_none() => return Ok(()),
                due => due.map_err(Fault::OutOfRange)?,
            };
            let is_day_provisional = certainty == Certainty::Provisional;
            let expiry = |(index, vm2)| Expiry { index, vm2, is_day_provisional };
            self.state.expiry = horizon.final_price.zip(vm2).map(expiry);
            self.pay(PaymentKind::Expiry, day, received);
        }
        Ok(())
    }

    fn pay(&mut self, kind: PaymentKind, date: NaiveDate, amount: Option<Decimal>) {
        self.payments.push(Payment { date, paid_on: date, amount, basis: Basis::Spb(kind) });
    }
}
