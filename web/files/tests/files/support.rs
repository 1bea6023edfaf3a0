//! The core's shorthand for tests, and a worksheet from a file.

#[path = "../../../../core/tests/rules/support.rs"]
#[expect(dead_code, reason = "the core's own tests use the rest")]
mod rules;

pub use rules::*;
use todtom_core::import::Answers;
use todtom_files::read_rows;
use todtom_workspace::worksheet::Worksheet;

pub fn worksheet(file: impl AsRef<[u8]>) -> Worksheet {
    let read = read_rows(&REFERENCE, file.as_ref(), &Answers::default(), &mut |_| {});
    Worksheet { rows: read.unwrap().0, ..Worksheet::new("Test") }
}

/// After every expiry in these tests.
pub const TODAY: chrono::NaiveDate = chrono::NaiveDate::from_ymd_opt(2026, 12, 21).unwrap();

pub fn typist(lang: todtom_core::Lang) -> todtom_workspace::worksheet::Typist<'static> {
    todtom_workspace::worksheet::Typist { lang, today: TODAY, reference: &REFERENCE }
}
