//! The Result view of examples/book.

use todtom_core::book::live::Span;
use todtom_protocol::*;

use crate::screen::*;
use crate::tab::*;

const PARTS: &str = "Price move|Carry|Fees|Result, RUB";

#[test]
fn the_result_is_price_carry_and_fees_for_each_client() {
    let mut tab = Tab::with_example();
    assert_eq!(tab.figures(View::Result), ["-36979.29", "-23096.16", "-9313.2", "-4569.93"]);
    let page = tab.grouped(TableId::Result, "Client");
    assert_eq!(
        heads(&page, &format!("Client|{PARTS}")),
        ["Treasury|-30000|-8000|-4306.35|-42306.35", "Trading|6903.84|-1313.2|-263.58|5327.06"]
    );
    assert_eq!(total(&page, PARTS), "-23096.16|-9313.2|-4569.93|-36979.29");
}

#[test]
fn each_root_has_its_own_result() {
    let mut roots = heads(&Tab::with_example().grouped(TableId::Result, "Root"), PARTS);
    roots.sort();
    assert_eq!(
        roots,
        [
            // 10,000 × 0.10 closed on SPB Exchange, and −20,000 × 0.10 open.
            "-1000|0|-34|-1034",
            // −5,500,000 × (12.746 − 12.72).
            "-143000|0|-3245|-146245",
            // Gold futures are the rest of Trading's 6,903.84.
            "-2156.16|0|-135.6|-2291.76",
            // 4,000,000 × 0.0286 − 1,000,000 × 0.0014, and a seventh of the swap's 56,000.
            "113000|-8000|-1061.35|103938.65",
            // 100 × (11,050 − 11,019.4).
            "3060|0|-16.58|3043.42",
            // 20,000 × (83.76 − 83.41).
            "7000|-1313.2|-77.4|5609.4",
        ]
    );
}

#[test]
fn two_series_of_one_root_are_one_group() {
    let mut tab = Tab::first();
    let (request, trades) = (
        tab.import_of(),
        "2026-10-12,10:00,,,SiZ6,buy,1,85100; 2026-10-12,11:00,,,SiZ6,sell,1,85130; \
         2026-10-12,10:00,,,SiH7,buy,2,87000; 2026-10-12,11:00,,,SiH7,sell,2,87100; \
         2026-10-12,10:00,,,CRZ6,buy,1,12.7; 2026-10-12,11:00,,,CRZ6,sell,1,12.69",
    );
    tab.exchange(request, &packed(trades)).unwrap();
    assert_eq!(heads(&tab.grouped(TableId::Result, "Root"), "Result, RUB"), ["-10", "230"]);
    let tiles = tab.tiles(View::Result);
    assert!(tiles[0].note.contains("before fees"), "{:?}", tiles[0]);
    assert_eq!(tiles[3].value, Cell::Unknown, "fees that are not stated are not zero");
}

#[test]
fn days_and_months_give_the_result_so_far() {
    let mut tab = Tab::with_example();
    assert_eq!(
        lines(&tab.table(TableId::ResultByMonth), "Month|Result, RUB"),
        ["2026-10|-36979.29"]
    );
    tab.only_client("Treasury");
    let page = tab.table(TableId::ResultByDay);
    // The move of 4,000,000 yuan at the spot price, less that of 5,500,000 at CRZ6's.
    assert_eq!(
        lines(&page, "Date|Price move|Result, RUB|So far"),
        [
            "10-12|63400|59406.2|59406.2",
            "10-13|98900|98775.1|158181.3",
            "10-14|-195600|-195600|-37418.7",
            "10-15|3300|-4887.65|-42306.35",
        ]
    );
    assert_eq!(total(&page, "Result, RUB|So far"), "-42306.35|");
}

#[test]
fn a_period_runs_back_from_the_valuation_day() {
    let mut tab = Tab::with_example();
    tab.choose(SettingsEdit::Span(Span::Day));
    assert_eq!(tab.figures(View::Result), ["-2429.53", "6804.12", "-9046", "-187.65"]);
    tab.only_client("Treasury");
    for span in [Span::All, Span::Month, Span::Year, Span::From(october(1))] {
        tab.choose(SettingsEdit::Span(span));
        assert_eq!(tab.figures(View::Result)[0], "-42306.35", "{span:?}");
    }
    assert_eq!(tab.set(Setting::From, "13.10.2026").span, Span::From(october(13)));
    assert_eq!(tab.figures(View::Result)[0], "-101712.55");
    tab.set(Setting::AsOf, "14.10.2026");
    assert_eq!(tab.figures(View::Result)[0], "-96824.9");
    assert_eq!(lines(&tab.table(TableId::ResultByDay), "Date"), ["10-13", "10-14"]);
}

#[test]
fn a_missing_price_leaves_its_two_days_unknown_and_the_period_known() {
    let mut tab = Tab::first();
    let request = tab.import_of();
    tab.exchange(request, &packed("2026-10-12,,,,CNYRUB_TOM,buy,1000,12")).unwrap();
    let prices = b"TodTom prices,3\nkind,subject,date,value\n\
        spot,CNY,2026-10-12,12.1\nspot,CNY,2026-10-14,12.3\nspot,CNY,2026-10-15,12.7\n";
    tab.exchange(ChangePrices(PriceChange::Add { name: "prices".into() }), prices).unwrap();
    assert_eq!(
        lines(&tab.table(TableId::ResultByDay), "Result, RUB|So far"),
        ["100|100", "?|?", "?|300", "400|700"]
    );
    assert_eq!(tab.figures(View::Result)[0], "700");
}
