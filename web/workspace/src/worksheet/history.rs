//! Changes to a worksheet, each of which can be undone.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};
use todtom_protocol::Stamp;

use super::model::Worksheet;
use super::retyping::Retyping;
use super::row::Row;
use super::settings::Settings;

const MOST_UNDOS: usize = 200;

/// One step of the user's work. Indices count from 0, and those to insert or remove at rise.
///
/// A stored head may hold these as JSON, so their names are a stored format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Operation {
    /// Replaces the rows at these indices.
    Set(Vec<(usize, Row)>),
    /// Adds rows so that they end up at these indices.
    Insert(Vec<(usize, Row)>),
    Remove(Vec<usize>),
    Settings(Box<Settings>),
    /// Several operations that are undone as one.
    Group(Vec<Operation>),
}

/// The indices of the rows that one part of an operation has changed.
#[derive(Clone, Copy)]
pub enum Step<'a> {
    Replaced(&'a [usize]),
    Inserted(&'a [usize]),
    /// As they were before.
    Removed(&'a [usize]),
}

/// Is told of each step, with the rows as it leaves them.
type Follower<'a> = &'a mut dyn FnMut(Step<'_>, &[Row]);

impl Operation {
    /// Adds `rows` after the last row of `worksheet`.
    pub fn append(worksheet: &Worksheet, rows: Vec<Row>) -> Self {
        Self::Insert((worksheet.rows.len()..).zip(rows).collect())
    }

    pub fn rows_changed(&self) -> usize {
        match self {
            Self::Set(rows) | Self::Insert(rows) => rows.len(),
            Self::Remove(indices) => indices.len(),
            Self::Settings(_) => 0,
            Self::Group(operations) => operations.iter().map(Self::rows_changed).sum(),
        }
    }

    /// Carries it out as the request `stamp`, and returns the operation that undoes it.
    pub(crate) fn apply(
        self,
        worksheet: &mut Worksheet,
        stamp: Stamp,
        follow: Follower<'_>,
    ) -> Self {
        let rows = &mut worksheet.rows;
        match self {
            Self::Set(mut changed) => {
                changed.retain(|(at, _)| *at < rows.len());
                for (at, row) in &mut changed {
                    row.version.revision = stamp;
                    std::mem::swap(&mut rows[*at], row);
                }
                follow(Step::Replaced(&Vec::from_iter(changed.iter().map(|(at, _)| *at))), rows);
                Self::Set(changed)
            }
            Self::Insert(added) => {
                let first = added.first().map_or(rows.len(), |(at, _)| rows.len().min(*at));
                let mut later = rows.split_off(first).into_iter();
                let mut indices = Vec::with_capacity(added.len());
                for (at, row) in added {
                    rows.extend(later.by_ref().take(at.saturating_sub(rows.len())));
                    indices.push(rows.len());
                    rows.push(row);
                }
                rows.extend(later);
                follow(Step::Inserted(&indices), rows);
                Self::Remove(indices)
            }
            Self::Remove(indices) => {
                let mut removed = Vec::with_capacity(indices.len());
                let (mut indices, mut positions) = (indices.into_iter().peekable(), 0..);
                rows.retain_mut(|row| {
                    let at = positions.next().and_then(|at| indices.next_if_eq(&at));
                    removed.extend(at.map(|at| (at, std::mem::take(row))));
                    at.is_none()
                });
                follow(Step::Removed(&Vec::from_iter(removed.iter().map(|(at, _)| *at))), rows);
                Self::Insert(removed)
            }
            Self::Settings(mut settings) => {
                std::mem::swap(&mut worksheet.settings, &mut settings);
                Self::Settings(settings)
            }
            Self::Group(operations) => {
                let mut undos: Vec<_> =
                    operations.into_iter().map(|one| one.apply(worksheet, stamp, follow)).collect();
                undos.reverse();
                Self::Group(undos)
            }
        }
    }
}

/// What one Undo or Redo does.
#[derive(Debug)]
pub enum Turn {
    Worksheet(Operation),
    /// Typed prices are stored apart from any worksheet, so the history only keeps their place.
    Prices(Retyping),
}

impl Turn {
    pub fn operation(&self) -> Option<&Operation> {
        if let Self::Worksheet(operation) = self { Some(operation) } else { None }
    }

    pub fn retyping(&self) -> Option<&Retyping> {
        if let Self::Prices(retyping) = self { Some(retyping) } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Back,
    Forward,
}

/// The changes that can be undone and redone.
#[derive(Debug, Default)]
pub struct History {
    undos: VecDeque<Turn>,
    redos: VecDeque<Turn>,
}

impl History {
    /// Carries out `operation`, and forgets what could be redone.
    pub fn apply(
        &mut self,
        worksheet: &mut Worksheet,
        operation: Operation,
        stamp: Stamp,
        follow: Follower<'_>,
    ) {
        self.remember(Turn::Worksheet(operation.apply(worksheet, stamp, follow)));
    }

    pub fn note_retyping(&mut self, made: &Retyping) {
        self.remember(Turn::Prices(made.reversed()));
    }

    fn remember(&mut self, undo: Turn) {
        if self.undos.len() == MOST_UNDOS {
            self.undos.pop_front();
        }
        self.undos.push_back(undo);
        self.redos.clear();
    }

    /// Undoes the last operation, if it is its turn.
    pub fn undo(
        &mut self,
        worksheet: &mut Worksheet,
        stamp: Stamp,
        follow: Follower<'_>,
    ) -> Option<()> {
        self.next(Way::Back)?.operation()?;
        self.take_turn(Way::Back, |operation| operation.apply(worksheet, stamp, follow))
    }

    /// Carries out the last undone operation again, if it is its turn.
    pub fn redo(
        &mut self,
        worksheet: &mut Worksheet,
        stamp: Stamp,
        follow: Follower<'_>,
    ) -> Option<()> {
        self.next(Way::Forward)?.operation()?;
        self.take_turn(Way::Forward, |operation| operation.apply(worksheet, stamp, follow))
    }

    /// Steps over a change to the typed prices, which the caller has made.
    pub fn pass_retyping(&mut self, way: Way) {
        if self.next(way).and_then(Turn::retyping).is_some() {
            self.take_turn(way, |operation| operation);
        }
    }

    fn take_turn(&mut self, way: Way, apply: impl FnOnce(Operation) -> Operation) -> Option<()> {
        let (from, to) = match way {
            Way::Back => (&mut self.undos, &mut self.redos),
            Way::Forward => (&mut self.redos, &mut self.undos),
        };
        to.push_back(match from.pop_back()? {
            Turn::Worksheet(operation) => Turn::Worksheet(apply(operation)),
            Turn::Prices(retyping) => Turn::Prices(retyping.reversed()),
        });
        Some(())
    }

    pub fn next(&self, way: Way) -> Option<&Turn> {
        match way {
            Way::Back => self.undos.back(),
            Way::Forward => self.redos.back(),
        }
    }
}
