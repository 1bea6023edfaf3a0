//! Checks trades, and files each in its position and period.

use std::hash::BuildHasher;

use chrono::NaiveDate;
use foldhash::HashMap;
use hashbrown::HashTable;
use rust_decimal::Decimal;

use super::doubts::Doubts;
use super::{Contract, OpenContracts, OpeningPosition, Options, Position};
use crate::calendar::{CalendarId, OutOfRange};
use crate::futures::{self, Family, Tick};
use crate::input::InputError;
use crate::money::{Overflow, Price, exact};
use crate::problem::{CellFault, Fault, Problems, in_cell};
use crate::proof::Proof;
use crate::reference::Reference;
use crate::trade::{Field, Match, Register, Rejected, Sequence, Side, Sink, Trade, TradeNumber};

/// A price this many times that of the row before is questioned.
pub(super) const PRICE_JUMP: i128 = 5;

/// What a position keeps of a trade, beside its place in line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fill {
    pub row: u32,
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
pub struct Book<'a> {
    pub(super) reference: &'a Reference,
    pub(super) options: &'a Options,
    pub(super) positions: Vec<Position>,
    pub(super) contracts: Vec<Contract>,
    pub(super) problems: Problems,
    pub proof: Proof,
    pub(super) doubts: Doubts,
    /// How many rows were good trades, repeats included.
    pub(super) trades_read: usize,
    numbered: Register<()>,
    contract_ids: HashMap<String, usize>,
    /// Indices into `positions`, found without making a key for each row.
    position_ids: HashTable<usize>,
    days: HashMap<NaiveDate, TradingDay>,
}

impl<'a> Book<'a> {
    pub fn new(reference: &'a Reference, options: &'a Options) -> Self {
        let mut book = Self::without_openings(reference, options);
        options.opening_positions.iter().for_each(|opening| book.carry_in(opening));
        book
    }

    pub(super) fn without_openings(reference: &'a Reference, options: &'a Options) -> Self {
        Self {
            reference,
            options,
            positions: Vec::new(),
            contracts: Vec::new(),
            problems: Problems::default(),
            doubts: Doubts::default(),
            proof: Proof::default(),
            trades_read: 0,
            numbered: Register::default(),
            contract_ids: HashMap::default(),
            position_ids: HashTable::new(),
            days: HashMap::default(),
        }
    }

    pub(super) fn carry_in(&mut self, opening: &OpeningPosition) {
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
                last_period: None,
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

    #[inline]
    fn position(&mut self, account: &str, client: &str, typed: &str) -> Result<usize, Fault> {
        match self.find_position([account, client, typed]) {
            Some(id) => Ok(id),
            None => self.new_position(account, client, typed),
        }
    }

    /// Or a known one, if `typed` is not its contract's usual spelling.
    #[cold]
    fn new_position(&mut self, account: &str, client: &str, typed: &str) -> Result<usize, Fault> {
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

    fn trading_day(&mut self, date: NaiveDate) -> Result<TradingDay, OutOfRange> {
        self.days.get(&date).copied().map_or_else(|| self.learn_day(date), Ok)
    }

    #[cold]
    fn learn_day(&mut self, date: NaiveDate) -> Result<TradingDay, OutOfRange> {
        let calendars = self.reference.calendars();
        let day = TradingDay {
            is_open: calendars.day(CalendarId::SpbExchange, date)?.is_open,
            next: calendars.next_open(CalendarId::SpbExchange, date).map(|(next, _)| next),
        };
        self.days.insert(date, day);
        Ok(day)
    }

    fn add(&mut self, row: u32, position: usize, trade: &Trade<'_>) -> Result<(), CellFault> {
        let out_of_range = |error| (Field::Date, Fault::OutOfRange(error));
        let Trade { date, time, price, .. } = *trade;
        let day = self.trading_day(date).map_err(out_of_range)?;
        let bought = contracts_bought(trade)?;
        Price::new(price).map_err(InputError::from).map_err(in_cell(Field::Price))?;

        let contract = &mut self.contracts[self.positions[position].contract];
        if date > contract.expiry {
            return Err((Field::Date, Fault::AfterExpiry(contract.expiry)));
        }
        let is_numbered = !trade.number.is_empty();
        match is_numbered
            .then(|| self.numbered.enter(&Trade { contract: &contract.code, ..*trade }, ()))
            .flatten()
        {
            Some(Match::Repeat(())) => {
                self.trades_read += 1;
                self.problems.in_row(row, (Field::Number, Fault::RepeatedTrade));
                return Ok(());
            }
            Some(Match::Conflict(())) => {
                self.problems.in_row(row, (Field::Number, Fault::ConflictingTrade));
            }
            None => {}
        }
        if let Some((theirs, tick)) = trade.amount.zip(contract.tick) {
            let ours = value_of(trade, tick).map_err(in_cell(Field::Quantity))?;
            self.proof.check_amount(row, theirs, [ours].into_iter(), &mut self.problems);
        }
        if let Some(tick) = contract.tick
            && !exact::is_multiple(price, tick.size).map_err(in_cell(Field::Price))?
        {
            self.problems.in_row(row, (Field::Price, Fault::OffTick(tick.size)));
        }
        if let Some(before) = contract
            .last_price
            .replace(price)
            .filter(|before| exact::are_far_apart(*before, price, PRICE_JUMP))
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
        let place = Sequence { period, date, time, number: TradeNumber::new(trade.number) };
        contract.last_period = contract.last_period.max(Some(period));
        self.trades_read += 1;

        let trades = &mut self.positions[position].trades;
        if trades.len() == trades.capacity() {
            // Doubling would leave up to half of a large book's memory unused.
            trades.reserve_exact(trades.len() / 2 + 2);
        }
        trades.push((place, Fill { row, bought, price }));
        Ok(())
    }

    /// The row's position. If its contract is bad, that is noted, and the owner's are all in doubt.
    fn position_of_row(
        &mut self,
        row: u32,
        [account, client, contract]: [&str; 3],
    ) -> Option<usize> {
        let fault = match self.position(account, client, contract) {
            Ok(position) => return Some(position),
            Err(fault) => fault,
        };
        if !matches!(fault, Fault::OtherRules(_)) {
            self.doubts.add(account, client);
        }
        self.problems.in_row(row, (Field::Contract, fault));
        None
    }
}

fn hash_of(key: [&str; 3]) -> u64 {
    foldhash::fast::FixedState::default().hash_one((key[0], key[1], key[2]))
}

/// In roubles.
fn value_of(trade: &Trade<'_>, tick: Tick) -> Result<Decimal, Overflow> {
    let points = exact::mul(trade.quantity, trade.price)?;
    exact::div_round(exact::mul(points, tick.value)?, tick.size, 2)
}

pub(super) fn contracts_bought(
    &Trade { side, quantity, .. }: &Trade<'_>,
) -> Result<i64, CellFault> {
    let whole = if quantity.scale() == 0 { quantity } else { quantity.normalize() };
    let refusal = match i64::try_from(whole.mantissa()) {
        _ if side.is_swap() => {
            return Err((Field::Side, InputError::NotASide(<&str>::from(side).into()).into()));
        }
        _ if whole.scale() > 0 => InputError::NotWhole(quantity).into(),
        Ok(..=0) => InputError::NotPositive(quantity).into(),
        Ok(count) => return Ok(if side == Side::Buy { count } else { -count }),
        Err(_) => Fault::Overflow,
    };
    Err((Field::Quantity, refusal))
}

impl Sink for Book<'_> {
    fn restart(&mut self) {
        *self = Self::new(self.reference, self.options);
    }

    fn take(&mut self, row: u32, trade: &Trade<'_>) {
        if let Some(position) =
            self.position_of_row(row, [trade.account, trade.client, trade.contract])
            && let Err(fault) = self.add(row, position, trade)
        {
            self.positions[position].is_incomplete = true;
            self.problems.in_row(row, fault);
        }
    }

    fn reject(&mut self, row: u32, rejected: &Rejected<'_>) {
        if self.doubts.note(rejected) {
            let names =
                [Field::Account, Field::Client, Field::Contract].map(|field| rejected.cells[field]);
            let Some(position) = self.position_of_row(row, names) else { return };
            self.positions[position].is_incomplete = true;
        }
        self.problems.rejected(row, &rejected.cause);
    }

    fn reverse(&mut self) {
        self.positions.iter_mut().for_each(|position| position.trades.reverse());
    }
}
