//! The JavaScript bindings, in a real browser.
#![cfg(target_arch = "wasm32")]
#![expect(clippy::unwrap_used, reason = "helpers of tests panic as the tests do")]

use js_sys::{JSON, Reflect, Uint8Array};
use serde_json::{Value, json};
use todtom_core::js::Desk;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

fn given(value: Value) -> JsValue {
    JSON::parse(&value.to_string()).unwrap()
}

fn got(answer: Result<JsValue, JsValue>) -> Value {
    serde_json::from_str(&String::from(JSON::stringify(&answer.unwrap()).unwrap())).unwrap()
}

fn desk() -> Desk {
    Desk::new(JsValue::UNDEFINED).unwrap()
}

#[wasm_bindgen_test]
fn a_trade_file_gives_its_payments_as_plain_objects() {
    let file = Uint8Array::from(&include_bytes!("../../../examples/trades.csv")[..]);
    let margin = got(desk().margin(file.into(), JsValue::UNDEFINED));
    let first = json!({"account": "A1", "client": "C1", "contract": "USD1RUB09J26", "date": "2026-04-06", "paidOn": "2026-04-06", "kind": "closing", "amount": "428.57"});
    assert_eq!(
        (&margin["payments"][0], &margin["positions"][0]["quantity"]),
        (&first, &json!(-2000))
    );
}

#[wasm_bindgen_test]
fn bad_input_throws_an_error_with_a_kind_and_the_desk_goes_on() {
    let desk = desk();
    let error = desk
        .value_dates(given(json!({"code": "CNYRUB_TOM", "tradeDate": "2040-01-01"})))
        .unwrap_err();
    assert!(error.is_instance_of::<js_sys::Error>());
    assert_eq!(Reflect::get(&error, &"kind".into()).unwrap(), "outOfRange");
    let dates =
        got(desk.value_dates(given(json!({"code": "CNYRUB_SPT", "tradeDate": "2026-10-16"}))));
    assert_eq!(dates["near"], "2026-10-20");
}

#[wasm_bindgen_test]
fn a_loaded_file_changes_one_desk_alone() {
    let (mut loaded, plain) = (desk(), desk());
    let file = Uint8Array::from(&include_bytes!("../../tests/data/settlement-2027.json")[..]);
    loaded.load(file.into(), JsValue::UNDEFINED).unwrap();
    let near = |desk: &Desk| {
        got(desk.value_dates(given(json!({"code": "CNYRUB_TOM", "tradeDate": "2027-03-16"}))))["near"].clone()
    };
    assert_eq!([near(&loaded), near(&plain)], ["2027-03-18", "2027-03-17"]);
}
