//! Moscow Exchange's futures.

mod contracts;
mod dividends;
mod every_future;
mod files;
mod margin;
mod price_tables;
mod properties;
mod ticket;

use todtom_core::Reference;
use todtom_core::futures::Exchanges;
use todtom_core::import::{self, Answers, Reading};
use todtom_core::margin::{Options, Statements};

use crate::support::*;

pub const SAMPLE: &str = include_str!("../../../../examples/moex/trades.csv");
pub const HISTORY: &str = include_str!("../../../../examples/moex/history.json");
pub const RATES: &str = include_str!("../../../../examples/moex/rates.json");
/// The terms and fees of 16 October 2026, and Brent's terms, in the columns of the exchange's list.
pub const LIST: &str = "SECID;BOARDID;SHORTNAME;PREVSETTLEPRICE;MINSTEP;STEPPRICE;LOTVOLUME;LASTTRADEDATE;BUYSELLFEE;INITIALMARGIN;IMTIME
SiZ6;RFUD;Si-12.26;85219;1;1;1000;2026-12-17;3.93;13532.13;2026-10-16 07:00:05
RBZ6;RFUD;RGBI-12.26;11200;1;1;1;2026-12-01;0.74;1213.52;2026-10-16 07:00:05
IMOEXF;RFUD;IMOEXF;2387;0.5;5;10;2100-01-01;1.58;2401.93;2026-10-16 07:00:05
BRQ6;RFUD;BR-8.26;;0.01;7.8554;10;2026-08-03;;;";

pub fn with(files: &[&str]) -> Reference {
    let mut reference = Reference::built_in();
    for file in files {
        let loaded = import::reference_file(&reference, file.as_bytes(), "file", None).unwrap();
        assert_eq!(messages(&loaded.problems), [""; 0]);
        reference.apply(&loaded.layer);
    }
    reference
}

/// TodTom's own file of these lines.
pub fn own(lines: &str) -> String {
    format!("TodTom prices,1\nkind,subject,date,value\n{}", lines.replace("; ", "\n"))
}

/// A plain file of these lines, each a date, a time, a contract, a side, a quantity and a price.
pub fn trades(lines: &str) -> String {
    format!("date,time,contract,side,quantity,price\n{}", lines.replace("; ", "\n"))
}

fn read(reference: &Reference, file: impl AsRef<[u8]>, options: &Options) -> (Statements, Reading) {
    import::margin_on(reference, file.as_ref(), &Answers::default(), Exchanges::BOTH, options)
        .unwrap()
}

fn settled(reference: &Reference, file: &str) -> Statements {
    read(reference, file, &Options::default()).0
}

/// One contract's amounts by day, with `?` for one that cannot be worked out.
fn days_of(statements: &Statements, code: &str) -> String {
    let own = statements.payments().filter(|payment| payment.position.contract == code);
    let amounts = own.map(|payment| payment.amount.map_or("?".into(), |amount| amount.to_string()));
    amounts.collect::<Vec<_>>().join(" ")
}
