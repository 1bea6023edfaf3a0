//! Futures beyond currencies and metals: their terms, their ends and their likely prices.

use todtom_core::problem::Fault;
use todtom_core::{Lang, Words};

use super::contracts::series;
use super::*;

/// A list of 16 October 2026 with these rows: SECID, name, tick, tick value, lot, last day and day of delivery.
fn list(rows: &str) -> String {
    let rows =
        rows.split("; ").map(|row| format!("RFUD;{};2026-10-16 07:00:05\n", row.replace(' ', ";")));
    "BOARDID;SECID;SHORTNAME;MINSTEP;STEPPRICE;LOTVOLUME;LASTTRADEDATE;LASTDELDATE;IMTIME\n"
        .to_owned()
        + &rows.collect::<String>()
}

/// It shows the dollar at 83.76.
const EURO_DOLLAR: &str = "EDZ6 ED-12.26 0.0001 8.376 1000 2026-12-17 2026-12-17";
const ALL_RATES: &str = "rate,USD,2026-10-15,83.76; rate,EUR,2026-10-15,93.7693; rate,CNY,2026-10-15,12.5141; \
    rate,HKD,2026-10-15,10.6714; rate,INR,2026-10-15,0.88104; rate,JPY,2026-10-15,0.53033";

fn tick_value(reference: &Reference, code: &str) -> String {
    let value = series(reference, code, "2026-10-16").root.tick_value;
    value.map_or("?".into(), |value| format!("{} {}", value.amount, value.currency))
}

/// One contract is bought, and sold a hundred ticks higher. The dollar is at 83.76.
#[test]
fn the_most_traded_roots_need_no_list() {
    let reference = with(&[&own("rate,USD,2026-10-15,83.76")]);
    for (code, bought, sold, made) in [
        ("BRX6", "65.00", "66.00", "837.60"),
        ("NGV6", "3.000", "3.100", "837.60"),
        ("RIZ6", "100000", "101000", "1675.20"),
        ("SFZ6", "700.00", "701.00", "83.76"),
        ("NAZ6", "25000", "25100", "83.76"),
        ("MXZ6", "240000", "242500", "2500.00"),
        ("MMZ6", "2400.00", "2405.00", "50.00"),
        ("RBZ6", "11200", "11300", "100.00"),
        ("W4X6", "16000", "17000", "1000.00"),
        ("LDZ6", "1300.0", "1310.0", "83.76"),
        ("SRZ6", "28000", "28100", "100.00"),
        ("T-12.26", "3000", "3100", "100.00"),
    ] {
        let file = trades(&format!(
            "2026-10-15,10:00,{code},buy,1,{bought}; 2026-10-15,11:00,{code},sell,1,{sold}"
        ));
        let both = settled(&reference, &file);
        assert_eq!(
            (kinds(&both.problems), both.moscow.payments[0].amount),
            (vec![], Some(dec(made))),
            "{code}"
        );
    }
    let perpetuals =
        ["IMOEXF", "RGBIF", "SBERF", "GAZPF", "SLVRUBF"].map(|code| tick_value(&reference, code));
    assert_eq!(perpetuals, ["5 RUB", "1 RUB", "1 RUB", "1 RUB", "1 RUB"]);
}

#[test]
fn a_tick_value_is_told_by_the_rates_of_the_lists_own_clearing() {
    let rows = list(&format!(
        "{EURO_DOLLAR}; QAZ6 QA-12.26 0.5 4.188 100 2026-12-15 2026-12-15; QBZ6 QB-12.26 1 0.93769 1 2026-12-18 2026-12-18; \
         QCZ6 QC-12.26 0.2 0.2 7 2026-12-17 2026-12-18; QDZ6 QD-12.26 0.01 10.16 1016 2026-12-15 2026-12-15; \
         QQQF QQQF 1 0.8376 41 2100-01-01 2100-01-01"
    ));
    let told = |files: &[&str]| {
        ["QAZ6", "QBZ6", "QCZ6", "QDZ6", "QQQF"].map(|code| tick_value(&with(files), code))
    };
    // Nothing is taken from the lot: QD's 10.16 is its tick times its lot.
    assert_eq!(told(&[&rows]), ["0.05 USD", "?", "0.2 RUB", "?", "0.01 USD"]);
    let all = ["0.05 USD", "0.01 EUR", "0.2 RUB", "10.16 RUB", "0.01 USD"];
    assert_eq!(told(&[&rows, &own(ALL_RATES)]), all);
    assert_eq!(told(&[&own(ALL_RATES), &rows]), all);
    let of_another_day = own(&ALL_RATES.replace("83.76", "83.5").replace("93.7693", "93.1"));
    assert_eq!(told(&[&rows, &of_another_day]), told(&[&rows]));
}

#[test]
fn a_tick_value_that_fits_two_currencies_is_asked_for() {
    let rows = list(
        "EDZ6 ED-12.26 0.0001 10 1000 2026-12-17 2026-12-17; QAZ6 QA-12.26 1 1 1 2026-12-15 2026-12-15",
    );
    let (reference, file) = (
        with(&[&rows]),
        trades("2026-10-15,10:00,QAZ6,buy,1,500; 2026-10-15,11:00,QAZ6,sell,1,501"),
    );
    assert_eq!(
        kinds(&settled(&reference, &file).problems),
        ["unknownTickValue"],
        "1 RUB, or 0.01 USD at 100"
    );
    let named = with(&[&rows, &own("tick_value,QA,,1 RUB")]);
    assert_eq!(days_of(&settled(&named, &file), "QAZ6"), "1.00");
}

#[test]
fn a_tick_value_that_differs_by_series_is_each_series_own() {
    let rows = list(&format!(
        "{EURO_DOLLAR}; MFV6 1MFR-10.26 0.01 8.49315 1000000 2026-10-30 2026-10-30; MFX6 1MFR-11.26 0.01 8.21918 1000000 2026-11-30 2026-11-30"
    ));
    let reference = with(&[&rows, &own(ALL_RATES)]);
    assert_eq!(
        ["MFV6", "MFX6", "MFU6"].map(|code| tick_value(&reference, code)),
        ["8.49315 RUB", "8.21918 RUB", "?"]
    );
    let moscow = reference.moscow_futures();
    let decoded = ["1MFR-11.26", "1MFR-9.26", "MFX6"].map(|code| {
        moscow
            .terms(&moscow.decode(code, None).unwrap())
            .unwrap()
            .tick_value
            .map(|value| value.amount)
    });
    assert_eq!(decoded, [Some(dec("8.21918")), None, None]);
}

#[test]
fn a_tick_value_that_is_not_told_is_not_said_to_be_foreign() {
    let sugar = list("SAZ6 SUGR-12.26 0.01 10.16 1016 2026-12-15 2026-12-15");
    let layer = import::reference_file(&REFERENCE, sugar.as_bytes(), "file", None).unwrap().layer;
    assert!(REFERENCE.changes(&layer).words(Lang::En).contains("currency is not known yet"));
}

#[test]
fn a_minis_lot_in_pennyweights_changes_nothing() {
    let reference = with(&[&list(&format!(
        "{EURO_DOLLAR}; GNZ6 GOLDM-12.26 0.1 0.8376 2 2026-12-18 2026-12-18"
    ))]);
    assert_eq!(
        (series(&reference, "GNZ6", "2026-10-16").root.lot, &*tick_value(&reference, "GNZ6")),
        (dec("0.1"), "0.01 USD")
    );
}

#[test]
fn silver_and_palladium_were_ten_times_as_large_until_september_2016() {
    let terms = |code| {
        let root = series(&REFERENCE, code, "2016-09-01").root;
        format!("{} {}", root.lot, root.tick_value.unwrap().amount)
    };
    assert_eq!(
        ["SVU6", "SVZ6", "PDU6", "PDZ6", "GDU6"].map(terms),
        ["100 1", "10 0.1", "10 0.1", "1 0.01", "1 0.1"]
    );
}

#[test]
fn no_rule_is_applied_where_a_real_series_broke_it() {
    for (code, date) in [
        ("RIM6", "2016-06-01"),
        ("MXH2", "2022-03-01"),
        ("SRH2", "2022-03-01"),
        ("SFH4", "2024-03-01"),
    ] {
        assert_eq!(series(&REFERENCE, code, date).last_trading_day, None, "{code}");
    }
}

const BRENT: &str = "price,BRU6,2026-08-28,70; price,BRU6,2026-08-31,71; rate,USD,2026-08-28,80; rate,USD,2026-08-31,80";

fn held_into_october(reference: &Reference, trade: &str) -> Statements {
    let mut options = Options::default();
    options.as_of = Some(day("2026-10-15"));
    read(reference, trades(trade), &options).0
}

#[test]
fn a_series_without_a_rule_ends_on_the_day_of_its_description_or_of_the_list_of_series() {
    let description = r#"{"description": {"columns": ["name", "title", "value", "sort_order"], "data": [
        ["SECID", "Краткий код", "BRU6", 1], ["SHORTNAME", "Краткое наименование", "BR-9.26", 4],
        ["LSTTRADE", "Последний день обращения", "2026-08-31", 8], ["LOTSIZE", "Лот", "100", 9]]}}"#;
    let all_series = r#"{"series": {"columns": ["secid", "name", "start_date", "expiration_date", "asset_code"], "data": [
        ["BRU6BRV6", "BR-9.26-10.26", "2026-01-05", "2026-08-31", "BR"], ["BRU6", "BR-9.26", "2025-09-01", "2026-08-31", "BR"]]}}"#;
    for file in [description, all_series] {
        let both =
            held_into_october(&with(&[&own(BRENT), file]), "2026-08-28,12:00,BRU6,buy,2,69.5");
        let position = &both.moscow.positions[0];
        assert_eq!((&*days_of(&both, "BRU6"), position.has_expired), ("800.00 1600.00", true));
        assert_eq!(kinds(&both.problems), [""; 0]);
    }
}

#[test]
fn a_series_whose_last_day_is_not_known_says_so_and_does_not_outlive_its_month() {
    let both = held_into_october(&with(&[&own(BRENT)]), "2026-08-28,12:00,BRU6,buy,2,69.5");
    let position = &both.moscow.positions[0];
    assert_eq!(
        (position.quantity, position.total, position.marked_through),
        (0, None, Some(day("2026-09-30")))
    );
    assert_eq!(kinds(&both.problems), ["expiryUnknown"]);
}

#[test]
fn a_future_on_shares_ends_at_its_final_price_and_says_that_the_shares_are_not_followed() {
    let reference = with(&[&own("price,SRU6,2026-09-16,28100; price,SRU6,2026-09-17,28050")]);
    let both = held_into_october(&reference, "2026-09-16,12:00,SBRF-9.26,sell,3,28000");
    assert_eq!(
        (&*days_of(&both, "SRU6"), kinds(&both.problems)),
        ("-300.00 150.00", vec!["sharesNotFollowed"])
    );
}

#[test]
fn a_contracts_worth_in_roubles_is_questioned_though_the_day_ends_flat() {
    let file = include_str!("../../data/prices/price-in-roubles.csv");
    let both = settled(&with(&[RATES]), file);
    let in_points = |problem: &&todtom_core::problem::Problem| match &problem.fault {
        Fault::ImplausiblePrice { in_points, .. } => in_points.map(|price| price.to_string()),
        other => Some(other.words(Lang::En)),
    };
    assert_eq!(
        Vec::from_iter(both.problems.list().iter().filter_map(in_points)),
        ["1.1241", "1.1257"]
    );
    let mended =
        settled(&with(&[RATES]), &file.replace("94154.62", "1.1241").replace("94288.63", "1.1257"));
    assert_eq!((&*days_of(&mended, "EDZ6"), kinds(&mended.problems)), ("134.01", vec![]));
}

#[test]
fn a_price_in_another_unit_is_questioned_with_nothing_loaded() {
    let is_questioned = |code: &str, price: &str| {
        let file = trades(&format!(
            "2026-10-15,10:00,{code},buy,1,{price}; 2026-10-15,11:00,{code},sell,1,{price}"
        ));
        kinds(&settled(&REFERENCE, &file).problems).contains(&"implausiblePrice")
    };
    for (code, right, wrong) in [
        ("SiZ6", "85100", "85"),
        ("CRZ6", "12.746", "12746"),
        ("BRX6", "65", "54444"),
        ("IMOEXF", "2387", "23870"),
        ("SRZ6", "28000", "280"),
        ("USD1RUB17Z26", "85.1", "85100"),
    ] {
        assert_eq!([right, wrong].map(|price| is_questioned(code, price)), [false, true], "{code}");
    }
}
