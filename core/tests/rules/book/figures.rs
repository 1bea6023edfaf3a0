//! Position, result, cash and shocks. Two independent calculations agree on the sample's figures.

use rust_decimal::Decimal;
use todtom_core::book::Balance;
use todtom_core::book::live::{OwnerFilter, Selection, implied_rise, rouble_move, shocks};
use todtom_core::money::Currency;

use super::*;
use crate::moscow::LIST;

fn sample(change: impl FnOnce(&mut Options)) -> Book {
    book_of(&priced(), &[&case("sample/trades.csv")], &options(change))
}

fn totals_of(book: &Book, client: &str) -> [Decimal; 3] {
    let own = || book.results.iter().filter(|one| one.owner.client == client);
    [0, 1, 2].map(|at| own().filter_map(|one| [one.price, one.carry, one.fees][at]).sum())
}

#[test]
fn a_hedge_is_netted_with_what_it_hedges() {
    let book = sample(|_| {});
    let line = |one: &todtom_core::book::Exposure| {
        let parts = [Some(one.settled), Some(one.unsettled), one.futures, one.value].map(shown);
        format!("{} {} {}", one.owner.client, one.asset, parts.join(" "))
    };
    assert_eq!((book.as_of, book.is_incomplete()), (Some(day("2026-10-15")), false));
    assert_eq!(
        book.exposures.iter().map(line).collect::<Vec<_>>(),
        [
            "Trading GLD -100 0 93.3104304 -73853.02",
            "Trading USD 0 0 -12274.2 -1056886.98",
            "Treasury CNY 2000000 3000000 -5500000 -7560000"
        ]
    );
}

#[test]
fn a_result_is_split_into_price_carry_and_fees_for_any_period() {
    let (whole, last) = (sample(|_| {}), sample(|options| options.from = Some(day("2026-10-15"))));
    assert_eq!(totals_of(&whole, "Treasury"), ["-30000", "-8000", "-4306.35"].map(dec));
    assert_eq!(totals_of(&whole, "Trading"), ["6903.84", "-1313.20", "-263.58"].map(dec));
    assert_eq!(totals_of(&last, "Treasury"), ["3300", "-8000", "-187.65"].map(dec));
    assert_eq!(totals_of(&last, "Trading"), ["3504.12", "-1046", "0"].map(dec));
}

#[test]
fn a_shock_shows_apart_the_margin_that_it_calls_for() {
    let rises = [("CNY", 5), ("USD", -3), ("GLD", 10)]
        .map(|(asset, rise)| (asset.to_owned(), rise.into()))
        .into();
    assert_eq!(
        implied_rise("GLDUSD".parse().unwrap(), &rises).unwrap().round_dp(2),
        dec("13.40"),
        "1.10 / 0.97"
    );
    let given = sample(|options| options.shocks = rises).shocks;
    let effects: Vec<_> = given.iter().map(|one| [one.total, one.margin].map(shown)).collect();
    assert_eq!(effects, [["24321.31", "83395.31"], ["-378000", "-3505150"]]);
}

#[test]
fn a_move_of_the_rouble_shocks_every_currency_and_metal() {
    let exposures = sample(|_| {}).exposures;
    let effects = shocks(&exposures, &rouble_move(&exposures, 10.into())).unwrap();
    // A tenth of −1,056,886.98 − 73,853.02, and of −7,560,000.
    assert_eq!(
        effects.iter().map(|one| shown(one.total)).collect::<Vec<_>>(),
        ["-113074", "-756000"]
    );
}

#[test]
fn one_accounts_cash_never_covers_anothers() {
    let trades = "date,account,contract,side,quantity,price\n2026-10-12,A,CNYRUB_TOM,buy,1000,11\n2026-10-12,B,CNYRUB_TOM,buy,2000,11";
    let mut rich = Balance::new(Currency::RUB, dec("1000000"));
    rich.account = "a".into();
    let calculator =
        calculated(&REFERENCE, trades, options(|options| options.balances = vec![rich]));
    let ladder =
        calculator.ladder(Selection { owners: &OwnerFilter::default(), has_fees: true }).unwrap();
    let [shortfall] = &ladder.shortfalls[..] else { panic!("{:?}", ladder.shortfalls) };
    assert_eq!(
        (shortfall.holder.as_deref(), shortfall.date, shortfall.amount.abs()),
        (Some("B"), day("2026-10-13"), dec("22000"))
    );
    assert_eq!(ladder.closing[&Currency::RUB], dec("967000"));
}

#[test]
fn initial_margin_is_for_long_and_short_and_names_what_has_no_figure() {
    let trades = "date,contract,side,quantity,price\n2026-10-12,SiZ6,sell,3,85100\n2026-10-12,CRZ6,buy,1,12.5";
    let margins = calculated(&with(&[LIST]), trades, Options::default()).initial_margins().unwrap();
    // 3 × 13,532.13.
    assert_eq!(
        (margins[0].amount, &margins[0].without_figure[..]),
        (Some(dec("40596.39")), &["CRZ6".to_owned()][..])
    );
}

#[test]
fn a_flat_position_needs_no_current_price() {
    let typed = options(|options| {
        options.current_prices = [("USD1RUB14K26".into(), price("80.60"))].into()
    });
    // −1,000 on the contract that was closed, and +100 on the new one.
    assert_eq!(
        calculated(&REFERENCE, case("roll.csv"), typed).margin().conditional(),
        Some(dec("-900"))
    );
}

#[test]
fn a_trade_after_today_is_questioned_and_left_out() {
    let book = book_of(
        &REFERENCE,
        &[&case("year-mistyped.csv")],
        &options(|options| options.today = Some(day("2026-12-01"))),
    );
    assert_eq!(
        (book.as_of, book.exposures[0].futures),
        (Some(day("2026-11-27")), Some(dec("10000")))
    );
    assert!(
        faults(&book).contains(&"afterToday") && book.missing().count() < 5,
        "{:?}",
        book.problems
    );
}

#[test]
fn a_fee_may_have_separators_of_thousands() {
    let book = book_of(&REFERENCE, &[&case("fee-in-thousands.csv")], &Options::default());
    assert_eq!(book.results[0].fees, Some(dec("-1250")));
}
