//! Amending one trade gives what working everything out afresh gives.

use std::sync::LazyLock;

use proptest::option;
use proptest::prelude::*;
use rust_decimal::Decimal;
use todtom_core::internal::{Amendment, Books, Sink};
use todtom_core::trade::{Side, Trade};

use super::*;
use crate::properties::seeded;

static PRICED: LazyLock<Reference> = LazyLock::new(|| with(&[HISTORY, RATES]));
/// The last two days have no prices or rates.
const DAYS: [&str; 4] = ["2026-10-14", "2026-10-15", "2026-10-16", "2026-10-19"];
const CONTRACTS: [(&str, i64, u32); 4] = [
    ("GDZ6", 41_000, 1),
    ("USD1RUB17Z26", 8_000, 2),
    ("Si-12.26", 85_000, 0),
    ("USDRUBF", 8_350, 2),
];

/// A signed quantity, and ticks from the contract's usual price. A few are far from it.
fn terms() -> impl Strategy<Value = (i64, i64)> {
    (prop_oneof![-3..0_i64, 1..4_i64], prop_oneof![30 => -50..50_i64, 1 => Just(900_000)])
}

fn trade(
    (contract, date, is_other, hour, number): (usize, usize, bool, Option<u32>, Option<usize>),
    (bought, ticks): (i64, i64),
) -> Trade<'static> {
    let ((code, level, places), side) =
        (CONTRACTS[contract], if bought > 0 { Side::Buy } else { Side::Sell });
    let mut trade = Trade::new(
        code,
        day(DAYS[date]),
        side,
        bought.abs().into(),
        Decimal::new(level + ticks, places),
    );
    trade.account = if is_other { "B" } else { "A" };
    trade.time = hour.and_then(|hour| chrono::NaiveTime::from_hms_opt(hour, 0, 0));
    trade.number = number.map_or("", |at| &"123456789"[at..]);
    trade
}

fn afresh(trades: &[Trade<'_>], options: &Options) -> Statements {
    let mut books = Books::new(&PRICED, Exchanges::BOTH, options);
    (1..).zip(trades).for_each(|(row, trade)| books.take(row, trade));
    books.settle(None, Some(day("2026-10-16")))
}

fn seen(both: &Statements) -> String {
    let (payments, needed) =
        (both.payments().collect::<Vec<_>>(), both.moscow.needed().collect::<Vec<_>>());
    format!(
        "{payments:?} {:?} {needed:?} {:?}",
        both.positions().collect::<Vec<_>>(),
        both.problems.list()
    )
}

#[test]
fn amending_equals_working_afresh_and_is_mostly_possible() {
    let (amended, all) = (std::cell::Cell::new(0), 1500);
    let mut options = Options::default();
    options.current_prices.extend([
        ("USD1RUB17Z26".into(), price("80")),
        ("SiZ6".into(), price("85000")),
        ("GDZ6".into(), price("4100")),
    ]);
    let dealt = prop::collection::vec(
        (
            (0..4_usize, 0..4_usize, any::<bool>(), option::of(10..13_u32), option::of(0..9_usize)),
            terms(),
        ),
        1..20,
    );
    proptest!(seeded(all), |(dealt in dealt, index in any::<prop::sample::Index>(), changed in terms())| {
        let (at, mut trades) = (index.index(dealt.len()), dealt.iter().map(|&(key, terms)| trade(key, terms)).collect::<Vec<_>>());
        let mut both = afresh(&trades, &options);
        let old = std::mem::replace(&mut trades[at], trade(dealt[at].0, changed));
        if both.amend(Amendment { reference: &PRICED, options: &options, today: day("2026-10-16"), row: at as u32 + 1, old: &old, new: &trades[at] }) {
            amended.set(amended.get() + 1);
            prop_assert_eq!(seen(&both), seen(&afresh(&trades, &options)));
        }
    });
    assert!(amended.get() > all / 4, "{} of {all}", amended.get());
}

#[test]
fn an_amendment_does_not_lend_times_a_second_time() {
    let options = Options::default();
    let keys = [(None, Some(0)), (Some(10), None), (None, Some(5))]
        .map(|(hour, number)| (1, 0, false, hour, number));
    let mut trades = [trade(keys[0], (1, 0)), trade(keys[1], (-1, 10)), trade(keys[2], (1, 40))];
    let mut both = afresh(&trades, &options);
    let old = std::mem::replace(&mut trades[1], trade(keys[1], (-1, 20)));
    let is_amended = both.amend(Amendment {
        reference: &PRICED,
        options: &options,
        today: day("2026-10-16"),
        row: 2,
        old: &old,
        new: &trades[1],
    });
    assert!(!is_amended || seen(&both) == seen(&afresh(&trades, &options)));
}
