//! What each kind of record's key starts with.

use todtom_protocol::Stored;

pub const WORKSHEETS: &str = "worksheet/";
/// Earlier releases list only `worksheet/futures/` and `worksheet/fx/`. A worksheet that is migrated keeps its key.
pub const NEW_WORKSHEETS: &str = "worksheet/book/";
/// Followed by the key that the worksheet had, and a name for its deletion.
pub const TRASH: &str = "trash/";
pub const REFERENCE: &str = "reference/";
pub const CORRECTIONS: &str = "reference/corrections";
pub const PRICES: &str = "prices/";
pub const TYPED_PRICES: &str = "prices/typed";
/// Those that brokers' reports gave.
pub const REPORTED_PRICES: &str = "prices/reported";
/// All that was fetched from the exchange for worksheets.
pub const FETCHED_PRICES: &str = "prices/exchange";
/// The lists and calendars that were fetched from it.
pub const FETCHED_FILES: &str = "reference/exchange/";
/// The user's answers about one layout of file.
pub const ANSWERS: &str = "answers/";

pub fn is_reference_data(key: &str) -> bool {
    key.starts_with(REFERENCE) || key.starts_with(PRICES)
}

/// What other tabs must look at again once the record with this key has changed.
pub fn subject_of(key: &str) -> Option<Stored> {
    let layers = is_reference_data(key).then_some(Stored::Layers);
    (key.starts_with(WORKSHEETS) || key.starts_with(TRASH)).then_some(Stored::Worksheets).or(layers)
}
