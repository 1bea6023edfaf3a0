//! One reader for every trade file, driven by a vocabulary of column titles.

mod contracts;
mod conventions;
mod layout;
mod moments;
mod reading;
mod row;
mod scan;
mod split_numbers;
mod vocabulary;

pub use reading::{
    Answers, Column, Mapping, Preview, QuantityUnit, Question, Reading, SkipReason, Skipped,
};

use super::ImportError;
use super::source::Source;
use crate::problem::{Fault, Problems};
use crate::reference::Reference;
use crate::trade::{Market, Sink};
use contracts::Contracts;
use conventions::Conventions;
use layout::Layout;
use row::Rows;
use scan::Scan;

/// Pushes the trades of `market` in `file` to `sink`, and reports progress in per cent.
pub(crate) fn read_trades(
    reference: &Reference,
    file: &[u8],
    market: Market,
    answers: &Answers,
    sink: &mut dyn Sink,
    progress: &mut dyn FnMut(u8),
) -> Result<Reading, ImportError> {
    let source = Source::open(file)?;
    super::make_room(file.len());
    let mut conventions = Conventions::new();
    let mut is_first_pass = true;
    loop {
        let rows = Rows::new(market, answers, Contracts::new(reference, market), conventions);
        let mut scan = Scan::new(answers, sink, rows, blank_reading(&source));
        let mut reported = 0;
        source.for_each_line(&mut |line| {
            if line.percent != reported {
                reported = line.percent;
                progress(reported);
            }
            scan.line(&line).map_err(|question| unclear(question, &scan.reading))
        })?;

        let Scan { mut rows, mut reading, stranger, signed_table, has_russian_titles, .. } = scan;
        let unconfirmed = match signed_table {
            _ if reading.tables.is_empty() => Some(stranger.ok_or(ImportError::NoTable)?),
            Some(table) if !rows.has_signs => Some(reading.tables[table].clone()),
            _ => None,
        };
        if let Some(table) = unconfirmed {
            return Err(unclear(Question::Columns(table), &reading));
        }
        let must_repeat = (rows.conventions.conclude(answers, has_russian_titles))
            .map_err(|question| unclear(question, &reading))?;
        if !(must_repeat && is_first_pass) {
            note_choices(&mut reading, &rows, answers);
            if reading.taken.newest_first == Some(true) {
                sink.reverse();
            }
            return Ok(reading);
        }
        (conventions, is_first_pass) = (rows.conventions, false);
        sink.restart();
    }
}

fn blank_reading(source: &Source<'_>) -> Reading {
    Reading {
        format: source.format,
        tables: Vec::new(),
        rows_read: 0,
        skipped: Vec::new(),
        taken: Answers::default(),
        problems: Problems::default(),
        skip_counts: Default::default(),
        sheets: Vec::new(),
    }
}

fn note_choices(reading: &mut Reading, rows: &Rows<'_>, answers: &Answers) {
    let (direction, is_doubtful) = (&rows.direction, rows.direction.is_doubtful());
    reading.taken = Answers {
        mappings: answers.mappings.clone(),
        decimal_mark: rows.conventions.decimal_mark(),
        date_order: rows.conventions.date_order,
        trade_date: rows.assumed_date,
        quantity_unit: rows.quantity_unit,
        newest_first: (direction.runs_backwards())
            .then(|| !is_doubtful || answers.newest_first == Some(true)),
    };
    if is_doubtful && answers.newest_first.is_none() {
        reading.problems.in_general(Fault::OrderUnknown);
    }
    if rows.quantity_unit == Some(QuantityUnit::Lots) && answers.quantity_unit.is_none() {
        reading.problems.in_general(Fault::QuantityInLots);
    }
}

fn unclear(mut question: Question, reading: &Reading) -> ImportError {
    let mut layout = reading.layout().to_owned();
    match &mut question {
        Question::Columns(table) if layout.is_empty() => layout.clone_from(&table.key),
        Question::Columns(_) => {}
        Question::DecimalMark { row, .. }
        | Question::DateOrder { row, .. }
        | Question::TradeDate { row } => {
            *row = reading.locate(*row).1;
        }
    }
    ImportError::Unclear { question, layout }
}

/// Whether pasted text is a table with a header of its own, rather than a block of cells.
pub fn has_header(text: &[u8]) -> bool {
    const LINES_SEARCHED: u32 = 50;
    let mut is_found = false;
    let Ok(source) = Source::open(text) else { return false };
    // The error only stops the search.
    let _ = source.for_each_line(&mut |line| {
        is_found = Layout::guess(line.cells).columns.iter().flatten().count() >= 3;
        if is_found || line.number > LINES_SEARCHED { Err(ImportError::NoTable) } else { Ok(()) }
    });
    is_found
}
