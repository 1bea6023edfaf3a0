//! Tells a pasted table, which has a header of its own, from a block of cells.

use super::layout::Layout;
use super::shape;
use crate::import::ImportError;
use crate::import::format::{Line, Sheet, Source, Visitor, is_structured, read_delimited};
use crate::import::profile::Profile;

#[derive(Default)]
struct HeaderSearch {
    is_found: bool,
}

impl Visitor for HeaderSearch {
    fn sheet(&mut self, _: Sheet) {}

    /// The error only stops the search.
    fn line(&mut self, line: Line<'_>) -> Result<(), ImportError> {
        const LINES_SEARCHED: u32 = 50;
        let titles = shape::texts(line.cells);
        let profile = Profile::of_header(&titles).unwrap_or(Profile::common());
        self.is_found = Layout::guess(profile, &titles).columns.iter().flatten().count() >= 3;
        let is_over = self.is_found || line.number > LINES_SEARCHED;
        if is_over { Err(ImportError::NoTable) } else { Ok(()) }
    }
}

/// Whether pasted text is a table with a header of its own, rather than a block of cells.
pub fn has_header(text: &[u8]) -> bool {
    let mut search = HeaderSearch::default();
    Source::open(text).is_ok_and(|source| source.read(&mut search).is_err()) && search.is_found
}

/// Whether pasted text should be read as a file. Unlike [`has_header`] it links no reader of
/// archives, workbooks or markup.
pub fn is_pasted_file(text: &str) -> bool {
    let mut search = HeaderSearch::default();
    is_structured(text) || read_delimited(text, &mut search).is_err() && search.is_found
}
