//! The worksheets of one market: which is open, and keeping it saved.

mod arrange;
mod edit;
mod headline;
mod open;
mod queries;
mod settings;
mod working;

use serde::{Deserialize, Serialize};
use todtom_core::trade::Market;
use todtom_core::worksheet::Worksheet;
use todtom_core::{Reference, Words};
use todtom_protocol::{Arrangement, Edit, Manage, Notice, Phrase, Reply, Sheet, SheetRequest};

pub use open::Open;
pub use working::owner_of;

use crate::library::Library;
use crate::storage::{Storage, StorageError};
use crate::{Call, Outcome, Refusal, locales};

/// What every key of the market's worksheets starts with.
pub fn prefix(market: Market) -> &'static str {
    match market {
        Market::Futures => "worksheet/futures/",
        Market::Fx => "worksheet/fx/",
    }
}

/// What a request about a worksheet may draw on.
pub struct Context<'a> {
    pub storage: &'a Storage,
    pub library: &'a Library,
    pub call: &'a Call,
}

/// Where a keeper was, for the next one.
#[derive(Serialize, Deserialize)]
pub struct Bookmark {
    key: String,
    name: String,
    /// Absent if edits have left the grid in an order that sorting again would not give.
    arrangement: Option<Arrangement>,
}

pub struct Shelf {
    pub market: Market,
    /// The open worksheet is last. Those before it could not be saved, so they stay in memory.
    pub held: Vec<Open>,
    /// Those deleted since the last edit, which can be brought back.
    deleted: Vec<Worksheet>,
    /// Stored worksheets that would not open.
    unreadable: Vec<Notice>,
}

impl Shelf {
    pub fn new(market: Market) -> Self {
        Self { market, held: Vec::new(), deleted: Vec::new(), unreadable: Vec::new() }
    }

    pub fn is_saved(&self) -> bool {
        self.held.iter().all(|open| open.failure.is_none())
    }

    pub fn bookmark(&self) -> Option<Bookmark> {
        self.held.last().map(|open| Bookmark {
            key: open.key.clone(),
            name: open.worksheet.name.clone(),
            arrangement: open.view.repeatable_arrangement(),
        })
    }

    pub fn recalculate(&mut self, reference: &Reference) {
        self.held.iter_mut().for_each(|open| open.figures = open.worksheet.figures(reference));
    }

    pub async fn resume(
        &mut self,
        Bookmark { key, name, arrangement }: Bookmark,
        context: &Context<'_>,
    ) {
        let blank = || Open::new(key.clone(), Worksheet::new(&name, self.market), context);
        let mut open = Open::load(&key, context).await.ok().flatten().unwrap_or_else(blank);
        open.is_order_lost = arrangement.is_none();
        open.view.arrange(arrangement.unwrap_or_default(), &open.worksheet, context);
        self.held = vec![open];
    }

    pub async fn handle(&mut self, request: SheetRequest, context: &Context<'_>) -> Outcome {
        let request = match request {
            SheetRequest::Edit(Edit::Undo) if !self.deleted.is_empty() => {
                SheetRequest::Manage(Manage::Restore)
            }
            other => other,
        };
        if let SheetRequest::Manage(action) = &request {
            self.manage(action, context).await?;
        } else if self.held.is_empty() {
            self.open(None, context).await;
        }
        let open = self.held.last_mut().expect("a worksheet has just been opened");
        match request {
            SheetRequest::Manage(_) => {}
            SheetRequest::Refresh => open.refresh(context).await,
            SheetRequest::Arrange(arrangement) => {
                open.view.arrange(arrangement, &open.worksheet, context)
            }
            SheetRequest::Edit(Edit::Paste(_))
                if todtom_core::import::has_header(&context.call.bytes()?) =>
            {
                return Ok(Reply::IsTable.into());
            }
            SheetRequest::Edit(edit) => {
                self.deleted.clear();
                open.edit(edit, context).await?;
            }
            query => return open.answer(query, context),
        }
        Ok(Reply::Sheet(self.view(context).await).into())
    }

    async fn manage(&mut self, action: &Manage, context: &Context<'_>) -> Result<(), Refusal> {
        match action {
            Manage::Open(key) => self.open(key.as_deref(), context).await,
            Manage::New => self.start_blank(context).await,
            Manage::OpenFile => {
                let (worksheet, provenance) = Worksheet::from_file(&context.call.bytes()?)?;
                if worksheet.market != self.market {
                    return Err(locales::other_market().into());
                }
                let open = self.add(worksheet, context).await;
                if provenance != context.library.provenance {
                    let names: Vec<_> =
                        provenance.layers.into_iter().map(|(name, _)| name).collect();
                    let names: &dyn Words =
                        if names.is_empty() { &locales::none() } else { &names };
                    open.remark = Some(locales::other_reference(names));
                }
            }
            Manage::Rename(name) => {
                if let Some(open) = self.held.last_mut() {
                    name.trim().clone_into(&mut open.worksheet.name);
                    open.save(context).await;
                }
            }
            Manage::Delete => {
                if let Some(open) = self.held.last().filter(|open| open.revision > 0) {
                    context.storage.delete(&open.key, open.revision).await?;
                }
                let is_worth_keeping = |open: &Open| open.revision > 0 || open.failure.is_some();
                self.deleted
                    .extend(self.held.pop().filter(is_worth_keeping).map(|open| open.worksheet));
                self.open(None, context).await;
            }
            Manage::Restore => {
                if let Some(worksheet) = self.deleted.pop() {
                    self.add(worksheet, context).await;
                }
            }
        }
        if self.held.is_empty() {
            self.open(None, context).await;
        }
        Ok(())
    }

    /// Opens `wanted`, or else the last changed worksheet that opens, or else a new one.
    async fn open(&mut self, wanted: Option<&str>, context: &Context<'_>) {
        let keys: Vec<_> = self.all(context).await.into_iter().rev().map(|(key, _)| key).collect();
        let wanted = keys.iter().filter(|key| Some(key.as_str()) == wanted);
        for key in wanted.chain(&keys) {
            if let Some(at) = self.held.iter().position(|open| open.key == *key) {
                let open = self.held.remove(at);
                self.hold(open);
                return;
            }
            match Open::load(key, context).await {
                Ok(Some(open)) => {
                    self.hold(open);
                    return;
                }
                Ok(None) => {}
                Err(text) => self.note_unreadable(key, text),
            }
        }
        self.start_blank(context).await;
    }

    fn note_unreadable(&mut self, key: &str, text: Phrase) {
        if self.unreadable.iter().all(|notice| notice.record.as_deref() != Some(key)) {
            self.unreadable.push(Notice { text, record: Some(key.to_owned()) });
        }
    }

    fn hold(&mut self, open: Open) -> &mut Open {
        self.held.retain(|held| held.failure.is_some());
        self.held.push_mut(open)
    }

    /// A new worksheet is stored only once something is done to it.
    async fn start_blank(&mut self, context: &Context<'_>) {
        let taken = self.all(context).await;
        let named = if self.market == Market::Futures {
            locales::margin_name
        } else {
            locales::ladder_name
        };
        let mut names = (1_usize..).map(|number| named(&number).words(context.call.lang));
        let name =
            names.find(|name| taken.iter().all(|(_, other)| other != name)).unwrap_or_default();
        self.hold(Open::new(self.new_key(context), Worksheet::new(&name, self.market), context));
    }

    async fn add(&mut self, worksheet: Worksheet, context: &Context<'_>) -> &mut Open {
        let mut open = Open::new(self.new_key(context), worksheet, context);
        open.save(context).await;
        self.hold(open)
    }

    fn new_key(&self, context: &Context<'_>) -> String {
        format!("{}{}", prefix(self.market), context.call.unique_name())
    }

    /// The key and name of each worksheet, stored or held, the last changed last.
    pub async fn all(&mut self, context: &Context<'_>) -> Vec<(String, String)> {
        let mut all = Vec::new();
        for (key, head) in context.storage.list(prefix(self.market)).await.unwrap_or_default() {
            match head {
                Ok(_) if self.held.iter().any(|open| open.key == key) => {}
                Ok(head) => all.push((key, head.name)),
                Err(error) => self.note_unreadable(&key, locales::cannot_open(&key, &error)),
            }
        }
        all.extend(self.held.iter().map(|open| (open.key.clone(), open.worksheet.name.clone())));
        all
    }

    async fn view(&mut self, context: &Context<'_>) -> Sheet {
        let mut all = self.all(context).await;
        all.sort_by(|a, b| a.1.cmp(&b.1));
        let open = self.held.last().expect("a worksheet has just been opened");
        let failure: Option<StorageError> =
            open.failure.clone().or_else(|| context.storage.obstacle());
        let remarks = failure.iter().map(Phrase::of).chain(open.remark.clone());
        Sheet {
            all,
            is_saved: failure.is_none(),
            notices: remarks
                .map(|text| Notice { text, record: None })
                .chain(self.unreadable.clone())
                .collect(),
            deleted: self.deleted.last().map(|worksheet| worksheet.name.clone()),
            can_undo: open.history.can_undo() || !self.deleted.is_empty(),
            ..headline::of(open, context.call.lang)
        }
    }
}
