//! A browser in memory, which tabs share and a test can make fail.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use async_trait::async_trait;
use todtom_core::import::{LoadOptions, reference_file_with};
use todtom_protocol::{ParsedLayer, Phrase, ReadLayer, reference_with};
use todtom_workspace::storage::{Database, Head, Record, Storage, StorageError, Write};
use todtom_workspace::{Fetched, Platform};

pub const DAY: u64 = 86_400_000;

#[derive(Default)]
pub struct Disk {
    pub records: RefCell<BTreeMap<String, (Head, Vec<u8>)>>,
    /// What refuses every write that adds anything.
    pub fault: RefCell<Option<StorageError>>,
    clearings: Cell<u32>,
}

impl Disk {
    pub fn clear(&self) {
        self.records.take();
        self.clearings.update(|count| count + 1);
    }

    pub fn keys(&self, prefix: &str) -> Vec<String> {
        self.records.borrow().keys().filter(|key| key.starts_with(prefix)).cloned().collect()
    }
}

#[derive(Default)]
pub struct Browser {
    pub work: Rc<Disk>,
    site_copies: Rc<Disk>,
    parsed_layers: Rc<Disk>,
    pub now: Cell<u64>,
    pub files_read: Cell<u32>,
    pub tabs_opened: Cell<u32>,
}

/// One worker's connections to the browser.
pub struct Connections {
    browser: Rc<Browser>,
    databases: [Connection; 3],
}

struct Connection {
    disk: Rc<Disk>,
    clearings_seen: Cell<u32>,
}

impl Connections {
    pub fn to(browser: &Rc<Browser>) -> Rc<Self> {
        let databases = [&browser.work, &browser.site_copies, &browser.parsed_layers].map(|disk| {
            Connection { disk: Rc::clone(disk), clearings_seen: disk.clearings.clone() }
        });
        Rc::new(Self { browser: Rc::clone(browser), databases })
    }
}

#[async_trait(?Send)]
impl Platform for Connections {
    fn now(&self) -> u64 {
        self.browser.now.update(|now| now + 1);
        self.browser.now.get()
    }

    fn build(&self) -> String {
        "test".into()
    }

    fn storage(&self, database: Database) -> &dyn Storage {
        &self.databases[database as usize]
    }

    async fn fetch_site_file(&self, _: &str, _: u32) -> Fetched {
        Fetched::NotFound
    }

    async fn read_layer(&self, job: ReadLayer, file: &[u8]) -> Result<ParsedLayer, Phrase> {
        self.browser.files_read.update(|count| count + 1);
        let (reference, mut options) =
            (reference_with(&job.layers.unpack()), LoadOptions::default());
        options.first_day = job.file.first_day;
        let loaded = reference_file_with(&reference, file, &job.file.name, options);
        let layer = loaded.map_err(|error| Phrase::of(&error))?.layer;
        Ok(ParsedLayer { layer, first_problem: None, serious_problem: None })
    }
}

#[async_trait(?Send)]
impl Storage for Connection {
    async fn heads(&self) -> Result<Vec<(String, Result<Head, StorageError>)>, StorageError> {
        let records = self.disk.records.borrow();
        Ok(records.iter().map(|(key, (head, _))| (key.clone(), Ok(head.clone()))).collect())
    }

    async fn get(&self, key: &str) -> Result<Option<Record>, StorageError> {
        let record = self.disk.records.borrow().get(key).cloned();
        Ok(record.map(|(head, bytes)| Record { head: Head::from_json(&head.to_json()), bytes }))
    }

    async fn commit(&self, writes: &[Write<'_>]) -> Result<(), StorageError> {
        let mut records = self.disk.records.borrow_mut();
        for Write { key, replaces, record } in writes {
            if Head::revision_of(records.get(*key).map(|(head, _)| head)) != *replaces {
                return Err(StorageError::Conflict);
            }
            record.and(self.disk.fault.borrow().clone()).map_or(Ok(()), Err)?;
        }
        for Write { key, record, .. } in writes {
            match record {
                Some((head, bytes)) => {
                    let bytes = bytes.map_or_else(|| records[*key].1.clone(), <[u8]>::to_vec);
                    records.insert((*key).into(), ((*head).clone(), bytes))
                }
                None => records.remove(*key),
            };
        }
        Ok(())
    }

    async fn obstacle(&self) -> Option<StorageError> {
        None
    }

    async fn was_interrupted(&self) -> bool {
        self.clearings_seen.replace(self.disk.clearings.get()) != self.disk.clearings.get()
    }
}
