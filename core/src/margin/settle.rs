//! Applies each position's trades in order, and gathers the payments that they cause.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::book::{Book, Trade};
use super::formula::{self, Conditional};
use super::{Contract, Expiry, Options, Payment, PaymentKind, Position, Statement};
use crate::calendar::Certainty;
use crate::money::{Overflow, exact};
use crate::problem::{Fault, Problems};
use crate::trade::Field;

impl Book<'_> {
    pub fn settle(self) -> Statement {
        let Book {
            options, mut trades, positions, contracts, mut problems, doubted_owners, ..
        } = self;
        let trades_read = trades.len();
        let period = options.as_of.or_else(|| trades.iter().map(|trade| trade.period).max());
        let mut positions = sorted_by_name(positions, &contracts, &mut trades);
        trades.retain(|trade| {
            let is_later = Some(trade.period) > period;
            positions[trade.position as usize].has_later_trades |= is_later;
            !is_later
        });
        if trades.len() < trades_read {
            problems.in_general(Fault::LaterTrades(trades_read - trades.len()));
        }

        let mut order = grouped_by_position(&trades, &mut positions);
        let mut payments = Vec::new();
        for (at, position) in positions.iter_mut().enumerate() {
            let contract = &contracts[position.contract];
            // A bad row that names no owner may be anyone's.
            let owners =
                [(&*position.account, &*position.client), (&position.account, ""), ("", "")];
            position.is_incomplete |= contract.tick.is_none()
                || !doubted_owners.is_empty()
                    && owners.iter().any(|&(a, c)| doubted_owners.contains(&(a.into(), c.into())));

            let own = &mut order[position.trades.clone()];
            position.trades.end =
                position.trades.start + put_in_order(own, &mut trades, &mut problems);
            let mut run = Run { at, position, contract, period, payments: &mut payments };
            let own = order[run.position.trades.clone()].iter().map(|&id| &trades[id as usize]);
            if let Err((row, fault)) = run.apply_all(own).and_then(|()| run.finish(options)) {
                position.is_incomplete = true;
                problems.note(row, row.map(|_| Field::Quantity), fault);
            }
        }
        payments.sort_by_key(|payment| payment.date);

        let mut statement = Statement {
            trades_read,
            period,
            payments,
            positions,
            contracts,
            problems,
            trades,
            order,
        };
        statement.note_contract_problems();
        statement
    }
}

impl Statement {
    fn note_contract_problems(&mut self) {
        let mut first_rows = vec![None; self.contracts.len()];
        let mut is_open = vec![false; self.contracts.len()];
        for position in &self.positions {
            is_open[position.contract] |= position.awaits_index();
            let first = self.trades_of(position).next().map(|trade| trade.row);
            first_rows[position.contract] = first_rows[position.contract].or(first);
        }
        for (at, contract) in self.contracts.iter().enumerate() {
            if contract.tick.is_none() {
                let fault = Fault::UnknownContract(contract.designation.clone());
                self.problems.note(first_rows[at], Some(Field::Contract), fault);
            } else if is_open[at] && self.period >= Some(contract.expiry) {
                self.problems.in_general(Fault::AwaitsIndex(contract.code.clone()));
            }
        }
    }
}

/// Orders the positions by account, client and contract, and points the trades at their new places.
fn sorted_by_name(
    positions: Vec<Position>,
    contracts: &[Contract],
    trades: &mut [Trade],
) -> Vec<Position> {
    let mut old_ids: Vec<usize> = (0..positions.len()).collect();
    old_ids.sort_unstable_by_key(|&id| {
        let position = &positions[id];
        (&position.account, &position.client, &contracts[position.contract].code)
    });
    let mut new_ids = vec![0; positions.len()];
    old_ids.iter().zip(0..).for_each(|(&old, new)| new_ids[old] = new);
    trades.iter_mut().for_each(|trade| trade.position = new_ids[trade.position as usize]);
    let mut positions: Vec<_> = positions.into_iter().map(Some).collect();
    old_ids.iter().filter_map(|&old| positions[old].take()).collect()
}

/// The trades' indices, position by position in file order. A counting sort keeps this linear.
fn grouped_by_position(trades: &[Trade], positions: &mut [Position]) -> Vec<u32> {
    let mut next = vec![0; positions.len()];
    trades.iter().for_each(|trade| next[trade.position as usize] += 1);
    let mut start = 0;
    for (position, next) in positions.iter_mut().zip(&mut next) {
        position.trades = start..start + *next;
        (*next, start) = (start, position.trades.end);
    }
    let mut order = vec![0; trades.len()];
    for (trade, id) in trades.iter().zip(0..) {
        let next = &mut next[trade.position as usize];
        order[*next] = id;
        *next += 1;
    }
    order
}

/// Sorts one position's trades by date, time and number, moves repeats out, and counts the rest.
fn put_in_order(own: &mut [u32], trades: &mut [Trade], problems: &mut Problems) -> usize {
    // A trade without a time stays behind the one above it.
    for pair in own.windows(2) {
        let (above, trade) = (trades[pair[0] as usize], &mut trades[pair[1] as usize]);
        if trade.time.is_none() && !trade.number.is_given() && trade.date == above.date {
            (trade.time, trade.period) = (above.time, above.period);
        }
    }
    let when = |id: u32| {
        let trade = &trades[id as usize];
        (trade.date, trade.time, trade.number)
    };
    own.sort_by_key(|&id| when(id));

    let mut kept = 0;
    for at in 0..own.len() {
        let trade = &trades[own[at] as usize];
        let is_repeat = trade.number.is_given()
            && (own[..kept].iter().rev().take(MOST_FILLS))
                .take_while(|&&earlier| when(earlier) == when(own[at]))
                .map(|&earlier| &trades[earlier as usize])
                .any(|earlier| (earlier.bought, earlier.price) == (trade.bought, trade.price));
        if is_repeat {
            problems.in_row(trade.row, (Field::Number, Fault::RepeatedTrade));
        } else {
            own[kept] = own[at];
            kept += 1;
        }
    }
    kept
}

/// How far back a repeat is looked for among trades that share one number and moment.
const MOST_FILLS: usize = 16;

type Failure = (Option<u32>, Fault);

/// One position on its way through its trades.
struct Run<'a> {
    at: usize,
    position: &'a mut Position,
    contract: &'a Contract,
    period: Option<NaiveDate>,
    payments: &'a mut Vec<Payment>,
}

impl Run<'_> {
    fn apply_all<'t>(&mut self, trades: impl Iterator<Item = &'t Trade>) -> Result<(), Failure> {
        self.position.open = self.position.carried_in;
        let mut trades = trades.peekable();
        let mut sum_of_v = None;
        while let Some(trade) = trades.next() {
            let ends_period = trades.peek().is_none_or(|next| next.period != trade.period);
            self.apply(trade, &mut sum_of_v, ends_period)
                .map_err(|error| (Some(trade.row), error.into()))?;
        }
        Ok(())
    }

    fn apply(
        &mut self,
        trade: &Trade,
        sum_of_v: &mut Option<Decimal>,
        ends_period: bool,
    ) -> Result<(), Overflow> {
        let working = self.position.open.trade(trade.bought, trade.price, self.contract.tick)?;
        if Some(trade.period) == self.period
            && let Some(conditional) = self.conditional()
        {
            conditional.add_trade(trade.bought, trade.price)?;
        }
        self.position.open = working.after;
        if let Some(amount) = working.amount() {
            *sum_of_v = Some(exact::add(sum_of_v.unwrap_or_default(), amount)?);
        }
        if let Some(sum_of_v) = sum_of_v.take_if(|_| ends_period) {
            self.pay(PaymentKind::Closing { sum_of_v }, trade.period, formula::vm1(sum_of_v)?);
        }
        Ok(())
    }

    /// The terms of 7.1, begun from the position as it stands when they are first asked for.
    fn conditional(&mut self) -> Option<&mut Conditional> {
        let start = Conditional::starting_from(self.position.open, self.contract.tick?);
        Some(self.position.conditional.get_or_insert(start))
    }

    fn finish(&mut self, options: &Options) -> Result<(), Failure> {
        let overflow = |error: Overflow| (None, Fault::from(error));
        let (contract, open) = (self.contract, self.position.open);
        let Some(tick) = contract.tick else { return Ok(()) };

        let is_over = contract.final_margin_day.is_ok_and(|(day, _)| self.period > Some(day));
        if !is_over
            && let Some(conditional) = self.conditional()
            && let Some(price) = options.current_prices.get(&contract.code)
        {
            self.position.conditional_margin = Some(conditional.at(price.get()).map_err(overflow)?);
        }

        if self.position.awaits_index()
            && let Some(index) = options.settlement_prices.get(&contract.code)
        {
            let (day, certainty) =
                contract.final_margin_day.map_err(|error| (None, Fault::OutOfRange(error)))?;
            let vm2 = formula::vm2(open, index.get(), tick).map_err(overflow)?;
            let is_day_provisional = certainty == Certainty::Provisional;
            self.position.expiry = Some(Expiry { index: index.get(), vm2, is_day_provisional });
            self.pay(PaymentKind::Expiry, day, open.received(vm2));
        }
        Ok(())
    }

    fn pay(&mut self, kind: PaymentKind, date: NaiveDate, amount: Decimal) {
        self.payments.push(Payment { position: self.at, date, kind, amount });
    }
}
