//! Cells as the text that spreadsheets save, copy and paste.

use todtom_core::Lang;
use todtom_core::internal::{bare, would_change};
use todtom_core::language::{typed_date, typed_number};
use todtom_core::trade::Field;
use todtom_protocol::Cell;

use super::table::Table;
use crate::worksheet::Row;

/// Makes Excel read a file as UTF-8.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The table for the Excel of `lang`: Russian Excel wants semicolons and decimal commas.
pub fn csv(
    table: &Table<'_>,
    footnotes: Vec<Vec<Cell>>,
    lang: Lang,
    progress: &mut dyn FnMut(u8),
) -> Vec<u8> {
    delimited(table_lines(table, footnotes, lang, progress), lang.pick(b',', b';'), BYTE_ORDER_MARK)
}

/// The table with tabs between its cells, as spreadsheets paste it.
pub fn clipboard_text(table: &Table<'_>, footnotes: Vec<Vec<Cell>>, lang: Lang) -> String {
    String::from_utf8_lossy(&delimited(table_lines(table, footnotes, lang, &mut |_| {}), b'\t', ""))
        .into_owned()
}

/// A blank line parts the footnotes from the table, so that a spreadsheet does not sort them with it.
fn table_lines<'a>(
    table: &'a Table<'_>,
    footnotes: Vec<Vec<Cell>>,
    lang: Lang,
    progress: &'a mut dyn FnMut(u8),
) -> impl Iterator<Item = Vec<String>> + 'a {
    let rows = table.rows_from(0).enumerate().map(move |(at, cells)| {
        if at % 10_000 == 0 {
            progress((at * 100 / table.len) as u8);
        }
        cells
    });
    let blank = footnotes.first().map(|line| vec![Cell::Empty; line.len()]);
    let lines = rows.chain(blank).chain(footnotes);
    [table.titles()]
        .into_iter()
        .chain(lines.map(move |cells| cells.iter().map(|cell| plain(cell, lang)).collect()))
}

/// A block of a worksheet's cells, with tabs between them.
pub fn copied_block<'a>(
    rows: impl Iterator<Item = &'a Row>,
    fields: &[Field],
    lang: Lang,
) -> String {
    let line = |row: &Row| {
        let cells = fields.iter().map(|&field| plain(&row.cell(field, lang), lang));
        cells.collect::<Vec<_>>().join("\t")
    };
    rows.map(line).collect::<Vec<_>>().join("\r\n")
}

/// The lines of cells in pasted `text`, without the guards that copying them added.
pub fn pasted_block(text: &str) -> Vec<Vec<&str>> {
    text.lines().map(|line| line.split('\t').map(bare).collect()).collect()
}

/// `start`, and then `lines` as CSV.
pub fn delimited(lines: impl Iterator<Item = Vec<String>>, separator: u8, start: &str) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(separator)
        .terminator(csv::Terminator::CRLF)
        .flexible(true)
        .from_writer(start.as_bytes().to_vec());
    for line in lines {
        writer.write_record(line).expect("writing to memory cannot fail");
    }
    writer.into_inner().expect("writing to memory cannot fail")
}

/// A cell as the spreadsheets of `lang` take it.
pub fn plain(cell: &Cell, lang: Lang) -> String {
    match cell {
        Cell::Empty | Cell::Unknown | Cell::Shock(_, None) => String::new(),
        Cell::Text(text) | Cell::Warning(text) | Cell::Lacking(text) | Cell::Break(text) => {
            guarded(text)
        }
        Cell::Number(number)
        | Cell::Amount(number)
        | Cell::Gain(number)
        | Cell::Shock(_, Some(number)) => typed_number(*number, lang),
        Cell::Date(date) => typed_date(*date, lang),
        Cell::Time(time) => time.to_string(),
    }
}

/// Puts an apostrophe before text that a spreadsheet would change. The reader takes it off again.
pub fn guarded(text: &str) -> String {
    format!("{}{text}", if would_change(text) { "'" } else { "" })
}
