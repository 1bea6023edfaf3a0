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
use todtom_core::trade::{Field, Market, Record};
use todtom_core::{Lang, Words, say};
use todtom_protocol::Stamp;

use super::model::{Settings, Worksheet};
use super::provenance::Provenance;
use super::row::Row;
use super::row_ids::{self, Run};

/// What a worksheet file's `format` field says.
pub const FILE_FORMAT: &str = "todtom-worksheet";
/// The version that is written, and the newest that is read.
const VERSION: u32 = 3;

/// Why one of TodTom's own files does not open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FileError {
    Damaged(String),
    DamagedBackup(String),
    /// With the number of the first line that cannot be read.
    DamagedPrices(usize),
    NewerVersion(u32),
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

fn first_version_with(column: Field) -> u32 {
    match column {
        Field::TradingDay | Field::Margin | Field::Commission => 3,
        Field::Amount => 2,
        _ => 1,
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
    damaged: fn(String) -> FileError,
) -> Result<(u32, &'a [u8]), FileError> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let Header { format, version } =
        serde_json::from_slice(bytes).map_err(|error| damaged(error.to_string()))?;
    match version {
        _ if version == 0 || format != wanted => Err(damaged(format!("{format} {version}"))),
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
    market: Market,
    reference: Cow<'a, Provenance>,
    settings: Cow<'a, Settings>,
    columns: Cow<'a, [Field]>,
    rows: Rows,
    /// By the row's index. Version 1 lacks it.
    #[serde(default)]
    holds: Vec<(usize, Hold)>,
    /// Only in the browser's storage, where tabs must agree on which row is which.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    row_ids: Vec<Run>,
}

struct RowsOut<'a>(&'a Worksheet);

impl Serialize for RowsOut<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = self.0.market.fields();
        serializer.collect_seq(self.0.rows.iter().map(|row| {
            let record = row.record();
            fields.iter().map(|&field| record[field]).collect::<Vec<_>>()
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
    /// The first release stored none.
    pub has_ids: bool,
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
            market: self.market,
            reference: Cow::Borrowed(reference),
            settings: Cow::Borrowed(&self.settings),
            columns: self.market.fields().into(),
            rows: RowsOut(self),
            holds: (self.rows.iter().enumerate())
                .filter_map(|(at, row)| Some((at, *row.hold.clone()?)))
                .collect(),
            row_ids,
        };
        serde_json::to_vec(&file).expect("a worksheet is plain data")
    }

    /// The worksheet in a file, and the reference data that it was saved with.
    pub fn from_file(bytes: &[u8]) -> Result<(Self, Provenance), FileError> {
        Self::read(bytes).map(|(worksheet, provenance, _)| (worksheet, provenance))
    }

    /// A stored worksheet. If it was stored without ids, its rows are named as one `batch`.
    pub(crate) fn from_record(bytes: &[u8], batch: Stamp) -> Result<StoredWorksheet, FileError> {
        let (mut worksheet, provenance, runs) = Self::read(bytes)?;
        let has_ids = row_ids::assign(&mut worksheet.rows, &runs, batch);
        Ok(StoredWorksheet { worksheet, provenance, has_ids })
    }

    fn read(bytes: &[u8]) -> Result<(Self, Provenance, Vec<Run>), FileError> {
        let damaged = |error: serde_json::Error| FileError::Damaged(error.to_string());
        let (version, bytes) = check_format(bytes, FILE_FORMAT, VERSION, FileError::Damaged)?;
        make_room(bytes.len());
        let file: File<'_, Vec<RowIn>> = serde_json::from_slice(bytes).map_err(damaged)?;
        let columns =
            file.market.fields().iter().filter(|field| version >= first_version_with(**field));
        if !columns.eq(&*file.columns) || Limit::Rows.check(file.rows.len()).is_err() {
            return Err(FileError::Damaged("columns, rows".to_owned()));
        }
        let in_field_order = |RowIn(row): RowIn| {
            let mut record = Record::default();
            file.columns.iter().zip(row.record().0).for_each(|(&field, cell)| record[field] = cell);
            Row::from_cells(record.0.into_iter())
        };
        let mut rows: Vec<Row> = file.rows.into_iter().map(in_field_order).collect();
        for (at, hold) in file.holds {
            let row = rows.get_mut(at).ok_or_else(|| FileError::Damaged("holds".to_owned()))?;
            row.hold = Some(Box::new(hold));
        }
        let worksheet = Self {
            name: file.name.to_string(),
            market: file.market,
            rows,
            settings: file.settings.into_owned(),
        };
        Ok((worksheet, file.reference.into_owned(), file.row_ids))
    }
}
