//! Excel workbooks, xlsx and xls.

use std::cell::LazyCell;
use std::io::Cursor;

use calamine::{
    Data, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx,
};
use chrono::{NaiveDate, NaiveTime};
use rust_decimal::Decimal;

use super::catch_panic::catch_panic;
use super::cell::Stored;
use super::merged::Merged;
use super::{Cell, Line, Sheet, Visitor, percent};
use crate::import::container::awaits_calculation;
use crate::import::{Damage, ImportError, Limit};
use crate::input::spreadsheet::UNCALCULATED;

/// An xlsx lists its merged cells after all the others, which costs a second pass. Larger files
/// come from machines, which merge none.
const MOST_BYTES_WITH_MERGES: usize = 4 << 20;

/// Streams the cells, so that a sheet which claims to be huge costs nothing.
pub(super) fn read_xlsx(bytes: &[u8], visitor: &mut dyn Visitor) -> Result<(), ImportError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let awaits_calculation = LazyCell::new(|| awaits_calculation(bytes));
    for sheet in worksheets(workbook.sheets_metadata()) {
        let merges = (bytes.len() <= MOST_BYTES_WITH_MERGES)
            .then(|| workbook.merge_cells_by_sheet_name(&sheet.name));
        let merged = Merged::new(merges.transpose().map_err(damaged)?.unwrap_or_default());
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let mut rows = Rows::new(sheet, cells.dimensions().end.0, merged, visitor);
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            // A program that writes a formula leaves its value out, or puts a zero there.
            let is_uncalculated = cell.formula.is_some()
                && match &cell.value {
                    DataRef::Empty => true,
                    DataRef::Float(number) => *number == 0.0 && *awaits_calculation,
                    DataRef::DateTime(serial) => serial.as_f64() == 0.0 && *awaits_calculation,
                    _ => false,
                };
            let value = match cell.value {
                _ if is_uncalculated => Some(Stored::Text(UNCALCULATED.into())),
                DataRef::SharedString(text) => Some(Stored::Text(text.into())),
                other => stored(other.into()),
            };
            rows.add(cell.pos, value)?;
        }
        rows.end_row()?;
    }
    Ok(())
}

pub(super) fn read_xls(bytes: &[u8], visitor: &mut dyn Visitor) -> Result<(), ImportError> {
    let mut options = XlsOptions::default();
    options.max_cells = Limit::XlsCells.most();
    let opened = catch_panic(|| Xls::new_with_options(Cursor::new(bytes), options));
    let mut workbook =
        opened.ok_or_else(|| damage_of_xls(bytes))?.map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => ImportError::TooLarge(Limit::XlsCells),
            XlsError::Password => Damage::Password.into(),
            _ => damage_of_xls(bytes).into(),
        })?;
    for sheet in worksheets(workbook.sheets_metadata()) {
        let range = workbook.worksheet_range(&sheet.name).map_err(damaged)?;
        let merged = Merged::new(workbook.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?);
        let (top, left) = range.start().unwrap_or_default();
        let mut rows = Rows::new(sheet, range.end().unwrap_or_default().0, merged, visitor);
        for (row, column, value) in range.used_cells() {
            rows.add((top + row as u32, left + column as u32), stored(value.clone()))?;
        }
        rows.end_row()?;
    }
    Ok(())
}

fn damaged<E>(_: E) -> ImportError {
    Damage::Workbook.into()
}

/// Why a compound file did not open as an xls, by the names of its streams and its length.
fn damage_of_xls(bytes: &[u8]) -> Damage {
    const SECTOR: usize = 512;
    const DIRECTORY_ENTRY: usize = 128;
    let has_stream = |name: &str| {
        let name: Vec<u8> = name.bytes().chain([0]).flat_map(|byte| [byte, 0]).collect();
        bytes.chunks(DIRECTORY_ENTRY).any(|entry| entry.starts_with(&name))
    };
    // An xlsx with a password is wrapped in such a file.
    if has_stream("EncryptedPackage") {
        Damage::Password
    } else if !has_stream("Root Entry") || !bytes.len().is_multiple_of(SECTOR) {
        Damage::CutShort
    } else if has_stream("Workbook") || has_stream("Book") {
        Damage::Workbook
    } else {
        Damage::NotAWorkbook
    }
}

fn worksheets(sheets: &[calamine::Sheet]) -> Vec<Sheet> {
    let worksheets = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let described = worksheets.map(|sheet| Sheet {
        name: sheet.name.clone(),
        is_hidden: sheet.visible != SheetVisible::Visible,
        ..Sheet::default()
    });
    described.collect()
}

fn stored(value: Data) -> Option<Stored<'static>> {
    Some(match value {
        Data::Empty => return None,
        Data::String(text) => Stored::Text(text.into()),
        Data::Int(number) => Stored::Typed(Cell::Number(number.into())),
        Data::Float(number) => as_shown(number),
        Data::DateTime(serial) => {
            moment(&serial).map_or_else(|| as_shown(serial.as_f64()), Stored::Typed)
        }
        other => Stored::Text(other.to_string().into()),
    })
}

struct Rows<'a> {
    visitor: &'a mut dyn Visitor,
    last_row: u32,
    row: u32,
    merged: Merged<'a>,
    cells: Vec<Stored<'a>>,
}

impl<'a> Rows<'a> {
    fn new(sheet: Sheet, last_row: u32, merged: Merged<'a>, visitor: &'a mut dyn Visitor) -> Self {
        visitor.sheet(sheet);
        Self { visitor, last_row, row: 0, merged, cells: Vec::new() }
    }

    fn add(
        &mut self,
        (row, column): (u32, u32),
        value: Option<Stored<'a>>,
    ) -> Result<(), ImportError> {
        let Some(value) = value else { return Ok(()) };
        Limit::Rows.check(row as usize)?;
        Limit::Columns.check((column as usize).saturating_add(1))?;
        if row != self.row {
            self.end_row()?;
            self.row = row;
        }
        if self.cells.len() > column as usize {
            return Err(Damage::Workbook.into());
        }
        self.cells.resize(column as usize, Stored::Typed(Cell::EMPTY));
        self.cells.push(value);
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), ImportError> {
        self.merged.fill(self.row, &mut self.cells);
        let percent = percent(self.row.into(), self.last_row.into());
        let cells = Vec::from_iter(self.cells.iter().map(Stored::cell));
        self.visitor.line(Line { number: self.row + 1, cells: &cells, percent })?;
        self.cells.clear();
        Ok(())
    }
}

/// The 15 digits that Excel shows. The float goes no further than this.
///
/// A longer whole number stays text with an exponent, which marks it as rounded.
fn as_shown(number: f64) -> Stored<'static> {
    // Nearly every figure is a short decimal, and needs no printing to tell so.
    for (places, power) in [(0, 1.0), (2, 1e2), (6, 1e6)] {
        let scaled = (number * power).round();
        if scaled.abs() < 1e15 && scaled / power == number {
            return Stored::Typed(Cell::Number(Decimal::new(scaled as i64, places).normalize()));
        }
    }
    let scientific = format!("{number:.14e}");
    match Decimal::from_scientific(&scientific) {
        Ok(decimal) if number.abs() < 1e15 => Stored::Typed(Cell::Number(decimal.normalize())),
        _ => Stored::Text(scientific.into()),
    }
}

fn moment(serial: &ExcelDateTime) -> Option<Cell<'static>> {
    const LAST_SERIAL: f64 = 2_958_465.0;
    if !(0.0..=LAST_SERIAL).contains(&serial.as_f64()) {
        return None;
    }
    let (year, month, day, hour, minute, second, milli) = serial.to_ymd_hms_milli();
    let time =
        NaiveTime::from_hms_milli_opt(hour.into(), minute.into(), second.into(), milli.into())?;
    if serial.as_f64() < 1.0 {
        return Some(Cell::Moment(None, Some(time)));
    }
    let date = NaiveDate::from_ymd_opt(year.into(), month.into(), day.into())?;
    // A date without a time is held as its midnight.
    Some(Cell::Moment(Some(date), Some(time).filter(|time| *time != NaiveTime::MIN)))
}
