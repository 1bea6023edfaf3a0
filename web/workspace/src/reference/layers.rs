//! The layers in use, and the user's changes to them.

use std::rc::Rc;

use todtom_core::Reference;
use todtom_core::reference::{Correction, Layer};
use todtom_protocol::{
    LayerChange, LayerFile, Layers, Notice, Origin, PackedLayers, Phrase, reference_with,
};

use super::corrections_file::corrections_file;
use super::prices::{PriceWriter, Prices};
use super::reader::Reader;
use super::site::Site;
use crate::platform::{Call, Platform};
use crate::refusal::Refusal;
use crate::storage::{Head, Record, Records, StorageError, keys, unreadable_record};
use crate::worksheet::Provenance;

/// A layer's record, which is put back if the browser's storage is cleared.
struct OwnRecord {
    key: String,
    head: Head,
    bytes: Vec<u8>,
}

pub struct ReferenceLayers {
    platform: Rc<dyn Platform>,
    reader: Reader,
    site: Site,
    /// The site's, then one for each of `own`.
    layers: Vec<Layer>,
    /// The corrections, if there are any, are last.
    own: Vec<OwnRecord>,
    notices: Vec<Notice>,
    pub prices: Prices,
    pub reference: Reference,
    pub provenance: Provenance,
}

impl ReferenceLayers {
    /// Fetches the site's files. Nothing is in use until [`Self::reload`].
    pub async fn of_site(platform: Rc<dyn Platform>) -> Self {
        let mut reader = Reader::new(Rc::clone(&platform));
        let mut site = Site::load(&*platform, &mut reader).await;
        let prices = Prices::of_site(&site.layers);
        site.layers.retain(|layer| layer.quotes().is_none());
        let (layers, reference, provenance) =
            (site.layers.clone(), Reference::built_in(), Provenance::default());
        let (own, notices) = (Vec::new(), Vec::new());
        Self { platform, reader, site, layers, own, notices, prices, reference, provenance }
    }

    /// Takes up what is stored now.
    pub async fn reload(&mut self, records: Records<'_>) {
        self.reload_files(records).await;
        if self.drop_empty_corrections(records).await {
            self.reload_files(records).await;
        }
        self.prices.reload(records).await;
        let mut provenance = Provenance::of(&self.layers);
        provenance.layers.extend(self.prices.fingerprint().map(|all| ("prices".to_owned(), all)));
        if provenance != self.provenance {
            (self.reference, self.provenance) =
                (reference_with(&self.with_all_prices()), provenance);
        }
    }

    /// With the last correction taken back, they are no source. Returns whether the record went.
    async fn drop_empty_corrections(&self, records: Records<'_>) -> bool {
        match self.corrections_head().filter(|_| self.corrections().is_empty()) {
            Some(head) => records.delete(keys::CORRECTIONS, head.revision).await.is_ok(),
            None => false,
        }
    }

    fn with_all_prices(&self) -> Vec<Layer> {
        self.layers.iter().cloned().chain(self.prices.layers()).collect()
    }

    async fn reload_files(&mut self, records: Records<'_>) {
        let mut listed = match records.list(keys::REFERENCE).await {
            Ok(listed) => listed,
            Err(error) => return self.notices = vec![Phrase::of(&error).into()],
        };
        listed.sort_by_key(|(key, _)| key == keys::CORRECTIONS);
        let is_same = |((key, head), own): (&(String, Result<Head, _>), &OwnRecord)| {
            *key == own.key && head.as_ref() == Ok(&own.head)
        };
        if self.notices.is_empty()
            && listed.len() == self.own.len()
            && listed.iter().zip(&self.own).all(is_same)
        {
            return;
        }
        self.layers.truncate(self.site.layers.len());
        self.own.clear();
        self.notices.clear();
        for (key, head) in listed {
            if let Err(cause) = self.take_up(records, &key).await {
                let name = head.map_or_else(|_| key.clone(), |head| head.name);
                self.notices.push(unreadable_record(&key, &name, &cause));
            }
        }
        self.reader.tidy().await;
    }

    async fn take_up(&mut self, records: Records<'_>, key: &str) -> Result<(), Refusal> {
        let Some(Record { head, bytes }) = records.get(key).await? else { return Ok(()) };
        let head = head?;
        let layer = if key == keys::CORRECTIONS {
            self.read_corrections(&bytes).await?
        } else {
            let Head { name, first_day, is_complete, .. } = head.clone();
            let file = LayerFile { name, first_day, is_complete };
            self.reader.read(&self.layers, file, &bytes).await?.layer
        };
        self.layers.push(layer);
        self.own.push(OwnRecord { key: key.to_owned(), head, bytes });
        Ok(())
    }

    /// A bad row is an error, since the next correction would rewrite the record without it.
    pub async fn read_corrections(&mut self, bytes: &[u8]) -> Result<Layer, Refusal> {
        let file = LayerFile { name: "corrections".to_owned(), ..LayerFile::default() };
        let parsed = self.reader.read(&[], file, bytes).await?;
        parsed.first_problem.map_or(Ok(parsed.layer), |problem| Err(problem.into()))
    }

    /// Puts back the records that storage has lost. Returns whether there were any.
    pub async fn save_missing(&self, records: Records<'_>) -> bool {
        let mut was_any_lost = self.prices.save_missing(records).await;
        for OwnRecord { key, head, bytes } in &self.own {
            if records.head(key).await == Ok(None) {
                was_any_lost = true;
                // A conflict means that another tab has just put it back.
                drop(records.save(key, head, bytes.clone()).await);
            }
        }
        was_any_lost
    }

    fn corrections_head(&self) -> Option<&Head> {
        self.own.last().filter(|own| own.key == keys::CORRECTIONS).map(|own| &own.head)
    }

    pub fn corrections(&self) -> &[Correction] {
        self.corrections_head().and(self.layers.last()).map_or(&[], Layer::corrections)
    }

    pub async fn change(
        &mut self,
        records: Records<'_>,
        change: &LayerChange,
        call: &Call,
    ) -> Result<(), Refusal> {
        // On top of whatever another tab has stored.
        self.reload(records).await;
        match change {
            LayerChange::Add(file) => self.add(records, file, call).await?,
            LayerChange::Fetched(file) => self.add_fetched(records, file, call).await?,
            LayerChange::Remove(key) => {
                if let Some(own) = self.own.iter().find(|own| own.key == *key) {
                    records.delete(key, own.head.revision).await?;
                }
            }
            LayerChange::Correct(correction) | LayerChange::Withdraw(correction) => {
                let mut corrections = self.corrections().to_vec();
                corrections.retain(|earlier| !earlier.has_subject_of(correction));
                if matches!(change, LayerChange::Correct(_)) {
                    corrections.push(correction.clone());
                }
                self.save_corrections(records, &corrections, call).await?;
            }
        }
        self.reload(records).await;
        Ok(())
    }

    async fn add(
        &mut self,
        records: Records<'_>,
        file: &LayerFile,
        call: &Call,
    ) -> Result<(), Refusal> {
        let key = format!("{}{}", keys::REFERENCE, call.unique_name());
        // A worker can die after storing a file and before saying so.
        if self.own.iter().any(|own| own.key == key) {
            return Ok(());
        }
        let parsed = self.reader.read(&self.layers, file.clone(), &call.attachment).await?;
        let mut head = Head::after(None, &file.name, call.stamp, self.platform.now());
        (head.first_day, head.is_complete) = (parsed.layer.first_day(), file.is_complete);
        records.save(&key, &head, call.attachment.clone()).await?;
        // A file that is loaded again moves to the top, and is listed once.
        let is_repeated = |own: &&OwnRecord| {
            own.key != keys::CORRECTIONS
                && own.bytes == call.attachment
                && (own.head.first_day, own.head.is_complete) == (head.first_day, head.is_complete)
        };
        for own in self.own.iter().filter(is_repeated).filter(|_| records.failure(&key).is_none()) {
            drop(records.delete(&own.key, own.head.revision).await);
        }
        Ok(())
    }

    /// Earlier replies stay, since each speaks for its own days. So that they do not pile up, one that is
    /// here already is not added, and a list that changes nothing takes over the days of the last one.
    async fn add_fetched(
        &mut self,
        records: Records<'_>,
        file: &LayerFile,
        call: &Call,
    ) -> Result<(), Refusal> {
        let layer = self.reader.read(&self.layers, file.clone(), &call.attachment).await?.layer;
        let own = self.own.iter().zip(&self.layers[self.site.layers.len()..]);
        let fetched =
            Vec::from_iter(own.filter(|(own, _)| own.key.starts_with(keys::FETCHED_FILES)));
        if fetched.iter().any(|(_, known)| known.says_the_same_as(&layer)) {
            return Ok(());
        }
        let is_only_newer =
            || layer.first_day().is_some() && self.reference.changes(&layer).is_empty();
        let last_list = fetched
            .iter()
            .rfind(|(_, known)| known.first_day().is_some())
            .filter(|_| is_only_newer());
        let (key, last) = match last_list {
            Some((own, _)) => (own.key.clone(), Some(&own.head)),
            None => (format!("{}{}", keys::FETCHED_FILES, call.unique_name()), None),
        };
        let mut head = Head::after(last, &file.name, call.stamp, self.platform.now());
        head.first_day = last.map_or(layer.first_day(), |last| last.first_day);
        Ok(records.save(&key, &head, call.attachment.clone()).await?)
    }

    pub async fn save_corrections(
        &mut self,
        records: Records<'_>,
        corrections: &[Correction],
        call: &Call,
    ) -> Result<(), Refusal> {
        if self.notices.iter().any(|notice| notice.record.as_deref() == Some(keys::CORRECTIONS)) {
            return Err(StorageError::Damaged.into());
        }
        let bytes = corrections_file(corrections);
        let name = self.read_corrections(&bytes).await?.name;
        let head = Head::after(self.corrections_head(), &name, call.stamp, self.platform.now());
        Ok(records.save(keys::CORRECTIONS, &head, bytes).await?)
    }

    /// Changes the stored prices, on top of whatever another tab has stored.
    pub async fn write_prices<T>(
        &mut self,
        records: Records<'_>,
        call: &Call,
        write: impl AsyncFnOnce(PriceWriter<'_>) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        self.reload(records).await;
        let Self { prices, reference, platform, .. } = &*self;
        let outcome =
            write(PriceWriter { prices, records, reference, call, now: platform.now() }).await;
        self.reload(records).await;
        outcome
    }

    /// With every price.
    pub fn packed(&self) -> PackedLayers {
        PackedLayers::new(&self.with_all_prices())
    }

    pub fn for_page(&self, records: Records<'_>) -> Layers {
        let origin = |own: &OwnRecord| match own.key.as_str() {
            keys::CORRECTIONS => Origin::Corrections,
            key => Origin::UserFile(key.to_owned()),
        };
        let of_site = self.site.layers.iter().map(|_| Origin::Site);
        let keys = self.own.iter().map(|own| own.key.as_str());
        let failure = keys.chain(self.prices.keys()).find_map(|key| records.failure(key));
        let layers: Vec<_> = self.layers.iter().cloned().chain(self.prices.recent()).collect();
        let notices = (self.site.remarks.iter().map(|remark| Phrase::of(remark).into()))
            .chain(self.notices.iter().chain(&self.prices.notices).cloned())
            .chain(failure.map(|error| Phrase::of(&error).into()));
        Layers {
            packed: PackedLayers::new(&layers),
            prices: self.prices.for_page(),
            origins: of_site.chain(self.own.iter().map(origin)).collect(),
            notices: notices.collect(),
        }
    }
}
