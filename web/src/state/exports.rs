//! The files that are being written from one worksheet. Any number can be, beside any import.

use futures::future::{AbortHandle, abortable};
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_protocol::{CopyTable, ExportSheet, GetSnapshot, Output, Stamp, TableId, TableView};

use super::sheet::SheetState;
use super::toasts::Toasts;
use crate::workers::{FileWorkers, next_stamp};

#[derive(Clone)]
pub struct Export {
    pub id: Stamp,
    /// In per cent.
    pub progress: ArcRwSignal<u8>,
    pub writing: AbortHandle,
}

#[derive(Clone, Copy)]
pub struct Exports {
    pub running: RwSignal<Vec<Export>>,
    sheet: SheetState,
    files: FileWorkers,
    toasts: Toasts,
}

impl Exports {
    pub(super) fn new(sheet: SheetState, files: FileWorkers, toasts: Toasts) -> Self {
        Self { running: RwSignal::default(), sheet, files, toasts }
    }

    /// Writes the worksheet as it stands now, with the reference data of its figures on the screen.
    pub fn write(self, output: Output) {
        let snapshot = self.sheet.exchange(GetSnapshot, None);
        let (id, progress) = (next_stamp(), ArcRwSignal::new(0));
        let shown = progress.clone();
        let (written, writing) = abortable(async move {
            let (snapshot, file) = snapshot.await?;
            let job = ExportSheet { output, layers: snapshot.layers };
            self.files.run(job, file, &|percent| shown.set(percent)).await
        });
        self.running.write().push(Export { id, progress, writing });
        spawn_local(async move {
            written.await.into_iter().for_each(|outcome| self.toasts.download(outcome));
            self.running.write().retain(|export| export.id != id);
        });
    }

    pub fn download_worksheet(self) {
        let snapshot = self.sheet.exchange(GetSnapshot, None);
        spawn_local(async move {
            self.toasts.download(snapshot.await.map(|(snapshot, file)| (snapshot.name, file)));
        });
    }

    pub fn copy(self, table: TableId, view: TableView) {
        self.sheet.ask(CopyTable { table, view }, move |text| _ = self.toasts.copy(&text));
    }
}
