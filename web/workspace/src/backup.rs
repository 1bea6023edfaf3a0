//! One file that holds every record and preference, and brings them to another browser.
//!
//! Restoring adds, and never replaces: a worksheet that differs from the one here becomes a copy.

use base64::prelude::{BASE64_STANDARD, Engine};
use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_protocol::{BACKUP_FORMAT, Preferences, Restored, Stamp};

use crate::platform::Call;
use crate::reference::{ReferenceLayers, read_prices};
use crate::refusal::Refusal;
use crate::sheets::{free_name, whole};
use crate::storage::{Head, Record, Records, StorageError, keys};
use crate::worksheet::{Damage, FileError, Worksheet, check_format, fingerprint};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Backup {
    format: String,
    version: u32,
    preferences: Preferences,
    records: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Entry {
    key: String,
    name: String,
    changed_at: u64,
    first_day: Option<NaiveDate>,
    is_complete: bool,
    body: Body,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Body {
    Text(String),
    Base64(String),
}

impl Body {
    fn of(bytes: Vec<u8>) -> Self {
        String::from_utf8(bytes)
            .map_or_else(|error| Self::Base64(BASE64_STANDARD.encode(error.as_bytes())), Self::Text)
    }

    fn into_bytes(self) -> Result<Vec<u8>, FileError> {
        match self {
            Self::Text(text) => Ok(text.into_bytes()),
            Self::Base64(text) => {
                BASE64_STANDARD.decode(text).map_err(|_| FileError::DamagedBackup(Damage::Altered))
            }
        }
    }
}

/// Records that do not open go in too, as they are.
pub async fn write(
    records: Records<'_>,
    preferences: &Preferences,
) -> Result<Vec<u8>, StorageError> {
    let mut entries = Vec::new();
    for (key, _) in records.list("").await? {
        let Some(record) = records.get(&key).await? else { continue };
        let (head, bytes) = (record.head.clone(), whole(record));
        let head = head.unwrap_or_else(|_| Head::after(None, &key, Stamp::default(), 0));
        let Head { name, changed_at, first_day, is_complete, .. } = head;
        entries.push(Entry {
            key,
            name,
            changed_at,
            first_day,
            is_complete,
            body: Body::of(bytes),
        });
    }
    let (format, preferences) = (BACKUP_FORMAT.to_owned(), preferences.clone());
    let backup = Backup { format, version: VERSION, preferences, records: entries };
    Ok(serde_json::to_vec(&backup).expect("a backup is plain data"))
}

/// Restores the backup that is attached to `call`. Doing so twice adds nothing more.
pub async fn restore(
    records: Records<'_>,
    layers: &mut ReferenceLayers,
    call: &Call,
    now: u64,
) -> Result<Restored, Refusal> {
    let bytes = check_format(&call.attachment, BACKUP_FORMAT, VERSION, FileError::DamagedBackup)?.1;
    let Backup { preferences, records: entries, .. } =
        serde_json::from_slice(bytes).map_err(|error| FileError::DamagedBackup(error.into()))?;
    // All that can be wrong with the file is found before anything is written.
    let (mut incoming, mut corrections, mut prices) = (Vec::new(), Vec::new(), Vec::new());
    for Entry { key, name, changed_at, first_day, is_complete, body } in entries {
        let mut head = Head::after(None, &name, call.stamp, changed_at.min(now));
        (head.first_day, head.is_complete) = (first_day, is_complete);
        let bytes = body.into_bytes()?;
        if key == keys::CORRECTIONS {
            corrections = layers.read_corrections(&bytes).await?.corrections().to_vec();
        } else if [keys::TYPED_PRICES, keys::REPORTED_PRICES, keys::FETCHED_PRICES]
            .contains(&key.as_str())
        {
            prices.push((key, read_prices(&bytes)?));
        } else {
            incoming.push((key, head, bytes));
        }
    }

    let mut restored = Restored { preferences, ..Restored::default() };
    layers.reload(records).await;
    let own = layers.corrections().to_vec();
    corrections.retain(|theirs| own.iter().all(|ours| !ours.has_subject_of(theirs)));
    restored.corrections = corrections.len();
    if !corrections.is_empty() {
        layers.save_corrections(records, &[own, corrections].concat(), call).await?;
    }
    for (key, theirs) in &prices {
        layers
            .write_prices(records, call, async |writer| writer.restore(key, theirs).await)
            .await?;
    }
    for (key, head, bytes) in incoming {
        add(records, key, head, bytes, call, &mut restored).await?;
    }
    restored.is_unsaved = !records.unsaved.keys().is_empty();
    Ok(restored)
}

async fn add(
    records: Records<'_>,
    mut key: String,
    mut head: Head,
    bytes: Vec<u8>,
    call: &Call,
    restored: &mut Restored,
) -> Result<(), StorageError> {
    let (is_worksheet, is_file) =
        (key.starts_with(keys::WORKSHEETS), keys::is_reference_data(&key));
    let mut counted = if is_worksheet { &mut restored.worksheets } else { &mut restored.files };
    let mut here = records.get(&key).await?.map(whole);
    if is_worksheet && here.as_ref().is_some_and(|here| !is_same_worksheet(here, &bytes)) {
        key = format!("{key}-{}", fingerprint([&bytes[..]]));
        (here, counted) = (records.get(&key).await?.map(whole), &mut restored.copies);
    }
    if here.is_some() || is_file && has_same_file(records, &key, &head, &bytes).await? {
        counted = &mut restored.known;
    } else {
        if is_worksheet {
            head.name = free_name(&head.name, records, call.lang).await;
        }
        records.save(&key, &head, bytes).await?;
    }
    *counted += usize::from(is_worksheet || is_file);
    Ok(())
}

/// Each browser stores a file that it loads under a key of its own.
async fn has_same_file(
    records: Records<'_>,
    key: &str,
    head: &Head,
    bytes: &[u8],
) -> Result<bool, StorageError> {
    let kind = if key.starts_with(keys::PRICES) { keys::PRICES } else { keys::REFERENCE };
    for (other, _) in records.list(kind).await? {
        if let Some(Record { head: Ok(own), bytes: own_bytes }) = records.get(&other).await?
            && own_bytes == bytes
            && (own.first_day, own.is_complete) == (head.first_day, head.is_complete)
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether they hold the same work, whatever reference data each was saved with.
fn is_same_worksheet(a: &[u8], b: &[u8]) -> bool {
    let opened = |bytes| Worksheet::from_file(bytes).ok().map(|(worksheet, _)| worksheet);
    a == b || opened(a).is_some_and(|a| Some(a) == opened(b))
}
