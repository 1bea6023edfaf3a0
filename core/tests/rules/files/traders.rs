//! Traders' own files: their titles, notes, formulas, units and zones.

use rust_xlsxwriter::{Formula, Workbook};
use todtom_core::{Lang, Words};

use super::*;

fn errors(book: &Book) -> Vec<String> {
    book.problems.iter().map(|(_, problem)| problem.words(Lang::En)).collect()
}

#[test]
fn a_title_is_read_for_the_unit_that_it_affirms() {
    assert_eq!(
        booked(traders_file("pieces-not-lots.csv")),
        (vec![], "CNY 2000, RUB -21620".into())
    );
    let bought = |title: &str| {
        booked(format!(
            "Дата;Инструмент;Операция;{title};Цена\n16.06.2026;CNYRUB_TOM;Покупка;2000;10,81"
        ))
    };
    for title in [
        "Кол-во (не в лотах)",
        "Кол-во не в лотах",
        "Кол-во, шт., а не лотов",
        "Кол-во в штуках",
        "Кол-во, шт (1 лот = 1 000 шт)",
        "Кол-во, ед. (лот 1000)",
        "Кол-во (в валюте лота)",
        "Qty (units, not lots)",
        "Qty (not in lots)",
        "Qty, pcs instead of lots",
        "Quantity (lot currency)",
        "Quantity (lot size 1,000)",
    ] {
        assert_eq!(bought(title), (vec![], "CNY 2000, RUB -21620".into()), "{title}");
    }
    for title in [
        "Количество (в лотах, не в штуках)",
        "Количество в лотах",
        "Количество лотов, шт",
        "Лоты (по 1000 шт)",
        "Объем в лотах",
        "Quantity in lots",
        "qty_lots",
        "Quantity, lots (not units)",
    ] {
        let expected = (vec!["quantityInLots"], "CNY 2000000, RUB -21620000".into());
        assert_eq!(bought(title), expected, "{title}");
    }
    for title in ["Количество, шт (лоты)", "Quantity (lots/units)"] {
        assert_eq!(bought(title).0, ["quantityUnitAssumed"], "{title}");
    }
    let halves =
        "Дата;Инструмент;Куплено, лотов;Продано, лотов;Цена\n16.06.2026;CNYRUB_TOM;;2000;10,81";
    assert_eq!(booked(halves).1, "CNY -2000000, RUB 21620000");
}

#[test]
fn a_note_makes_no_total_of_a_whole_trade() {
    assert_eq!(amounts(&clean_futures(traders_file("comment-says-total.csv"))), ["400.00"]);
    for note in ["всего закрыл", "Итоговая сделка", "Total exit", "оборот добил"]
    {
        for title in ["comment", "idea"] {
            let last = format!(
                "date,contract,qty,price,{title}\n2026-04-06,USD1RUB09J26,-1000,80.4,a\n2026-04-07,USD1RUB09J26,1000,80,{note}"
            );
            let first = format!(
                "{title},date,contract,qty,price\na,2026-04-06,USD1RUB09J26,-1000,80.4\n{note},2026-04-07,USD1RUB09J26,1000,80"
            );
            for file in [last, first] {
                assert_eq!(amounts(&clean_futures(&file)), ["400.00"], "{file}");
            }
        }
    }
    let client = "date,client,contract,qty,price\n2026-04-06,Оборотов,USD1RUB09J26,-1000,80.4";
    assert_eq!(positions(&clean_futures(client)), ["/Оборотов -1000"]);
    let undated = "contract,side,qty,price,comment\nUSD1RUB09J26,sell,1000,80.4,\nUSD1RUB09J26,buy,1000,80,итого в ноль";
    let (statement, _) =
        read_with(undated, |answers| answers.trade_date = Some(day("2026-04-06"))).unwrap();
    assert_eq!(amounts(&statement), ["400.00"]);
    let bad = "date,contract,qty,price,comment\n2026-04-06,USD1RUB09J26,-1000,80.4,\n2026-04-07,USD1RUB09J26,1000,8O,всего";
    assert_eq!(futures(bad).0, ["input"]);
}

#[test]
fn a_total_beside_such_trades_is_still_one() {
    for total in [
        ",,,1000,80.4,Итого",
        ",2026-04-06,USD1RUB09J26,1000,,всего",
        "Итого по контракту,2026-04-06,USD1RUB09J26,1000,80.4,",
        "Total:,2026-04-06,USD1RUB09J26,1000,80.4,",
        ",2026-04-06,Итого,1000,80.4,",
    ] {
        let file = format!(
            "idea,date,contract,qty,price,comment\na,2026-04-06,USD1RUB09J26,-1000,80.4,\n{total}"
        );
        assert_eq!(positions(&clean_futures(file)), ["/ -1000"], "{total}");
    }
}

/// A cell that starts with `=` is a formula, whose value is left as a program leaves it.
fn with_formulas(text: &str) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    for (line, row) in text.lines().zip(0..) {
        for (cell, column) in line.split('|').zip(0..) {
            if cell.starts_with('=') {
                sheet.write(row, column, Formula::new(cell))
            } else {
                sheet.write(row, column, cell)
            }
            .unwrap();
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn a_formula_without_a_value_is_an_error_on_its_row() {
    const TOP: &str =
        "date|contract|side|quantity|price|amount|fee\n2026-06-16|CNYRUB_TOM|buy|1000|10.8\n";
    let mut files = vec![traders_file("formulas-never-calculated.xlsx")];
    for row in [
        "=A2|=B2|=C2|=D2|=E2",
        "2026-06-16|CNYRUB_TOM|buy|1000|=E2",
        "2026-06-16|=B2|buy|1000|10.8",
    ] {
        files.push(with_formulas(&format!("{TOP}{row}")));
    }
    for file in files {
        let (book, _) = book(file);
        let [error] = &errors(&book)[..] else { panic!("{:?}", errors(&book)) };
        assert!(
            error.starts_with("Row 3") && error.contains("Open the workbook in Excel, save it"),
            "{error}"
        );
        assert!(book.is_incomplete());
    }
    assert!(
        errors(&book(with_formulas("=X!A1|=X!B1|=X!C1|=X!D1")).0)[0].contains("Open the workbook")
    );

    let beside = format!(
        "{TOP}2026-06-16|CNYRUB_TOM|buy|1000|10.8|=D3*E3|=F3/1000\n|||=SUM(D2:D3)||=SUM(F2:F3)"
    );
    assert_eq!(booked(with_formulas(&beside)), (vec!["unreadFee"], "CNY 2000, RUB -21600".into()));
}

#[test]
fn a_workbook_may_part_its_folders_by_backslashes() {
    assert_eq!(amounts(&clean_futures(traders_file("backslash-parts.xlsx"))), ["2000.00"]);
}

fn deal(code: &str, cells: &str) -> (Vec<&'static str>, String) {
    booked(format!("date;ticker;side;quantity;price;amount;fee\n2026-06-16;{code};buy;{cells}"))
}

#[test]
fn a_figure_may_have_its_unit_beside_it() {
    assert_eq!(
        booked(traders_file("amount-with-unit.csv")),
        (vec![], "CNY -2000, RUB 21730".into())
    );
    for cells in [
        "2 000 CNY;10,82 Руб.;-21 640,00 ₽;5 р.",
        "¥2,000;RUB 10.82;(21,640.00 RUR);-₽5",
        "2 лота;10.82rub;;5 рублей",
        "2 lots;10.82;2000 cny;5.00 SUR",
        "2000 юаней;руб. 10.82;;5",
    ] {
        assert_eq!(
            deal("CNYRUB_TOM", cells),
            (vec![], "CNY 2000, RUB -21640, RUB -5".into()),
            "{cells}"
        );
    }
    assert_eq!(deal("GLDRUB_TOM", "3 г;9000 ₽").1, "GLD 3, RUB -27000");
    assert_eq!(deal("EURUSD_TOM", "€1000;$1.15").1, "EUR 1000, USD -1150");
    assert_eq!(deal("CNYRUB_TOM", "2000;10.82;;$1").0, ["foreignCommission"]);
    let future = "date;code;side;qty;price\n2026-10-12;SiZ6;buy;2 контр.;85 100 пт\n2026-10-12;SiZ6;sell;2 лота;85150 руб";
    assert_eq!(booked(future).1, "RUB 100");
}

#[test]
fn a_unit_that_disagrees_with_the_trade_is_an_error() {
    for (code, cells) in [
        ("CNYRUB_TOM", "2000;10.82 usd"),
        ("CNYRUB_TOM", "2000 RUB;10.82"),
        ("CNYRUB_TOM", "2000 g;10.82"),
        ("CNYRUB_TOM", "2000;10.82;$21640"),
        ("EURUSD_TOM", "1000;1.15 руб."),
        ("EDZ6", "1;94154.62 ₽"),
        ("SiZ6", "1000 USD;85100"),
    ] {
        assert_eq!(deal(code, cells), (vec!["wrongUnit"], String::new()), "{cells}");
    }
    assert_eq!(deal("CNYRUB_TOM", "2 тыс;10.82").0, ["input"]);
}

#[test]
fn a_time_in_another_zone_becomes_moscow_time() {
    let file = traders_file("utc-times.csv");
    assert_eq!(booked(&file), (vec![], "RUB 100".into()));
    assert_eq!(
        rows(file),
        ["2026-10-12 10:00:00 SiZ6 buy 2 85100", "2026-10-12 16:30:00.250 SiZ6 sell 2 85150"]
    );
    for (titles, cells, expected) in [
        ("date", "2026-10-12T21:30:00Z", "2026-10-13 00:30:00"),
        ("date", "2026-10-13T04:00:00+10:00", "2026-10-12 21:00:00"),
        ("date", "2026-10-12 09:00:00-0400", "2026-10-12 16:00:00"),
        ("date", "2026-10-12 12:30:00+05:30", "2026-10-12 10:00:00"),
        ("date", "2026-10-12 07:00:00 +0000 UTC", "2026-10-12 10:00:00"),
        ("time", "12.10.2026 12:00 GMT+5", "2026-10-12 10:00:00"),
        ("date;time", "2026-10-12;22:00:00Z", "2026-10-13 01:00:00"),
        ("date;time", "2026-10-13;2026-10-12T22:00:00Z", "2026-10-13 01:00:00"),
        ("date;time_utc", "2026-10-12;07:00:00", "2026-10-12 10:00:00"),
        ("date;time (UTC)", "2026-10-12;07:00:00", "2026-10-12 10:00:00"),
        ("Дата и время, UTC+5", "12.10.2026 12:00:00", "2026-10-12 10:00:00"),
        ("date", "2026-10-12T00:00:00Z", "2026-10-12"),
        ("date", "2026-10-11T21:00:00Z", "2026-10-12"),
        ("date", "2011-03-26T22:59:00Z", "2011-03-27 01:59:00"),
        ("date", "2011-03-26T23:00:00Z", "2011-03-27 03:00:00"),
        ("date", "2013-06-03T10:00:00+03:00", "2013-06-03 11:00:00"),
        ("date", "2014-10-24T07:00:00Z", "2014-10-24 11:00:00"),
        ("date", "2014-10-27T07:00:00Z", "2014-10-27 10:00:00"),
    ] {
        let file = format!("{titles};contract;side;quantity;price\n{cells};SiZ6;buy;1;85100");
        assert_eq!(rows(file), [format!("{expected} SiZ6 buy 1 85100")], "{cells}");
    }
    assert_eq!(
        rows("date;time;code;side;qty;price\n2026-10-12;10:00-10:05;SiZ6;buy;1;85100"),
        ["bad SiZ6"]
    );
}
