//! Turns rows of text into checked trades, each in its position and period.

use chrono::{NaiveDate, NaiveTime};
use foldhash::HashMap;
use rust_decimal::Decimal;

use super::{Contract, OpenContracts, Options, Position};
use crate::calendar::{CalendarId, OutOfRange};
use crate::futures::{self, Family};
use crate::input::{self, InputError, parse_date, parse_number, parse_time};
use crate::money::{Price, exact};
use crate::problem::{CellFault, Fault, Problems, in_cell};
use crate::reference::Reference;
use crate::trade::{Field, Record, Side, Sink, TradeNumber};

#[derive(Clone, Copy, Debug)]
pub(super) struct Trade {
    pub row: u32,
    pub position: u32,
    pub date: NaiveDate,
    pub time: Option<NaiveTime>,
    pub number: TradeNumber,
    /// The day on which the trade's period ends.
    pub period: NaiveDate,
    /// Negative for a sale.
    pub bought: i64,
    pub price: Decimal,
}

#[derive(Clone, Copy)]
struct TradingDay {
    is_open: bool,
    next: Result<NaiveDate, OutOfRange>,
}

/// Collects trades. [`Book::settle`] then works out their margin.
pub(crate) struct Book<'a> {
    reference: &'a Reference,
    pub(super) options: &'a Options,
    pub(super) trades: Vec<Trade>,
    pub(super) positions: Vec<Position>,
    pub(super) contracts: Vec<Contract>,
    pub(super) problems: Problems,
    /// The account and client of each bad row whose contract could not be told.
    pub(super) doubted_owners: foldhash::HashSet<(String, String)>,
    contract_ids: HashMap<String, u32>,
    position_ids: HashMap<Box<[u8]>, u32>,
    days: HashMap<NaiveDate, TradingDay>,
    key: Vec<u8>,
}

impl<'a> Book<'a> {
    pub fn new(reference: &'a Reference, options: &'a Options) -> Self {
        let mut book = Self {
            reference,
            options,
            trades: Vec::new(),
            positions: Vec::new(),
            contracts: Vec::new(),
            problems: Problems::default(),
            doubted_owners: foldhash::HashSet::default(),
            contract_ids: HashMap::default(),
            position_ids: HashMap::default(),
            days: HashMap::default(),
            key: Vec::new(),
        };
        book.carry_in();
        book
    }

    fn carry_in(&mut self) {
        for opening in &self.options.opening_positions {
            let carried = self.position(&opening.account, &opening.client, &opening.contract);
            let outcome = carried.and_then(|id| {
                let position = &mut self.positions[id as usize];
                let price = opening.average_price.get();
                let working = OpenContracts::default().trade(opening.quantity, price, None);
                position.is_incomplete = position.carried_in.quantity != 0 || working.is_err();
                if position.carried_in.quantity != 0 {
                    return Err(Fault::RepeatedOpening(opening.contract.clone()));
                }
                position.carried_in = working?.after;
                Ok(())
            });
            if let Err(fault) = outcome {
                self.problems.in_general(fault);
            }
        }
    }

    fn contract(&mut self, typed: &str) -> Result<u32, Fault> {
        if let Some(id) = self.contract_ids.get(typed) {
            return Ok(*id);
        }
        if typed.is_empty() {
            return Err(InputError::Missing.into());
        }
        let code = futures::decode(typed, None).map_err(Fault::FuturesCode)?;
        let contracts = self.reference.contracts();
        let expiry = contracts.expiry(&code).filter(|_| code.family == Family::Spb);
        let expiry = expiry.ok_or_else(|| Fault::OtherRules(code.text.clone()))?;

        let next_id = self.contracts.len() as u32;
        let id = *self.contract_ids.entry(code.text.clone()).or_insert(next_id);
        self.contract_ids.insert(typed.to_owned(), id);
        if id == next_id {
            self.contracts.push(Contract {
                tick: contracts.specification(&code).map(|known| known.tick),
                final_margin_day: futures::final_margin_day(self.reference.calendars(), expiry),
                code: code.text,
                designation: code.designation,
                expiry,
            });
        }
        Ok(id)
    }

    fn position(&mut self, account: &str, client: &str, contract: &str) -> Result<u32, Fault> {
        let contract = self.contract(contract)?;
        // One reused buffer spares an allocation for each row. 0xFF occurs in no text.
        self.key.clear();
        for part in [&contract.to_le_bytes(), account.as_bytes(), &[0xFF], client.as_bytes()] {
            self.key.extend_from_slice(part);
        }
        if let Some(id) = self.position_ids.get(self.key.as_slice()) {
            return Ok(*id);
        }
        let id = self.positions.len() as u32;
        self.position_ids.insert(self.key.as_slice().into(), id);
        self.positions.push(Position::new(account, client, contract as usize));
        Ok(id)
    }

    fn trading_day(&mut self, date: NaiveDate) -> Result<TradingDay, OutOfRange> {
        if let Some(day) = self.days.get(&date) {
            return Ok(*day);
        }
        let calendars = self.reference.calendars();
        let day = TradingDay {
            is_open: calendars.day(CalendarId::SpbExchange, date)?.is_open,
            next: calendars.next_open(CalendarId::SpbExchange, date).map(|(next, _)| next),
        };
        self.days.insert(date, day);
        Ok(day)
    }

    fn checked(&mut self, row: u32, position: u32, cells: &Record<'_>) -> Result<Trade, CellFault> {
        let out_of_range = |error| (Field::Date, Fault::OutOfRange(error));
        let date = parse_date(cells[Field::Date]).map_err(in_cell(Field::Date))?;
        let time = input::optional(cells[Field::Time], parse_time).map_err(in_cell(Field::Time))?;
        let bought = contracts_bought(cells)?;
        let price = parse_number(cells[Field::Price])
            .and_then(|price| Ok(Price::new(price)?.get()))
            .map_err(in_cell(Field::Price))?;
        let day = self.trading_day(date).map_err(out_of_range)?;

        let contract = &self.contracts[self.positions[position as usize].contract];
        if date > contract.expiry {
            return Err((Field::Date, Fault::AfterExpiry(contract.expiry)));
        }
        if let Some(tick) = contract.tick
            && exact::multiples_around(price, tick.size).map_err(in_cell(Field::Price))?[0] != price
        {
            self.problems.in_row(row, (Field::Price, Fault::OffTick(tick.size)));
        }
        if !day.is_open {
            self.problems.in_row(row, (Field::Date, Fault::NotTradingDay(date)));
        }
        let is_late = match (self.options.cut_off, time) {
            (None, _) => false,
            (Some(cut_off), Some(time)) => time > cut_off || !day.is_open,
            (Some(_), None) => {
                self.problems.in_row(row, (Field::Time, Fault::NoTime));
                !day.is_open
            }
        };
        let period = if is_late { day.next.map_err(out_of_range)? } else { date };
        let number = TradeNumber::new(cells[Field::Number]);
        Ok(Trade { row, position, date, time, number, period, bought, price })
    }
}

fn contracts_bought(cells: &Record<'_>) -> Result<i64, CellFault> {
    let (side, quantity) = cells.side_and_quantity().map_err(|(field, e)| (field, e.into()))?;
    let refusal = match i64::try_from(quantity) {
        _ if side.is_swap() => {
            return Err((Field::Side, InputError::NotASide(cells[Field::Side].into()).into()));
        }
        _ if quantity.is_zero() => InputError::NotPositive(quantity).into(),
        _ if !quantity.is_integer() => InputError::NotWhole(quantity).into(),
        Ok(count) => return Ok(if side == Side::Buy { count } else { -count }),
        Err(_) => Fault::Overflow,
    };
    Err((Field::Quantity, refusal))
}

impl Sink for Book<'_> {
    fn start(&mut self, rows: usize) {
        *self = Self::new(self.reference, self.options);
        self.trades.reserve_exact(rows);
    }

    fn push(&mut self, row: u32, cells: &Record<'_>) {
        let (account, client) = (cells[Field::Account], cells[Field::Client]);
        match self.position(account, client, cells[Field::Contract]) {
            Ok(position) => match self.checked(row, position, cells) {
                Ok(trade) => self.trades.push(trade),
                Err(fault) => {
                    self.positions[position as usize].is_incomplete = true;
                    self.problems.in_row(row, fault);
                }
            },
            Err(fault) => {
                if !matches!(fault, Fault::OtherRules(_)) {
                    self.doubted_owners.insert((account.to_owned(), client.to_owned()));
                }
                self.problems.in_row(row, (Field::Contract, fault));
            }
        }
    }

    fn reverse(&mut self) {
        self.trades.reverse();
    }
}
