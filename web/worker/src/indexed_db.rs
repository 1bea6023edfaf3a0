//! Records in IndexedDB: a small JSON head in one store and the bytes in another, under one key.
//!
//! The browser may close a database at any moment, so each use opens it again if need be.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use async_trait::async_trait;
use idb::{
    Database, DatabaseEvent, Factory, ObjectStoreParams, Query, Transaction, TransactionMode,
};
use js_sys::Uint8Array;
use todtom_workspace::storage::{Head, Record, Storage, StorageError, Write};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{BroadcastChannel, DomException, IdbDatabase};

const VERSION: u32 = 1;
const HEADS: &str = "heads";
const BODIES: &str = "bodies";

pub struct IndexedDb {
    name: &'static str,
    connection: RefCell<Option<Rc<Database>>>,
    was_interrupted: Cell<bool>,
    /// Is told the key of each record written.
    pub channel: Option<BroadcastChannel>,
    /// Is called when the browser or another tab closes the database.
    pub on_close: fn(),
}

impl IndexedDb {
    pub fn new(name: &'static str) -> Self {
        let (connection, was_interrupted) = Default::default();
        Self { name, connection, was_interrupted, channel: None, on_close: || {} }
    }

    async fn database(&self) -> Result<Rc<Database>, StorageError> {
        if let Some(database) = self.connection.take() {
            // A newer release's database may have other stores, and is not closed for that.
            let probe = database.transaction(&database.store_names(), TransactionMode::ReadOnly);
            if probe.is_ok() {
                self.connection.replace(Some(Rc::clone(&database)));
                return Ok(database);
            }
            self.was_interrupted.set(true);
        }
        let database = Rc::new(self.connect().await.map_err(|_| StorageError::Blocked)?);
        self.connection.replace(Some(Rc::clone(&database)));
        Ok(database)
    }

    /// Asks for no version, so that a newer release's database opens as it is, to be read only.
    async fn connect(&self) -> Result<Database, idb::Error> {
        let mut request = Factory::new()?.open(self.name, None)?;
        request.on_upgrade_needed(|event| {
            for name in [HEADS, BODIES] {
                // A failure here shows as one when the store is used.
                let database = event.database();
                drop(
                    database
                        .and_then(|new| new.create_object_store(name, ObjectStoreParams::new())),
                );
            }
        });
        let (mut database, on_close) = (request.await?, self.on_close);
        database.on_close(move |_| on_close());
        // Neither a newer release nor a deletion must be kept waiting.
        database.on_version_change(move |event| {
            if let Some(own) = event.target().and_then(|own| own.dyn_into::<IdbDatabase>().ok()) {
                own.close();
                on_close();
            }
        });
        Ok(database)
    }

    async fn transaction(&self, mode: TransactionMode) -> Result<Transaction, StorageError> {
        let database = self.database().await?;
        let is_newer = database.version().ok() != Some(VERSION);
        match database.transaction(&[HEADS, BODIES], mode) {
            Ok(transaction) if !is_newer || mode == TransactionMode::ReadOnly => Ok(transaction),
            Err(error) if !is_newer => Err(failure(error)),
            _ => Err(StorageError::Newer),
        }
    }
}

#[async_trait(?Send)]
impl Storage for IndexedDb {
    async fn heads(&self) -> Result<Vec<(String, Result<Head, StorageError>)>, StorageError> {
        let transaction = self.transaction(TransactionMode::ReadOnly).await?;
        let read = async {
            let store = transaction.object_store(HEADS)?;
            Ok((store.get_all_keys(None, None)?.await?, store.get_all(None, None)?.await?))
        };
        let (keys, heads) = read.await.map_err(failure)?;
        let records = keys.iter().zip(&heads);
        Ok(records.filter_map(|(key, json)| Some((key.as_string()?, head(json)))).collect())
    }

    async fn get(&self, key: &str) -> Result<Option<Record>, StorageError> {
        let transaction = self.transaction(TransactionMode::ReadOnly).await?;
        let Some(json) = value(&transaction, HEADS, key).await? else { return Ok(None) };
        let body = value(&transaction, BODIES, key).await?.unwrap_or_default();
        let bytes = match body.dyn_ref::<Uint8Array>() {
            Some(bytes) => bytes.to_vec(),
            None => {
                let json = js_sys::JSON::stringify(&body).ok().and_then(|json| json.as_string());
                json.unwrap_or_default().into()
            }
        };
        Ok(Some(Record { head: head(&json), bytes }))
    }

    async fn commit(&self, writes: &[Write<'_>]) -> Result<(), StorageError> {
        let transaction = self.transaction(TransactionMode::ReadWrite).await?;
        for write in writes {
            let stored = value(&transaction, HEADS, write.key).await?;
            let stored = stored.map(|json| head(&json)).transpose()?;
            if Head::revision_of(stored.as_ref()) != write.replaces {
                return Err(StorageError::Conflict);
            }
        }
        if let Err(error) = writes.iter().try_for_each(|write| make(&transaction, write)) {
            // A head without its body must not be committed.
            drop(transaction.abort());
            return Err(failure(error));
        }
        committed(transaction).await?;
        if let Some(channel) = &self.channel {
            writes.iter().for_each(|write| drop(channel.post_message(&write.key.into())));
        }
        Ok(())
    }

    async fn obstacle(&self) -> Option<StorageError> {
        match self.database().await {
            Ok(database) => {
                (database.version().ok() != Some(VERSION)).then_some(StorageError::Newer)
            }
            Err(error) => Some(error),
        }
    }

    async fn was_interrupted(&self) -> bool {
        self.database().await.is_ok() && self.was_interrupted.take()
    }
}

fn head(json: &JsValue) -> Result<Head, StorageError> {
    Head::from_json(&json.as_string().ok_or(StorageError::Damaged)?)
}

async fn value(
    transaction: &Transaction,
    store: &str,
    key: &str,
) -> Result<Option<JsValue>, StorageError> {
    let read = async { transaction.object_store(store)?.get(Query::Key(key.into()))?.await };
    read.await.map_err(failure)
}

fn make(transaction: &Transaction, write: &Write<'_>) -> Result<(), idb::Error> {
    let (heads, bodies) = (transaction.object_store(HEADS)?, transaction.object_store(BODIES)?);
    let key = JsValue::from(write.key);
    match write.record {
        Some((head, bytes)) => {
            heads.put(&head.to_json().into(), Some(&key))?;
            bytes.map(|bytes| bodies.put(&Uint8Array::from(bytes), Some(&key))).transpose()?;
        }
        None => {
            heads.delete(Query::Key(key.clone()))?;
            bodies.delete(Query::Key(key))?;
        }
    }
    Ok(())
}

fn failure(error: idb::Error) -> StorageError {
    let cause = error.to_string();
    if cause.contains("Quota") { StorageError::Full } else { StorageError::Failed(cause) }
}

/// Waits for a commit. A full disk aborts the transaction without failing any request in it.
async fn committed(transaction: Transaction) -> Result<(), StorageError> {
    let transaction: web_sys::IdbTransaction = transaction.into();
    let done = js_sys::Promise::new(&mut |resolve, reject| {
        transaction.set_oncomplete(Some(&resolve));
        transaction.set_onabort(Some(&reject));
    });
    wasm_bindgen_futures::JsFuture::from(done).await.map(drop).map_err(|_| {
        match transaction.error().as_ref().map(DomException::name) {
            Some(name) if name == "QuotaExceededError" => StorageError::Full,
            name => StorageError::Failed(name.unwrap_or_else(|| "AbortError".to_owned())),
        }
    })
}
