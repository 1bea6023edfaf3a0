//! What is known of a record without reading it. It is stored as JSON.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_protocol::Stamp;

use super::error::StorageError;

const VERSION: u32 = 1;
/// An earlier release must not take a record for whole without its journal.
const VERSION_WITH_JOURNAL: u32 = 2;
const MOST_WRITERS: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Head {
    version: u32,
    /// Counts the record's writes, from 1.
    pub revision: u32,
    pub name: String,
    /// Milliseconds since 1970.
    pub changed_at: u64,
    /// The request that wrote it.
    pub stamp: Stamp,
    /// The last write of each tab that wrote it before, the latest first.
    #[serde(default)]
    earlier_stamps: Vec<Stamp>,
    /// The user's word on a parameter list's first day.
    pub first_day: Option<NaiveDate>,
    /// The user's word that a calendar leaves out no day off.
    #[serde(default)]
    pub is_complete: bool,
    /// A worksheet's edits that its body does not have yet.
    #[serde(default)]
    pub journal: Vec<String>,
}

impl Head {
    /// The head that follows `last`, or a new record's.
    pub fn after(last: Option<&Self>, name: &str, stamp: Stamp, now: u64) -> Self {
        let others = last.into_iter().flat_map(Self::stamps).filter(|old| old.tab != stamp.tab);
        Self {
            version: VERSION,
            revision: Self::revision_of(last).saturating_add(1),
            name: name.to_owned(),
            changed_at: now,
            stamp,
            earlier_stamps: others.take(MOST_WRITERS).collect(),
            first_day: None,
            is_complete: false,
            journal: Vec::new(),
        }
    }

    pub fn with_journal(self, journal: Vec<String>) -> Self {
        Self {
            version: if journal.is_empty() { VERSION } else { VERSION_WITH_JOURNAL },
            journal,
            ..self
        }
    }

    /// A record that does not exist is at revision 0.
    pub fn revision_of(head: Option<&Self>) -> u32 {
        head.map_or(0, |head| head.revision)
    }

    /// Whether the tab of `stamp` has written the record, by that request or a later one.
    pub fn is_written_since(&self, stamp: Stamp) -> bool {
        self.stamps().any(|own| own.tab == stamp.tab && own.serial >= stamp.serial)
    }

    fn stamps(&self) -> impl Iterator<Item = Stamp> {
        [self.stamp].into_iter().chain(self.earlier_stamps.iter().copied())
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a head is plain data")
    }

    pub fn from_json(json: &str) -> Result<Self, StorageError> {
        let head: Option<Self> = serde_json::from_str(json).ok();
        head.filter(|head| {
            (VERSION..=VERSION_WITH_JOURNAL).contains(&head.version) && head.revision > 0
        })
        .ok_or(StorageError::Damaged)
    }
}
