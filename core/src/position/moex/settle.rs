//! Walks a position through its trading days.

use chrono::{Days, NaiveDate, NaiveTime};
use rust_decimal::Decimal;

use super::clearings::{Clearing, Marking};
use super::dividends::Dividend;
use super::marks::{Lot, lots};
use super::odd_prices;
use crate::futures::sessions::UNIFIED_SESSION;
use crate::futures::valuation::{contract_value, point_value};
use crate::futures::{Root, Series};
use crate::money::{Overflow, exact};
use crate::position::futures::{MOST_CONTRACTS, off_tick};
use crate::position::outcome::Findings;
use crate::position::{Basis, Detail, Horizon, Input, Outcome, Payment, Rules};
use crate::problem::{CellFault, Fault, Problems, in_cell};
use crate::reference::Reference;
use crate::trade::{Field, Fill};

const NO_ROUBLES: Decimal = Decimal::from_parts(0, 0, 0, false, 2);

const WEEK: Days = Days::new(7);

type Amount = Result<Option<Decimal>, Overflow>;

/// What one day's payment is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Day {
    /// The position that was carried into the day.
    pub held: i64,
    /// The position at its end.
    pub closing: i64,
    /// The amount without its funding or any dividend.
    pub price_move: Option<Decimal>,
    /// Only a perpetual has any.
    pub funding: Option<Decimal>,
    /// Absent unless the contract pays dividends, and some were held through the night before.
    pub dividend: Option<Dividend>,
    /// Whether the amount depends on the day's settlement price.
    pub needs_price: bool,
    /// What the day's trades in a dated contract were worth at their own prices.
    pub(super) cost: Option<Decimal>,
}

impl Day {
    /// Whether its amount leaves out a dividend that there may have been.
    pub fn lacks_dividend(&self) -> bool {
        self.dividend.is_some_and(|dividend| dividend.amount.is_none())
    }
}

/// What a position would make next, were the price the one that the user typed. Funding is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WhatIf {
    pub price: Decimal,
    pub amount: Decimal,
    /// The day of the settlement price that it starts from, unless it starts from the trades' own.
    pub since: Option<NaiveDate>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct State {
    pub has_expired: bool,
    /// The last day that was marked.
    pub marked_through: Option<NaiveDate>,
    /// All its days together. A contract with a rouble tick value needs no price for this but the last.
    pub total: Option<Decimal>,
    pub what_if: Option<WhatIf>,
    /// Some day's dividend is not known, and is not in its margin.
    pub lacks_dividends: bool,
    /// Today's margin before funding, while today's figures are not all known.
    pub(super) estimate: Option<Decimal>,
}

// A wasm engine optimises a function only between its calls, so this is not part of the long loop over positions.
#[inline(never)]
pub(crate) fn settle(
    series: &Series,
    marking: &Marking,
    input: &Input<'_>,
    rules: &Rules<'_>,
) -> Outcome {
    let (mut findings, mut counted) = (Findings::default(), Vec::with_capacity(input.fills.len()));
    for fill in input.fills {
        if findings.admit(fill, input.horizon.today) {
            counted.extend(findings.count(fill, input.horizon.last_day).then_some(fill));
            if let Err((field, fault)) = check(&series.root, fill, rules.reference, &mut findings) {
                findings.fail(Some(fill.row), field, fault);
            }
        }
    }
    let (moscow, calendars) = (rules.reference.moscow_futures(), rules.reference.calendars());
    for fills in counted.chunk_by(|a, b| a.day == b.day) {
        let at = marking.clearings.binary_search_by_key(&fills[0].day, |clearing| clearing.date);
        let paid_on =
            at.map_or_else(|_| moscow.pay_day(calendars, fills[0].day), |at| marking.pay_days[at]);
        findings.charge(fills[0].day, paid_on, fills.iter().copied());
    }

    let lots = lots(input);
    let mut run = Run {
        series,
        marking,
        horizon: input.horizon,
        lots: &lots,
        state: State::default(),
        held: 0,
        payments: Vec::new(),
    };
    let outcome = match &marking.failure {
        _ if lots.is_empty() => Ok(()),
        Some(fault) => Err(fault.clone()),
        None => run.walk(&mut findings.problems).and_then(|()| run.conclude()).map_err(Fault::from),
    };
    if let Err(fault) = outcome {
        findings.fail(None, Field::Quantity, fault);
    }
    let Run { state, held, payments, .. } = run;
    Outcome { payments, contracts: held, detail: Detail::Moscow(state), findings }
}

#[inline]
fn check(
    root: &Root,
    fill: &Fill,
    reference: &Reference,
    Findings { problems, proof, untimed, .. }: &mut Findings,
) -> Result<(), CellFault> {
    *untimed +=
        usize::from(fill.day < UNIFIED_SESSION && fill.time.is_none() && !fill.is_day_given);
    if fill.is_day_given && fill.day != fill.date && !could_be_its_day(reference, fill) {
        problems.in_row(fill.row, (Field::TradingDay, Fault::TradingDayDiffers(fill.day)));
    }
    off_tick(fill.price, root.tick)?.into_iter().for_each(|fault| problems.in_row(fill.row, fault));
    if let Some(theirs) = fill.particulars.stated().amount
        && let Ok(Some(tick_in_roubles)) = root.tick_in_roubles(None)
    {
        let ours =
            amounts_of(fill, tick_in_roubles, root.tick).map_err(in_cell(Field::Quantity))?;
        proof.check_amount(fill.row, theirs, ours.into_iter(), problems);
    }
    Ok(())
}

/// Whether the trading day that a row gives follows from its date. Without a time, it may be an evening trade.
fn could_be_its_day(reference: &Reference, fill: &Fill) -> bool {
    let day_at =
        |time| reference.moscow_futures().trading_day(reference.calendars(), fill.date, time);
    [fill.time, fill.time.or(NaiveTime::from_hms_opt(23, 0, 0))].map(day_at).contains(&Ok(fill.day))
}

/// What a broker may state for a trade: its worth in roubles, or in points.
fn amounts_of(
    fill: &Fill,
    tick_in_roubles: Decimal,
    tick: Decimal,
) -> Result<[Decimal; 2], Overflow> {
    let of_contract = contract_value(fill.price, point_value(tick_in_roubles, tick)?)?;
    Ok([exact::mul(fill.quantity, of_contract)?, exact::mul(fill.quantity, fill.price)?])
}

/// One position on its way through its days.
struct Run<'a> {
    series: &'a Series,
    marking: &'a Marking,
    horizon: &'a Horizon,
    lots: &'a [Lot],
    state: State,
    held: i64,
    payments: Vec<Payment>,
}

impl Run<'_> {
    fn walk(&mut self, problems: &mut Problems) -> Result<(), Overflow> {
        let (root, mut lots, marking) = (&self.series.root, self.lots, self.marking);
        let first = marking.clearings.partition_point(|clearing| clearing.date < lots[0].day);
        let (mut held, mut previous) = (0, None);
        for (at, today) in marking.clearings.iter().enumerate().skip(first) {
            if lots.is_empty() && (held == 0 || Some(today.date) > self.horizon.marked_through) {
                break;
            }
            let traded = lots
                .split_off(..lots.partition_point(|lot| lot.day <= today.date))
                .unwrap_or_default();
            if held == 0 && traded.is_empty() {
                continue;
            }
            let marked = Marked { root, today: *today, held, previous, traded };
            let (amount, day) = marked.payment(self.horizon.prices_flat_days)?;
            self.payments.push(Payment {
                date: today.date,
                paid_on: marking.pay_days[at],
                amount,
                basis: Basis::Daily(day),
            });
            if let Some(today) =
                marking.estimate.filter(|estimate| estimate.date == today.date && amount.is_none())
            {
                self.state.estimate = Marked { today, ..marked }.margin(today.price, false)?;
            }
            self.state.lacks_dividends |= day.lacks_dividend();
            odd_prices::question_day(
                root,
                today,
                previous.filter(|_| held != 0),
                marking.clearings[..at].last(),
                problems,
            );
            odd_prices::question_trades(self.series, today, marking.usual_price, traded, problems);
            (held, previous, self.state.marked_through) =
                (day.closing, today.price, Some(today.date));
        }
        // A contract that expires today lives until its final price is known.
        let is_awaited = self.state.marked_through == self.horizon.today && previous.is_none();
        self.state.has_expired = held != 0
            && marking.final_day.is_some()
            && self.state.marked_through >= marking.final_day
            && !is_awaited;
        self.held = if self.state.has_expired { 0 } else { held };
        self.note_caveats(problems);
        Ok(())
    }

    fn note_caveats(&self, problems: &mut Problems) {
        let (series, state) = (self.series, &self.state);
        // Brent's series may end on the last day of the month before its own.
        let may_have_expired = series.is_expiry_unknown()
            && (self.held != 0 || state.has_expired)
            && state.marked_through.max(self.horizon.today)
                >= series.month.and_then(|month| month.checked_sub_days(WEEK));
        for (holds, fault) in [
            (state.lacks_dividends, Fault::DividendsLeftOut as fn(_) -> _),
            (may_have_expired, Fault::ExpiryUnknown),
            (state.has_expired && series.delivers_shares(), Fault::SharesNotFollowed),
        ] {
            if holds {
                problems.in_general(fault(series.code.clone()));
            }
        }
    }

    /// Works out the total and the what-if.
    fn conclude(&mut self) -> Result<(), Overflow> {
        let (root, clearings) = (&self.series.root, &self.marking.clearings);
        let clearings = &clearings[..clearings
            .partition_point(|clearing| Some(clearing.date) <= self.state.marked_through)];
        let Some(last) = clearings.last() else { return Ok(()) };
        self.state.total =
            match self.payments.iter().map(|payment| payment.amount).collect::<Option<Vec<_>>>() {
                Some(amounts) => Some(exact::sum(amounts)?),
                None if has_one_point_value(self.series) => {
                    Marked { root, today: *last, held: 0, previous: None, traded: self.lots }
                        .margin(last.price, false)?
                }
                None => None,
            };

        let valued = clearings
            .iter()
            .rfind(|clearing| clearing.point_value.is_some())
            .or(self.marking.estimate.as_ref());
        let (Some(price), Some(today), true) = (self.horizon.what_if_price, valued, self.held != 0)
        else {
            return Ok(());
        };
        let days = self.payments.iter().rev().filter_map(|payment| match payment.basis {
            Basis::Daily(day) => Some((payment.date, day)),
            Basis::Spb(_) => None,
        });
        let (held, traded, since) =
            match days.take_while(|(_, day)| day.price_move.is_none()).last() {
                None => (self.held, &[][..], Some(last)),
                Some((first_unmarked, Day { held, .. })) => (
                    held,
                    &self.lots[self.lots.partition_point(|lot| lot.day < first_unmarked)..],
                    clearings
                        .iter()
                        .rfind(|clearing| clearing.date < first_unmarked)
                        .filter(|_| held != 0),
                ),
            };
        let marked = Marked {
            root,
            today: *today,
            held,
            previous: since.and_then(|clearing| clearing.price),
            traded,
        };
        let since = since.map(|clearing| clearing.date);
        self.state.what_if =
            marked.margin(Some(price), false)?.map(|amount| WhatIf { price, amount, since });
        Ok(())
    }
}

/// With one k for every day and no funding, all prices but the first and the last cancel out of a total.
pub(super) fn has_one_point_value(series: &Series) -> bool {
    !series.root.is_perpetual() && series.rate().is_none()
}

/// One position on one day.
#[derive(Clone, Copy)]
struct Marked<'a> {
    root: &'a Root,
    today: Clearing,
    held: i64,
    /// The previous settlement price.
    previous: Option<Decimal>,
    traded: &'a [Lot],
}

impl Marked<'_> {
    fn payment(mut self, prices_flat_days: bool) -> Result<(Option<Decimal>, Day), Overflow> {
        let (closing, is_perpetual) = (self.closing()?, self.root.is_perpetual());
        let is_priced = self.today.price.and(self.today.swap_rate).is_some();
        let needs_price = closing != 0 || is_perpetual && (prices_flat_days || is_priced);
        if is_perpetual && !needs_price {
            // What is bought is sold, so the day's price and its funding cancel out.
            self.today.price = self.traded.first().map(|lot| lot.price);
            self.today.swap_rate = Some(Decimal::ZERO);
        }
        let price = self.today.price;
        let (amount, price_move, cost) = if is_perpetual {
            (self.margin(price, true)?, self.margin(price, false)?, None)
        } else {
            let cost = self.cost()?;
            let amount = self.dated_margin(price, cost)?;
            (amount, amount, cost)
        };
        let funding = amount
            .zip(price_move)
            .filter(|_| is_perpetual)
            .map(|(all, part)| exact::sub(all, part))
            .transpose()?;
        let dividend = Dividend::of(self.root, &self.today, self.held, self.traded)?;
        let amount = match dividend.and_then(|dividend| dividend.amount) {
            Some(paid) => amount.map(|amount| exact::add(amount, paid)).transpose()?,
            None => amount,
        };
        Ok((
            amount,
            Day { held: self.held, closing, price_move, funding, dividend, needs_price, cost },
        ))
    }

    /// The position at the end of the day.
    fn closing(&self) -> Result<i64, Overflow> {
        let closing =
            self.traded.iter().try_fold(self.held, |held, lot| held.checked_add(lot.bought));
        closing
            .filter(|closing| closing.unsigned_abs() <= MOST_CONTRACTS.unsigned_abs())
            .ok_or(Overflow)
    }

    fn cost(&self) -> Amount {
        sum(self.traded.iter().map(|lot| self.today.worth(lot.bought, Some(lot.price))))
    }

    fn margin(&self, price: Option<Decimal>, has_funding: bool) -> Amount {
        if !self.root.is_perpetual() {
            return self.dated_margin(price, self.cost()?);
        }
        let held = (self.held != 0).then_some((self.held, self.previous));
        let lots =
            held.into_iter().chain(self.traded.iter().map(|lot| (lot.bought, Some(lot.price))));
        sum(lots.map(|(quantity, from)| {
            let one = self.today.margin(self.root, [price, from], has_funding)?;
            one.map(|one| exact::mul(one, quantity.into())).transpose()
        }))
    }

    /// A dated contract's two prices are rounded apart, so today's counts only for what is left open.
    fn dated_margin(&self, price: Option<Decimal>, cost: Option<Decimal>) -> Amount {
        let worth = |quantity, price| {
            if quantity == 0 { Ok(Some(NO_ROUBLES)) } else { self.today.worth(quantity, price) }
        };
        sum([
            worth(self.closing()?, price),
            worth(-self.held, self.previous),
            Ok(cost.map(exact::negated)),
        ]
        .into_iter())
    }
}

/// The sum, if every amount is known.
#[inline]
fn sum(amounts: impl Iterator<Item = Amount>) -> Amount {
    let mut sum = NO_ROUBLES;
    for amount in amounts {
        let Some(amount) = amount? else { return Ok(None) };
        sum = exact::add(sum, amount)?;
    }
    Ok(Some(sum))
}
