//! The one file that holds everything.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_protocol::{BackUp, Phrase, RestoreBackup, Restored};
use web_sys::Blob;

use super::market_data::MarketData;
use super::preferences::Preferences;
use super::toasts::Toasts;
use crate::browser;
use crate::workers::WorkspaceWorker;

#[derive(Clone, Copy)]
pub struct Backups {
    /// What the last restoring did, until the user has read it.
    pub restored: RwSignal<Option<Restored>>,
    workspace: WorkspaceWorker,
    preferences: Preferences,
    data: MarketData,
    toasts: Toasts,
}

impl Backups {
    pub(super) fn new(
        workspace: WorkspaceWorker,
        preferences: Preferences,
        data: MarketData,
        toasts: Toasts,
    ) -> Self {
        Self { restored: RwSignal::default(), workspace, preferences, data, toasts }
    }

    pub fn download(self) {
        self.data.load_once();
        let file = self.workspace.exchange(BackUp(self.preferences.for_backup()), None);
        spawn_local(async move { self.toasts.download(file.await) });
    }

    pub async fn try_restore(self, file: Blob) -> Result<(), Phrase> {
        let (restored, _) = self.workspace.exchange(RestoreBackup, Some(file)).await?;
        browser::ask_to_keep_storage();
        self.preferences.restore(&restored.preferences);
        self.data.reload();
        self.restored.set(Some(restored));
        Ok(())
    }

    pub fn restore(self, file: Blob) {
        spawn_local(async move {
            self.toasts.or_show(self.try_restore(file).await);
        });
    }
}
