//! Any supported file as a stream of lines of cells. The format is told from the content.

mod aligned;
mod catch_panic;
mod cell;
mod delimited;
mod html;
mod json;
mod merged;
mod operations;
mod records;
mod unquoted;
mod workbook;
mod xml;

use std::borrow::Cow;

pub(super) use cell::Cell;

use super::container::{self, Content, Document};
use super::{ImportError, Limit};

/// What kind of file it turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    Text {
        encoding: &'static str,
        separator: char,
    },
    Html {
        encoding: &'static str,
    },
    Xlsx,
    Xls,
    Xml {
        encoding: &'static str,
    },
    Json {
        encoding: &'static str,
    },
    /// An archive of files of any of the other kinds.
    Zip,
}

/// A run of lines that are numbered from 1: a worksheet, or a whole file of another kind.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Sheet {
    /// With its file's name, if that came from an archive.
    pub name: String,
    /// Which file of an archive it is in.
    pub document: usize,
    pub is_hidden: bool,
    /// In delimited text, where a stray separator can move cells out of their columns.
    pub separator: Option<char>,
}

/// One row that has something in it.
pub(super) struct Line<'a> {
    /// As the user's editor numbers it. In HTML, XML and JSON, its place among the rows or records.
    pub number: u32,
    pub cells: &'a [Cell<'a>],
    /// How much of its sheet lies behind.
    pub percent: u8,
}

/// Takes what a file holds, in order.
pub(super) trait Visitor {
    fn sheet(&mut self, sheet: Sheet);
    fn line(&mut self, line: Line<'_>) -> Result<(), ImportError>;
}

type Visit<'a> = dyn FnMut(Line<'_>) -> Result<(), ImportError> + 'a;

enum Body<'a> {
    Delimited(Cow<'a, str>, char),
    Html(Cow<'a, str>),
    Xml(Cow<'a, str>),
    Json(Cow<'a, str>),
    Xlsx(Cow<'a, [u8]>),
    Xls(Cow<'a, [u8]>),
}

/// An opened file, which can be read any number of times.
pub(super) struct Source<'a> {
    pub format: Format,
    /// Files of an archive that are of a kind that is not read.
    pub unread: Vec<String>,
    documents: Vec<(String, Body<'a>)>,
}

impl<'a> Source<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, ImportError> {
        let opened = container::open(bytes)?;
        let mut source = Self { format: Format::Zip, unread: opened.unread, documents: Vec::new() };
        for Document { name, content } in opened.documents {
            let (format, body) = identify(content)?;
            if name.is_empty() {
                source.format = format;
            }
            source.documents.push((name, body));
        }
        Ok(source)
    }

    pub fn read(&self, visitor: &mut impl Visitor) -> Result<(), ImportError> {
        let mut checked = Checked { visitor, rows: 0, file: "", document: 0 };
        for (document, (name, body)) in self.documents.iter().enumerate() {
            (checked.file, checked.document) = (name, document);
            match body {
                Body::Delimited(text, separator) => {
                    checked.sheet(Sheet { separator: Some(*separator), ..Sheet::default() });
                    delimited::lines(text, *separator, &mut |line| checked.line(line))
                }
                Body::Html(text) => checked.whole(|visit| html::lines(text, visit)),
                Body::Xml(text) => checked.whole(|visit| xml::parse(text)?.lines(visit)),
                Body::Json(text) => checked.whole(|visit| match operations::find(text)? {
                    found if found.is_empty() => json::parse(text)?.lines(visit),
                    found => operations::lines(&found, visit),
                }),
                Body::Xlsx(bytes) => workbook::read_xlsx(bytes, &mut checked),
                Body::Xls(bytes) => workbook::read_xls(bytes, &mut checked),
            }?;
        }
        Ok(())
    }
}

/// Reads `text` as CSV, TSV or aligned columns, whatever else it may look like.
pub(super) fn read_delimited(text: &str, visitor: &mut impl Visitor) -> Result<(), ImportError> {
    let (text, separator) = delimited::prepare(text.into())?;
    let mut checked = Checked { visitor, rows: 0, file: "", document: 0 };
    delimited::lines(&text, separator, &mut |line| checked.line(line))
}

/// Whether `text` is HTML, XML or JSON.
pub(super) fn is_structured(text: &str) -> bool {
    html::is_markup(text) || xml::is_xml(text) || json::is_json(text)
}

fn identify(content: Content<'_>) -> Result<(Format, Body<'_>), ImportError> {
    Ok(match content {
        Content::Xlsx(bytes) => (Format::Xlsx, Body::Xlsx(bytes)),
        Content::Xls(bytes) => (Format::Xls, Body::Xls(bytes)),
        Content::Text { text, encoding } if html::is_markup(&text) => {
            (Format::Html { encoding }, Body::Html(text))
        }
        Content::Text { text, encoding } if xml::is_xml(&text) => {
            (Format::Xml { encoding }, Body::Xml(text))
        }
        Content::Text { text, encoding } if json::is_json(&text) => {
            (Format::Json { encoding }, Body::Json(text))
        }
        Content::Text { text, encoding } => {
            let (text, separator) = delimited::prepare(text)?;
            (Format::Text { encoding, separator }, Body::Delimited(text, separator))
        }
    })
}

/// Holds lines to the limits, drops blank ones, and names each sheet after its file.
struct Checked<'a, V> {
    visitor: &'a mut V,
    rows: usize,
    file: &'a str,
    document: usize,
}

impl<V: Visitor> Checked<'_, V> {
    /// Reads a document that has no sheets.
    fn whole(
        &mut self,
        read: impl FnOnce(&mut Visit<'_>) -> Result<(), ImportError>,
    ) -> Result<(), ImportError> {
        self.sheet(Sheet::default());
        read(&mut |line| self.line(line))
    }
}

impl<V: Visitor> Visitor for Checked<'_, V> {
    fn sheet(&mut self, sheet: Sheet) {
        let names: Vec<_> =
            [self.file, &sheet.name].into_iter().filter(|name| !name.is_empty()).collect();
        self.visitor.sheet(Sheet { name: names.join(": "), document: self.document, ..sheet });
    }

    fn line(&mut self, line: Line<'_>) -> Result<(), ImportError> {
        self.rows += 1;
        Limit::Rows.check(self.rows)?;
        check_cells(line.cells)?;
        if line.cells.iter().all(|cell| cell.is_empty()) { Ok(()) } else { self.visitor.line(line) }
    }
}

#[inline(never)]
fn check_cells(cells: &[Cell<'_>]) -> Result<(), ImportError> {
    if cells.len() > Limit::Columns.most() {
        Limit::Columns
            .check(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1))?;
    }
    cells.iter().try_for_each(|cell| match cell {
        Cell::Text(text) => Limit::CellBytes.check(text.len()),
        _ => Ok(()),
    })
}

fn percent(done: u64, all: u64) -> u8 {
    (done.saturating_mul(100) / all.max(1)).min(100) as u8
}
