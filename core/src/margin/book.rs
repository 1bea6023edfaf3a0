//! Turns rows of text into checked trades, each in its position and period.

use std::collections::hash_map::Entry;
use std::hash::BuildHasher;

use chrono::{NaiveDate, NaiveTime};
use foldhash::HashMap;
use hashbrown::HashTable;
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
    date: NaiveDate,
    is_open: bool,
    next: Result<NaiveDate, OutOfRange>,
}

/// Collects trades. [`Book::settle`] then works out their margin.
pub(crate) struct Book<'a> {
    reference: &'a Reference,
    pub(super) options: &'a Options,
    pub(super) positions: Vec<Position>,
    pub(super) contracts: Vec<Contract>,
    pub(super) problems: Problems,
    /// The account and client of each bad row whose contract could not be told.
    pub(super) doubted_owners: foldhash::HashSet<(String, String)>,
    pub(super) last_period: Option<NaiveDate>,
    contract_ids: HashMap<String, usize>,
    /// Indices into `positions`, found without making a key for each row.
    position_ids: HashTable<usize>,
    days: HashMap<NaiveDate, TradingDay>,
    /// The date of the row above, as text and as read: most rows repeat it.
    last_day: Option<(String, TradingDay)>,
}

impl<'a> Book<'a> {
    pub fn new(reference: &'a Reference, options: &'a Options) -> Self {
        let mut book = Self {
            reference,
            options,
            positions: Vec::new(),
            contracts: Vec::new(),
            problems: Problems::default(),
            doubted_owners: foldhash::HashSet::default(),
            contract_ids: HashMap::default(),
            position_ids: HashTable::new(),
            last_period: None,
            days: HashMap::default(),
            last_day: None,
        };
        book.carry_in();
        book
    }

    fn carry_in(&mut self) {
        for opening in &self.options.opening_positions {
            let carried = self.position(&opening.account, &opening.client, &opening.contract);
            let outcome = carried.and_then(|id| {
                let position = &mut self.positions[id];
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

    fn contract(&mut self, typed: &str) -> Result<usize, Fault> {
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

        let next_id = self.contracts.len();
        let id = *self.contract_ids.entry(code.text.clone()).or_insert(next_id);
        self.contract_ids.insert(typed.to_owned(), id);
        if id == next_id {
            self.contracts.push(Contract {
                tick: contracts.specification(&code).map(|known| known.tick),
                final_margin_day: futures::final_margin_day(self.reference.calendars(), expiry),
                code: code.text,
                designation: code.designation,
                last_price: None,
                expiry,
            });
        }
        Ok(id)
    }

    fn find_position(&self, [account, client, code]: [&str; 3]) -> Option<usize> {
        let is_it = |&id: &usize| {
            let position = &self.positions[id];
            (&*position.account, &*position.client, &*self.contracts[position.contract].code)
                == (account, client, code)
        };
        self.position_ids.find(hash_of([account, client, code]), is_it).copied()
    }

    fn position(&mut self, account: &str, client: &str, typed: &str) -> Result<usize, Fault> {
        if let Some(id) = self.find_position([account, client, typed]) {
            return Ok(id);
        }
        let contract = self.contract(typed)?;
        let key = [account, client, &self.contracts[contract].code];
        if let Some(id) = self.find_position(key) {
            return Ok(id);
        }
        let (id, positions, contracts) =
            (self.positions.len(), &mut self.positions, &self.contracts);
        positions.push(Position::new(account, client, contract));
        self.position_ids.insert_unique(hash_of(key), id, |&id| {
            let Position { account, client, contract, .. } = &positions[id];
            hash_of([account, client, &contracts[*contract].code])
        });
        Ok(id)
    }

    fn trading_day(&mut self, text: &str) -> Result<TradingDay, Fault> {
        if let Some((_, day)) = self.last_day.as_ref().filter(|(last, _)| last == text) {
            return Ok(*day);
        }
        let (date, calendars) = (parse_date(text)?, self.reference.calendars());
        let day = match self.days.entry(date) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(unknown) => *unknown.insert(TradingDay {
                date,
                is_open: calendars
                    .day(CalendarId::SpbExchange, date)
                    .map_err(Fault::OutOfRange)?
                    .is_open,
                next: calendars.next_open(CalendarId::SpbExchange, date).map(|(next, _)| next),
            }),
        };
        self.last_day = Some((text.to_owned(), day));
        Ok(day)
    }

    fn add(&mut self, row: u32, position: usize, cells: &Record<'_>) -> Result<(), CellFault> {
        let out_of_range = |error| (Field::Date, Fault::OutOfRange(error));
        let day = self.trading_day(cells[Field::Date]).map_err(in_cell(Field::Date))?;
        let date = day.date;
        let time = input::optional(cells[Field::Time], parse_time).map_err(in_cell(Field::Time))?;
        let bought = contracts_bought(cells)?;
        let price = parse_number(cells[Field::Price])
            .and_then(|price| Ok(Price::new(price)?.get()))
            .map_err(in_cell(Field::Price))?;

        let contract = &mut self.contracts[self.positions[position].contract];
        if date > contract.expiry {
            return Err((Field::Date, Fault::AfterExpiry(contract.expiry)));
        }
        if let Some(tick) = contract.tick
            && !exact::is_multiple(price, tick.size).map_err(in_cell(Field::Price))?
        {
            self.problems.in_row(row, (Field::Price, Fault::OffTick(tick.size)));
        }
        if let Some(before) = contract
            .last_price
            .replace(price)
            .filter(|before| exact::are_far_apart(*before, price, 5))
        {
            self.problems.in_row(row, (Field::Price, Fault::PriceJump(before)));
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
        self.last_period = self.last_period.max(Some(period));

        let trades = &mut self.positions[position].trades;
        if trades.len() == trades.capacity() {
            // Doubling would leave up to half of a large book's memory unused.
            trades.reserve_exact(trades.len() / 2 + 2);
        }
        trades.push(Trade { row, date, time, number, period, bought, price });
        Ok(())
    }
}

fn hash_of(key: [&str; 3]) -> u64 {
    foldhash::fast::FixedState::default().hash_one((key[0], key[1], key[2]))
}

fn contracts_bought(cells: &Record<'_>) -> Result<i64, CellFault> {
    let (side, quantity) = cells.side_and_quantity().map_err(|(field, e)| (field, e.into()))?;
    let whole = if quantity.scale() == 0 { quantity } else { quantity.normalize() };
    let refusal = match i64::try_from(whole.mantissa()) {
        _ if side.is_swap() => {
            return Err((Field::Side, InputError::NotASide(cells[Field::Side].into()).into()));
        }
        _ if whole.scale() > 0 => InputError::NotWhole(quantity).into(),
        Ok(0) => InputError::NotPositive(quantity).into(),
        Ok(count) => return Ok(if side == Side::Buy { count } else { -count }),
        Err(_) => Fault::Overflow,
    };
    Err((Field::Quantity, refusal))
}

impl Sink for Book<'_> {
    fn restart(&mut self) {
        *self = Self::new(self.reference, self.options);
    }

    fn push(&mut self, row: u32, cells: &Record<'_>) {
        let (account, client) = (cells[Field::Account], cells[Field::Client]);
        match self.position(account, client, cells[Field::Contract]) {
            Ok(position) => {
                if let Err(fault) = self.add(row, position, cells) {
                    self.positions[position].is_incomplete = true;
                    self.problems.in_row(row, fault);
                }
            }
            Err(fault) => {
                if !matches!(fault, Fault::OtherRules(_)) {
                    self.doubted_owners.insert((account.to_owned(), client.to_owned()));
                }
                self.problems.in_row(row, (Field::Contract, fault));
            }
        }
    }

    fn reverse(&mut self) {
        self.positions.iter_mut().for_each(|position| position.trades.reverse());
    }
}
