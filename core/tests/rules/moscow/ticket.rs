use todtom_core::deal::futures::{self, Breach, Order, Ticket};

use super::*;

fn order(bought: i64, at: &str) -> Order {
    Order {
        date: day("2026-10-16"),
        bought,
        price: price(at),
        target: None,
        spot: None,
        rate: None,
    }
}

fn ticket(reference: &Reference, code: &str, order: Order) -> Ticket {
    futures::price(
        reference,
        &reference.moscow_futures().decode(code, Some(order.date)).unwrap(),
        &order,
    )
    .unwrap()
}

#[test]
fn the_fee_is_the_one_in_the_exchanges_list_of_16_october_2026() {
    for (code, previous, listed) in [
        ("SiZ6", "85219", "3.93"),
        ("CRZ6", "12.746", "0.59"),
        ("EDZ6", "1.1227", "4.35"),
        ("GLDRUBF", "11205", "1.48"),
        ("USDRUBF", "83.76", "3.87"),
    ] {
        let reference = with(&[&own(&format!(
            "price,{code},2026-10-15,{previous}; rate,USD,2026-10-15,83.76"
        ))]);
        assert_eq!(
            ticket(&reference, code, order(-10, "1")).fee.unwrap().of_contract,
            dec(listed),
            "{code}"
        );
    }
}

#[test]
fn an_order_has_its_worth_result_margin_and_carry() {
    let sale =
        Order { target: Some(price("85000")), spot: Some(price("83.76")), ..order(-2, "85219") };
    let ticket = ticket(&with(&[LIST]), "Si-12.26", sale);
    let (worth, carry) = (ticket.worth.unwrap(), ticket.carry.unwrap());
    assert_eq!(
        (worth.of_order, worth.of_tick, worth.at_target),
        (dec("170438"), dec("2"), Some(dec("438")))
    );
    assert_eq!(ticket.initial_margin.unwrap().of_order, dec("27064.26"));
    // 1.459 / 83.76 × 365 / 62.
    assert_eq!((carry.basis, carry.implied_rate), (dec("1.459"), Some((62, dec("10.25")))));
}

#[test]
fn a_foreign_tick_value_needs_a_rate() {
    assert_eq!(ticket(&REFERENCE, "GDZ6", order(1, "4100")).worth, None);
    let worth =
        ticket(&REFERENCE, "GDZ6", Order { rate: Some(price("80")), ..order(1, "4100") }).worth;
    assert_eq!(worth.unwrap().of_order, dec("328000"));
}

#[test]
fn both_exchanges_check_the_tick_and_the_expiry() {
    let breaches = |code, at| ticket(&REFERENCE, code, order(1, at)).breaches;
    assert_eq!(
        breaches("SiU6", "85000.5"),
        [Breach::OffTick([dec("85000"), dec("85001")]), Breach::Expired(day("2026-09-17"))]
    );
    assert_eq!(breaches("USD1RUB17Z26", "80.105"), [Breach::OffTick([dec("80.10"), dec("80.11")])]);
    let worth = ticket(
        &REFERENCE,
        "USD1RUB17Z26",
        Order { target: Some(price("80.60")), ..order(40, "80.10") },
    )
    .worth
    .unwrap();
    assert_eq!((worth.of_order, worth.at_target), (dec("3204"), Some(dec("20"))));
}

/// The rates are those of moex.com/s402.
#[test]
fn the_working_names_the_fee_rates_of_the_contracts_kind() {
    let working = |reference: &Reference, code| {
        let root = super::contracts::series(reference, code, "2026-10-16").root;
        let fee =
            ticket(reference, code, Order { rate: Some(price("80")), ..order(1, "100") }).fee?;
        todtom_core::words::fee_working(&root, &fee, todtom_core::Lang::En)
    };
    for (code, rates) in [
        ("SiZ6", "a = 0.002655% and b = 0.001965%"),
        ("BRX6", "a = 0.00759% and b = 0.00561%"),
        ("MXZ6", "a = 0.003795% and b = 0.002805%"),
        ("SRZ6", "a = 0.011385% and b = 0.008415%"),
    ] {
        assert!(working(&REFERENCE, code).unwrap().contains(rates), "{code}");
    }
    assert_eq!([working(&REFERENCE, "SBERF"), working(&with(&[LIST]), "SiZ6")], [None, None]);
}
