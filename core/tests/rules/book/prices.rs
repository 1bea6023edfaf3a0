//! Which price a figure takes, and what it says when there is none.

use todtom_core::book::Source;
use todtom_core::futures::Quoted;

use super::*;

const YUAN: &str = "date,contract,side,quantity,price\n2026-10-12,CNYRUB_TOM,buy,1000,12.48";

fn value_on(
    reference: &Reference,
    date: &str,
    change: impl FnOnce(&mut Options),
) -> (String, Source) {
    let mut options = options(change);
    options.as_of = Some(day(date));
    let book = book_of(reference, &[YUAN], &options);
    (shown(book.exposures[0].value), book.prices.last().unwrap().source.clone())
}

#[test]
fn a_price_is_never_carried_over_a_trading_day() {
    let reference = with(&["date,instrument,price\n2026-10-15,CNY,12.5\n2026-10-16,CNY,12.6"]);
    let loaded = Source::Loaded("file".into());
    assert_eq!(value_on(&reference, "2026-10-15", |_| {}), ("12500".into(), loaded.clone()));
    assert_eq!(
        value_on(&reference, "2026-10-18", |_| {}),
        ("12600".into(), loaded),
        "a Sunday takes Friday's"
    );
    assert_eq!(value_on(&reference, "2026-10-19", |_| {}), ("?".into(), Source::Missing));
}

#[test]
fn todays_price_is_awaited_and_a_current_one_never_replaces_it() {
    let today = |options: &mut Options| options.today = Some(day("2026-10-16"));
    let typed = |options: &mut Options| {
        today(options);
        options.current_prices = [("CNY".into(), price("13"))].into();
    };
    assert_eq!(value_on(&REFERENCE, "2026-10-16", today), ("?".into(), Source::Awaited));
    assert_eq!(value_on(&REFERENCE, "2026-10-16", typed), ("13000".into(), Source::Estimate));
    assert_eq!(
        value_on(&with(&["date;CNY;USD\n16.10.2026;12,6;80"]), "2026-10-16", typed).0,
        "12600"
    );
}

#[test]
fn every_open_position_is_valued_on_the_one_day() {
    let book = book_of(
        &with(&[crate::moscow::HISTORY]),
        &[&case("one-position-trades-later.csv")],
        &Options::default(),
    );
    let lacks = |one: &todtom_core::book::Quote| {
        (&one.subject, one.date) == (&Quoted::Price("USDRUBF".into()), day("2026-10-16"))
    };
    assert!(book.missing().any(lacks));
    assert_eq!(book.results.iter().map(|one| shown(one.total)).collect::<Vec<_>>(), ["800", "?"]);
}

#[test]
fn a_rate_without_its_decimal_point_is_questioned() {
    let rates = "TodTom prices,1\nkind,subject,date,value\nrate,USD,2026-10-13,833829";
    let book = book_of(
        &with(&[crate::moscow::HISTORY, crate::moscow::RATES, rates]),
        &[crate::moscow::SAMPLE],
        &Options::default(),
    );
    assert!(faults(&book).contains(&"oddRate"), "{:?}", book.problems);
}

#[test]
fn a_spot_price_in_another_unit_than_the_trades_is_questioned() {
    let is_questioned = |price: &str| {
        let reference = with(&[&format!("date,code,price\n2026-10-12,KZT,{price}")]);
        let trades = "date,contract,side,quantity,price\n2026-10-12,KZTRUB_TOM,buy,1000000,15.25";
        faults(&book_of(&reference, &[trades], &Options::default())).contains(&"farFromTrades")
    };
    assert_eq!([is_questioned("0.1525"), is_questioned("15.40")], [true, false]);
}

#[test]
fn a_past_period_does_not_pay_an_expiry_as_zero() {
    let on_expiry = options(|options| {
        (options.as_of, options.today) = (Some(day("2026-04-09")), Some(day("2026-10-16")))
    });
    let book = book_of(&REFERENCE, &[TRADES], &on_expiry);
    assert!(book.is_incomplete() && book.results.iter().any(|one| one.total.is_none()));
}
