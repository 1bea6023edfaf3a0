//! The state that outlives any one screen. Components find each part in their context.

mod backup;
mod binding;
mod drafts;
mod exports;
mod fetching;
mod imports;
mod language;
mod market_data;
mod pending;
mod preferences;
mod provide;
mod router;
mod sheet;
mod toasts;
mod worksheet;

pub use backup::Backups;
pub use binding::Binding;
pub use drafts::remembered;
pub use exports::Export;
pub use fetching::{Account, Errand, Fetch, use_fetching};
pub use imports::{Import, Imports, Stage};
pub use language::{Language, use_lang};
pub use market_data::{MarketData, trading_day_from, use_market_data};
pub use pending::{Pending, PendingFile};
pub use preferences::{Preference, Preferences};
pub use provide::provide_state;
pub use router::{Router, use_router};
pub use sheet::SheetState;
pub use toasts::{Toasts, use_toasts};
pub use worksheet::{Worksheet, use_sheet, use_worksheet};
