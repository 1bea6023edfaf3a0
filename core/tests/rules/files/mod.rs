//! Trade files. Every file here is invented, in the shape of a real export.

mod brokers;
mod cases;
mod containers;
mod layouts;
mod limits;
mod operations;
mod other_markets;
mod proof;
mod records;
mod refusals;
mod reports;
mod siblings;
mod spellings;
mod traders;

use todtom_core::book::Book;
use todtom_core::import::{self, Answers, ImportError, Reading};
use todtom_core::ladder::Ladder;
use todtom_core::margin::{Options, Statement};

use crate::support::*;

fn read_with(
    file: impl AsRef<[u8]>,
    answer: impl FnOnce(&mut Answers),
) -> Result<(Statement, Reading), ImportError> {
    let mut answers = Answers::default();
    answer(&mut answers);
    import::margin(&REFERENCE, file.as_ref(), &answers, &Options::default())
}

fn read(file: impl AsRef<[u8]>) -> Result<(Statement, Reading), ImportError> {
    read_with(file, |_| {})
}

fn read_deals(file: impl AsRef<[u8]>) -> Result<(Ladder, Reading), ImportError> {
    import::ladder(&REFERENCE, file.as_ref(), &Answers::default(), Default::default())
}

/// The kinds of all that is said of a file of futures trades, and its statement.
#[track_caller]
fn futures(file: impl AsRef<[u8]>) -> (Vec<&'static str>, Statement) {
    let (statement, reading) = read(file).unwrap();
    ([kinds(&statement.problems), kinds(&reading.problems)].concat(), statement)
}

/// The kinds of all that is said of a file of FX deals, and its flows.
#[track_caller]
fn deals(file: impl AsRef<[u8]>) -> (Vec<&'static str>, String) {
    let (ladder, reading) = read_deals(file).unwrap();
    ([kinds(&ladder.problems), kinds(&reading.problems)].concat(), flows(&ladder).join(", "))
}

/// Complete, with no question, error or warning.
#[track_caller]
fn clean_futures(file: impl AsRef<[u8]>) -> Statement {
    let (said, statement) = futures(file);
    assert_eq!(said, [""; 0]);
    statement
}

#[track_caller]
fn clean_flows(file: impl AsRef<[u8]>) -> String {
    let (said, flows) = deals(file);
    assert_eq!(said, [""; 0]);
    flows
}

/// Each position as `account/client quantity`, with a question mark if it is incomplete.
fn positions(statement: &Statement) -> Vec<String> {
    let lines = statement.positions.iter().map(|position| {
        let mark = if position.is_incomplete { "?" } else { "" };
        format!("{}/{} {}{mark}", position.account, position.client, position.open.quantity)
    });
    lines.collect()
}

fn traders_file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn book(file: impl AsRef<[u8]>) -> (Book, Reading) {
    let (book, mut readings) =
        import::book(&REFERENCE, &[file.as_ref()], &Answers::default(), &Default::default())
            .unwrap();
    (book, readings.remove(0))
}

/// The kinds of all that is said of a file as a book, and its cash by currency and kind.
#[track_caller]
fn booked(file: impl AsRef<[u8]>) -> (Vec<&'static str>, String) {
    let (book, reading) = book(file);
    let of_book = book.problems.iter().map(|(_, problem)| (&problem.fault).into());
    let mut sums = std::collections::BTreeMap::new();
    for cash in &book.cash {
        *sums.entry((cash.currency, format!("{:?}", cash.kind))).or_insert(dec("0")) += cash.amount;
    }
    let sums = sums.iter().map(|((currency, _), sum)| format!("{currency} {}", sum.normalize()));
    (of_book.chain(kinds(&reading.problems)).collect(), Vec::from_iter(sums).join(", "))
}

/// The rows that a worksheet would be given, each as its filled cells.
#[track_caller]
fn rows(file: impl AsRef<[u8]>) -> Vec<String> {
    use todtom_core::internal::{Rejected, read_trades};
    use todtom_core::trade::Trade;

    struct Rows(Vec<String>);

    impl todtom_core::ledger::Sink for Rows {
        fn take(&mut self, _: u32, trade: &Trade<'_>) {
            self.0.push(
                Vec::from_iter(trade.texts().into_iter().filter(|text| !text.is_empty())).join(" "),
            );
        }

        fn reject(&mut self, _: u32, rejected: &Rejected<'_>) {
            self.0.push(format!("bad {}", rejected.cells[todtom_core::trade::Field::Contract]));
        }

        fn complete(&mut self, _: u32, _: &Trade<'_>) {}

        fn restart(&mut self) {
            self.0.clear();
        }

        fn reverse(&mut self) {
            self.0.reverse();
        }
    }

    let mut rows = Rows(Vec::new());
    read_trades(&REFERENCE, file.as_ref(), &Answers::default(), &mut rows, &mut |_| {}).unwrap();
    rows.0
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::DEFAULT).unwrap();
        std::io::Write::write_all(&mut archive, bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn windows_1251(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1251.encode(text).0.into_owned()
}
