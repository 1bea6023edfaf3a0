//! The parts that the page's crates share with the rules: the reader that gives one trade at a time,
//! and the spellings of cells. They may change in any release.

pub use crate::import::memory::make_room;
pub use crate::import::reference::corrections::{CORRECTIONS_TITLE, CORRECTIONS_VERSION};
pub use crate::import::reference::reply::{BadReply, Reply, joined, read_reply};
pub use crate::import::trades::pasted::is_pasted_file;
pub use crate::import::trades::read_trades;
pub use crate::import::trades::stated::Stated;
pub use crate::input::spellings::{Spellings, capital};
pub use crate::input::spreadsheet::{bare, would_change};
pub use crate::input::typed::{Lean, date_as_typed, price_as_typed, time_as_typed};
pub use crate::trade::record::{Cause, Hold, Rejected};
