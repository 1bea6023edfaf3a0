//! The last good copy of the site's list and files. It is kept apart from the user's own records.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use todtom_protocol::{Stamp, moscow_date};

use crate::platform::Platform;
use crate::storage::{Database, Head, Record};

pub struct Kept {
    pub bytes: Vec<u8>,
    head: Head,
}

impl Kept {
    /// When the host last served it.
    pub fn fetched_on(&self) -> NaiveDate {
        moscow_date(self.head.changed_at)
    }
}

/// If the browser stores nothing there is no copy, and the host is asked all the same.
pub struct Copies<'a> {
    platform: &'a dyn Platform,
    kept: BTreeMap<String, Kept>,
}

impl<'a> Copies<'a> {
    pub async fn open(platform: &'a dyn Platform) -> Self {
        let (storage, mut kept) = (platform.storage(Database::SiteCopies), BTreeMap::new());
        for (name, _) in storage.heads().await.unwrap_or_default() {
            if let Ok(Some(Record { head: Ok(head), bytes })) = storage.get(&name).await {
                kept.insert(name, Kept { bytes, head });
            }
        }
        Self { platform, kept }
    }

    pub fn get(&self, name: &str) -> Option<&Kept> {
        self.kept.get(name)
    }

    /// A write that fails leaves the earlier copy, or the one that another tab has just made.
    pub async fn keep(&self, name: &str, bytes: &[u8]) {
        let last = self.get(name).map(|kept| &kept.head);
        let head = Head::after(last, name, Stamp::default(), self.platform.now());
        drop(self.platform.storage(Database::SiteCopies).put(name, &head, bytes).await);
    }

    pub async fn retain(&self, is_wanted: impl Fn(&str) -> bool) {
        for (name, kept) in self.kept.iter().filter(|(name, _)| !is_wanted(name)) {
            drop(
                self.platform.storage(Database::SiteCopies).delete(name, kept.head.revision).await,
            );
        }
    }
}
