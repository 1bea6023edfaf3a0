//! Dividends in the margin of perpetuals. Prices stand still and funding is nil, so only dividends are paid.

use super::*;

fn flat_prices(code: &str, price: &str, days: &[&str]) -> String {
    own(&days
        .iter()
        .map(|day| format!("price,{code},{day},{price}; swap_rate,{code},{day},0; "))
        .collect::<String>())
}

const DAYS: [&str; 4] = ["2026-07-16", "2026-07-17", "2026-07-20", "2026-07-21"];

/// The exchange's own example: a dividend of 7 on a lot of 100 is 700 roubles.
#[test]
fn the_short_pays_the_long_on_what_was_held_the_night_before() {
    let dividends = own(
        "dividend,SBERF,2026-07-17,0; dividend,SBERF,2026-07-20,7; dividend,SBERF,2026-07-21,0",
    );
    let reference = with(&[&flat_prices("SBERF", "300", &DAYS), &dividends]);
    let days = |lines| {
        let both = settled(&reference, &trades(lines));
        assert_eq!(kinds(&both.problems), [""; 0]);
        days_of(&both, "SBERF")
    };
    assert_eq!(days("2026-07-16,12:00,SBERF,sell,2,300"), "0.00 0.00 -1400.00 0.00");
    assert_eq!(
        days("2026-07-17,22:00,SBERF,buy,1,300; 2026-07-20,10:00,SBERF,sell,1,300"),
        "0.00 700.00"
    );
    assert_eq!(days("2026-07-20,10:00,SBERF,buy,1,300"), "0.00 0.00");
}

#[test]
fn an_evening_trade_that_belonged_to_the_record_date_counts() {
    let reference = with(&[
        &flat_prices("SBERF", "300", &["2025-07-18"]),
        &own("dividend,SBERF,2025-07-18,34.84"),
    ]);
    let both = settled(
        &reference,
        &trades("2025-07-17,21:00,SBERF,buy,1,300; 2025-07-18,10:00,SBERF,buy,5,300"),
    );
    assert_eq!(days_of(&both, "SBERF"), "3484.00");
}

#[test]
fn the_index_pays_its_dividend_points_and_a_day_without_any_has_none_for_its_shares() {
    let index = r#"{"history": {"columns": ["BOARDID", "SECID", "TRADEDATE", "CLOSE"], "data": [
        ["RTSI", "IMOEXDIV", "2026-07-17", 0], ["RTSI", "IMOEXDIV", "2026-07-20", 41.37], ["RTSI", "IMOEXDIV", "2026-07-21", 0]]}}"#;
    let reference =
        with(&[&flat_prices("IMOEXF", "2400", &DAYS), &flat_prices("GAZPF", "100", &DAYS), index]);
    let both = settled(
        &reference,
        &trades("2026-07-16,12:00,IMOEXF,buy,3,2400; 2026-07-20,12:00,GAZPF,buy,1,100"),
    );
    assert_eq!(
        (&*days_of(&both, "IMOEXF"), kinds(&both.problems)),
        ("0.00 0.00 1241.10 0.00", vec![])
    );
    let held_over_it = settled(&reference, &trades("2026-07-17,12:00,GAZPF,buy,1,100"));
    assert_eq!(kinds(&held_over_it.problems), ["dividendsLeftOut"]);
}

#[test]
fn a_record_date_on_a_day_off_counts_on_the_trading_day_before_and_other_days_stay_unknown() {
    let table = r#"{"dividends": {"columns": ["secid", "isin", "registryclosedate", "value", "currencyid"], "data": [
        ["SBER", "RU0009029540", "2026-07-18", 5, "RUB"], ["SBER", "RU0009029540", "2026-07-18", 2, "RUB"]]}}"#;
    let both = settled(
        &with(&[&flat_prices("SBERF", "300", &DAYS), table]),
        &trades("2026-07-16,12:00,SBERF,buy,1,300"),
    );
    assert_eq!(
        (&*days_of(&both, "SBERF"), kinds(&both.problems)),
        ("0.00 700.00 0.00 0.00", vec!["dividendsLeftOut"])
    );
}

#[test]
fn only_perpetuals_on_shares_and_their_index_have_any() {
    for (code, price, expected) in
        [("IMOEXF", "2400", 1), ("RGBIF", "115", 0), ("SLVRUBF", "160", 0), ("USDRUBF", "83", 0)]
    {
        let both = settled(
            &with(&[&flat_prices(code, price, &DAYS)]),
            &trades(&format!("2026-07-16,12:00,{code},buy,1,{price}")),
        );
        assert_eq!(kinds(&both.problems), vec!["dividendsLeftOut"; expected], "{code}");
    }
}
