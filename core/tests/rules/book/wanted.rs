//! What a book asks the exchange for, on Friday 16 October 2026.

use todtom_core::iss::Want;

use super::*;
use crate::moscow::{own, trades};

fn today() -> Options {
    options(|options| options.today = Some(day("2026-10-16")))
}

fn wanted(files: &[&str], lines: &str, options: Options, asked: &[Want]) -> Vec<Want> {
    let reference = with(files);
    calculated(&reference, trades(lines), options).wanted(&reference, asked).unwrap()
}

/// The last two parts of each address.
fn ends(wanted: &[Want]) -> Vec<String> {
    let end = |want: &Want| {
        let path = want.path(0).replace("2026-", "").replace("&start=0", "");
        path.rsplit_once("securities/").map_or(path.clone(), |(_, end)| end.to_owned())
    };
    wanted.iter().map(end).collect()
}

const LIST: &str = "engines/futures/markets/forts/securities.json";

#[test]
fn what_is_held_is_brought_up_to_yesterday_and_nothing_that_is_loaded_is_asked_for() {
    let file = "2026-10-12,10:00,GDZ6,buy,1,4100; 2026-10-12,11:00,SiZ6,buy,1,85100; 2026-10-12,12:00,SiZ6,sell,1,85200";
    assert_eq!(
        ends(&wanted(&[], file, today(), &[])),
        [LIST, "GDZ6.json?from=10-12&till=10-15", "USD/RUB.json?from=10-12&till=10-15"]
    );
    let prices =
        own("price,GDZ6,2026-10-12,4110; price,GDZ6,2026-10-13,4120; rate,USD,2026-10-12,83.5");
    assert_eq!(
        ends(&wanted(&[&prices], file, today(), &[Want::Futures])),
        ["GDZ6.json?from=10-14&till=10-15", "USD/RUB.json?from=10-13&till=10-15"]
    );
    let on_monday = options(|options| {
        (options.today, options.as_of) = (today().today, Some(day("2026-10-12")))
    });
    assert_eq!(wanted(&[&prices], file, on_monday, &[]), []);
}

#[test]
fn a_currency_without_deals_on_the_exchange_falls_back_on_its_indicative_rate() {
    let file = "2026-10-14,10:00,USDRUB_TOM,buy,1000,83.5";
    let first = wanted(&[], file, today(), &[]);
    assert_eq!(ends(&first)[0], "USD000UTSTOM.json?from=10-14&till=10-15");
    let second = wanted(&[], file, today(), &first);
    assert_eq!(ends(&second), ["USD/RUB.json?from=10-14&till=10-15"]);
    assert_eq!(wanted(&[], file, today(), &[first, second].concat()), []);
}

#[test]
fn a_series_that_has_left_the_list_is_asked_for_its_last_day() {
    assert_eq!(
        ends(&wanted(&[], "2026-08-28,10:00,BRU6,buy,1,70", today(), &[])),
        ["BRU6.json", "BRU6.json?from=08-28&till=09-30", "USD/RUB.json?from=08-28&till=09-30"]
    );
}

#[test]
fn an_old_series_is_asked_for_under_its_new_name_first() {
    let file = "2015-12-14,10:00,SiZ5,buy,1,70000";
    let first = wanted(&[], file, today(), &[]);
    assert_eq!(ends(&first), ["SiZ5_2015.json?from=2015-12-14&till=2015-12-15"]);
    assert_eq!(
        ends(&wanted(&[], file, today(), &first)),
        ["SiZ5.json?from=2015-12-14&till=2015-12-15"]
    );
}

#[test]
fn a_long_history_comes_a_year_at_a_time_and_dividends_are_asked_for_too() {
    let all = ends(&wanted(
        &[],
        "2025-01-10,10:00,IMOEXF,buy,1,2800; 2025-01-13,10:00,IMOEXF,buy,1,2800",
        today(),
        &[],
    ));
    assert_eq!(
        all[1..],
        [
            "IMOEXF.json?from=2025-01-10&till=01-10",
            "IMOEXF.json?from=01-11&till=10-15",
            "IMOEXDIV.json?from=2025-01-13&till=2025-01-13"
        ]
    );
}

#[test]
fn a_delayed_price_is_an_estimate_or_a_what_if_and_gives_way_to_a_typed_one() {
    let prices =
        own("price,SiZ6,2026-10-15,85219; current_price,Si-12.26,2026-10-16,85300 at 10:35:02");
    let (reference, held) = (with(&[&prices]), "2026-10-15,10:00,SiZ6,buy,2,85200");
    let made = |lines: &str, options: &Options| {
        let profit = book_of(&reference, &[&trades(lines)], options).results.remove(0);
        (shown(profit.total), shown(profit.what_if), profit.is_estimate())
    };
    assert_eq!(made(held, &today()), ("38".into(), "162".into(), false));
    assert_eq!(made(&format!("{held}; 2026-10-16,10:00,SiZ6,sell,1,85250"), &today()).0, "150");
    let mut typed = today();
    typed.what_if_prices.insert("SiZ6".into(), price("85000"));
    assert_eq!(made(held, &typed).1, "-438");
    let later = options(|options| options.today = Some(day("2026-10-19")));
    assert_eq!(made(held, &later).1, "?", "Friday's price is not Monday's");
}
