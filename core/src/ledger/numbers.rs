//! The one rule that says what a repeat is.
//!
//! Two rows are one trade if they share a number, day, instrument and side, and their owners agree.
//! Both sides of a cross trade share a number, and exchanges reuse numbers across instruments and
//! days. It is a repeat if its quantity, price and time agree too, and otherwise a conflict.

use std::hash::BuildHasher;

use foldhash::{HashMap, HashSet};

use super::owners::agree;
use super::{Place, Position};
use crate::position::Instrument;
use crate::trade::{Fill, Particulars, Repetition};

/// How many earlier rows with one key are compared. It bounds the cost of a file of equal numbers.
pub(super) const MOST_COMPARED: usize = 64;

/// A fingerprint of all that makes two rows one trade, but their owners. A row without a number has none.
#[inline]
pub(super) fn key_of(fill: &Fill, instrument: usize, instruments: &[Instrument]) -> Option<u64> {
    fill.number.is_given().then(|| {
        // A terminal dates an evening trade by its trading day, and a report by the calendar.
        let day = if matches!(instruments[instrument], Instrument::Moscow(_)) {
            fill.day
        } else {
            fill.date
        };
        foldhash::quality::FixedState::default().hash_one((
            fill.number,
            day,
            instrument,
            fill.code,
            fill.side,
        ))
    })
}

#[derive(Debug)]
pub(super) struct Twin {
    pub place: Place,
    /// What its own row states, once its trade may have been completed from a repeat.
    pub own: Option<Particulars>,
}

/// Where the numbered trades are.
#[derive(Debug, Default)]
pub(super) struct Numbers {
    /// Rows that are yet to be looked up. All at once, the table grows only once.
    waiting: Vec<(u64, Place)>,
    /// Keys that one row has.
    single: HashMap<u64, Place>,
    /// Keys that several rows have, or had.
    pub shared: HashMap<u64, Vec<Twin>>,
    /// The shared keys that have gained or lost a row since they were judged.
    changed: HashSet<u64>,
}

impl Numbers {
    #[inline]
    pub fn add(&mut self, key: u64, place: Place) {
        self.waiting.push((key, place));
    }

    /// It comes before any other use of the rows that were added.
    pub fn look_up_added(&mut self) {
        self.single.reserve(self.waiting.len());
        std::mem::take(&mut self.waiting)
            .into_iter()
            .for_each(|(key, place)| self.look_up(key, place));
    }

    #[inline]
    fn look_up(&mut self, key: u64, place: Place) {
        let twin = |place| Twin { place, own: None };
        if let Some(twins) = self.shared.get_mut(&key) {
            twins.push(twin(place));
        } else if let Some(first) = self.single.insert(key, place) {
            self.single.remove(&key);
            self.shared.insert(key, vec![twin(first), twin(place)]);
        } else {
            return;
        }
        self.changed.insert(key);
    }

    /// Forgets the rows with these keys that `is_gone` names.
    pub fn remove(&mut self, keys: &HashSet<u64>, is_gone: impl Fn(u32) -> bool) {
        for key in keys {
            self.single.remove(key);
            if let Some(twins) = self.shared.get_mut(key) {
                twins.retain(|twin| !is_gone(twin.place.row));
                self.changed.insert(*key);
            }
        }
    }

    pub fn renumber(&mut self, new_row: &impl Fn(u32) -> u32) {
        self.look_up_added();
        let twins = self.shared.values_mut().flatten().map(|twin| &mut twin.place);
        self.single.values_mut().chain(twins).for_each(|place| place.row = new_row(place.row));
    }

    /// Says anew which rows are repeats, and completes each first row from its repeats.
    pub fn judge(&mut self, positions: &mut [Position]) {
        for key in std::mem::take(&mut self.changed) {
            let Some(mut twins) = self.shared.remove(&key) else { continue };
            twins.sort_by_key(|twin| twin.place.row);
            judge(&mut twins, positions);
            match &twins[..] {
                [] => {}
                [only] => _ = self.single.insert(key, only.place),
                _ => _ = self.shared.insert(key, twins),
            }
        }
    }
}

fn judge(twins: &mut [Twin], positions: &mut [Position]) {
    // Each is a position and a trade in it, with what the trade is and what it states.
    let mut judged: Vec<(usize, usize, Repetition, Particulars)> = Vec::with_capacity(twins.len());
    let mut counted: Vec<usize> = Vec::new();
    for Twin { place, own } in twins {
        let (number, position) = (place.position as usize, &positions[place.position as usize]);
        let Some(at) = position.index_of(place.row) else { continue };
        let fill = &position.fills[at];
        let own = own.get_or_insert_with(|| fill.particulars.clone());

        let fill_of = |twin: usize| &positions[judged[twin].0].fills[judged[twin].1];
        let earlier = counted.iter().copied().rev().take(MOST_COMPARED);
        let mut earlier =
            earlier.filter(|twin| agree(positions[judged[*twin].0].owner, position.owner));
        let first = earlier.clone().find(|twin| fill_of(*twin).has_figures_of(fill));
        let repetition = match first {
            Some(_) if fill.is_counted_anyway => Repetition::CountedRepeat,
            Some(_) => Repetition::Repeat,
            None if earlier.next().is_some() => Repetition::Conflict,
            None => Repetition::First,
        };
        match first.filter(|_| repetition == Repetition::Repeat) {
            Some(first) => judged[first].3.complete(own),
            None => counted.push(judged.len()),
        }
        judged.push((number, at, repetition, own.clone()));
    }
    for (number, at, repetition, particulars) in judged {
        let position = &mut positions[number];
        let fill = &mut position.fills[at];
        position.is_changed |= fill.repetition != repetition || fill.particulars != particulars;
        (fill.repetition, fill.particulars) = (repetition, particulars);
    }
}
