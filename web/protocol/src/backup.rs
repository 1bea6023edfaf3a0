//! The one file that holds all of a user's work.

use serde::{Deserialize, Serialize};

/// What a backup's `format` field says.
pub const BACKUP_FORMAT: &str = "todtom-backup";
/// How much of a file [`is_json_of_format`] looks at.
pub const FORMAT_MARK_BYTES: usize = 200;

/// Whether the file that begins with `start` claims to be one of TodTom's own, of this `format`.
pub fn is_json_of_format(start: &[u8], format: &str) -> bool {
    let start = String::from_utf8_lossy(&start[..start.len().min(FORMAT_MARK_BYTES)]);
    let start = start.trim_start_matches('\u{feff}').trim_start();
    let value = start.split_once("\"format\"").and_then(|(_, rest)| rest.split('"').nth(1));
    start.starts_with('{') && value == Some(format)
}

/// The name and value of each preference.
pub type Preferences = Vec<(String, String)>;

/// What restoring a backup did. It never replaces what is there.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Restored {
    pub worksheets: usize,
    /// Worksheets that differ from those here, and were added beside them.
    pub copies: usize,
    pub files: usize,
    pub corrections: usize,
    /// Worksheets and files that were here already.
    pub known: usize,
    /// Storage refused some of it, which is in memory alone.
    pub is_unsaved: bool,
    pub preferences: Preferences,
}
