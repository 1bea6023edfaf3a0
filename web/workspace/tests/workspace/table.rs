//! The one table: sorting, filtering, grouping, totals and scrolling.

use todtom_core::Lang;
use todtom_core::futures::Quoted;
use todtom_core::trade::Field;
use todtom_protocol::Direction::{Ascending, Descending};
use todtom_protocol::*;

use crate::screen::*;
use crate::tab::*;

fn loaded(lines: &str) -> Tab {
    let mut tab = Tab::first();
    let request = tab.import_of();
    tab.exchange(request, &packed(lines)).unwrap();
    tab
}

/// A and B have closed, with 30 and −10. C's contract is open and has no price.
fn partly_known() -> Tab {
    loaded(
        "2026-10-12,10:00,,A,SiZ6,buy,1,85100; 2026-10-12,11:00,,A,SiZ6,sell,1,85130; \
         2026-10-12,10:00,,B,SiZ6,buy,1,85100; 2026-10-12,11:00,,B,SiZ6,sell,1,85090; \
         2026-10-12,10:00,,C,SiZ6,buy,1,85100",
    )
}

#[test]
fn blank_and_unknown_cells_come_last_in_either_direction() {
    let sorted = |mut tab: Tab, table, title| {
        [Ascending, Descending].map(|direction| {
            let view = tab.sort(table, title, direction);
            lines(&tab.arranged(table, &view), title).join(" ")
        })
    };
    assert_eq!(sorted(partly_known(), TableId::Result, "Result, RUB"), ["-10 30 ?", "30 -10 ?"]);
    assert_eq!(
        sorted(Tab::with_example(), TableId::Cash, "CNY"),
        ["-2000000 1000000 2000000 4000000  ", "4000000 2000000 1000000 -2000000  "]
    );
    assert_eq!(
        sorted(Tab::with_example(), TableId::Days, "Date")[1],
        "10-15 10-14 10-13 10-12",
        "not by the name of the weekday"
    );
}

#[test]
fn a_total_is_unknown_while_a_part_is_and_covers_only_what_the_filter_passes() {
    let mut tab = partly_known();
    let page = tab.grouped(TableId::Result, "Client");
    assert_eq!(total(&page, "Result, RUB"), "?");
    assert!(total(&page, "Note").contains("needs a price"));
    let page = tab.arranged(TableId::Result, &TableId::Result.usual_view());
    assert_eq!(heads(&page, "Result, RUB"), ["?"]);
    let page = tab.arranged(TableId::Result, &filtered("before fees"));
    assert_eq!((page.len, &*total(&page, "Result, RUB")), (2, "20"));
}

#[test]
fn the_filter_finds_a_date_or_a_number_as_it_is_shown_or_typed() {
    let mut tab = Tab::with_example();
    for (lang, filter, expected) in [
        (Lang::En, "Wed 21 Oct 2026", &["10-21"][..]),
        (Lang::En, "2026-10-13", &["10-13"]),
        (Lang::En, "WED", &["10-14", "10-21"]),
        (Lang::En, "24,976,000", &["10-21"]),
        (Lang::En, "24976000", &["10-21"]),
        (Lang::En, "nothing", &[]),
        (Lang::Ru, "пт 16.10.2026", &["10-16"]),
        (Lang::Ru, "281,88", &["10-16"]),
    ] {
        tab.lang = lang;
        let page = tab.arranged(TableId::Cash, &filtered(filter));
        let days = Vec::from_iter(page.rows.iter().map(|row| brief(&row.cells[0])));
        assert_eq!(days, expected, "{filter}");
    }
}

#[test]
fn a_date_in_the_filter_is_not_found_in_the_digits_of_other_days() {
    let mut tab = Tab::with_example();
    for day in [12, 13, 14, 15, 16, 21] {
        let page = tab.arranged(TableId::Cash, &filtered(&format!("{day} Oct 2026")));
        assert_eq!(lines(&page, "Value date"), [format!("10-{day}")]);
    }
}

#[test]
fn a_group_opens_and_closes_and_sorting_orders_groups_and_their_rows() {
    let mut tab = Tab::with_example();
    let sort = tab.sort(TableId::Result, "Result, RUB", Descending).sort;
    let mut view = TableView { sort, ..tab.by(TableId::Result, "Client") };
    let open = tab.arranged(TableId::Result, &view);
    assert_eq!(
        lines(&open, "Result, RUB").join(" "),
        "5327.06 5609.4 3043.42 -1034 -2291.76 -42306.35 103938.65 -146245"
    );
    assert_eq!(open.columns[0].title, "Client");
    view.toggled.push("Trading".into());
    let closed = tab.arranged(TableId::Result, &view);
    assert_eq!(
        (closed.len, &closed.rows[0].level, &closed.total),
        (4, &Level::Group { key: "Trading".into(), count: 4, is_open: false }, &open.total)
    );
}

#[test]
fn a_column_that_is_empty_or_the_same_in_every_row_is_hidden() {
    let mut tab = Tab::with_example();
    let has = |page: &TablePage, title| page.columns.iter().any(|column| column.title == title);
    let page = tab.table(TableId::Result);
    assert_eq!((has(&page, "Account"), has(&page, "Client"), page.same.len()), (false, true, 0));
    let page = tab.arranged(TableId::Result, &filtered("Trading"));
    assert_eq!((has(&page, "Client"), &page.same[..]), (false, &["Client: Trading".into()][..]));
    assert!(page.rows.iter().all(|row| row.cells.len() == page.columns.len()));
}

#[test]
fn problems_of_one_kind_are_one_line() {
    let rows = (0..20).map(|at| format!("2026-10-12,,,,SiZ6,buy,x{at},85100; "));
    let mut tab = loaded(&rows.collect::<String>());
    let page = tab.arranged(TableId::Problems, &TableId::Problems.usual_view());
    assert_eq!(page.len, 1);
    assert!(matches!(page.rows[0].level, Level::Group { count: 20, is_open: false, .. }));
}

#[test]
fn any_stretch_of_100_000_rows_can_be_read() {
    let rows = (1..=100_000).map(|count| format!("2026-04-06,,,,USD1RUB09J26,buy,{count},80; "));
    let mut tab = loaded(&rows.collect::<String>());
    let column = COLUMNS.iter().position(|field| *field == Field::Quantity).unwrap();
    let view = TableView { sort: Some(Sort { column, direction: Descending }), ..filtered("") };
    for (rows, first, expected) in [
        (0..2, 0, ["100000", "99999"]),
        (70_000..70_002, 70_000, ["30000", "29999"]),
        (500_000..500_002, 99_998, ["2", "1"]),
    ] {
        let page = tab.stretch(TableId::Trades, &view, rows);
        assert_eq!((page.len, page.first, page.is_cut), (100_000, first, false));
        assert_eq!(lines(&page, "Quantity"), expected);
        assert_eq!(page.columns[place(&page, "Quantity")].widest, "100,000");
    }
}

#[test]
fn a_table_that_was_shown_follows_an_edit_a_price_and_another_tab() {
    let mut tab = partly_known();
    let results = |tab: &mut Tab| lines(&tab.table(TableId::Result), "Result, RUB").join(" ");
    let price = |tab: &mut Tab, text: &str| {
        let quoted = Quoted::Price("SiZ6".into());
        tab.ask(ChangePrices(PriceChange::Type { quoted, date: october(12), text: text.into() }));
    };
    assert_eq!(results(&mut tab), "30 -10 ?");
    let row = tab.window().rows.remove(1);
    tab.edit(write(&row, Field::Price, "85150")).unwrap();
    assert_eq!(results(&mut tab), "50 -10 ?");
    price(&mut tab, "85107");
    assert_eq!(results(&mut tab), "50 -10 7");
    tab.edit(Edit::Undo).unwrap();
    assert_eq!(results(&mut tab), "50 -10 ?");

    let mut other = tab.another();
    price(&mut other, "85108");
    tab.ask(LoadLayers);
    assert_eq!(results(&mut tab), "50 -10 8");
    let row = other.window().rows.remove(1);
    other.edit(write(&row, Field::Price, "85160")).unwrap();
    tab.refresh();
    assert_eq!(results(&mut tab), "60 -10 8");

    tab.lang = Lang::Ru;
    assert_eq!(tab.table(TableId::Result).title, "Результат");
    tab.manage(Manage::New);
    assert_eq!(tab.table(TableId::Result).len, 0);
}
