//! What the browser lends the workspace.

use async_trait::async_trait;
use js_sys::Uint8Array;
use todtom_protocol::{
    FromWorker, ParsedLayer, Phrase, ReadLayer, STORAGE_CHANNEL, Stored, unpack,
};
use todtom_workspace::storage::{Database, Storage, keys};
use todtom_workspace::{Fetched, Platform};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortSignal, BroadcastChannel, MessageEvent, RequestCache, RequestInit, Response};

use crate::indexed_db::IndexedDb;
use crate::page::{run_job, scope, tell};

/// From the worker's own folder. boot.js reads the list too.
const SITE_FOLDER: &str = "../reference/";

pub struct Browser {
    work: IndexedDb,
    site_copies: IndexedDb,
    parsed_layers: IndexedDb,
}

impl Browser {
    /// For a file worker, which tells the page nothing of storage.
    pub fn quiet() -> Self {
        // boot.js looks for databases whose names start as these do.
        Self {
            work: IndexedDb::new("todtom"),
            site_copies: IndexedDb::new("todtom-site"),
            parsed_layers: IndexedDb::new("todtom-parsed"),
        }
    }

    /// Tells other tabs of each write, and the page of theirs and of a closed database.
    pub fn watchful() -> Self {
        let mut browser = Self::quiet();
        browser.work.on_close = || tell(&FromWorker::Changed(Stored::Everything), None);
        browser.work.channel = BroadcastChannel::new(STORAGE_CHANNEL).ok();
        if let Some(channel) = &browser.work.channel {
            let on_change = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| {
                if let Some(subject) =
                    event.data().as_string().and_then(|key| keys::subject_of(&key))
                {
                    tell(&FromWorker::Changed(subject), None);
                }
            });
            channel.set_onmessage(Some(on_change.into_js_value().unchecked_ref()));
        }
        browser
    }
}

#[async_trait(?Send)]
impl Platform for Browser {
    fn now(&self) -> u64 {
        js_sys::Date::now() as u64
    }

    /// The build names the worker's folder after its content.
    fn build(&self) -> String {
        scope().location().pathname()
    }

    fn storage(&self, database: Database) -> &dyn Storage {
        match database {
            Database::Work => &self.work,
            Database::SiteCopies => &self.site_copies,
            Database::ParsedLayers => &self.parsed_layers,
        }
    }

    async fn fetch_site_file(&self, name: &str, milliseconds: u32) -> Fetched {
        let options = RequestInit::new();
        options.set_cache(RequestCache::NoCache);
        options.set_signal(Some(&AbortSignal::timeout_with_u32(milliseconds)));
        let address = format!("{SITE_FOLDER}{}", js_sys::encode_uri_component(name));
        let response = JsFuture::from(scope().fetch_with_str_and_init(&address, &options)).await;
        match response.ok().and_then(|response| response.dyn_into::<Response>().ok()) {
            Some(response) if response.status() == 404 => Fetched::NotFound,
            Some(response) if response.ok() => {
                body(&response).await.map_or(Fetched::Failed, Fetched::Body)
            }
            _ => Fetched::Failed,
        }
    }

    async fn read_layer(&self, job: ReadLayer, file: &[u8]) -> Result<ParsedLayer, Phrase> {
        let reply = run_job(&job.into(), file).await?;
        Ok(unpack(&reply).expect("a job has one type of reply"))
    }
}

async fn body(response: &Response) -> Option<Vec<u8>> {
    let buffer = JsFuture::from(response.array_buffer().ok()?).await.ok()?;
    Some(Uint8Array::new(&buffer).to_vec())
}
