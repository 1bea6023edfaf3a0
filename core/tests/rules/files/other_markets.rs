//! Codes with their classes, options, futures of unknown roots, and other markets' shares.

use todtom_core::book::Options;
use todtom_core::futures::Exchanges;
use todtom_core::import::SkipReason;
use todtom_core::problem::Fault;
use todtom_core::trade::{Side, Trade};

use super::*;

/// A round trip that makes 160.00, and then `row`.
fn beside_ours(row: &str) -> String {
    format!(
        "date;time;code;side;qty;price;class;isin\n2026-10-12;10:00;SiZ6;buy;2;85100\n2026-10-12;11:00;SiZ6;sell;2;85180\n{row}"
    )
}

fn bought(code: &str, class_and_isin: &str) -> String {
    beside_ours(&format!("2026-10-12;12:00;{code};buy;1;980;{class_and_isin}"))
}

fn faults(book: &Book) -> Vec<Fault> {
    book.problems.iter().map(|(_, problem)| problem.fault.clone()).collect()
}

#[test]
fn a_code_may_be_joined_to_its_class_or_exchange() {
    let file = traders_file("class-prefix.csv");
    assert_eq!(booked(&file), (vec![], "CNY 1000, RUB -12480, RUB 300".into()));
    assert_eq!(rows(file)[3], "2026-10-12 12:30:00 CNYRUB_TOM orderBook buy 1000 12.48");
    for (written, expected) in [
        ("SPBFUT:SiZ6", "SiZ6"),
        ("MOEX:Si-12.26", "Si-12.26"),
        ("MOEX:RFUD:SiZ6", "SiZ6"),
        ("Si-12.26.SPBFUT", "Si-12.26"),
        ("SiZ6_SPBFUT", "SiZ6"),
        ("forts/USDRUBF", "USDRUBF"),
        ("CNGD.CNYRUB_TOM", "CNYRUB_TOM negotiated"),
        ("CNYRUB_TOM (CNGD)", "CNYRUB_TOM negotiated"),
        ("USD000UTSTOM_CETS", "USDRUB_TOM orderBook"),
        ("CNYRUB_TOM@MISX", "CNYRUB_TOM"),
        ("SPB:USD1RUB09J26", "USD1RUB09J26"),
    ] {
        let file = format!("date;symbol;side;quantity;price\n2026-04-06;{written};buy;1000;80");
        assert_eq!(rows(file), [format!("2026-04-06 {expected} buy 1000 80")]);
    }
}

#[test]
fn another_markets_share_or_class_leaves_the_result_complete() {
    let (statement, reading) = read(traders_file("foreign-share.csv")).unwrap();
    assert_eq!((positions(&statement), kinds(&statement.problems)), (vec!["/ 5".into()], vec![]));
    assert_eq!(reading.skipped_for(SkipReason::OtherMarket), 1);
    for (code, rest) in [
        ("KYG000000019", ""),
        ("BMG0112X1050", ""),
        ("TQBR.T", ""),
        ("TQBR.MOEX", ""),
        ("SBER@MISX", ""),
        ("COMEX:SIZ6", ""),
        ("SIZ6@XCEC", ""),
        ("Apple Inc.", ""),
        ("QQZ6", "TQBR"),
        ("QQZ6", "Акции"),
        ("QQZ6", ";RU000A0JX0J2"),
        ("QQQQF", ""),
    ] {
        assert_eq!(booked(bought(code, rest)), (vec![], "RUB 160".into()), "{code} {rest}");
    }
    assert!(book(bought("EUR1USD09I26", "")).0.is_incomplete());
}

#[test]
fn options_are_kept_and_set_aside_by_name() {
    let file = traders_file("options-beside-futures.csv");
    let names = ["Si-12.26M171226CA86000", "Si84000BX6"];
    assert_eq!(faults(&book(&file).0), names.map(|name| Fault::OptionSetAside(name.into())));
    assert_eq!((booked(&file).1.as_str(), rows(&file).len()), ("RUB 160", 4));
    for code in [
        "Si84000BL6A",
        "SR300CC6",
        "BR75.5BA7",
        "si84000bx6",
        "SBERP161226PE300",
        "Si-12.26M171226CA 86000",
        "CNY-12.26M171226PA12,5",
        "SPBOPT.Si84000BX6",
        "Опцион колл Si-12.26 86000",
        "QQQ-12.26 Put 100",
    ] {
        let file = bought(code, "");
        assert_eq!(booked(&file), (vec!["optionSetAside"], "RUB 160".into()), "{code}");
        assert_eq!(rows(file).len(), 3, "{code}");
    }
    assert_eq!(booked(bought("ABC", "SPBOPT")), (vec!["optionSetAside"], "RUB 160".into()));
}

#[test]
fn an_options_odd_cell_is_no_error() {
    for row in [
        "2026-10-12;12:00;Si84000BX6;экспирация;1;0",
        "2026-10-12;12:00;Si84000BX6;buy;1;",
        "2026-10-12;12:00;Si84000BX6;buy;-1,5;1,450",
        "вчера;утром;Si84000BX6;buy;1;$980",
        "2026-10-12;12:00;Si84000BX6;buy;1;980;;;7",
    ] {
        let file = beside_ours(row);
        assert_eq!(booked(&file), (vec!["optionSetAside"], "RUB 160".into()), "{row}");
        let (book, _) = book(file);
        assert!(!book.is_incomplete() && !book.results[0].is_incomplete, "{row}");
    }
}

#[test]
fn a_list_of_trades_is_treated_as_a_file_is() {
    let trade = |code| Trade::new(code, day("2026-10-12"), Side::Buy, dec("1"), dec("980"));
    let book = todtom_core::book::book(
        &REFERENCE,
        [["Si84000BX6", "QQ500F"].map(trade)],
        &Options::default(),
    );
    assert_eq!(
        faults(&book.unwrap()),
        [Fault::UnknownRoot("QQ500F".into()), Fault::OptionSetAside("Si84000BX6".into())]
    );
}

#[test]
fn the_released_margin_only_warns_of_options_and_unknown_roots() {
    for code in ["Si84000BX6", "Si-12.26M171226CA86000", "QQZ6"] {
        let (file, answers) = (bought(code, ""), Answers::default());
        let (statements, reading) = import::margin_on(
            &REFERENCE,
            file.as_bytes(),
            &answers,
            Exchanges::BOTH,
            &Default::default(),
        )
        .unwrap();
        assert_eq!((reading.rows_read, kinds(&reading.problems)), (2, vec!["otherMarket"]));
        assert!(statements.payments().all(|payment| payment.amount == Some(dec("160"))));
        assert_eq!(deals(file), (vec![], String::new()));
    }
}

#[test]
fn a_future_of_an_unknown_root_is_kept_until_a_list_gives_its_terms() {
    for (code, class, name) in [
        ("QQZ6", "", "QQZ6"),
        ("QQQ-12.26", "", "QQQ-12.26"),
        ("QQQQF", "SPBFUT", "QQQQF"),
        ("QQQQF", "Фьючерсы", "QQQQF"),
        ("RFUD.QQ500F", "", "QQ500F"),
        ("QQ500F [ФОРТС фьючерсы]", "", "QQ500F"),
    ] {
        assert_eq!(faults(&book(bought(code, class)).0), [Fault::UnknownRoot(name.into())]);
    }
    let table =
        |code| format!("Дата;Код;Операция;Количество;Цена\n12.10.2026;{code};Покупка;1;980\n");
    let report = format!(
        "Сделки на срочном рынке\n{}Сделки с ценными бумагами\n{}",
        table("QQQQF"),
        table("QQZ6")
    );
    assert_eq!(rows(report), ["2026-10-12 QQQQF buy 1 980"]);
    let evening = "date;trading day;code;side;qty;price\n2026-10-12;2026-10-13;QQZ6;buy;1;980";
    assert_eq!(rows(evening), ["2026-10-12 QQZ6 buy 1 980 2026-10-13"]);
}
