//! The Cash view of examples/book.

use todtom_protocol::*;

use crate::screen::*;
use crate::tab::*;

#[test]
fn each_day_has_its_deliveries_margin_and_fees() {
    let mut tab = Tab::with_example();
    tab.only_client("Treasury");
    assert_eq!(
        lines(&tab.table(TableId::Cash), "Value date|CNY|RUB"),
        [
            "10-12||-748.8",
            "10-13|4000000|-49824369.9",
            "10-14|-2000000|25090500",
            "10-15||-374187.65",
            "10-16|1000000|-12548500",
            "10-21|2000000|-24976000",
        ]
    );
    tab.only_client("Trading");
    assert_eq!(
        lines(&tab.table(TableId::Cash), "RUB"),
        ["-25.5", "1690", "-4560.32", "1112944.76", "-781.88"]
    );
}

#[test]
fn cash_ahead_folds_the_past_into_its_balances() {
    let mut tab = Tab::with_example();
    let (page, ladder) = (tab.table(TableId::CashAhead), tab.refresh().ladder);
    assert_eq!(
        lines(&page, "Value date|CNY|CNY so far|RUB|RUB so far"),
        [
            "10-16|1000000|3000000|-12549281.88|-36548039.29",
            "10-21|2000000|5000000|-24976000|-61524039.29",
        ]
    );
    assert_eq!(total(&page, "CNY|RUB|RUB so far"), "3000000|-37525281.88|");
    assert_eq!((ladder.past_days, ladder.coming_days), (4, 2));
}

#[test]
fn what_is_due_today_is_still_ahead() {
    let page = Tab::with_loaded_book().table(TableId::CashAhead);
    assert_eq!(lines(&page, "Value date"), ["10-15", "10-16", "10-21"]);
}

#[test]
fn the_first_day_that_a_balance_does_not_cover_is_marked() {
    let mut tab = Tab::with_example();
    tab.only_client("Treasury");
    let balance = TypedBalance { currency: "RUB".into(), amount: "60000000".into() };
    tab.choose(SettingsEdit::SetBalance(balance));
    assert_eq!(
        lines(&tab.table(TableId::CashAhead), "RUB balance|Note"),
        ["22342693.65|", "-2633306.35|RUB: shortfall"]
    );
}

#[test]
fn a_day_opens_into_its_flows_by_currency() {
    let table = TableId::Behind(october(16));
    let page = Tab::with_example().arranged(table, &table.usual_view());
    assert_eq!(heads(&page, "Currency|Amount"), ["CNY|1000000", "RUB|-12549281.88"]);
    assert_eq!(page.total, [], "yuan and roubles do not add up");
}
