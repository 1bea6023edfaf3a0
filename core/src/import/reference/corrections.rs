//! TodTom's own calendar file: a user's holidays, working days, expiries and contracts.

use super::dates::date_in_range;
use super::tables::{Lines, Table};
use crate::futures;
use crate::import::ImportError;
use crate::input::{InputError, fold, parse_number};
use crate::money::Price;
use crate::problem::{Fault, Problems};
use crate::reference::{Content, Correction};

/// The first cell of the file. The second is the version.
pub const CORRECTIONS_TITLE: &str = "TodTom calendar";
pub const CORRECTIONS_VERSION: u32 = 1;

/// The table of corrections, if the file says that it is one of these.
pub(super) fn table(lines: &Lines<'_>) -> Result<Option<Table>, ImportError> {
    let title = fold(CORRECTIONS_TITLE);
    let version = lines.all.iter().find_map(|line| {
        let at = line.cells.iter().position(|cell| fold(cell) == title)?;
        u32::try_from(parse_number(line.cells.get(at + 1)?).ok()?).ok()
    });
    match version {
        None => Ok(None),
        Some(CORRECTIONS_VERSION) => {
            lines.table_under("subject").ok_or(ImportError::MissingColumn("subject")).map(Some)
        }
        Some(other) => Err(ImportError::NewerVersion(other)),
    }
}

pub(super) fn read(table: &Table, problems: &mut Problems) -> Result<Content, ImportError> {
    let mut corrections = Vec::new();
    let rows = table.select(["kind", "subject", "date"], ["tick", "tick_value", "note"])?;
    for (row, needed, optional) in rows {
        match correction(needed, optional) {
            Ok(correction) => corrections.push(correction),
            Err(fault) => problems.note(Some(row), None, fault),
        }
    }
    Ok(Content::Corrections(corrections))
}

fn correction(
    [kind, subject, date]: [&str; 3],
    [tick, tick_value, note]: [&str; 3],
) -> Result<Correction, Fault> {
    let positive = |text| Ok::<_, InputError>(Price::new(parse_number(text)?)?);
    Ok(match kind.to_ascii_lowercase().as_str() {
        day @ ("holiday" | "working") => Correction::Day {
            calendar: subject.parse().map_err(Fault::Currency)?,
            date: date_in_range(date)?,
            is_open: day == "working",
            note: note.to_owned(),
        },
        "expiry" => Correction::Expiry {
            code: futures::decode(subject, None).map_err(Fault::FuturesCode)?.text,
            date: date_in_range(date)?,
        },
        "contract" => Correction::Contract {
            designation: futures::clean_designation(subject).map_err(Fault::FuturesCode)?,
            tick: positive(tick)?,
            tick_value: positive(tick_value)?,
        },
        _ => return Err(Fault::UnknownCorrection(kind.to_owned())),
    })
}
