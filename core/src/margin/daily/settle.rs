//! Walks each position through its trading days.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::book::Book;
use super::clearings::{Clearing, Source};
use super::statement::{Contract, Fill, Payment, Position, Statement, WhatIf};
use crate::futures::valuation::contract_value;
use crate::futures::{Root, is_distant};
use crate::margin::formula::MOST_CONTRACTS;
use crate::margin::options::Options;
use crate::money::{Overflow, exact};
use crate::problem::{Fault, Problems};
use crate::reference::Reference;
use crate::trade::Field;

/// Past this, a statement would not fit in a browser's memory.
const MOST_PAYMENTS: usize = 5_000_000;
const NO_ROUBLES: Decimal = Decimal::from_parts(0, 0, 0, false, 2);

type Amount = Result<Option<Decimal>, Overflow>;

/// How far one contract is marked.
#[derive(Clone, Copy)]
struct Horizon {
    /// Unless a position's own last trade is later.
    last_day: Option<NaiveDate>,
    final_day: Option<NaiveDate>,
}

impl Book<'_> {
    /// `priced` has every price that the book's own reference data has, and perhaps more.
    pub fn settle(
        self,
        priced: &Reference,
        options: &Options,
        problems: &mut Problems,
    ) -> Statement {
        let Book { mut contracts, mut positions, trades_read, untimed, .. } = self;
        positions.sort_unstable_by(|a, b| {
            let code = |position: &Position| {
                (
                    &contracts[position.contract].series.code,
                    contracts[position.contract].series.month,
                )
            };
            (&a.account, &a.client, code(a)).cmp(&(&b.account, &b.client, code(b)))
        });
        let (mut spans, mut later_trades) = (vec![None; contracts.len()], 0);
        for Position { fills, contract, .. } in &mut positions {
            fills.sort_by_key(|fill| (fill.day, fill.row > 0));
            let kept =
                fills.partition_point(|fill| options.as_of.is_none_or(|as_of| fill.day <= as_of));
            later_trades += fills.drain(kept..).filter(|fill| fill.row > 0).count();
            if let Some((first, last)) = fills.first().zip(fills.last()) {
                let (start, end) = spans[*contract].unwrap_or((first.day, last.day));
                spans[*contract] = Some((start.min(first.day), end.max(last.day)));
            }
        }
        for (at, Contract { series, .. }) in contracts
            .iter()
            .enumerate()
            .filter(|_| !options.current_prices.is_empty() || !options.settlement_prices.is_empty())
        {
            let lasts = positions
                .iter()
                .filter(|position| position.contract == at)
                .filter_map(|position| position.fills.last());
            if let Some(last) = lasts.max_by_key(|fill| fill.day) {
                options.question_prices(|code| series.is_called(code), last.price, problems);
            }
        }
        let horizons: Vec<_> = (contracts.iter_mut().zip(spans))
            .map(|(contract, span)| load(contract, span?, priced, options, problems))
            .collect();

        let mut payments = Vec::new();
        for (at, position) in positions.iter_mut().enumerate() {
            let (contract, first_payment) = (&mut contracts[position.contract], payments.len());
            let outcome = match horizons[position.contract] {
                _ if position.fills.is_empty() => continue,
                _ if first_payment > MOST_PAYMENTS => {
                    Err(Some(Fault::TooManyPayments(MOST_PAYMENTS)))
                }
                None => Err(None),
                Some(horizon) => walk(at, position, contract, horizon, &mut payments, problems)
                    .and_then(|()| {
                        conclude(position, contract, &payments[first_payment..], options)
                    })
                    .map_err(|error| Some(error.into())),
            };
            if let Err(fault) = outcome {
                position.is_incomplete = true;
                fault.into_iter().for_each(|fault| problems.once(fault));
            }
        }
        payments.sort_by_key(|payment| payment.date);
        for (count, fault) in
            [(later_trades, Fault::LaterTrades as fn(_) -> _), (untimed, Fault::SessionAssumed)]
        {
            if count > 0 {
                problems.in_general(fault(count));
            }
        }
        Statement { trades_read, payments, positions, contracts }
    }
}

/// Gives a contract, which was traded from `first` to `last`, the figures of each of its days.
fn load(
    contract: &mut Contract,
    (first, last): (NaiveDate, NaiveDate),
    reference: &Reference,
    options: &Options,
    problems: &mut Problems,
) -> Option<Horizon> {
    let (series, source) =
        (&contract.series, Source { reference, options, series: &contract.series });
    let final_day = source.final_day();
    if let Some(expiry) =
        series.last_trading_day.filter(|expiry| final_day.is_some_and(|day| day != *expiry))
    {
        problems.in_general(Fault::ExpiryOnDayOff { code: series.code.clone(), expiry });
    }
    if let Some(expiry) = series.last_trading_day.filter(|expiry| is_distant(*expiry, last)) {
        problems.in_general(Fault::DistantExpiry { code: series.name.clone(), expiry });
    }
    if series.root.tick_value.is_none() {
        problems.once(Fault::UnknownTickValue(series.root.asset.clone()));
    }
    let last_day = options
        .as_of
        .or_else(|| source.last_priced_day())
        .map(|day| day.min(final_day.unwrap_or(day)));
    contract.clearings = source
        .clearings(first, last_day.unwrap_or(last).max(last))
        .map_err(|fault| problems.once(fault))
        .ok()?;
    Some(Horizon { last_day, final_day })
}

#[inline(never)]
fn walk(
    at: usize,
    position: &mut Position,
    contract: &mut Contract,
    horizon: Horizon,
    payments: &mut Vec<Payment>,
    problems: &mut Problems,
) -> Result<(), Overflow> {
    let (root, mut fills) = (&contract.series.root, &position.fills[..]);
    let first = contract.clearings.partition_point(|clearing| clearing.date < fills[0].day);
    let (mut held, mut previous) = (0, None);
    for today in &mut contract.clearings[first..] {
        if fills.is_empty() && (held == 0 || Some(today.date) > horizon.last_day) {
            break;
        }
        let traded = fills
            .split_off(..fills.partition_point(|fill| fill.day <= today.date))
            .unwrap_or_default();
        if held == 0 && traded.is_empty() {
            continue;
        }
        let day = Day { root, today: *today, held, previous, traded };
        let (closing, price_move) = (day.closing()?, day.margin(today.price, false)?);
        let amount = if root.is_perpetual() { day.margin(today.price, true)? } else { price_move };
        let funding = amount
            .zip(price_move)
            .filter(|_| root.is_perpetual())
            .map(|(all, part)| exact::sub(all, part));
        payments.push(Payment {
            position: at,
            date: today.date,
            held,
            amount,
            price_move,
            funding: funding.transpose()?,
        });
        day.question_prices(problems);
        today.is_used = true;
        today.is_price_used |= closing != 0 || root.is_perpetual();
        (held, previous, position.marked_through) = (closing, today.price, Some(today.date));
    }
    position.has_expired =
        held != 0 && horizon.final_day.is_some() && position.marked_through >= horizon.final_day;
    position.quantity = if position.has_expired { 0 } else { held };
    Ok(())
}

/// Works out a position's total and its what-if from its own `payments`.
fn conclude(
    position: &mut Position,
    contract: &Contract,
    payments: &[Payment],
    options: &Options,
) -> Result<(), Overflow> {
    let Contract { series, clearings } = contract;
    let clearings = &clearings
        [..clearings.partition_point(|clearing| Some(clearing.date) <= position.marked_through)];
    let (root, Some(last)) = (&series.root, clearings.last()) else { return Ok(()) };
    position.total = match payments.iter().map(|payment| payment.amount).collect::<Option<Vec<_>>>()
    {
        Some(amounts) => Some(exact::sum(amounts)?),
        // With one k for every day, all prices but the last cancel out.
        None if !root.is_perpetual() && series.rate().is_none() => {
            Day { root, today: *last, held: 0, previous: None, traded: &position.fills }
                .margin(last.price, false)?
        }
        None => None,
    };

    let typed = options.current_prices.iter().find(|(code, _)| series.is_called(code));
    let valued = clearings.iter().rfind(|clearing| clearing.point_value.is_some());
    let (Some((_, price)), Some(today), true) = (typed, valued, position.quantity != 0) else {
        return Ok(());
    };
    let unmarked = payments.iter().rev().take_while(|payment| payment.price_move.is_none()).last();
    let (held, traded, since) = match unmarked {
        None => (position.quantity, &[][..], Some(last)),
        Some(first) => {
            let traded =
                &position.fills[position.fills.partition_point(|fill| fill.day < first.date)..];
            (
                first.held,
                traded,
                clearings
                    .iter()
                    .rfind(|clearing| clearing.date < first.date)
                    .filter(|_| first.held != 0),
            )
        }
    };
    let day = Day {
        root,
        today: *today,
        held,
        previous: since.and_then(|clearing| clearing.price),
        traded,
    };
    let (price, since) = (price.get(), since.map(|clearing| clearing.date));
    position.what_if =
        day.margin(Some(price), false)?.map(|amount| WhatIf { price, amount, since });
    Ok(())
}

/// One position on one day.
struct Day<'a> {
    root: &'a Root,
    today: Clearing,
    held: i64,
    /// The previous settlement price.
    previous: Option<Decimal>,
    traded: &'a [Fill],
}

impl Day<'_> {
    /// The position at the end of the day.
    fn closing(&self) -> Result<i64, Overflow> {
        let closing =
            self.traded.iter().try_fold(self.held, |held, fill| held.checked_add(fill.bought));
        closing
            .filter(|closing| closing.unsigned_abs() <= MOST_CONTRACTS.unsigned_abs())
            .ok_or(Overflow)
    }

    /// The quantity and P0 of the position carried in and of each trade.
    fn lots(&self) -> impl Iterator<Item = (i64, Option<Decimal>)> {
        let held = (self.held != 0).then_some((self.held, self.previous));
        held.into_iter().chain(self.traded.iter().map(|fill| (fill.bought, Some(fill.price))))
    }

    /// The sum of what `of_contract` makes of each lot's P0, times its quantity.
    fn sum(&self, of_contract: impl Fn(Option<Decimal>) -> Amount) -> Amount {
        let mut sum = NO_ROUBLES;
        for (quantity, from) in self.lots() {
            let Some(one) = of_contract(from)? else { return Ok(None) };
            sum = exact::add(sum, exact::mul(one, quantity.into())?)?;
        }
        Ok(Some(sum))
    }

    fn margin(&self, price: Option<Decimal>, has_funding: bool) -> Amount {
        if self.root.is_perpetual() {
            return self.sum(|from| self.today.margin(self.root, [price, from], has_funding));
        }
        // A dated contract's two prices are rounded apart, so today's counts only for what is left open.
        let value = |price: Option<Decimal>| {
            price.zip(self.today.point_value).map(|(price, k)| contract_value(price, k)).transpose()
        };
        let left_open = match self.closing()? {
            0 => Some(Decimal::ZERO),
            closing => value(price)?.map(|one| exact::mul(one, closing.into())).transpose()?,
        };
        left_open
            .zip(self.sum(value)?)
            .map(|(left_open, cost)| exact::sub(left_open, cost))
            .transpose()
    }

    /// A price in the wrong unit, on either side, must not pass in silence.
    fn question_prices(&self, problems: &mut Problems) {
        let Some(price) = self.today.price else { return };
        for fill in self.traded.iter().filter(|fill| !exact::are_near(fill.price, price)) {
            let row = Some(fill.row).filter(|row| *row > 0);
            problems.note(row, row.map(|_| Field::Price), Fault::FarFromSettlement(price));
        }
        if self.held != 0 && self.previous.is_some_and(|previous| !exact::are_near(previous, price))
        {
            problems.once(Fault::SettlementJump {
                asset: self.root.asset.clone(),
                date: self.today.date,
            });
        }
    }
}
