//! Which part of a book a figure is of, and the rows behind it.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::calculator::Calculator;
use super::ladder::OwnerFilter;
use super::positions::Position;

/// A part that is `None` stands for all.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Focus {
    pub owners: OwnerFilter,
    pub asset: Option<String>,
    pub root: Option<String>,
    pub instrument: Option<String>,
    /// The first and the last trading day.
    pub days: Option<[NaiveDate; 2]>,
}

impl Focus {
    /// Widens it to what it has in common with `other`.
    pub fn widen(&mut self, other: &Self) {
        fn keep_if_same<T: PartialEq>(own: &mut Option<T>, other: &Option<T>) {
            if own != other {
                *own = None;
            }
        }
        for (own, other) in self.owners.0.iter_mut().zip(&other.owners.0) {
            keep_if_same(own, other);
        }
        keep_if_same(&mut self.asset, &other.asset);
        keep_if_same(&mut self.root, &other.root);
        keep_if_same(&mut self.instrument, &other.instrument);
        keep_if_same(&mut self.days, &other.days);
    }

    fn covers(&self, Position { instrument, .. }: Position<'_>) -> bool {
        let has_asset = |asset: &String| match instrument.pair() {
            Some(pair) => [pair.base, pair.quote].iter().any(|one| one.code() == asset),
            None => instrument.root() == asset,
        };
        self.asset.as_ref().is_none_or(has_asset)
            && self.root.as_ref().is_none_or(|root| root == instrument.root())
            && self.instrument.as_ref().is_none_or(|code| code == instrument.code())
    }
}

impl Calculator {
    /// The positions in `focus`, whatever its days.
    pub fn positions_in<'a>(&'a self, focus: &'a Focus) -> impl Iterator<Item = Position<'a>> {
        self.selected_positions(&focus.owners).filter(|position| focus.covers(*position))
    }

    /// The rows of the trades in `focus`.
    pub fn rows_in(&self, focus: &Focus) -> Vec<u32> {
        self.positions_in(focus).flat_map(|position| position.rows(focus.days)).collect()
    }
}
