//! The open worksheet, with the files that are going in and out of it.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::{Lang, say};
use todtom_protocol::{Manage, PasteCells, PasteTarget, Pasted, post};

use super::backup::Backups;
use super::exports::Exports;
use super::imports::Imports;
use super::market_data::MarketData;
use super::pending::Pending;
use super::preferences::Preferences;
use super::sheet::SheetState;
use super::toasts::Toasts;
use crate::workers::{FileWorkers, WorkspaceWorker};

#[derive(Clone, Copy)]
pub struct Worksheet {
    pub sheet: SheetState,
    pub imports: Imports,
    pub exports: Exports,
    toasts: Toasts,
}

pub fn use_worksheet() -> Worksheet {
    expect_context()
}

pub fn use_sheet() -> SheetState {
    use_worksheet().sheet
}

impl Worksheet {
    pub(super) fn new(
        workspace: WorkspaceWorker,
        files: FileWorkers,
        data: MarketData,
        preferences: Preferences,
        backups: Backups,
        pending: Pending,
        toasts: Toasts,
    ) -> Self {
        let sheet = SheetState::new(workspace, data, preferences, toasts);
        let imports = Imports::new(sheet, files, data, backups, pending);
        Self { sheet, imports, exports: Exports::new(sheet, files, toasts), toasts }
    }

    /// Opens another worksheet. Files that were meant for this one are not read into that.
    pub fn switch(self, action: Manage) {
        self.imports.cancel();
        self.sheet.manage(action);
    }

    /// Pasted text with a header of its own is read as a file.
    pub fn paste(self, text: &str, target: PasteTarget, lang: Lang) {
        let Some(blob) = post::blob_of(text.as_bytes()) else { return };
        let read_as_file =
            move |blob| self.imports.add(say!(lang, "Pasted text", "Вставленный текст"), blob);
        let request = PasteCells { target };
        let reply = self.sheet.exchange(request, Some(blob.clone()));
        spawn_local(async move {
            match self.toasts.or_show(reply.await) {
                Some((Pasted::Cells(sheet), _)) => self.sheet.take_up(*sheet),
                Some((Pasted::IsFile, _)) => read_as_file(blob),
                None => {}
            }
        });
    }
}
