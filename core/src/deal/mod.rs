//! Prices a deal and checks it against the parameters for its trade date.

mod check;
#[doc(hidden)]
pub mod futures;
mod legs;
pub mod swap;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use strum::VariantArray;

pub use check::{Breach, Fix, Violation};
pub use legs::Leg;

use crate::instrument::{AsOf, Board, Instrument, LookupError, Parameter, Stale, is_premium};
use crate::money::{NotPositive, Overflow, exact};
use crate::reference::Reference;
use crate::trade::{Field, Side};
use crate::value_date::{DateError, Request, ValueDates, value_dates};

/// A deal as the user means to make it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Order {
    /// A code or SECID.
    pub code: String,
    pub trade_date: NaiveDate,
    /// The instrument's usual board, if none is named.
    pub board: Option<Board>,
    pub side: Side,
    /// In the lot currency.
    pub quantity: Decimal,
    /// A rate, a swap's points, or a WAPV's premium.
    pub price: Decimal,
    /// A swap's base rate: the day's central rate, unless the parties chose another. For a WAPV,
    /// the day's weighted-average rate.
    pub base_rate: Option<Decimal>,
    /// For the basket: the last USD/RUB order-book rate, else the central rate.
    pub usd_rate: Option<Decimal>,
    /// For an `_LTV` deal.
    pub value_date: Option<NaiveDate>,
}

impl Order {
    /// An order on the instrument's usual board.
    pub fn new(code: &str, date: NaiveDate, side: Side, quantity: Decimal, price: Decimal) -> Self {
        Self {
            code: code.to_owned(),
            trade_date: date,
            board: None,
            side,
            quantity,
            price,
            base_rate: None,
            usd_rate: None,
            value_date: None,
        }
    }

    /// Whether points or a premium are so large that they are more likely a rate typed by mistake.
    pub fn has_implausible_points(&self) -> bool {
        let doubled =
            exact::add(self.price, self.price).map_or(Decimal::MAX, |doubled| doubled.abs());
        (self.side.is_swap() || is_premium(&self.code))
            && self.base_rate.is_some_and(|base_rate| doubled >= base_rate)
    }

    /// The order with `fix` made.
    pub fn with(&self, fix: &Fix) -> Self {
        let mut order = self.clone();
        match *fix {
            Fix::Quantity(quantity) => order.quantity = quantity,
            Fix::Price(price) => order.price = price,
            Fix::BaseRate(rate) => order.base_rate = Some(rate),
            Fix::TradeDate(date) => order.trade_date = date,
            Fix::Board(board) => order.board = Some(board),
            Fix::Instrument(ref code, board) => {
                (order.code, order.board) = (code.clone(), Some(board))
            }
        }
        order
    }
}

/// A priced deal. One that breaks a rule is still priced.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ticket {
    pub instrument: Instrument,
    pub board: Board,
    pub dates: ValueDates,
    /// A swap's are near, far; the basket's are USD, EUR.
    pub legs: Vec<Leg>,
    pub violations: Vec<Violation>,
    /// The checks that could not be made, because the document does not state the parameter.
    pub unchecked: Vec<Parameter>,
    /// The lot and tick, if the checks rest on old ones.
    pub stale: Vec<Stale>,
}

/// Why a deal cannot be priced.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DealError {
    Instrument(LookupError),
    Dates(DateError),
    NotPositive(Field, NotPositive),
    /// A swap lacks its base rate, or the basket its USD rate.
    RateNeeded(Field),
    /// A swap's side must name both legs, and no other deal's may.
    WrongSide {
        is_swap: bool,
    },
    /// The price makes a swap's far rate, or the basket's EUR rate, zero or less.
    LegRateNotPositive(Decimal),
    Overflow,
    /// A WAPV deal lacks the rate that its premium is added to.
    AverageRateNeeded,
}

impl DealError {
    /// The input to mend.
    pub fn field(&self) -> Field {
        match self {
            Self::Instrument(_) | Self::Dates(DateError::UnknownRule) => Field::Contract,
            Self::Dates(DateError::OutOfRange(_)) => Field::Date,
            Self::Dates(_) => Field::ValueDate,
            Self::NotPositive(field, _) | Self::RateNeeded(field) => *field,
            Self::WrongSide { .. } => Field::Side,
            Self::LegRateNotPositive(_) => Field::Price,
            Self::Overflow => Field::Quantity,
            Self::AverageRateNeeded => Field::BaseRate,
        }
    }
}

impl From<Overflow> for DealError {
    fn from(_: Overflow) -> Self {
        Self::Overflow
    }
}

/// What all deals in one instrument on one day share.
pub(crate) struct Session {
    pub instrument: Instrument,
    pub dates: ValueDates,
    /// The nearest days on which it trades, if it does not on this one.
    trading_days: Vec<NaiveDate>,
    stale: Vec<(Board, Stale)>,
}

impl Session {
    pub fn of(reference: &Reference, order: &Order) -> Result<Self, DealError> {
        let as_of = AsOf::Date(order.trade_date);
        let instrument =
            reference.catalogue().get(&order.code, as_of).map_err(DealError::Instrument)?;
        let dates_on = |date| {
            let request = Request { chosen_date: order.value_date, ..Request::on(date) };
            value_dates(reference.calendars(), instrument.pair, instrument.rule, request)
        };
        let dates = dates_on(order.trade_date).map_err(DealError::Dates)?;

        let nearest_trading_day = |step: fn(&NaiveDate) -> Option<NaiveDate>| {
            let days = std::iter::successors(step(&order.trade_date), step);
            let mut answers = days.map_while(|day| Some((day, dates_on(day).ok()?)));
            answers.find(|(_, dates)| dates.not_traded.is_none()).map(|(day, _)| day)
        };
        let trading_days = [NaiveDate::pred_opt, NaiveDate::succ_opt]
            .into_iter()
            .filter_map(|step| dates.not_traded.as_ref().and_then(|_| nearest_trading_day(step)))
            .collect();
        let mut stale = Vec::new();
        for board in instrument.boards.iter().map(|terms| terms.board) {
            let of = |&parameter| {
                reference.catalogue().stale(&instrument, board, parameter, order.trade_date)
            };
            stale.extend(Parameter::VARIANTS.iter().filter_map(of).map(|old| (board, old)));
        }
        Ok(Self { instrument, dates, trading_days, stale })
    }

    fn stale(&self, order: &Order, parameter: Parameter) -> Option<Stale> {
        let wanted = (self.board(order), parameter);
        self.stale
            .iter()
            .find(|(board, old)| (*board, old.parameter) == wanted)
            .map(|(_, old)| *old)
    }

    pub fn board(&self, order: &Order) -> Board {
        order.board.unwrap_or_else(|| self.instrument.usual_board())
    }
}

/// Prices `order` and checks its lot, tick, size, board and trading day.
///
/// # Errors
/// The order cannot be priced at all. [`DealError::field`] names the input at fault.
///
/// ```
/// use todtom_core::{Reference, trade::Side};
/// use todtom_core::deal::{Order, price};
///
/// // Tenge are quoted per 100.
/// let (quantity, rate) = ("1000000".parse()?, "15.2525".parse()?);
/// let order = Order::new("KZTRUB_TOM", "2026-06-18".parse()?, Side::Buy, quantity, rate);
/// let ticket = price(&Reference::built_in(), &order)?;
/// assert_eq!(ticket.legs[0].quote.amount.to_string(), "-152525.00");
/// assert!(ticket.violations.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn price(reference: &Reference, order: &Order) -> Result<Ticket, DealError> {
    let session = Session::of(reference, order)?;
    Ok(Ticket {
        legs: session.legs(order)?,
        violations: session.violations(order)?,
        unchecked: session.unchecked(order),
        stale: [Parameter::Lot, Parameter::Tick]
            .into_iter()
            .filter_map(|checked| session.stale(order, checked))
            .collect(),
        board: session.board(order),
        instrument: session.instrument,
        dates: session.dates,
    })
}

/// The other boards, and instruments with the same dates, on which an invalid `order` is valid.
///
/// Auctions are left out: a trader cannot choose to be in one.
pub fn valid_elsewhere(reference: &Reference, order: &Order, ticket: &Ticket) -> Vec<Fix> {
    if ticket.violations.is_empty() {
        return Vec::new();
    }
    let Instrument { pair, rule, code, .. } = &ticket.instrument;
    let siblings = reference.catalogue().of_pair(*pair, AsOf::Date(order.trade_date));
    let is_valid = |fix: &Fix| {
        price(reference, &order.with(fix))
            .is_ok_and(|other| other.violations.is_empty() && other.unchecked.is_empty())
    };
    let mut fixes = Vec::new();
    for sibling in siblings.iter().filter(|sibling| sibling.rule == *rule) {
        for board in [Board::OrderBook, Board::Negotiated] {
            if sibling.code == *code {
                fixes.extend((board != ticket.board).then_some(Fix::Board(board)));
            } else if !sibling.is_from_nearest_edition {
                fixes.push(Fix::Instrument(sibling.code.clone(), board));
            }
        }
    }
    fixes.retain(is_valid);
    fixes
}
