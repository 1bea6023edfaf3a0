//! What people and spreadsheets add to a table of prices or of corrections.

use crate::import::profile::{Marker, Profile};

/// The text with hyphens for its dashes, and one plain space between its words.
pub(super) fn plain(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ").replace(['–', '—', '−', '‑'], "-")
}

/// The kind of a row as TodTom writes it, such as `swap_rate` for "Swap rate".
pub(super) fn plain_kind(text: &str) -> String {
    plain(text).to_ascii_lowercase().replace([' ', '-'], "_")
}

pub(super) fn is_total(text: &str) -> bool {
    Profile::common().marks(Marker::Total, text)
}

pub(super) fn has_digit(text: &str) -> bool {
    text.contains(|symbol: char| symbol.is_ascii_digit())
}

/// A row of units, a remark or a code fence does not have both.
pub(super) fn has_kind_and_subject(cells: [&str; 2]) -> bool {
    cells.iter().all(|text| text.contains(char::is_alphabetic))
}
