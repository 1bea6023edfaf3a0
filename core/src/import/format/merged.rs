//! Cells of a workbook that are merged down over several rows.

use calamine::Dimensions;

use super::Cell;
use super::cell::Stored;
use crate::import::Limit;

/// A merged cell whose rows have not all passed.
struct Open<'a> {
    last_row: u32,
    value: Stored<'a>,
    /// How many cells its first row has.
    company: usize,
}

pub(super) struct Merged<'a> {
    /// The lowest first, so that the next to start is last.
    regions: Vec<Dimensions>,
    /// By column.
    open: Vec<Option<Open<'a>>>,
}

impl<'a> Merged<'a> {
    pub fn new(mut regions: Vec<Dimensions>) -> Self {
        regions.retain(|region| {
            region.end.0 > region.start.0 && (region.start.1 as usize) < Limit::Columns.most()
        });
        regions.sort_by_key(|region| std::cmp::Reverse(region.start));
        Self { regions, open: Vec::new() }
    }

    /// Gives a row the values of the cells that reach down into it, such as its account. A row with
    /// few cells of its own only continues the one above, and would become a copy of it.
    pub fn fill(&mut self, row: u32, cells: &mut Vec<Stored<'a>>) {
        if self.regions.is_empty() && self.open.is_empty() {
            return;
        }
        let own = cells.iter().filter(|cell| !cell.cell().is_empty()).count();
        for (column, slot) in self.open.iter_mut().enumerate() {
            slot.take_if(|open| open.last_row < row);
            if let Some(open) = slot.as_ref().filter(|open| own * 2 >= open.company) {
                cells.resize(cells.len().max(column + 1), Stored::Typed(Cell::EMPTY));
                if cells[column].cell().is_empty() {
                    cells[column] = open.value.clone();
                }
            }
        }
        while let Some(Dimensions { start, end }) =
            self.regions.pop_if(|region| region.start.0 <= row)
        {
            let column = start.1 as usize;
            if let Some(value) = cells.get(column).filter(|_| start.0 == row).cloned() {
                self.open.resize_with(self.open.len().max(column + 1), || None);
                self.open[column] = Some(Open { last_row: end.0, value, company: own });
            }
        }
    }
}
