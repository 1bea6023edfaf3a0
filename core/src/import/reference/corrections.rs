//! TodTom's own calendar file: a user's holidays, working days, expiries and contracts.

use chrono::NaiveDate;

use super::dates::{date_of_row, in_range};
use super::tables::{Lines, Table};
use super::written::{has_digit, has_kind_and_subject, is_total, plain, plain_kind};
use crate::futures;
use crate::import::ImportError;
use crate::import::format::Cell;
use crate::import::trades::moments::Dates;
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
    let rows =
        Vec::from_iter(table.select(["kind", "subject", "date"], ["tick", "tick_value", "note"])?);
    // Dates such as 04/06/2026 stay errors unless the file's other dates show their order.
    let mut dates = Dates::new(None);
    rows.iter().for_each(|(row, [.., date], _)| _ = dates.value_date(*row, Cell::of(date)));
    let mut dates = Dates::new(dates.conclude(None).ok().flatten());
    for (row, needed @ [kind, subject, date], optional) in rows {
        let date = date_of_row(&mut dates, row, Cell::of(date));
        let cells = || needed.into_iter().chain(optional);
        let is_no_entry = !matches!(date, Ok(Some(_)))
            && (needed.into_iter().any(is_total)
                || !cells().any(has_digit) && !has_kind_and_subject([kind, subject]));
        match correction([kind, &plain(subject)], date, optional) {
            Ok(correction) => corrections.push(correction),
            Err(Fault::UnknownCorrection(_)) if is_no_entry => {}
            Err(fault) => problems.note(Some(row), None, fault),
        }
    }
    Ok(Content::Corrections(corrections))
}

fn correction(
    [kind, subject]: [&str; 2],
    date: Result<Option<NaiveDate>, InputError>,
    [tick, tick_value, note]: [&str; 3],
) -> Result<Correction, Fault> {
    let positive = |text| Ok::<_, InputError>(Price::new(parse_number(text)?)?);
    let date = || in_range(date?.ok_or(InputError::Missing)?);
    Ok(match plain_kind(kind).as_str() {
        day @ ("holiday" | "working") => Correction::Day {
            calendar: subject.parse().map_err(Fault::Currency)?,
            date: date()?,
            is_open: day == "working",
            note: note.to_owned(),
        },
        "expiry" => Correction::Expiry {
            code: futures::decode(subject, None).map_err(Fault::FuturesCode)?.text,
            date: date()?,
        },
        "contract" => Correction::Contract {
            designation: futures::clean_designation(subject).map_err(Fault::FuturesCode)?,
            tick: positive(tick)?,
            tick_value: positive(tick_value)?,
        },
        _ => return Err(Fault::UnknownCorrection(kind.to_owned())),
    })
}
