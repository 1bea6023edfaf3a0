//! The messages between the page and its workers.
//!
//! One long-lived worker holds the worksheets and the browser's storage, and answers each
//! [`WorkspaceRequest`] in turn. Files are read and written by other workers, one [`Job`] each at
//! a time. The page holds only what is on the screen, so a worksheet's size never weighs on it.

mod answer;
mod backup;
pub mod chart;
mod grid;
mod jobs;
mod ladder;
mod layers;
mod margin;
mod merge;
mod message;
mod phrase;
#[cfg(feature = "browser")]
pub mod post;
mod prices;
mod request;
mod sheet;
mod subject;
mod table;
mod time;
mod workspace;

pub use answer::*;
pub use backup::*;
pub use grid::*;
pub use jobs::*;
pub use ladder::*;
pub use layers::*;
pub use margin::*;
pub use merge::*;
pub use message::*;
pub use phrase::*;
pub use prices::*;
pub use request::{Answer, Request, pack, unpack};
pub use sheet::*;
pub use subject::*;
pub use table::*;
pub use time::*;
pub use workspace::*;
