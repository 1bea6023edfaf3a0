//! The user's records as this tab has them: what is stored, under what storage has refused.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use todtom_protocol::Stamp;

use super::backend::{Record, Storage, Write};
use super::error::StorageError;
use super::head::Head;

/// Records that storage refused. They are used all the same, and offered to it again.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Unsaved(RefCell<BTreeMap<String, Rc<Refused>>>);

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Refused {
    /// The stored revision that it grew from.
    replaces: u32,
    head: Head,
    bytes: Rc<Vec<u8>>,
    cause: StorageError,
}

impl Unsaved {
    pub fn keys(&self) -> Vec<String> {
        self.0.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<Rc<Refused>> {
        self.0.borrow().get(key).cloned()
    }

    fn hold(&self, key: &str, refused: Refused) {
        self.0.borrow_mut().insert(key.to_owned(), Rc::new(refused));
    }

    fn forget(&self, key: &str) {
        self.0.borrow_mut().remove(key);
    }
}

#[derive(Clone, Copy)]
pub struct Records<'a> {
    pub storage: &'a dyn Storage,
    pub unsaved: &'a Unsaved,
}

impl Records<'_> {
    /// The key and head of each record whose key starts with `prefix`, the last changed last.
    pub async fn list(
        self,
        prefix: &str,
    ) -> Result<Vec<(String, Result<Head, StorageError>)>, StorageError> {
        let mut heads = match self.storage.heads().await {
            Err(StorageError::Blocked) => Vec::new(),
            heads => heads?,
        };
        let unsaved = self.unsaved.0.borrow();
        heads.retain(|(key, _)| !unsaved.contains_key(key));
        heads.extend(unsaved.iter().map(|(key, refused)| (key.clone(), Ok(refused.head.clone()))));
        heads.retain(|(key, _)| key.starts_with(prefix));
        heads.sort_by_key(|(_, head)| head.as_ref().ok().map(|head| head.changed_at));
        Ok(heads)
    }

    /// A damaged head is an error.
    pub async fn head(self, key: &str) -> Result<Option<Head>, StorageError> {
        let found = self.list(key).await?.into_iter().find(|(listed, _)| listed == key);
        found.map(|(_, head)| head).transpose()
    }

    pub async fn get(self, key: &str) -> Result<Option<Record>, StorageError> {
        if let Some(refused) = self.unsaved.get(key) {
            return Ok(Some(Record {
                head: Ok(refused.head.clone()),
                bytes: refused.bytes.to_vec(),
            }));
        }
        match self.storage.get(key).await {
            Err(StorageError::Blocked) => Ok(None),
            record => record,
        }
    }

    /// Why the record under `key` is in memory alone, if it is.
    pub fn failure(self, key: &str) -> Option<StorageError> {
        self.unsaved.get(key).map(|refused| refused.cause.clone())
    }

    /// Stores the record that follows the one before `head`, or else holds it in memory.
    ///
    /// # Errors
    /// Only a conflict: someone else has written under `key`, and this record needs another.
    pub async fn save(self, key: &str, head: &Head, bytes: Vec<u8>) -> Result<(), StorageError> {
        let replaces = self.stored_revision(key, head.revision - 1);
        self.unsaved.forget(key);
        match self.store(key, replaces, head, &bytes).await {
            Ok(()) => Ok(()),
            Err(StorageError::Conflict) => Err(StorageError::Conflict),
            Err(cause) => {
                let (head, bytes) = (head.clone(), Rc::new(bytes));
                self.unsaved.hold(key, Refused { replaces, head, bytes, cause });
                Ok(())
            }
        }
    }

    /// Stores `head` over the bytes that are there. Returns whether it did.
    pub async fn save_head(self, key: &str, head: &Head) -> bool {
        let write = Write { key, replaces: head.revision - 1, record: Some((head, None)) };
        self.failure(key).is_none() && self.storage.commit(&[write]).await.is_ok()
    }

    /// Offers storage again each record that it refused.
    pub async fn retry(self) {
        for key in self.unsaved.keys() {
            let Some(refused) = self.unsaved.get(&key) else { continue };
            match self.store(&key, refused.replaces, &refused.head, &refused.bytes).await {
                Ok(()) => self.unsaved.forget(&key),
                Err(cause) => self.unsaved.hold(&key, Refused { cause, ..(*refused).clone() }),
            }
        }
    }

    /// Drops what a checkpoint holds of records that this tab has stored from `stamp` on.
    pub async fn forget_overtaken(self, stamp: Stamp) {
        for (key, stored) in self.storage.heads().await.into_iter().flatten() {
            let is_stored = |stored: Head| {
                stored.is_written_since(stamp)
                    || self
                        .unsaved
                        .get(&key)
                        .is_some_and(|held| stored.is_written_since(held.head.stamp))
            };
            if stored.is_ok_and(is_stored) {
                self.unsaved.forget(&key);
            }
        }
    }

    pub async fn delete(self, key: &str, revision: u32) -> Result<(), StorageError> {
        match self.stored_revision(key, revision) {
            0 => {}
            stored => self.storage.delete(key, stored).await?,
        }
        self.unsaved.forget(key);
        Ok(())
    }

    /// Moves the record at `revision` to a new key, all at once.
    pub async fn rename(
        self,
        (old_key, revision): (&str, u32),
        (key, head): (&str, &Head),
        bytes: &[u8],
    ) -> Result<(), StorageError> {
        let stored = self.stored_revision(old_key, revision);
        if stored == 0 {
            self.save(key, head, bytes.to_vec()).await?;
        } else {
            let removal = Write { key: old_key, replaces: stored, record: None };
            let addition = Write { key, replaces: 0, record: Some((head, Some(bytes))) };
            self.storage.commit(&[removal, addition]).await?;
        }
        self.unsaved.forget(old_key);
        Ok(())
    }

    fn stored_revision(self, key: &str, seen: u32) -> u32 {
        self.unsaved.get(key).map_or(seen, |refused| refused.replaces)
    }

    /// A record that has vanished from storage is put back, and a damaged one is a conflict.
    async fn store(
        self,
        key: &str,
        replaces: u32,
        head: &Head,
        bytes: &[u8],
    ) -> Result<(), StorageError> {
        let write = |replaces| [Write { key, replaces, record: Some((head, Some(bytes))) }];
        match self.storage.commit(&write(replaces)).await {
            Err(StorageError::Conflict) if replaces > 0 => self.storage.commit(&write(0)).await,
            Err(StorageError::Damaged) => Err(StorageError::Conflict),
            outcome => outcome,
        }
    }
}
