//! What a new file's rows are to the rows before them.

use foldhash::{HashMap, HashSet};

use super::numbers::MOST_COMPARED;
use super::owners::agree;
use super::{Ledger, Place, Position};
use crate::trade::{Fill, Owner};

/// Why a row of a new file is not simply added. Each number is that of the earlier row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Overlap {
    /// The same trade. It counts once, and fills what the earlier row lacks.
    Repeat(u32),
    /// The same trade number, with another time, quantity or price.
    Conflict(u32),
    /// The same trade in all but its owner: the new row's, then the earlier one's.
    OtherOwner(Box<[Owner; 2]>),
    /// It equals an earlier row, and there is no trade number to tell them apart.
    LookAlike,
}

impl Ledger {
    /// Each row from `first` on that overlaps one before `first`, in order.
    pub fn overlaps(&mut self, first: u32) -> Vec<(u32, Overlap)> {
        self.put_in_order();
        let mut found = Vec::new();
        for twins in self.numbers.shared.values() {
            let (mut earlier, later): (Vec<_>, Vec<_>) =
                twins.iter().map(|twin| twin.place).partition(|place| place.row < first);
            earlier.sort_by_key(|place| place.row);
            earlier.truncate(MOST_COMPARED);
            found.extend(
                later
                    .into_iter()
                    .filter_map(|place| Some((place.row, self.by_number(place, &earlier)?))),
            );
        }
        let by_number: HashSet<u32> = found.iter().map(|(row, _)| *row).collect();
        for position in self.positions.iter().filter(|position| position.is_changed) {
            found.extend(
                look_alikes(position, first, &by_number).map(|row| (row, Overlap::LookAlike)),
            );
        }
        found.sort_by_key(|(row, _)| *row);
        found
    }

    pub(super) fn at(&self, place: Place) -> Option<(&Position, &Fill)> {
        let position = &self.positions[place.position as usize];
        Some((position, position.fill(place.row)?))
    }

    fn by_number(&self, place: Place, earlier: &[Place]) -> Option<Overlap> {
        let (position, fill) = self.at(place)?;
        let twins = earlier.iter().filter_map(|place| self.at(*place));
        let mut own = twins
            .clone()
            .filter(|(other, _)| agree(other.owner, position.owner))
            .map(|(_, twin)| twin);
        if let Some(twin) = own.clone().find(|twin| twin.has_figures_of(fill)) {
            return Some(Overlap::Repeat(twin.row));
        }
        let of_other = || {
            let (_, twin) = twins
                .clone()
                .find(|(_, twin)| (twin.quantity, twin.price) == (fill.quantity, fill.price))?;
            Some(Overlap::OtherOwner(Box::new(
                [fill, twin].map(|fill| self.owners.get(fill.spelling).owner().clone()),
            )))
        };
        own.next().map(|twin| Overlap::Conflict(twin.row)).or_else(of_other)
    }
}

/// Each earlier trade can stand for one look-alike. Two different numbers are two trades, however alike.
fn look_alikes(
    position: &Position,
    first: u32,
    by_number: &HashSet<u32>,
) -> impl Iterator<Item = u32> {
    let likeness = |fill: &Fill| {
        let terms = (fill.side, fill.quantity, fill.price, fill.particulars.stated().base_rate);
        (fill.date, fill.time, fill.code, fill.venue.map(|venue| venue.name()), terms)
    };
    let (earlier, later) =
        position.fills.split_at(position.fills.partition_point(|fill| fill.row < first));
    let days: HashSet<_> = later.iter().map(|fill| fill.date).collect();
    // How many earlier trades have each likeness without a number, and with one.
    let mut stock = HashMap::<_, [usize; 2]>::default();
    for fill in earlier.iter().filter(|fill| days.contains(&fill.date)) {
        stock.entry(likeness(fill)).or_default()[usize::from(fill.number.is_given())] += 1;
    }
    let mut is_in_stock = move |fill: &Fill| {
        let kinds = if fill.number.is_given() { 1 } else { 2 };
        let counts = stock.get_mut(&likeness(fill)).map(|counts| &mut counts[..kinds]);
        counts
            .and_then(|counts| counts.iter_mut().find(|count| **count > 0))
            .map(|count| *count -= 1)
            .is_some()
    };
    later
        .iter()
        .filter(move |fill| !by_number.contains(&fill.row) && is_in_stock(fill))
        .map(|fill| fill.row)
}
