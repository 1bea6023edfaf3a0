//! The order in which the grid shows a worksheet's rows.

use todtom_core::input::parse_number;
use todtom_protocol::{Arrangement, Direction, GridRevision, Sort};

use super::context::Context;
use super::filter::Filter;
use crate::refusal::Refusal;
use crate::worksheet::Worksheet;

/// As in a spreadsheet, a row that is edited keeps its place until the grid is arranged again.
#[derive(Default)]
pub struct GridOrder {
    pub arrangement: Arrangement,
    pub revision: GridRevision,
    /// Indices of rows, unless the grid shows the worksheet as it is.
    indices: Option<Vec<usize>>,
    /// Edits have left an order that arranging again would not give.
    pub has_drifted: bool,
}

impl GridOrder {
    /// `only` has the numbers of the rows behind the arrangement's figure, in order.
    pub fn new(
        arrangement: Arrangement,
        only: Option<&[u32]>,
        worksheet: &Worksheet,
        context: &Context<'_>,
    ) -> Self {
        let filter = Filter::new(&arrangement.filter, &worksheet.rows, context.typist());
        let passes = |&at: &usize| filter.passes(&worksheet.rows[at]);
        let indices =
            (arrangement.sort.is_some() || !filter.is_empty() || only.is_some()).then(|| {
                let is_behind = |&at: &usize| {
                    only.is_none_or(|only| only.binary_search(&(at as u32 + 1)).is_ok())
                };
                let mut indices: Vec<usize> =
                    (0..worksheet.rows.len()).filter(is_behind).filter(passes).collect();
                if let Some(Sort { column, direction }) = arrangement.sort {
                    indices.sort_by_cached_key(|&at| {
                        let text = worksheet.rows[at].record()[column];
                        (parse_number(text).ok(), text)
                    });
                    if direction == Direction::Descending {
                        indices.reverse();
                    }
                }
                indices
            });
        let revision = GridRevision(context.call.stamp);
        Self { arrangement, revision, indices, has_drifted: false }
    }

    pub fn len(&self, worksheet: &Worksheet) -> usize {
        self.indices.as_ref().map_or(worksheet.rows.len(), Vec::len)
    }

    /// Refuses positions that were counted in another revision of the grid.
    pub fn check(&self, seen: GridRevision) -> Result<(), Refusal> {
        if seen == self.revision { Ok(()) } else { Err(Refusal::GridChanged) }
    }

    /// The indices of the rows shown from `first` to `last`.
    pub fn indices(&self, [first, last]: [usize; 2], worksheet: &Worksheet) -> Vec<usize> {
        let positions = first..self.len(worksheet).min(last.saturating_add(1));
        positions.map(|at| self.indices.as_ref().map_or(at, |indices| indices[at])).collect()
    }

    pub fn index_at(&self, position: usize, worksheet: &Worksheet) -> Option<usize> {
        self.indices([position; 2], worksheet).pop()
    }

    pub fn position_of(&self, index: usize) -> Option<usize> {
        match &self.indices {
            Some(indices) => indices.iter().position(|&at| at == index),
            None => Some(index),
        }
    }

    /// Shows the rows that an edit added after the worksheet's `old_len`, below the others.
    pub fn follow_cell_edit(&mut self, old_len: usize, worksheet: &Worksheet) {
        if let Some(indices) = &mut self.indices {
            indices.extend(old_len..worksheet.rows.len());
            self.has_drifted = true;
        }
    }

    /// Shows a row inserted at `index` above the one that it displaced.
    pub fn follow_insertion(&mut self, index: usize, context: &Context<'_>) {
        let position = self.position_of(index);
        if let Some(indices) = &mut self.indices {
            indices.iter_mut().filter(|at| **at >= index).for_each(|at| *at += 1);
            indices.insert(position.unwrap_or(indices.len()), index);
            self.has_drifted = true;
        }
        self.revision = GridRevision(context.call.stamp);
    }
}
