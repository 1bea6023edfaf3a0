//! Makes the page's state, and keeps it in step with storage and the workers.

use futures::StreamExt;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use todtom_core::say;
use todtom_protocol::{STORAGE_CHANNEL, Stored};

use super::backup::Backups;
use super::drafts::Drafts;
use super::fetching::Fetching;
use super::language::Language;
use super::market_data::MarketData;
use super::pending::Pending;
use super::preferences::Preferences;
use super::router::Router;
use super::toasts::Toasts;
use super::worksheet::Worksheet;
use crate::browser;
use crate::workers::{Event, FileWorkers, WorkspaceWorker};

pub fn provide_state() {
    let (router, preferences) = (Router::new(), Preferences::load());
    let language = Language::new(router, preferences);
    let toasts = Toasts::new(language.current);
    let files = FileWorkers::new(language.current);
    let (workspace, mut events) = WorkspaceWorker::new(language.current, files);
    let data = MarketData::new(workspace, toasts);
    let backups = Backups::new(workspace, preferences, data, toasts);
    let pending = Pending::default();
    let worksheet = Worksheet::new(workspace, files, data, preferences, backups, pending, toasts);
    let fetching = Fetching::new(worksheet.sheet, files, data, preferences);

    provide_context(router);
    provide_context(preferences);
    provide_context(language);
    provide_context(toasts);
    provide_context(files);
    provide_context(workspace);
    provide_context(data);
    provide_context(backups);
    provide_context(worksheet);
    provide_context(pending);
    provide_context(fetching);
    provide_context(Drafts::new());

    // boot.js has looked whether there is anything to load. A first visit needs no worker.
    if browser::root_attribute("data-has-layers").is_some() {
        data.load_before_showing();
    }
    // Until this tab has a worker to hear of other tabs' writes, the page listens itself.
    browser::on_broadcast(STORAGE_CHANNEL, move || data.load_once());
    Effect::new(move || {
        if backups.restored.read().is_some() {
            worksheet.sheet.reopen();
        }
    });
    Effect::watch(
        move || (data.changed.track(), data.today()),
        move |_, _, _| worksheet.sheet.refresh(),
        false,
    );
    Effect::watch(
        move || data.layers.track(),
        move |_, _, _| worksheet.imports.check_again(),
        false,
    );
    let open_sheet = Memo::new(move |_| worksheet.sheet.id());
    Effect::watch(move || open_sheet.get(), move |_, _, _| fetching.follow_open_sheet(), false);
    window_event_listener(ev::beforeunload, move |event| {
        if workspace.has_unsaved_work() {
            event.prevent_default();
        }
    });
    spawn_local(async move {
        while let Some(event) = events.next().await {
            match event {
                Event::Changed(Stored::Worksheets) => {
                    worksheet.sheet.refresh();
                    continue;
                }
                Event::Changed(Stored::Layers) => {}
                Event::Changed(Stored::Everything) => preferences.store_all(),
                Event::Restarted => toasts.show(|lang| {
                    say!(
                        lang,
                        "The background worker stopped and was restarted. Your work is intact.",
                        "Фоновый процесс остановился и был перезапущен. Ваши данные не пострадали."
                    )
                }),
            }
            data.reload();
            worksheet.sheet.refresh();
        }
    });
}
