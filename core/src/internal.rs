//! The parts that the page's crates share with the rules: engines that take one trade at a time,
//! and the spellings of cells. They may change in any release.

pub use crate::import::memory::make_room;
pub use crate::import::reference::corrections::{CORRECTIONS_TITLE, CORRECTIONS_VERSION};
pub use crate::import::trades::pasted::is_pasted_file;
pub use crate::import::trades::read_trades;
pub use crate::import::trades::stated::Stated;
pub use crate::input::spellings::{Spellings, capital};
pub use crate::input::spreadsheet::{bare, would_change};
pub use crate::input::typed::{Lean, date_as_typed, price_as_typed, time_as_typed};
pub use crate::ladder::netting::Netting;
pub use crate::margin::both::amend::Amendment;
pub use crate::margin::both::books::Books;
pub use crate::trade::duplicates::{Likeness, Match, Register};
pub use crate::trade::number::TradeNumber;
pub use crate::trade::record::{Cause, Hold, Rejected};
pub use crate::trade::sink::Sink;
