//! Applies each position's trades in order, and gathers the payments that they cause.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::book::{Book, Fill};
use super::formula::{self, Conditional};
use super::{Contract, Expiry, Options, Payment, PaymentKind, Position, Statement};
use crate::calendar::{CalendarId, Certainty};
use crate::futures::is_distant;
use crate::input::{capital, latin_look_alike};
use crate::money::{Overflow, exact};
use crate::problem::Fault;
use crate::trade::{Field, Sequence, put_in_order};

// A wasm engine optimises a function only between its calls, so the work on each position is kept
// out of the one long call that loops over them all.

impl Book<'_> {
    pub fn settle(self) -> Statement {
        self.settle_on(None)
    }

    /// Given `today`, the period is by default the current one for as long as a contract lives, and
    /// an index for an expiry that is yet to come settles nothing.
    pub(super) fn settle_on(self, today: Option<NaiveDate>) -> Statement {
        let current = today.and_then(|today| {
            self.reference.calendars().next_open(CalendarId::SpbExchange, today.pred_opt()?).ok()
        });
        let current = current
            .map(|(day, _)| day)
            .filter(|day| self.contracts.iter().any(|contract| contract.expiry >= *day));
        let Book { options, mut positions, contracts, mut problems, doubts, trades_read, .. } =
            self;
        let last_period = contracts.iter().filter_map(|contract| contract.last_period).max();
        let period = options.as_of.or(last_period.max(current));
        positions.sort_unstable_by(|a, b| {
            let code = |position: &Position| &contracts[position.contract].code;
            (&a.account, &a.client, code(a)).cmp(&(&b.account, &b.client, code(b)))
        });

        let (mut payments, mut later_trades) = (Vec::new(), 0);
        for (at, position) in positions.iter_mut().enumerate() {
            let contract = &contracts[position.contract];
            position.is_incomplete |=
                contract.tick.is_none() || doubts.cover(&position.account, &position.client);

            let mut trades = std::mem::take(&mut position.trades);
            put_in_order(&mut trades);
            let later = trades
                .drain(trades.partition_point(|(place, _)| Some(place.period) <= period)..)
                .len();
            // The index settles no position in a contract whose later trades are left out.
            position.is_cut_short = contract.last_period > period;
            later_trades += later;

            let mut run = Run { at, position, contract, period, today, payments: &mut payments };
            if let Err((row, fault)) = run.apply_all(&trades).and_then(|()| run.finish(options)) {
                position.is_incomplete = true;
                problems.note(row, row.map(|_| Field::Quantity), fault);
            }
            position.trades = trades;
        }
        payments.sort_by_key(|payment| payment.date);
        if later_trades > 0 {
            problems.in_general(Fault::LaterTrades(later_trades));
        }

        let mut statement =
            Statement { trades_read, period, payments, positions, contracts, problems };
        statement.note_contract_problems(options);
        statement.note_similar_owners();
        statement
    }
}

impl Statement {
    fn note_similar_owners(&mut self) {
        let as_seen = |letter| latin_look_alike(capital(letter)).unwrap_or(capital(letter));
        let letters = |position: &Position| format!("{} / {}", position.account, position.client);
        let is_odd = |position: &Position| {
            position.account.chars().chain(position.client.chars()).any(|c| as_seen(c) != c)
        };
        if !self.positions.iter().any(is_odd) {
            return;
        }
        let mut first_seen = foldhash::HashMap::default();
        for position in &self.positions {
            let looks: String = letters(position).chars().map(as_seen).collect();
            if let Some(other) = first_seen.insert((looks, position.contract), position) {
                let fault = Fault::SimilarOwners([other, position].map(letters));
                self.problems.note(
                    position.trades.first().map(|(_, fill)| fill.row),
                    Some(Field::Account),
                    fault,
                );
            }
        }
    }

    pub(super) fn note_contract_problems(&mut self, options: &Options) {
        let mut first_rows = vec![None; self.contracts.len()];
        let mut is_open = vec![false; self.contracts.len()];
        let mut last_trades = vec![None; self.contracts.len()];
        for position in &self.positions {
            let carried = Some((None, position.carried_in.average_price))
                .filter(|_| position.carried_in.quantity != 0);
            let last = position
                .trades
                .last()
                .map(|(place, fill)| (Some((place.date, place.time)), fill.price));
            last_trades[position.contract] = last_trades[position.contract].max(last.or(carried));
            is_open[position.contract] |= position.awaits_index();
            let first = position.trades.first().map(|(_, fill)| fill.row);
            first_rows[position.contract] = first_rows[position.contract].or(first);
        }
        for (at, contract) in self.contracts.iter().enumerate() {
            let (code, expiry) = (&contract.code, contract.expiry);
            if contract.last_period.is_some_and(|traded| is_distant(expiry, traded)) {
                self.problems.note(
                    first_rows[at],
                    Some(Field::Contract),
                    Fault::DistantExpiry { code: code.clone(), expiry },
                );
            }
            if let Some(traded) = last_trades[at].map(|(_, price)| price) {
                options.question_prices(|typed| typed == code, traded, &mut self.problems);
            }
            if contract.tick.is_none() {
                let fault = Fault::UnknownContract(contract.designation.clone());
                self.problems.note(first_rows[at], Some(Field::Contract), fault);
            } else if is_open[at] && self.period >= Some(contract.expiry) {
                self.problems.in_general(Fault::AwaitsIndex(contract.code.clone()));
            }
        }
    }
}

type Failure = (Option<u32>, Fault);

/// One position on its way through its trades.
struct Run<'a> {
    at: usize,
    position: &'a mut Position,
    contract: &'a Contract,
    period: Option<NaiveDate>,
    today: Option<NaiveDate>,
    payments: &'a mut Vec<Payment>,
}

impl Run<'_> {
    #[inline(never)]
    fn apply_all(&mut self, trades: &[(Sequence, Fill)]) -> Result<(), Failure> {
        self.position.open = self.position.carried_in;
        let mut trades = trades.iter().peekable();
        let mut sum_of_v = None;
        while let Some((Sequence { period, .. }, trade)) = trades.next() {
            let ends_period = trades.peek().is_none_or(|(next, _)| next.period != *period);
            self.apply(trade, *period, &mut sum_of_v, ends_period)
                .map_err(|error| (Some(trade.row), error.into()))?;
        }
        Ok(())
    }

    fn apply(
        &mut self,
        trade: &Fill,
        period: NaiveDate,
        sum_of_v: &mut Option<Decimal>,
        ends_period: bool,
    ) -> Result<(), Overflow> {
        let working = self.position.open.trade(trade.bought, trade.price, self.contract.tick)?;
        if Some(period) == self.period
            && let Some(conditional) = self.conditional()
        {
            conditional.add_trade(trade.bought, trade.price)?;
        }
        self.position.open = working.after;
        if let Some(amount) = working.amount() {
            *sum_of_v = Some(exact::add(sum_of_v.unwrap_or_default(), amount)?);
        }
        if let Some(sum_of_v) = sum_of_v.take_if(|_| ends_period) {
            self.pay(PaymentKind::Closing { sum_of_v }, period, formula::vm1(sum_of_v)?);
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
            if self.today.is_some_and(|today| today < contract.expiry) {
                self.position.supposed_at_expiry = Some(open.received(vm2));
            } else {
                self.position.expiry = Some(Expiry { index: index.get(), vm2, is_day_provisional });
                self.pay(PaymentKind::Expiry, day, open.received(vm2));
            }
        }
        Ok(())
    }

    fn pay(&mut self, kind: PaymentKind, date: NaiveDate, amount: Decimal) {
        self.payments.push(Payment { position: self.at, date, kind, amount });
    }
}
