//! Rows' ids and revisions as they are stored: in runs, so that a file's million rows take one.

use serde::{Deserialize, Serialize};
use todtom_protocol::{RowId, RowVersion, Stamp};

use super::row::Row;

/// Rows with one revision and consecutive ids: the batch's tab and serial, the first index, the
/// revision's tab and serial, and the count.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Run([u32; 6]);

impl Run {
    fn versions(self) -> impl Iterator<Item = RowVersion> {
        let [batch_tab, batch_serial, first, tab, serial, count] = self.0;
        let batch = Stamp { tab: batch_tab, serial: batch_serial };
        (first..first.saturating_add(count)).map(move |index| RowVersion {
            id: RowId { batch, index },
            revision: Stamp { tab, serial },
        })
    }
}

pub fn runs(rows: &[Row]) -> Vec<Run> {
    let follows = |Row { version: a, .. }: &Row, Row { version: b, .. }: &Row| {
        (a.id.batch, a.id.index.checked_add(1), a.revision)
            == (b.id.batch, Some(b.id.index), b.revision)
    };
    let run = |rows: &[Row]| {
        let RowVersion { id: RowId { batch, index }, revision } = rows[0].version;
        Run([batch.tab, batch.serial, index, revision.tab, revision.serial, rows.len() as u32])
    };
    rows.chunk_by(follows).map(run).collect()
}

/// Names `rows` by `runs` or, if those do not cover them exactly, as one `batch`. Returns whether they do.
pub fn assign(rows: &mut [Row], runs: &[Run], batch: Stamp) -> bool {
    let versions = || runs.iter().flat_map(|run| run.versions());
    let are_covered = versions().take(rows.len() + 1).count() == rows.len();
    if are_covered {
        rows.iter_mut().zip(versions()).for_each(|(row, version)| row.version = version);
    } else {
        Row::name_all(rows, batch);
    }
    are_covered
}
