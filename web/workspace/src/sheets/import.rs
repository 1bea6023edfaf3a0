//! Adds the rows that a file gave.

use todtom_core::import::Limit;
use todtom_core::margin::both::postings::summed;
use todtom_core::money::Overflow;
use todtom_protocol::{ImportRows, Merged, Stamp};

use super::context::Context;
use super::open::OpenSheet;
use crate::refusal::Refusal;
use crate::worksheet::{Merge, Operation, Row, Settings};

const NUMBERS_NAMED: usize = 10;

impl OpenSheet {
    pub(super) async fn import(
        &mut self,
        request: &ImportRows,
        context: &Context<'_>,
    ) -> Result<Merged, Refusal> {
        let stamp = context.call.stamp;
        if self.has_had(stamp) {
            return Ok(Merged { added: self.rows_of_batch(stamp).len(), ..Merged::default() });
        }
        let rows = Row::unpack(&context.call.attachment).ok_or(Refusal::Unreadable)?;
        let replaced = match self.last_import {
            _ if !request.is_read_again => Vec::new(),
            Some((id, batch)) if id == request.id => self.rows_of_batch(batch),
            _ => return Err(Refusal::ImportOvertaken),
        };
        // Nothing has changed since the first reading, so its rows are still the last.
        let kept = &self.worksheet.rows[..self.worksheet.rows.len() - replaced.len()];
        let Merge { mut new_rows, known, look_alikes, conflicting } =
            Merge::of(self.worksheet.market, kept, rows, request.keeps_look_alikes);
        Limit::Rows.check(kept.len() + new_rows.len())?;

        let added = new_rows.len();
        Row::name_all(&mut new_rows, stamp);
        let addition = Operation::Insert((kept.len()..).zip(new_rows).collect());
        let settings = Operation::Settings(Box::new(self.settings_after(request)?));
        self.apply(
            Operation::Group(vec![Operation::Remove(replaced), addition, settings]),
            context,
        );
        self.rearrange(context);
        self.finish_change(context).await?;
        self.last_import = Some((request.id, stamp));
        Ok(Merged {
            added,
            known,
            look_alikes,
            conflicting: conflicting.len(),
            conflicting_numbers: conflicting.into_iter().take(NUMBERS_NAMED).collect(),
        })
    }

    /// A report's figure replaces an earlier one of the same scope, so loading it twice changes nothing.
    fn settings_after(&self, request: &ImportRows) -> Result<Settings, Overflow> {
        let (mut settings, stated) =
            (self.worksheet.settings.clone(), summed(request.stated.postings.clone())?);
        settings.reported.retain(|earlier| {
            stated.binary_search_by(|new| new.scope.cmp(&earlier.scope)).is_err()
        });
        settings.reported.extend(stated);
        // Real trades must never meet invented prices.
        settings.drop_example_prices();
        Ok(settings)
    }

    fn rows_of_batch(&self, batch: Stamp) -> Vec<usize> {
        let rows = self.worksheet.rows.iter().enumerate();
        rows.filter(|(_, row)| row.version.id.batch == batch).map(|(index, _)| index).collect()
    }
}
