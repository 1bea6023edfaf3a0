//! Records under keys. A write names the revision that it replaces, so nothing unseen is lost.

mod backend;
mod error;
mod head;
pub mod keys;
mod records;

pub use backend::{Database, Record, Storage, Write};
pub use error::{StorageError, unreadable_record};
pub use head::Head;
pub(crate) use records::{Records, Unsaved};
