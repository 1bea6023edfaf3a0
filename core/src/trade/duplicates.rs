//! The one rule that says what a duplicate is.
//!
//! Two rows are one trade if they share a number, date, contract and side, and their owners agree.
//! Both sides of a cross trade share a number, and exchanges reuse numbers across instruments and
//! days. It is a repeat if its quantity, price and time agree too, and otherwise a conflict.

use std::hash::BuildHasher;
use std::num::NonZeroU32;

use chrono::{NaiveDate, NaiveTime};
use foldhash::HashMap;
use rust_decimal::Decimal;

use super::{Side, Trade, TradeNumber};

/// How many earlier rows with one key are compared. It bounds the cost of a file of equal numbers.
const MOST_COMPARED: usize = 16;

/// An account, client or contract, interned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct NameId(NonZeroU32);

#[derive(Debug, Default)]
struct Names(HashMap<Box<str>, NameId>);

impl Names {
    fn id(&mut self, name: &str) -> Option<NameId> {
        if name.is_empty() {
            return None;
        }
        self.0.get(name).copied().or_else(|| {
            let id = NameId(NonZeroU32::MIN.saturating_add(self.0.len() as u32));
            self.0.insert(name.into(), id);
            Some(id)
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct TradeKey {
    number: TradeNumber,
    date: NaiveDate,
    contract: Option<NameId>,
    side: Side,
}

#[derive(Debug)]
struct Seen<Origin> {
    owner: [Option<NameId>; 2],
    figures: [Decimal; 2],
    time: Option<NaiveTime>,
    origin: Origin,
    /// The row before it with the same key.
    earlier: Option<u32>,
}

/// What an earlier row with the same key makes of a trade, and where that row came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Match<Origin> {
    Repeat(Origin),
    /// Its time, quantity or price differs.
    Conflict(Origin),
}

/// The numbered trades met so far.
#[derive(Debug)]
pub struct Register<Origin> {
    names: Names,
    latest: HashMap<TradeKey, u32>,
    seen: Vec<Seen<Origin>>,
}

impl<Origin> Default for Register<Origin> {
    fn default() -> Self {
        Self { names: Names::default(), latest: HashMap::default(), seen: Vec::new() }
    }
}

impl<Origin: Copy> Register<Origin> {
    /// Enters `trade`, unless it is a repeat. Its contract must be spelled as the exchange does.
    #[inline]
    pub fn enter(&mut self, trade: &Trade<'_>, origin: Origin) -> Option<Match<Origin>> {
        let (key, owner) = self.identify(trade)?;
        let found = self.compare(key, owner, trade);
        if !matches!(found, Some(Match::Repeat(_))) {
            let earlier = self.latest.insert(key, self.seen.len() as u32);
            self.seen.push(Seen {
                owner,
                figures: [trade.quantity, trade.price],
                time: trade.time,
                origin,
                earlier,
            });
        }
        found
    }

    /// What `trade` would be, were it entered.
    pub fn find(&mut self, trade: &Trade<'_>) -> Option<Match<Origin>> {
        let (key, owner) = self.identify(trade)?;
        self.compare(key, owner, trade)
    }

    #[inline]
    fn identify(&mut self, trade: &Trade<'_>) -> Option<(TradeKey, [Option<NameId>; 2])> {
        let number = Some(TradeNumber::new(trade.number)).filter(|number| number.is_given())?;
        let contract = self.names.id(trade.contract);
        let key = TradeKey { number, date: trade.date, contract, side: trade.side };
        Some((key, [trade.account, trade.client].map(|name| self.names.id(name))))
    }

    fn compare(
        &self,
        key: TradeKey,
        owner: [Option<NameId>; 2],
        trade: &Trade<'_>,
    ) -> Option<Match<Origin>> {
        // One export may have a column that another lacks, so an empty cell agrees with any.
        let agree =
            |(a, b): (&Option<NameId>, Option<NameId>)| a.zip(b).is_none_or(|(a, b)| a == b);
        let seen = |at: u32| &self.seen[at as usize];
        let latest = seen(*self.latest.get(&key)?);
        let mut twins = std::iter::successors(Some(latest), |twin| twin.earlier.map(seen))
            .take(MOST_COMPARED)
            .filter(|twin| twin.owner.iter().zip(owner).all(agree));
        // One table may give a time without its seconds, or none.
        let is_same = |twin: &&Seen<Origin>| {
            let is_at_once =
                twin.time.zip(trade.time).is_none_or(|(a, b)| (a - b).num_minutes() == 0);
            is_at_once && twin.figures == [trade.quantity, trade.price]
        };
        match twins.clone().find(is_same) {
            Some(twin) => Some(Match::Repeat(twin.origin)),
            None => twins.next().map(|twin| Match::Conflict(twin.origin)),
        }
    }
}

/// A fingerprint of all of a trade but its number. Without numbers, two rows that share it may be
/// one trade or two, and only the user can say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Likeness(u64);

impl Likeness {
    pub fn of(trade: &Trade<'_>) -> Self {
        let names = [trade.account, trade.client, trade.contract];
        let terms = (trade.side, trade.quantity, trade.price, trade.base_rate);
        let all = (trade.date, trade.time, names, trade.venue.map(|venue| venue.name()), terms);
        Self(foldhash::quality::FixedState::default().hash_one(all))
    }
}
