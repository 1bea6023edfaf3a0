//! Seeded mutations of good input, put through the same steps as the fuzzer's.

#[path = "../../../../fuzz/exercise.rs"]
mod exercise;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::support::*;
use crate::worksheets::{VERSION_1, VERSION_2};

const SECURITIES: &str = include_str!("../../../../core/tests/data/securities.json");
const SETTLEMENT: &str = include_str!("../../../../core/tests/data/settlement-2027.json");
const SPLICES: &[&str] = &[
    "",
    ",",
    "\"",
    "\n",
    "\t",
    ":",
    "-",
    ".",
    "0",
    "Ж",
    "<td>",
    "e99",
    "[",
    "null",
    "9999-12-31",
    "0000-01-01",
    "79228162514264337593543950335",
    "0.0000000000000000000000000001",
    "-9223372036854775808",
];

fn mutated(originals: &'static [&'static str]) -> impl Strategy<Value = Vec<u8>> {
    let splices = prop::collection::vec((any::<Index>(), 0..6_usize, select(SPLICES)), 1..4);
    (select(originals), splices).prop_map(|(original, splices)| {
        let mut bytes = original.as_bytes().to_vec();
        for (at, length, splice) in splices {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + length), splice.bytes());
        }
        bytes
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn trade_files(bytes in mutated(&[TRADES, FX_DEALS])) {
        exercise::trade_file(&bytes);
    }

    #[test]
    fn records(bytes in mutated(&[include_str!("../../../../core/tests/data/trades/records.xml"), include_str!("../../../../core/tests/data/trades/records.json")])) {
        exercise::trade_file(&bytes);
    }

    #[test]
    fn reports(bytes in mutated(&[include_str!("../../../../core/tests/data/reports/bcs.txt"), include_str!("../../../../core/tests/data/reports/t-bank.txt")])) {
        exercise::archive(&bytes);
    }

    #[test]
    fn reference_files(bytes in mutated(&[SECURITIES, SETTLEMENT, include_str!("../../../../core/tests/data/calendar-v1.csv")])) {
        exercise::reference_file(&bytes);
    }

    #[test]
    fn worksheet_files(bytes in mutated(&[VERSION_1, VERSION_2])) {
        exercise::worksheet_file(&bytes);
    }

    #[test]
    fn codes_and_commands(bytes in mutated(&["USD1RUB09J26", "Si-6.26", "SPBE_191225", "buy 250k cny 1m 30.12.2026"])) {
        let text = String::from_utf8_lossy(&bytes);
        exercise::futures_code(&text);
        exercise::typed_text(&text);
    }
}
