//! The files of reference data whose changes the user has yet to accept.

use leptos::prelude::*;
use todtom_core::Words;
use todtom_core::input::{self, InputError, parse_date};
use todtom_protocol::{LayerFile, Phrase, PriceChange, Stamp};
use web_sys::Blob;

use super::market_data::MarketData;
use crate::workers::next_stamp;

#[derive(Clone)]
pub struct PendingFile {
    pub id: Stamp,
    pub name: String,
    pub blob: Blob,
}

/// The files that await the user's word, and what they have said of the first.
#[derive(Clone, Copy)]
pub struct Pending {
    files: RwSignal<Vec<PendingFile>, LocalStorage>,
    pub first_day: RwSignal<String>,
    pub is_complete: RwSignal<bool>,
    /// An account of the files of prices, which need no word.
    pub loaded: RwSignal<Vec<Phrase>>,
}

impl Default for Pending {
    fn default() -> Self {
        let (first_day, is_complete, loaded) = Default::default();
        Self { files: RwSignal::new_local(Vec::new()), first_day, is_complete, loaded }
    }
}

impl Pending {
    pub fn add(self, name: String, blob: Blob) {
        self.files.write().push(PendingFile { id: next_stamp(), name, blob });
    }

    pub fn current(self) -> Option<PendingFile> {
        self.files.read().first().cloned()
    }

    pub fn finish(self, id: Stamp) {
        self.files.write().retain(|file| file.id != id);
        self.first_day.set(String::new());
        self.is_complete.set(false);
    }

    /// Gives up on a file that still awaits the user's word: they have brought others instead.
    pub fn start_over(self) {
        if let Some(PendingFile { id, .. }) =
            untrack(|| self.current()).filter(|_| self.files.read_untracked().len() == 1)
        {
            self.finish(id);
        }
        self.loaded.set(Vec::new());
    }

    pub async fn take_prices(
        self,
        data: MarketData,
        name: String,
        problems: Vec<Phrase>,
        prices: Option<Blob>,
    ) {
        let account = data.change_prices(PriceChange::Add { name: name.clone() }, prices).await;
        let lines = account.unwrap_or_else(|why| vec![why]).into_iter().chain(problems);
        self.loaded
            .write()
            .extend(lines.map(|line| Phrase::new(|lang| format!("{name}: {}", line.words(lang)))));
    }

    pub fn first_day(self) -> Result<Option<chrono::NaiveDate>, InputError> {
        input::optional(&self.first_day.read(), parse_date)
    }

    pub fn described(self, name: String) -> Option<LayerFile> {
        Some(LayerFile {
            name,
            first_day: self.first_day().ok()?,
            is_complete: self.is_complete.get(),
        })
    }
}
