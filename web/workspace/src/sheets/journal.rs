//! Small edits to a large worksheet, stored in its head so that its rows need not be written again.

use serde::{Deserialize, Serialize};
use todtom_protocol::Stamp;

use crate::storage::{Head, Record};
use crate::worksheet::{FileError, Operation, StoredWorksheet, Worksheet};

/// A smaller worksheet is written whole in no time.
const FEWEST_ROWS: usize = 2_000;
/// Every listing of records reads every head.
const MOST_BYTES: usize = 32 << 10;
const MOST_ROWS_CHANGED: usize = 100;

/// One operation as JSON, with the request that made it.
#[derive(Serialize, Deserialize)]
struct Entry<O>(O, Stamp);

/// The entry for `operation`, if it is worth one.
pub fn entry(operation: &Operation, stamp: Stamp, worksheet: &Worksheet) -> Option<String> {
    let is_small =
        worksheet.rows.len() >= FEWEST_ROWS && operation.rows_changed() <= MOST_ROWS_CHANGED;
    is_small.then(|| {
        serde_json::to_string(&Entry(operation, stamp)).expect("an operation is plain data")
    })
}

/// `head` with the journal of `last` and `entry` after it, unless that would be too long.
pub fn extended(head: &Head, last: &Head, entry: String) -> Option<Head> {
    let mut journal = last.journal.clone();
    journal.push(entry);
    (journal.iter().map(String::len).sum::<usize>() <= MOST_BYTES)
        .then(|| head.clone().with_journal(journal))
}

/// Makes the edits in `head`, up to any that is damaged.
fn replay(head: &Head, worksheet: &mut Worksheet) -> Result<(), FileError> {
    for entry in &head.journal {
        let Entry::<Operation>(operation, stamp) =
            serde_json::from_str(entry).map_err(|error| FileError::Damaged(error.into()))?;
        operation.apply(worksheet, stamp, &mut |_, _| {});
    }
    Ok(())
}

/// The worksheet in a record, after the edits in its head.
pub(crate) fn replayed(head: &Head, bytes: &[u8]) -> Result<StoredWorksheet, FileError> {
    let mut stored = Worksheet::from_record(bytes, head.stamp)?;
    replay(head, &mut stored.worksheet).map(|()| stored.migrated())
}

/// A record's bytes with as much of any journal as can be read. Those that do not open stay as they are.
pub fn whole(Record { head, bytes }: Record) -> Vec<u8> {
    let with_edits = |head: Head| {
        let mut stored = Worksheet::from_record(&bytes, head.stamp).ok()?;
        drop(replay(&head, &mut stored.worksheet));
        let StoredWorksheet { worksheet, provenance, .. } = stored.migrated();
        Some(worksheet.to_record(&provenance))
    };
    head.ok().filter(|head| !head.journal.is_empty()).and_then(with_edits).unwrap_or(bytes)
}
