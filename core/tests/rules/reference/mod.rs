//! Reference files, invented in the shapes that the exchange's manual gives.

mod coverage;
mod notices;
mod replies;

use todtom_core::calendar::Certainty;
use todtom_core::import::{self, Answers, ImportError, Loaded, reference_file};
use todtom_core::instrument::{AsOf, Parameter};
use todtom_core::margin::Options;
use todtom_core::reference::Correction;
use todtom_core::value_date::Request;
use todtom_core::{Lang, Reference, Words};

use crate::support::*;

pub const SECURITIES: &str = include_str!("../../data/securities.json");
pub const SETTLEMENT: &str = include_str!("../../data/settlement-2027.json");

fn case(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/reference/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn loaded(file: impl AsRef<[u8]>) -> Result<Loaded, ImportError> {
    reference_file(&REFERENCE, file.as_ref(), "file", None)
}

fn with(file: impl AsRef<[u8]>) -> Reference {
    let mut reference = REFERENCE.clone();
    reference.apply(&loaded(file).unwrap().layer);
    reference
}

fn changes(file: impl AsRef<[u8]>) -> Vec<String> {
    REFERENCE
        .changes(&loaded(file).unwrap().layer)
        .iter()
        .map(|change| change.words(Lang::En))
        .collect()
}

fn near(reference: &Reference, code: &str, date: &str) -> (String, Certainty) {
    let dates = dates_in(reference, code, Request::on(day(date)));
    (dates.not_traded.map_or(dates.near.to_string(), |_| "not traded".into()), dates.certainty)
}

#[test]
fn a_parameter_list_shows_only_what_it_changes() {
    let expected = [
        "CNYRUB_TOM: Lot (Close-out, LICU): 1 → 7",
        "CNYRUB_TOM: Tick (Order book): 0.0005 → 0.0001",
        "CNYRUB_TOM: Tick (Close-out, LICU): 0.0001 → 0.07",
        "KGSRUB_TOM: Tick (Order book): — → 0.0025",
        "AEDRUB_TOM: Lot (Order book): — → 1,000",
        "AEDRUB_TOM: Tick (Order book): — → 0.0025",
    ];
    assert_eq!(changes(SECURITIES), expected);
}

#[test]
fn a_parameter_list_applies_from_its_date_and_leaves_history_alone() {
    let reference = with(SECURITIES);
    let get = |code, date| reference.catalogue().get(code, AsOf::Date(day(date)));
    let value = |code, date, parameter| {
        get(code, date).unwrap().boards[0].get(parameter).unwrap().to_string()
    };
    assert_eq!(
        ["2026-11-19", "2026-11-20"].map(|date| value("CNYRUB_TOM", date, Parameter::Tick)),
        ["0.0005", "0.0001"]
    );
    assert_eq!(value("CNY_TODTOM", "2026-11-20", Parameter::Tick), "0.00001");
    assert_eq!(value("CNYRUB_TMS", "2026-11-20", Parameter::Lot), "0.01");
    let added = with(SECURITIES.replace("AED", "INR"));
    let is_listed = |date| added.catalogue().get("INRRUB_TOM", AsOf::Date(day(date))).is_ok();
    assert_eq!(["2026-11-19", "2026-11-20"].map(is_listed), [false, true]);
    assert_eq!(
        near(&reference, "AEDRUB_TOM", "2026-11-20"),
        ("2026-11-23".into(), Certainty::Provisional)
    );
}

#[test]
fn a_settle_date_that_disagrees_is_reported() {
    let expected = [
        "Row 5: There is no calendar for AED, so its dates will be provisional.",
        "Row 6: KGSRUB_TOM: the file's SETTLEDATE is Tue 24 Nov 2026, but the calendars give Mon 23 Nov 2026.",
    ];
    assert_eq!(messages(&loaded(SECURITIES).unwrap().problems), expected);
}

#[test]
fn a_settlement_calendar_makes_the_days_that_it_covers_official() {
    let reference = with(SETTLEMENT);
    let official = |date: &str| (date.to_owned(), Certainty::Official);
    assert_eq!(
        near(&reference, "CNYRUB_TOM", "2027-03-16"),
        official("2027-03-18"),
        "an added holiday"
    );
    assert_eq!(
        near(&reference, "CNYRUB_TOM", "2027-06-08"),
        ("2027-06-10".into(), Certainty::Provisional),
        "one left out"
    );
    assert_eq!(
        near(&reference, "GLDRUB_TOM", "2027-03-05"),
        official("2027-03-09"),
        "a day for every currency"
    );
    assert_eq!(
        near(&reference, "CNYRUB_TOM", "2027-09-14"),
        ("2027-09-16".into(), Certainty::Provisional),
        "null"
    );
    assert_eq!(
        near(&reference, "USDRUB_TOM", "2027-07-02"),
        ("2027-07-06".into(), Certainty::Published),
        "never named"
    );
    assert_eq!(
        near(&reference, "CNYRUB_TOM", "2026-09-30"),
        ("2026-10-08".into(), Certainty::Published)
    );
}

#[test]
fn the_clearing_houses_workbook() {
    let sheet = "Расчётные дни\n
Код валюты|Краткое наименование|Дата|Расчётный день по календарю ВР|Расчётный день по календарю ФР
RUB|Рубль|08.03.2027|Нет|Нет
CNY|Юань|17.03.2027|Нет|Да
CNY|Юань|03.01.2028|Нет|";
    let file = workbook(&[("settle_dates", sheet)]);
    assert_eq!(
        near(&with(&file), "CNYRUB_TOM", "2027-03-16"),
        ("2027-03-18".into(), Certainty::Official)
    );
    assert!(messages(&loaded(&file).unwrap().problems)[1].contains("does not give all of 2028"));
    let with_bad_row = workbook(&[("settle_dates", &sheet.replace("08.03.2027", "8 Marzo"))]);
    assert_eq!(near(&with(with_bad_row), "CNYRUB_TOM", "2027-03-16").1, Certainty::Published);
}

#[test]
fn a_trading_calendar_closes_days_and_weekend_sessions_are_no_trade_dates() {
    let reference = with(
        r#"{"off_days": {"columns": ["tradedate", "currency_workday", "currency_trade_session_date", "currency_reason"],
        "data": [["2027-01-05", 0, null, "H"], ["2027-03-13", 1, "2027-03-15", "W"], ["2027-03-20", 1, null, "T"]]}}"#,
    );
    let traded = |date| near(&reference, "CNYRUB_TOM", date).0;
    assert_eq!(
        ["2027-01-05", "2027-03-13", "2027-03-20"].map(traded),
        ["not traded", "not traded", "2027-03-22"]
    );
}

#[test]
fn the_calendar_file_of_version_1_keeps_opening() {
    let file = include_bytes!("../../data/calendar-v1.csv");
    let (layer, reference) = (loaded(file).unwrap().layer, with(file));
    assert_eq!(near(&reference, "CNYRUB_TOM", "2026-06-17").0, "2026-06-19");
    assert!(
        matches!(&layer.corrections()[0], Correction::Day { note, .. } if note == "=Тайфун, город закрыт")
    );

    let mut options = Options::default();
    options.settlement_prices.insert("EUR1RUB09J26".into(), price("91"));
    let trades = "date,contract,side,quantity,price\n2026-04-10,EUR1RUB09J26,buy,2,90";
    let (statement, _) =
        import::margin(&reference, trades.as_bytes(), &Answers::default(), &options).unwrap();
    // 2 × 1 point × 5 roubles / 0.05, the day after the moved expiry.
    assert_eq!(payments(&statement), ["2026-04-14 / 200.00"]);
}

#[test]
fn a_calendar_file_is_read_as_people_leave_it() {
    let file =
        |rows: &str| format!("TodTom calendar,1\nkind,subject,date,tick,tick_value,note\n{rows}\n");
    let rows = "holiday,CNY,2026-06-18,,,\nexpiry,BR-7.26,2026-07-01,,,";
    let meant = loaded(file(rows)).unwrap().layer;
    for written in [
        file("holiday,CNY,46191,,,\nexpiry,BR-7.26,46204,,,"),
        file("Holiday,cny\u{a0},06/18/2026,,,\nEXPIRY,br–7.26,07/01/2026,,,"),
        file(&format!(",,,-,RUB,\n{rows}\nИтого,,,0.05,5,")),
        format!("```csv\n{}```", file(rows)),
    ] {
        let Loaded { layer, problems, .. } = loaded(&written).unwrap();
        assert_eq!(messages(&problems), [""; 0], "{written}");
        assert_eq!(layer.corrections(), meant.corrections(), "{written}");
    }
    for bad in ["holliday,CNY,,,,", "holiday,CNY,soon,,,", "holiday,,,,,", ",CNY,2026-06-19,,,"] {
        assert_eq!(loaded(file(bad)).unwrap().problems.list().len(), 1, "{bad}");
    }
}

#[test]
fn other_files_are_refused_by_name() {
    assert_eq!(loaded(TRADES).unwrap_err(), ImportError::NotReferenceData);
    assert_eq!(
        loaded(SECURITIES.replace("MINSTEP", "X")).unwrap_err(),
        ImportError::MissingColumn("MINSTEP")
    );
    assert_eq!(
        loaded(SECURITIES.replace("PREVDATE", "X")).unwrap_err(),
        ImportError::ListDateNeeded
    );
    assert_eq!(
        loaded("TodTom calendar,2\nkind,subject,date\nx,y,z").unwrap_err(),
        ImportError::NewerVersion(2)
    );
    assert!(matches!(loaded(&SECURITIES[..200]), Err(ImportError::DamagedFile(_))));
}

#[test]
fn a_calendar_of_bad_rows_names_them_and_changes_nothing() {
    let file = "Код валюты;Дата;Расчётный день по календарю ВР\nCNY;someday;Нет\n";
    let problems = loaded(file).unwrap().problems;
    assert!(problems.list()[0].words(Lang::En).contains("someday"));
    assert!(changes(file).is_empty());
}
