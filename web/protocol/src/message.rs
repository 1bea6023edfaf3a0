//! What travels between the page and a worker, around the requests and replies themselves.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use todtom_core::Lang;

use crate::phrase::Phrase;

/// Tells one request from every other, in this tab or any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Stamp {
    pub tab: u32,
    pub serial: u32,
}

/// A packed reply, or why the request changed nothing.
pub type PackedReply = Result<Vec<u8>, Phrase>;

/// What the page tells a worker.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum ToWorker {
    Request {
        stamp: Stamp,
        lang: Lang,
        today: NaiveDate,
        packed: Vec<u8>,
    },
    /// The reply to the last [`FromWorker::Job`].
    JobDone(PackedReply),
}

/// What a worker tells the page.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum FromWorker {
    Ready,
    /// Sent at once for each request, so that a dead worker is noticed quickly.
    Received,
    Progress(u8),
    /// With its attachment alone, a new worker can take over from this one.
    Checkpoint {
        has_unsaved_work: bool,
    },
    Done(PackedReply),
    /// A packed job for a file worker, on which the current request waits.
    Job(Vec<u8>),
    Changed(Stored),
    Panicked,
}

/// What has changed in storage, other than through this tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stored {
    Worksheets,
    Layers,
    /// The database was closed, as it is when the site's data is cleared.
    Everything,
}

/// The name of the channel on which each tab tells the others the keys that it writes.
pub const STORAGE_CHANNEL: &str = "todtom";
