//! The page's end of the line to its workers.

mod files;
mod process;
mod stamp;
mod workspace;

pub use files::FileWorkers;
pub use process::Outcome;
pub use stamp::next_stamp;
pub use workspace::{Event, WorkspaceWorker};
