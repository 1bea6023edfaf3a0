//! The clipboard and the printed page give what the screen shows, and say what it rests on.

use todtom_core::book::live::Span;
use todtom_protocol::*;

use crate::screen::*;
use crate::tab::*;

/// The cells of the table's lines, and then the footnotes.
fn copied(tab: &mut Tab, table: TableId, view: TableView) -> (Vec<Vec<String>>, Vec<String>) {
    let text = tab.ask(CopyTable { table, view });
    let mut lines = text.lines().map(|line| line.trim_end());
    let cells = |line: &str| line.split('\t').map(str::to_owned).collect();
    let rows = lines.by_ref().take_while(|line| !line.is_empty()).map(cells).collect();
    (rows, lines.map(|line| line.replace('\t', "|")).collect())
}

fn column<'a>(rows: &'a [Vec<String>], title: &str) -> Vec<&'a str> {
    let at = rows[0].iter().position(|own| own == title).unwrap();
    rows[1..].iter().map(|row| &*row[at]).collect()
}

#[test]
fn a_copy_has_the_screens_order_filter_groups_and_total() {
    let mut tab = Tab::with_example();
    let sorted = tab.sort(TableId::Result, "Result, RUB", Direction::Descending);
    let (rows, _) =
        copied(&mut tab, TableId::Result, TableView { filter: "trading".into(), ..sorted });
    assert_eq!(
        column(&rows, "Result, RUB"),
        ["5609.40", "3043.42", "-1034.00", "-2291.76", "5327.06"]
    );
    assert_eq!(rows[5][0], "All");

    let view = TableView { toggled: vec!["Trading".into()], ..tab.by(TableId::Result, "Client") };
    let (rows, _) = copied(&mut tab, TableId::Result, view);
    assert_eq!(column(&rows, "Client"), ["Treasury", "Treasury", "Trading", ""]);
    assert_eq!(column(&rows, "Result, RUB")[2..], ["5327.06", "-36979.29"]);
}

#[test]
fn footnotes_name_the_day_the_period_the_filters_and_the_what_ifs() {
    let mut tab = Tab::with_example();
    tab.only_client("Treasury");
    tab.choose(SettingsEdit::Span(Span::From(october(13))));
    tab.set(Setting::RoubleMove, "10");
    tab.set(Setting::Shock("CNY".into()), "-5");
    tab.set(Setting::CurrentPrice("CNY-12.26".into()), "12.8");
    let (_, notes) = copied(&mut tab, TableId::Result, filtered("CNY"));
    for expected in [
        "Valuation day|2026-10-15",
        "Period of the result|From Tue 13 Oct 2026 to the end of Thu 15 Oct 2026",
        "Only of|Treasury",
        "Filter of “Result”|CNY",
        "Prices and rates|invented for the example",
        "What if: all currencies and metals, %|10",
        "What if: CNY, %|-5",
        "Current price, CNY-12.26|12.8",
    ] {
        assert!(notes.iter().any(|note| note.starts_with(expected)), "{expected}: {notes:#?}");
    }
    assert!(!notes.iter().any(|note| note.starts_with("Missing")), "{notes:#?}");
    assert_eq!(copied(&mut tab, TableId::Trades, filtered("")).1, [""; 0], "trades must load back");
}

#[test]
fn what_is_missing_is_named_and_leaves_the_total_blank() {
    let mut tab = Tab::with_example();
    tab.today = TODAY;
    tab.choose(SettingsEdit::DropExamplePrices);
    let (rows, notes) = copied(&mut tab, TableId::Result, filtered(""));
    assert_eq!(column(&rows, "Result, RUB").last(), Some(&""));
    for code in ["USDRUBF", "USD1RUB17Z26", "GLD"] {
        let names_it = |note: &String| note.starts_with("Missing") && note.contains(code);
        assert!(notes.iter().any(names_it), "{code}: {notes:#?}");
    }
}

#[test]
fn the_printout_starts_with_its_basis_and_follows_the_screen() {
    let mut tab = Tab::with_example();
    let sorted = tab.sort(TableId::Result, "Result, RUB", Direction::Ascending);
    let view = TableView { filter: "Treasury".into(), ..sorted };
    let pages = tab.ask(GetPrintout(vec![(TableId::Result, view)]));
    let basis = lines(&pages[0], "Item|Value");
    for expected in ["Valuation day|10-15", "Filter of “Result”|Treasury"] {
        assert!(basis.iter().any(|line| line == expected), "{basis:#?}");
    }
    let result = pages.iter().find(|page| page.title == "Result").unwrap();
    assert_eq!(lines(result, "Result, RUB"), ["-146245", "103938.65"]);
    assert_eq!(total(result, "Result, RUB"), "-42306.35");
}
