//! One deal's legs: by the exchange's rules, or on the broker's date where those do not apply.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use chrono::NaiveDate;
use foldhash::HashMap;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::deal::{DealError, Leg, Order, Session, Violation};
use crate::input::InputError;
use crate::instrument::{AsOf, Board, Kind, Parameter, Rule};
use crate::money::{Pair, exact};
use crate::problem::{CellFault, Fault, in_cell};
use crate::reference::Reference;
use crate::trade::{Field, Fill, Venue};
use crate::value_date::{DateError, Step};

/// Whose value date a deal counts on, where the broker's differs from ours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum DateSource {
    /// The one that the instrument's rule and the calendars give.
    #[default]
    Calendars,
    Broker,
}

pub(super) struct Priced {
    pub order: Order,
    pub legs: Vec<Leg>,
    pub violations: Vec<Violation>,
    /// Absent for a deal to which the exchange's rules do not apply.
    pub session: Option<Rc<Session>>,
    /// It is an LTV deal.
    pub is_forward: bool,
}

/// A code, a trade date, and any chosen value date.
type SessionKey = (Arc<str>, NaiveDate, Option<NaiveDate>);

/// Each instrument's terms and dates on each day, worked out once.
#[derive(Default)]
pub(crate) struct Sessions(RefCell<HashMap<SessionKey, Result<Rc<Session>, DealError>>>);

impl Sessions {
    fn of(
        &self,
        reference: &Reference,
        code: &Arc<str>,
        order: &Order,
    ) -> Result<Rc<Session>, DealError> {
        let key = (Arc::clone(code), order.trade_date, order.value_date);
        let of_order = || Session::of(reference, order).map(Rc::new);
        self.0.borrow_mut().entry(key).or_insert_with(of_order).clone()
    }
}

fn of_deal(error: DealError) -> CellFault {
    (error.field(), Fault::Deal(error))
}

pub(super) fn price(
    code: &Arc<str>,
    fill: &Fill,
    reference: &Reference,
    sessions: &Sessions,
) -> Result<Priced, CellFault> {
    let stated = fill.particulars.stated();
    let mut order = Order {
        board: fill.venue.and_then(Venue::board),
        base_rate: stated.base_rate,
        usd_rate: stated.usd_rate,
        value_date: stated.value_date,
        ..Order::new(code, fill.date, fill.side, fill.quantity, fill.price)
    };
    let unchecked = |order, legs, is_forward| Priced {
        order,
        legs,
        violations: Vec::new(),
        session: None,
        is_forward,
    };
    let is_over_the_counter = fill.venue == Some(Venue::OverTheCounter);
    if (is_over_the_counter || stated.value_date.is_some())
        && let Some(pair) = Pair::known(code)
    {
        let date = stated.value_date.ok_or((Field::ValueDate, InputError::Missing.into()))?;
        let leg = leg_of_pair(reference, &order, pair, date, stated.amount)?;
        return Ok(unchecked(order, vec![leg], false));
    }

    let session = sessions.of(reference, code, &order).map_err(of_deal)?;
    let instrument = &session.instrument;
    let is_forward = instrument.rule.has_chosen_date() || instrument.rule == Rule::DayAfterTom;
    if let Some(&Step::NotChosen { first, last }) = session.dates.not_chosen() {
        return Err(of_deal(DealError::Dates(DateError::ValueDateNeeded { first, last })));
    }
    if is_over_the_counter {
        let date = stated.value_date.unwrap_or(session.dates.near);
        let legs = match instrument.kind() {
            Kind::Swap | Kind::TermSwap | Kind::Basket => session.legs(&order),
            _ if instrument.is_priced_as_premium() => session.legs(&order),
            _ => {
                let unit = unit_shown(&order, instrument.quote_unit, stated.amount);
                order.outright(instrument.pair, unit, date).map(|leg| vec![leg])
            }
        };
        return Ok(unchecked(order, legs.map_err(of_deal)?, is_forward));
    }

    let violations = check(&session, &mut order, stated.amount.is_some());
    let legs = session.legs(&order).map_err(of_deal)?;
    Ok(Priced { order, legs, violations: violations?, session: Some(session), is_forward })
}

fn leg_of_pair(
    reference: &Reference,
    order: &Order,
    pair: Pair,
    date: NaiveDate,
    amount: Option<Decimal>,
) -> Result<Leg, CellFault> {
    let unit = reference.catalogue().quote_unit(pair, AsOf::Date(order.trade_date));
    // Tenge are quoted per 100 on the exchange, and by some brokers per 1.
    if unit != Decimal::ONE && amount.is_none() {
        return Err((Field::Amount, InputError::Missing.into()));
    }
    order.outright(pair, unit_shown(order, unit, amount), date).map_err(of_deal)
}

/// The exchange's quote unit, unless the broker's amount shows that the price is for one.
fn unit_shown(order: &Order, exchanges: Decimal, amount: Option<Decimal>) -> Decimal {
    let per_one = exact::mul(order.quantity, order.price).ok();
    let is_per_one =
        per_one.zip(amount).is_some_and(|(ours, theirs)| exact::are_near(ours, theirs));
    if is_per_one { Decimal::ONE } else { exchanges }
}

/// The order's violations. Where no board is named, it was negotiated if it is below the order
/// book's lot, or if a broker confirms a deal that only that board allows.
fn check(
    session: &Session,
    order: &mut Order,
    is_confirmed: bool,
) -> Result<Vec<Violation>, CellFault> {
    let violations = |order: &Order| session.violations(order).map_err(in_cell(Field::Quantity));
    let on_usual_board = violations(order)?;
    if order.board.is_some() || on_usual_board.is_empty() {
        return Ok(on_usual_board);
    }
    let instrument = &session.instrument;
    let lot = instrument.terms(Board::OrderBook).and_then(|terms| terms.get(Parameter::Lot));
    let could_be_negotiated = instrument.terms(Board::Negotiated).is_some()
        && (is_confirmed || lot.is_some_and(|lot| order.quantity < lot));
    if could_be_negotiated {
        let negotiated = Order { board: Some(Board::Negotiated), ..order.clone() };
        let left = violations(&negotiated)?;
        if left.len() < on_usual_board.len() {
            *order = negotiated;
            return Ok(left);
        }
    }
    Ok(on_usual_board)
}
