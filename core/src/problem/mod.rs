//! What is wrong with, or doubtful about, the rows of a file or a worksheet.

mod fault;

pub use fault::{Fault, Severity};

use crate::trade::Field;

/// A fault and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// Counted from 1.
    pub row: Option<u32>,
    pub field: Option<Field>,
    pub fault: Fault,
}

/// A fault in one cell of a row that the caller knows.
pub(crate) type CellFault = (Field, Fault);

/// Blames an error on `field`.
pub(crate) fn in_cell<E: Into<Fault>>(field: Field) -> impl Fn(E) -> CellFault {
    move |error| (field, error.into())
}

/// The problems of one result. Past [`Problems::KEPT`] of a severity they are only counted.
#[derive(Clone, Debug, Default)]
pub struct Problems {
    kept: Vec<Problem>,
    counts: [usize; 2],
}

impl Problems {
    /// How many errors, and how many warnings, are kept in full.
    pub const KEPT: usize = 10_000;

    /// The problems that were kept: errors first, each severity in order of row.
    pub fn list(&self) -> Vec<&Problem> {
        let mut list: Vec<_> = self.kept.iter().collect();
        list.sort_by_key(|problem| (problem.fault.severity(), problem.row));
        list
    }

    /// The kept problems of one row.
    pub fn of_row(&self, row: u32) -> impl Iterator<Item = &Problem> {
        self.kept.iter().filter(move |problem| problem.row == Some(row))
    }

    /// How many there are of `severity`, kept or not.
    pub fn count(&self, severity: Severity) -> usize {
        self.counts[severity as usize]
    }

    /// How many were counted but not kept.
    pub fn not_kept(&self) -> usize {
        self.counts.iter().sum::<usize>() - self.kept.len()
    }

    #[doc(hidden)]
    pub fn note(&mut self, row: Option<u32>, field: Option<Field>, fault: Fault) {
        let count = &mut self.counts[fault.severity() as usize];
        *count += 1;
        if *count <= Self::KEPT {
            self.kept.push(Problem { row, field, fault });
        }
    }

    pub(crate) fn in_row(&mut self, row: u32, (field, fault): CellFault) {
        self.note(Some(row), Some(field), fault);
    }

    /// Adds every problem of `lists`, and `others`. Of too many, those of the first rows are kept.
    pub(crate) fn gather<'a>(
        &mut self,
        lists: impl Iterator<Item = &'a Self>,
        others: impl Iterator<Item = &'a Problem>,
    ) {
        let (mut all, mut not_kept) = (Vec::from_iter(others), [0; 2]);
        for list in lists {
            all.extend(&list.kept);
            not_kept = [0, 1].map(|at| not_kept[at] + list.counts[at].saturating_sub(Self::KEPT));
        }
        all.sort_by_key(|problem| problem.row);
        for problem in all {
            match problem {
                _ if self.count(problem.fault.severity()) >= Self::KEPT => {
                    not_kept[problem.fault.severity() as usize] += 1
                }
                // Many positions can have one fault of the whole.
                Problem { row: None, field: None, fault } => self.once(fault.clone()),
                Problem { row, field, fault } => self.note(*row, *field, fault.clone()),
            }
        }
        self.counts = [0, 1].map(|at| self.counts[at] + not_kept[at]);
    }

    pub(crate) fn renumber(&mut self, new_row: &impl Fn(u32) -> u32) {
        self.kept.iter_mut().for_each(|problem| problem.row = problem.row.map(new_row));
    }

    /// Notes a fault of the whole file, unless it has been noted.
    pub(crate) fn once(&mut self, fault: Fault) {
        if !self.kept.iter().any(|problem| problem.fault == fault) {
            self.in_general(fault);
        }
    }

    pub(crate) fn in_general(&mut self, fault: Fault) {
        self.note(None, None, fault);
    }
}
