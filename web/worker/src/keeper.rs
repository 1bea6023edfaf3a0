//! The long-lived worker's state: the reference data, and the worksheets of each market.

use todtom_core::trade::Market;
use todtom_protocol::{Message, Reply, Request, pack, unpack};
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use crate::library::{self, Library};
use crate::sheet::{Bookmark, Context, Shelf, prefix};
use crate::storage::Storage;
use crate::{Call, Outcome, outlook, post};

const MARKETS: [Market; 2] = [Market::Futures, Market::Fx];

pub struct Keeper {
    storage: Storage,
    library: Library,
    shelves: [Shelf; 2],
}

impl Keeper {
    pub async fn start() -> Self {
        let storage = Storage::open().await;
        let on_change = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| {
            let key = event.data().as_string().unwrap_or_default();
            let market = MARKETS.into_iter().find(|market| key.starts_with(prefix(*market)));
            if market.is_some() || key.starts_with(library::PREFIX) {
                post(&Message::Changed(market), None);
            }
        });
        if let Some(channel) = &storage.channel {
            channel.set_onmessage(Some(on_change.into_js_value().unchecked_ref()));
        }
        Self { library: Library::load(&storage).await, storage, shelves: MARKETS.map(Shelf::new) }
    }

    /// What a new keeper needs to take over, unless some work is held only here.
    pub fn resume_point(&self) -> Option<Vec<u8>> {
        let is_saved = self.library.is_saved() && self.shelves.iter().all(Shelf::is_saved);
        is_saved.then(|| pack(&self.shelves.each_ref().map(Shelf::bookmark)))
    }

    pub async fn handle(&mut self, request: Request, call: &Call) -> Outcome {
        let Self { storage, library, shelves } = self;
        if let Request::Library(request) = request {
            let before = library.provenance.clone();
            let outcome = library.handle(storage, request, call).await;
            if library.provenance != before {
                shelves.iter_mut().for_each(|shelf| shelf.recalculate(&library.reference));
            }
            return outcome;
        }
        let context = Context { storage, library, call };
        match request {
            Request::Sheet(market, request) => {
                shelves[market as usize].handle(request, &context).await
            }
            Request::Outlook(today) => outlook::table(shelves, today, &context).await,
            Request::Resume(point) => {
                let bookmarks: [Option<Bookmark>; 2] = unpack(&point).unwrap_or_default();
                for (shelf, bookmark) in shelves.iter_mut().zip(bookmarks) {
                    if let Some(bookmark) = bookmark {
                        shelf.resume(bookmark, &context).await;
                    }
                }
                Ok(Reply::Nothing.into())
            }
            Request::Library(_) | Request::Job(..) => Ok(Reply::Nothing.into()),
        }
    }
}
