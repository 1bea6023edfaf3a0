//! Nets FX deals by value date and currency.
//!
//! [`import::ladder`](crate::import::ladder) works a [`Ladder`] out of a trade file.

use std::collections::BTreeMap;
use std::rc::Rc;

use chrono::NaiveDate;
use foldhash::{HashMap, HashSet};
use rust_decimal::Decimal;

use crate::calendar::Certainty;
use crate::deal::{DealError, Leg, Order, Session};
use crate::input::{self, InputError, parse_date, parse_number};
use crate::instrument::Board;
use crate::money::{Currency, Overflow, exact};
use crate::problem::{CellFault, Fault, Problems, in_cell};
use crate::reference::Reference;
use crate::trade::{Field, Record, Side, Sink, SwapSide, TradeNumber};

const AVERAGE_RATE_PLACES: u32 = 4;

/// The net of one currency on one value date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flow {
    pub value_date: NaiveDate,
    pub currency: Currency,
    /// Positive when received.
    pub amount: Decimal,
    /// The sum of this and every earlier flow of the currency.
    pub balance: Decimal,
    /// A deal behind it breaks a rule.
    pub is_flagged: bool,
    /// The value date of a deal behind it is provisional.
    pub is_provisional: bool,
}

/// The weighted-average rate of one instrument on one day, without negotiated deals.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AverageRate {
    pub code: String,
    pub date: NaiveDate,
    pub rate: Decimal,
    pub quantity: Decimal,
}

/// What a list of deals nets to. With an error among its problems it is incomplete.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ladder {
    pub deals_read: usize,
    /// In order of value date, then of currency.
    pub flows: Vec<Flow>,
    /// In order of date, then of code. Swaps have none: their price is no rate.
    pub average_rates: Vec<AverageRate>,
    pub problems: Problems,
}

/// One deal's part in one flow.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Contribution {
    pub row: u32,
    pub leg: Leg,
    pub amount: Decimal,
}

type SessionKey = (String, NaiveDate, Option<NaiveDate>);
type DealKey = (TradeNumber, NaiveDate, Side, [Decimal; 2], [String; 3]);

/// Collects deals. [`Netting::finish`] then gives the ladder.
pub(crate) struct Netting<'a> {
    reference: &'a Reference,
    swap_side: SwapSide,
    sessions: HashMap<SessionKey, Result<Rc<Session>, DealError>>,
    numbered: HashSet<DealKey>,
    flows: BTreeMap<(NaiveDate, Currency), Flow>,
    /// The sums of quantity × rate, and of quantity.
    volumes: BTreeMap<(NaiveDate, String), [Decimal; 2]>,
    deals_read: usize,
    problems: Problems,
    /// The flow whose contributions are wanted, and those found.
    pub watched: Option<((NaiveDate, Currency), Vec<Contribution>)>,
}

impl<'a> Netting<'a> {
    pub fn new(reference: &'a Reference, swap_side: SwapSide) -> Self {
        Self {
            reference,
            swap_side,
            sessions: HashMap::default(),
            numbered: HashSet::default(),
            flows: BTreeMap::new(),
            volumes: BTreeMap::new(),
            deals_read: 0,
            problems: Problems::default(),
            watched: None,
        }
    }

    pub fn finish(mut self) -> Ladder {
        let mut balances = BTreeMap::<Currency, Decimal>::new();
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
        Ladder { deals_read: self.deals_read, flows, average_rates, problems: self.problems }
    }

    fn session(&mut self, row: u32, order: &Order) -> Result<Rc<Session>, DealError> {
        let key = (order.code.clone(), order.trade_date, order.value_date);
        let session = self.sessions.entry(key).or_insert_with(|| {
            let session = Session::of(self.reference, order)?;
            if let Some(status) = session.instrument.status.clone() {
                let code = session.instrument.code.clone();
                self.problems.in_row(row, (Field::Contract, Fault::Status { code, status }));
            }
            Ok(Rc::new(session))
        });
        session.clone()
    }

    fn priced(
        &mut self,
        row: u32,
        cells: &Record<'_>,
    ) -> Result<(Order, Rc<Session>, Vec<Leg>), CellFault> {
        let of_deal = |error: DealError| (error.field(), Fault::Deal(error));
        let mut order = order_of(cells)?;
        let session = self.session(row, &order).map_err(of_deal)?;
        if session.instrument.rule.is_swap() {
            order.side = self.swap_side.both_legs(order.side);
        }
        let legs = session.legs(&order).map_err(of_deal)?;
        Ok((order, session, legs))
    }

    fn add(&mut self, row: u32, cells: &Record<'_>) -> Result<(), CellFault> {
        let (order, session, legs) = self.priced(row, cells)?;
        let instrument = &session.instrument;
        let violations = session.violations(&order).map_err(in_cell(Field::Quantity))?;

        let number = TradeNumber::new(cells[Field::Number]);
        let names =
            || [&instrument.code, cells[Field::Account], cells[Field::Client]].map(Into::into);
        let figures = [order.quantity, order.price];
        if number.is_given()
            && !self.numbered.insert((number, order.trade_date, order.side, figures, names()))
        {
            return Err((Field::Number, Fault::RepeatedTrade));
        }

        let is_provisional = session.dates.certainty == Certainty::Provisional;
        self.net(row, &legs, !violations.is_empty(), is_provisional)
            .and_then(|()| self.weigh(&session, &order))
            .map_err(in_cell(Field::Quantity))?;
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
        legs: &[Leg],
        is_flagged: bool,
        is_provisional: bool,
    ) -> Result<(), Overflow> {
        for (leg, money) in legs.iter().flat_map(|leg| [(leg, leg.base), (leg, leg.quote)]) {
            let (value_date, currency) = (leg.value_date, money.currency);
            let flow = self.flows.entry((value_date, currency)).or_insert(Flow {
                value_date,
                currency,
                amount: Decimal::ZERO,
                balance: Decimal::ZERO,
                is_flagged,
                is_provisional,
            });
            flow.amount = exact::add(flow.amount, money.amount)?;
            flow.is_flagged |= is_flagged;
            flow.is_provisional |= is_provisional;
            if let Some((watched, found)) = &mut self.watched
                && *watched == (value_date, currency)
            {
                found.push(Contribution { row, leg: *leg, amount: money.amount });
            }
        }
        Ok(())
    }

    fn weigh(&mut self, session: &Session, order: &Order) -> Result<(), Overflow> {
        if order.side.is_swap() || session.board(order) == Board::Negotiated {
            return Ok(());
        }
        let added = exact::mul(order.quantity, order.price)?;
        let key = (order.trade_date, session.instrument.code.clone());
        let sums = self.volumes.entry(key).or_default();
        *sums = [exact::add(sums[0], added)?, exact::add(sums[1], order.quantity)?];
        Ok(())
    }
}

/// The legs of the deal in one row, unless it is a bad row.
pub fn legs_of(reference: &Reference, cells: &Record<'_>, swap_side: SwapSide) -> Option<Vec<Leg>> {
    Netting::new(reference, swap_side).priced(0, cells).ok().map(|(.., legs)| legs)
}

fn order_of(cells: &Record<'_>) -> Result<Order, CellFault> {
    let rate = |field| input::optional(cells[field], parse_number).map_err(in_cell(field));
    let date = parse_date(cells[Field::Date]).map_err(in_cell(Field::Date))?;
    if cells[Field::Contract].is_empty() {
        return Err((Field::Contract, InputError::Missing.into()));
    }
    let board =
        input::optional(cells[Field::Board], Board::parse).map_err(in_cell(Field::Board))?;
    let (side, quantity) = cells.side_and_quantity().map_err(|(field, e)| (field, e.into()))?;
    let price = parse_number(cells[Field::Price]).map_err(in_cell(Field::Price))?;
    Ok(Order {
        board,
        base_rate: rate(Field::BaseRate)?,
        usd_rate: rate(Field::UsdRate)?,
        value_date: input::optional(cells[Field::ValueDate], parse_date)
            .map_err(in_cell(Field::ValueDate))?,
        ..Order::new(cells[Field::Contract], date, side, quantity, price)
    })
}

impl Sink for Netting<'_> {
    fn restart(&mut self) {
        *self = Self { watched: self.watched.take(), ..Self::new(self.reference, self.swap_side) };
    }

    fn push(&mut self, row: u32, cells: &Record<'_>) {
        if let Err(fault) = self.add(row, cells) {
            self.problems.in_row(row, fault);
        }
    }

    /// Sums do not depend on order.
    fn reverse(&mut self) {}
}
