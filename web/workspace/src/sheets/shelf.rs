//! The worksheets, of which one is open.

use serde::{Deserialize, Serialize};
use todtom_core::book::live::Position;
use todtom_core::problem::{Fault, Severity};
use todtom_core::{Lang, say};
use todtom_protocol::{
    Arrangement, Edit, GridRevision, ImportId, ImportRows, Manage, MarginSummary, Merged, Notice,
    PasteTarget, Phrase, Saving, Sheet, SheetId, Stamp,
};

use super::context::Context;
use super::names::{checked_name, free_name, new_name, taken_names};
use super::open::OpenSheet;
use super::{settings, trash};
use crate::refusal::Refusal;
use crate::storage::{Head, StorageError, keys, unreadable_record};
use crate::worksheet::{Provenance, Retyping, Row, Standing, Way, Worksheet, example};

pub struct Shelf {
    pub open: OpenSheet,
    /// Those deleted since the last edit, which Undo brings back.
    just_deleted: Vec<SheetId>,
    /// Stored worksheets that would not open.
    unreadable: Vec<Notice>,
}

/// Where a shelf stood, for the worker that takes over.
#[derive(Serialize, Deserialize)]
pub struct Bookmark {
    id: SheetId,
    name: String,
    revision: u32,
    arrangement: Arrangement,
    /// Absent if arranging the rows again would not give the order that the page has.
    grid: Option<GridRevision>,
    last_import: Option<(ImportId, Stamp)>,
}

impl Shelf {
    /// Opens `wanted`, or else the last changed worksheet that opens, or else a new one.
    ///
    /// If `wanted` is deleted, a new one takes its place: what is typed next must not go into other work.
    pub async fn open(wanted: Option<&SheetId>, context: &Context<'_>) -> Self {
        let mut unreadable = Vec::new();
        let stored = stored(context).await;
        let mut ids: Vec<_> = stored.into_iter().rev().map(|(id, _)| id).collect();
        if let Some(wanted) = wanted
            && !ids.contains(wanted)
            && trash::holds(wanted, context).await
        {
            let mut open = blank(context).await;
            open.in_place_of = Some(wanted.clone());
            return Self { open, just_deleted: Vec::new(), unreadable };
        }
        ids.sort_by_key(|id| Some(id) != wanted);
        for id in ids {
            match OpenSheet::load(&id, context).await {
                Ok(Some(open)) => return Self { open, just_deleted: Vec::new(), unreadable },
                Ok(None) => {}
                Err(notice) => unreadable.push(notice),
            }
        }
        Self { open: blank(context).await, just_deleted: Vec::new(), unreadable }
    }

    pub fn bookmark(&self) -> Bookmark {
        let OpenSheet { id, worksheet, order, head, last_import, .. } = &self.open;
        Bookmark {
            id: id.clone(),
            name: worksheet.name.clone(),
            revision: Head::revision_of(head.as_ref()),
            arrangement: order.arrangement.clone(),
            grid: (!order.has_drifted).then_some(order.revision),
            last_import: *last_import,
        }
    }

    /// Goes on from `bookmark`, or from what the requests from `unanswered` on have stored.
    pub async fn resume(bookmark: Bookmark, unanswered: Stamp, context: &Context<'_>) -> Self {
        let stored = stored(context).await;
        let written = stored.into_iter().find(|(_, head)| head.is_written_since(unanswered));
        let wanted = written.map_or(bookmark.id.clone(), |(id, _)| id);
        let mut open = match OpenSheet::load(&wanted, context).await {
            Ok(Some(open)) => open,
            _ if bookmark.revision > 0 => return Self::open(None, context).await,
            _ => OpenSheet::new(wanted, Worksheet::new(&bookmark.name), context),
        };
        open.arrange(bookmark.arrangement, context);
        if open.id == bookmark.id && Head::revision_of(open.head.as_ref()) == bookmark.revision {
            open.order.revision = bookmark.grid.unwrap_or(open.order.revision);
            open.last_import = bookmark.last_import;
        }
        Self { open, just_deleted: Vec::new(), unreadable: Vec::new() }
    }

    async fn switch_to(&mut self, wanted: Option<&SheetId>, context: &Context<'_>) {
        let Self { open, unreadable, .. } = Self::open(wanted, context).await;
        self.open = open;
        self.unreadable.retain(|old| unreadable.iter().all(|new| new.record != old.record));
        self.unreadable.extend(unreadable);
    }

    pub async fn manage(&mut self, action: &Manage, context: &Context<'_>) -> Result<(), Refusal> {
        if self.open.has_had(context.call.stamp) {
            return Ok(());
        }
        match action {
            Manage::Open(wanted) => {
                if wanted.as_ref().is_some_and(|wanted| *wanted != self.open.id) {
                    self.switch_to(wanted.as_ref(), context).await;
                }
                trash::erase_expired(context).await;
                self.refresh(context).await?;
            }
            Manage::New => self.open = blank(context).await,
            Manage::Example => {
                let example = example::worksheet(context.typist()).ok_or(Refusal::NoExample)?;
                self.open_new(example, context).await?;
            }
            Manage::OpenFile => self.open_file(context).await?,
            Manage::Rename(name) => {
                checked_name(name)?.clone_into(&mut self.open.worksheet.name);
                self.open.save(context).await?;
            }
            Manage::Delete(id) if *id == self.open.id => {
                if let Some(head) = &self.open.head {
                    self.just_deleted.push(trash::put(id, head, context).await?);
                }
                self.switch_to(None, context).await;
            }
            // It has been deleted already.
            Manage::Delete(_) => {}
            Manage::Restore(deleted) => self.restore(deleted, context).await?,
            Manage::Erase(deleted) => {
                self.just_deleted.retain(|other| other != deleted);
                trash::erase(deleted, context).await?;
                self.refresh(context).await?;
            }
        }
        Ok(())
    }

    async fn restore(&mut self, deleted: &SheetId, context: &Context<'_>) -> Result<(), Refusal> {
        self.just_deleted.retain(|other| other != deleted);
        let id = context.new_id();
        trash::restore(deleted, &id, context).await?;
        self.switch_to(Some(&id), context).await;
        Ok(())
    }

    async fn open_file(&mut self, context: &Context<'_>) -> Result<(), Refusal> {
        let (worksheet, provenance) = Worksheet::from_file(&context.call.attachment)?;
        self.open_new(worksheet, context).await?;
        self.open.remark = (provenance != *context.provenance)
            .then(|| Phrase::new(|lang| saved_with_other_data(&provenance, lang)));
        Ok(())
    }

    async fn open_new(
        &mut self,
        mut worksheet: Worksheet,
        context: &Context<'_>,
    ) -> Result<(), StorageError> {
        Row::name_all(&mut worksheet.rows, context.call.stamp);
        worksheet.name = free_name(&worksheet.name, context.records, context.call.lang).await;
        self.open = OpenSheet::new(context.new_id(), worksheet, context);
        self.open.save(context).await
    }

    /// Takes up another tab's changes, and saves again whatever is not stored.
    pub async fn refresh(&mut self, context: &Context<'_>) -> Result<(), StorageError> {
        let (records, id) = (context.records, self.open.id.clone());
        records.retry().await;
        for key in records.unsaved.keys().into_iter().map(SheetId) {
            let is_left_behind = key != id && key.0.starts_with(keys::WORKSHEETS);
            if is_left_behind
                && records.failure(&key.0) == Some(StorageError::Conflict)
                && let Ok(Some(mut other)) = OpenSheet::load(&key, context).await
            {
                other.save(context).await?;
                self.open.remark = other.remark;
            }
        }
        if records.failure(&id.0) == Some(StorageError::Conflict) {
            return self.open.save(context).await;
        }
        self.save_if_missing(context).await?;
        match records.head(&self.open.id.0).await {
            Ok(Some(stored)) if Some(&stored) != self.open.head.as_ref() => {
                match OpenSheet::load(&self.open.id, context).await {
                    Ok(Some(mut newer)) => {
                        newer.arrange(self.open.order.arrangement.clone(), context);
                        self.open = newer;
                    }
                    Ok(None) => {}
                    Err(notice) => self.open.remark = Some(notice.text),
                }
            }
            // Another tab has deleted it.
            Ok(None) if self.open.head.is_some() => self.switch_to(Some(&id), context).await,
            // A new worksheet gives way to a stored one that has come to have its name.
            Ok(None) => {
                let taken = taken_names(records).await;
                if taken.contains(&self.open.worksheet.name) {
                    self.open.worksheet.name = new_name(&taken, context.call.lang);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Puts the open worksheet back if storage has lost it. Returns whether it had.
    pub async fn save_if_missing(&mut self, context: &Context<'_>) -> Result<bool, StorageError> {
        let OpenSheet { id, head: Some(head), worksheet, .. } = &self.open else {
            return Ok(false);
        };
        let is_back = match context.records.head(&id.0).await {
            Ok(None) if !trash::holds(id, context).await => {
                // Under its own head, so that it is the same record to every tab that has it open.
                let (head, bytes) = (
                    head.clone().with_journal(Vec::new()),
                    worksheet.to_record(context.provenance),
                );
                let is_back = context.records.save(&id.0, &head, bytes).await.is_ok()
                    || context
                        .records
                        .head(&id.0)
                        .await
                        .is_ok_and(|now| now.as_ref() == Some(&head));
                self.open.head = Some(head);
                is_back
            }
            // Another tab has put back an earlier state of it.
            Ok(Some(stored)) if !stored.is_written_since(head.stamp) => false,
            _ => return Ok(false),
        };
        if !is_back {
            self.open.save_as_copy(context).await?;
        }
        Ok(true)
    }

    pub async fn edit(&mut self, edit: &Edit, context: &Context<'_>) -> Result<(), Refusal> {
        if *edit == Edit::Undo
            && let Some(deleted) = self.just_deleted.last().cloned()
        {
            return self.restore(&deleted, context).await;
        }
        self.for_change().edit(edit, context).await
    }

    pub async fn paste(
        &mut self,
        target: PasteTarget,
        text: &str,
        context: &Context<'_>,
    ) -> Result<bool, Refusal> {
        if !matches!(target, PasteTarget::Block(_)) {
            self.leave_example(context).await;
        }
        self.for_change().paste(target, text, context).await
    }

    pub async fn import(
        &mut self,
        request: &ImportRows,
        context: &Context<'_>,
    ) -> Result<Merged, Refusal> {
        self.leave_example(context).await;
        self.for_change().import(request, context).await
    }

    /// Real trades never join the example.
    async fn leave_example(&mut self, context: &Context<'_>) {
        if self.open.worksheet.settings.example_week.is_some() {
            self.open = blank(context).await;
        }
    }

    /// Gives the typing of prices its turn in Undo.
    pub fn note_retyping(&mut self, made: &Retyping) {
        let open = self.for_change();
        open.history.note_retyping(made);
        open.last_import = None;
    }

    /// The change to the typed prices that Undo or Redo would make now, if it is their turn.
    pub fn next_retyping(&self, way: Way) -> Option<Retyping> {
        let restores_worksheet = way == Way::Back && !self.just_deleted.is_empty();
        self.open.history.next(way)?.retyping().filter(|_| !restores_worksheet).cloned()
    }

    /// Follows the making of [`Self::next_retyping`].
    pub fn pass_retyping(&mut self, way: Way) {
        self.for_change().history.pass_retyping(way);
    }

    /// From here on, Undo is the open worksheet's again.
    fn for_change(&mut self) -> &mut OpenSheet {
        self.just_deleted.clear();
        &mut self.open
    }

    pub async fn for_page(&self, context: &Context<'_>) -> Sheet {
        let OpenSheet { id, worksheet, figures, history, order, head, .. } = &self.open;
        let (all, unreadable) = self.names(context).await;
        let trash = trash::list(context).await;
        let failure = context.records.failure(&id.0);
        let saving = match (head, &failure) {
            (None, _) => Saving::NothingToSave,
            (_, None) => Saving::Saved,
            (_, Some(_)) => Saving::NotSaved,
        };
        let obstacle = failure.or(context.records.storage.obstacle().await);
        let remarks = obstacle
            .iter()
            .map(|error| Phrase::of(error))
            .chain(self.open.remark.clone())
            .chain(self.open.account_of_paste.clone());
        let just_deleted =
            trash.iter().find(|one| Some(&one.id) == self.just_deleted.last()).cloned();
        let lost = self.open.in_place_of.as_ref().filter(|_| head.is_none());
        let deleted_elsewhere =
            lost.and_then(|id| trash.iter().find(|one| trash::is_deletion_of(one, id))).cloned();
        let (report, is_future) =
            (self.open.report(context), |position: Position<'_>| position.instrument.is_future());
        let margin = MarginSummary {
            settings: settings::texts(&worksheet.settings, context.call.lang),
            unread_postings: settings::fault_of_postings(&worksheet.settings, context),
            ..report.margin_summary(context.today())
        };
        let overflow = figures.ladder.as_ref().err().map(|overflow| Phrase::of(overflow));
        Sheet {
            id: id.clone(),
            name: worksheet.name.clone(),
            all,
            can_undo: history.next(Way::Back).is_some() || just_deleted.is_some(),
            can_redo: history.next(Way::Forward).is_some(),
            trash,
            just_deleted,
            deleted_elsewhere,
            saving,
            notices: remarks.chain(overflow).map(Notice::from).chain(unreadable).collect(),
            rows: worksheet.rows.len(),
            rows_shown: order.len(worksheet),
            arrangement: order.arrangement.clone(),
            errors: figures.problems().count(Severity::Error),
            warnings: figures.problems().count(Severity::Warning),
            last_import: self.open.last_import.map(|(id, _)| id),
            valuation_day: figures.calculator.valuation_day(),
            span: worksheet.settings.span,
            has_futures: figures.calculator.positions().any(is_future),
            has_deals: !figures.calculator.positions().all(is_future),
            example_rows: worksheet.rows_with(Standing::Example).count(),
            has_trades_after_today: figures
                .problems()
                .list()
                .iter()
                .any(|problem| matches!(problem.fault, Fault::AfterToday(_))),
            same_owners: worksheet.settings.same_owners.clone(),
            prices: report.price_state(),
            margin,
            ladder: report.ladder_summary(),
        }
    }

    /// Every worksheet's id and name, by name, and a notice for each record that does not open.
    async fn names(&self, context: &Context<'_>) -> (Vec<(SheetId, String)>, Vec<Notice>) {
        let mut names = vec![(self.open.id.clone(), self.open.worksheet.name.clone())];
        let mut notices = self.unreadable.clone();
        match context.records.list(keys::WORKSHEETS).await {
            Err(error) => notices.push(Phrase::of(&error).into()),
            Ok(listed) => {
                for (key, head) in listed.into_iter().filter(|(key, _)| *key != self.open.id.0) {
                    match head {
                        Ok(head) => names.push((SheetId(key), head.name)),
                        Err(error) => notices.push(unreadable_record(&key, &key, &error)),
                    }
                }
            }
        }
        names.sort_by(|a, b| a.1.cmp(&b.1));
        (names, notices)
    }

    /// The id of each stored worksheet.
    pub async fn ids(context: &Context<'_>) -> Vec<SheetId> {
        stored(context).await.into_iter().map(|(id, _)| id).collect()
    }

    pub fn has_open(&self, id: &SheetId) -> bool {
        self.open.id == *id
    }
}

/// The last changed last. What cannot be listed is reported with the open worksheet.
async fn stored(context: &Context<'_>) -> Vec<(SheetId, Head)> {
    let listed = context.records.list(keys::WORKSHEETS).await.into_iter().flatten();
    listed.filter_map(|(key, head)| Some((SheetId(key), head.ok()?))).collect()
}

/// A new worksheet is stored only once something is done to it.
async fn blank(context: &Context<'_>) -> OpenSheet {
    let name = new_name(&taken_names(context.records).await, context.call.lang);
    OpenSheet::new(context.new_id(), Worksheet::new(&name), context)
}

fn saved_with_other_data(provenance: &Provenance, lang: Lang) -> String {
    let mut layers: Vec<_> = provenance.layers.iter().map(|(name, _)| name.clone()).collect();
    if layers.is_empty() {
        layers.push(say!(lang, "built-in data only", "только встроенные"));
    }
    say!(
        lang,
        "This worksheet was saved with other reference data, so its figures may differ from the author's. It was saved with: {layers}.",
        "Лист сохранён с другими справочными данными, поэтому цифры могут отличаться от тех, что были у автора. Его источники данных: {layers}.",
        layers,
    )
}
