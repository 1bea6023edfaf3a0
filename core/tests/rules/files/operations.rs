//! Operations in the shapes of T-Invest's API.

use super::*;

fn money(units: i64, nano: i32) -> String {
    format!(r#"{{"currency": "rub", "units": "{units}", "nano": {nano}}}"#)
}

/// An executed operation of `GetOperations`.
fn operation(id: u32, kind: &str, rest: &str) -> String {
    format!(
        r#"{{"id": "{id}", "date": "2026-10-12T08:15:0{id}Z", "state": "OPERATION_STATE_EXECUTED", "type": "слова", "operationType": "OPERATION_TYPE_{kind}", {rest}}}"#
    )
}

fn traded(id: u32, kind: &str, [figi, of]: [&str; 2], quantity: u32, price: i64) -> String {
    let price = money(price, 0);
    let rest = format!(
        r#""figi": "{figi}", "instrumentType": "{of}", "quantity": "{quantity}", "price": {price}"#
    );
    operation(id, kind, &rest)
}

fn reply(operations: &[String]) -> String {
    format!(r#"{{"operations": [{}]}}"#, operations.join(","))
}

#[test]
fn an_operation_counts_for_the_quantity_that_was_done() {
    let file = traders_file("operations.json");
    assert_eq!(booked(&file), (vec!["notATrade"], "CNY 2000, RUB -21640, RUB -10.82".into()));
    assert_eq!(
        rows(&file),
        ["2026-06-16 11:15:00 2000000001 CNYRUB_TOM orderBook buy 2000 10.82 21640 10.82"]
    );
    let text = String::from_utf8(file).unwrap();
    let in_snake_case =
        text.replace("quantityDone", "quantity_done").replace("quantityRest", "quantity_rest");
    let twice = format!("[{text}, {text}]");
    for file in [in_snake_case, twice, text.replace(r#""quantityDone": "2000","#, "")] {
        assert_eq!(booked(file).1, "CNY 2000, RUB -21640, RUB -10.82");
    }
}

#[test]
fn a_figi_may_name_the_instrument_and_a_fee_its_parent() {
    let fee = format!(
        r#""parentOperationId": "1", "figi": "BBG0013HRTL0", "payment": {}"#,
        money(-6, -500_000_000)
    );
    let file = reply(&[
        operation(6, "INPUT", &format!(r#""payment": {}"#, money(50_000, 0))),
        traded(5, "BUY", ["BBG004730N88", "share"], 10, 300),
        traded(4, "SELL_MARGIN", ["FUTSI1226000", "futures"], 2, 85_150),
        traded(3, "BUY", ["FUTSI1226000", "futures"], 2, 85_100),
        operation(2, "BROKER_FEE", &fee),
        traded(1, "SELL", ["BBG0013HRTL0", "currency"], 1000, 13),
    ]);
    assert_eq!(booked(file), (vec![], "CNY -1000, RUB 13000, RUB -6.5, RUB 100".into()));
    let perpetual = reply(&[traded(1, "BUY", ["FUTUSDRUBF00", "futures"], 1, 84)]);
    assert_eq!(rows(perpetual), ["2026-10-12 11:15:01 USDRUBF buy 1 84"]);
}

#[test]
fn an_unknown_figi_is_an_error_unless_its_type_is_another_markets() {
    for of in ["currency", "futures", ""] {
        assert_eq!(
            booked(reply(&[traded(1, "BUY", ["BBG00000QQQ1", of], 1, 13)])).0,
            ["unknownFigi"],
            "{of}"
        );
    }
    assert_eq!(booked(reply(&[traded(1, "BUY", ["", ""], 1, 13)])).0, ["input"]);
    assert_eq!(
        booked(reply(&[traded(1, "BUY", ["BBG00000QQQ1", "option"], 1, 13)])).0,
        ["optionSetAside"]
    );
}

#[test]
fn the_trades_of_an_order_have_their_own_numbers_times_and_prices() {
    let trade = |number, time, quantity, price| {
        let price = money(price, 0);
        format!(
            r#"{{"num": "{number}", "date": "2026-10-13T{time}Z", "quantity": "{quantity}", "price": {price}}}"#
        )
    };
    let rest = format!(
        r#""ticker": "SiZ6", "quantity": "5", "quantityDone": "3", "price": {}, "commission": {}, "tradesInfo": {{"trades": [{}, {}]}}"#,
        money(85_102, 0),
        money(-10, 0),
        trade(71, "07:00:00", 1, 85_100),
        trade(72, "07:05:00", 2, 85_103),
    );
    assert_eq!(
        rows(format!(r#"{{"hasNext": false, "items": [{}]}}"#, operation(1, "BUY", &rest))),
        [
            "2026-10-13 10:00:00 71 SiZ6 buy 1 85100 3.33",
            "2026-10-13 10:05:00 72 SiZ6 buy 2 85103 6.67"
        ]
    );
}
