//! Shorthand that the tests share.

use std::sync::LazyLock;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use todtom_core::import::{self, Answers};
use todtom_core::instrument::AsOf;
use todtom_core::ladder::Ladder;
use todtom_core::margin::{Options, Statement};
use todtom_core::money::Price;
use todtom_core::problem::Problems;
use todtom_core::trade::SwapSide;
use todtom_core::value_date::{Request, ValueDates, value_dates};
use todtom_core::{Lang, Reference, Words};

pub static REFERENCE: LazyLock<Reference> = LazyLock::new(Reference::built_in);

pub const TRADES: &str = include_str!("../../../examples/trades.csv");
pub const FX_DEALS: &str = include_str!("../../../examples/fx-deals.csv");
/// Worked out in examples/README.md.
pub const PAYMENTS: [&str; 3] =
    ["2026-04-06 A1/C1 428.57", "2026-04-06 A1/C2 -0.01", "2026-04-07 A1/C1 -528.57"];

pub fn day(text: &str) -> NaiveDate {
    text.parse().unwrap()
}

pub fn dec(text: &str) -> Decimal {
    text.parse().unwrap()
}

pub fn price(text: &str) -> Price {
    Price::new(dec(text)).unwrap()
}

pub fn dates_in(reference: &Reference, code: &str, request: Request) -> ValueDates {
    let instrument = reference.catalogue().get(code, AsOf::Date(request.trade_date)).unwrap();
    value_dates(reference.calendars(), instrument.pair, instrument.rule, request).unwrap()
}

pub fn dates(code: &str, trade_date: &str) -> ValueDates {
    dates_in(&REFERENCE, code, Request::on(day(trade_date)))
}

pub fn margin_with(file: impl AsRef<[u8]>, options: &Options) -> Statement {
    import::margin(&REFERENCE, file.as_ref(), &Answers::default(), options).unwrap().0
}

pub fn margin(file: impl AsRef<[u8]>) -> Statement {
    margin_with(file, &Options::default())
}

pub fn ladder(file: impl AsRef<[u8]>) -> Ladder {
    import::ladder(&REFERENCE, file.as_ref(), &Answers::default(), SwapSide::FarLeg).unwrap().0
}

pub fn payments(statement: &Statement) -> Vec<String> {
    let lines = statement.payments.iter().map(|payment| {
        let position = &statement.positions[payment.position];
        format!("{} {}/{} {}", payment.date, position.account, position.client, payment.amount)
    });
    lines.collect()
}

pub fn amounts(statement: &Statement) -> Vec<String> {
    statement.payments.iter().map(|payment| payment.amount.to_string()).collect()
}

pub fn flows(ladder: &Ladder) -> Vec<String> {
    let line = |flow: &todtom_core::ladder::Flow| {
        format!("{} {} {}", flow.value_date, flow.currency, flow.amount)
    };
    ladder.flows.iter().map(line).collect()
}

pub fn messages(problems: &Problems) -> Vec<String> {
    problems.list().iter().map(|problem| problem.words(Lang::En)).collect()
}

pub fn kinds(problems: &Problems) -> Vec<&'static str> {
    problems.list().iter().map(|problem| (&problem.fault).into()).collect()
}

/// A workbook of the given sheets, each a text with cells parted by `|`. `#` marks a number, and
/// a name in brackets a hidden sheet.
pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(name.trim_matches(['(', ')'])).unwrap();
        sheet.set_hidden(name.starts_with('('));
        for (line, row) in text.lines().zip(0..) {
            for (cell, column) in line.split('|').zip(0..) {
                match cell.strip_prefix('#').filter(|number| number.parse::<f64>().is_ok()) {
                    Some(number) => sheet.write(row, column, number.parse::<f64>().unwrap()),
                    None => sheet.write(row, column, cell.replace('¶', "\n")),
                }
                .unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

pub fn rust_files(path: std::path::PathBuf) -> Vec<std::path::PathBuf> {
    match std::fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| rust_files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}
