//! Choosing a figure of examples/book gives its working, and the trades behind it.

use todtom_core::trade::Field;
use todtom_protocol::*;

use crate::screen::*;
use crate::tab::*;

fn shown_rows(tab: &mut Tab) -> Vec<u32> {
    tab.window().rows.iter().map(|row| row.number).collect()
}

fn behind(tab: &mut Tab, subject: Option<Subject>) -> Vec<u32> {
    tab.ask(ArrangeGrid { arrangement: Arrangement { behind: subject, ..Arrangement::default() } });
    shown_rows(tab)
}

/// The subject of the first row that has `wanted` under `titles`.
fn subject(page: &TablePage, titles: &str, wanted: &str) -> Subject {
    let all = lines(page, titles);
    let at = all.iter().position(|line| line == wanted);
    page.rows[at.unwrap_or_else(|| panic!("no {wanted} in {all:?}"))].subject.clone().unwrap()
}

#[test]
fn each_kind_of_row_narrows_the_grid_to_its_trades() {
    let mut tab = Tab::with_example();
    for (table, titles, wanted, rows) in [
        (TableId::Holdings, "Asset", "CNY", &[1, 2, 5, 9][..]),
        (TableId::Holdings, "Asset", "USD", &[3, 4, 6, 8]),
        (TableId::Holdings, "Asset", "GLD, g", &[6, 7]),
        (TableId::Result, "Instrument", "USD1RUB17Z26", &[4, 8]),
        (TableId::ResultByDay, "Date", "10-13", &[5, 6]),
        (TableId::InitialMargin, "Client", "Trading", &[3, 4, 6, 8]),
        (TableId::Days, "Date", "10-12", &[2, 3, 4]),
        (TableId::Payments, "Date|Contract", "10-15|USDRUBF", &[3]),
        (TableId::Positions, "Contract", "USD1RUB17Z26", &[4, 8]),
        (TableId::Cash, "Value date", "10-21", &[5]),
    ] {
        let subject = subject(&tab.arranged(table, &table.usual_view()), titles, wanted);
        assert_eq!(behind(&mut tab, Some(subject.clone())), rows, "{table:?} {wanted}");
        assert_ne!(tab.ask(GetWorking { subject }).title, "", "{table:?} {wanted}");
    }
    let deals = subject(&tab.table(TableId::Holdings), "Net", "5000000");
    assert_eq!(behind(&mut tab, Some(deals)), [1, 5, 9]);
    let client = subject(&tab.grouped(TableId::Result, "Client"), "Client", "Trading");
    assert_eq!(behind(&mut tab, Some(client)), [3, 4, 6, 7, 8]);
    assert_eq!(behind(&mut tab, Some(Subject::Row(7))), [7]);
    assert_eq!(behind(&mut tab, None).len(), 9);
}

#[test]
fn a_tile_has_only_the_chosen_clients_trades_behind_it() {
    let mut tab = Tab::with_example();
    tab.only_client("Treasury");
    let tiles = tab.tiles(View::Position);
    let rows = Vec::from_iter(tiles.into_iter().map(|tile| behind(&mut tab, tile.subject)));
    assert_eq!(rows, [&[1, 2, 5, 9][..], &[9], &[9], &[2]]);
}

#[test]
fn narrowed_rows_follow_an_edit_and_its_undoing() {
    let mut tab = Tab::with_example();
    let yuan = subject(&tab.grouped(TableId::Holdings, "Asset"), "Asset", "CNY");
    behind(&mut tab, Some(yuan));
    let seen = tab.window();
    tab.edit(write(&seen.rows[3], Field::Quantity, "2000000")).unwrap();
    let seen = tab.window();
    tab.edit(Edit::RemoveRows(block(&seen, [0, 0], 0))).unwrap();
    assert_eq!(shown_rows(&mut tab), [1, 4, 8]);
    tab.edit(Edit::Undo).unwrap();
    assert_eq!(shown_rows(&mut tab), [1, 2, 5, 9]);
}

#[test]
fn the_working_of_a_holding_gives_its_value_and_what_is_coming() {
    let mut tab = Tab::with_example();
    let subject = subject(&tab.grouped(TableId::Holdings, "Asset"), "Asset", "CNY");
    let Working { tables, lines: said, .. } = tab.ask(GetWorking { subject });
    assert_eq!(lines(&tables[0], "Price|Value, RUB"), ["12.5086|62543000", "12.746|-70103000"]);
    assert_eq!(total(&tables[0], "Value, RUB"), "-7560000");
    assert_eq!(
        lines(&tables[1], "Date|Amount"),
        ["10-16|1000000", "10-16|-12510000", "10-16|-38500", "10-21|2000000", "10-21|-24976000"]
    );
    assert!(said.iter().any(|line| line.contains("expires on Thu 17 Dec 2026")), "{said:?}");
}

#[test]
fn the_working_of_a_tile_comes_to_its_figure() {
    let mut tab = Tab::with_example();
    let tiles = tab.tiles(View::Position);
    let mut working = |at: usize| {
        tab.ask(GetWorking { subject: tiles[at].subject.clone().unwrap() }).tables.remove(0)
    };
    assert_eq!(lines(&working(1), "RUB"), ["6804.12", "-9046", "-187.65", "-2429.53"]);
    assert_eq!(total(&working(3), "RUB"), "7032135");
}
