//! What the workspace needs of the place where it runs.

use async_trait::async_trait;
use chrono::NaiveDate;
use todtom_core::Lang;
use todtom_protocol::{ParsedLayer, Phrase, ReadLayer, Stamp};

use crate::storage::{Database, Storage};

#[async_trait(?Send)]
pub trait Platform {
    /// Milliseconds since 1970.
    fn now(&self) -> u64;

    /// Differs from one build to the next, since they may read a file differently.
    fn build(&self) -> String;

    fn storage(&self, database: Database) -> &dyn Storage;

    /// A file of the site's `reference/` folder, if it comes within `milliseconds`.
    async fn fetch_site_file(&self, name: &str, milliseconds: u32) -> Fetched;

    /// Has a reference file read elsewhere, so that the readers are no part of the workspace.
    async fn read_layer(&self, job: ReadLayer, file: &[u8]) -> Result<ParsedLayer, Phrase>;
}

pub enum Fetched {
    Body(Vec<u8>),
    NotFound,
    /// An error, or no whole answer in time.
    Failed,
}

/// A request's circumstances.
#[derive(Clone, Debug, Default)]
pub struct Call {
    pub stamp: Stamp,
    pub lang: Lang,
    /// The date that the page shows, so that figures and screen go by one clock.
    pub today: NaiveDate,
    pub attachment: Vec<u8>,
}

impl Call {
    /// A name that no other request makes, and that this one makes again if it is sent again.
    pub(crate) fn unique_name(&self) -> String {
        format!("{:08x}-{}", self.stamp.tab, self.stamp.serial)
    }
}
