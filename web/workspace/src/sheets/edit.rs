//! Turns the page's edits into changes to the worksheet.

use todtom_core::import::Limit;
use todtom_core::trade::Field;
use todtom_protocol::{Block, COLUMNS, Edit, PasteTarget, RowId, RowName, RowVersion};

use super::context::Context;
use super::open::OpenSheet;
use super::pasted_columns::recognise;
use super::settings;
use crate::refusal::Refusal;
use crate::report::spreadsheet::pasted_block;
use crate::worksheet::{Operation, Row, Standing};

impl OpenSheet {
    pub(super) async fn edit(&mut self, edit: &Edit, context: &Context<'_>) -> Result<(), Refusal> {
        let stamp = context.call.stamp;
        if self.has_had(stamp) {
            return Ok(());
        }
        match *edit {
            Edit::Write { row, field, ref text } => {
                let changed = || Refusal::RowChanged { typed: text.clone() };
                let index = self.row_named(row, stamp).ok_or_else(changed)?;
                self.write_cells(&[index], &[field], &[vec![text]], context)?;
            }
            Edit::AddRow { id, before, ref cells } => self.add_row(id, before, cells, context)?,
            Edit::FillDown(block) => self.fill_down(block, context)?,
            Edit::Clear(block) => self.fill(block, "", context)?,
            Edit::RemoveRows(block) => {
                let mut indices = self.rows_of(block)?;
                if indices.is_empty() {
                    return Ok(());
                }
                indices.sort_unstable();
                self.apply(Operation::Remove(indices), context);
                self.rearrange(context);
            }
            Edit::Settings(ref edit) => {
                let settings = settings::changed(&self.worksheet.settings, edit, context)?;
                if settings == self.worksheet.settings {
                    return Ok(());
                }
                self.apply(Operation::Settings(Box::new(settings)), context);
            }
            Edit::RemoveExample => self.remove_example(context),
            Edit::Combine(ref other) => self.combine(other, context).await?,
            Edit::Undo => {
                self.undo(context).ok_or(Refusal::NothingToUndo)?;
                self.rearrange(context);
            }
            Edit::Redo => {
                self.redo(context).ok_or(Refusal::NothingToRedo)?;
                self.rearrange(context);
            }
        }
        Ok(self.finish_change(context).await?)
    }

    /// Returns whether the text could be taken as cells.
    pub(super) async fn paste(
        &mut self,
        target: PasteTarget,
        text: &str,
        context: &Context<'_>,
    ) -> Result<bool, Refusal> {
        let (lines, mut account) = (pasted_block(text), None);
        let from = |column: usize| COLUMNS.get(column..).unwrap_or_default();
        match (target, &lines[..]) {
            _ if lines.is_empty() || self.has_had(context.call.stamp) => return Ok(true),
            (PasteTarget::Anywhere, _) => {
                let Some(found) = recognise(&lines, context) else { return Ok(false) };
                account = Some(found.account);
                self.write_cells(&[], &found.fields, &found.lines, context)?;
            }
            (PasteTarget::NewRows { column }, _) => {
                // Cells that are in the grid's own order are left in it.
                let fits = |field| {
                    lines[0].iter().zip(from(column)).any(|(cell, at)| {
                        *at == field
                            && Row::default().with(field, cell, context.typist()).holds_value(field)
                    })
                };
                let found = recognise(&lines, context).filter(|_| {
                    ![Field::Side, Field::Quantity, Field::Price].into_iter().all(fits)
                });
                let (fields, lines) = found
                    .as_ref()
                    .map_or((from(column), &lines), |found| (&found.fields, &found.lines));
                self.write_cells(&[], fields, lines, context)?;
                account = found.map(|found| found.account);
            }
            (PasteTarget::Block(block), [line]) if line.len() == 1 => {
                self.fill(block, line[0], context)?;
            }
            (PasteTarget::Block(block @ Block { rows: [top, _], columns: [left, _], .. }), _) => {
                let rows = [top, top.saturating_add(lines.len() - 1)];
                let indices = self.rows_of(Block { rows, ..block })?;
                self.write_cells(&indices, from(left), &lines, context)?;
            }
        }
        self.finish_change(context).await?;
        self.account_of_paste = account;
        Ok(true)
    }

    fn remove_example(&mut self, context: &Context<'_>) {
        let mut settings = self.worksheet.settings.clone();
        settings.drop_example_prices();
        let removal = Operation::Remove(self.worksheet.rows_with(Standing::Example).collect());
        self.apply(
            Operation::Group(vec![removal, Operation::Settings(Box::new(settings))]),
            context,
        );
        self.rearrange(context);
    }

    fn add_row(
        &mut self,
        id: RowId,
        before: Option<RowName>,
        cells: &[(Field, String)],
        context: &Context<'_>,
    ) -> Result<(), Refusal> {
        let old_len = self.worksheet.rows.len();
        Limit::Rows.check(old_len + 1)?;
        let cells = cells.iter().map(|(field, text)| (*field, text.as_str()));
        let mut row = with_cells(Row::default(), cells, context)?;
        row.version = RowVersion { id, revision: context.call.stamp };
        match before {
            None => {
                self.apply(Operation::append(&self.worksheet, vec![row]), context);
                self.order.follow_cell_edit(old_len, &self.worksheet);
            }
            Some(before) => {
                let index =
                    self.row_named(before, context.call.stamp).ok_or(Refusal::GridChanged)?;
                self.apply(Operation::Insert(vec![(index, row)]), context);
                self.order.follow_insertion(index, context);
            }
        }
        Ok(())
    }

    /// On the blank last row, this makes a new row.
    fn fill_down(&mut self, block: Block, context: &Context<'_>) -> Result<(), Refusal> {
        let (indices, fields, [top, bottom]) =
            (self.rows_of(block)?, self.fields_of(block), block.rows);
        let source = if top == bottom { top.saturating_sub(1) } else { top };
        let Some(source) = self.order.index_at(source, &self.worksheet) else { return Ok(()) };
        let source = self.worksheet.rows[source].clone();
        let cells: Vec<_> = fields.iter().map(|&field| source.record()[field]).collect();
        self.write_cells(&indices, fields, &vec![cells; indices.len().max(1)], context)
    }

    fn fill(&mut self, block: Block, text: &str, context: &Context<'_>) -> Result<(), Refusal> {
        let (indices, fields) = (self.rows_of(block)?, self.fields_of(block));
        let lines = vec![vec![text; fields.len()]; indices.len()];
        self.write_cells(&indices, fields, &lines, context)
    }

    /// Writes each line's cells into `fields` of the next of `indices`, and then into new rows.
    fn write_cells(
        &mut self,
        indices: &[usize],
        fields: &[Field],
        lines: &[Vec<&str>],
        context: &Context<'_>,
    ) -> Result<(), Refusal> {
        let (mut replaced, mut added) = (Vec::new(), Vec::new());
        for (at, line) in lines.iter().enumerate() {
            if line.iter().skip(fields.len()).any(|cell| !cell.trim().is_empty()) {
                return Err(Refusal::BlockTooWide);
            }
            let cells = fields.iter().copied().zip(line.iter().copied());
            match indices.get(at) {
                Some(&index) => {
                    let old = self.worksheet.rows[index].clone();
                    replaced.push((index, with_cells(old, cells, context)?));
                }
                None => added.push(with_cells(Row::default(), cells, context)?),
            }
        }
        if lines.is_empty() {
            return Ok(());
        }
        let old_len = self.worksheet.rows.len();
        Limit::Rows.check(old_len + added.len())?;
        Row::name_all(&mut added, context.call.stamp);
        let operation = match Operation::Set(replaced) {
            set if added.is_empty() => set,
            set => Operation::Group(vec![set, Operation::append(&self.worksheet, added)]),
        };
        self.apply(operation, context);
        self.order.follow_cell_edit(old_len, &self.worksheet);
        Ok(())
    }
}

fn with_cells<'a>(
    row: Row,
    mut cells: impl Iterator<Item = (Field, &'a str)>,
    context: &Context<'_>,
) -> Result<Row, Refusal> {
    cells.try_fold(row, |row, (field, text)| {
        Limit::CellBytes.check(text.len())?;
        Ok(row.with(field, text, context.typist()))
    })
}
