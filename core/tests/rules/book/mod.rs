//! One book of FX deals and futures.

mod edits;
mod figures;
mod overlaps;
mod prices;
mod reconcile;
mod wanted;

use todtom_core::Reference;
use todtom_core::book::live::Calculator;
use todtom_core::book::{Book, Options};
use todtom_core::import::{self, Answers};
use todtom_core::internal::{Rejected, read_trades};
use todtom_core::ledger::Sink;
use todtom_core::trade::Trade;

use crate::moscow::with;
use crate::support::*;

fn case(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/data/book/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

/// With the sample's prices for 12 to 15 October.
fn priced() -> Reference {
    let files = ["futures-history.json", "fx-history.json", "rates.json", "spb-prices.csv"];
    with(&files.map(|name| case(&format!("sample/{name}"))).each_ref().map(String::as_str))
}

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn book_of(reference: &Reference, files: &[&str], options: &Options) -> Book {
    let files: Vec<_> = files.iter().map(|file| file.as_bytes()).collect();
    import::book(reference, &files, &Answers::default(), options).unwrap().0
}

fn shown(amount: Option<rust_decimal::Decimal>) -> String {
    amount.map_or("?".into(), |amount| amount.normalize().to_string())
}

/// Each result as its instrument, price, carry and fees.
fn results(book: &Book) -> Vec<String> {
    let parts =
        |one: &todtom_core::book::Profit| [one.price, one.carry, one.fees].map(shown).join(" ");
    book.results.iter().map(|one| format!("{} {}", one.instrument, parts(one))).collect()
}

fn faults(book: &Book) -> Vec<&'static str> {
    book.problems.iter().map(|(_, problem)| (&problem.fault).into()).collect()
}

struct Entering<'a>(Calculator, &'a Reference);

impl Sink for Entering<'_> {
    fn take(&mut self, row: u32, trade: &Trade<'_>) {
        self.0.ledger().enter(self.1, row, trade, false);
    }

    fn reject(&mut self, row: u32, rejected: &Rejected<'_>) {
        self.0.ledger().reject(self.1, row, rejected);
    }

    fn complete(&mut self, _: u32, _: &Trade<'_>) {}

    fn restart(&mut self) {
        self.0.ledger().clear_from(1);
    }

    fn reverse(&mut self) {}
}

/// The calculator with the trades of `file`, settled.
pub fn calculated(reference: &Reference, file: impl AsRef<[u8]>, options: Options) -> Calculator {
    let mut entering = Entering(Calculator::new(options), reference);
    read_trades(reference, file.as_ref(), &Answers::default(), &mut entering, &mut |_| {}).unwrap();
    entering.0.settle(reference);
    entering.0
}
