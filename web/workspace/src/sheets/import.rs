//! Adds the rows that a file or another worksheet gives.

use todtom_core::book::live::summed;
use todtom_core::import::Limit;
use todtom_core::money::Overflow;
use todtom_protocol::{Combination, ImportRows, Merged, Phrase, SheetId, Stamp};

use super::context::Context;
use super::journal;
use super::open::OpenSheet;
use crate::refusal::Refusal;
use crate::storage::Record;
use crate::worksheet::{Merge, Row, Settings, combined};

impl OpenSheet {
    pub(super) async fn import(
        &mut self,
        request: &ImportRows,
        context: &Context<'_>,
    ) -> Result<Merged, Refusal> {
        let stamp = context.call.stamp;
        if self.has_had(stamp) {
            let added =
                self.worksheet.rows.iter().filter(|row| row.version.id.batch == stamp).count();
            return Ok(Merged { added, ..Merged::default() });
        }
        let rows = Row::unpack(&context.call.attachment).ok_or(Refusal::Unreadable)?;
        let first_reading = match self.last_import {
            _ if !request.is_read_again => None,
            Some((id, batch)) if id == request.id => Some(batch),
            _ => return Err(Refusal::ImportOvertaken),
        };
        // Nothing has changed since the first reading. A new worker has no history, and only its rows can go.
        let is_undone = first_reading.and_then(|_| self.undo(context)).is_some();
        let merge = self.merge_of(request, rows, first_reading, context);
        if is_undone && merge.is_err() {
            self.redo(context);
            self.figures.update(&self.worksheet, context.reference, context.today());
        }
        let merged = self.take(merge?, context);
        if is_undone {
            self.forget_journal_entry();
        }
        self.finish_change(context).await?;
        self.last_import = Some((request.id, stamp));
        Ok(merged)
    }

    fn merge_of(
        &self,
        request: &ImportRows,
        rows: Vec<Row>,
        replaced: Option<Stamp>,
        context: &Context<'_>,
    ) -> Result<Merge, Refusal> {
        let (settings, is_replaced) =
            (self.settings_after(request)?, |row: &Row| Some(row.version.id.batch) == replaced);
        let merge = Merge::of(
            &self.worksheet,
            rows,
            settings,
            &is_replaced,
            request.overlaps,
            context.reference,
        );
        Limit::Rows.check(merge.rows_after(&self.worksheet))?;
        Ok(merge)
    }

    /// A report's figure replaces an earlier one of the same scope, so loading it twice changes nothing.
    fn settings_after(&self, request: &ImportRows) -> Result<Settings, Overflow> {
        let (mut settings, stated) =
            (self.worksheet.settings.clone(), summed(request.stated.postings.clone())?);
        settings.reported.retain(|earlier| {
            stated.binary_search_by(|new| new.scope.cmp(&earlier.scope)).is_err()
        });
        settings.reported.extend(stated);
        Ok(settings)
    }

    fn take(&mut self, merge: Merge, context: &Context<'_>) -> Merged {
        let (operation, merged) = merge.into_operation(&self.worksheet, context.call.stamp);
        self.apply(operation, context);
        self.rearrange(context);
        merged
    }

    async fn merge_with(
        &self,
        other: &SheetId,
        context: &Context<'_>,
    ) -> Result<(Merge, Vec<Phrase>), Refusal> {
        let record = context.records.get(&other.0).await?.filter(|_| *other != self.id);
        let Record { head, bytes } = record.ok_or(Refusal::NoSuchWorksheet)?;
        let other = journal::replayed(&head?, &bytes)?.worksheet;
        let (merge, notes) = combined(&self.worksheet, other, context.reference);
        Limit::Rows.check(merge.rows_after(&self.worksheet))?;
        Ok((merge, notes))
    }

    pub async fn combination(
        &self,
        other: &SheetId,
        context: &Context<'_>,
    ) -> Result<Combination, Refusal> {
        let (merge, notes) = self.merge_with(other, context).await?;
        Ok(Combination { merged: merge.merged, notes })
    }

    pub(super) async fn combine(
        &mut self,
        other: &SheetId,
        context: &Context<'_>,
    ) -> Result<(), Refusal> {
        let (merge, _) = self.merge_with(other, context).await?;
        self.take(merge, context);
        Ok(())
    }
}
