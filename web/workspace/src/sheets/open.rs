//! One worksheet in memory, with its figures, its history and its place in storage.

use chrono::NaiveDate;
use todtom_core::{Reference, Words, say};
use todtom_protocol::{Arrangement, ImportId, Notice, Phrase, SheetId, Stamp};

use super::context::Context;
use super::journal;
use super::names::free_name;
use super::order::GridOrder;
use crate::report::Report;
use crate::storage::{Head, Record, StorageError, unreadable_record};
use crate::worksheet::{
    Figures, History, Operation, Row, Step, StoredWorksheet, Way, Worksheet, fingerprint,
};

pub struct OpenSheet {
    pub(super) id: SheetId,
    pub worksheet: Worksheet,
    pub(super) figures: Figures,
    pub(super) history: History,
    pub(super) order: GridOrder,
    /// Absent until something is done to a new worksheet.
    pub(super) head: Option<Head>,
    /// A record of an earlier version, or without its rows' ids, is written whole before it gets a journal.
    is_record_current: bool,
    pub(super) remark: Option<Phrase>,
    /// Until the change is finished. A request makes only one.
    journal_entry: Option<String>,
    /// How the last change took pasted columns that had no titles.
    pub(super) account_of_paste: Option<Phrase>,
    /// The import that made the last change, and the batch of rows that it added.
    pub(super) last_import: Option<(ImportId, Stamp)>,
    /// The worksheet that this tab had open until another tab deleted it.
    pub(super) in_place_of: Option<SheetId>,
}

impl OpenSheet {
    pub(super) fn new(id: SheetId, worksheet: Worksheet, context: &Context<'_>) -> Self {
        Self {
            id,
            figures: Figures::of(&worksheet, context.reference, context.today()),
            order: GridOrder::new(Arrangement::default(), None, &worksheet, context),
            worksheet,
            history: History::default(),
            head: None,
            is_record_current: false,
            remark: None,
            journal_entry: None,
            account_of_paste: None,
            last_import: None,
            in_place_of: None,
        }
    }

    /// The stored worksheet, or why it does not open.
    pub async fn load(id: &SheetId, context: &Context<'_>) -> Result<Option<Self>, Notice> {
        let unreadable = |name: &str, cause: &dyn Words| unreadable_record(&id.0, name, cause);
        let record = context.records.get(&id.0).await.map_err(|error| unreadable(&id.0, &error))?;
        let Some(Record { head, bytes }) = record else { return Ok(None) };
        let head = head.map_err(|error| unreadable(&id.0, &error))?;
        let StoredWorksheet { mut worksheet, is_current, .. } =
            journal::replayed(&head, &bytes).map_err(|error| unreadable(&head.name, &error))?;
        drop(bytes);
        worksheet.name.clone_from(&head.name);
        Ok(Some(Self {
            head: Some(head),
            is_record_current: is_current,
            ..Self::new(id.clone(), worksheet, context)
        }))
    }

    pub fn report<'a>(&'a self, context: &Context<'a>) -> Report<'a> {
        let (reference, lang) = (self.figures.priced(context.reference), context.call.lang);
        Report { worksheet: &self.worksheet, figures: &self.figures, reference, lang }
    }

    /// After the reference data or the day has changed.
    pub fn recalculate(&mut self, reference: &Reference, today: NaiveDate) {
        self.figures.start_afresh(&self.worksheet, reference, today);
    }

    pub fn arrange(&mut self, arrangement: Arrangement, context: &Context<'_>) {
        let only =
            arrangement.behind.as_ref().map(|subject| self.report(context).rows_behind(subject));
        self.order = GridOrder::new(arrangement, only.as_deref(), &self.worksheet, context);
    }

    pub(super) fn rearrange(&mut self, context: &Context<'_>) {
        // The rows behind a figure are found from the figures, which the change has left stale.
        if self.order.arrangement.behind.is_some() {
            self.figures.update(&self.worksheet, context.reference, context.today());
        }
        self.arrange(self.order.arrangement.clone(), context);
    }

    /// A worker can die after storing a change and before saying so. The page then sends it again.
    pub(super) fn has_had(&self, stamp: Stamp) -> bool {
        self.head.as_ref().is_some_and(|head| head.is_written_since(stamp))
    }

    pub(super) fn apply(&mut self, operation: Operation, context: &Context<'_>) {
        let stamp = context.call.stamp;
        self.journal_entry = journal::entry(&operation, stamp, &self.worksheet);
        self.history.apply(
            &mut self.worksheet,
            operation,
            stamp,
            &mut follower(&mut self.figures, context),
        );
    }

    pub(super) fn undo(&mut self, context: &Context<'_>) -> Option<()> {
        let stamp = context.call.stamp;
        self.journal_entry =
            journal::entry(self.history.next(Way::Back)?.operation()?, stamp, &self.worksheet);
        self.history.undo(&mut self.worksheet, stamp, &mut follower(&mut self.figures, context))
    }

    pub(super) fn redo(&mut self, context: &Context<'_>) -> Option<()> {
        let stamp = context.call.stamp;
        self.journal_entry =
            journal::entry(self.history.next(Way::Forward)?.operation()?, stamp, &self.worksheet);
        self.history.redo(&mut self.worksheet, stamp, &mut follower(&mut self.figures, context))
    }

    /// For a request that makes two changes: the worksheet is then written whole.
    pub(super) fn forget_journal_entry(&mut self) {
        self.journal_entry = None;
    }

    /// What follows every change to the rows or the settings.
    pub(super) async fn finish_change(
        &mut self,
        context: &Context<'_>,
    ) -> Result<(), StorageError> {
        (self.last_import, self.account_of_paste) = (None, None);
        let journal_entry = self.journal_entry.take();
        let saved = match self.add_to_journal(journal_entry, context).await {
            Some(()) => Ok(()),
            None => self.save(context).await,
        };
        self.figures.update(&self.worksheet, context.reference, context.today());
        saved
    }

    async fn add_to_journal(&mut self, entry: Option<String>, context: &Context<'_>) -> Option<()> {
        let last = self.head.as_ref().filter(|_| self.is_record_current)?;
        let head =
            journal::extended(&context.head_after(Some(last), &self.worksheet.name), last, entry?)?;
        context.records.save_head(&self.id.0, &head).await.then(|| self.head = Some(head))
    }

    /// Saves the worksheet. If the stored one has changed meanwhile, this becomes a copy beside it.
    pub(super) async fn save(&mut self, context: &Context<'_>) -> Result<(), StorageError> {
        match self.write(context).await {
            Ok(()) => Ok(()),
            Err(_) => self.save_as_copy(context).await,
        }
    }

    pub(super) async fn save_as_copy(&mut self, context: &Context<'_>) -> Result<(), StorageError> {
        let name = free_name(&self.worksheet.name, context.records, context.call.lang).await;
        self.remark = Some(Phrase::new(|lang| {
            say!(
                lang,
                "Another tab changed this worksheet at the same time. Both are kept: yours is now “{name}”.",
                "Этот лист одновременно изменили в другой вкладке. Сохранены обе версии: ваша теперь называется «{name}».",
                name,
            )
        }));
        // One request can copy several worksheets.
        let original = fingerprint([self.id.0.as_bytes()]);
        self.id = SheetId(format!("{}-{original}", context.new_id().0));
        (self.worksheet.name, self.head) = (name, None);
        self.write(context).await
    }

    async fn write(&mut self, context: &Context<'_>) -> Result<(), StorageError> {
        let head = context.head_after(self.head.as_ref(), &self.worksheet.name);
        let bytes = self.worksheet.to_record(context.provenance);
        context.records.save(&self.id.0, &head, bytes).await?;
        (self.head, self.is_record_current) = (Some(head), true);
        Ok(())
    }
}

fn follower<'a>(
    figures: &'a mut Figures,
    context: &'a Context<'_>,
) -> impl FnMut(Step<'_>, &[Row]) + 'a {
    |step, rows| figures.follow(step, rows, context.reference)
}
