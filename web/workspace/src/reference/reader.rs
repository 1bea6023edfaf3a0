//! Has reference files read, and remembers the result.
//!
//! A file is stored as it came. Its readers are a large download, so what they made of it is kept
//! too, under a fingerprint of everything that the reading depends on.

use std::collections::BTreeMap;
use std::rc::Rc;

use todtom_core::futures::Quotes;
use todtom_core::reference::Layer;
use todtom_protocol::{
    LayerFile, PackedLayers, ParsedLayer, Phrase, ReadLayer, Stamp, pack, unpack,
};

use crate::platform::Platform;
use crate::storage::{Database, Head};
use crate::worksheet::fingerprint;

/// Long enough for a tab that is still open on the last release to keep its own readings.
const KEPT_UNUSED: u64 = 7 * 24 * 3_600_000;

pub struct Reader {
    platform: Rc<dyn Platform>,
    used: BTreeMap<String, ParsedLayer>,
    has_added: bool,
}

impl Reader {
    pub fn new(platform: Rc<dyn Platform>) -> Self {
        Self { platform, used: BTreeMap::new(), has_added: false }
    }

    /// What `bytes` say, when they are laid over `below`.
    pub async fn read(
        &mut self,
        below: &[Layer],
        file: LayerFile,
        bytes: &[u8],
    ) -> Result<ParsedLayer, Phrase> {
        if let Some(quotes) = Quotes::of_untouched_file(bytes) {
            let layer = Layer::of_quotes(file.name, quotes.into());
            return Ok(ParsedLayer { layer, first_problem: None, serious_problem: None });
        }
        // No reading depends on prices, and they may be many.
        let below: Vec<_> =
            below.iter().filter(|layer| layer.quotes().is_none()).cloned().collect();
        let job = ReadLayer { file, layers: PackedLayers::new(&below) };
        let key = fingerprint([self.platform.build().as_bytes(), &pack(&job), bytes]);
        if let Some(parsed) = self.used.get(&key) {
            return Ok(parsed.clone());
        }
        let storage = self.platform.storage(Database::ParsedLayers);
        let kept = storage.get(&key).await.ok().flatten();
        let parsed: ParsedLayer = match kept.and_then(|record| unpack(&record.bytes)) {
            Some(parsed) => parsed,
            None => {
                let parsed = self.platform.read_layer(job, bytes).await?;
                let head =
                    Head::after(None, &parsed.layer.name, Stamp::default(), self.platform.now());
                // If this fails, the cost is one more reading.
                drop(storage.put(&key, &head, &pack(&parsed)).await);
                self.has_added = true;
                parsed
            }
        };
        self.used.insert(key, parsed.clone());
        Ok(parsed)
    }

    /// Drops old readings that this tab has not used, once new ones have come.
    pub async fn tidy(&mut self) {
        if !std::mem::take(&mut self.has_added) {
            return;
        }
        let storage = self.platform.storage(Database::ParsedLayers);
        let is_old = |head: &Head| head.changed_at + KEPT_UNUSED < self.platform.now();
        for (key, head) in storage.heads().await.unwrap_or_default() {
            if let Some(head) =
                head.ok().filter(|head| is_old(head) && !self.used.contains_key(&key))
            {
                drop(storage.delete(&key, head.revision).await);
            }
        }
    }
}
