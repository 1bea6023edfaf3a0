//! Excel workbooks, xlsx and xls.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{Data, ExcelDateTime, Reader, SheetType, Xls, XlsError, XlsOptions, Xlsx};
use csv::StringRecord;
use rust_decimal::Decimal;
use zip::ZipArchive;

use super::contain::contain;
use super::{Line, Visit, percent};
use crate::import::{ImportError, Limit};

/// Real workbooks pack about tenfold. Small ones are let off, as they can do no harm.
const MOST_PACKING: usize = 200;
const HARMLESS_BYTES: usize = 32 << 20;

fn damaged(error: impl Display) -> ImportError {
    ImportError::DamagedFile(error.to_string())
}

/// Unpacks every part into nothing, to count it: the sizes that an archive declares can lie.
pub(super) fn check_unpacked_size(bytes: &[u8]) -> Result<(), ImportError> {
    let too_large = ImportError::TooLarge(Limit::UnpackedBytes);
    let allowed = bytes.len().saturating_mul(MOST_PACKING);
    let mut left = allowed.clamp(HARMLESS_BYTES, Limit::UnpackedBytes.most()) as u64;
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("xl/workbook.xml").is_none() {
        return Err(ImportError::UnsupportedFile);
    }
    for at in 0..archive.len() {
        let part = archive.by_index(at).map_err(damaged)?;
        if part.size() > left {
            return Err(too_large);
        }
        let size = io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(|| too_large.clone())?;
    }
    Ok(())
}

/// Streams the cells, so that a sheet which claims to be huge costs nothing.
pub(super) fn xlsx_lines(bytes: &[u8], visit: &mut Visit<'_>) -> Result<(), ImportError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    for sheet in worksheets(workbook.sheets_metadata()) {
        let mut cells = workbook.worksheet_cells_reader(&sheet).map_err(damaged)?;
        let mut rows = Rows::new(&sheet, cells.dimensions().end.0);
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            rows.add(cell.get_position(), &cell.get_value().clone().into(), visit)?;
        }
        rows.end_row(visit)?;
    }
    Ok(())
}

pub(super) fn xls_lines(bytes: &[u8], visit: &mut Visit<'_>) -> Result<(), ImportError> {
    let mut options = XlsOptions::default();
    options.max_cells = Limit::XlsCells.most();
    let opened = contain(|| Xls::new_with_options(Cursor::new(bytes), options));
    let mut workbook = opened.ok_or_else(|| damaged("xls"))?.map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => ImportError::TooLarge(Limit::XlsCells),
        other => damaged(other),
    })?;
    for sheet in worksheets(workbook.sheets_metadata()) {
        let range = workbook.worksheet_range(&sheet).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut rows = Rows::new(&sheet, range.end().unwrap_or_default().0);
        for (row, column, value) in range.used_cells() {
            rows.add((top + row as u32, left + column as u32), value, visit)?;
        }
        rows.end_row(visit)?;
    }
    Ok(())
}

fn worksheets(sheets: &[calamine::Sheet]) -> Vec<String> {
    let worksheets = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    worksheets.map(|sheet| sheet.name.clone()).collect()
}

struct Rows<'a> {
    sheet: &'a str,
    last_row: u32,
    row: u32,
    cells: StringRecord,
    is_number: Vec<bool>,
}

impl<'a> Rows<'a> {
    fn new(sheet: &'a str, last_row: u32) -> Self {
        Self { sheet, last_row, row: 0, cells: StringRecord::new(), is_number: Vec::new() }
    }

    fn add(
        &mut self,
        (row, column): (u32, u32),
        value: &Data,
        visit: &mut Visit<'_>,
    ) -> Result<(), ImportError> {
        if *value == Data::Empty {
            return Ok(());
        }
        Limit::Rows.check(row as usize)?;
        Limit::Columns.check((column as usize).saturating_add(1))?;
        if row != self.row {
            self.end_row(visit)?;
            self.row = row;
        }
        if self.cells.len() > column as usize {
            return Err(damaged(format_args!("{}!R{}C{}", self.sheet, row + 1, column + 1)));
        }
        while self.cells.len() < column as usize {
            self.cells.push_field("");
        }
        self.is_number.resize(self.cells.len(), false);
        self.is_number.push(matches!(value, Data::Float(_) | Data::Int(_)));
        self.cells.push_field(&match value {
            Data::Float(number) => number_text(*number),
            Data::DateTime(moment) => moment_text(moment),
            other => other.to_string(),
        });
        Ok(())
    }

    fn end_row(&mut self, visit: &mut Visit<'_>) -> Result<(), ImportError> {
        let Self { sheet, cells, is_number, .. } = self;
        let percent = percent(self.row.into(), self.last_row.into());
        visit(Line {
            sheet,
            number: self.row + 1,
            cells: &Vec::from_iter(&*cells),
            is_number,
            percent,
        })?;
        cells.clear();
        is_number.clear();
        Ok(())
    }
}

/// The 15 digits that Excel shows. The float goes no further than this.
///
/// A longer whole number keeps its exponent, which marks it as rounded.
fn number_text(number: f64) -> String {
    let scientific = format!("{number:.14e}");
    match Decimal::from_scientific(&scientific) {
        Ok(decimal) if number.abs() < 1e15 => decimal.normalize().to_string(),
        _ => scientific,
    }
}

fn moment_text(moment: &ExcelDateTime) -> String {
    const LAST_SERIAL: f64 = 2_958_465.0;
    let serial = moment.as_f64();
    if !(0.0..=LAST_SERIAL).contains(&serial) {
        return number_text(serial);
    }
    let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
    let time = match milli {
        0 => format!("{hour:02}:{minute:02}:{second:02}"),
        _ => format!("{hour:02}:{minute:02}:{second:02}.{milli:03}"),
    };
    if serial < 1.0 { time } else { format!("{year}-{month:02}-{day:02} {time}") }
}
