//! One worksheet in memory, with its figures, its history and its place in storage.

use todtom_core::Words;
use todtom_core::worksheet::{Figures, History, Worksheet};
use todtom_protocol::{Merged, Phrase, Stamp};

use super::arrange::View;
use super::{Context, prefix};
use crate::locales;
use crate::storage::{Head, StorageError};

pub struct Open {
    pub key: String,
    pub worksheet: Worksheet,
    pub figures: Figures,
    pub(super) history: History,
    pub(super) view: View,
    /// The stored revision that this grew from; 0 if it has never been stored.
    pub(super) revision: u32,
    /// The request that made that revision.
    pub(super) stamp: Stamp,
    /// Why the last change is not stored.
    pub(super) failure: Option<StorageError>,
    pub(super) remark: Option<Phrase>,
    /// What the last edit added, if it was an import.
    pub(super) merged: Option<Merged>,
    /// The page's positions refer to an order that a restart has lost.
    pub(super) is_order_lost: bool,
}

impl Open {
    pub(super) fn new(key: String, worksheet: Worksheet, context: &Context<'_>) -> Self {
        Self {
            key,
            figures: worksheet.figures(&context.library.reference),
            worksheet,
            history: History::default(),
            view: View::default(),
            revision: 0,
            stamp: Stamp::default(),
            failure: None,
            remark: None,
            merged: None,
            is_order_lost: false,
        }
    }

    /// The stored worksheet, or why it does not open.
    pub async fn load(key: &str, context: &Context<'_>) -> Result<Option<Self>, Phrase> {
        let unreadable = |error: StorageError| locales::cannot_open(&key, &error);
        let Some((head, bytes)) = context.storage.get(key).await.map_err(unreadable)? else {
            return Ok(None);
        };
        let Head { revision, stamp, name, .. } = head.map_err(unreadable)?;
        let (worksheet, _) =
            Worksheet::from_file(&bytes).map_err(|error| locales::cannot_open(&name, &error))?;
        drop(bytes);
        Ok(Some(Self { revision, stamp, ..Self::new(key.to_owned(), worksheet, context) }))
    }

    /// Takes up another tab's changes, unless this one has changes of its own that are not stored.
    pub(super) async fn refresh(&mut self, context: &Context<'_>) {
        self.is_order_lost = false;
        let stored = context.storage.list(&self.key).await.unwrap_or_default();
        let is_newer = |head: &Head| head.revision != self.revision;
        let has_changed =
            stored.iter().any(|(key, head)| *key == self.key && head.as_ref().is_ok_and(is_newer));
        if has_changed
            && self.failure.is_none()
            && let Ok(Some(newer)) = Self::load(&self.key, context).await
        {
            let arrangement = self.view.arrangement.clone();
            *self = newer;
            self.view.arrange(arrangement, &self.worksheet, context);
        }
    }

    /// Stores the worksheet. If the stored one has changed meanwhile, this becomes a copy beside it.
    pub(super) async fn save(&mut self, context: &Context<'_>) {
        self.failure = self.put(context).await.err();
        if matches!(self.failure, Some(StorageError::Conflict | StorageError::Damaged)) {
            self.key =
                format!("{}{}-copy", prefix(self.worksheet.market), context.call.unique_name());
            self.worksheet.name = locales::copy_of(&self.worksheet.name).words(context.call.lang);
            self.revision = 0;
            self.remark = Some(locales::saved_as_copy(&self.worksheet.name));
            self.failure = self.put(context).await.err();
        }
    }

    async fn put(&mut self, context: &Context<'_>) -> Result<(), StorageError> {
        let head = Head::after(self.revision, &self.worksheet.name, context.call.stamp);
        let bytes = self.worksheet.to_file(&context.library.provenance);
        context.storage.put(&self.key, &head, &bytes).await?;
        (self.revision, self.stamp) = (head.revision, head.stamp);
        Ok(())
    }
}
