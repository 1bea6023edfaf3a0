//! What each kind of record's key starts with.

use todtom_core::trade::Market;
use todtom_protocol::Stored;

pub const WORKSHEETS: &str = "worksheet/";
/// Followed by the key that the worksheet had, and a name for its deletion.
pub const TRASH: &str = "trash/";
pub const REFERENCE: &str = "reference/";
pub const CORRECTIONS: &str = "reference/corrections";
pub const PRICES: &str = "prices/";
pub const TYPED_PRICES: &str = "prices/typed";
/// Those that brokers' reports gave.
pub const REPORTED_PRICES: &str = "prices/reported";
/// The user's answers about one layout of file.
pub const ANSWERS: &str = "answers/";

pub fn worksheets_of(market: Market) -> &'static str {
    match market {
        Market::Futures => "worksheet/futures/",
        Market::Fx => "worksheet/fx/",
    }
}

/// The market of a worksheet, deleted or not.
pub fn market_of(key: &str) -> Option<Market> {
    let key = key.strip_prefix(TRASH).unwrap_or(key);
    [Market::Futures, Market::Fx].into_iter().find(|market| key.starts_with(worksheets_of(*market)))
}

pub fn is_reference_data(key: &str) -> bool {
    key.starts_with(REFERENCE) || key.starts_with(PRICES)
}

/// What other tabs must look at again once the record with this key has changed.
pub fn subject_of(key: &str) -> Option<Stored> {
    let layers = is_reference_data(key).then_some(Stored::Layers);
    market_of(key).map(Stored::Worksheets).or(layers)
}
