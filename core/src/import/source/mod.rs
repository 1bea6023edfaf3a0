//! Any supported file as a stream of lines of cells. The kind is told from the content.

mod contain;
mod delimited;
mod encoding;
mod html;
mod unquoted;
mod workbook;

use std::borrow::Cow;

pub(super) use encoding::decode;

use super::{ImportError, Limit};

/// What kind of file it turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    Text { encoding: &'static str, separator: char },
    Html { encoding: &'static str },
    Xlsx,
    Xls,
}

/// One row that has something in it.
pub(super) struct Line<'a> {
    /// Empty in a file without sheets.
    pub sheet: &'a str,
    /// As the user's editor numbers it, from 1.
    pub number: u32,
    pub cells: &'a [&'a str],
    /// Which cells a workbook holds as numbers, so that their point is surely decimal.
    pub is_number: &'a [bool],
    /// How much of the file lies behind.
    pub percent: u8,
}

pub(super) type Visit<'a> = dyn FnMut(Line<'_>) -> Result<(), ImportError> + 'a;

pub(super) struct Source<'a> {
    pub format: Format,
    bytes: &'a [u8],
    text: Cow<'a, str>,
}

impl<'a> Source<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, ImportError> {
        Limit::FileBytes.check(bytes.len())?;
        let binary = |format| Ok(Self { format, bytes, text: "".into() });
        if bytes.starts_with(b"PK\x03\x04") {
            workbook::check_unpacked_size(bytes)?;
            return binary(Format::Xlsx);
        }
        if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return binary(Format::Xls);
        }
        let (text, encoding) = decode(bytes)?;
        if html::is_markup(&text) {
            return Ok(Self { format: Format::Html { encoding }, bytes, text });
        }
        let (text, separator) = delimited::prepare(text)?;
        Ok(Self { format: Format::Text { encoding, separator }, bytes, text })
    }

    pub fn for_each_line(&self, visit: &mut Visit<'_>) -> Result<(), ImportError> {
        let mut rows = 0;
        let mut checked = |line: Line<'_>| {
            rows += 1;
            if is_used(&line, rows).map_err(ImportError::TooLarge)? {
                visit(line)?;
            }
            Ok(())
        };
        match self.format {
            Format::Text { separator, .. } => delimited::lines(&self.text, separator, &mut checked),
            Format::Html { .. } => html::lines(&self.text, &mut checked),
            Format::Xlsx => workbook::xlsx_lines(self.bytes, &mut checked),
            Format::Xls => workbook::xls_lines(self.bytes, &mut checked),
        }
    }
}

/// Whether the line, the file's `rows`th, has anything in it. The error is a limit that it breaks.
#[inline(never)]
fn is_used(line: &Line<'_>, rows: usize) -> Result<bool, Limit> {
    let beyond_limit = line.cells.get(Limit::Columns.most()..).unwrap_or_default();
    if rows > Limit::Rows.most() {
        Err(Limit::Rows)
    } else if beyond_limit.iter().any(|cell| !cell.trim().is_empty()) {
        Err(Limit::Columns)
    } else if line.cells.iter().any(|cell| cell.len() > Limit::CellBytes.most()) {
        Err(Limit::CellBytes)
    } else {
        Ok(line.cells.iter().any(|cell| !bare(cell).is_empty()))
    }
}

fn percent(done: u64, all: u64) -> u8 {
    (done.saturating_mul(100) / all.max(1)).min(100) as u8
}

/// A cell's text without what spreadsheets put around it to keep it text.
#[inline(always)]
pub(super) fn bare(cell: &str) -> &str {
    // Most cells need nothing, and this is on the path of every one.
    match cell.as_bytes() {
        [b'0'..=b'9' | b'A'..=b'z', .., b'0'..=b'z'] | [b'0'..=b'9'] | [] => cell,
        _ => unwrapped(cell),
    }
}

#[inline(never)]
fn unwrapped(cell: &str) -> &str {
    let cell = cell.trim();
    let is_guarded =
        |rest: &&str| rest.starts_with(|c: char| "=+-@'".contains(c) || c.is_ascii_digit());
    (cell.strip_prefix('\'').filter(is_guarded))
        .or_else(|| cell.strip_prefix("=\"")?.strip_suffix('"'))
        .or_else(|| cell.strip_prefix('"')?.strip_suffix('"').filter(|inner| !inner.contains('"')))
        .unwrap_or(cell)
}
