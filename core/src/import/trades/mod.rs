//! Finds the trades in a file.
//!
//! A pass reads each table by a [`Plan`], and gathers what its cells show. If that calls for
//! another plan, the file is read again, so that a large file is never held as cells.

mod cell_units;
mod claim;
mod classes;
mod direction;
mod evidence;
mod headings;
mod instruments;
mod layout;
mod marks;
pub(super) mod moments;
pub(crate) mod pasted;
pub(super) mod question;
mod reading;
mod register;
mod repeats;
mod row;
mod scan;
mod shape;
mod split_numbers;
pub(crate) mod stated;
mod subtitles;
mod table;
mod totals;
mod units;
mod unowned;

pub use pasted::has_header;
pub use question::{Answers, Mapping, Preview, Question};
pub use reading::{Reading, SkipReason, Skipped};

use super::ImportError;
use super::format::Source;
use crate::import::trades::instruments::Product;
use crate::input::DateOrder;
use crate::ledger::Sink;
use crate::problem::Fault;
use crate::reference::Reference;
use crate::trade::Field;
use instruments::Instruments;
use moments::Dates;
use row::RowReader;
use scan::Scan;
use table::{Plan, Section, Table};

/// Dates settle lots, marks settle amounts, and amounts settle the unit: each can take a pass.
const MOST_PASSES: usize = 4;

/// Gives `sink` the trades in `file` that it wants, and reports progress in per cent.
pub fn read_trades(
    reference: &Reference,
    file: &[u8],
    answers: &Answers,
    sink: &mut dyn Sink,
    progress: &mut dyn FnMut(u8),
) -> Result<Reading, ImportError> {
    let source = Source::open(file)?;
    super::memory::make_room(file.len());
    let (mut plans, mut date_order, mut passes) = (Vec::new(), None, 0);
    loop {
        let (instruments, dates) =
            (Instruments::new(reference, sink.wanted().exchanges), Dates::new(date_order));
        let reader = RowReader {
            wanted: sink.wanted(),
            answers,
            instruments,
            dates,
            first_undated: None,
            stale_lots: Vec::new(),
        };
        let mut scan = Scan::new(reader, Reading::new(source.format), &plans, sink, progress);
        source.read(&mut scan)?;
        scan.finish_report();
        passes += 1;

        if scan.tables.is_empty() && !scan.has_data {
            return Err(ImportError::NoTable);
        }
        let (next_plans, next_order) =
            conclude(&mut scan, answers).map_err(|question| scan.unclear(question))?;
        let is_settled =
            next_order == date_order && scan.tables.iter().map(|table| &table.plan).eq(&next_plans);
        if is_settled || passes == MOST_PASSES {
            let mut reading = finish(scan, answers);
            for name in source.unread {
                reading.problems.in_general(Fault::UnreadFile(name));
            }
            if reading.taken.newest_first == Some(true) {
                sink.reverse();
            }
            return Ok(reading);
        }
        (plans, date_order) = (next_plans, next_order);
        sink.restart();
    }
}

/// How the evidence of one pass says that the file should be read, or what must be asked.
fn conclude(
    scan: &mut Scan<'_>,
    answers: &Answers,
) -> Result<(Vec<Plan>, Option<DateOrder>), Question> {
    let (tables, reading) = (&scan.tables, &mut scan.reading);
    let is_nothing_understood =
        reading.rows_read + reading.skipped_for(SkipReason::OtherMarket) == 0;
    let lacks_sides = |table: &&Table| {
        table.has_ours()
            && table.section != Section::Holdings
            && table.layout.is_signed()
            && !table.layout.are_signs_sure
            && !table.has_signs
    };
    let unconfirmed = tables.iter().find(lacks_sides).map(|table| &table.preview);
    if let Some(table) =
        scan.unread_table.as_ref().filter(|_| is_nothing_understood).or(unconfirmed)
    {
        return Err(Question::Columns(table.clone()));
    }

    if let (Some(row), None) = (scan.reader.first_undated, answers.trade_date) {
        return Err(Question::TradeDate { row });
    }

    let in_file = tables.iter().map(|table| table.marks.shown()).collect();
    let mut plans = Vec::new();
    for table in tables {
        let mut plan = Plan {
            are_unknown_names_errors: table.has_ours() && table.has_unknown_names,
            orders: tables.iter().filter_map(|other| table.lists_orders_of(other)).max(),
            ..table.plan
        };
        let mark = table.marks.conclude(
            &mut plan.marks,
            answers.decimal_mark,
            in_file,
            table.layout.is_russian,
        )?;
        reading.taken.decimal_mark = reading.taken.decimal_mark.or(mark);
        if table.has(Product::Fx) {
            let (unit, remark) =
                table.units.conclude(table.layout.unit, table.layout.has(Field::Board));
            reading.taken.quantity_unit.get_or_insert(answers.quantity_unit.unwrap_or(unit));
            plan.is_unit_fixed = table.units.is_disputed();
            if answers.quantity_unit.is_none() {
                if table.units.has_unproved || plan.is_unit_fixed {
                    plan.unit = unit;
                }
                remark.into_iter().for_each(|remark| reading.problems.once(remark));
            }
        }
        plans.push(plan);
    }
    reading.taken.date_order = scan.reader.dates.conclude(answers.date_order)?;
    Ok((plans, reading.taken.date_order))
}

fn finish(scan: Scan<'_>, answers: &Answers) -> Reading {
    let Scan {
        mut reading,
        tables,
        directions: [of_futures, of_deals],
        reader,
        author,
        unread_table,
        repeats,
        unowned,
        has_ordered_trades,
        ..
    } = scan;
    // Only futures depend on the order of a day's trades, so they speak for a file that has any.
    let has_futures = tables.iter().any(|table| table.has(Product::Futures));
    let direction = if has_futures { of_futures } else { of_deals };
    let is_doubtful = direction.is_doubtful() && has_ordered_trades;
    reading.taken.mappings.clone_from(&answers.mappings);
    reading.taken.trade_date = reader.first_undated.and(answers.trade_date);
    reading.taken.newest_first = direction.runs_backwards().then(|| {
        answers.newest_first.filter(|_| direction.is_doubtful()).unwrap_or(!direction.is_doubtful())
    });
    for (code, lot) in reader.stale_lots {
        reading.problems.in_general(Fault::StaleLot { code, lot });
    }
    if is_doubtful && answers.newest_first.is_none() {
        reading.problems.in_general(Fault::OrderUnknown);
    }
    if repeats.look_alikes > 0 {
        reading.problems.in_general(Fault::LookAlikes(repeats.look_alikes));
    }
    if let Some(names) = unowned.side_by_side() {
        reading.problems.in_general(Fault::SheetsAsOneAccount(names));
    }

    let ours_first =
        tables.iter().filter(|table| table.has_ours()).chain(&tables).map(|table| table.profile);
    reading.broker =
        author.into_iter().chain(ours_first).find_map(|profile| profile.broker.clone());
    reading.unread_table = unread_table.as_ref().map(|table| table.key.clone());
    let mut keys = foldhash::HashSet::default();
    let previews = tables.into_iter().map(|table| table.preview).chain(unread_table);
    reading.tables = previews.filter(|preview| keys.insert(preview.key.clone())).collect();
    reading
}
