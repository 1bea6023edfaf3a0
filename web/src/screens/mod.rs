//! One module a screen.

mod data;
mod dates;
mod deal;
mod futures;
mod instruments;
mod ladder;
mod margin;
mod position;
mod result;
mod shared;
mod today;

pub use data::DataScreen;
pub use dates::DatesScreen;
pub use deal::DealScreen;
pub use futures::FuturesScreen;
pub use instruments::InstrumentsScreen;
pub use ladder::LadderScreen;
pub use margin::MarginScreen;
pub use position::PositionScreen;
pub use result::ResultScreen;
pub use shared::{expiry_of, holiday_runs};
pub use today::TodayScreen;
