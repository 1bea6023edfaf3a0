//! The files on their way into the worksheet. They are read one at a time, in the order they came.

use futures::future::{AbortHandle, abortable};
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::import::{Answers, Question};
use todtom_core::say;
use todtom_protocol::{
    ImportId, ImportRows, LayerChange, LayerFile, Manage, ManageSheets, Merged, Overlaps, Phrase,
    PriceChange, ReadTrades, TradeFile, Understood,
};
use web_sys::{Blob, File};

use super::backup::Backups;
use super::market_data::MarketData;
use super::pending::Pending;
use super::sheet::SheetState;
use crate::workers::{FileWorkers, next_stamp};

#[derive(Clone)]
pub struct Import {
    pub id: ImportId,
    pub name: String,
    pub file: Blob,
    pub answers: Answers,
    pub overlaps: Overlaps,
    pub stage: Stage,
    /// Counts the times that it has been read.
    pub readings: u32,
    /// Its rows are in the worksheet, so reading it again replaces them.
    is_added: bool,
    /// The user has seen its unread rows, and wants the next file all the same.
    is_released: bool,
}

#[derive(Clone)]
pub enum Stage {
    Waiting,
    Reading,
    /// Its rows are being added and saved, which can only be undone.
    Adding,
    Question(Question, Phrase),
    Done(Box<Understood>, Merged),
    /// It was a file of the exchange's, and is now among the reference data.
    Loaded {
        account: Vec<Phrase>,
        problems: Vec<Phrase>,
    },
    Failed(Phrase),
}

impl Import {
    pub fn is_waiting(&self) -> bool {
        matches!(self.stage, Stage::Waiting)
    }

    pub fn is_running(&self) -> bool {
        matches!(self.stage, Stage::Reading | Stage::Adding)
    }

    /// A file can be read again only until the next is added, so one with unread rows waits.
    pub fn is_paused(&self) -> bool {
        matches!(&self.stage, Stage::Done(read, _) if !read.errors.is_empty() && !self.is_released)
    }

    fn holds_queue(&self) -> bool {
        self.is_running() || self.is_paused() || matches!(self.stage, Stage::Question(..))
    }
}

#[derive(Clone, Copy)]
pub struct Imports {
    pub all: RwSignal<Vec<Import>, LocalStorage>,
    /// How far the file that is being read has come, in per cent.
    pub progress: RwSignal<u8>,
    reading: StoredValue<Option<AbortHandle>>,
    checking: StoredValue<Option<AbortHandle>>,
    sheet: SheetState,
    files: FileWorkers,
    data: MarketData,
    backups: Backups,
    pending: Pending,
}

impl Imports {
    pub(super) fn new(
        sheet: SheetState,
        files: FileWorkers,
        data: MarketData,
        backups: Backups,
        pending: Pending,
    ) -> Self {
        let (progress, reading, checking) = Default::default();
        Self {
            all: RwSignal::new_local(Vec::new()),
            progress,
            reading,
            checking,
            sheet,
            files,
            data,
            backups,
            pending,
        }
    }

    /// Reads a file now, or after those that are on their way in.
    pub fn add(self, name: String, file: Blob) {
        let id = ImportId(next_stamp());
        self.all.update(|all| {
            if !all.iter().any(|import| import.is_running() || import.is_waiting()) {
                all.clear();
            }
            all.push(Import {
                id,
                name,
                file,
                answers: Answers::default(),
                overlaps: Overlaps::default(),
                stage: Stage::Waiting,
                readings: 0,
                is_added: false,
                is_released: false,
            });
        });
        self.read_next();
    }

    pub fn add_files(self, files: Vec<File>) {
        for file in files {
            self.add(file.name(), file.into());
        }
    }

    /// Whether no later file has had its turn.
    pub fn is_latest(self, id: ImportId) -> bool {
        self.all
            .read()
            .iter()
            .rfind(|import| !import.is_waiting())
            .is_some_and(|last| last.id == id)
    }

    pub fn get(self, id: ImportId) -> Option<Import> {
        self.all.read_untracked().iter().find(|import| import.id == id).cloned()
    }

    /// Does nothing if the import has been closed or cancelled.
    fn update(self, id: ImportId, change: impl FnOnce(&mut Import)) {
        self.all.write().iter_mut().find(|import| import.id == id).map(change);
    }

    /// Reads a file again, with something answered or changed, once no other is being read.
    pub fn read_again(self, id: ImportId, change: impl FnOnce(&mut Import)) {
        self.update(id, |import| {
            change(import);
            import.stage = Stage::Waiting;
        });
        self.read_next();
    }

    /// Compares each file's figures with ours again, since a holiday may have moved its dates.
    pub(super) fn check_again(self) {
        let has_verdict = |import: &Import| matches!(&import.stage, Stage::Done(understood, _) if understood.verdict.is_some());
        let files: Vec<_> = self.all.get_untracked().into_iter().filter(has_verdict).collect();
        let (checking, handle) = abortable(async move {
            for import in files {
                self.check(import).await;
            }
        });
        self.checking.write_value().replace(handle).inspect(AbortHandle::abort);
        spawn_local(async move { _ = checking.await });
    }

    /// A file that can no longer be read has no verdict.
    async fn check(self, Import { id, file, answers, .. }: Import) {
        let read = async {
            let job = ReadTrades { answers, layers: self.data.load().await? };
            self.files.run(job, Some(file), &|_| {}).await
        };
        let found = match read.await {
            Ok((TradeFile::Rows(understood), _)) => (understood.verdict, understood.warnings),
            _ => (None, Vec::new()),
        };
        self.update(id, |import| {
            if let Stage::Done(shown, _) = &mut import.stage
                && (&shown.verdict, &shown.warnings) != (&found.0, &found.1)
            {
                (shown.verdict, shown.warnings) = found;
                import.readings += 1;
            }
        });
    }

    pub fn release(self) {
        let mut all = self.all.write();
        all.iter_mut()
            .filter(|import| import.is_paused())
            .for_each(|import| import.is_released = true);
        drop(all);
        self.read_next();
    }

    pub fn close(self, id: ImportId) {
        self.all.write().retain(|import| import.id != id);
        self.read_next();
    }

    /// Stops reading, and forgets every file.
    pub fn cancel(self) {
        self.reading.read_value().iter().for_each(AbortHandle::abort);
        self.all.write().clear();
    }

    fn read_next(self) {
        let next = self.all.with_untracked(|all| {
            let is_free = !all.iter().any(Import::holds_queue);
            all.iter().find(|import| is_free && import.is_waiting()).cloned()
        });
        let Some(import) = next else { return };
        let id = import.id;
        self.progress.set(0);
        self.update(id, |import| {
            (import.stage, import.readings) = (Stage::Reading, import.readings + 1)
        });
        spawn_local(async move {
            match self.bring_in(import).await.unwrap_or_else(|why| Some(Stage::Failed(why))) {
                Some(stage) => self.update(id, |import| {
                    import.is_added |= matches!(stage, Stage::Done(..));
                    import.stage = stage;
                }),
                None => self.all.write().retain(|import| import.id != id),
            }
            self.read_next();
        });
    }

    /// The stage that `import` ends at, unless there is nothing to show of it.
    async fn bring_in(self, import: Import) -> Result<Option<Stage>, Phrase> {
        let Import { id, name, file, answers, overlaps, is_added, .. } = import;
        let (reading, handle) = abortable(async {
            let job = ReadTrades { answers, layers: self.data.load().await? };
            self.files.run(job, Some(file.clone()), &|percent| self.progress.set(percent)).await
        });
        self.reading.set_value(Some(handle));
        let Some(read) = reading.await.ok().filter(|_| self.get(id).is_some()) else {
            return Ok(None);
        };
        let (kind, rows) = read?;
        self.update(id, |import| import.stage = Stage::Adding);
        match kind {
            TradeFile::Question(question, wording) => Ok(Some(Stage::Question(question, wording))),
            TradeFile::OfReference(preview) => {
                let account = match rows.filter(|_| preview.is_of_prices) {
                    Some(prices) => {
                        self.data.change_prices(PriceChange::Add { name }, Some(prices)).await?
                    }
                    None => {
                        self.data
                            .try_change(
                                LayerChange::Add(LayerFile { name, ..LayerFile::default() }),
                                Some(file),
                            )
                            .await?;
                        let count = preview.changes.len();
                        let applied = Phrase::new(|lang| {
                            say!(
                                lang,
                                "Added to the reference data. Changes: {count}.",
                                "Добавлено в справочные данные. Изменений: {count}.",
                                count
                            )
                        });
                        [applied].into_iter().chain(preview.changes).collect()
                    }
                };
                Ok(Some(Stage::Loaded { account, problems: preview.problems }))
            }
            TradeFile::Rows(mut understood) => {
                let stated = std::mem::take(&mut understood.stated);
                let has_prices = !stated.prices.is_empty();
                let request = ImportRows { id, is_read_again: is_added, overlaps, stated };
                let ((sheet, merged), _) = self.sheet.exchange(request, rows).await?;
                self.sheet.take_up(sheet);
                if has_prices {
                    self.data.reload();
                }
                Ok(Some(Stage::Done(understood, merged)))
            }
            TradeFile::ToPreview => {
                self.pending.add(name, file);
                Ok(None)
            }
            TradeFile::Worksheet => {
                let request = ManageSheets { action: Manage::OpenFile };
                self.sheet.change(request, Some(file)).await.map(|()| None)
            }
            TradeFile::Backup => self.backups.try_restore(file).await.map(|()| None),
        }
    }
}
