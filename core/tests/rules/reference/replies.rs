//! The exchange's replies in each form that it serves, and files that are taken for them.

use todtom_core::import::reference_file;
use todtom_core::instrument::{AsOf, Board, Kind, Parameter};
use todtom_core::value_date::Request;
use todtom_core::{Lang, Words};

use super::{case, changes, loaded, with};
use crate::support::*;

const TICK: &str = "CNYRUB_TOM: Tick (Order book): 0.0005 → 0.0002";

#[test]
fn a_list_reads_alike_in_every_form() {
    for name in ["list-extended.json", "list-1251.csv", "list.xml", "list.html"] {
        assert_eq!(changes(case(name)), [TICK], "{name}");
        let read = loaded(case(name)).unwrap();
        assert_eq!(read.layer.first_day(), Some(day("2026-12-18")), "{name}");
        assert_eq!(messages(&read.problems), [""; 0], "{name}");
    }
}

#[test]
fn descriptions_of_columns_and_other_blocks_are_passed_over() {
    let json = r#"{"securities": {
        "metadata": {"SECID": {"type": "string", "bytes": 36, "max_size": 0}, "MINSTEP": {"type": "double"}},
        "columns": ["SECID", "BOARDID", "SHORTNAME", "LOTSIZE", "MINSTEP", "PREVDATE"],
        "data": [["CNYRUB_TOM", "CETS", "CNYRUB_TOM", 1000, 2e-04, "2026-12-17"]]},
      "marketdata": {"columns": ["BID", "BOARDID", "SECID", "LAST", "OPEN", "LOW"],
        "data": [[null, "CETS", "CNYRUB_TOM", 12.5, 12.4, 12.3]]}}"#;
    let xml = r#"<document><data id="securities">
        <metadata><columns><column name="SECID" type="string" bytes="36" max_size="0"/></columns></metadata>
        <rows><row SECID="CNYRUB_TOM" BOARDID="CETS" SHORTNAME="CNYRUB_TOM" LOTSIZE="1000" MINSTEP="0.0002" PREVDATE="2026-12-17"/></rows>
      </data><data id="marketdata"><rows><row BOARDID="CETS" SECID="CNYRUB_TOM" LAST="12.5" BID=""/></rows></data></document>"#;
    let html =
        "<html><table><tr><th>SECID (string:36)<th>BOARDID (string:12)<th>SHORTNAME (string:30)
        <th>LOTSIZE (int32)<th>MINSTEP (double)<th>PREVDATE (date:10)
        <tr><td>CNYRUB_TOM<td>CETS<td>CNYRUB_TOM<td>1000<td>0,0002<td>17.12.2026</table>";
    for file in [json, xml, html] {
        assert_eq!(changes(file), [TICK], "{file}");
        assert_eq!(messages(&loaded(file).unwrap().problems), [""; 0]);
    }
}

#[test]
fn titles_may_follow_their_rows_and_an_unknown_board_is_named() {
    let file = r#"{"securities": {
        "data": [["CNYRUB_TOM", "CETS", "CNYRUB_TOM", 1000, 0.0002, "2026-12-17"], ["CNYRUB_TOM", "SPEC", "CNYRUB_TOM", 1, 0.1, null]],
        "columns": ["SECID", "BOARDID", "SHORTNAME", "LOTSIZE", "MINSTEP", "PREVDATE"]}}"#;
    assert_eq!(changes(file), [TICK]);
    assert_eq!(kinds(&loaded(file).unwrap().problems), ["otherBoard"]);
}

#[test]
fn new_endings_get_their_rules() {
    let read = loaded(case("list-new-endings.json")).unwrap();
    assert_eq!(messages(&read.problems), [""; 0], "each SETTLEDATE agrees");
    let reference = with(case("list-new-endings.json"));
    let kind = |code| reference.catalogue().get(code, AsOf::Latest).unwrap().kind();
    assert_eq!(
        ["USD_TMSSTS", "USDRUB_STS", "GLDRUB_FWD"].map(kind),
        [Kind::Swap, Kind::Spot, Kind::Forward]
    );
    let swap = dates_in(&reference, "USD_TMSSTS", Request::on(day("2026-12-18")));
    assert_eq!((swap.near, swap.far), (day("2026-12-21"), Some(day("2026-12-22"))));
}

#[test]
fn a_list_fills_in_unknown_terms_and_confirms_old_ones() {
    let reference = with(case("list-wapv.json"));
    let date = day("2026-12-18");
    let wapv = reference.catalogue().get("CNYRUB_WAPV", AsOf::Date(date)).unwrap();
    assert_eq!(wapv.boards[0].get(Parameter::Tick), Some(dec("0.0001")));
    let stale = |reference: &todtom_core::Reference| {
        let wapv = reference.catalogue().get("CNYRUB_WAPV", AsOf::Date(date)).unwrap();
        reference.catalogue().stale(&wapv, Board::OrderBook, Parameter::Lot, date)
    };
    assert_eq!(stale(&REFERENCE).map(|lot| lot.confirmed), Some(day("2023-12-04")));
    assert_eq!(stale(&reference), None);
}

#[test]
fn a_wrong_file_is_named_with_the_address_to_save() {
    let (list, calendar) = ("markets/selt/securities.json", "engines/currency/calendar.json");
    let files = [
        (case("sign-in-page.html"), "a sign-in page", calendar),
        (
            case("list-of-shares.json"),
            "another market, such as shares or futures: its board is “TQBR”",
            list,
        ),
        (b"SECID;BOARDID;MINSTEP\nSi85000BL6;ROPD;1".into(), "“ROPD”", list),
        (
            b"engine;date;is_work_day\nstock;2027-01-01;0".into(),
            "calendar of another market, “stock”",
            calendar,
        ),
        (
            b"BOARDID;TRADEDATE;SECID;CLOSE\nCETS;2026-12-17;CNYRUB_TOM;12.5".into(),
            "a price history",
            list,
        ),
    ];
    for (file, what, address) in files {
        let error = loaded(file).unwrap_err();
        let message = error.words(Lang::En);
        assert!(message.contains(what) && message.contains(address), "{message}");
        assert_eq!(<&str>::from(error), "notReferenceData");
    }
}

#[test]
fn a_calendar_that_names_no_market_is_pointed_out() {
    let file = "tradedate;is_traded;reason\n2027-01-01;0;H";
    assert!(kinds(&loaded(file).unwrap().problems).contains(&"marketNotNamed"));
}

const LIST: &str = "SECID;BOARDID;SHORTNAME;LOTSIZE;MINSTEP;PREVDATE
CNYRUB_TOM;CETS;CNYRUB_TOM;1000;0.0002;2026-12-17
";

#[test]
fn stray_and_bad_rows_of_a_list_are_named() {
    let file = format!(
        "{LIST}CNYRUB_TOD;CETS;CNYRUB_TOD;1000;0.0005;2026-12-17\nCNYRUB_TOM;CETS;CNYRUB_TOM;1000;0.001;2027-12-17"
    );
    let read = loaded(&file).unwrap();
    assert_eq!(kinds(&read.problems), ["mixedListDates", "conflictingListing"]);
    assert_eq!(read.layer.first_day(), Some(day("2026-12-18")));
    assert_eq!(changes(file), [TICK]);
    assert!(
        messages(&loaded(LIST.replace("0.0002", "abc")).unwrap().problems)[0].contains("“abc”")
    );
}

#[test]
fn a_backdated_list_still_holds_on_its_own_day() {
    let mut reference = REFERENCE.clone();
    let read = reference_file(&REFERENCE, LIST.as_bytes(), "file", Some(day("2026-01-01")));
    reference.apply(&read.unwrap().layer);
    let yuan = reference.catalogue().get("CNYRUB_TOM", AsOf::Date(day("2026-12-18"))).unwrap();
    assert_eq!(yuan.boards[0].get(Parameter::Tick), Some(dec("0.0002")));
}
