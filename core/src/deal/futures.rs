//! An order in a future of either exchange: its checks, its worth and its costs.

use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;

use crate::calendar::CalendarId;
use crate::futures::valuation::{contract_value, fee, fee_rates, point_value};
use crate::futures::{Code, Family, Series};
use crate::money::exact::{div_round, is_multiple, mul, multiples_around, sub};
use crate::money::{Overflow, Price};
use crate::reference::Reference;

/// An order, with what the user supposes about the market.
#[derive(Clone, Copy, Debug)]
pub struct Order {
    pub date: NaiveDate,
    /// Negative for a sale.
    pub bought: i64,
    pub price: Price,
    pub target: Option<Price>,
    /// The underlying's price, in its usual quote.
    pub spot: Option<Price>,
    /// Roubles for one of the tick value's currency.
    pub rate: Option<Price>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The tick, or what it is worth, is not known for this designation.
    UnknownTerms(String),
    Overflow,
}

impl From<Overflow> for Refusal {
    fn from(_: Overflow) -> Self {
        Self::Overflow
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    /// With the prices on the tick below and above.
    OffTick([Decimal; 2]),
    Expired(NaiveDate),
}

/// Where the exchange rate behind a foreign tick value came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RateSource {
    Typed,
    Indicative(NaiveDate),
    List(Option<NaiveDate>),
}

/// What an order comes to in roubles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Worth {
    /// Roubles for one point of price.
    pub point_value: Decimal,
    pub of_contract: Decimal,
    pub of_order: Decimal,
    /// One tick on the whole order.
    pub of_tick: Decimal,
    /// Before fees and funding.
    pub at_target: Option<Decimal>,
}

/// What a taker pays the exchange. A maker pays nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fee {
    pub of_contract: Decimal,
    pub of_order: Decimal,
    pub basis: FeeBasis,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FeeBasis {
    List(Option<NaiveDate>),
    SettlementPrice(NaiveDate),
    /// It stands in for the previous settlement price.
    OrderPrice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InitialMargin {
    pub of_contract: Decimal,
    pub of_order: Decimal,
    pub as_of: Option<(NaiveDate, NaiveTime)>,
}

/// The future against its underlying.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Carry {
    /// The price less the spot, in the spot's quote.
    pub basis: Decimal,
    /// The days to expiry, and basis / spot × 365 / days in per cent.
    pub implied_rate: Option<(i64, Decimal)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ticket {
    pub tick: Decimal,
    pub expiry: Option<NaiveDate>,
    /// The day whose clearing the order belongs to, if that is a later one.
    pub later_day: Option<NaiveDate>,
    pub breaches: Vec<Breach>,
    /// Absent while a foreign tick value has no exchange rate.
    pub worth: Option<Worth>,
    pub rate_source: Option<RateSource>,
    pub fee: Option<Fee>,
    pub initial_margin: Option<InitialMargin>,
    pub carry: Option<Carry>,
}

/// An order that breaks a rule is still priced, with its breaches.
pub fn price(reference: &Reference, code: &Code, order: &Order) -> Result<Ticket, Refusal> {
    let unknown = || Refusal::UnknownTerms(code.designation.clone());
    if code.family != Family::Spb {
        let series = reference
            .moscow_futures()
            .series(code)
            .filter(|series| series.root.tick_value.is_some());
        return Ok(on_moscow_exchange(reference, &series.ok_or_else(unknown)?, order)?);
    }
    let (contracts, calendars) = (reference.contracts(), reference.calendars());
    let tick = contracts.specification(code).ok_or_else(unknown)?.tick;
    let mut ticket = checked(order, tick.size, contracts.expiry(code))?;
    if calendars.day(CalendarId::SpbExchange, order.date).is_ok_and(|day| !day.is_open) {
        ticket.later_day =
            calendars.next_open(CalendarId::SpbExchange, order.date).ok().map(|(day, _)| day);
    }
    // The specification's section 5.3 rounds the whole order, and not each contract.
    let in_roubles = |contracts: i64, points| {
        div_round(mul(mul(contracts.into(), points)?, tick.value)?, tick.size, 2)
    };
    let (count, price) = (order.bought.saturating_abs(), order.price.get());
    ticket.worth = Some(Worth {
        point_value: div_round(tick.value, tick.size, 10)?.normalize(),
        of_contract: in_roubles(1, price)?,
        of_order: in_roubles(count, price)?,
        of_tick: mul(count.into(), tick.value)?,
        at_target: order
            .target
            .map(|target| in_roubles(order.bought, sub(target.get(), price)?))
            .transpose()?,
    });
    Ok(ticket)
}

fn checked(order: &Order, tick: Decimal, expiry: Option<NaiveDate>) -> Result<Ticket, Overflow> {
    let mut breaches = Vec::new();
    if !is_multiple(order.price.get(), tick)? {
        breaches.push(Breach::OffTick(multiples_around(order.price.get(), tick)?));
    }
    breaches.extend(expiry.filter(|expiry| *expiry < order.date).map(Breach::Expired));
    let (later_day, worth, rate_source, fee, initial_margin, carry) = Default::default();
    Ok(Ticket { tick, expiry, later_day, breaches, worth, rate_source, fee, initial_margin, carry })
}

fn on_moscow_exchange(
    reference: &Reference,
    series: &Series,
    order: &Order,
) -> Result<Ticket, Overflow> {
    let (moscow, count) = (reference.moscow_futures(), Decimal::from(order.bought.unsigned_abs()));
    let mut ticket = checked(order, series.root.tick, series.last_trading_day)?;
    ticket.later_day = moscow
        .trading_day(reference.calendars(), order.date, None)
        .ok()
        .filter(|day| *day > order.date);
    ticket.carry = carry(series, order)?;
    if let Some(listed) = &series.listed
        && let Some(of_contract) = listed.initial_margin
    {
        ticket.initial_margin = Some(InitialMargin {
            of_contract,
            of_order: mul(of_contract, count)?,
            as_of: listed.as_of,
        });
    }

    let Some((tick_in_roubles, source)) = tick_in_roubles(reference, series, order)? else {
        return Ok(ticket);
    };
    let point_value = point_value(tick_in_roubles, series.root.tick)?;
    let of_contract = contract_value(order.price.get(), point_value)?;
    let result_at = |target: Price| {
        mul(order.bought.into(), sub(contract_value(target.get(), point_value)?, of_contract)?)
    };
    ticket.rate_source = source;
    ticket.worth = Some(Worth {
        point_value,
        of_contract,
        of_order: mul(of_contract, count)?,
        of_tick: mul(tick_in_roubles, count)?,
        at_target: order.target.map(result_at).transpose()?,
    });
    if let Some((of_contract, basis)) = fee_of_contract(reference, series, order, point_value)? {
        ticket.fee = Some(Fee { of_contract, of_order: mul(of_contract, count)?, basis });
    }
    Ok(ticket)
}

fn list_date(series: &Series) -> Option<NaiveDate> {
    series.listed.as_ref()?.as_of.map(|(date, _)| date)
}

/// At the typed rate, or else at the newest that is loaded.
fn tick_in_roubles(
    reference: &Reference,
    series: &Series,
    order: &Order,
) -> Result<Option<(Decimal, Option<RateSource>)>, Overflow> {
    let at = |rate, source| Ok(series.root.tick_in_roubles(rate)?.map(|value| (value, source)));
    let Some(quoted) = series.rate() else { return at(None, None) };
    let indicative = reference.moscow_futures().latest_quote(&quoted, order.date);
    match (order.rate, indicative, &series.listed) {
        (Some(rate), ..) => at(Some(rate.get()), Some(RateSource::Typed)),
        (_, Some((date, rate)), _)
            if list_date(series).is_none_or(|listed| listed <= date || listed > order.date) =>
        {
            at(Some(rate), Some(RateSource::Indicative(date)))
        }
        (.., Some(listed)) => {
            Ok(Some((listed.tick_in_roubles.get(), Some(RateSource::List(list_date(series))))))
        }
        _ => Ok(None),
    }
}

/// The list's own figure on the list's day. Otherwise by the rates, which are known for built-in roots.
fn fee_of_contract(
    reference: &Reference,
    series: &Series,
    order: &Order,
    point_value: Decimal,
) -> Result<Option<(Decimal, FeeBasis)>, Overflow> {
    let (moscow, listed) =
        (reference.moscow_futures(), series.listed.as_ref().and_then(|listed| listed.fee));
    let listed = listed.map(|fee| (fee, FeeBasis::List(list_date(series))));
    let is_of_its_day = listed.is_some() && list_date(series) == Some(order.date);
    let Some(rates) = fee_rates(&series.root).filter(|_| !is_of_its_day) else { return Ok(listed) };
    let day_before =
        order.date.pred_opt().and_then(|day| moscow.last_full_day(reference.calendars(), day).ok());
    let previous = day_before.and_then(|day| {
        Some((moscow.quote(&series.price(), day)?, FeeBasis::SettlementPrice(day)))
    });
    let (price, basis) = previous.unwrap_or((order.price.get(), FeeBasis::OrderPrice));
    Ok(Some((fee(contract_value(price, point_value)?, rates)?, basis)))
}

/// Simple interest over a year of 365 days is market practice, and in no document.
fn carry(series: &Series, order: &Order) -> Result<Option<Carry>, Overflow> {
    let Some(spot) = order.spot.map(Price::get) else { return Ok(None) };
    let spots = series.root.underlying.as_ref().map_or(Decimal::ONE, |underlying| underlying.spots);
    let basis = sub(div_round(order.price.get(), spots, 10)?.normalize(), spot)?;
    let days = series
        .last_trading_day
        .map(|expiry| (expiry - order.date).num_days())
        .filter(|days| *days > 0);
    let rate =
        |days: i64| Ok((days, div_round(mul(basis, 36_500.into())?, mul(spot, days.into())?, 2)?));
    Ok(Some(Carry { basis, implied_rate: days.map(rate).transpose()? }))
}
