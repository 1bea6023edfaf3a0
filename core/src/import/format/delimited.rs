//! CSV, TSV and text in aligned columns.

use std::borrow::Cow;

use csv::{Reader, ReaderBuilder, StringRecord};

use super::{Cell, Line, Visit, aligned, percent, unquoted};
use crate::import::{Damage, ImportError, Limit};
use crate::input::{DateOrder, parse_date_as};

/// In order of trust: a comma is last because numbers hold commas too.
const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];
const SAMPLE_LINES: usize = 200;
/// Keeps the parser from buffering a file that is one endless line.
const LONGEST_LINE: usize = 1 << 20;

/// The text to parse, and its separator.
pub(super) fn prepare(mut text: Cow<'_, str>) -> Result<(Cow<'_, str>, char), ImportError> {
    if !text.contains('\n') && text.contains('\r') {
        text = text.replace('\r', "\n").into();
    }
    // A line too long must hold one of these stretches whole, without a line end in it.
    if let Some(stretch) =
        text.as_bytes().chunks_exact(LONGEST_LINE / 2).find(|stretch| !stretch.contains(&b'\n'))
    {
        let mut separators = stretch.iter().filter(|byte| SEPARATORS.contains(&char::from(**byte)));
        let is_wide = separators.nth(Limit::Columns.most()).is_some();
        return Err(ImportError::TooLarge(if is_wide { Limit::Columns } else { Limit::CellBytes }));
    }
    Limit::Rows.check(unquoted::line_ends(&text))?;
    Ok(match separator(&text) {
        Some(separator) => (text, separator),
        None => (aligned::with_tabs(&text).into(), '\t'),
    })
}

fn reader(text: &str, separator: char) -> Reader<&[u8]> {
    let mut builder = ReaderBuilder::new();
    builder
        .has_headers(false)
        .flexible(true)
        .delimiter(separator as u8)
        .from_reader(text.as_bytes())
}

/// The most trusted separator that parts a good share of the first lines, one of them wordy.
fn separator(text: &str) -> Option<char> {
    let declared = text.strip_prefix("sep=").and_then(|rest| rest.chars().next());
    let sample = &text[..text.floor_char_boundary(LONGEST_LINE)];
    let scores = SEPARATORS.map(|separator| {
        let records = reader(sample, separator).into_records().take(SAMPLE_LINES).flatten();
        let parted: Vec<_> = records.filter(|record| record.len() >= 3).collect();
        // Decimal commas alone part only numbers.
        let is_word = |cell: &&str| {
            cell.trim().starts_with(|first: char| first.is_alphabetic() || first == '"')
        };
        let has_words = parted.iter().any(|cells| cells.iter().skip(1).any(|cell| is_word(&cell)));
        if has_words { parted.len() } else { 0 }
    });
    let best = scores.into_iter().max().filter(|best| *best > 0);
    let likely = || {
        Some(SEPARATORS[scores.iter().position(|score| score * 2 >= best.unwrap_or(usize::MAX))?])
    };
    declared
        .filter(|declared| SEPARATORS.contains(declared))
        .or_else(likely)
        .or_else(|| SEPARATORS.into_iter().find(|separator| parts_in_two(sample, *separator)))
}

/// Whether the text is two columns, such as dates and prices, perhaps under a title.
fn parts_in_two(sample: &str, separator: char) -> bool {
    const MOST_WORDS: usize = 3;
    let records = reader(sample, separator).into_records().take(SAMPLE_LINES).flatten();
    let records: Vec<_> = records.skip_while(|record| record.len() < 2).collect();
    let [first, .., last] = &records[..] else { return false };
    // Aligned text with one decimal comma to a line is parted in two as well.
    let is_one_cell = |cell: &str| {
        !cell.trim().contains("  ") && cell.split_whitespace().nth(MOST_WORDS).is_none()
    };
    let is_decimal_comma = |record: &StringRecord| {
        separator == ','
            && !record[1].contains(char::is_alphabetic)
            && parse_date_as(&record[0], DateOrder::DayFirst).is_err()
    };
    records.iter().all(|record| record.len() == 2 || record.as_slice().trim().is_empty())
        && last.iter().all(is_one_cell)
        && !is_decimal_comma(first)
}

pub(super) fn lines(text: &str, separator: char, visit: &mut Visit<'_>) -> Result<(), ImportError> {
    let is_plain = !text.contains('"');
    if is_plain {
        unquoted::lines(text, separator as u8, visit)
    } else {
        quoted_lines(text, separator, visit)
    }
}

fn quoted_lines(text: &str, separator: char, visit: &mut Visit<'_>) -> Result<(), ImportError> {
    let mut reader = reader(text, separator);
    let mut cells = StringRecord::new();
    loop {
        let start = reader.position().clone();
        let is_read = reader.read_record(&mut cells);
        if !is_read.map_err(|_| Damage::Text)? {
            return Ok(());
        }
        // The parser's position is from before the line ends that it skipped.
        let skipped = text.as_bytes()[start.byte() as usize..].iter();
        let skipped = skipped.take_while(|byte| matches!(byte, b'\r' | b'\n'));
        let number =
            (start.line() as usize + skipped.filter(|byte| **byte == b'\n').count()) as u32;

        let has_swallowed_rows =
            |cell: &str| cell.lines().skip(1).any(|line| line.matches(separator).nth(3).is_some());
        if cells.as_slice().contains('\n') && cells.iter().any(has_swallowed_rows) {
            return Err(ImportError::UnclosedQuote { row: number });
        }
        let percent = percent(start.byte(), text.len() as u64);
        visit(Line { number, cells: &Vec::from_iter(cells.iter().map(Cell::of)), percent })?;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(text: &str) -> String {
        let ((text, separator), mut found) = (prepare(text.into()).unwrap(), Vec::new());
        let mut collect = |line: Line<'_>| {
            found.push(line.cells.iter().map(|cell| cell.text()).collect::<Vec<_>>().join("¦"));
            Ok(())
        };
        lines(&text, separator, &mut collect).unwrap();
        found.join(" / ")
    }

    #[test]
    fn two_columns_are_parted_by_any_separator() {
        for separator in SEPARATORS {
            let text = format!("Prices\ndate{separator}SiZ6 close\n2026-10-12{separator}85240.5\n");
            assert_eq!(cells(&text), "Prices / date¦SiZ6 close / 2026-10-12¦85240.5");
        }
        assert_eq!(cells("Дата;Цена, руб\n12.10.2026;12,72"), "Дата¦Цена, руб / 12.10.2026¦12,72");
        assert_eq!(
            cells("2026-10-12,85240\n2026-10-13,85010"),
            "2026-10-12¦85240 / 2026-10-13¦85010"
        );
    }

    #[test]
    fn a_decimal_comma_parts_no_columns() {
        assert_eq!(
            cells("Дата  Цена, руб\n12.10.2026  12,72"),
            "Дата¦Цена, руб / 12.10.2026¦12,72"
        );
        assert_eq!(
            cells("12.10.2026 12,72\n13.10.2026 12,7"),
            "12.10.2026¦12,72 / 13.10.2026¦12,7"
        );
    }
}
