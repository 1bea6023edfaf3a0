//! Workbooks with typed numbers and dates.

use chrono::Datelike;
use rust_decimal::Decimal;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet};
use todtom_core::{Lang, Words, say};
use todtom_protocol::Cell;
use todtom_workspace::report::Table;

/// A workbook is built whole in memory. Larger tables go out as CSV.
pub const MOST_XLSX_ROWS: usize = 400_000;
/// The most that a spreadsheet's number holds without rounding.
const LARGEST_EXACT_MANTISSA: u128 = 999_999_999_999_999;

/// Why a workbook was not written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum XlsxError {
    TooManyRows,
    /// What the library reported.
    Failed(String),
}

impl Words for XlsxError {
    fn words(&self, lang: Lang) -> String {
        match self {
            Self::TooManyRows => say!(
                lang,
                "A workbook takes up to {most} rows a sheet. Save the tables as CSV instead.",
                "В книгу помещается до {most} строк на лист. Сохраните таблицы в CSV.",
                most = MOST_XLSX_ROWS,
            ),
            Self::Failed(cause) => say!(
                lang,
                "The workbook could not be written ({cause}).",
                "Не удалось записать книгу ({cause}).",
                cause
            ),
        }
    }
}

impl From<rust_xlsxwriter::XlsxError> for XlsxError {
    fn from(error: rust_xlsxwriter::XlsxError) -> Self {
        Self::Failed(error.to_string())
    }
}

/// A workbook with a sheet for each table. Text is stored as text, so none of it is a formula.
pub fn xlsx(
    tables: &[Table<'_>],
    lang: Lang,
    progress: &mut dyn FnMut(u8),
) -> Result<Vec<u8>, XlsxError> {
    if tables.iter().any(|table| table.len > MOST_XLSX_ROWS) {
        return Err(XlsxError::TooManyRows);
    }
    let formats = Formats::new(lang);
    let all_rows: usize = tables.iter().map(|table| table.len).sum();
    let mut rows_done = 0;
    let mut workbook = Workbook::new();
    for table in tables {
        let sheet = workbook.add_worksheet().set_name(&table.title)?.set_freeze_panes(1, 0)?;
        sheet.write_row_with_format(0, 0, table.titles(), &formats.title)?;
        for (cells, row) in table.rows_from(0).zip(1..) {
            for (cell, column) in cells.iter().zip(0..) {
                formats.write(sheet, row, column, cell)?;
            }
            rows_done += 1;
            if rows_done % 10_000 == 0 {
                progress((rows_done * 100 / all_rows) as u8);
            }
        }
        for (title, column) in table.titles().iter().zip(0..) {
            let first = table.rows_from(0).take(50).filter_map(|cells| {
                match cells.get(usize::from(column))? {
                    Cell::Text(text) => Some(text.chars().count()),
                    _ => None,
                }
            });
            let widest = first.chain([title.chars().count()]).max().unwrap_or_default();
            sheet.set_column_width(column, widest.clamp(13, 100) as u32 + 2)?;
        }
    }
    Ok(workbook.save_to_buffer()?)
}

struct Formats {
    title: Format,
    text: Format,
    date: Format,
    /// By number of decimal places.
    numbers: Vec<Format>,
}

impl Formats {
    fn new(lang: Lang) -> Self {
        let number = |places| {
            let pattern = format!("#,##0.{}", "0".repeat(places));
            Format::new().set_num_format(pattern.trim_end_matches('.'))
        };
        Self {
            title: Format::new().set_bold(),
            text: Format::new().set_num_format("@"),
            date: Format::new().set_num_format(lang.pick("yyyy-mm-dd", "dd.mm.yyyy")),
            numbers: (0..=Decimal::MAX_SCALE as usize).map(number).collect(),
        }
    }

    fn write(
        &self,
        sheet: &mut Worksheet,
        row: u32,
        column: u16,
        cell: &Cell,
    ) -> Result<(), XlsxError> {
        let text = match cell {
            Cell::Empty | Cell::Unknown | Cell::Shock(_, None) => return Ok(()),
            // The reader takes an apostrophe off, so one that belongs to the text is doubled.
            Cell::Text(text) | Cell::Warning(text) | Cell::Lacking(text) | Cell::Break(text) => {
                if text.starts_with('\'') {
                    format!("'{text}")
                } else {
                    text.clone()
                }
            }
            Cell::Number(number)
            | Cell::Amount(number)
            | Cell::Gain(number)
            | Cell::Shock(_, Some(number)) => match exact_float(*number) {
                Some(float) => {
                    let format = &self.numbers[number.scale() as usize];
                    return Ok(sheet
                        .write_number_with_format(row, column, float, format)
                        .map(drop)?);
                }
                None => number.to_string(),
            },
            Cell::Time(time) => time.to_string(),
            Cell::Date(date) => {
                let year = u16::try_from(date.year()).unwrap_or_default();
                match ExcelDateTime::from_ymd(year, date.month() as u8, date.day() as u8) {
                    Ok(day) => {
                        return Ok(sheet
                            .write_datetime_with_format(row, column, day, &self.date)
                            .map(drop)?);
                    }
                    Err(_) => date.to_string(),
                }
            }
        };
        Ok(sheet.write_string_with_format(row, column, text, &self.text).map(drop)?)
    }
}

/// The float that shows as exactly `number`. A number with more digits is written as text.
fn exact_float(number: Decimal) -> Option<f64> {
    let fits = number.normalize().mantissa().unsigned_abs() <= LARGEST_EXACT_MANTISSA;
    number.to_string().parse().ok().filter(|_| fits)
}
