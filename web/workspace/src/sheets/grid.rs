//! Shows the page a screenful of rows, and finds the rows that it names back.

use todtom_core::problem::Severity;
use todtom_core::trade::Field;
use todtom_core::{Lang, Words};
use todtom_protocol::{
    Block, COLUMNS, GetRows, GridRow, MOST_COPIED, Mark, RowId, RowName, Stamp, Subject, Window,
    Working,
};

use super::context::Context;
use super::open::OpenSheet;
use crate::refusal::Refusal;
use crate::report::spreadsheet::copied_block;

impl OpenSheet {
    pub fn window(&self, request: &GetRows, lang: Lang) -> Window {
        let &GetRows { first, count, follow, .. } = request;
        let last = first.saturating_add(count.saturating_sub(1));
        let indices = self.order.indices([first, last], &self.worksheet);
        let position = |id| self.order.position_of(self.index_of(id)?);
        Window {
            revision: self.order.revision,
            arrangement: self.order.arrangement.clone(),
            len: self.order.len(&self.worksheet),
            first,
            rows: indices.into_iter().map(|index| self.grid_row(index, lang)).collect(),
            followed: (follow.filter(|(seen, _)| *seen != self.order.revision))
                .map(|(_, id)| (id, position(id))),
        }
    }

    fn grid_row(&self, index: usize, lang: Lang) -> GridRow {
        let (row, number) = (&self.worksheet.rows[index], index as u32 + 1);
        let marks = self.figures.problems().of_row(number).map(|problem| {
            let field = problem.field.or(row.held_field());
            Mark {
                column: COLUMNS.iter().position(|shown| Some(*shown) == field).unwrap_or(0),
                is_error: problem.fault.severity() == Severity::Error,
                text: problem.fault.words(lang),
            }
        });
        let cells = COLUMNS.iter().map(|&field| row.shown(field, lang)).collect();
        GridRow { version: row.version, number, cells, marks: marks.collect() }
    }

    /// Where the grid shows the row with this number.
    pub fn locate(&self, number: u32) -> Option<usize> {
        self.order.position_of(number.checked_sub(1)? as usize)
    }

    pub fn copy(&self, block: Block, lang: Lang) -> Result<String, Refusal> {
        let indices = self.rows_of(block)?;
        if indices.len() > MOST_COPIED {
            return Err(Refusal::TooMuchToCopy);
        }
        let rows = indices.into_iter().map(|index| &self.worksheet.rows[index]);
        Ok(copied_block(rows, self.fields_of(block), lang))
    }

    pub fn working(&self, subject: &Subject, context: &Context<'_>) -> Result<Working, Refusal> {
        let report = self.report(context);
        let Subject::GridRow(position) = *subject else { return Ok(report.working_of(subject)?) };
        let lines =
            self.order.index_at(position, &self.worksheet).map(|index| report.row_working(index));
        Ok(Working { lines: lines.unwrap_or_default(), ..Working::default() })
    }

    pub(super) fn index_of(&self, id: RowId) -> Option<usize> {
        self.worksheet.rows.iter().position(|row| row.version.id == id)
    }

    /// The index of the row that `request` names, unless it has changed in a way that its user
    /// cannot have seen. A tab's own changes are known to it, however late their reply.
    pub(super) fn row_named(&self, name: RowName, request: Stamp) -> Option<usize> {
        match name {
            RowName::Seen(seen) => self.index_of(seen.id).filter(|index| {
                let revision = self.worksheet.rows[*index].version.revision;
                revision == seen.revision || revision.tab == request.tab
            }),
            RowName::At(grid, position) => {
                self.order.check(grid).ok()?;
                self.order.index_at(position, &self.worksheet)
            }
        }
    }

    /// The indices of the block's rows, from the top.
    pub(super) fn rows_of(&self, block: Block) -> Result<Vec<usize>, Refusal> {
        self.order.check(block.grid)?;
        Ok(self.order.indices(block.rows, &self.worksheet))
    }

    pub(super) fn fields_of(
        &self,
        Block { columns: [left, right], .. }: Block,
    ) -> &'static [Field] {
        COLUMNS.get(left..=right).unwrap_or_default()
    }
}
