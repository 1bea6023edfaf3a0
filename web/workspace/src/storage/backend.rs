//! What a database must do to hold the workspace's records.

use async_trait::async_trait;

use super::error::StorageError;
use super::head::Head;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Database {
    /// Worksheets, loaded files and answers.
    Work,
    /// The last good copy of the site's reference files.
    SiteCopies,
    /// Reference files as they were read. It can be lost at no cost but time.
    ParsedLayers,
}

/// A stored record. The bytes come even when the head is damaged.
pub struct Record {
    pub head: Result<Head, StorageError>,
    pub bytes: Vec<u8>,
}

/// A head and its bytes to put under `key`, or neither, to delete the record. Without bytes the
/// stored ones stay.
pub struct Write<'a> {
    pub key: &'a str,
    /// The revision that the writer saw there; 0 for none.
    pub replaces: u32,
    pub record: Option<(&'a Head, Option<&'a [u8]>)>,
}

#[async_trait(?Send)]
pub trait Storage {
    /// The key and head of every record.
    async fn heads(&self) -> Result<Vec<(String, Result<Head, StorageError>)>, StorageError>;

    async fn get(&self, key: &str) -> Result<Option<Record>, StorageError>;

    /// Makes every write or none. It is a conflict if any key is at another revision.
    async fn commit(&self, writes: &[Write<'_>]) -> Result<(), StorageError>;

    /// Why nothing can be written, if that is so.
    async fn obstacle(&self) -> Option<StorageError>;

    /// Whether the database has been closed, and so perhaps cleared, since this was last asked.
    async fn was_interrupted(&self) -> bool;

    /// Writes a record, provided that the stored one is the revision before `head`'s.
    async fn put(&self, key: &str, head: &Head, bytes: &[u8]) -> Result<(), StorageError> {
        let replaces = head.revision - 1;
        self.commit(&[Write { key, replaces, record: Some((head, Some(bytes))) }]).await
    }

    /// Deletes a record, provided that it is still at `revision`.
    async fn delete(&self, key: &str, revision: u32) -> Result<(), StorageError> {
        self.commit(&[Write { key, replaces: revision, record: None }]).await
    }
}
