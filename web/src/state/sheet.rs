//! The page's picture of the open worksheet.

use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_protocol::{
    ArrangeGrid, Arrangement, Edit, EditSheet, Manage, ManageSheets, Phrase, RefreshSheet, Request,
    Saving, Sheet, SheetId, WorkspaceRequest,
};
use web_sys::Blob;

use super::market_data::MarketData;
use super::preferences::{Preference, Preferences};
use super::toasts::Toasts;
use crate::browser;
use crate::route::Screen;
use crate::workers::{Outcome, WorkspaceWorker};

#[derive(Clone, Copy)]
pub struct SheetState {
    /// Its id is empty until the worker has answered.
    pub current: RwSignal<Sheet>,
    /// Why no worksheet could be opened.
    pub failure: RwSignal<Option<Phrase>>,
    is_asked_for: StoredValue<bool>,
    /// The one that it was last opened for.
    screen: StoredValue<Option<Screen>>,
    workspace: WorkspaceWorker,
    data: MarketData,
    preferences: Preferences,
    toasts: Toasts,
}

impl SheetState {
    pub(super) fn new(
        workspace: WorkspaceWorker,
        data: MarketData,
        preferences: Preferences,
        toasts: Toasts,
    ) -> Self {
        let (current, failure, is_asked_for, screen) = Default::default();
        Self { current, failure, is_asked_for, screen, workspace, data, preferences, toasts }
    }

    pub fn id(self) -> Option<SheetId> {
        Some(self.current.read().id.clone()).filter(|id| !id.0.is_empty())
    }

    /// For the parts of a worksheet, which are drawn afresh for each one.
    pub fn id_untracked(self) -> Option<SheetId> {
        untrack(|| self.id())
    }

    /// Opens the worksheet for `screen`. The first time after an upgrade, that is the one that it last showed.
    pub fn open_for(self, screen: Screen) {
        self.screen.set_value(Some(screen));
        self.open();
    }

    /// The worksheet that the last screen showed before the upgrade. It is given only once.
    fn take_former(self) -> Option<String> {
        let preference = match self.screen.get_value()? {
            Screen::Ladder => Preference::LadderSheet,
            _ => Preference::MarginSheet,
        };
        self.preferences.take(preference)
    }

    /// For a screen that only mentions the worksheet. With nothing stored, no worker is started for it.
    pub fn open_if_stored(self) {
        Effect::new(move || {
            if self.data.may_have_stored_work() && !self.is_asked_for.get_value() {
                self.open();
            }
        });
    }

    /// Opens the worksheet that the user had open last, and brings the picture up to date.
    fn open(self) {
        self.is_asked_for.set_value(true);
        self.data.load_once();
        let last =
            self.take_former().or_else(|| untrack(|| self.preferences.get(Preference::Sheet)));
        let was_blank =
            untrack(|| self.id().is_none() && self.preferences.is_on(Preference::BlankSheet));
        let action = if was_blank { Manage::New } else { Manage::Open(last.map(SheetId)) };
        let reply = self.workspace.ask(ManageSheets { action });
        spawn_local(async move {
            match reply.await {
                Ok(sheet) => self.take_up(sheet),
                Err(why) => self.failure.set(Some(why)),
            }
        });
    }

    pub(super) fn take_up(self, sheet: Sheet) {
        if sheet.saving == Saving::Saved {
            browser::ask_to_keep_storage();
        }
        if self.current.read_untracked().id != sheet.id {
            self.preferences.set(Preference::Sheet, &sheet.id.0);
        }
        let is_blank = sheet.saving == Saving::NothingToSave && sheet.all.len() > 1;
        self.preferences.switch(Preference::BlankSheet, is_blank);
        self.current.set(sheet);
    }

    /// Sends a request about the open worksheet, after opening it if that has not been done.
    pub(super) fn exchange<R: Request<Any = WorkspaceRequest>>(
        self,
        request: R,
        attachment: Option<Blob>,
    ) -> impl Future<Output = Outcome<R::Reply>> {
        if !self.is_asked_for.get_value() {
            self.open();
        }
        self.workspace.exchange(request, attachment)
    }

    /// Sends a request that changes the picture.
    pub(super) fn change<R: Request<Any = WorkspaceRequest, Reply = Sheet>>(
        self,
        request: R,
        attachment: Option<Blob>,
    ) -> impl Future<Output = Result<(), Phrase>> {
        let reply = self.exchange(request, attachment);
        async move { reply.await.map(|(sheet, _)| self.take_up(sheet)) }
    }

    /// Lets a change run its course, and shows any refusal.
    fn finish(self, change: impl Future<Output = Result<(), Phrase>> + 'static) {
        spawn_local(async move {
            self.toasts.or_show(change.await);
        });
    }

    pub fn try_edit(self, edit: Edit) -> impl Future<Output = Result<(), Phrase>> {
        let may_change_prices = matches!(edit, Edit::Undo | Edit::Redo);
        let made = self.change(EditSheet { edit }, None);
        if may_change_prices {
            self.data.reload();
        }
        made
    }

    pub fn edit(self, edit: Edit) {
        self.finish(self.try_edit(edit));
    }

    pub fn try_manage(self, action: Manage) -> impl Future<Output = Result<(), Phrase>> {
        self.change(ManageSheets { action }, None)
    }

    pub fn manage(self, action: Manage) {
        self.finish(self.try_manage(action));
    }

    pub fn arrange(self, arrangement: Arrangement) {
        self.finish(self.change(ArrangeGrid { arrangement }, None));
    }

    /// Opens what the preferences name, if anything is open: a restored backup may have changed them.
    pub(super) fn reopen(self) {
        if self.is_asked_for.get_value() {
            self.open();
        }
    }

    /// Brings the picture up to date, if there is one.
    pub fn refresh(self) {
        if self.is_asked_for.get_value() {
            self.finish(self.change(RefreshSheet, None));
        }
    }

    /// Asks once about the open worksheet. A refusal is shown.
    pub fn ask<R: Request<Any = WorkspaceRequest> + 'static>(
        self,
        request: R,
        on_reply: impl FnOnce(R::Reply) + 'static,
    ) {
        let reply = self.exchange(request, None);
        spawn_local(async move {
            if let Some((reply, _)) = self.toasts.or_show(reply.await) {
                on_reply(reply);
            }
        });
    }

    /// Asks again whenever the worksheet, or anything else that `request` reads, changes.
    pub fn watch<R: Request<Any = WorkspaceRequest>>(
        self,
        request: impl Fn() -> Option<R> + 'static,
        on_reply: impl Fn(R::Reply) + 'static,
    ) {
        self.watch_outcome(request, move |reply| {
            self.toasts.or_show(reply).into_iter().for_each(&on_reply)
        });
    }

    /// The same, for a part of the page that shows a refusal in its own place.
    pub fn watch_outcome<R: Request<Any = WorkspaceRequest>>(
        self,
        request: impl Fn() -> Option<R> + 'static,
        on_reply: impl Fn(Result<R::Reply, Phrase>) + 'static,
    ) {
        self.workspace.watch(move || self.id().and_then(|_| request()), on_reply);
    }
}
