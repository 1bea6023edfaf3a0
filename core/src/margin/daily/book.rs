//! Checks trades in Moscow Exchange's futures, and files each in its position and trading day.

use std::hash::BuildHasher;

use chrono::{Datelike, NaiveDate};
use foldhash::HashMap;
use hashbrown::HashTable;
use rust_decimal::Decimal;

use super::statement::{Contract, Fill, Position};
use crate::calendar::OutOfRange;
use crate::futures::sessions::{UNIFIED_SESSION, opens_next_day};
use crate::futures::valuation::{contract_value, point_value};
use crate::input::InputError;
use crate::margin::book::contracts_bought;
use crate::margin::options::OpeningPosition;
use crate::money::{Overflow, Price, exact};
use crate::problem::{CellFault, Fault, Problems, in_cell};
use crate::proof::Proof;
use crate::reference::Reference;
use crate::trade::{Field, Match, Register, Trade};

/// Collects trades. [`Book::settle`] then works out their margin.
pub(crate) struct Book<'a> {
    pub(super) reference: &'a Reference,
    pub(super) contracts: Vec<Contract>,
    pub(super) positions: Vec<Position>,
    pub(super) trades_read: usize,
    /// How many trades may have been in an evening session, and have no time to tell by.
    pub(super) untimed: usize,
    numbered: Register<()>,
    /// By the code as it was written, for each year in which it was met.
    contract_ids: HashMap<String, Vec<(i32, usize)>>,
    position_ids: HashTable<usize>,
    /// By the date, and whether the trade opens the next day.
    trading_days: HashMap<(NaiveDate, bool), Result<NaiveDate, OutOfRange>>,
}

impl<'a> Book<'a> {
    pub fn new(reference: &'a Reference) -> Self {
        let (contracts, positions, trades_read, untimed) = Default::default();
        let (numbered, contract_ids, position_ids, trading_days) = Default::default();
        Self {
            reference,
            contracts,
            positions,
            trades_read,
            untimed,
            numbered,
            contract_ids,
            position_ids,
            trading_days,
        }
    }

    /// The trading day of the earliest trade.
    pub fn first_day(&self) -> Option<NaiveDate> {
        self.trading_days.values().flatten().min().copied()
    }

    fn contract(&mut self, typed: &str, date: NaiveDate) -> Result<usize, Fault> {
        let mut known = self.contract_ids.get(typed).into_iter().flatten();
        if let Some((_, id)) = known.find(|(year, _)| *year == date.year()) {
            return Ok(*id);
        }
        let moscow = self.reference.moscow_futures();
        let code = moscow.decode(typed, Some(date)).map_err(Fault::FuturesCode)?;
        let series = moscow.series(&code).ok_or(Fault::UnknownRoot(code.text))?;
        let id = self
            .contracts
            .iter()
            .position(|known| known.series.name == series.name)
            .unwrap_or_else(|| {
                self.contracts.push(Contract { series, clearings: Vec::new() });
                self.contracts.len() - 1
            });
        self.contract_ids.entry(typed.to_owned()).or_default().push((date.year(), id));
        Ok(id)
    }

    fn position(&mut self, account: &str, client: &str, contract: usize) -> usize {
        let hash_of =
            |key: (&str, &str, usize)| foldhash::fast::FixedState::default().hash_one(key);
        fn key_of(position: &Position) -> (&str, &str, usize) {
            (&position.account, &position.client, position.contract)
        }
        let (key, positions) = ((account, client, contract), &mut self.positions);
        if let Some(id) = self.position_ids.find(hash_of(key), |&id| key_of(&positions[id]) == key)
        {
            return *id;
        }
        let (quantity, has_expired, marked_through, total, what_if, is_incomplete, fills) =
            Default::default();
        let (account, client) = (account.into(), client.into());
        positions.push(Position {
            account,
            client,
            contract,
            quantity,
            has_expired,
            marked_through,
            total,
            what_if,
            is_incomplete,
            fills,
        });
        *self
            .position_ids
            .insert_unique(hash_of(key), positions.len() - 1, |&id| hash_of(key_of(&positions[id])))
            .get()
    }

    /// A day that the file itself gives as the trading day is not shifted again.
    fn trading_day(&mut self, trade: &Trade<'_>) -> Result<NaiveDate, OutOfRange> {
        let (date, time) = trade.trading_day.map_or((trade.date, trade.time), |day| (day, None));
        let reference = self.reference;
        let find = || reference.moscow_futures().trading_day(reference.calendars(), date, time);
        *self.trading_days.entry((date, opens_next_day(date, time))).or_insert_with(find)
    }

    /// The error is for a row whose position cannot be told.
    pub fn take(
        &mut self,
        row: u32,
        trade: &Trade<'_>,
        problems: &mut Problems,
        proof: &mut Proof,
    ) -> Result<(), Fault> {
        let contract = self.contract(trade.contract, trade.date)?;
        let position = self.position(trade.account, trade.client, contract);
        if let Err(fault) = self.add(row, position, trade, problems, proof) {
            self.positions[position].is_incomplete = true;
            problems.in_row(row, fault);
        }
        Ok(())
    }

    fn add(
        &mut self,
        row: u32,
        position: usize,
        trade: &Trade<'_>,
        problems: &mut Problems,
        proof: &mut Proof,
    ) -> Result<(), CellFault> {
        let day =
            self.trading_day(trade).map_err(|error| (Field::Date, Fault::OutOfRange(error)))?;
        let (bought, price) = (contracts_bought(trade)?, trade.price);
        Price::new(price).map_err(InputError::from).map_err(in_cell(Field::Price))?;
        let series = &self.contracts[self.positions[position].contract].series;
        if let Some(last) = series.last_trading_day.filter(|last| day > *last) {
            return Err((Field::Date, Fault::AfterExpiry(last)));
        }
        self.trades_read += 1;
        // A terminal dates an evening trade by its trading day, and a report by the calendar.
        let numbered = (!trade.number.is_empty()).then_some(Trade {
            contract: &series.name,
            date: day,
            ..*trade
        });
        match numbered.and_then(|trade| self.numbered.enter(&trade, ())) {
            Some(Match::Repeat(())) => {
                problems.in_row(row, (Field::Number, Fault::RepeatedTrade));
                return Ok(());
            }
            Some(Match::Conflict(())) => {
                problems.in_row(row, (Field::Number, Fault::ConflictingTrade))
            }
            None => {}
        }
        let tick = series.root.tick;
        if !exact::is_multiple(price, tick).map_err(in_cell(Field::Price))? {
            problems.in_row(row, (Field::Price, Fault::OffTick(tick)));
        }
        if let (Some(theirs), Ok(Some(tick_in_roubles))) =
            (trade.amount, series.root.tick_in_roubles(None))
        {
            let ours =
                amounts_of(trade, tick_in_roubles, tick).map_err(in_cell(Field::Quantity))?;
            proof.check_amount(row, theirs, ours.into_iter(), problems);
        }
        self.untimed += usize::from(
            day < UNIFIED_SESSION && trade.time.is_none() && trade.trading_day.is_none(),
        );

        let fills = &mut self.positions[position].fills;
        if fills.len() == fills.capacity() {
            // Doubling would leave up to half of a large book's memory unused.
            fills.reserve_exact(fills.len() / 2 + 2);
        }
        fills.push(Fill { row, day, bought, price });
        Ok(())
    }

    /// The position is marked on `day` from its price, which stands for the last settlement price.
    pub fn carry_in(&mut self, opening: &OpeningPosition, day: NaiveDate) -> Result<(), Fault> {
        let contract = self.contract(&opening.contract, day)?;
        let id = self.position(&opening.account, &opening.client, contract);
        let day =
            self.reference.moscow_futures().trading_day(self.reference.calendars(), day, None);
        let (position, last) =
            (&mut self.positions[id], self.contracts[contract].series.last_trading_day);
        let fault = match (day, last) {
            (Err(error), _) => Fault::OutOfRange(error),
            (Ok(day), Some(last)) if day > last => Fault::AfterExpiry(last),
            _ if position.fills.last().is_some_and(|fill| fill.row == 0) => {
                Fault::RepeatedOpening(opening.contract.clone())
            }
            (Ok(day), _) => {
                position.fills.push(Fill {
                    row: 0,
                    day,
                    bought: opening.quantity,
                    price: opening.average_price.get(),
                });
                return Ok(());
            }
        };
        position.is_incomplete = true;
        Err(fault)
    }
}

/// What a broker may state for a trade: its worth in roubles, or in points.
fn amounts_of(
    trade: &Trade<'_>,
    tick_in_roubles: Decimal,
    tick: Decimal,
) -> Result<[Decimal; 2], Overflow> {
    let of_contract = contract_value(trade.price, point_value(tick_in_roubles, tick)?)?;
    Ok([exact::mul(trade.quantity, of_contract)?, exact::mul(trade.quantity, trade.price)?])
}
