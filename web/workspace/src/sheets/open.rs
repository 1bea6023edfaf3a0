//! One worksheet in memory, with its figures, its history and its place in storage.

use todtom_core::{Lang, Reference, Words, say};
use todtom_protocol::{Arrangement, ImportId, Notice, Phrase, SheetId, Stamp};

use super::context::Context;
use super::order::GridOrder;
use crate::report::Report;
use crate::storage::{Head, Record, StorageError, unreadable_record};
use crate::worksheet::{Figures, History, Operation, Worksheet, fingerprint};

pub struct OpenSheet {
    pub(super) id: SheetId,
    pub worksheet: Worksheet,
    pub(super) figures: Figures,
    pub(super) history: History,
    pub(super) order: GridOrder,
    /// Absent until something is done to a new worksheet.
    pub(super) head: Option<Head>,
    pub(super) remark: Option<Phrase>,
    /// The import that made the last change, and the batch of rows that it added.
    pub(super) last_import: Option<(ImportId, Stamp)>,
}

impl OpenSheet {
    pub(super) fn new(id: SheetId, worksheet: Worksheet, context: &Context<'_>) -> Self {
        Self {
            id,
            figures: worksheet.figures(context.reference),
            order: GridOrder::new(Arrangement::default(), &worksheet, context),
            worksheet,
            history: History::default(),
            head: None,
            remark: None,
            last_import: None,
        }
    }

    /// The stored worksheet, or why it does not open.
    pub async fn load(id: &SheetId, context: &Context<'_>) -> Result<Option<Self>, Notice> {
        let unreadable = |name: &str, cause: &dyn Words| unreadable_record(&id.0, name, cause);
        let record = context.records.get(&id.0).await.map_err(|error| unreadable(&id.0, &error))?;
        let Some(Record { head, bytes }) = record else { return Ok(None) };
        let head = head.map_err(|error| unreadable(&id.0, &error))?;
        let mut worksheet = Worksheet::from_record(&bytes, head.stamp)
            .map_err(|error| unreadable(&head.name, &error))?;
        drop(bytes);
        worksheet.name.clone_from(&head.name);
        Ok(Some(Self { head: Some(head), ..Self::new(id.clone(), worksheet, context) }))
    }

    pub fn report(&self, lang: Lang) -> Report<'_> {
        Report { worksheet: &self.worksheet, figures: &self.figures, lang }
    }

    pub fn recalculate(&mut self, reference: &Reference) {
        self.figures = self.worksheet.figures(reference);
    }

    pub fn arrange(&mut self, arrangement: Arrangement, context: &Context<'_>) {
        self.order = GridOrder::new(arrangement, &self.worksheet, context);
    }

    pub(super) fn rearrange(&mut self, context: &Context<'_>) {
        self.arrange(self.order.arrangement.clone(), context);
    }

    /// A worker can die after storing a change and before saying so. The page then sends it again.
    pub(super) fn has_had(&self, stamp: Stamp) -> bool {
        self.head.as_ref().is_some_and(|head| head.is_written_since(stamp))
    }

    pub(super) fn apply(&mut self, operation: Operation, context: &Context<'_>) {
        self.history.apply(&mut self.worksheet, operation, context.call.stamp);
    }

    /// What follows every change to the rows or the settings.
    pub(super) async fn finish_change(
        &mut self,
        context: &Context<'_>,
    ) -> Result<(), StorageError> {
        self.last_import = None;
        let saved = self.save(context).await;
        self.recalculate(context.reference);
        saved
    }

    /// Saves the worksheet. If the stored one has changed meanwhile, this becomes a copy beside it.
    pub(super) async fn save(&mut self, context: &Context<'_>) -> Result<(), StorageError> {
        match self.write(context).await {
            Ok(()) => Ok(()),
            Err(_) => self.save_as_copy(context).await,
        }
    }

    pub(super) async fn save_as_copy(&mut self, context: &Context<'_>) -> Result<(), StorageError> {
        let name = copy_name(&self.worksheet.name, context.call.lang);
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
        self.id = SheetId(format!("{}-{original}", context.new_id(self.worksheet.market).0));
        (self.worksheet.name, self.head) = (name, None);
        self.write(context).await
    }

    async fn write(&mut self, context: &Context<'_>) -> Result<(), StorageError> {
        let head = context.head_after(self.head.as_ref(), &self.worksheet.name);
        let bytes = self.worksheet.to_record(context.provenance);
        context.records.save(&self.id.0, &head, bytes).await?;
        self.head = Some(head);
        Ok(())
    }
}

pub fn copy_name(name: &str, lang: Lang) -> String {
    say!(lang, "{name} (copy)", "{name} (копия)", name)
}
