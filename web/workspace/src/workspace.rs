//! Answers each of the page's requests.

use std::rc::Rc;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_core::internal::is_pasted_file;
use todtom_core::say;
use todtom_protocol::{
    Answer, Edit, Effect, FileName, GetPrices, Layers, MOST_COPIED, Manage, Pasted, Phrase,
    PriceChange, PriceGrid, Request, SheetId, Snapshot, Stamp, TablePage, WorkspaceRequest,
    moscow_date, pack, unpack,
};

use crate::backup;
use crate::platform::{Call, Platform};
use crate::reference::{ReferenceLayers, corrections_file};
use crate::refusal::Refusal;
use crate::report::spreadsheet::clipboard_text;
use crate::report::{Report, ShownTables, upcoming};
use crate::sheets::{Bookmark, Context, OpenSheet, Shelf, whole};
use crate::storage::{Database, Records, StorageError, Unsaved, keys};
use crate::worksheet::{Retyping, Row, Way};

/// One tab's hold on the user's work.
pub struct Workspace {
    sources: Sources,
    /// Absent until a worksheet is asked for.
    shelf: Option<Shelf>,
    shown: ShownTables,
    /// The last request that could change anything.
    last_change: Stamp,
    /// The day that the open worksheet's figures are of.
    today: NaiveDate,
    was_storage_cleared: bool,
}

/// What every worksheet draws on.
struct Sources {
    platform: Rc<dyn Platform>,
    unsaved: Unsaved,
    layers: ReferenceLayers,
}

/// All that a new workspace needs to take over from one that died.
#[derive(Serialize, Deserialize)]
struct Checkpoint<U> {
    last_change: Stamp,
    bookmark: Option<Bookmark>,
    unsaved: U,
}

impl Sources {
    fn records(&self) -> Records<'_> {
        records(&*self.platform, &self.unsaved)
    }

    fn context<'a>(&'a self, call: &'a Call) -> Context<'a> {
        let ReferenceLayers { reference, provenance, prices, .. } = &self.layers;
        Context {
            records: self.records(),
            reference,
            provenance,
            prices,
            call,
            now: self.platform.now(),
        }
    }
}

fn records<'a>(platform: &'a dyn Platform, unsaved: &'a Unsaved) -> Records<'a> {
    Records { storage: platform.storage(Database::Work), unsaved }
}

impl Workspace {
    /// Loads the site's reference files and the user's.
    pub async fn start(platform: Rc<dyn Platform>) -> Self {
        let unsaved = Unsaved::default();
        let mut layers = ReferenceLayers::of_site(Rc::clone(&platform)).await;
        layers.reload(records(&*platform, &unsaved)).await;
        Self {
            sources: Sources { platform, unsaved, layers },
            shelf: None,
            shown: ShownTables::default(),
            last_change: Stamp::default(),
            today: NaiveDate::default(),
            was_storage_cleared: false,
        }
    }

    /// What to attach to [`todtom_protocol::Resume`]. It holds whatever storage has refused.
    pub fn checkpoint(&self) -> Vec<u8> {
        let bookmark = self.shelf.as_ref().map(Shelf::bookmark);
        pack(&Checkpoint {
            last_change: self.last_change,
            bookmark,
            unsaved: &self.sources.unsaved,
        })
    }

    /// Whether closing the tab now would lose something that the user has not deleted.
    pub fn has_unsaved_work(&self) -> bool {
        self.sources.unsaved.keys().iter().any(|key| !key.starts_with(keys::TRASH))
    }

    /// # Errors
    /// The request was refused, and changed nothing.
    pub async fn handle(
        &mut self,
        request: &WorkspaceRequest,
        call: &Call,
    ) -> Result<Answer, Refusal> {
        if request.effect() != Effect::Nothing {
            self.save_what_storage_lost(call).await?;
            self.last_change = call.stamp;
            if !matches!(request, WorkspaceRequest::ArrangeGrid(_)) {
                self.shown = ShownTables::default();
            }
        }
        if std::mem::replace(&mut self.today, call.today) != call.today {
            self.recalculate();
        }
        if let WorkspaceRequest::EditSheet(request) = request
            && self.undo_or_redo_prices(&request.edit, call).await?
        {
            let (shelf, context) = self.shelf(None, call).await;
            return Ok(request.answer(&shelf.for_page(&context).await));
        }
        let before = self.sources.layers.provenance.clone();
        let answer = self.answer(request, call).await;
        if self.sources.layers.provenance != before {
            self.recalculate();
        }
        answer
    }

    fn recalculate(&mut self) {
        self.shown = ShownTables::default();
        if let Some(shelf) = &mut self.shelf {
            shelf.open.recalculate(&self.sources.layers.reference, self.today);
        }
    }

    async fn answer(&mut self, request: &WorkspaceRequest, call: &Call) -> Result<Answer, Refusal> {
        use WorkspaceRequest::*;
        let lang = call.lang;
        Ok(match request {
            ManageSheets(request) => {
                let wanted =
                    if let Manage::Open(wanted) = &request.action { wanted.as_ref() } else { None };
                let (shelf, context) = self.shelf(wanted, call).await;
                shelf.manage(&request.action, &context).await?;
                request.answer(&shelf.for_page(&context).await)
            }
            RefreshSheet(request) => {
                let (shelf, context) = self.shelf(None, call).await;
                shelf.refresh(&context).await?;
                request.answer(&shelf.for_page(&context).await)
            }
            ArrangeGrid(request) => {
                let (shelf, context) = self.shelf(None, call).await;
                shelf.open.arrange(request.arrangement.clone(), &context);
                request.answer(&shelf.for_page(&context).await)
            }
            EditSheet(request) => {
                let (shelf, context) = self.shelf(None, call).await;
                shelf.edit(&request.edit, &context).await?;
                request.answer(&shelf.for_page(&context).await)
            }
            PasteCells(request) => {
                let text = String::from_utf8_lossy(&call.attachment);
                if is_pasted_file(&text) {
                    return Ok(request.answer(&Pasted::IsFile));
                }
                let (shelf, context) = self.shelf(None, call).await;
                if !shelf.paste(request.target, &text, &context).await? {
                    return Ok(request.answer(&Pasted::IsFile));
                }
                request.answer(&Pasted::Cells(Box::new(shelf.for_page(&context).await)))
            }
            ImportRows(request) => {
                if !request.stated.prices.is_empty() {
                    let Sources { platform, unsaved, layers } = &mut self.sources;
                    let records = records(&**platform, unsaved);
                    layers
                        .write_prices(records, call, async |writer| {
                            writer.add_reported(&request.stated.prices).await
                        })
                        .await?;
                }
                let (shelf, context) = self.shelf(None, call).await;
                let merged = shelf.import(request, &context).await?;
                request.answer(&(shelf.for_page(&context).await, merged))
            }
            GetRows(request) => request.answer(&self.sheet(call).await.0.window(request, lang)),
            LocateRow(request) => request.answer(&self.sheet(call).await.0.locate(request.number)),
            CopyBlock(request) => {
                request.answer(&self.sheet(call).await.0.copy(request.block, lang)?)
            }
            CopyTable(request) => {
                let report = self.report(call).await;
                let table = report.as_shown(request.table, &request.view)?;
                if table.len > MOST_COPIED {
                    return Err(Refusal::TooMuchToCopy);
                }
                request.answer(&clipboard_text(
                    &table,
                    report.footnotes(request.table, &request.view),
                    lang,
                ))
            }
            PreviewCombine(request) => {
                let (open, context) = self.sheet(call).await;
                request.answer(&open.combination(&request.0, &context).await?)
            }
            GetTable(request) => {
                let mut shown = std::mem::take(&mut self.shown);
                let page = shown.page(request, self.report(call).await);
                self.shown = shown;
                request.answer(&page?)
            }
            GetPrintout(request) => request.answer(&self.report(call).await.printout(&request.0)?),
            GetHeadline(request) => request.answer(&self.report(call).await.headline(request.0)?),
            GetWorking(request) => {
                let (open, context) = self.sheet(call).await;
                request.answer(&open.working(&request.subject, &context)?)
            }
            PreviewTrade(request) => {
                let (open, context) = self.sheet(call).await;
                let write = |row: Row, (field, text): &(_, String)| {
                    row.with(*field, text, context.typist())
                };
                let trade = request.0.iter().fold(Row::default(), write);
                request.answer(&open.report(&context).position_with(trade)?)
            }
            GetCharts(request) => request.answer(&self.report(call).await.charts(*request)),
            GetSnapshot(request) => {
                let layers = self.sources.layers.packed();
                let (OpenSheet { worksheet, .. }, context) = self.sheet(call).await;
                let name = FileName::new(&worksheet.name, "todtom.json");
                let file = worksheet.to_file(context.provenance);
                request.answer(&Snapshot { name, layers }).with_attachment(file)
            }
            GetUpcoming(request) => request.answer(&self.upcoming(request.0, call).await?),
            LoadLayers(request) => {
                let Sources { platform, unsaved, layers } = &mut self.sources;
                let records = records(&**platform, unsaved);
                records.retry().await;
                layers.reload(records).await;
                request.answer(&self.layers_for_page())
            }
            ChangeLayers(request) => {
                let Sources { platform, unsaved, layers } = &mut self.sources;
                layers.change(records(&**platform, unsaved), &request.0, call).await?;
                request.answer(&self.layers_for_page())
            }
            ChangePrices(request) => {
                let account = self.change_prices(&request.0, call).await?;
                request.answer(&(self.layers_for_page(), account))
            }
            GetPrices(request) => request.answer(&self.price_grid(request, call).await?),
            GetWanted(request) => {
                let Report { figures, reference, .. } = self.report(call).await;
                request.answer(&figures.calculator.wanted(reference, &request.asked)?)
            }
            DownloadPrices(request) => {
                let file = self.sources.layers.prices.merged(NaiveDate::MIN).to_text();
                request.answer(&FileName::new("todtom-prices", "csv")).with_attachment(file.into())
            }
            DownloadCorrections(request) => {
                let file = corrections_file(self.sources.layers.corrections());
                request.answer(&FileName::new("todtom-calendar", "csv")).with_attachment(file)
            }
            DownloadRecord(request) => {
                let record = self.sources.records().get(&request.0).await?;
                let record = record.ok_or(StorageError::Conflict)?;
                let (head, bytes) = (record.head.clone(), whole(record));
                let name = head.map_or_else(|_| request.0.clone(), |head| head.name);
                request.answer(&FileName::new(&name, "recovered")).with_attachment(bytes)
            }
            BackUp(request) => {
                let file = backup::write(self.sources.records(), &request.0).await?;
                let name = format!("TodTom {}", moscow_date(self.sources.platform.now()));
                request.answer(&FileName::new(&name, "todtom-backup.json")).with_attachment(file)
            }
            RestoreBackup(request) => {
                let Sources { platform, unsaved, layers } = &mut self.sources;
                let records = records(&**platform, unsaved);
                let restored = backup::restore(records, layers, call, platform.now()).await;
                layers.reload(records).await;
                request.answer(&restored?)
            }
            Resume(request) => request.answer(&self.resume(call).await?),
        })
    }

    async fn change_prices(
        &mut self,
        change: &PriceChange,
        call: &Call,
    ) -> Result<Vec<Phrase>, Refusal> {
        let Sources { platform, unsaved, layers } = &mut self.sources;
        let (from, account) = layers
            .write_prices(records(&**platform, unsaved), call, async |writer| {
                Ok((writer.prices.all_typed(), writer.change(change).await?))
            })
            .await?;
        let made = Retyping { from, to: layers.prices.all_typed() };
        if let Some(shelf) = &mut self.shelf
            && change.is_typed()
            && made.from != made.to
        {
            shelf.note_retyping(&made);
        }
        Ok(account)
    }

    /// Returns whether `edit` was an Undo or a Redo, and it was the turn of typed prices.
    async fn undo_or_redo_prices(&mut self, edit: &Edit, call: &Call) -> Result<bool, Refusal> {
        let (way, shelf) = match (edit, &mut self.shelf) {
            (Edit::Undo, Some(shelf)) => (Way::Back, shelf),
            (Edit::Redo, Some(shelf)) => (Way::Forward, shelf),
            _ => return Ok(false),
        };
        let Some(retyping) = shelf.next_retyping(way) else { return Ok(false) };
        let Sources { platform, unsaved, layers } = &mut self.sources;
        let records = records(&**platform, unsaved);
        let written =
            layers.write_prices(records, call, async |writer| writer.retype(&retyping).await).await;
        if written.is_ok() {
            shelf.pass_retyping(way);
        }
        self.recalculate();
        written.map(|()| true)
    }

    /// The first time, the shelf opens on `wanted`.
    async fn shelf<'a>(
        &'a mut self,
        wanted: Option<&SheetId>,
        call: &'a Call,
    ) -> (&'a mut Shelf, Context<'a>) {
        let context = self.sources.context(call);
        let shelf = match &mut self.shelf {
            Some(shelf) => shelf,
            empty => empty.insert(Shelf::open(wanted, &context).await),
        };
        (shelf, context)
    }

    async fn sheet<'a>(&'a mut self, call: &'a Call) -> (&'a OpenSheet, Context<'a>) {
        let (shelf, context) = self.shelf(None, call).await;
        (&shelf.open, context)
    }

    async fn report<'a>(&'a mut self, call: &'a Call) -> Report<'a> {
        let (open, context) = self.sheet(call).await;
        open.report(&context)
    }

    async fn price_grid(&mut self, request: &GetPrices, call: &Call) -> Result<PriceGrid, Refusal> {
        let (open, context) = self.sheet(call).await;
        let typed = |quoted: &_, date| context.prices.typed(quoted, date);
        Ok(open.report(&context).price_grid(&typed, context.today(), request)?)
    }

    async fn upcoming(&self, today: NaiveDate, call: &Call) -> Result<TablePage, Refusal> {
        let (context, mut events) = (self.sources.context(call), Vec::new());
        for id in Shelf::ids(&context).await {
            if let Some(shelf) = self.shelf.as_ref().filter(|shelf| shelf.has_open(&id)) {
                events.extend(shelf.open.report(&context).upcoming(today)?);
            // One that does not open is reported on its own screen.
            } else if let Ok(Some(open)) = OpenSheet::load(&id, &context).await {
                events.extend(open.report(&context).upcoming(today)?);
            }
        }
        Ok(upcoming::table(events, call.lang)?)
    }

    async fn resume(&mut self, call: &Call) -> Result<(), Refusal> {
        let Checkpoint { last_change, bookmark, unsaved } =
            unpack(&call.attachment).ok_or(Refusal::Unreadable)?;
        self.sources.unsaved = unsaved;
        let Sources { platform, unsaved, layers } = &mut self.sources;
        let records = records(&**platform, unsaved);
        let unanswered = Stamp { serial: last_change.serial + 1, ..last_change };
        records.forget_overtaken(unanswered).await;
        layers.reload(records).await;
        let context = self.sources.context(call);
        if let Some(bookmark) = bookmark {
            self.shelf = Some(Shelf::resume(bookmark, unanswered, &context).await);
        }
        // This worker may die too before it answers the request that the last one did not.
        self.last_change = last_change;
        Ok(())
    }

    /// After the site's data is cleared, what this tab holds is all that is left.
    async fn save_what_storage_lost(&mut self, call: &Call) -> Result<(), StorageError> {
        let context = self.sources.context(call);
        if context.records.storage.was_interrupted().await {
            self.was_storage_cleared |= self.sources.layers.save_missing(context.records).await;
            if let Some(shelf) = &mut self.shelf {
                self.was_storage_cleared |= shelf.save_if_missing(&context).await?;
            }
        }
        Ok(())
    }

    fn layers_for_page(&self) -> Layers {
        let mut layers = self.sources.layers.for_page(self.sources.records());
        if self.was_storage_cleared {
            let notice = Phrase::new(|lang| {
                say!(
                    lang,
                    "The browser's storage was cleared. This tab has put back its open worksheet and loaded files. Any others can come only from a backup.",
                    "Хранилище браузера было очищено. Эта вкладка вернула в него открытый лист и загруженные файлы. Остальное можно восстановить только из резервной копии.",
                )
            });
            layers.notices.push(notice.into());
        }
        layers
    }
}
