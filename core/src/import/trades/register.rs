//! Remembers a file's trades as they are written, before any is resolved.

use std::hash::BuildHasher;

use chrono::NaiveDate;
use foldhash::HashMap;
use foldhash::quality::FixedState;

use crate::trade::{Fill, Trade};

/// How many earlier rows with one number are compared. It bounds the cost of a file of equal numbers.
const MOST_COMPARED: usize = 16;

/// The table and the row that a trade came from.
type Origin = (usize, u32);

/// Fingerprints of an account and a client. An empty one has none, and agrees with any.
type Names = [Option<u64>; 2];

/// The numbered trades met so far, by a fingerprint of their number, date, contract and side.
#[derive(Debug, Default)]
pub(super) struct Register(HashMap<u64, Vec<(Names, Fill, Origin)>>);

impl Register {
    /// Enters `trade`, unless it repeats one. Then it returns where that came from.
    #[inline]
    pub fn enter(&mut self, trade: &Trade<'_>, origin: Origin) -> Option<Origin> {
        if trade.number.is_empty() {
            return None;
        }
        let fill = Some(Fill::of(origin.1, trade)).filter(|fill| fill.number.is_given())?;
        let names = [trade.account, trade.client]
            .map(|name| (!name.is_empty()).then(|| FixedState::default().hash_one(name)));
        let twins = self
            .0
            .entry(FixedState::default().hash_one((
                fill.number,
                trade.date,
                trade.contract,
                trade.side,
            )))
            .or_default();
        let agree = |other: &Names| {
            other.iter().zip(names).all(|(a, b)| a.zip(b).is_none_or(|(a, b)| a == b))
        };
        let first = twins
            .iter()
            .rev()
            .take(MOST_COMPARED)
            .find(|(owner, twin, _)| agree(owner) && twin.has_figures_of(&fill))
            .map(|(.., origin)| *origin);
        if first.is_none() {
            // Nearly every number comes once, and a list would start with room for four.
            twins.reserve_exact(usize::from(twins.is_empty()));
            twins.push((names, fill, origin));
        }
        first
    }
}

/// A fingerprint of a trade's owner, contract and terms on a date. Without numbers, two rows that
/// share it may be one trade or two, and only the user can say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Likeness(u64);

impl Likeness {
    pub fn of(trade: &Trade<'_>, date: NaiveDate) -> Self {
        let terms = (trade.side, trade.quantity, trade.price, trade.base_rate);
        Self(FixedState::default().hash_one((
            date,
            [trade.account, trade.client, trade.contract],
            terms,
        )))
    }
}
