//! The worksheet file: versioned JSON, for backup, hand-over and the browser's own storage.
//!
//! A change that an earlier reader cannot pass over needs a new `VERSION`, a migration from the
//! last, and a file of the last kept among the tests' data.

use std::borrow::Cow;
use std::fmt;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use todtom_core::import::{ImportError, Limit};
use todtom_core::internal::{Hold, make_room};
use todtom_core::trade::{Field, Record};
use todtom_core::{Lang, Words, say};
use todtom_protocol::{COLUMNS, Stamp};

use super::migration::{Kind, migrate};
use super::model::Worksheet;
use super::provenance::Provenance;
use super::row::{Row, Standing};
use super::row_ids::{self, Run};
use super::settings::Settings;

/// What a worksheet file's `format` field says.
pub const FILE_FORMAT: &str = "todtom-worksheet";
/// The version that is written, and the newest that is read.
const VERSION: u32 = 4;

/// Why one of TodTom's own files does not open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FileError {
    Damaged(Damage),
    DamagedBackup(Damage),
    /// With the number of the first line that cannot be read.
    DamagedPrices(usize),
    NewerVersion(u32),
}

/// What is wrong with a worksheet or a backup.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Damage {
    CutShort,
    /// It is whole, and something in it is not as TodTom writes it.
    Altered,
}

impl From<serde_json::Error> for Damage {
    fn from(error: serde_json::Error) -> Self {
        if error.is_eof() { Self::CutShort } else { Self::Altered }
    }
}

impl Words for Damage {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::CutShort => say!(lang, "it is cut short", "файл обрывается"),
            Self::Altered => say!(
                lang,
                "it is not as TodTom saves one",
                "содержимое не такое, как сохраняет TodTom"
            ),
        }
    }
}

impl Words for FileError {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::Damaged(cause) => {
                say!(
                    lang,
                    "The worksheet is damaged ({cause}).",
                    "Лист повреждён ({cause}).",
                    cause
                )
            }
            Self::DamagedBackup(cause) => say!(
                lang,
                "This is not a whole backup of TodTom ({cause}). Nothing was restored.",
                "Это не резервная копия TodTom или она повреждена ({cause}). Ничего не восстановлено.",
                cause,
            ),
            Self::DamagedPrices(line) => say!(
                lang,
                "Line {line} of this file of prices is damaged, or is from a newer TodTom.",
                "Строка {line} этого файла цен повреждена или записана более новой версией TodTom.",
                line
            ),
            Self::NewerVersion(version) => ImportError::NewerVersion(*version).words(lang),
        }
    }
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
}

/// The version of a JSON file of the `wanted` format, and its bytes without a byte-order mark.
pub fn check_format<'a>(
    bytes: &'a [u8],
    wanted: &str,
    newest: u32,
    damaged: fn(Damage) -> FileError,
) -> Result<(u32, &'a [u8]), FileError> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let Header { format, version } =
        serde_json::from_slice(bytes).map_err(|error| damaged(error.into()))?;
    match version {
        _ if version == 0 || format != wanted => Err(damaged(Damage::Altered)),
        newer if newer > newest => Err(FileError::NewerVersion(newer)),
        _ => Ok((version, bytes)),
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct File<'a, Rows> {
    format: Cow<'a, str>,
    version: u32,
    name: Cow<'a, str>,
    /// Only before version 4.
    #[serde(default, rename = "market", skip_serializing)]
    kind: Option<Kind>,
    reference: Cow<'a, Provenance>,
    settings: Cow<'a, Settings>,
    columns: Cow<'a, [Field]>,
    rows: Rows,
    /// By the row's index. Version 1 lacks it.
    #[serde(default)]
    holds: Vec<(usize, Hold)>,
    /// By the row's index, for those that are not ordinary.
    #[serde(default)]
    standings: Vec<(usize, Standing)>,
    /// Only in the browser's storage, where tabs must agree on which row is which.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    row_ids: Vec<Run>,
}

struct RowsOut<'a>(&'a Worksheet);

impl Serialize for RowsOut<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.rows.iter().map(|row| {
            let record = row.record();
            let mut cells = COLUMNS.map(|field| record[field]).to_vec();
            // Most trades fill only the first columns.
            while cells.pop_if(|cell| cell.is_empty()).is_some() {}
            cells
        }))
    }
}

/// A row in the file's order of columns, packed as it is read to spare memory.
struct RowIn(Row);

impl<'de> Deserialize<'de> for RowIn {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Cell<'a>(#[serde(borrow)] Cow<'a, str>);
        struct Cells;

        impl<'de> Visitor<'de> for Cells {
            type Value = RowIn;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a row of cells")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut cells: A) -> Result<RowIn, A::Error> {
                let mut read: [Cow<'de, str>; <Field as strum::VariantArray>::VARIANTS.len()] =
                    Default::default();
                for slot in &mut read {
                    let Some(Cell(text)) = cells.next_element()? else { break };
                    *slot = text;
                }
                Ok(RowIn(Row::from_cells(read.iter().map(|cell| &**cell))))
            }
        }
        deserializer.deserialize_seq(Cells)
    }
}

pub struct StoredWorksheet {
    pub worksheet: Worksheet,
    pub provenance: Provenance,
    /// It is stored in this version, with its rows' ids. Only then may a journal be kept beside it.
    pub is_current: bool,
    /// For one of an earlier version.
    kind: Option<Kind>,
}

impl StoredWorksheet {
    /// In this version. It comes after any journal is replayed.
    pub fn migrated(mut self) -> Self {
        if let Some(kind) = self.kind.take() {
            migrate(&mut self.worksheet, kind);
        }
        self
    }
}

impl Worksheet {
    /// The worksheet as a file to hand over.
    pub fn to_file(&self, reference: &Provenance) -> Vec<u8> {
        self.write(reference, Vec::new())
    }

    /// The worksheet as it is stored: a file with its rows' ids.
    pub(crate) fn to_record(&self, reference: &Provenance) -> Vec<u8> {
        self.write(reference, row_ids::runs(&self.rows))
    }

    fn write(&self, reference: &Provenance, row_ids: Vec<Run>) -> Vec<u8> {
        let file = File {
            format: FILE_FORMAT.into(),
            version: VERSION,
            name: self.name.as_str().into(),
            kind: None,
            reference: Cow::Borrowed(reference),
            settings: Cow::Borrowed(&self.settings),
            columns: COLUMNS[..].into(),
            rows: RowsOut(self),
            holds: (self.rows.iter().enumerate())
                .filter_map(|(at, row)| Some((at, *row.hold.clone()?)))
                .collect(),
            standings: (self.rows.iter().map(|row| row.standing).enumerate())
                .filter(|(_, standing)| *standing != Standing::Ordinary)
                .collect(),
            row_ids,
        };
        serde_json::to_vec(&file).expect("a worksheet is plain data")
    }

    /// The worksheet in a file, and the reference data that it was saved with.
    pub fn from_file(bytes: &[u8]) -> Result<(Self, Provenance), FileError> {
        let StoredWorksheet { worksheet, provenance, .. } = Self::read(bytes)?.0.migrated();
        Ok((worksheet, provenance))
    }

    /// A stored worksheet, yet to be migrated. If it was stored without ids, its rows are named as one `batch`.
    pub(crate) fn from_record(bytes: &[u8], batch: Stamp) -> Result<StoredWorksheet, FileError> {
        let (mut stored, runs) = Self::read(bytes)?;
        stored.is_current &= row_ids::assign(&mut stored.worksheet.rows, &runs, batch);
        Ok(stored)
    }

    fn read(bytes: &[u8]) -> Result<(StoredWorksheet, Vec<Run>), FileError> {
        let damaged = |error: serde_json::Error| FileError::Damaged(error.into());
        let (version, bytes) = check_format(bytes, FILE_FORMAT, VERSION, FileError::Damaged)?;
        make_room(bytes.len());
        let file: File<'_, Vec<RowIn>> = serde_json::from_slice(bytes).map_err(damaged)?;
        let kind = file.kind.filter(|_| version < VERSION);
        let columns = kind.map_or(COLUMNS.into(), |kind| kind.columns(version));
        if columns != *file.columns || Limit::Rows.check(file.rows.len()).is_err() {
            return Err(FileError::Damaged(Damage::Altered));
        }
        let in_field_order = |RowIn(row): RowIn| {
            let mut record = Record::default();
            file.columns.iter().zip(row.record().0).for_each(|(&field, cell)| record[field] = cell);
            Row::from_cells(record.0.into_iter())
        };
        let mut rows: Vec<Row> = file.rows.into_iter().map(in_field_order).collect();
        for (at, hold) in file.holds {
            let row = rows.get_mut(at).ok_or(FileError::Damaged(Damage::Altered))?;
            row.hold = Some(Box::new(hold));
        }
        for (at, standing) in file.standings {
            rows.get_mut(at).ok_or(FileError::Damaged(Damage::Altered))?.standing = standing;
        }
        let worksheet =
            Self { name: file.name.to_string(), rows, settings: file.settings.into_owned() };
        let provenance = file.reference.into_owned();
        Ok((
            StoredWorksheet { worksheet, provenance, is_current: kind.is_none(), kind },
            file.row_ids,
        ))
    }
}
