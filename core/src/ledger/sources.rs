//! Takes files and lists of trades into one ledger, each merged with those before it.

use foldhash::HashMap;

use super::overlaps::Overlap;
use super::sink::{Sink, Wanted};
use super::{Ledger, Place};
use crate::problem::{Fault, Problem};
use crate::reference::Reference;
use crate::trade::{Field, Fill, Particulars, Record, Rejected, Trade};

/// Numbers the rows of each source after those of the one before.
pub(crate) struct Sources<'a> {
    pub ledger: Ledger,
    reference: &'a Reference,
    /// The ledger's row before the first of each source. The last is the one being taken.
    starts: Vec<u32>,
    /// The warning for each row that was not added.
    pub held_back: Vec<Problem>,
}

impl<'a> Sources<'a> {
    pub fn new(ledger: Ledger, reference: &'a Reference) -> Self {
        Self { ledger, reference, starts: vec![0], held_back: Vec::new() }
    }

    fn row_in_ledger(&self, row: u32) -> u32 {
        self.starts[self.starts.len() - 1].saturating_add(row)
    }

    /// Turns a row of the ledger into the index of its source, and its row there.
    pub fn locator(&self) -> impl Fn(u32) -> (usize, u32) + use<> {
        let starts = self.starts.clone();
        move |row| {
            let source = starts.partition_point(|start| *start < row).saturating_sub(1);
            (source, row - starts[source])
        }
    }

    pub fn take_cells(&mut self, row: u32, cells: Record<'_>) {
        self.ledger.enter_cells(self.reference, self.row_in_ledger(row), cells, false);
    }

    /// Merges the source that has been taken, and makes way for the next.
    pub fn finish_source(&mut self) {
        let first = self.row_in_ledger(1);
        self.starts.push(self.ledger.last_row);
        if first == 1 {
            return;
        }
        let overlaps = self.ledger.overlaps(first);
        let places: HashMap<u32, Place> = self
            .ledger
            .numbers
            .shared
            .values()
            .flatten()
            .map(|twin| (twin.place.row, twin.place))
            .collect();
        let mut completed = HashMap::default();
        for (row, overlap) in &overlaps {
            let (field, fault) = match overlap {
                Overlap::Repeat(earlier) => {
                    let [Some((position, earlier)), Some((_, repeat))] =
                        [earlier, row].map(|row| self.ledger.at(*places.get(row)?))
                    else {
                        continue;
                    };
                    let (_, fill) = completed
                        .entry(earlier.row)
                        .or_insert_with(|| (position.instrument as u32, earlier.clone()));
                    let repeat = repeat.clone();
                    self.ledger.complete(fill, &repeat);
                    continue;
                }
                Overlap::Conflict(_) => (Some(Field::Number), Fault::ConflictHeldBack),
                Overlap::OtherOwner(owners) => {
                    (Some(Field::Number), Fault::OtherOwner(owners[1].clone()))
                }
                Overlap::LookAlike => (None, Fault::LookAlikeHeldBack),
            };
            self.held_back.push(Problem { row: Some(*row), field, fault });
        }
        let mut rows: Vec<_> =
            overlaps.iter().map(|(row, _)| *row).chain(completed.keys().copied()).collect();
        rows.sort_unstable();
        self.ledger.clear_rows(&rows);
        let mut completed = Vec::from_iter(completed.into_values());
        completed.sort_by_key(|(_, fill)| fill.row);
        for (instrument, fill) in completed {
            let position = self.ledger.position_of(fill.spelling, instrument);
            self.ledger.file(position, fill);
        }
        // The next source is searched by row as it is read.
        self.ledger.put_in_order();
    }
}

impl Ledger {
    /// Gives `fill` whatever it lacks and `repeat` has, so that the order of two files changes nothing.
    fn complete(&mut self, fill: &mut Fill, repeat: &Fill) {
        fill.particulars.complete(&repeat.particulars);
        fill.venue = fill.venue.or(repeat.venue);
        if fill.time.is_none() && repeat.time.is_some() {
            (fill.time, fill.date, fill.day) = (repeat.time, repeat.date, repeat.day);
        }
        let [mut owner, other] =
            [&*fill, repeat].map(|fill| self.owners.get(fill.spelling).owner().clone());
        for (name, other) in
            [(&mut owner.account, other.account), (&mut owner.client, other.client)]
        {
            if name.is_empty() {
                *name = other;
            }
        }
        fill.spelling = self.owners.spelled(owner.names());
    }
}

impl Sink for Sources<'_> {
    fn wanted(&self) -> Wanted {
        self.ledger.resolution.wanted
    }

    #[inline]
    fn take(&mut self, row: u32, trade: &Trade<'_>) {
        self.ledger.enter(self.reference, self.row_in_ledger(row), trade, false);
    }

    fn reject(&mut self, row: u32, rejected: &Rejected<'_>) {
        self.ledger.reject(self.reference, self.row_in_ledger(row), rejected);
    }

    fn complete(&mut self, row: u32, repeat: &Trade<'_>) {
        let (row, ledger) = (self.row_in_ledger(row), &mut self.ledger);
        let Ok(named) = ledger.instruments.named(self.reference, repeat.contract, repeat.date)
        else {
            return;
        };
        let owner = ledger.owners.key([repeat.account, repeat.client]);
        let own =
            ledger.position_numbers.get(&(owner, named.instrument)).map(|number| *number as usize);
        // A table that names no owner repeats a trade of any position.
        let found = own
            .into_iter()
            .chain(0..ledger.positions.len())
            .find_map(|number| Some((number, ledger.positions[number].index_of(row)?)));
        if let Some((number, at)) = found {
            ledger.positions[number].fills[at].particulars.complete(&Particulars::of(repeat));
        }
    }

    fn restart(&mut self) {
        match self.row_in_ledger(1) {
            1 => self.ledger = Ledger::new(self.ledger.resolution.clone()),
            first => self.ledger.clear_from(first),
        }
    }

    fn reverse(&mut self) {
        self.ledger
            .backwards
            .push(self.row_in_ledger(1)..=self.ledger.last_row.max(self.row_in_ledger(1)));
    }
}
