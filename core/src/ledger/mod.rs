//! Resolves each row once, and files it under its owner and instrument.
//!
//! The ledger holds no figures. It follows changes to its rows, and marks each position that they touch.

mod bad_rows;
mod instruments;
mod numbers;
mod overlaps;
mod owners;
mod resolve;
mod rows;
mod sink;
mod sources;

use std::ops::RangeInclusive;

use chrono::NaiveTime;
use foldhash::HashMap;

pub(crate) use bad_rows::{Doubts, Stray};
use instruments::Instruments;
#[cfg(feature = "files")]
pub(crate) use instruments::could_be_perpetual;
use numbers::Numbers;
pub use overlaps::Overlap;
pub(crate) use owners::{OwnerKey, Owners};
pub use sink::{Sink, Wanted};
pub(crate) use sources::Sources;

use crate::position::Instrument;
use crate::problem::Problem;
use crate::trade::{Fill, Owner, SwapSide};

/// How rows are resolved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Resolution {
    pub wanted: Wanted,
    /// Names that differ in case or spacing are different owners'.
    pub are_names_exact: bool,
    pub same_owners: Vec<[Owner; 2]>,
    pub cut_off: Option<NaiveTime>,
    pub swap_side: SwapSide,
}

/// One owner's rows in one instrument.
#[derive(Debug)]
pub(crate) struct Position {
    pub owner: OwnerKey,
    /// An index into [`Ledger::instruments`].
    pub instrument: usize,
    /// In order of row, once the ledger is finished.
    pub fills: Vec<Fill>,
    /// Each with its owner's spelling.
    pub bad_rows: Vec<(u32, Problem)>,
    /// Its rows have changed since its figures were worked out.
    pub is_changed: bool,
    is_out_of_order: bool,
}

/// Where a trade is filed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Place {
    position: u32,
    row: u32,
}

#[derive(Debug)]
pub struct Ledger {
    pub(crate) resolution: Resolution,
    pub(crate) owners: Owners,
    instruments: Instruments,
    /// One stays when its last row goes, so that the others keep their numbers.
    pub(crate) positions: Vec<Position>,
    position_numbers: HashMap<(OwnerKey, u32), u32>,
    numbers: Numbers,
    /// The bad rows that name no position.
    pub(crate) strays: Vec<Stray>,
    /// The rows of files that list their newest trade first.
    pub(crate) backwards: Vec<RangeInclusive<u32>>,
    days: resolve::Days,
    last_row: u32,
}

impl Ledger {
    pub(crate) fn new(resolution: Resolution) -> Self {
        Self {
            owners: Owners::new(resolution.are_names_exact, &resolution.same_owners),
            instruments: Instruments::new(resolution.wanted),
            resolution,
            positions: Vec::new(),
            position_numbers: HashMap::default(),
            numbers: Numbers::default(),
            strays: Vec::new(),
            backwards: Vec::new(),
            days: resolve::Days::default(),
            last_row: 0,
        }
    }

    pub(crate) fn instruments(&self) -> &[Instrument] {
        &self.instruments.all
    }

    /// Puts rows in order, and finds the repeats among them. It comes before any reading of the positions.
    pub(crate) fn finish(&mut self) {
        self.put_in_order();
        self.numbers.judge(&mut self.positions);
    }

    fn put_in_order(&mut self) {
        self.numbers.look_up_added();
        for position in self.positions.iter_mut().filter(|position| position.is_out_of_order) {
            position.fills.sort_by_key(|fill| fill.row);
            position.is_out_of_order = false;
        }
    }

    /// The number of the position that the trade on `row` is in, and the trade.
    pub(crate) fn find(&self, row: u32) -> Option<(usize, &Fill)> {
        self.positions.iter().enumerate().find_map(|(at, position)| Some((at, position.fill(row)?)))
    }

    #[inline]
    fn position_of(&mut self, spelling: u32, instrument: u32) -> u32 {
        let owner = self.owners.get(spelling).key;
        *self.position_numbers.entry((owner, instrument)).or_insert_with(|| {
            let (fills, bad_rows, instrument) = (Vec::new(), Vec::new(), instrument as usize);
            self.positions.push(Position {
                owner,
                instrument,
                fills,
                bad_rows,
                is_changed: true,
                is_out_of_order: false,
            });
            self.positions.len() as u32 - 1
        })
    }

    #[inline]
    fn file(&mut self, number: u32, fill: Fill) {
        let (position, place) =
            (&mut self.positions[number as usize], Place { position: number, row: fill.row });
        let key = numbers::key_of(&fill, position.instrument, &self.instruments.all);
        position.is_changed = true;
        position.is_out_of_order |= position.fills.last().is_some_and(|last| last.row > fill.row);
        if position.fills.len() == position.fills.capacity() {
            // Doubling would leave up to half of a large book's memory unused.
            position.fills.reserve_exact(position.fills.len() / 3 + 2);
        }
        position.fills.push(fill);
        if let Some(key) = key {
            self.numbers.add(key, place);
        }
    }
}

impl Position {
    fn index_of(&self, row: u32) -> Option<usize> {
        self.fills.binary_search_by_key(&row, |fill| fill.row).ok()
    }

    fn fill(&self, row: u32) -> Option<&Fill> {
        self.index_of(row).map(|at| &self.fills[at])
    }
}
